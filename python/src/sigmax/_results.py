"""What norm, svd and explain return."""

from __future__ import annotations

import copy
import dataclasses
import functools
import json
from typing import TYPE_CHECKING, Any

import numpy as np

from sigmax._model import Columns, SvdModel

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame, SparkSession

    from sigmax._inputs import Input

#: The options that say how an input is read.
_READING = {
    *["columns", "drop", "partitions", "table", "sql", "format", "header", "skip", "separator"],
    *["decimal", "quote", "undirected", "array", "flatten"],
}


class Fields:
    """Each field of the command's JSON is an attribute."""

    input: str
    status: str
    route: str
    route_reason: str
    cols: int
    partitions: int
    tasks: int
    notices: list[str]

    def _take_fields(self, parts: dict[str, bytes]) -> None:
        self._fields: dict[str, Any] = json.loads(parts["result"])
        self._shown: dict[str, Any] = json.loads(parts["shown"])
        vars(self).update(self._fields)
        #: The notices, and why the run did not converge.
        self.warnings: list[str] = self._shown["warnings"]

    def to_dict(self) -> dict[str, Any]:
        """The fields as the command's --json gives them."""
        return copy.deepcopy(self._fields)

    def __repr__(self) -> str:
        return "\n".join([self._shown["text"], *(f"note    {note}" for note in self.warnings)])


class Plan(Fields):
    """What a run would do, and the memory that it would need."""

    estimated_rows: int
    expected_passes: int
    memory_bytes: dict[str, int]

    def __init__(self, parts: dict[str, bytes]) -> None:
        self._take_fields(parts)


class Result(Fields, Columns):
    """What every run says of its matrix and its cost."""

    bound: str
    failure_probability: float
    tolerance: float
    rows: int
    nonzeros: int
    used_cols: int
    frobenius: float | None
    stable_rank: float | None
    complex: bool
    centering: str
    normalization: str
    left_out_columns: list[str]
    method: str
    line_search: str
    kernel: str
    seed: int
    iterations: int
    restarts: int
    passes: int
    resumed: bool
    seconds: dict[str, float]

    @property
    def converged(self) -> bool:
        """Whether the bounds met the tolerance. They hold either way."""
        return self.status == "converged"

    @property
    def proved(self) -> bool:
        """Whether the upper bounds are proved, and not probabilistic."""
        return self.bound == "proved"

    def _repr_html_(self) -> str:
        return str(self._shown["html"])


class NormResult(Result):
    """The `norm` between its `lower` and `upper` bound, and its right singular `vector`."""

    norm: float
    lower: float
    upper: float

    def __init__(self, parts: dict[str, bytes]) -> None:
        self._take_fields(parts)
        self._take_columns(parts)
        kept = np.frombuffer(parts["vector"], "<c16" if self.complex else "<f8")
        self.vector: NDArray[Any] = self._widened(kept)


class SvdResult(Result, SvdModel):
    """A model, with the fields of the run that fitted it."""

    norm: float
    singular_values: list[dict[str, float]]
    remainder_upper: float | None
    #: Only with all=True.
    condition: dict[str, float | None] | None = None
    effective_rank: float | None = None
    tied_columns: list[dict[str, Any]] | None = None
    #: With standardize=True too.
    vif: list[dict[str, Any]] | None = None

    _source: Input | None = None

    def __init__(self, parts: dict[str, bytes], source: Input) -> None:
        self._take_fields(parts)
        # Its bounds are arrays, in place of the fields of the largest value.
        SvdModel.__init__(self, parts)
        reading = {name: value for name, value in source.options.items() if name in _READING}
        self._source = dataclasses.replace(source, options=reading)

    @functools.cached_property
    def _own_row_factors(self) -> DataFrame:
        return self._factors(self._source) if self._source else super()._own_row_factors

    def _session(self) -> SparkSession:
        return self._source.spark if self._source else super()._session()

    def __getstate__(self) -> dict[str, Any]:
        """Without the DataFrames, which can't be pickled."""
        held = ("_source", "_own_row_factors")
        return {name: value for name, value in vars(self).items() if name not in held}
