"""The two computations."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Union

from sigmax import _bridge
from sigmax._errors import InputRefused, warn
from sigmax._results import NormResult, SvdResult
from sigmax._session import active_session

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from pyspark.sql import DataFrame, SparkSession
    from typing_extensions import Unpack

    from sigmax._options import NormOptions, Options

    Location = Union[str, os.PathLike[str]]
    Matrix = Union[DataFrame, Location, Sequence[Location], None]


def norm(
    data: Matrix = None,
    columns: str | Sequence[str] = (),
    *more_columns: str,
    start: ArrayLike | None = None,
    spark: SparkSession | None = None,
    **options: Unpack[NormOptions],
) -> NormResult:
    """The spectral norm of a matrix, between a lower and an upper bound.

    `data` is a DataFrame, or one or more paths; `table=` or `sql=` may take its place. The
    `columns` stand side by side: numbers, arrays and vectors, by default all that there are.
    The options are those of the `norm` command, with underscores for dashes.
    """
    request = {"command": "norm"}
    if start is not None:
        request["start"] = _bridge.encode_vector(start)
    parts = _call(request, data, spark, {**options, "columns": _names(columns, more_columns)})
    result = NormResult(parts)
    _give_warnings(result)
    return result


def svd(
    data: Matrix = None,
    columns: str | Sequence[str] = (),
    *more_columns: str,
    k: int | None = None,
    all: bool = False,
    spark: SparkSession | None = None,
    **options: Unpack[Options],
) -> SvdResult:
    """The top `k` singular values, by default 10, each between bounds, and their right vectors.

    The matrix is given as for `norm`. With `center=True` the vectors are the principal
    components. With `all=True` it finds every value, and so the condition number.
    """
    asked = {**options, "columns": _names(columns, more_columns), "k": k, "all": all}
    parts = _call({"command": "svd"}, data, spark, asked)
    result = SvdResult(parts, options.get("missing") or "error")
    _give_warnings(result)
    return result


def _names(first: str | Sequence[str] | None, more: Sequence[str]) -> list[str]:
    names = [
        *(first if isinstance(first, (list, tuple)) else [] if first is None else [first]),
        *more,
    ]
    if not all(isinstance(name, str) for name in names):
        raise InputRefused("columns= takes names. To use an expression, select it first.")
    return names


def _call(
    request: dict[str, str], data: Any, spark: SparkSession | None, options: dict[str, Any]
) -> dict[str, bytes]:
    whole: dict[str, Any] = {**request, "options": _bridge.encode_options(options)}
    if hasattr(type(data), "createTempView"):
        return _bridge.call(data.sparkSession, data, whole)
    paths = [] if data is None else data if isinstance(data, (list, tuple)) else [data]
    if not all(isinstance(path, (str, os.PathLike)) for path in paths):
        raise InputRefused(
            f"The matrix must be a Spark DataFrame or a path, but is of type {type(data).__name__}."
            " Use spark.createDataFrame, or save it and give the path."
        )
    whole["paths"] = [os.fspath(path) for path in paths]
    return _bridge.call(spark or active_session(), None, whole)


def _give_warnings(result: NormResult | SvdResult) -> None:
    for message in result.warnings:
        warn(message)
