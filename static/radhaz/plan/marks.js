// Drawing the antennas and the places. Each mark is a button that can be focused and moved.
import { cornersOf, isMoving, pointsOf } from "./moves.js";
import { drawNames, radiusOf, worstOf } from "./naming.js";
import { cross, dot, line, shape, toward } from "./shapes.js";
import { editable, on, scene, selected } from "./store.js";
import { toPixels } from "./view.js";

const layer = document.getElementById("marks");
const MOST_WITH_LONG_FANS = 16;

/** True while the focus is handed from a mark to its redrawn self. */
export let isRedrawing = false;

/** `part` is "whole", "corner", "side" or "antenna" (one of several); `index` counts those of its kind. */
export function focusMark(path, part = "whole", index = 0) {
  const mark = layer.querySelector(`[data-path="${path}"][data-part="${part}"][data-index="${index}"]`);
  mark?.focus({ preventScroll: true });
}

function button(item, part, index, label, ...children) {
  const state = [item.finding, isMoving(item) && "moving", item.path === selected && "selected"];
  const attributes = { class: ["mark", part, ...state].filter(Boolean).join(" "), role: "button", tabindex: 0 };
  const data = { "data-path": item.path, "data-part": part, "data-index": index };
  return shape("g", { ...attributes, ...data, "aria-label": label }, ...children);
}

const spoken = ([east, north]) => `${east} m east, ${north} m north`;

function fan(at, reach, [first, last]) {
  const span = (last - first + 360) % 360;
  const steps = Math.ceil(span / 5) || 1;
  const rim = Array.from({ length: steps + 1 }, (_, step) => toward(at, reach, first + (span * step) / steps));
  const head = span < 5 ? [toward(rim[0], 8, first + 155), rim[0], toward(rim[0], 8, first - 155), rim[0]] : [];
  return line("pointing", [at, ...rim, ...head, at]);
}

function antennas(item, positions) {
  const radius = radiusOf(item);
  const reach = radius + (positions.length > MOST_WITH_LONG_FANS ? 10 : 34);
  const pointing = (at) =>
    item.sectors.length ? item.sectors.map((sector) => fan(at, reach, sector)) : [dot("pointing any", at, radius + 9)];
  const marks = positions.map((position, index) => {
    const at = toPixels(position);
    const body = [dot("reach", at, Math.max(radius, 13)), dot("dish", at, radius), dot("", at, 2)];
    const [part, name] = positions.length > 1 ? ["antenna", `${item.name} #${index + 1}`] : ["whole", item.name];
    return button(item, part, index, `${name}, ${spoken(position)}`, ...body);
  });
  return [...positions.map(toPixels).flatMap(pointing), ...marks];
}

/** A diamond around the spot at which a measured place is named. */
function measuredMark(item, at) {
  const corners = [0, 90, 180, 270, 0].map((azimuth) => toward(at, 15, azimuth));
  return item.measured ? [line("measured", corners)] : [];
}

function place(item, points) {
  const pixels = points.map(toPixels);
  if (points.length === 1) {
    const square = shape("rect", { class: "spot", x: pixels[0][0] - 5, y: pixels[0][1] - 5, width: 10, height: 10 });
    const label = `${item.name}, ${spoken(points[0])}. ${item.status}`;
    return [button(item, "whole", 0, label, dot("reach", pixels[0], 13), square, ...measuredMark(item, pixels[0]))];
  }
  const strokes = ["reach", "casing", "fence"].map((style) => line(style, pixels));
  const worst = worstOf(item) ? ["casing", "worst"].map((style) => cross(style, toPixels(item.worst), 13, 45)) : [];
  const measured = measuredMark(item, toPixels(worstOf(item) || points[0]));
  const whole = button(item, "whole", 0, `${item.name}. ${item.status}`, ...strokes, ...worst, ...measured);
  return editable && item.path === selected ? [whole, ...handles(item, points)] : [whole];
}

function handles(item, points) {
  return cornersOf(points).flatMap((corner, index) => {
    const [at, next] = [toPixels(corner), points[index + 1] && toPixels(points[index + 1])];
    const label = `Corner ${index + 1} of ${item.name}, ${spoken(corner)}`;
    const own = button(item, "corner", index, label, dot("reach", at, 12), dot("handle", at, 5.5));
    if (!next || Math.hypot(next[0] - at[0], next[1] - at[1]) < 50) return [own];
    const middle = [(at[0] + next[0]) / 2, (at[1] + next[1]) / 2];
    const adds = `Add a corner after corner ${index + 1} of ${item.name}`;
    return [own, button(item, "side", index, adds, dot("reach", middle, 10), dot("handle", middle, 3.5))];
  });
}

function drawMarks() {
  const focused = layer.contains(document.activeElement) && document.activeElement.dataset;
  const items = scene.items.filter((item) => pointsOf(item).length);
  const [places, stations] = ["place", "station"].map((kind) => items.filter((item) => item.kind === kind));
  isRedrawing = true;
  layer.replaceChildren(
    ...places.flatMap((item) => place(item, pointsOf(item))),
    ...stations.flatMap((item) => antennas(item, pointsOf(item))),
    shape("g", { "aria-hidden": true }, ...drawNames(places, stations)),
  );
  if (focused) focusMark(focused.path, focused.part, focused.index);
  isRedrawing = false;
  document.getElementById("measured-key").hidden = !places.some((item) => item.measured);
}

on("redraw", drawMarks);
