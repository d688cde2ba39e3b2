"""A daily Airflow 3 task. Any exit code but 0 fails it.

It has been tried with "airflow dags test" of Airflow 3.1.8, but not under a scheduler.
"""

import pendulum
from airflow.providers.standard.operators.bash import BashOperator
from airflow.sdk import DAG

with DAG(
    "sigmax_drift",
    schedule="30 2 * * *",
    start_date=pendulum.datetime(2026, 3, 2, tz="UTC"),
    # Each date is compared with the one before, so they run in order.
    max_active_runs=1,
):
    BashOperator(
        task_id="norm",
        bash_command=(
            "/opt/sigmax/submit.sh run /opt/sigmax/jobs/drift.yaml --json"
            " --date {{ macros.ds_add(ds, -1) }}"
        ),
    )
