#!/usr/bin/env python3
"""Check what `pack` writes for other programs, with ezdxf and Shapely.

layouts.py target/release/nonoverlap
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import ezdxf.path
import shapely  # type: ignore[import-untyped]
from ezdxf.filemanagement import readfile
from shapely import Polygon, affinity

ROOT = Path(__file__).resolve().parent.parent
INSTANCES = ROOT.parent / "shared" / "nesting"

# How far the polygons that stand for arcs may be from them.
FLATTENING = 1e-3


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}")


def least_distance(parts: list[Polygon]) -> float:
    return min(float(part.distance(other)) for index, part in enumerate(parts) for other in parts[:index])


def parts(loops: list[Polygon]) -> list[Polygon]:
    """Each loop that lies in no other, less those that lie in it."""
    outer = [loop for loop in loops if not any(other is not loop and other.contains(loop) for other in loops)]
    return [Polygon(loop.exterior, [hole.exterior for hole in loops if loop.contains_properly(hole)]) for loop in outer]


def sheets(binary: str, folder: Path) -> None:
    file, gap, margin = folder / "sheets.dxf", 3, 8
    job = ["--container", "rect(400, 300)", "--sheets", "--item", f"{ROOT / 'examples' / 'parts'}:3", "--rotate"]
    job += ["--mirror", "--gap", str(gap), "--margin", str(margin), "--iterations", "300", "--dxf", str(file)]
    subprocess.run([binary, "pack", *job], check=True, stdout=subprocess.DEVNULL)
    drawing = readfile(file)
    audit = drawing.audit()
    require(not audit.errors and not audit.fixes, "ezdxf finds no fault in the DXF file")
    layers: dict[str, list[Polygon]] = {}
    for entity in drawing.modelspace():
        points = ezdxf.path.make_path(entity, segments=16).flattening(FLATTENING)
        layers.setdefault(entity.dxf.layer, []).append(Polygon([(point.x, point.y) for point in points]))
    rooms = shapely.MultiPolygon(layers.pop("SHEET"))
    named = {name: parts(loops) for name, loops in layers.items()}
    drawn = {path.stem: 3 for path in (ROOT / "examples" / "parts").iterdir()}
    require({name: len(found) for name, found in named.items()} == drawn, "each layer has its three parts")
    placed, slack = [part for found in named.values() for part in found], 30 * FLATTENING
    require(least_distance(placed) > gap - slack, "the parts keep the gap")
    require(all(map(rooms.buffer(slack - margin).contains, placed)), "the parts keep the margin")
    print(f"{len(placed)} parts are apart on {len(rooms.geoms)} sheets")


def strip(binary: str, folder: Path, file: Path) -> None:
    out = folder / "solution.json"
    job = ["--instance", str(file), "--solution", str(out), "--iterations", "300"]
    subprocess.run([binary, "pack", *job], check=True, stdout=subprocess.DEVNULL)
    written = json.loads(out.read_text())
    items, solution = {item["id"]: item for item in written["items"]}, written["solution"]
    placed, polygons = solution["layout"]["placed_items"], []
    demands = {key: item["demand"] for key, item in items.items()}
    require(Counter(entry["item_id"] for entry in placed) == demands, f"{file.name} has all its items")
    for entry in placed:
        item, move = items[entry["item_id"]], entry["transformation"]
        require(move["rotation"] in item.get("allowed_orientations", [move["rotation"]]), "the angle is allowed")
        turned = affinity.rotate(Polygon(item["shape"]["data"]), move["rotation"], origin=(0, 0))
        polygons.append(affinity.translate(turned, *move["translation"]))
    room = shapely.box(0, 0, solution["strip_width"], written["strip_height"])
    require(all(map(room.contains_properly, polygons)), f"the items of {file.name} are inside")
    require(least_distance(polygons) > 0, f"the items of {file.name} are apart")
    print(f"{file.name}: {len(polygons)} items are apart, at a density of {solution['density']:.1%}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        sheets(sys.argv[1], Path(folder))
        if not INSTANCES.is_dir():
            print(f"NOT RUN: the strip instances, as there is no {INSTANCES}")
        for file in sorted(INSTANCES.glob("*.json")):
            strip(sys.argv[1], Path(folder), file)


if __name__ == "__main__":
    main()
