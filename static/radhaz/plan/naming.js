// The words beside the marks. Where names would collide, marks get numbers, and a legend names them.
import { cornersOf, isMoving, pointsOf } from "./moves.js";
import { words } from "./shapes.js";
import { isShown, minus, toPixels, view } from "./view.js";
import { floorM } from "./zones.js";

const legend = document.getElementById("legend");
const LINE_HEIGHT = 14;
const LETTER_WIDTH = 7.2;
const LONGEST_NAME = 28;
const MOST_NAMED = 40;
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];

export const worstOf = (item) => !isMoving(item) && item.worst;
export const radiusOf = (item) => Math.max(((item.diameter ?? 0) * view.scale) / 2, item.measured ? 13 : 6);

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const isOnMap = (box) => box.left >= 0 && box.top >= 0 && box.right <= view.width && box.bottom <= view.height;
const boxAt = ([x, y], width, height) => ({
  left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2,
});
const shortened = (name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);

/** For a fence, the sides that face outward come first, so that its label lies clear of it. */
function sidesOf(item, anchor) {
  if (item.kind !== "place") return SIDES;
  const toCorners = cornersOf(pointsOf(item)).map((point) => minus(toPixels(point), anchor));
  const inward = ([across, down]) =>
    toCorners.reduce((sum, [x, y]) => sum + (across * x + down * y) / Math.hypot(across, down), 0);
  return [...SIDES].sort((one, other) => inward(one) - inward(other));
}

/** A place on another floor, or of another height, can differ from the zone that it lies in. */
function findingRows(item) {
  const floor = item.values.floor_m.seen !== floorM && `floor at ${item.values.floor_m.text} m`;
  return [!isMoving(item) && item.status, floor, item.height].filter(Boolean);
}

/** One for each place and each antenna, with its `full` words and its `tag`, numbered as on paper. */
function labelsOf(places, stations) {
  const ofPlaces = places.map((item, index) => ({
    item,
    point: worstOf(item) || pointsOf(item)[0],
    full: [shortened(item.name), ...findingRows(item)],
    tag: `P${index + 1}`,
  }));
  const antennas = stations.flatMap((item) => pointsOf(item).map((point, index, all) => {
    const name = shortened(item.label);
    return { item, point, full: [all.length > 1 ? `${name} #${index + 1}` : name] };
  }));
  return [...ofPlaces, ...antennas.map((label, index) => ({ ...label, tag: `A${index + 1}` }))];
}

/** Each label takes the first free side of its mark. One with no room has no `box`. */
function arranged(labels, rowsOf) {
  const taken = labels.map(({ item, point }) => boxAt(toPixels(point), 2 * radiusOf(item), 2 * radiusOf(item)));
  return labels.map((label) => {
    const [rows, [x, y], gap] = [rowsOf(label), toPixels(label.point), radiusOf(label.item) + 5];
    const [width, height] = [LETTER_WIDTH * Math.max(...rows.map((row) => row.length)), LINE_HEIGHT * rows.length];
    const box = sidesOf(label.item, [x, y])
      .map(([across, down]) => boxAt([x + across * (gap + width / 2), y + down * (gap + height / 2)], width, height))
      .find((one) => isOnMap(one) && !taken.some((other) => overlap(one, other)));
    if (box) taken.push(box);
    return { ...label, rows, box };
  });
}

/** Names if all fit; else numbers for the antennas; else numbers for all. */
function bestArrangement(labels) {
  const isPlace = ({ item }) => item.kind === "place";
  const tagged = ({ item, tag }) => [item.kind === "place" && !isMoving(item) ? `${tag} ${item.verdict}` : tag];
  const isRow = ({ item }) => !isPlace({ item }) && pointsOf(item).length > 1;
  if (labels.length <= MOST_NAMED && !labels.some(isRow)) {
    const named = arranged(labels, ({ full }) => full);
    if (named.every(({ box }) => box)) return named;
  }
  const placesNamed = arranged(labels, (label) => (isPlace(label) ? label.full : tagged(label)));
  return placesNamed.filter(isPlace).every(({ box }) => box) ? placesNamed : arranged(labels, tagged);
}

function showLegend(labels, numbered) {
  const kinds = new Set(numbered.map(({ item }) => item.kind));
  const listed = labels.filter(({ item }) => kinds.has(item.kind));
  const lines = [...new Set(listed.map(({ item }) => item))].map((item) => {
    const tags = listed.filter((label) => label.item === item).map(({ tag }) => tag);
    return [tags.length > 1 ? `${tags[0]}–${tags.at(-1)}` : tags[0], ` ${item.label ?? item.name}`];
  });
  if (legend.textContent === lines.flat().join("")) return;
  legend.replaceChildren(...lines.map(([tags, name]) => {
    const line = document.createElement("li");
    line.append(Object.assign(document.createElement("b"), { textContent: tags }), name);
    return line;
  }));
}

export function drawNames(places, stations) {
  const labels = labelsOf(places, stations);
  const shown = bestArrangement(labels.filter(({ point }) => isShown(point)));
  showLegend(labels, shown.filter(({ rows, full }) => rows !== full));
  return shown.filter(({ box }) => box).flatMap(({ item, rows, box }) =>
    rows.map((row, n) => words(item.finding, [(box.left + box.right) / 2, box.top + LINE_HEIGHT * (n + 0.8)], row)));
}
