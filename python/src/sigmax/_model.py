"""A fit that can be stored and applied. The jar does the arithmetic."""

from __future__ import annotations

import functools
import json
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sigmax import _bridge
from sigmax._errors import InputRefused, warn
from sigmax._inputs import Input, names
from sigmax._session import active_session
from sigmax._stored import Stored

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame, SparkSession

    from sigmax._inputs import Location, Matrix

_CHECKSUM_BYTES = 4


class Columns:
    """A run may leave out empty columns. A complex column is two of those that the jar counts."""

    cols: int
    complex: bool

    def _take_columns(self, parts: dict[str, bytes]) -> None:
        each = 2 if self.complex else 1
        self._names = parts["names"]
        self._kept: NDArray[np.int64] = (
            np.frombuffer(parts["kept"], "<f8")[::each].astype(np.int64) // each
            if "kept" in parts
            else np.arange(self.cols)
        )

    @functools.cached_property
    def column_names(self) -> list[str]:
        """A name or an id for each of the matrix's columns, or none."""
        return list(json.loads(self._names))

    def _widened(self, kept: NDArray[Any], usual: float = 0) -> NDArray[Any]:
        full = np.full((self.cols, *kept.shape[1:]), usual, kept.dtype.newbyteorder("="))
        full[self._kept] = kept
        return full


class SvdModel(Columns):
    """The top singular `values` with their bounds and n×k `vectors`, and what was done to the rows.

    A row x counts as (x − `mean`)/`scale`. Where rows are normalised, that comes first.
    """

    rows: int
    centering: str
    normalization: str
    bound: str
    failure_probability: float

    def __init__(self, parts: dict[str, bytes]) -> None:
        about = json.loads(parts["about"])
        self._of_triplets: bool = about.pop("triplets")
        vars(self).update(about)
        self._take_columns(parts)
        figures = np.frombuffer(parts["figures"], "<f8").reshape(5, -1).copy()
        self.values: NDArray[np.float64] = figures[0]
        self.lower: NDArray[np.float64] = figures[1]
        self.upper: NDArray[np.float64] = figures[2]
        #: Each value's square over the squared Frobenius norm.
        self.shares: NDArray[np.float64] = figures[3]
        #: Bounds on the sine of each vector's angle to the true one.
        self.vector_errors: NDArray[np.float64] = figures[4]
        self._mean, self._scale = parts["mean"], parts["scale"]
        self._stored = Stored(parts["model"])

    @functools.cached_property
    def vectors(self) -> NDArray[Any]:
        """A column for each value. It has all n rows, and is made when it is first asked for."""
        kind = np.dtype(">c16" if self.complex else ">f8")
        count = len(self.values) * len(self._kept)
        start = len(self._stored.data) - _CHECKSUM_BYTES - count * kind.itemsize
        kept = np.frombuffer(self._stored.data, kind, count, start)
        return self._widened(kept.reshape(len(self.values), -1).T)

    @functools.cached_property
    def mean(self) -> NDArray[np.float64]:
        """What is subtracted from each column; zeros if nothing is."""
        return self._widened(np.frombuffer(self._mean, "<f8")[: len(self._kept)])

    @functools.cached_property
    def scale(self) -> NDArray[np.float64]:
        """What each column is then divided by; ones if it is not."""
        return self._widened(np.frombuffer(self._scale, "<f8")[: len(self._kept)], 1)

    def __repr__(self) -> str:
        return f"SvdModel({len(self.values)} values, fitted to {self.rows} x {self.cols})"

    def save(self, path: Location, *, spark: SparkSession | None = None) -> None:
        """Writes one file, on any file system of Spark's driver. `sigmax.load` reads it."""
        request = {"command": "save", "paths": [os.fspath(path)]}
        self._stored.call(spark or active_session(), None, request)

    def transform(
        self,
        frame: DataFrame,
        output: str = "scores",
        *,
        columns: str | Sequence[str] = (),
        whiten: bool = False,
        residual: str | None = None,
        t2: str | None = None,
    ) -> DataFrame:
        """The DataFrame with a column of ML vectors: each row's products with the vectors.

        The rows are treated as the fit's were. They come from the `columns`, by default the
        model's own. `residual` and `t2` name further columns. A row that missing="drop-row"
        leaves out gets null. Triplets give an `id` and an array for each of their rows.
        """
        outputs = {"scores": output, "residual": residual, "t2": t2}
        wanted = {member: name for member, name in outputs.items() if name}
        if self._of_triplets and not columns and not self._names_columns_of(frame):
            rows = self._rows(Input.of(frame, None, {"whiten": whiten}))
            return rows.select(
                rows["row"].alias("id"), *[rows[key].alias(name) for key, name in wanted.items()]
            )
        return self._add(frame, "score", names(columns), wanted, whiten=whiten)

    def _names_columns_of(self, frame: DataFrame) -> bool:
        return self.cols <= len(frame.columns) and set(self.column_names) <= set(frame.columns)

    def inverse_transform(
        self,
        frame: DataFrame,
        scores: str = "scores",
        output: str = "restored",
        *,
        whiten: bool = False,
    ) -> DataFrame:
        """The DataFrame with a column of the rows that its `scores` stand for, in their own units.

        Give `whiten` as it was given for the scores.
        """
        return self._add(frame, "restore", [scores], {"restored": output}, whiten=whiten)

    def _add(
        self,
        frame: DataFrame,
        command: str,
        columns: list[str],
        outputs: dict[str, str],
        **flags: bool,
    ) -> DataFrame:
        from pyspark.sql import functions

        taken = [name.lower() for name in [*frame.columns, *outputs.values()]]
        for name in outputs.values():
            if taken.count(name.lower()) > 1:
                raise InputRefused(
                    f'The DataFrame already has a column "{name}". Choose another name.'
                )
        request = {"command": command, "columns": columns, "t2": "t2" in outputs, **flags}
        call = self._stored.call(frame.sparkSession, frame, request)["call"].decode()
        result, whole = functions.expr(call), call.partition("(")[0]
        self._stored.outlive(result)
        # Later stages of a Pipeline learn the length from this, and need no look at the data.
        sizes = {"scores": {"ml_attr": {"num_attrs": len(self.values)}}}
        members = [
            functions.col(whole).getField(member).alias(name, metadata=sizes.get(member, {}))
            for member, name in outputs.items()
        ]
        return frame.select("*", result.alias(whole)).select("*", *members).drop(whole)

    def row_factors(
        self, data: Matrix = None, *columns: str, spark: SparkSession | None = None
    ) -> DataFrame:
        """The `id` of each row of some triplets, in its own type, and its `factors`: AV.

        For the fit's own rows that is UΣ. The `columns` are by default those of the fit.
        """
        if data is None:
            return self._own_row_factors
        return self._factors(Input.of(data, spark, {"columns": names(None, columns)}))

    @property
    def _own_row_factors(self) -> DataFrame:
        raise InputRefused("A stored model has no rows. Give row_factors the triplets.")

    def _factors(self, source: Input) -> DataFrame:
        rows = self._rows(source)
        return rows.select(rows["row"].alias("id"), rows["scores"].alias("factors"))

    def _rows(self, source: Input) -> DataFrame:
        parts = self._stored.call(source.spark, source.frame, source.request("rows"))
        for message in json.loads(parts["shown"])["warnings"]:
            warn(message)
        return self._view(source.spark, parts)

    def column_factors(self, *, spark: SparkSession | None = None) -> DataFrame:
        """The `id` of each column that is used, in its own type, and its `factors`, from V."""
        session = spark or self._session()
        return self._view(session, self._stored.call(session, None, {"command": "column-factors"}))

    def _session(self) -> SparkSession:
        return active_session()

    def _view(self, spark: SparkSession, parts: dict[str, bytes]) -> DataFrame:
        frame = spark.table(parts["view"].decode())
        self._stored.outlive(frame)
        return frame


def load(path: Location, *, spark: SparkSession | None = None) -> SvdModel:
    """The model that `save` or the command's --model-out has written."""
    request = {"command": "load", "paths": [os.fspath(path)]}
    return SvdModel(_bridge.call(spark or active_session(), None, request))
