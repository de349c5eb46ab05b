"""Runs the benchmarks, one at a time, and collects their figures. Times are in seconds."""

import cmath
import json
import math
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
EPS = [0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001]
SHAPE_COUNTS = [5, 10, 20]
EDGE_COUNTS = [20, 2000]
FULL_TURN = {"case": 8, "x": [-2.1, 2.1], "y": [-2.1, 2.1], "angle": [0, 6.283185307179586]}

# The curves of the plot. Each ends at the last eps that takes about a second.
CURVES: dict[str, tuple[dict[str, Any], list[float]]] = {
    "case 1": ({"case": 1}, EPS),
    "case 6": ({"case": 6}, EPS),
    "case 8 (turning)": ({"case": 8}, EPS[:4]),
    "case 6, sweep": ({"case": 6, "sweep": True}, EPS[:3]),
}

# Ordinary shapes, each made distinct by the number k.
TEMPLATES = [
    "(x/{k})^2 + y^2 <= 1",
    "(x^2 + y^2)^2 - {k}*x*y - 0.02 <= 0",
    "x >= 0 && y >= 0 && x + {k}*y <= 1",
    "1 <= x^2 + y^2 <= {k} && (x <= 0 || abs(y) >= 0.5*x)",
    "abs(y - 0.3*sin({k}*x)) <= 0.1 && abs(x) <= 2",
]


@dataclass
class Run:
    """What `benches/single.rs` prints. Memory is resident bytes."""

    seconds: float
    boxes: int
    peak: int
    growth: int


@dataclass
class Build:
    wall: float
    cpu: float


@dataclass
class Figures:
    machine: str
    criterion: dict[str, float]
    codac: dict[int, float]
    turning_sweeps: dict[int, Run]
    full_turn: Run
    curves: dict[str, dict[float, Run]]
    parts: dict[str, float]
    queries: str
    debug: dict[int, Run]
    builds: dict[str, Build]


def run(*command: str | Path, cwd: Path = ROOT, **variables: str) -> str:
    """A command's output. Settings that would make a build other than the default are dropped."""
    tuning = re.compile(r".*RUSTFLAGS|CARGO_PROFILE_.*|CARGO_TARGET_DIR|RUSTC_WRAPPER|RAYON_.*")
    env = {name: value for name, value in os.environ.items() if not tuning.fullmatch(name)}
    done = subprocess.run(command, cwd=cwd, env=env | variables, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done.stdout


def executables(*command: str, cwd: Path = ROOT) -> dict[str, Path]:
    """Builds with cargo, and returns the programs by name."""
    output = run("cargo", *command, "--message-format=json", cwd=cwd)
    messages = [json.loads(line) for line in output.splitlines()]
    return {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}


def criterion(*programs: Path) -> dict[str, float]:
    """The median time of an iteration, by benchmark."""
    with tempfile.TemporaryDirectory() as home:
        for program in programs:
            run(program, "--bench", "--noplot", CRITERION_HOME=home)
        medians = {}
        for found in Path(home).rglob("new/benchmark.json"):
            estimates = json.loads(found.with_name("estimates.json").read_text())
            name = json.loads(found.read_text())["full_id"]
            medians[name] = estimates["median"]["point_estimate"] * 1e-9
        return medians


def single(program: Path, request: dict[str, Any]) -> Run:
    return Run(**json.loads(run(program, json.dumps(request))))


def parts(program: Path) -> dict[str, float]:
    return {name: float(seconds) for name, seconds in (line.split("\t") for line in run(program).splitlines())}


def codac() -> dict[int, float]:
    lines = run(sys.executable, Path(__file__).with_name("codac_cases.py")).splitlines()
    return {case: json.loads(line)["seconds"] for case, line in enumerate(lines, 1)}


def make_crate(crate: Path) -> None:
    """A user's crate, so that none of this workspace's profiles apply."""
    (crate / "src").mkdir()
    shutil.copy(ROOT / "Cargo.lock", crate)
    (crate / "Cargo.toml").write_text(
        '[package]\nname = "user"\nedition = "2024"\n[workspace]\n'
        f'[[bin]]\nname = "single"\npath = {json.dumps(str(ROOT / "benches/single.rs"))}\n'
        f'[dependencies]\nserde_json = "1"\nnonoverlap.path = {json.dumps(str(ROOT))}\n'
    )


def ordinary(count: int) -> list[str]:
    return [TEMPLATES[i % len(TEMPLATES)].format(k=2 + i) for i in range(count)]


def outline(edges: int) -> str:
    """A wavy polygon."""
    angles = (math.tau * corner / edges for corner in range(edges))
    corners = (cmath.rect(1 + 0.2 * math.sin(7 * angle), angle) for angle in angles)
    return f"polygon({', '.join(f'({corner.real:.6f}, {corner.imag:.6f})' for corner in corners)})"


def build(crate: Path, conditions: list[str], paved: bool) -> Build:
    """Times a release build of a program that declares these shapes, and may pave each."""
    shapes, count = [f"s{i}: {condition}" for i, condition in enumerate(conditions)], len(conditions)
    pave = "dbg!(nonoverlap::Pair::new(s{}, s{}).paver().run().is_ok());"
    body = "".join(pave.format(i, (i + 1) % count) for i in range(count) if paved)
    declarations = f"nonoverlap::overlap!({', '.join(shapes)});" if shapes else ""
    (crate / "src/main.rs").write_text(f"{declarations}\nfn main() {{ {body} }}\n")

    def clocks() -> tuple[float, float]:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.monotonic(), usage.ru_utime + usage.ru_stime

    before = clocks()
    run("cargo", "build", "--release", "--offline", "--bin", "user", cwd=crate)
    return Build(*(end - start for start, end in zip(before, clocks(), strict=True)))


def as_a_user() -> tuple[dict[str, Build], dict[int, Run]]:
    """Compile times, and the times of an unoptimised build."""
    with tempfile.TemporaryDirectory() as folder:
        crate = Path(folder)
        make_crate(crate)
        builds = {"cold": build(crate, [], False), "declared": build(crate, ordinary(20), False)}
        builds |= {str(count): build(crate, ordinary(count), True) for count in SHAPE_COUNTS}
        builds |= {f"{edges} edges": build(crate, [outline(edges)], True) for edges in EDGE_COUNTS}
        debug = executables("build", "--offline", "--bin", "single", cwd=crate)["single"]
        return builds, {case: single(debug, {"case": case}) for case in (1, 6, 8)}


def machine() -> str:
    about = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", about)
    lanes = "AVX-512" if "avx512dq" in about else "AVX2" if "avx2" in about else "no SIMD lanes"
    locked = "".join((ROOT / "benches" / crate / "Cargo.lock").read_text() for crate in ("peers", "peers/parry"))
    peers = re.findall(r'name = "(fidget|inari|parry2d-f64)"\nversion = "(.*)"', locked)
    return (
        f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores,"
        f" {lanes}; {' '.join(run('rustc', '--version').split()[:2])}; Codac {version('codac')}, "
        + ", ".join(" ".join(peer) for peer in peers)
        + "."
    )


def everything() -> Figures:
    start = time.monotonic()

    def stage(name: str) -> None:
        print(f"{time.monotonic() - start:4.0f} s  {name}", file=sys.stderr)

    stage("building")
    benches = ("--bench=kernels", "--bench=parts", "--bench=pavings", "--bench=single")
    ours = executables("bench", "--package=nonoverlap-benches", "--no-run", *benches)
    peers = executables("build", "--release", cwd=ROOT / "benches/peers")["nonoverlap-peers"]
    parry = executables("build", "--release", cwd=ROOT / "benches/peers/parry")["nonoverlap-parry"]
    stage("kernels and the paper's cases")
    medians = criterion(peers, ours["kernels"], ours["pavings"])
    stage("single pavings")
    one = ours["single"]
    sweeps = {case: single(one, {"case": case, "sweep": True}) for case in (7, 8)}
    full_turn = single(one, FULL_TURN)
    curves = {
        name: {eps: single(one, request | {"eps": eps, "threads": 1}) for eps in steps}
        for name, (request, steps) in CURVES.items()
    }
    sizes = parts(ours["parts"])
    stage("parry")
    queries = run(parry).strip()
    stage("Codac")
    peer = codac()
    stage("compile times and the debug build")
    builds, debug = as_a_user()
    stage("done")
    return Figures(machine(), medians, peer, sweeps, full_turn, curves, sizes, queries, debug, builds)
