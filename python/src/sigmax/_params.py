"""The parameters that the stages share with their models."""

from __future__ import annotations

from typing import TypeVar

from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import HasInputCol, HasOutputCol, HasTol

_S = TypeVar("_S", bound="SvdParams")
_P = TypeVar("_P", bound="PCAParams")


class SvdParams(HasInputCol, HasOutputCol, HasTol):
    k: Param[int] = Param(
        Params._dummy(), "k", "the number of vectors; set this or variance", TypeConverters.toInt
    )
    variance: Param[float] = Param(
        Params._dummy(),
        "variance",
        "the share of the squares that the vectors must hold",
        TypeConverters.toFloat,
    )
    missing: Param[str] = Param(
        Params._dummy(),
        "missing",
        "what becomes of a null or NaN: error, zero, mean or drop-row",
        TypeConverters.toString,
    )
    normalize: Param[str] = Param(
        Params._dummy(),
        "normalize",
        "how the matrix is scaled first: none, rows, columns or degree",
        TypeConverters.toString,
    )
    failureProbability: Param[float] = Param(
        Params._dummy(),
        "failureProbability",
        "the chance that a probabilistic upper bound is too low",
        TypeConverters.toFloat,
    )
    maxIter: Param[int] = Param(
        Params._dummy(),
        "maxIter",
        "the most iterations, if not the usual ones",
        TypeConverters.toInt,
    )
    route: Param[str] = Param(
        Params._dummy(), "route", "auto, gram, stream or driver", TypeConverters.toString
    )
    seed: Param[int] = Param(
        Params._dummy(), "seed", "the seed of the random vectors", TypeConverters.toInt
    )
    whiten: Param[bool] = Param(
        Params._dummy(),
        "whiten",
        "whether each score is divided by its standard deviation in the fit",
        TypeConverters.toBoolean,
    )
    residualCol: Param[str] = Param(
        Params._dummy(),
        "residualCol",
        "a column for the length of what the vectors leave of each row",
        TypeConverters.toString,
    )
    t2Col: Param[str] = Param(
        Params._dummy(), "t2Col", "a column for Hotelling's T2", TypeConverters.toString
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(tol=1e-6, failureProbability=1e-9, route="auto", seed=1)
        self._setDefault(missing="error", normalize="none", whiten=False)

    def setInputCol(self: _S, value: str) -> _S:
        return self._set(inputCol=value)

    def setOutputCol(self: _S, value: str) -> _S:
        return self._set(outputCol=value)

    def setTol(self: _S, value: float) -> _S:
        return self._set(tol=value)

    def getK(self) -> int:
        return self.getOrDefault(self.k)

    def setK(self: _S, value: int) -> _S:
        return self._set(k=value)

    def getVariance(self) -> float:
        return self.getOrDefault(self.variance)

    def setVariance(self: _S, value: float) -> _S:
        return self._set(variance=value)

    def getMissing(self) -> str:
        return self.getOrDefault(self.missing)

    def setMissing(self: _S, value: str) -> _S:
        return self._set(missing=value)

    def getNormalize(self) -> str:
        return self.getOrDefault(self.normalize)

    def setNormalize(self: _S, value: str) -> _S:
        return self._set(normalize=value)

    def getFailureProbability(self) -> float:
        return self.getOrDefault(self.failureProbability)

    def setFailureProbability(self: _S, value: float) -> _S:
        return self._set(failureProbability=value)

    def getMaxIter(self) -> int:
        return self.getOrDefault(self.maxIter)

    def setMaxIter(self: _S, value: int) -> _S:
        return self._set(maxIter=value)

    def getRoute(self) -> str:
        return self.getOrDefault(self.route)

    def setRoute(self: _S, value: str) -> _S:
        return self._set(route=value)

    def getSeed(self) -> int:
        return self.getOrDefault(self.seed)

    def setSeed(self: _S, value: int) -> _S:
        return self._set(seed=value)

    def getWhiten(self) -> bool:
        return self.getOrDefault(self.whiten)

    def setWhiten(self: _S, value: bool) -> _S:
        return self._set(whiten=value)

    def getResidualCol(self) -> str:
        return self.getOrDefault(self.residualCol)

    def setResidualCol(self: _S, value: str) -> _S:
        return self._set(residualCol=value)

    def getT2Col(self) -> str:
        return self.getOrDefault(self.t2Col)

    def setT2Col(self: _S, value: str) -> _S:
        return self._set(t2Col=value)


class PCAParams(SvdParams):
    standardize: Param[bool] = Param(
        Params._dummy(),
        "standardize",
        "whether each column is also divided by its sample standard deviation",
        TypeConverters.toBoolean,
    )
    centerScores: Param[bool] = Param(
        Params._dummy(),
        "centerScores",
        "whether transform subtracts the means that fit found; MLlib's PCA does not",
        TypeConverters.toBoolean,
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(standardize=False, centerScores=True)

    def getStandardize(self) -> bool:
        return self.getOrDefault(self.standardize)

    def setStandardize(self: _P, value: bool) -> _P:
        return self._set(standardize=value)

    def getCenterScores(self) -> bool:
        return self.getOrDefault(self.centerScores)

    def setCenterScores(self: _P, value: bool) -> _P:
        return self._set(centerScores=value)
