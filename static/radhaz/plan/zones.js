// The zones of the chosen floor. They are fetched apart from the edits, which never wait for them.
import { ask } from "../server.js";
import { keep, recall } from "./preferences.js";
import { pathOf, shape } from "./shapes.js";
import { addressOf, announce, notify, on, page, scene } from "./store.js";
import { toPixels } from "./view.js";

export let floor = recall("floor") ?? String(scene.firstFloor); // as it was typed
export let floorM = 0; // as the server read it

const OTHER = "other";
const layer = document.getElementById("zones");
const choice = document.getElementById("floor");
const typed = document.getElementById("other-floor");
const meaning = document.getElementById("zones-meaning");
const fading = document.getElementById("zone-fade");
let zones = {};
let shownFor = "";
let isChosen = false; // the floor, by the user
let fetching = null;

export const zoneCorners = () => Object.values(zones).flat(2);

const wanted = () => `${floor} ${scene.zonesKey}`;

/** Resolves when the zones answer to the scene. One request runs at a time, for the latest state. */
export function refreshZones() {
  fetching ??= catchUp().finally(() => (fetching = null));
  return fetching;
}

async function catchUp() {
  while (shownFor !== wanted()) {
    const asked = wanted();
    layer.setAttribute("aria-busy", "true");
    meaning.textContent = "Drawing the zones…";
    try {
      [zones, meaning.textContent] = await fetchZones();
    } catch (error) {
      [zones, meaning.textContent] = [{}, "The zones are not shown."];
      notify(`The zones could not be drawn. ${error.message}`, true);
      announce("redraw");
      shownFor = "";
      return;
    }
    shownFor = asked;
    announce("redraw");
  }
  layer.setAttribute("aria-busy", "false");
}

async function fetchZones() {
  if (!scene.zonesKey) return [{}, ""];
  const answer = await (await ask(addressOf(`zones/?${new URLSearchParams({ floor })}`))).json();
  floorM = answer.floor;
  if (isChosen) keep("floor", floorM);
  const isClear = Object.values(answer.zones).every((rings) => !rings.length);
  return [answer.zones, isClear ? `There is no zone on this floor. ${answer.meaning}` : answer.meaning];
}

let offered = "";

/** A list that is rebuilt closes under the user's pointer, so it is left alone unless the floors differ. */
function offerFloors() {
  if (offered === String(scene.floors)) return;
  offered = String(scene.floors);
  const floors = scene.floors.map(([meters, label]) => new Option(label, meters, String(meters) === floor));
  const isListed = typed.hidden && floors.some(({ value }) => value === floor);
  choice.replaceChildren(...floors, new Option("Another floor or roof…", OTHER));
  choice.value = isListed ? floor : OTHER;
  if (typed.hidden && !isListed) Object.assign(typed, { hidden: false, value: floor });
}

function linkDownloads() {
  for (const link of page.querySelectorAll("[data-with-floor]")) link.search = new URLSearchParams({ floor });
}

function showFloor(text) {
  [floor, isChosen] = [text.trim() || "0", true];
  if (Number.isFinite(Number(floor)) && typed.hidden) keep("floor", floor);
  linkDownloads();
  notify();
  refreshZones();
}

choice.addEventListener("change", () => {
  typed.hidden = choice.value !== OTHER;
  showFloor(typed.hidden ? choice.value : typed.value);
});
typed.addEventListener("change", () => showFloor(typed.value));

const fade = () => layer.style.setProperty("--strength", 1 - fading.value / 100);

fading.value = recall("fading") ?? fading.value;
fading.addEventListener("input", () => {
  keep("fading", fading.value);
  fade();
});
fade();
linkDownloads();

on("scene", () => {
  offerFloors();
  refreshZones();
});
on("redraw", () => {
  const paths = Object.entries(zones).map(([tier, rings]) => {
    const d = rings.map((ring) => `${pathOf(ring.map(toPixels))}Z`).join("");
    return shape("path", { class: `zone ${tier}`, d });
  });
  layer.replaceChildren(...paths);
});
