# Each day's readings on their own. On the 6th one sensor starts to swing, and the job exits with 5:
#
#     ./submit.sh run jobs/drift.yaml --from 2026-03-01 --to 2026-03-07
name: sensor-drift
input: ../examples/sensors/${date}.csv
output: results/drift
options:
  drop: [minute]
  center: true
checks:
  min_norm: 1
  max_norm: 30
  max_change: 0.5
