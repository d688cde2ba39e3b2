"""The computations, and their plans."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from sigmax import _bridge
from sigmax._errors import warn
from sigmax._inputs import Input, names
from sigmax._results import Fields, NormResult, Plan, SvdResult

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

    from sigmax._inputs import Matrix
    from sigmax._options import NormOptions, Options

_R = TypeVar("_R", bound=Fields)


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
    source = Input.of(data, spark, {**options, "columns": names(columns, more_columns)})
    more = {} if start is None else {"start": _bridge.encode_vector(start)}
    return warning(NormResult(call(source, "norm", **more)))


def svd(
    data: Matrix = None,
    columns: str | Sequence[str] = (),
    *more_columns: str,
    k: int | None = None,
    variance: float | None = None,
    all: bool = False,
    spark: SparkSession | None = None,
    **options: Unpack[Options],
) -> SvdResult:
    """The top `k` singular values, by default 10, each between bounds, and their right vectors.

    The matrix is given as for `norm`. With `center=True` the vectors are the principal
    components. In place of `k`, `variance` asks for the fewest whose shares sum to that much, and
    `all=True` for every value, and so the condition number.
    """
    count = {"k": k, "variance": variance, "all": all}
    return fit(Input.of(data, spark, {**options, **count, "columns": names(columns, more_columns)}))


def fit(source: Input, *, stage: bool = False) -> SvdResult:
    return warning(SvdResult(call(source, "svd", stage=stage), source))


def explain(
    data: Matrix = None,
    columns: str | Sequence[str] = (),
    *more_columns: str,
    k: int | None = None,
    variance: float | None = None,
    all: bool = False,
    command: Literal["eig", "radius"] | None = None,
    spark: SparkSession | None = None,
    **options: Unpack[NormOptions],
) -> Plan:
    """The route, the passes and the memory of `norm`, or with `k`, `variance` or `all` of `svd`.

    `command` names another computation. Nothing is solved, but the matrix may be read to count
    its rows.
    """
    top = k is not None or variance is not None or all
    count = {"k": k, "variance": variance, "all": all} if top else {}
    source = Input.of(data, spark, {**options, **count, "columns": names(columns, more_columns)})
    return warning(Plan(call(source, "explain", of=command or ("svd" if top else "norm"))))


def call(source: Input, command: str, **more: Any) -> dict[str, bytes]:
    return _bridge.call(source.spark, source.frame, {**source.request(command), **more})


def warning(result: _R) -> _R:
    """Raises its warnings, and returns it."""
    for message in result.warnings:
        warn(message)
    return result
