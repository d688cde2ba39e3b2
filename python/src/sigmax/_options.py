"""The keyword arguments, for type checkers. The jar checks them, and knows their defaults."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, TypedDict


class Options(TypedDict, total=False):
    center: bool
    standardize: bool
    tol: float
    failure_probability: float
    max_iterations: int
    route: Literal["auto", "gram", "stream", "driver"]
    seed: int
    missing: Literal["error", "zero", "mean", "drop-row"]
    normalize: Literal["none", "rows", "columns", "degree"]
    drop: str | Sequence[str]
    strict: bool
    partitions: int
    # In place of a DataFrame or a path.
    table: str
    sql: str
    # For files.
    format: str
    header: bool
    skip: int
    separator: str
    decimal: Literal["point", "comma"]
    quote: Literal["double", "none"]
    undirected: bool
    array: str
    flatten: bool
    checkpoint: str
    checkpoint_interval: float


class NormOptions(Options, total=False):
    method: str
    line_search: str
    cautious_epsilon: float
    cautious_alpha: float


class CompareOptions(Options, total=False):
    span: int
    reference_table: str
    reference_sql: str
