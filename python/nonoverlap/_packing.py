"""Layouts of items in a container."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._files import FilePath, Formats, Savable
from ._shape import Shape, ShapeLike, drawing_path, read_drawing
from ._values import PoseLike, distance, pose, rows, warn, warn_of_degrees, whole

# From one sheet to the next, in widths of a sheet.
_SHEET_PITCH = 1.1


class LayoutNotFound(RuntimeError):
    """`pack` has no proven layout. The message says why, if that is known."""


class NotProven(ValueError):
    """`Packing.verify` has no proof."""

    items: tuple[int, int | None]
    """The pair at fault, by position in `Packing.items`. `None` is the container."""
    is_certain: bool
    """Whether the pair is proven at fault. Otherwise it touches, or is too close to tell."""


@dataclass(frozen=True, slots=True)
class PackProgress:
    """How far `pack` has come."""

    done: float
    """The share of the iterations or the time that is spent."""
    iterations: int
    parameter: float | None
    """The least parameter that has a proven layout so far."""


@dataclass(frozen=True, slots=True)
class Item:
    """One item of a layout."""

    shape: Shape
    """The shape that takes the pose. That of a mirrored copy is already mirrored."""
    pose: tuple[float, float, float]
    """`(x, y, angle)`, on its sheet."""
    sheet: int
    is_mirrored: bool
    name: str | None

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The shape's polygons, at its pose on its sheet."""
        return self.shape._region._placed(*self.pose).__geo_interface__


class Packing(Savable):
    """Items at their poses in a container. `save` writes `.json`, a picture as `.svg`, or `.dxf` to cut.

    One from `pack` is proven. One that is built or loaded is a claim, until `verify` accepts it.

    Args:
        container: It may be unbounded.
        items: Each item's shape and pose.
        gap: Claims that items are further than this from each other.
        margin: Claims that they are further than this from the container's edge. The default is the gap.
    """

    def __init__(
        self,
        container: ShapeLike,
        items: Iterable[tuple[ShapeLike, PoseLike]],
        *,
        gap: float = 0.0,
        margin: float | None = None,
    ) -> None:
        given = list(items)
        shapes = {key: Shape(shape) for key, shape in {id(shape): shape for shape, _ in given}.items()}
        poses = rows([pose("an item's pose", at) for _, at in given])
        if not np.isfinite(poses).all():
            raise ValueError("an item's pose is NaN or infinite; give finite numbers")
        placed = [(shapes[id(shape)]._native, tuple(at)) for (shape, _), at in zip(given, poses.tolist(), strict=True)]
        margin = None if margin is None else distance("margin", margin)
        self._native = _native.Packing(Shape(container)._native, placed, distance("gap", gap), margin)

    @classmethod
    def _of(cls, native: _native.Packing) -> "Packing":
        packing = cls.__new__(cls)
        packing._native = native
        return packing

    @classmethod
    def load(cls, path: FilePath) -> "Packing":
        """Reads a packing's JSON file. Raises `ValueError` if it is damaged or of a newer format."""
        native, warnings = _native.Packing.from_json(Path(path).read_bytes())
        warn(warnings)
        return cls._of(native)

    @property
    def container(self) -> Shape:
        """The container, at its final size."""
        return Shape._of(self._native.container())

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """The items, in the order in which they were given."""
        shapes: dict[tuple[str, str | None], Shape] = {}
        return tuple(
            Item(shapes.setdefault((shape.text(), name), Shape._of(shape, name)), at, sheet, is_mirrored, name)
            for shape, at, sheet, is_mirrored, name in self._native.items()
        )

    @property
    def poses(self) -> NDArray[np.float64]:
        """The items' poses, N × 3."""
        return rows([item.pose for item in self.items])

    @property
    def parameter(self) -> float | None:
        """The value of the container's parameter, if that was minimised."""
        return self._native.parameter()

    @property
    def gap(self) -> float:
        """The distance that items keep from each other."""
        return self._native.gap()

    @property
    def margin(self) -> float:
        """The distance that items keep from the container's edge."""
        return self._native.margin()

    @property
    def sheets(self) -> int:
        """The number of copies of the container that are used."""
        return self._native.sheets()

    @cached_property
    def density(self) -> float | None:
        """An estimate of the items' area over that of all sheets, or `None` if a shape is unbounded."""
        return self._native.density()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A collection of the items' polygons. Each sheet after the first is to the right of the last."""
        pitch = 0.0
        if self.sheets > 1:
            across = [x for outline, *_ in self.container._region.polygons for x, _ in outline]
            pitch = _SHEET_PITCH * (max(across, default=0) - min(across, default=0))
        regions = (item.shape._region._placed(item.pose[0] + pitch * item.sheet, *item.pose[1:]) for item in self.items)
        return {"type": "GeometryCollection", "geometries": [region.__geo_interface__ for region in regions]}

    def verify(self) -> None:
        """Proves that the items lie within the container and keep their distances, or raises `NotProven`."""
        if (flaw := self._native.flaw()) is not None:
            error = NotProven(flaw[0])
            _, error.items, error.is_certain = flaw
            raise error

    def _formats(self) -> Formats:
        return {".json": self._native.json, ".svg": self._native.svg, ".dxf": self._native.dxf}

    def __repr__(self) -> str:
        return f"<Packing of {len(self.items)} items>"

    def __getstate__(self) -> str:
        return self._native.json()

    def __setstate__(self, state: str) -> None:
        self._native, _ = _native.Packing.from_json(state.encode())


def pack(
    container: ShapeLike,
    items: Iterable[ShapeLike | tuple[ShapeLike, int]],
    *,
    minimize: str | None = None,
    sheets: bool = False,
    rotate: bool = False,
    angles: Iterable[float] | None = None,
    mirror: bool = False,
    gap: float = 0.0,
    margin: float | None = None,
    seed: int = 0,
    iterations: int | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Callable[[PackProgress], object] | None = None,
) -> Packing:
    """Searches for a layout of items in a container, and proves it.

    Args:
        container: Anything that `Shape` takes.
        items: Each is a shape, or `(shape, count)`. Of a drawing, each part is an item.
        minimize: A name in the container's text, such as the `s` of `"rect(s, 10)"`, whose least positive
            value is sought. The container should grow with it.
        sheets: Uses as few copies of the container as it can.
        rotate: Lets items turn freely.
        angles: Lets items take only these angles, in radians. By default they do not turn.
        mirror: Lets items be flipped over.
        gap: The distance to keep between items.
        margin: The distance to keep from the container's edge. The default is the gap.
        seed: Seeds the search.
        iterations: Tries about this many moves. Such a run repeats exactly, on any number of threads.
        timeout: Searches for this many seconds, and keeps the best proven layout.
        threads: The most threads to use. The default is one a core.
        progress: Called now and then, on the caller's thread. It may raise `StopIteration` to stop.

    Raises:
        LayoutNotFound: If the search ends with no proven layout.
        ValueError: If a setting makes no sense, or a shape is empty or unbounded.
    """
    if isinstance(items, str | os.PathLike | Mapping):
        raise TypeError("items must be a list, as in [shape, (other, 3)]")
    if rotate and angles is not None:
        raise ValueError("give rotate or angles, and not both")
    if sheets and minimize is not None:
        raise ValueError("give sheets or minimize, and not both")
    angles = None if angles is None else list(angles)
    warn_of_degrees(angles or [])
    settings: dict[str, Any] = {
        "sheets": sheets,
        "rotate": rotate,
        "angles": angles,
        "mirror": mirror,
        "gap": gap,
        "margin": margin,
        "seed": whole("seed", seed, 0, 2**64 - 1),
        "iterations": None if iterations is None else whole("iterations", iterations, 1),
        "timeout": timeout,
        "threads": whole("threads", threads or 0),
    }
    report = None if progress is None else lambda *fields: progress(PackProgress(*fields))
    counted = [item if isinstance(item, tuple) else (item, 1) for item in items]
    stock = [(shape, whole("an item's count", count)) for source, count in counted for shape in _each_part(source)]
    named = [(shape._native, count, shape._label) for shape, count in stock]
    native, why = _native.pack(_container(container, minimize), named, settings, report)
    if native is None:
        raise LayoutNotFound(why)
    return Packing._of(native)


def _each_part(source: ShapeLike) -> Iterable[Shape]:
    path = drawing_path(source)
    return [Shape(source)] if path is None else read_drawing(path).values()


def _container(container: ShapeLike, minimize: str | None) -> _native.Shape | tuple[str, str]:
    if minimize is None:
        return Shape(container)._native
    if not isinstance(container, str):
        raise TypeError(f'to minimize {minimize}, give the container as text with that name, as in "disc({minimize})"')
    return container, minimize
