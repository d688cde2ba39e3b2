# One matrix, checked against a limit:
#
#     ./submit.sh run jobs/single.yaml
name: second-difference
input: ../examples/second-difference.csv
output: results/single
options:
  tol: 1.0e-9
checks:
  max_norm: 4
