"""Time and memory against eps, on logarithmic axes."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter
from measure import Figures

# Okabe and Ito's palette, which is safe for colour-blind readers.
STYLES = [("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "^"), ("#cc79a7", "D")]


def draw(figures: Figures, path: Path) -> None:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    time, memory = figure.subplots(1, 2)
    for (name, runs), (colour, marker) in zip(figures.curves.items(), STYLES, strict=True):
        style = {"label": name, "color": colour, "marker": marker, "markersize": 4}
        time.loglog(list(runs), [run.seconds * 1e3 for run in runs.values()], **style)
        # A run that fits in memory which the process already had shows no growth.
        grown = {eps: run.growth / 1e6 for eps, run in runs.items() if run.growth}
        memory.loglog(list(grown), list(grown.values()), **style)
    for axes, label in ((time, "Time (ms)"), (memory, "Peak memory (MB)")):
        axes.set(xlabel="eps", ylabel=label)
        axes.invert_xaxis()
        axes.xaxis.set_major_formatter(FuncFormatter(lambda eps, _: f"{eps * 100:g}%"))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
        axes.grid(color="#dddddd")
    figure.legend(*time.get_legend_handles_labels(), loc="outside upper center", ncols=len(STYLES))
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "eps"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
