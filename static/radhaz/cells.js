// Saving cells. Saves run one at a time, in order, and only computed elements are replaced.
import { ask, inWords } from "./server.js";

export const editor = document.getElementById("editor");
const status = document.getElementById("saving");

const waiting = new Set();
const conflicts = new WeakSet();
let queue = Promise.resolve();
let unfinished = 0;

// The page must not move between a press and its release, or the click misses.
let pointerFree = Promise.resolve();
document.addEventListener("mousedown", ({ target }) => {
  if (target.closest("select")) return;
  pointerFree = new Promise((resolve) => {
    document.addEventListener("mouseup", () => setTimeout(resolve), { once: true });
    setTimeout(resolve, 1000);
  });
});

export const isSaving = () => unfinished > 0;
export const unsavedCells = () => [...editor.querySelectorAll(".cell.is-invalid")];

export async function whenSaved() {
  while (isSaving()) await queue;
}

export function save(cell) {
  if (waiting.has(cell)) return;
  waiting.add(cell);
  unfinished += 1;
  status.textContent = "Saving…";
  queue = queue.then(() => send(cell)).finally(() => {
    unfinished -= 1;
    report();
  });
}

/** Give up what was typed, and show the stored value again. */
export function revert(cell) {
  show(cell, JSON.parse(cell.dataset.seen) ?? "");
  mark(cell, "", false);
  report();
}

const textOf = (cell) => (cell.type === "checkbox" ? String(cell.checked) : cell.value);

function show(cell, value) {
  if (cell.type === "checkbox") cell.checked = value === true;
  else cell.value = value;
}

async function send(cell) {
  waiting.delete(cell);
  const { owner, key, seen } = cell.dataset;
  const [kind, id] = owner.split("-");
  const shown = editor.querySelector("[data-shown]")?.dataset.shown ?? "";
  const body = new URLSearchParams({ key, seen, shown, text: textOf(cell) });
  const headers = { "X-CSRFToken": /csrftoken=(\w+)/.exec(document.cookie)?.[1] ?? editor.dataset.csrf };
  try {
    const response = await ask(`${editor.dataset.study}${kind}s/${id}/cell/`, { method: "POST", body, headers }, [409, 422]);
    const answer = await response.json();
    if (answer.errors) throw new Error(inWords(answer.errors));
    await pointerFree;
    cell.dataset.seen = answer.stored[cell.id]?.seen ?? seen;
    conflicts[response.status === 409 ? "add" : "delete"](cell);
    mark(cell, answer.says, !response.ok);
    replaceComputed(answer.html);
    followStored(answer.stored, cell);
    if (response.ok) {
      // This value may be the cure for another that was refused.
      unsavedCells().filter((other) => other.dataset.owner === owner && !conflicts.has(other) && other !== document.activeElement).forEach(save);
      editor.dispatchEvent(new Event("saved"));
    }
  } catch (error) {
    mark(cell, `Not saved. ${error.message}`, true);
  }
}

function replaceComputed(html) {
  const parts = Object.assign(document.createElement("template"), { innerHTML: html }).content;
  for (const part of [...parts.children]) {
    const old = document.getElementById(part.id);
    if (old && old.innerHTML !== part.innerHTML) old.replaceWith(part);
  }
}

/** The results are those of the stored values, so other people's edits must show too. */
function followStored(stored, edited) {
  for (const [id, { text, seen, label }] of Object.entries(stored)) {
    const cell = document.getElementById(id);
    if (!cell) continue;
    cell.setAttribute("aria-label", label);
    if (cell.dataset.key === "name") showName(cell.dataset.owner, text);
    const typing = cell === document.activeElement && textOf(cell) !== String(JSON.parse(cell.dataset.seen) ?? "");
    if (cell === edited || cell.dataset.seen === seen || typing || waiting.has(cell) || cell.matches(".is-invalid")) continue;
    cell.dataset.seen = seen;
    show(cell, cell.type === "checkbox" ? JSON.parse(seen) : text);
    mark(cell, "Changed by someone else", false);
  }
}

function showName(owner, name) {
  const options = owner.startsWith("station-") ? `, :is(#shown-station, #id_place-station) [value="${owner.slice(8)}"]` : "";
  editor.querySelectorAll(`[data-name-of="${owner}"]${options}`).forEach((element) => (element.textContent = name));
}

function mark(cell, says, invalid) {
  cell.classList.toggle("is-invalid", invalid);
  cell.setAttribute("aria-invalid", invalid);
  const note = document.getElementById(`${cell.id}-says`);
  if (!note) return; // its panel has been swapped for another station's
  note.role = invalid ? "alert" : null;
  note.textContent = says;
}

/** Show which results no longer answer to what is in the cells. */
export function report() {
  const owners = new Set(unsavedCells().map((cell) => cell.dataset.owner));
  const anyStation = [...owners].some((owner) => owner.startsWith("station"));
  for (const part of editor.querySelectorAll("[data-results]")) {
    const owner = part.dataset.results;
    part.classList.toggle("stale", owners.has(owner) || (anyStation && owner.startsWith("place")));
  }
  if (!isSaving()) status.textContent = owners.size ? "Not saved" : "Saved";
}
