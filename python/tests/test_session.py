import os
import subprocess
import sys

from conftest import CONNECT

PROGRAM = """
import sigmax
from pyspark.sql import SparkSession
builder = SparkSession.builder.config("spark.ui.enabled", "false")
builder.config("spark.connect.grpc.binding.address", "127.0.0.1")
builder.config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1")
"""


def output(lines, **variables):
    # Without the variables by which a child would join this process's session.
    env = {name: value for name, value in os.environ.items() if not name.startswith("SPARK_")}
    env.update(variables, SPARK_LOCAL_IP="127.0.0.1")
    run = subprocess.run(
        [sys.executable, "-c", PROGRAM + lines], capture_output=True, text=True, env=env
    )
    assert run.returncode == 0, run.stderr
    return run.stdout


def test_a_session_without_the_jar_is_told_what_to_do():
    said = output(f"""
spark = builder.{"remote" if CONNECT else "master"}("local").getOrCreate()
try:
    sigmax.norm("a.csv")
except sigmax.JarMissing as error:
    print(error)
""")

    assert "sigmax.configure(" in said and "--jars /" in said


def test_configure_keeps_the_users_jars_and_options(tmp_path):
    (tmp_path / "spark-defaults.conf").write_text("spark.jars = a.jar,\\\n  b.jar\n")

    said = output(
        """
builder.config("spark.driver.defaultJavaOptions", "-Dx=1")
print(sigmax.configure(sigmax.configure(builder))._options)
""",
        SPARK_CONF_DIR=str(tmp_path),
    )

    assert "'a.jar,b.jar,file:" in said and said.count("sigmax.jar") == 1
    assert "'-Dx=1 --add-modules=jdk.incubator.vector'" in said


def test_configure_gives_an_older_java_no_option_that_would_stop_it(tmp_path):
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk full version \"11.0.2+9\"' >&2\n")
    java.chmod(0o755)

    said = output("print(sigmax.configure(builder)._options)", JAVA_HOME=str(tmp_path))

    assert "sigmax.jar" in said and "add-modules" not in said
