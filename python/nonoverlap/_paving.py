"""A domain of poses, split into proven boxes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._files import FilePath, Formats, Savable
from ._values import Bracket, rows, whole

Kind: TypeAlias = Literal["overlap", "undecided", "free"]

_KINDS: dict[int, Kind] = {1: "overlap", -1: "undecided", 0: "free"}


@dataclass(frozen=True, slots=True)
class PavingProgress:
    """How far `Pair.pave` has come."""

    undecided: float
    """The undecided share of the domain, which falls from 1 to eps."""
    boxes: int


class Paving(Savable):
    """Boxes of poses that tile a domain, from `Pair.pave` or `Paving.load`.

    Where a pose's angle is left out, it is the paving's fixed angle, or else 0. `save` writes `.json`,
    `.svg`, or `.html` for a page on which the moving shape follows the pointer.
    """

    def __init__(self, native: _native.Paving, names: tuple[str, str]) -> None:
        self._native, self._names = native, names

    @classmethod
    def load(cls, path: FilePath) -> "Paving":
        """Reads a paving's JSON file. Raises `ValueError` if it is damaged or of a newer format."""
        native = _native.Paving.from_json(Path(path).read_bytes())
        return cls(native, native.shapes())

    @property
    def reference(self) -> str:
        """The reference shape, as self-contained text."""
        return self._native.shapes()[0]

    @property
    def moving(self) -> str:
        """The moving shape, as self-contained text."""
        return self._native.shapes()[1]

    @property
    def dimensions(self) -> int:
        """3 if the angle ranges, and 2 if it is fixed."""
        low, high = self.domain[2]
        return 3 if low < high else 2

    @property
    def domain(self) -> tuple[tuple[float, float], tuple[float, float], tuple[float, float]]:
        """The ranges of x, y and the angle."""
        return self._native.domain()

    @property
    def eps(self) -> float:
        """The undecided share that was asked for."""
        return self._native.eps()

    @property
    def is_complete(self) -> bool:
        """Whether `eps` was reached. A paving that was cut short is valid all the same."""
        return self._native.is_complete()

    @property
    def undecided_share(self) -> float:
        """The share of the domain of which nothing is proven."""
        return self._native.undecided_share()

    @property
    def overlap_volume(self) -> Bracket:
        """A proven bracket on the volume of the poses that overlap. It is an area if the angle is fixed."""
        return Bracket(*self._native.overlap_volume())

    def boxes(self, kind: Kind) -> NDArray[np.float64]:
        """The boxes of one kind, N × `dimensions` × 2: low and high for x, y and any ranging angle."""
        return self._native.boxes(kind, self.dimensions).reshape(-1, self.dimensions, 2)

    def count(self, kind: Kind) -> int:
        """The number of boxes of one kind."""
        return self._native.count(kind)

    def volume(self, kind: Kind) -> float:
        """The total volume of one kind, rounded to nearest."""
        return self._native.volume(kind)

    def kind_at(self, x: float, y: float, angle: float | None = None) -> Kind | None:
        """What is proven of a pose, or `None` outside the domain. The angle wraps."""
        return _KINDS.get(self._native.kind_at((x, y, self._angle(angle))))

    def kinds_at(self, poses: ArrayLike) -> NDArray[np.int8]:
        """`kind_at` for each row of an N × 3 or N × 2 array: 1 overlap, 0 free, -1 undecided, -2 outside."""
        return self._native.kinds_at(rows(poses, self._angle(None)))

    def distance_to_free(self, x: float, y: float, angle: float | None = None) -> Bracket | None:
        """How far the moving shape must slide to be free, or `None` outside the domain."""
        ends = self._native.distance_to_free((x, y, self._angle(angle)))
        return None if ends is None else Bracket(*ends)

    def nearest_free(self, x: float, y: float, angle: float | None = None) -> tuple[float, float, float] | None:
        """The nearest pose at the same angle that is proven free, if there is one."""
        return self._native.nearest_free((x, y, self._angle(angle)))

    def section(self, angle: float) -> "Paving":
        """The paving of x and y at one angle. Raises `ValueError` if that is outside the domain."""
        section = self._native.section(angle)
        if section is None:
            raise ValueError(f"the angle {angle} is outside the paving's {self.domain[2]}")
        return Paving(section, self._names)

    def bake(self, max_bytes: int = 32768) -> bytes:
        """A look-up table for firmware, of at most this size."""
        return self._native.bake(whole("max_bytes", max_bytes))

    def _angle(self, angle: float | None) -> float:
        if angle is not None:
            return angle
        return self.domain[2][0] if self.dimensions == 2 else 0.0

    def _formats(self) -> Formats:
        return {
            ".json": self._native.json,
            ".svg": lambda: self._native.picture(self._names, False),
            ".html": lambda: self._native.picture(self._names, True),
        }

    def __eq__(self, other: object) -> bool:
        return self._native.equals(other._native) if isinstance(other, Paving) else NotImplemented

    def __repr__(self) -> str:
        counts = ", ".join(f"{self.count(kind)} {kind}" for kind in _KINDS.values())
        return f"<Paving of {counts} boxes{'' if self.is_complete else ', not complete'}>"

    def __getstate__(self) -> tuple[str, tuple[str, str]]:
        return self._native.json(), self._names

    def __setstate__(self, state: tuple[str, tuple[str, str]]) -> None:
        self._native, self._names = _native.Paving.from_json(state[0].encode()), state[1]
