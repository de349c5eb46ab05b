"""Shapes, and files of them."""

import codecs
import os
import reprlib
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from . import _geo, _native
from ._files import FilePath, Formats, Savable
from ._values import Bracket, warn

_NO_SHAPES, _ = _native.Shapes.parse("", None)


class Shape(Savable):
    """A set of points of the plane. It never changes.

    The source is text in the shape language, such as `"x^2 + y^2 <= 1"`, the path of an SVG or DXF
    drawing, for all of its parts, or polygons: anything with `__geo_interface__`, or a GeoJSON dictionary.

    `a | b`, `a & b`, `a - b` and `~a` are the union, intersection, difference and outside. `str` gives
    self-contained text, and shapes are equal if that is. `save` writes a picture as `.svg`, or an
    outline to cut as `.dxf`.

    Raises:
        ValueError: For a mistake in the text, with a caret under it, or a geometry with no area.
    """

    def __init__(self, source: "ShapeLike") -> None:
        self._native: _native.Shape
        self._label: str | None
        if isinstance(source, Shape):
            self._native, self._label = source._native, source._label
        elif (path := drawing_path(source)) is not None:
            self._read(_NO_SHAPES, " || ".join(_parts(path).values()), Path(path).name)
        elif isinstance(source, str):
            self._read(_NO_SHAPES, source, None)
        elif isinstance(geometry := getattr(source, "__geo_interface__", source), Mapping):
            self._read(_NO_SHAPES, _geo.text(geometry), str(geometry.get("type")))
        else:
            raise TypeError(f"a {type(source).__name__} is no shape; give text, a drawing's path or a Shapely polygon")

    def _read(self, shapes: _native.Shapes, text: str, label: str | None) -> "Shape":
        (self._native, warnings), self._label = shapes.shape(text), label
        warn(warnings)
        return self

    @classmethod
    def _of(cls, native: _native.Shape, label: str | None = None) -> "Shape":
        shape = cls.__new__(cls)
        shape._native, shape._label = native, label
        return shape

    @property
    def name(self) -> str:
        """What pictures call the shape: its name in a file, or else its text."""
        return self._label or str(self)

    def area(self) -> Bracket:
        """A proven bracket on the area. The shape must be bounded."""
        return Bracket(*self._native.area())

    @cached_property
    def _region(self) -> _geo.Region:
        return _geo.Region(self._native.polygons())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """Polygons that follow curves to about 1e-5 of the shape's size. The shape must be bounded."""
        return self._region.__geo_interface__

    def __or__(self, other: "ShapeLike") -> "Shape":
        return Shape(f"({self}) || ({Shape(other)})")

    def __and__(self, other: "ShapeLike") -> "Shape":
        return Shape(f"({self}) && ({Shape(other)})")

    def __sub__(self, other: "ShapeLike") -> "Shape":
        return Shape(f"({self}) && !({Shape(other)})")

    def __invert__(self) -> "Shape":
        return Shape.__new__(Shape)._read(_NO_SHAPES, f"!({self})", self._label and f"outside {self._label}")

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        short = reprlib.Repr()
        short.maxstring = 120
        return f"Shape({short.repr(str(self))})"

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other) if isinstance(other, Shape) else NotImplemented

    def __hash__(self) -> int:
        return hash(str(self))

    def __getstate__(self) -> tuple[str, str | None]:
        return str(self), self._label

    def __setstate__(self, state: tuple[str, str | None]) -> None:
        # Its warnings were given when it was made.
        (self._native, _), self._label = _NO_SHAPES.shape(state[0]), state[1]

    def _formats(self) -> Formats:
        return {".svg": lambda: self._native.svg(self.name), ".dxf": lambda: self._native.dxf(self._label or "part")}

    def _repr_svg_(self) -> str | None:
        try:
            return super()._repr_svg_()
        except ValueError:
            # An unbounded shape has no picture, so a notebook shows its text.
            return None


ShapeLike: TypeAlias = Shape | str | os.PathLike[str] | _geo.Geometry | Mapping[str, Any]
"""Anything that `Shape` takes."""


class Shapes:
    """Named shapes, from the text of a `.shapes` file. Iterating gives the names.

    Index it with any shape text that uses them: `shapes["washer"]`, `shapes["ring(0.5) && y >= 0"]`.

    Raises:
        ValueError: For a mistake in the text, with a caret under it.
    """

    def __init__(self, text: str, *, file: str | None = None) -> None:
        """`file` is what messages call the text."""
        self._text = text
        self._native, warnings = _native.Shapes.parse(text, file)
        warn(warnings)

    @classmethod
    def load(cls, path: FilePath) -> "Shapes":
        """Reads a `.shapes` file."""
        return cls(_decoded(Path(path).read_bytes()), file=os.fspath(path))

    def __getitem__(self, text: str) -> Shape:
        return Shape.__new__(Shape)._read(self._native, text, text)

    def __iter__(self) -> Iterator[str]:
        return iter(self._native.names())

    def __len__(self) -> int:
        return len(self._native.names())

    def __repr__(self) -> str:
        return f"<Shapes {reprlib.repr(list(self))}>"

    def __getstate__(self) -> tuple[str]:
        return (self._text,)

    def __setstate__(self, state: tuple[str]) -> None:
        (self._text,) = state
        self._native, _ = _native.Shapes.parse(self._text, None)


def read_drawing(
    path: FilePath,
    *,
    unit: float | None = None,
    join: float | None = None,
    layers: Iterable[str] = (),
    ids: Iterable[str] = (),
) -> dict[str, Shape]:
    """The parts of an SVG or DXF drawing, by name. Lengths are millimetres, if the file states a unit.

    Args:
        path: The file.
        unit: The millimetres in one unit of the drawing, whatever the file says.
        join: Joins loose ends that are this close.
        layers: Keeps to these layers. In SVG, a layer is a group's label or id.
        ids: Keeps to these elements. In DXF, an id is a block's name or an entity's handle.

    Raises:
        ValueError: If the file is neither SVG nor DXF, or has no part.
    """
    layers, ids = ([names] if isinstance(names, str) else list(names) for names in (layers, ids))
    parts = _parts(path, unit, join, layers, ids)
    return {name: Shape.__new__(Shape)._read(_NO_SHAPES, text, name) for name, text in parts.items()}


def drawing_path(source: object) -> FilePath | None:
    """The source, if it names a drawing. Text ends as such a name does only within a comment."""
    if isinstance(source, str) and source.lower().endswith((".svg", ".dxf")):
        return source if os.path.exists(source) or not ("#" in source or "//" in source) else None
    return source if isinstance(source, os.PathLike) else None


def _parts(
    path: FilePath,
    unit: float | None = None,
    join: float | None = None,
    layers: Iterable[str] = (),
    ids: Iterable[str] = (),
) -> dict[str, str]:
    # A missing file raises the `OSError` that Python's users expect.
    os.stat(path)
    parts, warnings = _native.read_drawing(path, unit, join, list(layers), list(ids))
    warn(warnings)
    return dict(parts)


def _decoded(data: bytes) -> str:
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")
