"""A stage as a folder: Spark's own metadata, and for a fitted one the file of its model."""

from __future__ import annotations

import json
import time
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pyspark.ml.util import DefaultParamsReader, MLReader, MLWriter

from sigmax import _bridge
from sigmax._errors import InputRefused
from sigmax._model import SvdModel, load
from sigmax._session import active_session

if TYPE_CHECKING:
    from pyspark.ml.param import Params
    from pyspark.sql import SparkSession

    from sigmax.ml import PCA, PCAModel, TruncatedSVD, TruncatedSVDModel

_VERSION = 2
_VERSION_KEY = "sigmaxFormatVersion"

_S = TypeVar("_S", "PCA", "PCAModel", "TruncatedSVD", "TruncatedSVDModel")


def _session(user: MLReader[Any] | MLWriter) -> SparkSession:
    return user._sparkSession or active_session()


class Writer(MLWriter):
    """It uses only DataFrames and the jar, which Spark Connect has too."""

    def __init__(self, stage: Params, model: SvdModel | None) -> None:
        super().__init__()
        self._stage = stage
        self._model = model

    def save(self, path: str) -> None:
        self.saveImpl(path)

    def saveImpl(self, path: str) -> None:
        spark, stage = _session(self), self._stage
        mode = "overwrite" if self.shouldOverwrite else "error"
        metadata = {
            "class": f"sigmax.ml.{type(stage).__name__}",
            "timestamp": int(time.time() * 1000),
            "sparkVersion": spark.version,
            "uid": stage.uid,
            "paramMap": {param.name: value for param, value in stage._paramMap.items()},
            "defaultParamMap": {
                param.name: value for param, value in stage._defaultParamMap.items()
            },
            _VERSION_KEY: _VERSION,
        }
        text = spark.createDataFrame([(json.dumps(metadata),)], "value string")
        text.coalesce(1).write.mode(mode).text(f"{path}/metadata")
        if self._model:
            self._model.save(f"{path}/model", spark=spark)


class Reader(MLReader[_S], Generic[_S]):
    def __init__(self, kind: type[_S]) -> None:
        super().__init__()
        self._kind: type[_S] = kind

    def load(self, path: str) -> _S:
        spark = _session(self)
        metadata = json.loads(spark.read.text(f"{path}/metadata").collect()[0].value)
        name = f"sigmax.ml.{self._kind.__name__}"
        if metadata["class"] != name:
            raise InputRefused(
                f"{path} holds a {metadata['class']}, not a {name}. Load it as that."
            )
        if metadata[_VERSION_KEY] > _VERSION:
            raise InputRefused(f"{path} was saved by a later release of Sigmax. Use that release.")
        stage = self._kind()
        stage._resetUid(metadata["uid"])
        DefaultParamsReader.getAndSetParams(stage, metadata)
        if hasattr(self._kind, "transform"):
            first = {"command": "load-first-stage", "paths": [f"{path}/data"]}
            vars(stage)["svdModel"] = (
                SvdModel(_bridge.call(spark, None, first))
                if metadata[_VERSION_KEY] == 1
                else load(f"{path}/model", spark=spark)
            )
        return stage
