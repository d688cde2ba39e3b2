"""Calls the jar through its data source, which classic and Connect sessions can both reach."""

from __future__ import annotations

import base64
import contextlib
import json
import uuid
from concurrent.futures import Future
from typing import TYPE_CHECKING, Any

import numpy as np

from sigmax._errors import InputRefused
from sigmax._session import missing_jar

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from pyspark.sql import DataFrame, Row, SparkSession

_PROTOCOL = 3


def call(
    spark: SparkSession,
    frame: DataFrame | None,
    request: dict[str, Any],
    reference: DataFrame | None = None,
) -> dict[str, bytes]:
    """The parts of the answer, by name. A DataFrame travels as a view, which the jar drops."""
    token = uuid.uuid4().hex
    names = {"protocol": _PROTOCOL, "id": token, "view": f"sigmax_{token}"}
    answer = _load(spark, {**request, **names})
    try:
        if frame is not None:
            frame.createTempView(f"sigmax_{token}")
        if reference is not None:
            reference.createTempView(f"sigmax_{token}_reference")
        rows = _collect(spark, answer)
    except BaseException as failure:
        # After an interrupt the JVM would go on. The first error is the one to report.
        with contextlib.suppress(Exception):
            _load(spark, {"command": "cancel", **names}).collect()
        if "ClassNotFound with classloader" in str(failure):
            raise missing_jar("A jar that is added to a running session won't do.") from None
        raise
    pieces: dict[str, list[bytes]] = {}
    for row in sorted(rows, key=lambda row: row.piece):
        pieces.setdefault(row.part, []).append(row.content)
    parts = {name: b"".join(some) for name, some in pieces.items()}
    if "mismatch" in parts:
        raise missing_jar(f"The session has the jar of Sigmax {parts['mismatch'].decode()}.")
    if "refusal" in parts:
        raise InputRefused(parts["refusal"].decode())
    return parts


def _collect(spark: SparkSession, answer: DataFrame) -> list[Row]:
    if ".connect." in type(spark).__module__:
        return answer.collect()
    from pyspark import InheritableThread, __version__

    # An interrupt within a call of py4j's can break its next connection, so another thread calls.
    rows: Future[list[Row]] = Future()

    def collect() -> None:
        try:
            rows.set_result(answer.collect())
        except Exception as failure:
            rows.set_exception(failure)

    tags: dict[str, Any] = {} if __version__.startswith("3.") else {"session": spark}
    thread = InheritableThread(target=collect, daemon=True, **tags)
    thread.start()
    while thread.is_alive():
        thread.join(0.1)
    return rows.result(timeout=0)


def _load(spark: SparkSession, request: dict[str, Any]) -> DataFrame:
    try:
        answer = spark.read.format("sigmax").option("python", json.dumps(request)).load()
        # Spark Connect looks for the source only when it is asked something.
        _ = answer.schema
    except Exception as failure:
        if "DATA_SOURCE_NOT_FOUND" in str(failure):
            raise missing_jar("This Spark session lacks Sigmax's jar.") from None
        if "UnsupportedClassVersionError" in str(failure) or "on Java 17" in str(failure):
            raise RuntimeError("Sigmax needs Spark to run on Java 17 or later.") from None
        raise
    return answer


def encode_vector(vector: ArrayLike) -> str:
    return base64.b64encode(np.asarray(vector, dtype="<f8").tobytes()).decode()


def encode_options(options: dict[str, Any]) -> dict[str, list[str]]:
    """Each value as a list of texts. None stands for the default."""
    return {
        name: [str(item) for item in (value if isinstance(value, (list, tuple)) else [value])]
        for name, value in options.items()
        if value is not None
    }
