"""A matrix as the user names it, in the form that the jar takes."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Union

from sigmax import _bridge
from sigmax._errors import InputRefused
from sigmax._session import active_session

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

    Location = Union[str, os.PathLike[str]]
    Matrix = Union[DataFrame, Location, Sequence[Location], None]


@dataclass(frozen=True, eq=False)
class Input:
    """A DataFrame or some paths, with the options and the session."""

    spark: SparkSession
    frame: DataFrame | None
    paths: list[str]
    options: dict[str, Any]

    @staticmethod
    def of(data: Any, spark: SparkSession | None, options: dict[str, Any]) -> Input:
        if hasattr(type(data), "createTempView"):
            return Input(data.sparkSession, data, [], options)
        paths = [] if data is None else data if isinstance(data, (list, tuple)) else [data]
        if not all(isinstance(path, (str, os.PathLike)) for path in paths):
            raise InputRefused(
                "The matrix must be a Spark DataFrame or a path, but is of type "
                f"{type(data).__name__}. Use spark.createDataFrame, or save it and give the path."
            )
        return Input(spark or active_session(), None, [os.fspath(path) for path in paths], options)

    def request(self, command: str) -> dict[str, Any]:
        options = _bridge.encode_options(self.options)
        return {"command": command, "paths": self.paths, "options": options}


def names(first: str | Sequence[str] | None, more: Sequence[str] = ()) -> list[str]:
    listed = [
        *(first if isinstance(first, (list, tuple)) else [] if first is None else [first]),
        *more,
    ]
    if not all(isinstance(name, str) for name in listed):
        raise InputRefused("columns= takes names. To use an expression, select it first.")
    return listed
