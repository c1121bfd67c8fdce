// The study page: keys that move between cells, and no way to leave an edit behind unseen.
import "./blocks.js";
import { editor, strikeOutStaleResults, unsavedCells } from "./cells.js";
import "./cures.js";
import { isChanged } from "./early.js";
import { goTo } from "./folds.js";
import { unsavedFields } from "./saving/ledger.js";
import { isSaving, whenSaved } from "./saving/turns.js";
import { ask, showTrouble } from "./server.js";
import "./steps.js";

const PAUSE_MS = 1500;

function columnOf(box) {
  const rows = [...box.closest("table").rows].filter((row) => !row.hidden);
  return rows.map((row) => row.cells[box.cellIndex]?.querySelector(".cell")).filter(Boolean);
}

/** A lone station's ticks stand in a sheet of their own, and carry on its column. */
function loneColumn() {
  const boxes = [...editor.querySelectorAll("#means td")];
  const name = editor.querySelector("#summary .cell");
  return [...columnOf(name.closest("td, th")), ...boxes.map((box) => box.querySelector(".cell")).filter(Boolean)];
}

/** The next cell down (or up) the same column of a table; elsewhere, the next in the page. */
function neighbor(cell, step) {
  const box = cell.closest("td, th");
  if (!box) {
    const cells = [...cell.closest("details, section").querySelectorAll(".cell")];
    return cells[cells.indexOf(cell) + step];
  }
  const isLone = document.getElementById("means") && cell.closest("#summary, #means");
  const cells = isLone ? loneColumn() : columnOf(box);
  return cells[cells.indexOf(box.querySelector(".cell")) + step];
}

// After a refused form the page stands at that form's address.
const isThisPage = (link) => [location.pathname, editor.dataset.study].includes(link.pathname);
const fieldAt = (hash) => editor.querySelector(`:is(input, select)[id="${CSS.escape(hash.slice(1))}"]`);

editor.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (target.id === "id_q" && key === "Enter") {
    event.preventDefault();
    if (editor.querySelector("#picker :checked")) goTo(editor.querySelector("#id_power_w"));
    else editor.querySelector("#picker input")?.focus();
  }
  if (!target.matches(".cell")) return;
  const arrows = target.matches("select") ? {} : { ArrowDown: 1, ArrowUp: -1 };
  const step = { ...arrows, Enter: event.shiftKey ? -1 : 1 }[key];
  if (!step) return;
  event.preventDefault();
  const next = neighbor(target, step);
  if (!next) target.blur();
  (next ?? target).focus();
  next?.select?.();
});

// A link or a button waits for the saves that are under way, so that it acts on what was typed.
document.addEventListener(
  "click",
  async (event) => {
    const control = event.target.closest("a[href], button");
    if (!control || event.ctrlKey || event.metaKey) return;
    const field = control.matches(".items a") && isThisPage(control) && fieldAt(control.hash);
    const blocked = control.matches("[data-download]") && unsavedCells().length;
    if (!field && !blocked && !isSaving()) return;
    event.preventDefault();
    event.stopPropagation();
    if (field) return goTo(field);
    if (blocked) {
      showTrouble("A value is not saved, so the download would not match the table. Correct it, or press Esc in it.");
      return goTo(unsavedCells()[0]);
    }
    await whenSaved();
    control.click();
  },
  { capture: true },
);

/** Keep the panel, if it holds an edit. Returns whether it does. */
function keepsPanel() {
  const unsaved = unsavedFields().find((cell) => cell.closest("#panel"));
  if (!unsaved) return false;
  document.getElementById("shown-station").value = editor.querySelector("[data-shown]").dataset.shown;
  if (unsaved !== document.activeElement) goTo(unsaved);
  return true;
}

editor.addEventListener("htmx:confirm", async (event) => {
  if (event.target.id !== "shown-station") return;
  event.preventDefault();
  await whenSaved();
  if (!keepsPanel()) event.detail.issueRequest(true);
});
editor.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id === "panel" && keepsPanel()) detail.shouldSwap = false;
});
editor.addEventListener("htmx:afterSettle", strikeOutStaleResults);

let pause;
editor.addEventListener("saved", () => {
  const isAsking = document.getElementById("trouble").contains(document.activeElement);
  if (!isAsking) showTrouble();
  if (!editor.dataset.prepare) return;
  clearTimeout(pause);
  // Only a head start on the PDF, so a failure here is no one's concern.
  const headers = { "X-CSRFToken": editor.dataset.csrf };
  pause = setTimeout(() => ask(editor.dataset.prepare, { method: "POST", headers }).catch(() => {}), PAUSE_MS);
});

// Go to the field that the address names, unless the user is at work already.
const linked = location.hash && fieldAt(location.hash);
if (linked && !isChanged(linked) && [document.body, linked].includes(document.activeElement)) goTo(linked);
