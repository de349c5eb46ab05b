"""Run every benchmark, and rewrite the tables and the plot of docs/performance.md.

Needs Linux, and `pip install codac==2.1.2 matplotlib`.
"""

import argparse
import importlib.util
import re

import measure
import tables
from measure import ROOT

PAGE = ROOT / "docs" / "performance.md"


def filled(page: str, blocks: dict[str, str]) -> str:
    """The page, with each block between its markers `<!-- name -->` and `<!-- end -->`."""
    for name, block in blocks.items():
        marked = re.search(rf"<!-- {name} -->\n(.*?)<!-- end -->", page, re.DOTALL)
        if not marked:
            raise SystemExit(f"{PAGE} has no marker <!-- {name} -->")
        page = f"{page[: marked.start(1)]}\n{block}\n\n{page[marked.end(1) :]}"
    return page


def publish(figures: measure.Figures) -> None:
    import plot

    blocks = tables.blocks(figures)
    plot.draw(figures, PAGE.with_name("eps.svg"))
    draft = PAGE.with_suffix(".draft")
    draft.write_text(filled(PAGE.read_text("utf-8"), blocks), "utf-8")
    draft.replace(PAGE)
    print(blocks["summary"])


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/report", description=__doc__)
    parser.parse_args()
    for package in ("codac", "matplotlib"):
        if not importlib.util.find_spec(package):
            parser.error(f"{package} is missing: pip install codac==2.1.2 matplotlib")
    publish(measure.everything())


if __name__ == "__main__":
    main()
