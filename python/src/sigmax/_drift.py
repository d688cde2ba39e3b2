"""The comparison of two sets of rows."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from sigmax import _bridge
from sigmax._inputs import Input, names
from sigmax._results import Fields
from sigmax._solve import warning

if TYPE_CHECKING:
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

    from sigmax._inputs import Matrix
    from sigmax._options import CompareOptions


class DriftResult(Fields):
    """The `stretch` and the `mean_shift`, each a dict of `value`, `lower` and `upper`."""

    reference: str
    stretch: dict[str, float]
    grew: bool
    mean_shift: dict[str, float]
    #: These five are None where there are too few rows to say.
    expected_stretch: float | None
    expected_mean_shift: float | None
    stretch_limit: float | None
    mean_shift_limit: float | None
    drifted: bool | None
    summary: str
    stretch_columns: list[dict[str, Any]]
    shift_columns: list[dict[str, Any]]
    added_columns: list[str]
    removed_columns: list[str]
    reference_rows: int
    rows: int
    span: int | None
    passes: int

    def __init__(self, parts: dict[str, bytes]) -> None:
        self._take_fields(parts)

    def _repr_html_(self) -> str:
        return str(self._shown["html"])


def compare(
    reference: Matrix = None,
    current: Matrix = None,
    *more_columns: str,
    columns: str | Sequence[str] = (),
    spark: SparkSession | None = None,
    **options: Unpack[CompareOptions],
) -> DriftResult:
    """How far the spread and the mean of `current` are from those of `reference`.

    Each is a DataFrame, or one or more paths. `reference_table=` or `reference_sql=` may take the
    place of the first, and `table=` or `sql=` that of the second. Columns are named as for `norm`,
    and matched by name.
    """
    session = spark or getattr(reference, "sparkSession", None)
    chosen = [*names(columns), *(name for some in more_columns for name in names(some))]
    after = Input.of(current, session, {**options, "columns": chosen})
    before = Input.of(reference, after.spark, {})
    request = after.request("compare")
    request["options"]["reference"] = before.paths
    return warning(DriftResult(_bridge.call(after.spark, after.frame, request, before.frame)))
