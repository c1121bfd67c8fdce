// The site plan's page: its buttons, undo, and what the map shows at first.
import { inTurn, isSaving, whenSaved } from "../saving/turns.js";
import { loadPicture, pictureCorners } from "./backdrop.js";
import { tryAgain } from "./fields.js";
import { askForGrid, closeGrid } from "./grid.js";
import { entryOf } from "./items.js";
import { saveWaitingMove } from "./keys.js";
import {
  announce, editable, finishChecking, itemAt, notify, on, page, remove, scene, select, send, sendNow,
} from "./store.js";
import { addSpot, drawFence, markOrigin, put, setScale, stop } from "./tools.js";
import { fit, framing, isShown, map, view, zoom } from "./view.js";
import { floor, refreshZones, zoneCorners } from "./zones.js";

const file = document.getElementById("picture-file");
const MOST_SHRINKING = 3; // a zone that would shrink the site more than this is shown on request

const markPoints = () => scene.items.flatMap((item) => item.points);

function fitSite() {
  const site = markPoints().length ? markPoints() : pictureCorners();
  const all = [...site, ...zoneCorners()];
  fit(framing(all).scale * MOST_SHRINKING >= framing(site).scale ? all : site);
}

let isSuggesting = false;

async function suggest() {
  if (isSuggesting) return;
  isSuggesting = true;
  notify("Working out a fence…");
  const { added } = await send("places/suggest/", { floor });
  isSuggesting = false;
  if (!added) return;
  const advice = "encloses the general population's zone, with a margin. Move it to suit the site.";
  notify(`${itemAt(added).name} ${advice}`);
  if (!itemAt(added).points.every(isShown)) fit(markPoints());
}

async function upload() {
  const [image] = file.files;
  if (!image) return;
  const [east_m, north_m] = view.center.map(Math.round);
  const width_m = Math.ceil(view.width / view.scale);
  const answer = await send("drawing/upload/", { image, east_m, north_m, width_m });
  file.value = "";
  if (!answer.ok) return;
  await loadPicture();
  fit(pictureCorners(), 1.02);
  select("drawing/");
  if (!answer.keptPlacement) setScale();
  notify(answer.says);
}

async function restore(path) {
  if ((await send(`${path}restore/`)).ok) tryAgain(entryOf(path), ["refused", "lost"]);
}

/** `way` is "undo" or "redo". */
async function turn(way) {
  saveWaitingMove();
  await inTurn(() => scene[way] && sendNow(document.getElementById(way).dataset.url, { step: scene[way].id }));
}

const ACTIONS = {
  put,
  remove,
  restore,
  closeGrid,
  grid: askForGrid,
  suggest,
  fitSite,
  spot: addSpot,
  fence: drawFence,
  scale: setScale,
  origin: markOrigin,
  cancel: stop,
  upload: () => file.click(),
  zoomIn: () => zoom(1.5),
  zoomOut: () => zoom(1 / 1.5),
  fitAll: () => fit([...markPoints(), ...zoneCorners()]),
  undo: () => turn("undo"),
  redo: () => turn("redo"),
};

page.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-act]");
  if (button) ACTIONS[button.dataset.act](button.closest(".plan-item")?.dataset.path);
  // A link must lead to the study with the last move in it.
  const link = event.target.closest("a[href]");
  if (link) saveWaitingMove();
  if (link && isSaving()) {
    event.preventDefault();
    await whenSaved();
    link.click();
  }
});

if (editable) {
  file.addEventListener("change", upload);
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("input, textarea");
    if (isTyping || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(event.key.toLowerCase())) return;
    event.preventDefault();
    turn(event.shiftKey || event.key === "y" ? "redo" : "undo");
  });
  on("scene", () => {
    for (const way of ["undo", "redo"]) {
      const button = document.getElementById(way);
      Object.assign(button, { hidden: !scene[way], title: `${button.textContent.trim()}: ${scene[way]?.label}` });
    }
    page.querySelector("[data-act=upload]").textContent = itemAt("drawing/") ? "Replace the picture" : "Add a picture";
  });
}

on("scene", () => {
  document.getElementById("plan-start").hidden = Boolean(scene.zonesKey);
  announce("redraw");
});
on("scene", () => {
  document.getElementById("plan-checking").hidden = !scene.pending;
  finishChecking();
});
on("select", () => announce("redraw"));
on("redraw", () => (page.querySelector("[data-act=fitAll]").hidden = zoneCorners().every(isShown)));

announce("scene");
fitSite();
const firstView = JSON.stringify(view);
await Promise.all([refreshZones(), loadPicture()]);
if (JSON.stringify(view) === firstView && !map.contains(document.activeElement)) fitSite();
