#!/usr/bin/env python3
"""Measures the figures of docs/packing.md, and writes them and its pictures. It takes 6 minutes,
and twice the timeout more for each instance.

    pip install numpy shapely spyrrow
    python3 benches/packing.py

Each layout is also checked with polygons made from closed forms, which share no code with the
product. The exit status is 1 if that check fails or a target is missed.
"""

import argparse
import json
import math
import os
import platform
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import shapely  # type: ignore[import-untyped]
import spyrrow
from shapely import Polygon, affinity

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "packing.md"
SEEDS = range(3)
TURN = np.linspace(0, 2 * math.pi, 4096, endpoint=False)


def polar(radius: float | np.ndarray, angles: np.ndarray = TURN) -> np.ndarray:
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


@dataclass(frozen=True)
class Shape:
    text: str
    polygon: Polygon


def ellipse(a: float, b: float) -> Shape:
    return Shape(f"(x/{a})^2 + (y/{b})^2 <= 1", Polygon(polar(1) * [a, b]))


def disc(radius: float) -> Shape:
    return Shape(f"x^2 + y^2 <= {radius}^2", Polygon(polar(radius)))


ARC = np.linspace(math.atan(0.5), 2 * math.pi - math.atan(0.5), 4096)
RING = Shape("1 <= x^2 + y^2 <= 4", Polygon(polar(2), [polar(1)]))
HORSESHOE = Shape(
    "0.36 <= x^2 + y^2 <= 1 && (x <= 0 || abs(y) >= 0.5*x)",
    Polygon(np.vstack([polar(1, ARC), polar(0.6, ARC[::-1])])),
)
PEANUT = Shape(
    "(x^2 + y^2)^2 - 2*x*y - 0.02 <= 0",
    Polygon(polar(np.sqrt((np.sin(2 * TURN) + np.sqrt(np.sin(2 * TURN) ** 2 + 0.08)) / 2))),
)

Items = list[tuple[Shape, int]]


@dataclass(frozen=True)
class Container:
    """A square of side s, a circle of radius s, or a strip of length s and this width."""

    kind: str
    width: float = 0

    def text(self) -> str:
        return {
            "square": "abs(x) <= s/2 && abs(y) <= s/2",
            "circle": "x^2 + y^2 <= s^2",
            "strip": f"0 <= x <= s && 0 <= y <= {self.width}",
        }[self.kind]

    def polygon(self, s: float) -> Polygon:
        return {
            "square": shapely.box(-s / 2, -s / 2, s / 2, s / 2),
            "circle": Polygon(polar(s)),
            "strip": shapely.box(0, 0, s, self.width),
        }[self.kind]


def placed(polygon: Polygon, pose: list[float]) -> Polygon:
    turned = affinity.rotate(polygon, pose[2], origin=(0, 0), use_radians=True)
    return affinity.translate(turned, pose[0], pose[1])


def is_clear(container: Polygon, polygons: list[Polygon]) -> bool:
    first, second = shapely.STRtree(polygons).query(polygons, predicate="intersects")
    return bool((first == second).all() and shapely.contains_properly(container, polygons).all())


@dataclass
class Layout:
    parameter: float
    poses: list[list[float]]
    polygons: list[Polygon]

    def holding(self, hosts: range, radius: float) -> int:
        """How many of these items have part of another within `radius` of their origin."""
        hollows = {host: placed(disc(radius).polygon, self.poses[host]) for host in hosts}
        return sum(
            any(hollow.intersects(other) for index, other in enumerate(self.polygons) if index != host)
            for host, hollow in hollows.items()
        )


@dataclass
class Bench:
    command: Path
    seconds: int
    folder: Path
    rows: list[str] = field(default_factory=list)
    misses: list[str] = field(default_factory=list)

    def row(self, case: str, result: str, against: str, met: bool) -> None:
        self.rows.append(f"| {case} | {result} | {against} |")
        print(self.rows[-1], flush=True)
        if not met:
            self.misses.append(case)

    def pack(
        self, container: Container, items: Items, rotate: bool, seconds: float, picture: str = "", seed: int = 0
    ) -> Layout:
        file = self.folder / "packing.json"
        flags = ["--container", container.text(), "--minimize", "s", "--timeout", str(seconds), "--seed", str(seed)]
        flags += [f"--item={shape.text}:{count}" for shape, count in items] + ["--rotate"] * rotate
        flags += ["--json", str(file), "--svg", str(self.folder / (picture or "unused.svg"))]
        subprocess.run([self.command, "pack", *flags], check=True, stdout=subprocess.DEVNULL)
        packing = json.loads(file.read_text())
        poses = [item["pose"] for item in packing["items"]]
        shapes = [shape for shape, count in items for _ in range(count)]
        polygons = [placed(shape.polygon, pose) for shape, pose in zip(shapes, poses, strict=True)]
        if not is_clear(container.polygon(packing["parameter"]), polygons):
            sys.exit(f"the polygons overlap in this packing:\n{file.read_text()}")
        return Layout(packing["parameter"], poses, polygons)

    def discs(self) -> None:
        for kind, count, best in [
            ("square", 5, 4.828427),
            ("square", 7, 5.732051),
            ("square", 10, 6.747441),
            ("circle", 7, 3.0),
            ("circle", 10, 3.813026),
        ]:
            size = self.pack(Container(kind), [(disc(1), count)], False, self.seconds / 10).parameter
            result = f"{'side' if kind == 'square' else 'radius'} {size:.5f}"
            against = f"{size / best - 1:+.3%} on the best known, {best:.6f}"
            self.row(f"{count} unit discs in a {kind}", result, against, size <= 1.005 * best)

    def records(self) -> None:
        square = Shape("abs(x) <= 0.5 && abs(y) <= 0.5", shapely.box(-0.5, -0.5, 0.5, 0.5))
        for case, items, best in [
            ("Discs of radii 1 to 15 in a circle", [(disc(radius), 1) for radius in range(1, 16)], 38.837996),
            ("19 unit squares in a circle, turning", [(square, 19)], 2.8015),
        ]:
            size = self.pack(Container("circle"), items, True, 3 * self.seconds).parameter
            against = f"{size / best - 1:+.3%} on the best known, {best}"
            self.row(case, f"radius {size:.5f}", against, size <= 1.0005 * best)

    def instance(self, file: Path) -> None:
        out, job = self.folder / "solution.json", json.loads(file.read_text())
        flags = ["--instance", str(file), "--solution", str(out), "--timeout", str(self.seconds)]
        subprocess.run([self.command, "pack", *flags], check=True, stdout=subprocess.DEVNULL)
        solution = json.loads(out.read_text())["solution"]
        parts = [
            spyrrow.Item(
                str(item["id"]),
                list(map(tuple, item["shape"]["data"])),
                item["demand"],
                item.get("allowed_orientations"),
            )
            for item in job["items"]
        ]
        ours = solution["density"]
        theirs = ours * solution["strip_width"] / solved(job["strip_height"], parts, self.seconds, 0)
        self.row(f"The instance {file.stem}", f"density {ours:.1%}", f"sparrow's {theirs:.1%}", ours >= theirs - 0.01)

    def hollows(self) -> None:
        items = [(RING, 9), (disc(0.98), 9)]
        layout = self.pack(Container("square"), items, False, self.seconds / 10, "packing-rings.svg")
        filled = layout.holding(range(9), 0.9)
        case = "9 rings with holes of radius 1, and 9 discs of radius 0.98, in a square"
        result = f"side {layout.parameter:.5f}; {filled} of 9 holes hold a disc"
        against = f"{layout.parameter / 12 - 1:+.3%} on the best for the rings alone, 12"
        self.row(case, result, against, filled == 9)

        layout = self.pack(Container("square"), [(HORSESHOE, 10)], True, self.seconds / 4, "packing-horseshoes.svg")
        hooked, apart = layout.holding(range(10), 0.5), 6.747441
        result = f"side {layout.parameter:.5f}; {hooked} of 10 hold part of another"
        against = f"{layout.parameter / apart - 1:+.1%} on the best for the unit discs around them"
        self.row("10 horseshoes in a square, turning", result, against, hooked >= 2)

    def strips(self) -> None:
        for width, (a, b), picture in [(10.0, (2.0, 1.0), ""), (4.5, (1.1, 0.5), "packing-strip.svg")]:
            items = [(ellipse(a, b), 7), (PEANUT, 7), (HORSESHOE, 6)]
            layouts = [self.pack(Container("strip", width), items, True, self.seconds, picture, seed) for seed in SEEDS]
            ours = statistics.median(layout.parameter for layout in layouts)
            theirs = statistics.median(sparrow(width, items, self.seconds, seed) for seed in SEEDS)
            case = f"7 ellipses ({2 * a:g} × {2 * b:g}), 7 peanuts and 6 horseshoes in a strip {width:g} wide, turning"
            against = f"{ours / theirs - 1:+.1%} on sparrow's {theirs:.4f}"
            self.row(case, f"length {ours:.4f}", against, ours < theirs)

    def proofs(self) -> None:
        files = [self.lattice(2, 1), self.lattice(10, 10), self.lattice(40, 25)]
        times = [[self.verify(file) for file in files] for _ in range(25)]
        base, *totals = (min(column) for column in zip(*times, strict=True))
        hundred, thousand = (total - base for total in totals)
        against = f"{thousand / hundred:.1f} times the {hundred * 1e3:.3g} ms for 100"
        self.row("Verifying 1,000 ellipses", f"{thousand * 1e3:.3g} ms", against, thousand <= 12 * hundred)

    def lattice(self, columns: int, rows: int) -> Path:
        """A file of ellipses that each all but touch six others."""
        shape, across, up = ellipse(2, 1), 4.0004, math.sqrt(3) * 1.0001
        poses = [
            [2.001 + across * (column + row % 2 / 2), 1.001 + up * row, math.pi * (column % 2)]
            for row in range(rows)
            for column in range(columns)
        ]
        length, width = across * (columns + 0.5) + 0.002, up * (rows - 1) + 2.002
        room, polygons = shapely.box(0, 0, length, width), [placed(shape.polygon, pose) for pose in poses]
        nudged = [affinity.translate(polygons[0], 0.001), *polygons[1:]]
        if not is_clear(room, polygons) or is_clear(room, nudged):
            sys.exit("the polygon check must accept the lattice, and refuse it once an item is nudged")
        items = [{"shape": shape.text, "pose": pose} for pose in poses]
        file, container = self.folder / f"{len(poses)}.json", f"0 <= x <= {length} && 0 <= y <= {width}"
        file.write_text(json.dumps({"format": 1, "container": container, "items": items}))
        return file

    def verify(self, file: Path) -> float:
        """The CPU seconds that the command takes on one thread."""
        environment = os.environ | {"RAYON_NUM_THREADS": "1"}
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([self.command, "verify", file], env=environment, check=True, stdout=subprocess.DEVNULL)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def sparrow(width: float, items: Items, seconds: int, seed: int) -> float:
    """The length that sparrow reaches with polygons drawn around the shapes."""
    around = [shape.polygon.buffer(0.002, join_style="mitre").simplify(0.0019) for shape, _ in items]
    parts = [
        spyrrow.Item(str(index), list(polygon.exterior.coords), count, allowed_orientations=None)
        for index, (polygon, (_, count)) in enumerate(zip(around, items, strict=True))
    ]
    return solved(width, parts, seconds, seed)


def solved(width: float, parts: list[spyrrow.Item], seconds: int, seed: int) -> float:
    config = spyrrow.StripPackingConfig(early_termination=False, total_computation_time=seconds, seed=seed)
    return float(spyrrow.StripPackingInstance("strip", width, parts).solve(config).width)


def processor() -> str:
    info = Path("/proc/cpuinfo")
    names = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else []
    load = f"load average {os.getloadavg()[1]:.0f}"
    return f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, {load}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--timeout", type=int, default=20, help="the seconds for each strip")
    parser.add_argument("--instances", type=Path, nargs="*", default=[], help="strip instances, in JSON")
    parser.add_argument("--command", type=Path, help="a built nonoverlap [default: build one]")
    parser.add_argument("--check", action="store_true", help="leave the page as it is")
    flags = parser.parse_args()
    if flags.command is None:
        subprocess.run(["cargo", "build", "--release", "-p", "nonoverlap-cli"], cwd=ROOT, check=True)
    command = flags.command or ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "nonoverlap"

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(command, flags.timeout, Path(folder))
        bench.discs()
        bench.records()
        bench.hollows()
        bench.strips()
        for file in flags.instances:
            bench.instance(file)
        bench.proofs()
        if not flags.check:
            for picture in bench.folder.glob("packing-*.svg"):
                (PAGE.parent / picture.name).write_bytes(picture.read_bytes())
            method = (
                f"Each strip had {flags.timeout} s, the unequal discs and the squares three times that, and the rest at\n"
                f"most a quarter. Curved strips are medians of three seeds. The machine: {processor()}."
            )
            table = [method, "", "| Case | Result | Against |", "|---|---|---|", *bench.rows]
            before, _, after = re.split("<!-- /?figures -->", PAGE.read_text(encoding="utf-8"))
            figures = "\n".join(["<!-- figures -->", *table, "<!-- /figures -->"])
            PAGE.write_text(before + figures + after, encoding="utf-8")
    if bench.misses:
        sys.exit("missed: " + "; ".join(bench.misses))


if __name__ == "__main__":
    main()
