"""Principal components and the truncated SVD, with bounds, as stages of a pyspark.ml Pipeline."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from pyspark import keyword_only
from pyspark.ml import Estimator, Model
from pyspark.ml.linalg import DenseMatrix, DenseVector
from pyspark.ml.util import MLReadable, MLReader, MLWritable, MLWriter

from sigmax import _saving
from sigmax._errors import InputRefused
from sigmax._inputs import Input
from sigmax._params import PCAParams, SvdParams
from sigmax._solve import fit

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

    from sigmax._model import SvdModel

__all__ = ["PCA", "PCAModel", "TruncatedSVD", "TruncatedSVDModel"]

_E = TypeVar("_E", bound="_Fitting")
_M = TypeVar("_M", bound="_Fitted")


class _Stage(SvdParams, MLWritable):
    def _value(self, name: str) -> Any:
        return self.getOrDefault(name) if self.hasParam(name) and self.isDefined(name) else None

    @contextlib.contextmanager
    def _refusing(self, dataset: DataFrame) -> Iterator[dict[str, str]]:
        """Checks the columns, gives the new ones, and has each refusal name the stage."""
        kind = type(self).__name__
        if not self.isDefined(self.inputCol):
            raise InputRefused(f"{kind} needs inputCol=.")
        params = {"scores": "outputCol", "residual": "residualCol", "t2": "t2Col"}
        outputs = {member: self._value(param) for member, param in params.items()}
        taken = [name.lower() for name in dataset.columns]
        for member, name in outputs.items():
            if name and name.lower() in taken:
                raise InputRefused(
                    f'{kind}: the DataFrame already has a column "{name}". '
                    f"Set {params[member]} to another name."
                )
        try:
            yield {member: name for member, name in outputs.items() if name}
        except InputRefused as refusal:
            raise InputRefused(f'{kind} with inputCol="{self.getInputCol()}": {refusal}') from None


class _Fitting(_Stage):
    """What the estimators share."""

    _input_kwargs: dict[str, Any]

    def setParams(self: _E, **values: Any) -> _E:
        return self._set(**{name: value for name, value in values.items() if value is not None})

    def write(self) -> MLWriter:
        return _saving.Writer(self, None)

    def _fill(self, model: _M, dataset: DataFrame) -> _M:
        if not self.isDefined(self.k) and not self.isDefined(self.variance):
            raise InputRefused(f"{type(self).__name__} needs k= or variance=.")
        same = ["k", "variance", "tol", "missing", "normalize", "route", "seed", "standardize"]
        options = {name: self._value(name) for name in [*same, "failureProbability"]}
        options.update(
            columns=[self._value("inputCol")],
            max_iterations=self._value("maxIter"),
            center=isinstance(self, PCAParams),
        )
        with self._refusing(dataset):
            found = fit(Input.of(dataset, None, options), stage=True)
        # A model must not keep the rows that it was fitted to.
        found._source = None
        model.svdModel = found
        # With this stage's id, a grid of its parameters also reaches the model.
        model._resetUid(self.uid)
        self._copyValues(model)
        return model


class _Fitted(Model, _Stage):
    """Adds each row's scores as a column of vectors."""

    #: The fit, with its means and its scales.
    svdModel: SvdModel

    @property
    def pc(self) -> DenseMatrix:
        """The vectors, a column each."""
        n, k = self.svdModel.vectors.shape
        return DenseMatrix(n, k, self.svdModel.vectors.flatten("F"))

    @property
    def explainedVariance(self) -> DenseVector:
        """Each value's share of the squares, which after centring is its share of the variance."""
        return DenseVector(self.svdModel.shares.copy())

    @property
    def singularValues(self) -> DenseVector:
        """Of the matrix as it was fitted, after any centring."""
        return DenseVector(self.svdModel.values.copy())

    @property
    def lower(self) -> DenseVector:
        """A lower bound on each singular value."""
        return DenseVector(self.svdModel.lower.copy())

    @property
    def upper(self) -> DenseVector:
        """An upper bound on each singular value."""
        return DenseVector(self.svdModel.upper.copy())

    def write(self) -> MLWriter:
        return _saving.Writer(self, self.svdModel)

    def _transform(self, dataset: DataFrame) -> DataFrame:
        flags = {"whiten": self.getWhiten(), "uncentred": self._value("centerScores") is False}
        with self._refusing(dataset) as outputs:
            columns = [self.getInputCol()]
            return self.svdModel._add(dataset, "score", columns, outputs, stage=True, **flags)


class PCA(Estimator["PCAModel"], _Fitting, PCAParams, MLReadable["PCA"]):
    """Finds the principal components of a column of vectors or arrays."""

    @keyword_only
    def __init__(
        self,
        *,
        k: int | None = None,
        inputCol: str | None = None,
        outputCol: str | None = None,
        tol: float | None = None,
        centerScores: bool | None = None,
        standardize: bool | None = None,
        variance: float | None = None,
        whiten: bool | None = None,
        missing: str | None = None,
        normalize: str | None = None,
        residualCol: str | None = None,
        t2Col: str | None = None,
        failureProbability: float | None = None,
        maxIter: int | None = None,
        route: str | None = None,
        seed: int | None = None,
    ) -> None:
        super().__init__()
        self.setParams(**self._input_kwargs)

    def _fit(self, dataset: DataFrame) -> PCAModel:
        return self._fill(PCAModel(), dataset)

    @classmethod
    def read(cls) -> MLReader[PCA]:
        return _saving.Reader(cls)


class PCAModel(_Fitted, PCAParams, MLReadable["PCAModel"]):
    """What `PCA` has fitted."""

    @classmethod
    def read(cls) -> MLReader[PCAModel]:
        return _saving.Reader(cls)


class TruncatedSVD(Estimator["TruncatedSVDModel"], _Fitting, MLReadable["TruncatedSVD"]):
    """Finds the top singular vectors of rows that are not centred, as LSA takes them."""

    @keyword_only
    def __init__(
        self,
        *,
        k: int | None = None,
        inputCol: str | None = None,
        outputCol: str | None = None,
        tol: float | None = None,
        variance: float | None = None,
        whiten: bool | None = None,
        missing: str | None = None,
        normalize: str | None = None,
        residualCol: str | None = None,
        t2Col: str | None = None,
        failureProbability: float | None = None,
        maxIter: int | None = None,
        route: str | None = None,
        seed: int | None = None,
    ) -> None:
        super().__init__()
        self.setParams(**self._input_kwargs)

    def _fit(self, dataset: DataFrame) -> TruncatedSVDModel:
        return self._fill(TruncatedSVDModel(), dataset)

    @classmethod
    def read(cls) -> MLReader[TruncatedSVD]:
        return _saving.Reader(cls)


class TruncatedSVDModel(_Fitted, MLReadable["TruncatedSVDModel"]):
    """What `TruncatedSVD` has fitted."""

    @classmethod
    def read(cls) -> MLReader[TruncatedSVDModel]:
        return _saving.Reader(cls)
