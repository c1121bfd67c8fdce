// Tools that take points on the map: by clicking, or with a crosshair and the Enter key.
import { placement, pictureCorners } from "./backdrop.js";
import { enter, fieldsOf, seenIn } from "./fields.js";
import { entryOf } from "./items.js";
import { focusMark } from "./marks.js";
import { asText, moveTo, saveMove } from "./moves.js";
import { cross, dot, line, words } from "./shapes.js";
import { itemAt, notify, notifyUnsaved, on, page, select, send } from "./store.js";
import { fit, isShown, map, pixelsApart, snapped, toPixels, view } from "./view.js";
import { floor } from "./zones.js";

const prompt = document.getElementById("prompt");
const SAME_SPOT_PIXELS = 9;

/** `{ ask(points), pick(point), done? }`, where `ask` gives the prompt and any button's label. */
export let tool = null;
export let crosshair = [0, 0];
let points = [];

function start(chosen) {
  [tool, points, crosshair] = [chosen, [], snapped(view.center)];
  notify();
  refresh();
  map.focus({ preventScroll: true });
  map.scrollIntoView({ block: "nearest" });
}

export function stop() {
  if (prompt.contains(document.activeElement)) map.focus({ preventScroll: true });
  [tool, points] = [null, []];
  refresh();
}

export function aim(point) {
  crosshair = point;
  drawSketch();
}

export function pick() {
  tool.pick(crosshair);
  refresh();
}

export function takeBack() {
  points.pop();
  refresh();
}

function refresh() {
  const [says, done, needsDistance] = tool?.ask() ?? [];
  const { distance, done: button } = prompt.elements;
  prompt.hidden = !tool;
  prompt.firstElementChild.textContent = says ?? "";
  Object.assign(button, { hidden: !done, textContent: done ?? "" });
  distance.hidden = !needsDistance;
  if (needsDistance) distance.focus({ preventScroll: true });
  map.classList.toggle("picking", Boolean(tool));
  drawSketch();
}

function drawSketch() {
  const [pixels, at] = [points.map(toPixels), toPixels(crosshair)];
  const sketch = [line("draft", [...pixels, at]), ...pixels.map((pixel) => dot("handle", pixel, 4))];
  const sight = [cross("sight", at, 14, 0), words("start", [at[0] + 10, at[1] + 22], `${crosshair.join(", ")} m`)];
  document.getElementById("sketch").replaceChildren(...(tool ? [...sketch, ...sight] : []));
}

/** A tool that ends with its first point. */
function pickOne(says, use) {
  start({
    ask: () => [`${says} Or use the arrow keys and Enter.`],
    pick(point) {
      stop();
      use(point);
    },
  });
}

/** The sketch stays until it is stored, so that a refusal loses nothing. */
async function addPlace(corners) {
  const [drawing, sketch] = [tool, points];
  stop();
  const answer = await send("places/", { points: asText(corners), floor });
  if (answer.ok) focusMark(answer.added);
  else if (drawing && !tool) [tool, points] = [drawing, sketch];
  if (answer.says && !answer.ok) notifyUnsaved(answer.says);
  refresh();
}

export function put(path) {
  pickOne(`Click where ${itemAt(path).name} is.`, (point) => {
    moveTo(path, [point]);
    select(path);
    focusMark(path);
    saveMove(path);
  });
}

export function addSpot() {
  pickOne("Click a spot where people go, such as a door.", (point) => addPlace([point]));
}

export function drawFence() {
  const isAt = (point, other) => other && pixelsApart(point, other) < SAME_SPOT_PIXELS;
  const most = Number(page.dataset.mostPoints);
  start({
    ask: () => [
      points.length < 3
        ? "Click each corner of the fence. Or use the arrow keys and Enter."
        : "Go on, or click the last corner again to leave the fence open.",
      ["", "", "Finish", "Close the fence"][Math.min(points.length, 3)],
    ],
    pick(point) {
      if (points.length > 2 && isAt(point, points[0])) this.done();
      else if (isAt(point, points.at(-1))) points.length > 1 && addPlace(points);
      else if (points.length < most - 1) points.push(point);
      else notify(`A fence has at most ${most} points. Finish this one, and draw another.`, true);
    },
    done: () => addPlace(points.length > 2 ? [...points, points[0]] : points),
  });
}

export function setScale() {
  prompt.elements.distance.value = "";
  start({
    ask: () =>
      points.length < 2
        ? ["To scale the picture, click two points on it that are a known distance apart."]
        : ["How far apart are they?", "Set the scale", true],
    pick(point) {
      points = points.length < 2 ? [...points, point] : [points[0], point];
    },
    async done() {
      if (this.isSent || !itemAt("drawing/")) return;
      this.isSent = true;
      const fields = fieldsOf(entryOf("drawing/"));
      const texts = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
      const asked = { points: asText(points), distance: prompt.elements.distance.value };
      const answer = await send("drawing/scale/", { ...texts, ...seenIn(fields), ...asked });
      this.isSent = false;
      if (answer.ok || answer.stale) stop();
      if (answer.ok) fit(pictureCorners(), 1.02);
    },
  });
}

export function markOrigin() {
  pickOne("Click the spot on the picture that has the study's latitude and longitude.", async ([east, north]) => {
    const placed = placement();
    if (!placed) return;
    const fields = fieldsOf(entryOf("drawing/")).filter(({ name }) => ["east_m", "north_m"].includes(name));
    const center = [placed.east_m - east, placed.north_m - north].map((meters) => meters.toFixed(2));
    if ((await enter(fields, center)).ok) notify("The picture has moved. Antennas and places keep their positions.");
    if (!pictureCorners().every(isShown)) fit(pictureCorners(), 1.02);
  });
}

prompt.addEventListener("submit", (event) => {
  event.preventDefault();
  tool?.done?.();
});
on("redraw", drawSketch);
