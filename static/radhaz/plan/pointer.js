// The mouse, a pen or a finger on the map: drag a mark to move it, or the background to pan.
import { focusMark } from "./marks.js";
import { cancelMove, cornersOf, moveTo, pointsOf, saveMove, through } from "./moves.js";
import { editable, itemAt, select } from "./store.js";
import { aim, pick, tool } from "./tools.js";
import { map, minus, panBy, pixelsApart, plus, siteAt, snapped, zoom } from "./view.js";

const LEAST_DRAG_PIXELS = 4;
let press = null;

/** The points of a mark once one part of it has moved by a step. A side gains a corner. */
export function moved(points, { part, index }, step) {
  if (part === "whole") return points.map((point) => plus(point, step));
  if (part === "antenna") return points.map((point, at) => (at === Number(index) ? plus(point, step) : point));
  const [corners, at] = [[...cornersOf(points)], Number(index)];
  if (part === "corner") corners[at] = plus(corners[at], step);
  else corners.splice(at + 1, 0, snapped(plus(plus(points[at], points[at + 1]).map((sum) => sum / 2), step)));
  return through(corners, points);
}

export function cancelDrag() {
  if (press?.points) cancelMove(press.mark.path);
  press = null;
}

map.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || !event.isPrimary) return;
  const found = !tool && event.target.closest(".mark");
  const mark = found && { ...found.dataset };
  press = { start: siteAt(event), mark, points: mark && editable && pointsOf(itemAt(mark.path)) };
  press.moves = mark?.part === "antenna" && event.shiftKey ? { part: "whole" } : mark;
  map.setPointerCapture(event.pointerId);
  if (!mark) return map.focus({ preventScroll: true });
  select(mark.path);
  focusMark(mark.path, mark.part, mark.index);
});

// The mark that was pressed has been redrawn, so the browser would give the focus to the map.
map.addEventListener("mousedown", (event) => event.preventDefault());

map.addEventListener("pointermove", (event) => {
  if (!event.isPrimary) return;
  const at = siteAt(event);
  if (tool) aim(snapped(at));
  if (!press) return;
  press.isDrag ||= pixelsApart(at, press.start) >= LEAST_DRAG_PIXELS;
  if (!press.isDrag) return;
  if (press.points && !itemAt(press.mark.path)) return cancelDrag(); // someone has removed it
  if (press.points) moveTo(press.mark.path, moved(press.points, press.moves, snapped(minus(at, press.start))));
  else panBy(minus(press.start, at));
});

map.addEventListener("pointerup", (event) => {
  if (!press || !event.isPrimary) return;
  const { isDrag, mark, points } = press;
  press = null;
  if (isDrag && points) saveMove(mark.path);
  if (isDrag || mark) return;
  if (!tool) return select("");
  aim(snapped(siteAt(event)));
  pick();
});

map.addEventListener("pointercancel", cancelDrag);

// The wheel alone scrolls the page, until the user has clicked in the map.
map.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !map.contains(document.activeElement)) return;
  event.preventDefault();
  zoom(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 100, 0.25)), siteAt(event));
}, { passive: false });
