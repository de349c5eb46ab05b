"""The figures as Markdown, one block for each marker of the page."""

from collections.abc import Iterable, Sequence
from itertools import product
from statistics import geometric_mean

from measure import EDGE_COUNTS, SHAPE_COUNTS, Figures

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
    if seconds < 1e-4:
        return f"{number(seconds * 1e6)} µs"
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


def forward_gain(figures: Figures, name: str, peer: str) -> float:
    return geometric_mean(
        kernel(figures, shape, peer, form, "forward") / kernel(figures, shape, "generated", form, name)
        for shape, form in product(PAPER_SHAPES, FORMS)
    )


def summary(figures: Figures) -> str:
    codac = figures.codac
    fast = [codac[case] / paving(figures, case, "all") for case in FIXED]
    sweep = [codac[case] / paving(figures, case, "sweep") for case in FIXED]
    eight = paving(figures, 8, "all")
    rows = [
        ("Paving cases 1 to 6", "Codac", geometric_mean(fast)),
        ("The worst of those six", "Codac", min(fast)),
        ("Cases 1 to 6 with `Method::Sweep`", "Codac", geometric_mean(sweep)),
        ("Case 8 on all threads", "One thread", paving(figures, 8, "one") / eight),
        ("Generated scalar kernels", "Interpreted ones", generated_gain(figures)),
        ("Scalar forward evaluation", "inari", forward_gain(figures, "forward", "inari")),
        ("Batched forward evaluation", "inari", forward_gain(figures, "forward-batched", "inari")),
        ("Batched forward evaluation", "Fidget's JIT", forward_gain(figures, "forward-batched", "fidget")),
    ]
    return table(["Job", "Against", "Speed"], ([job, peer, times(ratio)] for job, peer, ratio in rows))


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


def parts(figures: Figures) -> str:
    names = dict.fromkeys(job.split("/")[0] for job in figures.parts)
    rows = [[name, *(duration(figures.parts[f"{name}/{job}"]) for job in ("read", "pave", "check"))] for name in names]
    return table(["Part", "Reading its text", "Paving to 1%", "One `check`"], rows)


def turning(figures: Figures) -> str:
    run = figures.full_turn
    return f"Two peanuts over a full turn in [−2.1, 2.1]² take {duration(run.seconds)} and {number(run.peak / 1e6)} MB."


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
    names |= {f"{edges} edges": f"A polygon of {edges:,} edges, paved" for edges in EDGE_COUNTS}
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
    makers = [summary, cases, turning, parts, kernels, peers, builds, debug]
    return {"machine": figures.machine, "queries": figures.queries} | {make.__name__: make(figures) for make in makers}
