"""From and to `__geo_interface__`, the GeoJSON form that Shapely and its kin share."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Protocol, TypeAlias

from ._values import Point

Polygons: TypeAlias = Sequence[Sequence[Sequence[Point]]]


class Geometry(Protocol):
    """Anything with a GeoJSON form, such as a Shapely polygon."""

    @property
    def __geo_interface__(self) -> Any: ...


@dataclass(frozen=True, slots=True, repr=False)
class Region:
    """Polygons with holes. `shapely.geometry.shape(region)` gives them as a `MultiPolygon`."""

    polygons: Polygons
    """Each is its outline and then its holes, as lists of `(x, y)` with no corner repeated."""

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        closed = [[[*ring, ring[0]] for ring in rings] for rings in self.polygons]
        return {"type": "MultiPolygon", "coordinates": closed}

    def _placed(self, x: float, y: float, angle: float) -> "Region":
        cos, sin = math.cos(angle), math.sin(angle)

        def place(ring: Sequence[Point]) -> list[Point]:
            return [(x + cos * u - sin * v, y + sin * u + cos * v) for u, v in ring]

        return Region([list(map(place, rings)) for rings in self.polygons])

    def __repr__(self) -> str:
        return f"<Region of {sum(len(ring) for rings in self.polygons for ring in rings)} corners>"


def text(geometry: Mapping[str, Any]) -> str:
    """Shape text for the union of a geometry's polygons."""
    try:
        paths = [f'path("{" ".join(map(_ring, rings))}")' for rings in _polygons(geometry) if len(rings)]
    except (KeyError, TypeError, IndexError) as error:
        raise ValueError(f"this is not a GeoJSON geometry ({type(error).__name__}: {error})") from None
    if not paths:
        raise ValueError("the geometry is empty; give one with a polygon")
    return " || ".join(paths)


def _polygons(geometry: Mapping[str, Any] | None) -> Iterator[Any]:
    if geometry is None:
        return
    match kind := geometry["type"]:
        case "Polygon":
            yield geometry["coordinates"]
        case "MultiPolygon":
            yield from geometry["coordinates"]
        case "Feature":
            yield from _polygons(geometry["geometry"])
        case "GeometryCollection" | "FeatureCollection":
            for part in geometry["features" if kind == "FeatureCollection" else "geometries"]:
                yield from _polygons(part)
        case _:
            raise ValueError(f"a {kind} has no area; give a polygon, such as its buffer")


def _ring(corners: Any) -> str:
    if len(corners) < 3:
        raise ValueError(f"a ring has {len(corners)} corners; give at least 3")
    return f"M{' '.join(f'{_exact(corner[0])},{_exact(corner[1])}' for corner in corners)}Z"


def _exact(number: float) -> str:
    """All the digits of a float. Shape text is exact, so `0.1` would be another number."""
    if not math.isfinite(number):
        raise ValueError(f"a coordinate is {number}; it must be finite")
    return f"{Decimal.from_float(float(number)):f}"
