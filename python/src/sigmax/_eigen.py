"""The eigenvalues and the spectral radius of a square matrix."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from sigmax._inputs import Input, names
from sigmax._model import SvdModel
from sigmax._results import Result
from sigmax._solve import call, warning

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame, SparkSession
    from typing_extensions import Unpack

    from sigmax._inputs import Matrix
    from sigmax._options import Options


class _NodeResult(Result):
    """The jar hands over the vectors in the form of a model."""

    def __init__(self, parts: dict[str, bytes]) -> None:
        self._take_fields(parts)
        self._take_columns(parts)
        self._model = SvdModel(parts)

    def factors(self, *, spark: SparkSession | None = None) -> DataFrame:
        """Each node's `id`, in its own type, and its entries in the vectors as `factors`."""
        return self._model.column_factors(spark=spark)


class EigResult(_NodeResult):
    """The `values` between their `lower` and `upper` bounds, and their n×k `vectors`."""

    eigenvalues: list[dict[str, float]]
    which: str
    #: Only for a normalised graph, at the end that they belong to.
    components: int | None = None
    bipartite_components: int | None = None
    spectral_gap: dict[str, float] | None = None

    def __init__(self, parts: dict[str, bytes]) -> None:
        super().__init__(parts)
        self.values = self._model.values
        self.lower = self._model.lower
        self.upper = self._model.upper
        self.vector_errors = self._model.vector_errors
        self.vectors = self._model.vectors


class RadiusResult(_NodeResult):
    """The `radius` between its `lower` and `upper` bound, and the Perron `vector`."""

    radius: float
    lower: float
    upper: float
    vector_residual: float

    def __init__(self, parts: dict[str, bytes]) -> None:
        super().__init__(parts)
        self.vector: NDArray[np.float64] = self._model.vectors[:, 0]


def eig(
    data: Matrix = None,
    columns: str | Sequence[str] = (),
    *more_columns: str,
    k: int | None = None,
    which: Literal["largest", "smallest"] = "largest",
    spark: SparkSession | None = None,
    **options: Unpack[Options],
) -> EigResult:
    """The `k` eigenvalues at one end of a symmetric matrix's spectrum, with none missed.

    The matrix is given as for `norm`. For a graph, name the edges' columns, and add
    `format="triplets"` and `undirected=True`; `normalize="degree"` gives its spectral embedding.
    """
    own = {"k": k, "which": which, "columns": names(columns, more_columns)}
    return warning(EigResult(call(Input.of(data, spark, {**options, **own}), "eig")))


def radius(
    data: Matrix = None,
    columns: str | Sequence[str] = (),
    *more_columns: str,
    spark: SparkSession | None = None,
    **options: Unpack[Options],
) -> RadiusResult:
    """The spectral radius of a square matrix without negative entries, between proved bounds.

    The matrix is given as for `eig`.
    """
    source = Input.of(data, spark, {**options, "columns": names(columns, more_columns)})
    return warning(RadiusResult(call(source, "radius")))
