#!/usr/bin/env python3
"""Check drawings against ezdxf, svgelements and Shapely.

    cutting.py target/release/nonoverlap

Our DXF must pass ezdxf's audit. Our DXF and SVG must hold the same parts for those libraries as for
`import`, and Shapely must find a layout's parts apart. What ezdxf writes must be read as it means it.
"""

import itertools
import math
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy
import shapely
import svgelements
from ezdxf import recover, units
from ezdxf.disassemble import recursive_decompose
from ezdxf.filemanagement import new, readfile

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(sys.argv[1]).resolve()

# How closely the libraries follow a curve, and so how closely two figures must agree.
FLATNESS = 2e-4
TOLERANCE = 5e-3


def run(*words: object) -> str:
    done = subprocess.run([BINARY, *map(str, words)], capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        sys.exit(f"nonoverlap {' '.join(map(str, words))}\n{done.stdout}{done.stderr}")
    return done.stdout


def filled(lines: Iterable[Any]) -> Any:
    """What lies within an odd number of the loops that some lines make."""
    merged = shapely.line_merge(shapely.MultiLineString([numpy.round(numpy.array(line)[:, :2], 6) for line in lines]))
    figure = shapely.Polygon()
    for loop in shapely.get_parts(merged):
        assert math.dist(loop.coords[0], loop.coords[-1]) < 1e-5, "a loop is open"
        figure ^= shapely.Polygon(loop.coords[:-1])
    return figure


def path_figure(path: Any, scale: tuple[float, float] = (1, 1)) -> Any:
    curves = [part for part in path if not isinstance(part, svgelements.Move) and part.start != part.end]
    return filled(numpy.array(curve.npoint(numpy.linspace(0, 1, 200))) * scale for curve in curves)


def imported(file: Path) -> Any:
    return shapely.union_all(
        [path_figure(svgelements.Path(data)) for data in re.findall('"(.*)"', run("import", file))]
    )


def flattened(entity: Any) -> Iterable[Any]:
    if entity.dxftype() in ("LWPOLYLINE", "POLYLINE"):
        for part in entity.virtual_entities():
            yield from flattened(part)
    elif entity.dxftype() == "LINE":
        yield [entity.dxf.start.xyz, entity.dxf.end.xyz]
    else:
        yield [point.xyz for point in entity.flattening(FLATNESS)]


def dxf_layers(file: Path) -> dict[str, Any]:
    document, auditor = recover.readfile(file)
    for audit in (auditor, readfile(file).audit()):
        assert not audit.errors and not audit.fixes, [entry.message for entry in audit.errors + audit.fixes]
    assert document.units == units.MM
    layers = document.modelspace().groupby("layer")
    assert all(name in document.layers for name in layers)
    return {name: filled(line for entity in layers[name] for line in flattened(entity)) for name in layers}


def svg_parts(file: Path) -> list[Any]:
    """The parts in user units, which must be millimetres."""
    page = svgelements.SVG.parse(file, reify=False)
    assert math.isclose(page.width * 25.4 / 96, page.viewbox.width, rel_tol=1e-5)
    return [
        path_figure(path, (1, -1))
        for path in page.elements()
        if isinstance(path, svgelements.Path) and path.values["stroke"] == "red"
    ]


def assert_same(ours: Any, theirs: Any, what: object) -> None:
    assert not theirs.is_empty, what
    for one, other in ((ours, theirs), (theirs, ours)):
        assert other.buffer(TOLERANCE, quad_segs=2).contains(one), f"{what}: areas {ours.area} and {theirs.area}"


def check_shapes(folder: Path) -> None:
    ring = shapely.Point(0, 0).buffer(20, quad_segs=200) - shapely.box(-3, -4, 3, 4)
    shapes = {
        ROOT / "examples/drawings/parts.svg": None,
        ROOT / "examples/drawings/parts.dxf": None,
        "disc(20) && !rect(6, 8)": ring,
    }
    dxf, svg = folder / "shape.dxf", folder / "shape.svg"
    for shape, figure in shapes.items():
        run("draw", shape, "--dxf", dxf, "--cut-svg", svg)
        for found in (*dxf_layers(dxf).values(), *svg_parts(svg), imported(dxf), imported(svg)):
            assert_same(found, imported(shape) if isinstance(shape, Path) else figure, shape)
    print(f"{len(shapes)} shapes are the same in DXF, in SVG and read back")


def random_document(chance: random.Random, version: str) -> Any:
    """Curves of each kind in a block, which is turned, stretched and mirrored."""
    document = new(version, units=0)
    block = document.blocks.new("part", base_point=(chance.uniform(-5, 5), 2))

    def tilt() -> dict[str, Any]:
        return {"extrusion": (0, 0, chance.choice((1, -1)))}

    corners = [(x, y + 30, chance.uniform(-0.3, 1.5)) for x, y in ((-4, -4), (4, -4), (4, 4), (-4, 4))]
    block.add_polyline2d(corners, format="xyb", close=True, dxfattribs=tilt())
    arc = block.add_arc((1, 0), 6, chance.uniform(0, 170), chance.uniform(190, 350), dxfattribs=tilt())
    block.add_line(arc.start_point, arc.end_point)
    if version != "R12":
        oval = block.add_ellipse((0, -20), (5, chance.uniform(-5, 5)), 0.4, 4, chance.uniform(0, 3), dxfattribs=tilt())
        block.add_line(oval.start_point, oval.end_point)
        controls = [(3 * i - 9, chance.uniform(52, 60) if 0 < i < 6 else 50) for i in range(7)]
        weights = [chance.uniform(0.5, 2) for _ in controls]
        block.add_rational_spline(controls, weights, degree=chance.randint(2, 5))
        block.add_line(controls[0], controls[-1])
        # Not in the block, as ezdxf would stretch the fit points and fit again, where CAD stretches the curve.
        document.modelspace().add_spline([(192, 0), (197, chance.uniform(2, 8)), (202, 9), (208, 0)])
        document.modelspace().add_line((192, 0), (208, 0))
    stretch = {"xscale": chance.choice((-1.5, 1, 0.7)), "rotation": chance.uniform(0, 360), **tilt()}
    document.modelspace().add_blockref("part", (7, 3), dxfattribs=stretch)
    return document


def check_reading(folder: Path) -> None:
    chance, file = random.Random(14), folder / "theirs.dxf"
    cases = list(itertools.product(("R12", "R2000", "R2018"), ("asc", "bin"), range(3)))
    for case in cases:
        document = random_document(chance, case[0])
        document.saveas(file, fmt=case[1])
        theirs = filled(line for entity in recursive_decompose(document.modelspace()) for line in flattened(entity))
        assert_same(imported(file), theirs, case)
    print(f"{len(cases)} files that ezdxf wrote are read as it reads them")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for check in (check_shapes, check_reading):
            check(Path(folder))


if __name__ == "__main__":
    main()
