// Reading the study page again, and following it in place, so that nothing being typed is disturbed.
import { mergeItems } from "./checklist.js";
import { followStored, idOf } from "./following.js";
import { textOf } from "./saving/ledger.js";
import { choiceButton } from "./saving/notes.js";
import { setTrouble } from "./saving/turns.js";
import { ask } from "./server.js";
import { keepingReasons } from "./unsent.js";

const CONTROLS = "input:not([type=hidden]), select, textarea";
const NEVER_COMPUTED = `${CONTROLS}, button, .says, #saving, #items, #items *, form *`;

const cellsOf = (page) => [...page.querySelectorAll(".cell")];
const ownersOf = (page) => [...new Set(cellsOf(page).map((cell) => cell.dataset.owner))];
const rowsOf = (page) => ownersOf(page).filter((owner) => !owner.startsWith("study")).join();

/** Resolves with the stamp of what was read. `whenStill()` waits for a moment at which the page may move. */
export async function readStudyAgain(editor, whenStill) {
  const query = new URLSearchParams(location.search);
  query.set("station", editor.querySelector("[data-shown]")?.dataset.shown ?? "");
  const response = await ask(`${editor.dataset.study}?${query}`);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("editor");
  await whenStill();
  const stored = Object.fromEntries(cellsOf(fresh).map((cell) => [idOf(cell), storedIn(cell)]));
  followStored({ stored, changed: [] });
  const isGone = (cell) => !stored[idOf(cell)] && !["", "false"].includes(textOf(cell));
  sayIfOutdated(editor, rowsOf(fresh) !== rowsOf(editor) || cellsOf(editor).some(isGone));
  followSteps(fresh);
  followResults(fresh);
  editor.dispatchEvent(new CustomEvent("saved"));
  return fresh.dataset.stamp;
}

function storedIn(cell) {
  const offered = cell.options && [...cell.options].filter((option) => !option.hidden).map(({ value }) => value);
  const text = cell.options ? (cell.selectedOptions[0]?.text ?? "") : cell.getAttribute("value") ?? "";
  return { seen: cell.dataset.seen, text, label: cell.getAttribute("aria-label"), offered };
}

function followSteps(fresh) {
  for (const { id, hidden, title, dataset } of fresh.querySelectorAll("#undo, #redo")) {
    const button = document.getElementById(id);
    if (button) Object.assign(button, { hidden, title }).dataset.step = dataset.step;
  }
}

/** A part that holds a field, or something that scripts keep up, is followed piece by piece instead. */
function isReplaceable(part) {
  return !part.querySelector(`${CONTROLS}, [hx-get], #items, #saving`) && !part.contains(document.activeElement);
}

function followResults(fresh) {
  for (const part of fresh.querySelectorAll(`[id]:not(${NEVER_COMPUTED})`)) {
    const old = fresh.contains(part) && isReplaceable(part) && document.getElementById(part.id);
    if (old && isReplaceable(old) && old.innerHTML !== part.innerHTML) old.replaceWith(part);
  }
  keepingReasons(() => mergeItems(fresh.querySelector("#items")));
}

/** Rows cannot be added or moved in place, so the user chooses the moment. */
function sayIfOutdated(editor, isOutdated) {
  setTrouble("outdated", isOutdated);
  document.getElementById("outdated")?.remove();
  if (!isOutdated) return;
  const box = Object.assign(document.createElement("div"), { id: "outdated", className: "alert alert-warning" });
  const reload = choiceButton("Reload", () => location.assign(editor.dataset.study + location.search));
  box.role = "status";
  box.append("Stations or places have been added, removed or moved since this page was opened.", reload);
  editor.querySelector(".toolbar").after(box);
}
