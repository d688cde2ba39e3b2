"""What norm and svd return."""

from __future__ import annotations

import copy
import functools
import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sigmax._errors import InputRefused
from sigmax._scores import Scorer

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame


class _Result:
    """Each field of the command's JSON is an attribute."""

    input: str
    status: str
    norm: float
    bound: str
    failure_probability: float
    tolerance: float
    rows: int
    cols: int
    nonzeros: int
    used_cols: int
    frobenius: float | None
    stable_rank: float | None
    complex: bool
    centering: str
    left_out_columns: list[str]
    method: str
    line_search: str
    route: str
    route_reason: str
    kernel: str
    seed: int
    partitions: int
    tasks: int
    iterations: int
    restarts: int
    passes: int
    resumed: bool
    seconds: dict[str, float]
    notices: list[str]

    def __init__(self, parts: dict[str, bytes]) -> None:
        self._fields: dict[str, Any] = json.loads(parts["result"])
        self._shown: dict[str, Any] = json.loads(parts["shown"])
        vars(self).update(self._fields)
        #: A name for each of the matrix's columns, or none.
        self.column_names: list[str] = self._shown["column_names"]
        #: The notices, and why the run did not converge.
        self.warnings: list[str] = self._shown["warnings"]
        numbers = np.frombuffer(parts["vectors"], "<c16" if self.complex else "<f8")
        # A run may leave out empty columns. A complex column is two of those that it names.
        parts_each = 2 if self.complex else 1
        self._kept: NDArray[np.int64] = (
            np.frombuffer(parts["kept"], "<f8")[::parts_each].astype(np.int64) // parts_each
            if "kept" in parts
            else np.arange(self.cols)
        )
        self._vectors: NDArray[Any] = numbers.reshape(-1, len(self._kept))

    def _widened(self, rows: NDArray[Any]) -> NDArray[Any]:
        full = np.zeros((len(rows), self.cols), rows.dtype)
        full[:, self._kept] = rows
        return full

    @property
    def converged(self) -> bool:
        """Whether the bounds met the tolerance. They hold either way."""
        return self.status == "converged"

    @property
    def proved(self) -> bool:
        """Whether the upper bounds are proved, and not probabilistic."""
        return self.bound == "proved"

    def to_dict(self) -> dict[str, Any]:
        """The fields as the command's --json gives them."""
        return copy.deepcopy(self._fields)

    def __repr__(self) -> str:
        return "\n".join([self._shown["text"], *(f"note    {note}" for note in self.warnings)])

    def _repr_html_(self) -> str:
        return str(self._shown["html"])


class NormResult(_Result):
    """The `norm` between its `lower` and `upper` bound, and its right singular `vector`."""

    lower: float
    upper: float

    def __init__(self, parts: dict[str, bytes]) -> None:
        super().__init__(parts)
        self.vector: NDArray[Any] = self._widened(self._vectors)[0]


class SvdResult(_Result):
    """The top singular `values`, the largest first, with their bounds and n×k `vectors`."""

    singular_values: list[dict[str, float]]
    remainder_upper: float | None
    #: Only with all=True.
    condition: dict[str, float | None] | None = None
    effective_rank: float | None = None

    def __init__(self, parts: dict[str, bytes], missing: str) -> None:
        super().__init__(parts)
        self.values = self._each("value")
        self.lower = self._each("lower")
        self.upper = self._each("upper")
        #: Each value's square over the squared Frobenius norm.
        self.shares = self._each("share")
        #: Bounds on the sine of each vector's angle to the true one.
        self.vector_errors = self._each("vector_error")
        self._shifts = np.frombuffer(parts.get("shifts", b""), "<f8").reshape(-1, len(self._kept))
        self._missing = missing

    @functools.cached_property
    def vectors(self) -> NDArray[Any]:
        """A column for each value. It has all n rows, and is made when it is first asked for."""
        full = np.zeros((self.cols, len(self._vectors)), self._vectors.dtype)
        full[self._kept] = self._vectors.T
        return full

    @functools.cached_property
    def _scorer(self) -> Scorer:
        return Scorer(self._widened(self._vectors), self._widened(self._shifts), self._missing)

    def _each(self, field: str) -> NDArray[np.float64]:
        return np.array([value[field] for value in self.singular_values], dtype=np.float64)

    def transform(
        self, frame: DataFrame, output: str = "scores", *, columns: str | Sequence[str] = ()
    ) -> DataFrame:
        """The DataFrame with a column of ML vectors: each row's products with the vectors.

        The rows are centred as the matrix was. They come from the `columns`, by default those
        that made the matrix. A row that missing="drop-row" leaves out gets null.
        """
        if self.complex:
            raise InputRefused("A DataFrame can't be scored with complex vectors. Use .vectors.")
        inputs = [columns] if isinstance(columns, str) else columns or self._shown["columns"]
        return self._scorer.add(frame, inputs, output)
