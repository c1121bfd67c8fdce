// Moving a mark. A move is typed into the mark's own fields, and saved as they are.
import { markCommitted, revert, stateOf, typeInto } from "../saving/ledger.js";
import { fieldsOf, save } from "./fields.js";
import { entryOf } from "./items.js";
import { announce, itemAt, notify, notifyUnsaved, on } from "./store.js";

const unsaved = new Map(); // by path: where a mark is drawn until the server has answered
let doubted = null; // a move that got no answer, and may yet turn out to be stored

export const pointsOf = (item) => unsaved.get(item.path) ?? item.points;
export const isMoving = (item) => unsaved.has(item.path);
export const asText = (points) => points.map((point) => point.join(", ")).join("; ");
export const isClosed = (points) => points.length > 3 && String(points[0]) === String(points.at(-1));

/** A closed fence repeats its first corner, which is not a corner of its own. */
export const cornersOf = (points) => (isClosed(points) ? points.slice(0, -1) : points);

/** The same kind of line, open or closed, through other corners. */
export const through = (corners, like) => (isClosed(like) && corners.length > 2 ? [...corners, corners[0]] : corners);

const isOneAntenna = (path, points) => path.startsWith("stations/") && points.length === 1;

function positionFields(path, points) {
  const keys = isOneAntenna(path, points) ? ["site.east_m", "site.north_m"] : ["points", "site.positions"];
  return entryOf(path) ? fieldsOf(entryOf(path)).filter(({ name }) => keys.includes(name)) : [];
}

export function moveTo(path, points) {
  const tidy = points.map((point) => point.map((meters) => Number(meters.toFixed(6))));
  const texts = isOneAntenna(path, tidy) ? tidy[0] : [asText(tidy)];
  positionFields(path, tidy).forEach((field, index) => typeInto(field, texts[index]));
  unsaved.set(path, tidy);
  announce("redraw");
}

export function cancelMove(path) {
  if (unsaved.has(path)) positionFields(path, unsaved.get(path)).forEach(revert);
  unsaved.delete(path);
  announce("scene", { isMine: true });
}

/** A mark whose move is refused goes back to where it is stored. */
export async function saveMove(path) {
  const [points, name] = [unsaved.get(path), itemAt(path)?.name];
  if (!points) return;
  const fields = positionFields(path, points);
  fields.forEach((field) => markCommitted(field));
  const answer = await save(fields);
  if (answer.ok && !fields.some((field) => stateOf(field).problem)) {
    if (unsaved.get(path) === points) unsaved.delete(path);
    return announce("redraw");
  }
  if (!unsaved.has(path)) return; // an earlier move of it has failed, and said so
  cancelMove(path);
  const stale = `Someone else moved ${name} first, to where it is shown. Move it again to use yours.`;
  notifyUnsaved(answer.stale ? stale : answer.says);
  doubted = answer.isInDoubt ? { path, points } : null;
}

on("scene", () => {
  if (!doubted || String(itemAt(doubted.path)?.points) !== String(doubted.points)) return;
  doubted = null;
  notify("The move was saved after all.");
});
