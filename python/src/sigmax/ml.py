"""Principal components with bounds, as a stage of a pyspark.ml Pipeline."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from pyspark.ml import Estimator, Model
from pyspark.ml.linalg import DenseMatrix, DenseVector
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import HasInputCol, HasOutputCol, HasTol
from pyspark.ml.util import MLReadable, MLReader, MLWritable, MLWriter

from sigmax import _saving
from sigmax._errors import InputRefused
from sigmax._scores import Scorer
from sigmax._solve import svd

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame

__all__ = ["PCA", "PCAModel"]

_Self = TypeVar("_Self", bound="_Stage")


class _Stage(HasInputCol, HasOutputCol, HasTol, MLWritable):
    """What the estimator and its model share."""

    k: Param[int] = Param(
        Params._dummy(), "k", "the number of principal components", TypeConverters.toInt
    )
    centerScores: Param[bool] = Param(
        Params._dummy(),
        "centerScores",
        "whether transform subtracts the means that fit found; MLlib's PCA does not",
        TypeConverters.toBoolean,
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(tol=1e-6, centerScores=True)
        #: What fitting found, by name; nothing for the estimator.
        self._arrays: dict[str, NDArray[np.float64]] = {}

    def getK(self) -> int:
        return self.getOrDefault(self.k)

    def getCenterScores(self) -> bool:
        return self.getOrDefault(self.centerScores)

    def setCenterScores(self: _Self, value: bool) -> _Self:
        return self._set(centerScores=value)

    def setInputCol(self: _Self, value: str) -> _Self:
        return self._set(inputCol=value)

    def setOutputCol(self: _Self, value: str) -> _Self:
        return self._set(outputCol=value)

    def write(self) -> MLWriter:
        return _saving.Writer(self, self._arrays)


class PCA(Estimator["PCAModel"], _Stage, MLReadable["PCA"]):
    """Finds the top `k` principal components of a column of vectors or arrays."""

    def __init__(
        self,
        *,
        k: int | None = None,
        inputCol: str | None = None,
        outputCol: str | None = None,
        tol: float | None = None,
        centerScores: bool | None = None,
    ) -> None:
        super().__init__()
        self.setParams(
            k=k, inputCol=inputCol, outputCol=outputCol, tol=tol, centerScores=centerScores
        )

    def setParams(self, **values: Any) -> PCA:
        return self._set(**{name: value for name, value in values.items() if value is not None})

    def setK(self, value: int) -> PCA:
        return self._set(k=value)

    def setTol(self, value: float) -> PCA:
        return self._set(tol=value)

    def _fit(self, dataset: DataFrame) -> PCAModel:
        for param in (self.k, self.inputCol):
            if not self.isDefined(param):
                raise InputRefused(f"PCA needs {param.name}=.")
        found = svd(dataset, self.getInputCol(), k=self.getK(), center=True, tol=self.getTol())
        model = PCAModel()
        model._arrays = {
            "vectors": found._scorer.vectors,
            "shifts": found._scorer.shifts,
            "values": np.array([found.values, found.lower, found.upper, found.shares]),
        }
        # With this stage's id, a grid of its parameters also reaches the model.
        model._resetUid(self.uid)
        self._copyValues(model)
        return model

    @classmethod
    def read(cls) -> MLReader[PCA]:
        return _saving.Reader(cls)


class PCAModel(Model, _Stage, MLReadable["PCAModel"]):
    """Adds each row's scores as a column of vectors."""

    @property
    def pc(self) -> DenseMatrix:
        """The components, a column each."""
        k, n = self._arrays["vectors"].shape
        return DenseMatrix(n, k, self._arrays["vectors"].flatten())

    @property
    def explainedVariance(self) -> DenseVector:
        """Each component's share of the variance."""
        return DenseVector(self._arrays["values"][3].copy())

    @property
    def singularValues(self) -> DenseVector:
        """Of the centred matrix."""
        return DenseVector(self._arrays["values"][0].copy())

    @property
    def lower(self) -> DenseVector:
        """A lower bound on each singular value."""
        return DenseVector(self._arrays["values"][1].copy())

    @property
    def upper(self) -> DenseVector:
        """An upper bound on each singular value."""
        return DenseVector(self._arrays["values"][2].copy())

    def _transform(self, dataset: DataFrame) -> DataFrame:
        scorer = Scorer(self._arrays["vectors"], self._arrays["shifts"], "error")
        if not self.getCenterScores():
            scorer = dataclasses.replace(scorer, shifts=scorer.shifts[:0])
        return scorer.add(dataset, [self.getInputCol()], self.getOutputCol())

    @classmethod
    def read(cls) -> MLReader[PCAModel]:
        return _saving.Reader(cls)
