"""Prints the figures of `cargo bench --bench planes`, times pyclipper, and draws docs/planes.svg.

Run it in the repository's folder, on Linux. It needs contourpy, matplotlib, pyclipper and shapely.
"""

import json
import os
import re
import subprocess
import time
import timeit

import contourpy
import matplotlib
import numpy as np
import pyclipper
import shapely
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

TOLERANCE = 1e-3

CURVES = {
    "boxes": ("#d55e00", "s", [0.08, 0.04, 0.02, 0.01, 0.005]),
    "planes": ("#0072b2", "o", [0.04, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002]),
}


def built() -> str:
    command = ["cargo", "bench", "--bench", "planes", "--no-run", "--message-format=json"]
    messages = map(json.loads, subprocess.check_output(command).splitlines())
    return str([message["executable"] for message in messages if message.get("executable")][-1])


def clipper_seconds() -> float:
    """`MinkowskiDiff` of two peanuts, each a polygon within half of the tolerance."""
    x, y = np.meshgrid(*2 * [np.linspace(-1, 1, 1500)])
    edge = contourpy.contour_generator(x, y, (x**2 + y**2) ** 2 - 2 * x * y).lines(0.02)[0]
    corners = shapely.Polygon(edge).simplify(TOLERANCE / 2).exterior.coords[:-1]
    path = pyclipper.scale_to_clipper(corners)
    timer = timeit.Timer(lambda: pyclipper.MinkowskiDiff(path, path), timer=time.process_time)
    return min(timer.repeat(number=1, repeat=3))


def paved(program: str, eps: float, kind: str) -> list[float]:
    """The boxes, and the process's CPU milliseconds and peak megabytes."""
    with subprocess.Popen([program, str(eps), kind], stdout=subprocess.PIPE) as child:
        assert child.stdout
        boxes, kilobytes = map(float, child.stdout.read().split())
        usage = os.wait4(child.pid, 0)[2]
        return [boxes, (usage.ru_utime + usage.ru_stime) * 1e3, kilobytes / 1e3]


def draw(program: str) -> None:
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    plots = figure.subplots(1, 3)
    for kind, (colour, marker, shares) in CURVES.items():
        runs = [paved(program, eps, kind) for eps in shares]
        for axes, values in zip(plots, zip(*runs, strict=True), strict=True):
            axes.loglog(shares, values, label=kind, color=colour, marker=marker, markersize=4)
    for axes, label in zip(plots, ["Boxes", "CPU time (ms)", "Peak memory (MB)"], strict=True):
        axes.set(xlabel="eps", ylabel=label)
        axes.invert_xaxis()
        axes.xaxis.set_major_formatter(FuncFormatter(lambda eps, _: f"{eps * 100:g}%"))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
        axes.grid(color="#dddddd")
    figure.legend(*plots[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "eps"}):
        figure.savefig("docs/planes.svg", metadata={"Date": None, "Creator": None})


def main() -> None:
    program = built()
    figures = subprocess.check_output([program], text=True)
    ours, theirs = float(re.findall(r"([\d.]+) ms", figures)[-1]), clipper_seconds() * 1e3
    print(f"{figures}pyclipper: {theirs:.0f} ms, which is {theirs / ours:.1f} times as long")
    draw(program)


if __name__ == "__main__":
    main()
