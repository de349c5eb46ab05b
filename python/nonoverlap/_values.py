"""Poses, ranges and brackets, and the checks on what callers pass."""

import math
import operator
import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Point: TypeAlias = tuple[float, float]
Range: TypeAlias = float | tuple[float, float]
"""One number, or `(low, high)` for all that lie between."""
PoseLike: TypeAlias = Sequence[Range] | NDArray[Any]
"""`(x, y)` or `(x, y, angle)`."""

_FOLDER = os.path.dirname(__file__)


class Bracket(NamedTuple):
    """Two numbers between which a true value is proven to lie. `value in bracket` tests that."""

    at_least: float
    at_most: float

    def __contains__(self, value: Any) -> bool:
        return bool(self.at_least <= value <= self.at_most)


class MeaningWarning(UserWarning):
    """Input or a result is valid, but may not mean what it seems to."""


def warn(messages: Iterable[str]) -> None:
    """Warns at the line that called into this package."""
    for message in messages:
        frame, level = sys._getframe(), 1
        while frame.f_back is not None and os.path.dirname(frame.f_code.co_filename) == _FOLDER:
            frame, level = frame.f_back, level + 1
        warnings.warn(message, MeaningWarning, stacklevel=level)


def warn_of_degrees(angles: ArrayLike) -> None:
    """Warns of the first of a setting's angles that looks like degrees."""
    suspects = [angle for angle in np.ravel(angles).tolist() if _native.looks_like_degrees(angle)]
    warn(f"the angle {angle} is read as radians; write math.radians({angle}) for degrees" for angle in suspects[:1])


def pose(name: str, value: PoseLike) -> tuple[Range, Range, Range]:
    """A pose with its angle, which is 0 if it was left out."""
    if not hasattr(value, "__len__") or len(value) not in (2, 3):
        raise ValueError(f"{name} is {value!r}; give (x, y) or (x, y, angle)")
    x, y, angle = (*value, 0.0)[:3]
    return x, y, angle


def rows(poses: ArrayLike, angle: float = 0.0) -> NDArray[np.float64]:
    """An N × 3 array of floats, from any real N × 3 or N × 2 array. Masked entries become NaN."""
    array = np.asarray(poses)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"poses must be real numbers, not {array.dtype}")
    if array.shape == (0,):
        return np.empty((0, 3))
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise ValueError(f"poses have the shape {array.shape}; give N × 3 (x, y, angle) or N × 2 (x, y)")
    floats = np.full((len(array), 3), angle)
    given = floats[:, : array.shape[1]]
    given[...] = array
    if isinstance(poses, np.ma.MaskedArray):
        given[np.ma.getmaskarray(poses)] = math.nan
    return floats


def whole(name: str, value: int, least: int = 0, most: int = sys.maxsize) -> int:
    """A whole number within limits."""
    if not least <= operator.index(value) <= most:
        raise ValueError(f"{name} is {value}; give from {least} to {most}")
    return operator.index(value)


def distance(name: str, value: float) -> float:
    """A finite number that is not negative."""
    if not 0 <= value < math.inf:
        raise ValueError(f"{name} is {value}; it must be finite and not negative")
    return value
