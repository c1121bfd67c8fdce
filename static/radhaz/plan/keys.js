// The keyboard on the map. The arrow keys move the crosshair, the focused mark, or else the view.
import { closeGrid } from "./grid.js";
import { focusMark, isRedrawing } from "./marks.js";
import { cornersOf, moveTo, pointsOf, saveMove, through } from "./moves.js";
import { cancelDrag, moved } from "./pointer.js";
import { dismissFault, editable, itemAt, page, remove, select } from "./store.js";
import { aim, crosshair, pick, stop, takeBack, tool } from "./tools.js";
import { isShown, map, minus, panBy, plus, roundLength, snapped, view, zoom } from "./view.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };
const PAUSE_MS = 400; // a run of key presses is one move, and one step to undo
let waiting = null;

export function saveWaitingMove() {
  if (!waiting) return;
  clearTimeout(waiting.timer);
  saveMove(waiting.path);
  waiting = null;
}

function nudge(path, points) {
  if (waiting?.path !== path) saveWaitingMove();
  clearTimeout(waiting?.timer);
  moveTo(path, points);
  waiting = { path, timer: setTimeout(saveWaitingMove, PAUSE_MS) };
}

function keepInView(point) {
  if (!isShown(point)) panBy(minus(point, view.center));
}

function onArrow(mark, direction, isLong) {
  const step = direction.map((sign) => sign * Math.max(roundLength(12 / view.scale), 0.01) * (isLong ? 10 : 1));
  if (tool) {
    aim(snapped(plus(crosshair, step)));
    keepInView(crosshair);
  } else if (mark && editable && mark.part !== "side") {
    const points = moved(pointsOf(itemAt(mark.path)), mark, step);
    nudge(mark.path, points);
    if (mark.part !== "whole" || points.length === 1) keepInView(points[mark.index]);
  } else {
    panBy(step.map((meters) => meters * 5));
  }
}

function onEnter(mark) {
  if (tool) return pick();
  const firstField = page.querySelector(".plan-item.selected .plan-row:not([hidden]) [name]");
  if (mark?.part !== "side") return mark && firstField?.focus();
  nudge(mark.path, moved(pointsOf(itemAt(mark.path)), mark, [0, 0]));
  focusMark(mark.path, "corner", Number(mark.index) + 1);
}

function onDelete(mark) {
  if (tool) return takeBack();
  const item = editable && mark && itemAt(mark.path);
  if (item?.kind !== "place" || mark.part === "side") return;
  if (mark.part === "whole") return remove(item.path);
  const corners = cornersOf(pointsOf(item)).filter((_, index) => index !== Number(mark.index));
  nudge(item.path, through(corners, pointsOf(item)));
  focusMark(item.path, corners.length > 1 ? "corner" : "whole", Math.max(mark.index - 1, 0));
}

map.addEventListener("keydown", (event) => {
  const { key, target, shiftKey } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const mark = target.matches(".mark") && { ...target.dataset };
  if (key in ARROWS) onArrow(mark, ARROWS[key], shiftKey);
  else if (key in ZOOMS) zoom(ZOOMS[key], tool ? crosshair : view.center);
  else if (key === "Enter" || key === " ") onEnter(mark);
  else if (key === "Delete" || key === "Backspace") onDelete(mark);
  else return;
  event.preventDefault();
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  cancelDrag();
  closeGrid();
  dismissFault();
  if (tool) stop();
});

// Listening on the map itself would make browsers treat each of its shapes as a tab stop.
page.addEventListener("focusin", ({ target }) => {
  if (isRedrawing) return;
  saveWaitingMove();
  if (!target.matches(".mark")) return;
  const { path, part, index } = target.dataset;
  select(path);
  const points = pointsOf(itemAt(path));
  if (["corner", "antenna"].includes(part) || points.length === 1) keepInView(points[index]);
});
