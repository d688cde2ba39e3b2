"""What can go wrong, and how the user hears of it."""

from __future__ import annotations

import inspect
import warnings


class InputRefused(ValueError):
    """The input or an argument is faulty. The message names the place and the remedy."""


class JarMissing(RuntimeError):
    """The Spark session lacks Sigmax's jar, or has that of another release."""


class SigmaxWarning(UserWarning):
    """Something that the user should know about a result, such as a guess about its columns."""


def warn(message: str) -> None:
    """Attributes the warning to the user's own line, however deep the call is."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith(("sigmax.", "pyspark.")):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SigmaxWarning, stacklevel=level)
