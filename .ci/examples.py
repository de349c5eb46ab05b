#!/usr/bin/env python3
"""Run the shell examples of the README and the manual, and fail if a printed output is stale.

    examples.py target/release/nonoverlap [--update] [PAGE...]

Each page's examples run in order, in a new folder that has `examples`. In an `sh` block, every
command must succeed. In a `console` block, what follows a `$` command is its output, in which a line
`...` stands for any lines. `--update` rewrites stale outputs, and the pictures that the examples draw.
"""

import argparse
import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(sh|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r" *-?\d[\d.]*(e-?\d+)?")

# These build, install or measure. They take minutes, and other steps of `.ci/run` make the same builds.
BUILDS = re.compile(r"(cargo|rustup|pip|maturin|pytest|cd|python3? \S*(benches|\.ci/)\S*|\.ci/\S+|\S*benches/\S+)\s")


@dataclass
class Example:
    """One command as the page has it, with the output that the page shows."""

    text: str
    output: str = ""

    @property
    def command(self) -> str:
        return self.text.removeprefix("$ ")

    def is_unfinished(self) -> bool:
        document = re.search(r"<<'?(\w+)", self.text)
        return self.text.endswith("\\\n") or (document is not None and not self.text.endswith(f"\n{document[1]}\n"))

    def shows(self, printed: str) -> bool:
        """Whether the page's output is this one, but for what depends on the machine's speed."""
        shown, printed = (re.sub(r"(?m)^time +\S+ m?s$", "time", text) for text in (self.output, printed))
        if "--timeout" in self.text:
            shown, printed = (NUMBER.sub("0", text) for text in (shown, printed))
        pattern = "".join(r"(.*\n)*?" if line == "...\n" else re.escape(line) for line in shown.splitlines(True))
        return re.fullmatch(pattern, printed) is not None


def examples(block: str, has_prompts: bool) -> Iterator[Example]:
    example = None
    for line in block.splitlines(True):
        if example is not None and example.is_unfinished():
            example.text += line
        elif example is not None and has_prompts and not line.startswith("$ "):
            example.output += line
        else:
            if example is not None:
                yield example
            example = Example(line)
    if example is not None:
        yield example


@dataclass
class Session:
    """The examples of one page, and how they went."""

    page: Path
    folder: Path
    path: str
    update: bool
    ran: int = 0
    faults: int = 0

    def block(self, found: re.Match[str]) -> str:
        """Runs a block, and returns it with fresh output."""
        has_prompts = found[1] == "console"
        fresh = "".join(example.text + self.run(example, has_prompts) for example in examples(found[2], has_prompts))
        return f"```{found[1]}\n{fresh}```"

    def run(self, example: Example, has_prompts: bool) -> str:
        """Runs an example, and returns the output that the page should show."""
        if "../shared" in example.text:
            self.fault(example, "a user has no ../shared\n")
        elif BUILDS.match(example.command):
            print(f"{self.page.name}: NOT RUN, as it builds or measures: {example.command.splitlines()[0]}")
        elif example.command.strip():
            self.ran += 1
            done = subprocess.run(
                ["bash", "-o", "pipefail", "-ec", example.command],
                cwd=self.folder,
                env={**os.environ, "PATH": self.path},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                timeout=300,
                check=False,
            )
            # A page may show a refusal or a partial result, but no update may turn an answer into one.
            expected = has_prompts and re.search(r"(?m)^(error:|partial|unknown|not found)", example.output)
            if done.returncode != 0 and not expected:
                self.fault(example, f"{done.stdout}its status is {done.returncode}\n")
            elif has_prompts and not example.shows(done.stdout):
                if self.update and "...\n" not in example.output.splitlines(True):
                    return done.stdout
                shown, printed = example.output.splitlines(True), done.stdout.splitlines(True)
                self.fault(example, "".join(difflib.unified_diff(shown, printed, "the page", "the command")))
        return example.output

    def fault(self, example: Example, why: str) -> None:
        self.faults += 1
        print(f"FAILED in {self.page.name}:\n{example.text}{why}")


def check(page: Path, binary: Path, update: bool) -> int:
    """The number of faults on a page."""
    with tempfile.TemporaryDirectory() as name:
        tools, folder = Path(name, "bin"), Path(name, "work")
        tools.mkdir()
        (tools / "nonoverlap").symlink_to(binary)
        shutil.copytree(ROOT / "examples", folder / "examples", ignore=shutil.ignore_patterns("target"))
        session = Session(page, folder, f"{tools}{os.pathsep}{os.environ['PATH']}", update)
        text = page.read_text(encoding="utf-8")
        fresh = BLOCK.sub(session.block, text)
        if update:
            page.write_text(fresh, encoding="utf-8")
            for link in re.findall(r"!\[[^]]*\]\(([^)]+)\)", text):
                if (drawn := folder / Path(link).name).exists():
                    shutil.copyfile(drawn, page.parent / link)
    print(f"{page.name}: {session.ran} examples ran, and {session.faults} failed")
    return session.faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("pages", type=Path, nargs="*")
    parser.add_argument("--update", action="store_true")
    flags = parser.parse_intermixed_args()
    pages = flags.pages or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if sum(check(page, flags.binary.resolve(strict=True), flags.update) for page in pages):
        sys.exit("Some examples failed. If only their output is stale, run this again with --update.")


if __name__ == "__main__":
    main()
