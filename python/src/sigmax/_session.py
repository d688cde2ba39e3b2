"""Gets the jar into a Spark session, and finds the session."""

from __future__ import annotations

import os
import re
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING

from sigmax._errors import JarMissing

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_VECTOR_API = "--add-modules=jdk.incubator.vector"


def jar_path() -> str:
    """The jar that came with this package."""
    jar = Path(__file__).resolve().with_name("sigmax.jar")
    if not jar.exists():
        raise JarMissing("This copy of sigmax has no jar. Install it with: pip install ./python")
    return os.fspath(jar)


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Adds the jar and the Java options to what the builder and Spark's defaults already have.

    Call it after your own settings, and before the first session of the process starts. A Spark
    Connect server that runs elsewhere must be started with the jar instead.
    """
    given = dict(builder._options)
    if str(given.get("spark.remote", os.environ.get("SPARK_REMOTE", ""))).startswith("sc://"):
        return builder
    settings = {**_defaults(), **given}
    added = [("spark.jars", Path(jar_path()).as_uri(), ",")]
    if not _java_is_old():
        added += [
            (f"spark.{role}.defaultJavaOptions", _VECTOR_API, " ")
            for role in ("driver", "executor")
        ]
    for name, value, separator in added:
        own = str(settings.get(name) or "")
        if value not in own and not (name == "spark.jars" and re.search(r"sigmax\.jar(,|$)", own)):
            builder = builder.config(name, own + separator + value if own else value)
    return builder


def _java_is_old() -> bool:
    """Whether Spark's Java is older than 17. That lacks the Vector API, and would not start."""
    home = os.environ.get("JAVA_HOME")
    java = Path(home, "bin", "java") if home else "java"
    try:
        said = subprocess.run([java, "-fullversion"], capture_output=True, check=False).stderr
    except OSError:
        return False
    version = re.search(rb'version "(\d+)', said)
    return version is not None and int(version[1]) < 17


def _defaults() -> dict[str, str]:
    """The settings that a builder's own would replace."""
    from pyspark import SparkConf, SparkContext
    from pyspark.find_spark_home import _find_spark_home

    if SparkContext._gateway is not None or "PYSPARK_GATEWAY_PORT" in os.environ:
        SparkContext._ensure_initialized()
        return dict(SparkConf().getAll())
    # There is no JVM to ask yet, and starting one would fix its class path.
    folder = os.environ.get("SPARK_CONF_DIR") or Path(_find_spark_home(), "conf")  # type: ignore[no-untyped-call]
    file = Path(folder, "spark-defaults.conf")
    text = re.sub(r"\\\n\s*", "", file.read_text("utf-8", "replace")) if file.is_file() else ""
    return dict(re.findall(r"(?m)^[ \t]*(spark\.[\w.]+)[ \t]*[=: \t][ \t]*(.*?)[ \t]*$", text))


def active_session() -> SparkSession:
    from pyspark.errors import PySparkException
    from pyspark.sql import SparkSession
    from pyspark.sql.utils import is_remote

    try:
        if is_remote():
            from pyspark.sql.connect.session import SparkSession as RemoteSession

            return RemoteSession.active()  # type: ignore[return-value]
        return SparkSession.active()
    except PySparkException:
        raise RuntimeError(
            "There is no Spark session. Start one with "
            "sigmax.configure(SparkSession.builder).getOrCreate(), or give spark=."
        ) from None


def missing_jar(problem: str) -> JarMissing:
    return JarMissing(
        f"{problem} Restart Python, and make the first session with "
        "sigmax.configure(SparkSession.builder).getOrCreate(). If something else starts Spark, "
        "such as spark-submit, a notebook service or a Spark Connect server, give it "
        f"--jars {jar_path()} or install that file as a library of the cluster."
    )
