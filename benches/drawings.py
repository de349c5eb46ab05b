#!/usr/bin/env python3
"""Time `import` on 10,000 and on 100,000 loose segments, and read its peak memory with GNU time.

    benches/drawings.py target/release/nonoverlap

The segments are shuffled, half are reversed, and each end misses its neighbour by a little. What the
command takes for one triangle is subtracted, so a ratio of 10 is linear.
"""

import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

Point = tuple[float, float]
Layout = Callable[[int], tuple[list[list[Point]], int]]

COUNTS = (10_000, 100_000)
REPEATS = 3
JITTER = 1e-5


def polar(count: int, radius: Callable[[int], float]) -> list[Point]:
    return [
        (radius(i) * math.cos(math.tau * i / count), radius(i) * math.sin(math.tau * i / count)) for i in range(count)
    ]


def square(x: float, y: float, half: float) -> list[Point]:
    return [(x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)]


def grid(count: int) -> list[list[Point]]:
    columns = math.isqrt(count)
    return [square(3 * (i % columns), 3 * (i // columns), 1) for i in range(count)]


# The loops that have so many segments, and how many parts they make.
LAYOUTS: dict[str, Layout] = {
    "One disc": lambda count: ([polar(count, lambda _: 500)], 1),
    "A gear with deep teeth": lambda count: ([polar(count, lambda i: 500 + 50 * (i // 2 % 2))], 1),
    "Squares side by side": lambda count: (grid(count // 4), count // 4),
    "A plate with holes": lambda count: ([square(0, 0, 1000), *grid(count // 4 - 1)], 1),
    "Squares within squares": lambda count: ([square(0, 0, 1 + i) for i in range(count // 4)], count // 8),
}


def drawing(loops: list[list[Point]], kind: str) -> str:
    chance = random.Random(1)
    sides = [[a, b] for corners in loops for a, b in zip(corners, corners[1:] + corners[:1], strict=True)]
    chance.shuffle(sides)
    line, whole = {
        "svg": ('<line x1="{:.7f}" y1="{:.7f}" x2="{:.7f}" y2="{:.7f}"/>\n', "<svg>\n{}</svg>\n"),
        "dxf": (
            "0\nLINE\n10\n{:.7f}\n20\n{:.7f}\n11\n{:.7f}\n21\n{:.7f}\n",
            "0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
        ),
    }[kind]
    ends = ([at + JITTER * chance.random() for end in chance.sample(side, 2) for at in end] for side in sides)
    return whole.format("".join(line.format(*numbers) for numbers in ends))


def measure(binary: str, file: Path, parts: int) -> tuple[float, float]:
    """The least processor time in seconds, and the peak memory in MB."""
    runs = []
    for _ in range(REPEATS):
        with tempfile.TemporaryFile("w+") as out:
            child = subprocess.Popen([binary, "import", file], stdout=out, stderr=out)
            _, status, usage = os.wait4(child.pid, 0)
            out.seek(0)
            text = out.read()
        if status or text.count(": path(") != parts or "warning" in text:
            sys.exit(f"{file.name} was misread: {text[:300]}")
        runs.append(usage.ru_utime + usage.ru_stime)
    # A child starts with its parent's peak, so a small parent is put between.
    peak = subprocess.run(["time", "-f", "%M", binary, "import", file], capture_output=True, text=True, check=True)
    return min(runs), int(peak.stderr.split()[-1]) * 1024 / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:

        def run(layout: tuple[list[list[Point]], int], kind: str) -> tuple[float, float]:
            file = Path(folder, f"segments.{kind}")
            file.write_text(drawing(layout[0], kind))
            return measure(sys.argv[1], file, layout[1])

        base = run(([polar(3, lambda _: 1)], 1), "svg")
        print(
            "| 100,000 segments | Format | Time | Against 10,000 | Memory | Against 10,000 |\n|---|---|--:|--:|--:|--:|"
        )
        for name, layout in LAYOUTS.items():
            for kind in ("svg", "dxf"):
                few, many = (run(layout(count), kind) for count in COUNTS)
                time, memory = ((many[i] - base[i]) / (few[i] - base[i]) for i in (0, 1))
                print(f"| {name} | {kind.upper()} | {many[0]:.2f} s | {time:.1f}× | {many[1]:.0f} MB | {memory:.1f}× |")


if __name__ == "__main__":
    main()
