// A paste means what it would in a spreadsheet: one cell replaces a field, and a blank one clears it.
import { stateOf, takesText, typeInto } from "./ledger.js";

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/gy;

/** Rows of cells. One that holds a tab or a line break is in quotation marks. Only the last line end is no row. */
export function parse(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/(\r\n?|\n)$/, "").matchAll(CELL)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

/** Some spreadsheets copy a cell with no line end. Nobody means to join one number to another. */
function isWholeCell(field, clipboard) {
  if (/[\r\n]$/.test(clipboard.getData("text/plain"))) return true;
  if (/<table|data-sheets-/.test(clipboard.getData("text/html"))) return true;
  const isBeingEdited = stateOf(field).typed || field.selectionStart !== field.selectionEnd;
  return field.matches("[inputmode=decimal], [data-number]") && !isBeingEdited;
}

export const holdsPoints = (field) => /(points|positions)$/.test(field.dataset.key);

const asPoints = (block) => block.filter((row) => row.some(Boolean)).map((row) => row.join(", ")).join("; ");

function replace(field, text) {
  typeInto(field, text.replace(/\s*[\r\n]+\s*/g, holdsPoints(field) ? "; " : " "));
  field.select();
  field.dispatchEvent(new Event("commit", { bubbles: true }));
}

/** `pasteBlock(field, rows)` gets what is more than one field's text. */
export function watchPasting(selector, pasteBlock) {
  // A tick or a list is not editable, so the browser sends its paste to the page instead.
  document.addEventListener("paste", (event) => {
    const [field, text] = [document.activeElement, event.clipboardData.getData("text/plain")];
    if (!field.matches(selector) || !text) return;
    const block = parse(text);
    const isOneText = takesText(field) && block.length === 1 && block[0].length === 1;
    if (isOneText && !isWholeCell(field, event.clipboardData)) return;
    event.preventDefault();
    if (isOneText) replace(field, block[0][0]);
    else if (holdsPoints(field)) replace(field, asPoints(block));
    else pasteBlock(field, block);
  });
}
