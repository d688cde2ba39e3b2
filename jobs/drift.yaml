# Each day's readings against the days before. On the 6th the flow meter sticks, and the job exits with 5:
#
#     ./submit.sh run jobs/drift.yaml --from 2026-03-01 --to 2026-03-07
name: sensor-drift
input: ../examples/sensors/${date}.csv
output: results/drift
options:
  drop: [minute]
  center: true
baseline: 7
checks:
  max_stretch: auto
  max_mean_shift: auto
  max_change_per_row: 0.25
