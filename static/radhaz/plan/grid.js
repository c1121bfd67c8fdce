// Laying several like antennas in a row or a grid.
import { fieldsOf, seenIn } from "./fields.js";
import { entryOf } from "./items.js";
import { asText } from "./moves.js";
import { itemAt, notify, select, send } from "./store.js";
import { fit, isShown, snapped, view } from "./view.js";

const form = document.getElementById("grid-form");
const MOST_IN_ONE_ROW = 5;
const POSITION_KEYS = ["site.east_m", "site.north_m", "site.positions"];
let path = "";

export function askForGrid(stationPath) {
  const { count, diameter, name } = itemAt(stationPath);
  const { elements } = form;
  path = stationPath;
  select(path);
  notify();
  form.querySelector("legend").textContent = `Like antennas of ${name}`;
  elements.count.value = count > 1 ? count : "";
  elements.in_a_row.value = count > MOST_IN_ONE_ROW ? Math.ceil(count / Math.floor(Math.sqrt(count))) : "";
  elements.spacing.value = diameter ? Math.ceil(2 * diameter) : "";
  form.hidden = false;
  form.scrollIntoView({ block: "nearest" });
  const first = count > 1 ? elements.spacing : elements.count;
  first.focus({ preventScroll: true });
  first.select();
}

export function closeGrid() {
  if (form?.contains(document.activeElement)) document.getElementById("map").focus({ preventScroll: true });
  if (form) form.hidden = true;
}

/** They are centered where the station stands, or else in the view. */
function centerOf({ points }) {
  const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return points.length ? [0, 1].map(mean) : snapped(view.center);
}

form?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (form.ariaBusy === "true" || !itemAt(path)) return;
  form.ariaBusy = "true";
  const seen = () => seenIn(fieldsOf(entryOf(path)).filter(({ name }) => POSITION_KEYS.includes(name)));
  const typed = { ...Object.fromEntries(new FormData(form)), points: asText([centerOf(itemAt(path))]) };
  const answer = await send(`${path}grid/`, () => ({ ...typed, ...seen() }));
  form.ariaBusy = "false";
  if (!answer.ok) return form.elements[answer.keys?.[0]]?.focus();
  closeGrid();
  notify("Drag each antenna to where it stands. With Shift, all of them move.");
  if (!itemAt(path).points.every(isShown)) fit(itemAt(path).points, 1.6);
});
