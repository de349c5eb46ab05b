const KINDS = ["overlap", "undecided", "free"];
const element = (id) => document.getElementById(id);
const figure = document.querySelector("figure");
const picture = figure.querySelector("svg");
const slider = element("slider");
const width = ([lo, hi]) => hi - lo;
let position = paving.start;

function toPixel([x, y]) {
  const { window: [xs, ys], corner, size } = paving;
  return [corner[0] + ((x - xs[0]) / width(xs)) * size[0], corner[1] + ((ys[1] - y) / width(ys)) * size[1]];
}

function fromPixel([left, top]) {
  const { window: [xs, ys], corner, size } = paving;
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
  const [[left, bottom], [right, top]] = [0, 1].map((end) => toPixel(paving.domain.map((side) => side[end])));
  const matrix = [(right - left) / columns, 0, 0, (top - bottom) / rows, left, bottom];
  element("section").setAttribute("transform", `matrix(${matrix})`);
  element("angle").textContent = section.label;
  slider.setAttribute("aria-valuetext", section.label);
  drawShape();
}

function drawShape() {
  const section = paving.sections[slider.value];
  const [cos, sin] = [Math.cos(section.angle), Math.sin(section.angle)];
  const place = ([x, y]) => toPixel([position[0] + cos * x - sin * y, position[1] + sin * x + cos * y]);
  const path = paving.moving.map((points) => `M${points.map(place).join(" ")}z`);
  picture.querySelector(".moving").setAttribute("d", path.join(""));
  const [cx, cy] = toPixel(position);
  picture.querySelector("circle").setAttribute("cx", cx);
  picture.querySelector("circle").setAttribute("cy", cy);

  const kind = verdictAt(section, position);
  const verdict = element("verdict");
  verdict.className = kind;
  verdict.style.background = element(kind)?.getAttribute("fill") ?? "white";
  if (verdict.textContent !== kind) verdict.textContent = kind;
  const [x, y] = position.map((value, axis) => {
    const digits = 4 + Math.log10(Math.abs(value) / width(paving.window[axis]));
    return Number(value.toPrecision(Math.min(17, Math.max(1, Math.ceil(digits)))));
  });
  element("pose").textContent = `x = ${x}, y = ${y}`;
}

function moveTo(pixel) {
  const clamp = (value, [lo, hi]) => Math.min(Math.max(value, lo), hi);
  position = fromPixel(pixel).map((value, axis) => clamp(value, paving.window[axis]));
  drawShape();
}

function follow(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
  const within = [x, y].every((pixel, axis) => pixel >= paving.corner[axis] && pixel <= paving.corner[axis] + paving.size[axis]);
  if (within) moveTo([x, y]);
}

picture.addEventListener("pointermove", follow);
picture.addEventListener("pointerdown", follow);
figure.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: [-2, 0], ArrowRight: [2, 0], ArrowUp: [0, -2], ArrowDown: [0, 2] }[event.key];
  if (!step) return;
  event.preventDefault();
  moveTo(toPixel(position).map((pixel, axis) => pixel + step[axis]));
});
slider.max = paving.sections.length - 1;
slider.addEventListener("input", drawSection);
element("turn").hidden = paving.sections.length === 1 && paving.sections[0].angle === 0;
slider.hidden = paving.sections.length === 1;
drawSection();
