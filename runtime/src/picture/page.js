const KINDS = ["overlap", "undecided", "free"];
const element = (id) => document.getElementById(id);
const figure = document.querySelector("figure");
const picture = figure.querySelector("svg");
const slider = element("slider");
const width = ([lo, hi]) => hi - lo;
// The pose's x, y and angle. The chart's axes are two of these, or null along a strip's height.
const pose = [...paving.start];
const charted = () => paving.axes.map((axis) => pose[axis] ?? 0.5);
const turns = paving.axes.includes(2);

function toPixel({ window: [xs, ys], corner, size }, [x, y]) {
  return [corner[0] + ((x - xs[0]) / width(xs)) * size[0], corner[1] + ((ys[1] - y) / width(ys)) * size[1]];
}

function fromPixel({ window: [xs, ys], corner, size }, [left, top]) {
  return [xs[0] + ((left - corner[0]) / size[0]) * width(xs), ys[1] - ((top - corner[1]) / size[1]) * width(ys)];
}

// A run is three times its length, plus its kind.
function* runs(section) {
  let start = 0;
  for (const run of section.runs) {
    const length = Math.floor(run / 3);
    yield { kind: KINDS[run % 3], start, length };
    start += length;
  }
}

function verdictAt(section, point) {
  const shares = paving.domain.map((side, axis) => (point[axis] - side[0]) / width(side));
  if (!shares.every((share) => share >= 0 && share < 1)) return "outside";
  const [column, row] = shares.map((share, axis) => Math.floor(share * section.size[axis]));
  const pixel = row * section.size[0] + column;
  for (const { kind, start, length } of runs(section)) {
    if (pixel < start + length) return kind;
  }
  return "outside";
}

function drawSection() {
  const section = paving.sections[slider.value];
  const [columns, rows] = section.size;
  const paths = { overlap: "", undecided: "", free: "" };
  for (const { kind, start, length } of runs(section)) {
    paths[kind] += `M${start % columns} ${Math.floor(start / columns)}h${length}v1h-${length}z`;
  }
  for (const kind of KINDS) element(kind).setAttribute("d", paths[kind]);
  const [[left, bottom], [right, top]] = [0, 1].map((end) => toPixel(paving.chart, paving.domain.map((side) => side[end])));
  const matrix = [(right - left) / columns, 0, 0, (top - bottom) / rows, left, bottom];
  element("section").setAttribute("transform", `matrix(${matrix})`);
  element("angle").textContent = section.label;
  slider.setAttribute("aria-valuetext", section.label);
  if (!turns) pose[2] = section.angle;
  drawShape();
}

function moveDot(name, [cx, cy]) {
  picture.querySelector(name)?.setAttribute("cx", cx);
  picture.querySelector(name)?.setAttribute("cy", cy);
}

// One of the pose's numbers, with about as many digits as the chart can tell apart.
function label(axis) {
  const side = paving.chart.window[paving.axes.indexOf(axis)];
  const digits = side ? 4 + Math.log10(Math.abs(pose[axis]) / width(side)) : 8;
  const round = (value) => Number(value.toPrecision(Math.min(17, Math.max(1, Math.ceil(digits)))));
  if (axis < 2) return `${"xy"[axis]} = ${round(pose[axis])}`;
  return `angle = ${round(pose[axis])} (${round((pose[axis] * 180) / Math.PI)}°)`;
}

function drawShape() {
  const [cos, sin] = [Math.cos(pose[2]), Math.sin(pose[2])];
  const place = ([x, y]) => toPixel(paving.view, [pose[0] + cos * x - sin * y, pose[1] + sin * x + cos * y]);
  const path = paving.moving.map((points) => `M${points.map(place).join(" ")}z`);
  picture.querySelector(".moving").setAttribute("d", path.join(""));
  moveDot(".pose", toPixel(paving.chart, charted()));
  moveDot(".origin", toPixel(paving.view, pose));

  const kind = verdictAt(paving.sections[slider.value], charted());
  const verdict = element("verdict");
  verdict.className = kind;
  verdict.style.background = element(kind)?.getAttribute("fill") ?? "white";
  if (verdict.textContent !== kind) verdict.textContent = kind;
  element("pose").textContent = (turns ? [0, 1, 2] : [0, 1]).map(label).join(", ");
}

function moveTo(pixel) {
  const clamp = (value, [lo, hi]) => Math.min(Math.max(value, lo), hi);
  fromPixel(paving.chart, pixel).forEach((value, side) => {
    if (paving.axes[side] !== null) pose[paving.axes[side]] = clamp(value, paving.chart.window[side]);
  });
  drawShape();
}

function follow(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
  const { corner, size } = paving.chart;
  if ([x, y].every((pixel, side) => pixel >= corner[side] && pixel <= corner[side] + size[side])) moveTo([x, y]);
}

picture.addEventListener("pointermove", follow);
picture.addEventListener("pointerdown", follow);
figure.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: [-2, 0], ArrowRight: [2, 0], ArrowUp: [0, -2], ArrowDown: [0, 2] }[event.key];
  if (!step) return;
  event.preventDefault();
  moveTo(toPixel(paving.chart, charted()).map((pixel, axis) => pixel + step[axis]));
});
slider.max = paving.sections.length - 1;
slider.addEventListener("input", drawSection);
element("turn").hidden = turns || (paving.sections.length === 1 && paving.sections[0].angle === 0);
slider.hidden = paving.sections.length === 1;
drawSection();
