#!/usr/bin/env python3
"""Drive the command's HTML page in headless Chromium, and compare it with a closed form.

page.py target/release/nonoverlap
"""

import html
import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

# Two off-centre discs, so that a wrong sign or a flipped axis shows.
REFERENCE = "(x - 1)^2 + (y + 0.5)^2 <= 1"
MOVING = "(x - 0.75)^2 + y^2 <= 0.25"

# Finds positions from the axes' labels and reads the page as a person would.
DRIVER = """
const errors = [];
window.onerror = (message) => errors.push(message);
const middle = (node) => {
  const box = node.getBoundingClientRect();
  return [box.left + box.width / 2, box.top + box.height / 2];
};
const tick = (anchor, label, plot = 0) => {
  const text = [...document.querySelectorAll(`text[text-anchor=${anchor}]`)]
    .filter((text) => text.textContent === `${label}`).at(plot);
  const point = new DOMPoint(+text.getAttribute("x"), text.getAttribute("y") - 4.55);
  return point.matrixTransform(text.getScreenCTM());
};
const scale = (label, plot) => {
  const [left, bottom] = [tick("middle", 0, plot).x, tick("end", 0, plot).y];
  const across = (tick("middle", label, plot).x - left) / label;
  return { left, bottom, across, up: tick("end", 1, plot).y - bottom };
};
// The shapes are in the last plot, which may be the chart itself.
const [{ left, bottom, across, up }, view] = [scale(ACROSS, 0), scale(1, -1)];
const samples = [];
const input = document.querySelector("input");
for (const step of new Set([0, 17, 30, 77, 120].map((step) => Math.min(step, input.max)))) {
  input.value = step;
  input.dispatchEvent(new Event("input"));
  for (let x = XS[0]; x < XS[1]; x += XS[2]) {
    for (let y = -2.4; y < 1.5; y += 0.31) {
      const at = { clientX: left + x * across, clientY: bottom + y * up };
      document.querySelector("svg").dispatchEvent(new PointerEvent("pointermove", at));
      const [shapeX, shapeY] = middle(document.querySelector(".moving"));
      samples.push({
        step, x, y,
        verdict: document.querySelector("output").textContent,
        painted: document.elementsFromPoint(at.clientX, at.clientY).find((node) => node.id)?.id,
        centre: [(shapeX - view.left) / view.across, (shapeY - view.bottom) / view.up],
      });
    }
  }
}
const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
document.body.innerHTML = "<pre></pre>";
document.querySelector("pre").textContent = JSON.stringify({ errors, loaded, samples });
"""


def drive(page: Path, settings: str) -> dict[str, Any]:
    """What the driver saw on the page."""
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if browser is None:
        sys.exit("chromium is not on the PATH")
    page.write_text(page.read_text().replace("</body>", f"<script>{settings}{DRIVER}</script></body>"))
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--window-size=1100,1100",
        f"--user-data-dir={page.parent / 'profile'}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    command = [browser, *flags, "--dump-dom", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout
    found = re.search(r"<pre>(\{.*\})</pre>", dom)
    if found is None:
        sys.exit("the page's script, or the driver, failed")
    result: dict[str, Any] = json.loads(html.unescape(found[1]))
    return result


def check(binary: str, first: float, last: float, fixed_x: float | None = None) -> None:
    """Checks the page of a paving over these angles. With a fixed x, the angle runs across."""
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "paving.html")
        shapes = ["--reference", REFERENCE, "--moving", MOVING]
        xs = "-1.5..3.5" if fixed_x is None else fixed_x
        domain = [f"--x={xs}", "--y=-3..2", f"--angle={first}..{last}", "--eps=2%"]
        subprocess.run([binary, "pave", *shapes, *domain, "--html", page], check=True)
        assert page.stat().st_size < 4e6
        across = "1, [-0.9, 3, 0.27]" if fixed_x is None else "90, [5, 360, 17]"
        seen = drive(page, f"const [ACROSS, XS] = [{across}];")
    assert not seen["errors"], seen["errors"]
    assert not seen["loaded"], "the page is not self-contained"
    for sample in seen["samples"]:
        x, angle = sample["x"], first + (last - first) * sample["step"] / 120
        if fixed_x is not None:
            x, angle = fixed_x, math.radians(x)
        centre = (x + 0.75 * math.cos(angle), sample["y"] + 0.75 * math.sin(angle))
        assert math.dist(centre, sample["centre"]) < 0.02, sample
        gap = math.dist(centre, (1, -0.5)) - 1.5
        right = "free" if gap > 0 else "overlap"
        if abs(gap) > 0.2:
            assert sample["verdict"] == sample["painted"] == right, sample
        elif abs(gap) > 0.01:
            assert sample["verdict"] in (right, "undecided"), sample
    assert {sample["verdict"] for sample in seen["samples"]} == {"overlap", "undecided", "free"}
    print(f"{len(seen['samples'])} poses hold")


if __name__ == "__main__":
    check(sys.argv[1], 0, math.tau)
    check(sys.argv[1], 1, 1)
    check(sys.argv[1], 0, math.tau, fixed_x=0.5)
