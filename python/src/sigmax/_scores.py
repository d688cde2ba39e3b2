"""Adds scores to a DataFrame. The jar computes them."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from sigmax import _bridge
from sigmax._errors import InputRefused

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame


@dataclass(frozen=True, eq=False)
class Scorer:
    """The vectors, a row each; the centring, in the jar's own form; and the rule for nulls."""

    vectors: NDArray[np.float64]
    shifts: NDArray[np.float64]
    missing: str

    def add(self, frame: DataFrame, inputs: Sequence[str], output: str) -> DataFrame:
        from pyspark.sql import functions

        own = frame.columns
        if output.lower() in (name.lower() for name in own):
            raise InputRefused(
                f'The DataFrame already has a column "{output}". Choose another name.'
            )
        request = {
            "command": "scorer",
            "options": _bridge.encode_options({"columns": list(inputs), "missing": self.missing}),
            "vectors": [_bridge.encode_vector(vector) for vector in self.vectors],
            "shifts": [_bridge.encode_vector(shift) for shift in self.shifts],
        }
        scorer = json.loads(_bridge.call(frame.sparkSession, frame, request)["scorer"])
        row = functions.struct(
            *[_quoted(name) if name in own else name for name in scorer["columns"]]
        )
        scores = functions.call_udf(scorer["name"], row)
        # Later stages of a Pipeline learn the length from this, and need no look at the data.
        size = {"ml_attr": {"num_attrs": len(self.vectors)}}
        return frame.select("*", scores.alias(output, metadata=size))


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"
