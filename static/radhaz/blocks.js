// Filling many cells from one, and pasting a block from a spreadsheet.
import { editor } from "./cells.js";
import { change } from "./changes.js";
import { watchPasting } from "./saving/clipboard.js";
import { seenOf, textOf } from "./saving/ledger.js";
import { choiceButton } from "./saving/notes.js";
import { showTrouble } from "./server.js";

let current = null; // the cell that had the cursor last

const shown = (parts) => [...parts].filter((part) => !part.hidden && !part.matches(".sum"));
const areaOf = (element) => element.closest(".summary, #places");

function store(how, pairs) {
  const entry = ([cell, text]) => [cell.dataset.owner, cell.dataset.key, text, seenOf(cell)];
  return change("cells/", () => ({ how, cells: JSON.stringify(pairs.map(entry)) }), pairs.map(([cell]) => cell));
}

/** The cells that hold the same field after this one; or, if stations are selected, theirs. */
function cellsToFill(cell) {
  const { key } = cell.dataset;
  const distance = key.startsWith("distances.");
  const scope = cell.closest(distance ? "tr" : "table");
  const alike = [...scope.querySelectorAll(distance ? ".distance .cell" : `.cell[data-key="${key}"]`)];
  const selected = alike.filter((other) => other !== cell && other.closest("tr").querySelector(".select:checked"));
  return selected.length ? selected : alike.slice(alike.indexOf(cell) + 1);
}

function fill(area) {
  const cell = current?.isConnected && areaOf(current) === area ? current : null;
  if (!cell) return showTrouble("First click the cell whose value is to be copied.");
  cell.focus({ preventScroll: true });
  if (cell.dataset.key === "name") return showTrouble("Each name must be different, so a name cannot be filled.");
  const others = cellsToFill(cell);
  if (!others.length) return showTrouble("No cell comes after this one. Start from an earlier cell.");
  store("fill", [cell, ...others].map((target) => [target, textOf(cell)]));
}

/** The cell under each pasted text, or nothing if the block runs off the inputs. */
function placed(corner, block) {
  const box = corner.closest("td, th");
  const rows = shown(box.closest("table").rows).filter((row) => !row.matches(".group"));
  const [top, left] = [rows.indexOf(box.parentElement), shown(box.parentElement.cells).indexOf(box)];
  const pairs = block.flatMap((texts, down) => {
    const boxes = shown(rows[top + down]?.cells ?? []);
    return texts.map((text, across) => [boxes[left + across]?.querySelector(".cell"), text]);
  });
  return pairs.every(([cell]) => cell) ? pairs : null;
}

const transposed = (block) => block[0].map((_, index) => block.map((row) => row[index] ?? ""));

/** Sheets list stations down or across, so a column of powers could land in one station's carriers and loss. */
function mayRunEitherWay(cell, block) {
  const isLine = (block.length === 1) !== (block[0].length === 1);
  const others = cell.closest("table").querySelector(`.cell:not([data-owner="${cell.dataset.owner}"])`);
  return isLine && Boolean(others);
}

function paste(cell, block) {
  const isOneCell = block.length === 1 && block[0].length === 1;
  if (isOneCell) return store("paste", [[cell, block[0][0]]]);
  // A table that grows by a paste takes the block itself.
  if (!cell.dispatchEvent(new CustomEvent("block", { detail: block, bubbles: true, cancelable: true }))) return;
  if (!areaOf(cell) || !cell.closest("table")) {
    return showTrouble("Nothing was changed. This field takes one value, and that is a block of several cells.");
  }
  const even = block.every((row) => row.length === block[0].length);
  const [asCopied, turned] = [placed(cell, block), even && placed(cell, transposed(block))];
  if (asCopied && !(even && mayRunEitherWay(cell, block))) return store("paste", asCopied);
  const size = `${block.length} by ${block[0].length} cells`;
  const misfit = `Nothing was changed. The block is ${size}, and does not fit from here.`;
  if (!asCopied && !turned) return showTrouble(misfit);
  askWhichWay(cell, question(cell, size, asCopied, turned), [asCopied, turned].filter(Boolean));
}

const isOneRows = (pairs) => pairs.every(([cell]) => cell.dataset.owner === pairs[0][0].dataset.owner);

function question(cell, size, asCopied, turned) {
  if (!asCopied) return `The block is ${size}, and fits only if it is turned.`;
  if (turned) return "Which way do these values run?";
  const [kind] = cell.dataset.owner.split("-");
  const meanings = [`one ${kind}'s values`, `one value for each ${kind}`];
  const [fits, other] = isOneRows(asCopied) ? meanings : meanings.reverse();
  return `Which way do these values run? As ${other}, ${asCopied.length} do not fit from here. Are they ${fits}?`;
}

/** Enter takes one value for each station, the usual meaning. It never takes the other by default. */
function askWhichWay(cell, words, readings) {
  const answer = (pairs) => () => {
    cell.focus();
    showTrouble();
    if (pairs) store("paste", pairs);
  };
  const label = (pairs) => `Paste from “${pairs[0][0].ariaLabel}” to “${pairs.at(-1)[0].ariaLabel}”`;
  readings.sort((one, other) => isOneRows(one) - isOneRows(other));
  const buttons = readings.map((pairs) => choiceButton(label(pairs), answer(pairs)));
  const cancel = choiceButton("Cancel", answer(null));
  showTrouble(words);
  document.getElementById("trouble").append(...buttons, cancel);
  (isOneRows(readings[0]) ? cancel : buttons[0]).focus({ preventScroll: true });
}

editor.addEventListener("focusin", ({ target }) => {
  if (target.matches(".cell")) current = target;
});

editor.addEventListener("click", ({ target }) => {
  if (target.matches("[data-fill]")) fill(areaOf(target));
});

editor.addEventListener("keydown", (event) => {
  const area = event.target.matches(".cell") && areaOf(event.target);
  if (!area || event.key !== "d" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  fill(area);
});

watchPasting(".cell", paste);
