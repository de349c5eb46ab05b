"""Holds `nonoverlap nofit` against Shapely's Minkowski sums of seeded polygons and discs.

Usage: nofit.py COMMAND [ROUNDS]
"""

import json
import math
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import shapely
from shapely import affinity
from shapely.geometry import MultiPoint, Polygon, shape
from shapely.geometry.base import BaseGeometry

# Shapely's own sums and arcs are taken to be right to this share of the tolerance.
SLACK = 0.01


@dataclass
class Part:
    """A polygon or a point, grown by a radius."""

    core: BaseGeometry
    radius: float = 0.0

    def text(self) -> str:
        if self.radius:
            x, y = self.core.coords[0]
            return f"(x - ({x}))^2 + (y - ({y}))^2 <= {self.radius}^2"
        loops = (" L".join(f"{x} {y}" for x, y in ring[:-1]) for ring in rings(self.core))
        return 'path("' + " ".join(f"M{loop} Z" for loop in loops) + '")'


def rings(geometry: BaseGeometry) -> list[list[tuple[float, ...]]]:
    if geometry.geom_type == "Point":
        return [2 * list(geometry.coords)]
    return [list(ring.coords) for ring in shapely.get_rings(geometry)]


def star(seeded: random.Random, size: float) -> Polygon:
    count = seeded.randint(4, 11)
    angles = [math.tau * (index + 0.8 * seeded.random()) / count for index in range(count)]
    radii = [size * seeded.uniform(0.35, 1) for _ in angles]
    return Polygon(
        (round(radius * math.cos(angle) + 0.3, 3), round(radius * math.sin(angle) - 0.2, 3))
        for angle, radius in zip(angles, radii, strict=True)
    )


def part(seeded: random.Random, size: float) -> Part:
    match seeded.randrange(4):
        case 0:
            return Part(shapely.Point(round(seeded.random(), 2), -0.4), round(0.6 * size, 3))
        case 1:
            hole = star(seeded, size)
            frame = shapely.box(0.25 - 1.25 * size, -0.25 - 1.25 * size, 0.25 + 1.5 * size, 1.25 * size)
            return Part(Polygon(frame.exterior, [hole.exterior]))
        case _:
            return Part(star(seeded, size))


def grown(geometry: BaseGeometry, by: float) -> BaseGeometry:
    return geometry.buffer(by, quad_segs=512) if by else geometry


def truth(reference: Part, moving: Part, angle: float, inside: bool) -> BaseGeometry:
    """The positions that overlap, or that fit."""
    turned = affinity.rotate(moving.core, angle + math.pi, origin=(0, 0), use_radians=True)
    ours, theirs = rings(reference.core), rings(turned)
    if inside and reference.radius:
        x, y = ours[0][0]
        room = reference.radius - moving.radius
        discs = [grown(shapely.Point(x + u, y + v), room) for u, v in theirs[0]]
        return shapely.intersection_all(discs) if room > 0 else Polygon()
    crossing = [
        MultiPoint([(p[0] + q[0], p[1] + q[1]) for p in edge for q in other]).convex_hull
        for edge in (edge for ring in ours for edge in pairwise(ring))
        for other in (edge for ring in theirs for edge in pairwise(ring))
    ]
    holding = affinity.translate(reference.core, *theirs[0][0])
    held = [affinity.translate(turned, *ring[0]) for ring in ours]
    # Closes the cracks that rounding leaves between the pieces.
    radius = reference.radius + moving.radius + 1e-9
    if inside:
        return holding.difference(grown(shapely.union_all(crossing + held), radius))
    return grown(shapely.union_all([*crossing, *held, holding]), radius)


def traced(command: str, flags: list[str]) -> list[BaseGeometry]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "nofit.geojson")
        subprocess.run([command, "nofit", *flags, "--geojson", path], check=True, stdout=subprocess.DEVNULL)
        features = json.loads(path.read_text())["features"]
    assert [feature["properties"]["kind"] for feature in features] == ["inner", "outer"]
    return [shape(feature["geometry"]) for feature in features]


def main(command: str, rounds: int) -> None:
    for seed in range(rounds):
        seeded = random.Random(seed)
        reference, moving = part(seeded, 3), part(seeded, seeded.choice([0.5, 1, 2]))
        angle, inside = seeded.choice([0, seeded.uniform(-4, 4)]), seed % 3 == 0
        tolerance = seeded.choice([0.1, 0.01, 0.001])
        flags = ["--reference", reference.text(), "--moving", moving.text()]
        flags += ["--angle", str(angle), "--tolerance", str(tolerance), *["--inside"] * inside]
        inner, outer = traced(command, flags)
        true, slack = truth(reference, moving, angle, inside), SLACK * tolerance
        faults = {
            "invalid": not (inner.is_valid and outer.is_valid),
            "crossed": not inner.difference(outer).is_empty,
            "inner is unsound": not inner.difference(grown(true, slack)).is_empty,
            "outer is unsound": not grown(true, -slack).difference(outer).is_empty,
            "inner is loose": not grown(true, -tolerance).difference(inner).is_empty,
            "outer is loose": not outer.difference(grown(true, tolerance)).is_empty,
        }
        if found := [name for name, is_so in faults.items() if is_so]:
            sys.exit(f"seed {seed}: {', '.join(found)}: {flags}")
    print(f"{rounds} no-fit polygons are valid, sound and tight")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 60)
