"""The spectral norm and the top singular values of a matrix on Spark, each between bounds."""

from __future__ import annotations

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from sigmax._drift import DriftResult, compare
from sigmax._eigen import EigResult, RadiusResult, eig, radius
from sigmax._errors import InputRefused, JarMissing, SigmaxWarning
from sigmax._model import SvdModel, load
from sigmax._results import NormResult, Plan, SvdResult
from sigmax._session import configure, jar_path
from sigmax._solve import explain, norm, svd

if TYPE_CHECKING:
    from sigmax import ml as ml

__version__ = "0.1.0"
__all__ = [
    "DriftResult",
    "EigResult",
    "InputRefused",
    "JarMissing",
    "NormResult",
    "Plan",
    "RadiusResult",
    "SigmaxWarning",
    "SvdModel",
    "SvdResult",
    "compare",
    "configure",
    "eig",
    "explain",
    "jar_path",
    "load",
    "norm",
    "radius",
    "svd",
]


def __getattr__(name: str) -> ModuleType:
    # pyspark.ml is slow to import, and only the Pipeline stages need it.
    if name == "ml":
        return importlib.import_module("sigmax.ml")
    raise AttributeError(f"module 'sigmax' has no attribute {name!r}")
