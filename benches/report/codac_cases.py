"""Times Codac on the paper's six cases without rotation, and prints one JSON line for each.

Importing Codac changes the rounding mode, so this runs in a process of its own.
"""

import json
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import codac
from codac import sqr


@dataclass
class Shape:
    level: Callable[[Any, Any], Any]
    half_widths: tuple[float, float]


@dataclass
class Case:
    """The settings at which Codac was quickest, and leaves just under 3.25% undecided."""

    # The common point is sought in the first, and tried in the second once the position is added
    # to it with this sign.
    shapes: tuple[Shape, Shape]
    sign: int
    domain: tuple[float, float]
    box_width: float
    # The projection's precision, in box widths.
    precision: float
    centred_form: bool


ELLIPSE = Shape(lambda x, y: sqr(x / 2) + sqr(y) - 1, (2, 1))
TILTED = Shape(lambda x, y: 1.5 * sqr(x) + 1.5 * sqr(y) - x * y - 0.2, (0.39, 0.39))
PEANUT = Shape(lambda x, y: sqr(sqr(x) + sqr(y)) - 2 * (x * y) - 0.02, (0.82, 0.82))

CASES = [
    Case((ELLIPSE, ELLIPSE), -1, (4.2, 2.1), 0.073, 2.0, False),
    Case((TILTED, ELLIPSE), 1, (2.5, 1.5), 0.0361, 2.0, False),
    Case((PEANUT, ELLIPSE), 1, (3, 1.9), 0.0317, 2.0, False),
    Case((TILTED, TILTED), -1, (0.82, 0.82), 0.0186, 1.0, True),
    Case((PEANUT, TILTED), 1, (1.27, 1.27), 0.0166, 1.5, True),
    Case((PEANUT, PEANUT), -1, (1.72, 1.72), 0.0188, 1.5, True),
]


def box(half_widths: tuple[float, float]) -> Any:
    return codac.IntervalVector([[-half, half] for half in half_widths])


def measure(case: Case) -> dict[str, float]:
    unknowns = codac.VectorVar(4)
    position, point = (unknowns[0], unknowns[1]), (unknowns[2], unknowns[3])
    shifted = [at + p if case.sign > 0 else p - at for at, p in zip(position, point, strict=True)]

    def separator(level: Any, centred_form: bool) -> Any:
        function = codac.AnalyticFunction([unknowns], level)
        return codac.SepInverse(function, codac.Interval(-codac.oo, 0), centred_form)

    first, second = case.shapes
    separators = [separator(first.level(*point), False), separator(second.level(*shifted), case.centred_form)]
    common = separators[0] & separators[1]
    overlap = codac.SepProj(common, [0, 1], box(first.half_widths), case.precision * case.box_width)
    domain = box(case.domain)
    start = time.perf_counter()
    paving = codac.pave(domain, overlap, case.box_width)
    seconds = time.perf_counter() - start
    undecided = sum(each.volume() for each in paving.boxes(codac.PavingInOut.bound))
    return {"seconds": seconds, "undecided": undecided / domain.volume()}


if __name__ == "__main__":
    for each_case in CASES:
        print(json.dumps(measure(each_case)), flush=True)
