#!/usr/bin/env python3
"""Time `check_many` beside the same loop in Rust, and beside vectorised Shapely on 128-gons.

Two peanuts, 100,000 seeded poses in [-2.1, 2.1]^2 at any angle, one thread, the best of five turns each.
It needs cargo, Shapely, and this package installed with pip, which builds it for release.
"""

import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

import nonoverlap

PEANUT = "(x^2 + y^2)^2 - 2*x*y <= 0.02"
POSES = np.random.default_rng(1).uniform([-2.1, -2.1, 0], [2.1, 2.1, 2 * np.pi], (100_000, 3))
TURNS = 5

# Shapely is quickest with batches that fit in the cache.
BATCH = 250


def corners() -> NDArray[np.complex128]:
    """A closed ring of 128 points on the peanut's edge."""
    angle = np.arange(129) % 128 * (2 * np.pi / 128)
    radius = np.sqrt((np.sin(2 * angle) + np.sqrt(np.sin(2 * angle) ** 2 + 0.08)) / 2)
    return np.asarray(radius * np.exp(1j * angle))


def with_shapely() -> NDArray[np.bool_]:
    ring = corners()
    reference = shapely.Polygon(ring.view(float).reshape(-1, 2))
    shapely.prepare(reference)
    found = []
    for x, y, angle in POSES.reshape(-1, BATCH, 3).transpose(0, 2, 1):
        moved = np.outer(np.exp(1j * angle), ring) + (x + 1j * y)[:, None]
        found.append(shapely.intersects(reference, shapely.polygons(moved.view(float).reshape(BATCH, -1, 2))))
    return np.concatenate(found)


def in_rust() -> tuple[float, int]:
    command = ["cargo", "run", "--quiet", "--release", "--package", "rust-loop", PEANUT]
    done = subprocess.run(command, cwd=Path(__file__).parent, input=POSES.tobytes(), stdout=subprocess.PIPE, check=True)
    seconds, overlaps = done.stdout.split()
    return float(seconds), int(overlaps)


def timed(work: Callable[[], NDArray[Any]]) -> tuple[float, int]:
    start = time.perf_counter()
    found = work()
    return time.perf_counter() - start, int((found == 1).sum())


def main() -> None:
    pair = nonoverlap.Pair(PEANUT, PEANUT)
    turns = [(timed(lambda: pair.check_many(POSES)), in_rust(), timed(with_shapely)) for _ in range(TURNS)]
    ours, rust, peer = (min(column) for column in zip(*turns, strict=True))
    assert ours[1] == rust[1], "Python and Rust must give the same answers"
    print("| Way | Microseconds a pose | Against `check_many` | Poses that overlap |\n|---|--:|--:|--:|")
    names = "`check_many`", "The same loop in Rust", f"Shapely {shapely.__version__}, 128-gons"
    for name, (seconds, overlaps) in zip(names, (ours, rust, peer), strict=True):
        print(f"| {name} | {seconds / len(POSES) * 1e6:.2f} | {seconds / ours[0]:.2f} | {overlaps:,} |")


if __name__ == "__main__":
    main()
