"""The figures as Markdown, one block for each marker of the page."""

from collections.abc import Iterable, Sequence
from itertools import product
from statistics import geometric_mean

from measure import SHAPE_COUNTS, Figures

CALLS = 1024  # as in benches/common/regions.rs
FIXED = range(1, 7)
PAPER_SHAPES = ["ellipse", "tilted", "peanut"]
SHAPES = [*PAPER_SHAPES, "keyhole", "leaf"]
FORMS = ["plain", "turned"]
SCALAR = ["forward", "gradient", "backward", "inflation"]


def number(value: float) -> str:
    """Three significant digits, with no exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def times(ratio: float) -> str:
    return f"{number(ratio)}×"


def duration(seconds: float) -> str:
    return f"{number(seconds)} s" if seconds >= 1 else f"{number(seconds * 1e3)} ms"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---"] + ["--:"] * (len(header) - 1)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def paving(figures: Figures, case: int, way: str, form: str = "generated") -> float:
    return figures.criterion[f"pavings/{case}/{way}/{form}"]


def kernel(figures: Figures, shape: str, who: str, form: str, name: str) -> float:
    """Nanoseconds a box."""
    return figures.criterion[f"kernels/{shape}/{who}/{form}/{name}"] / CALLS * 1e9


def generated_gain(figures: Figures) -> float:
    return geometric_mean(
        kernel(figures, shape, "interpreted", *what) / kernel(figures, shape, "generated", *what)
        for shape in SHAPES
        for what in product(FORMS, SCALAR)
    )


def batched_gain(figures: Figures, peer: str) -> float:
    return geometric_mean(
        kernel(figures, shape, peer, form, "forward") / kernel(figures, shape, "generated", form, "forward-batched")
        for shape, form in product(PAPER_SHAPES, FORMS)
    )


def shape_ratios(figures: Figures) -> list[tuple[str, float, int, float]]:
    """Each further case's name and time, the case that it is held to, and the ratio to that."""
    held = [(case, run, 8 if "angle" in case else 6) for case, run in figures.shapes]
    return [(case["name"], run.seconds, to, run.seconds / figures.yardsticks[to].seconds) for case, run, to in held]


def targets(figures: Figures) -> str:
    def row(what: str, value: float, sign: str, target: float, unit: str = "×") -> list[str]:
        met = value >= target if sign == "≥" else value <= target
        aim = f"{sign} {number(target)}{unit}"
        return [what, f"{number(value)}{unit}", aim, "met" if met else "**missed**"]

    codac, turn, builds = figures.codac, figures.full_turn, figures.builds
    fast = [codac[case] / paving(figures, case, "all") for case in FIXED]
    sweep = geometric_mean(codac[case] / paving(figures, case, "sweep") for case in FIXED)
    eight = paving(figures, 8, "all")
    coarse, fine = (figures.curves["case 6"][eps] for eps in (0.01, 0.001))
    slowest = max(ratio for *_, ratio in shape_ratios(figures))
    rows = [
        row("Cases 1 to 6 against Codac, geometric mean", geometric_mean(fast), "≥", 10_000),
        row("The worst of those six", min(fast), "≥", 2_000),
        row("Case 8 against Codac's case 6", codac[6] / eight, "≥", 600),
        row("Two peanuts over a full turn, against the same", codac[6] / turn.seconds, "≥", 25),
        row("Its peak memory", turn.peak / 1e6, "≤", 500, " MB"),
        row("Case 6 at eps 0.1% against 1%: time", fine.seconds / coarse.seconds, "≤", 11),
        row("The same: memory", fine.growth / coarse.growth, "≤", 11),
        row("Case 8, all threads against one", paving(figures, 8, "one") / eight, "≥", 1.7),
        row("Generated against interpreted scalar kernels", generated_gain(figures), "≥", 4),
        row("Batched forward evaluation against inari", batched_gain(figures, "inari"), "≥", 10),
        row("The same against Fidget's JIT", batched_gain(figures, "fidget"), "≥", 1),
        row("`Method::Sweep` against Codac, cases 1 to 6", sweep, "≥", 30),
        row("The slowest further shape against case 6 or 8", slowest, "≤", 20),
        row(
            "Compiling 20 paved shapes against the dependencies",
            builds["20"].wall / builds["cold"].wall,
            "≤",
            0.5,
        ),
    ]
    return table(["What", "Measured", "Target", ""], rows)


def cases(figures: Figures) -> str:
    def row(case: int) -> list[str]:
        ways = product(["generated", "interpreted"], ["all", "one"])
        fast = [duration(paving(figures, case, way, form)) for form, way in ways]
        if case not in FIXED:
            return [str(case), *fast, duration(figures.turning_sweeps[case].seconds), "", ""]
        sweeps = [paving(figures, case, "sweep", form) for form in ("generated", "interpreted")]
        return [str(case), *fast, *map(duration, [*sweeps, figures.codac[case]])]

    fast = ["Fast", "Fast, 1 thread", "Fast, interpreted", "Fast, interpreted, 1 thread"]
    return table(["Case", *fast, "Sweep", "Sweep, interpreted", "Codac"], map(row, range(1, 9)))


def shapes(figures: Figures) -> str:
    rows = [[f"case {to}", duration(run.seconds), "", ""] for to, run in figures.yardsticks.items()]
    for name, seconds, to, ratio in shape_ratios(figures):
        rows.append([name, duration(seconds), f"case {to}", times(ratio)])
    return table(["Case", "Time", "Held to", "Ratio"], rows)


def kernels(figures: Figures) -> str:
    def cell(shape: str, form: str, name: str) -> str:
        both = (kernel(figures, shape, who, form, name) for who in ("generated", "interpreted"))
        return " / ".join(map(number, both))

    names = [*SCALAR, "forward-batched", "gradient-batched"]
    rows = [
        [f"{name.replace('-', ', ')}, {form}", *(cell(shape, form, name) for shape in SHAPES)]
        for form, name in product(FORMS, names)
    ]
    return table(["ns a box", *SHAPES], rows)


def peers(figures: Figures) -> str:
    columns = {
        "Batched": ("generated", "forward-batched"),
        "Scalar": ("generated", "forward"),
        "inari": ("inari", "forward"),
        "Fidget's JIT": ("fidget", "forward"),
        "`f64` point": ("f64", "forward"),
    }
    rows = [
        [f"{shape}, {form}"] + [number(kernel(figures, shape, who, form, name)) for who, name in columns.values()]
        for form, shape in product(FORMS, PAPER_SHAPES)
    ]
    return table(["ns a box", *columns], rows)


def builds(figures: Figures) -> str:
    names = {"cold": "The dependencies, cold", "declared": "20 shapes, declared only"}
    names |= {str(count): f"{count} shapes, each paved" for count in SHAPE_COUNTS}
    cold = figures.builds["cold"].wall
    rows = [
        [names[key], duration(build.wall), duration(build.cpu), times(build.wall / cold)]
        for key, build in figures.builds.items()
    ]
    return table(["Release build", "Wall time", "CPU time", "Against the dependencies"], rows)


def debug(figures: Figures) -> str:
    rows = [
        [str(case), duration(run.seconds), times(run.seconds / paving(figures, case, "all"))]
        for case, run in figures.debug.items()
    ]
    return table(["Case", "Debug build", "Against release"], rows)


def blocks(figures: Figures) -> dict[str, str]:
    makers = [targets, cases, shapes, kernels, peers, builds, debug]
    return {"machine": figures.machine} | {make.__name__: make(figures) for make in makers}
