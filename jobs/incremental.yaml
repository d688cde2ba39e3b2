# The last five days together. Each run reads only its own day:
#
#     ./submit.sh run jobs/incremental.yaml --from 2026-03-01 --to 2026-03-07
name: sensor-correlation
input: ../examples/sensors/${date}.csv
output: results/incremental
options:
  drop: [minute]
  standardize: true
incremental: true
window: 5
