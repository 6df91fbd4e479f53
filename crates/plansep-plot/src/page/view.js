// Pan, zoom, and names on hover. Users' text reaches the page through textContent alone.
"use strict";

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const stage = byId("stage");

/** A point of the drawing is on the stage at `point * scale + (x, y)`. */
const view = { x: 0, y: 0, scale: 1, fitted: 1 };

/** @type {(point: number[]) => number[]} */
const onStage = ([x, y]) => [x * view.scale + view.x, y * view.scale + view.y];

const sized = ["stroke-width", "stroke-dasharray", "font-size"].flatMap((name) =>
  [...byId("world").querySelectorAll(`[${name}]`)].map((element) => ({
    element,
    name,
    sizes: element.getAttribute(name).split(" ").map(Number),
  })),
);

/** How much larger than in the SVG file dots and lines are. They grow more slowly than the drawing. */
function growth() {
  return view.scale < 1 ? view.scale ** 0.7 : Math.min(view.scale ** 0.35, 2.2);
}

function showView() {
  byId("world").setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
  for (const { element, name, sizes } of sized) {
    element.setAttribute(name, sizes.map((size) => (size * growth()) / view.scale).join(" "));
  }
  hideTip();
  stage.dispatchEvent(new Event("view"));
}

function fit() {
  const { clientWidth: width, clientHeight: height } = stage;
  view.scale = view.fitted = Math.max(0.01, Math.min(width / data.width, height / data.height, 2));
  view.x = (width - data.width * view.scale) / 2;
  view.y = (height - data.height * view.scale) / 2;
  showView();
}

/** Keeps the stage's point (x, y) where it is. @type {(factor: number, x?: number, y?: number) => void} */
function zoom(factor, x = stage.clientWidth / 2, y = stage.clientHeight / 2) {
  const scale = Math.min(Math.max(view.scale * factor, view.fitted / 2), 2000);
  view.x = x - ((x - view.x) * scale) / view.scale;
  view.y = y - ((y - view.y) * scale) / view.scale;
  view.scale = scale;
  showView();
}

function hideTip() {
  byId("tip").hidden = byId("ring").hidden = true;
}

/** Names the vertex nearest to the stage's point (x, y). @type {(x: number, y: number) => void} */
function showTip(x, y) {
  const [atX, atY] = [(x - view.x) / view.scale, (y - view.y) / view.scale];
  let [nearest, least] = [null, (18 / view.scale) ** 2];
  for (const point of data.points) {
    const square = (point[0] - atX) ** 2 + (point[1] - atY) ** 2;
    if (square < least) [nearest, least] = [point, square];
  }
  if (!nearest) return hideTip();
  const [tip, ring, [left, top]] = [byId("tip"), byId("ring"), onStage(nearest)];
  const [, , ink, name, part] = nearest;
  byId("tip-name").textContent = name;
  byId("tip-ink").textContent = part === undefined ? data.inks[ink] : `Part ${part}`;
  tip.hidden = ring.hidden = false;
  ring.style.left = `${left}px`;
  ring.style.top = `${top}px`;
  tip.style.left = `${Math.max(0, Math.min(left + 14, stage.clientWidth - tip.offsetWidth))}px`;
  tip.style.top = `${top + 14 + tip.offsetHeight > stage.clientHeight ? top - 14 - tip.offsetHeight : top + 14}px`;
}

/** @type {(event: MouseEvent) => [number, number]} */
function pointed(event) {
  const { left, top } = stage.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Where each pressed pointer was last. Two of them pinch. @type {Map<number, number[]>} */
const pressed = new Map();

stage.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || event.target.closest("button")) return;
  stage.setPointerCapture(event.pointerId);
  pressed.set(event.pointerId, pointed(event));
  showTip(...pointed(event));
});
stage.addEventListener("pointermove", (event) => {
  const [[x, y], before] = [pointed(event), pressed.get(event.pointerId)];
  if (!before) return showTip(x, y);
  pressed.set(event.pointerId, [x, y]);
  const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
  if (other) {
    const apart = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    return zoom(apart([x, y]) / apart(before), ...other);
  }
  view.x += x - before[0];
  view.y += y - before[1];
  showView();
});
stage.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
stage.addEventListener("mouseleave", hideTip);
stage.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...pointed(event));
  },
  { passive: false },
);

/** What each key does. @type {Record<string, (event: KeyboardEvent) => void>} */
const keys = { "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5), 0: fit };
byId("zoom-in").onclick = keys["+"];
byId("zoom-out").onclick = keys["-"];
byId("fit").onclick = fit;
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key](event);
});
fit();
new ResizeObserver(fit).observe(stage);
