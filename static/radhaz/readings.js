// A survey's table of readings: more rows, and a block pasted from a spreadsheet.
import { parse } from "./saving/clipboard.js";

const table = document.getElementById("readings");
const note = document.getElementById("pasted");
const rows = table.tBodies[0].rows;
const unitChoice = table.closest("form").elements.unit;
const MOST = Number(table.dataset.most);

const fieldsOf = (row) => [...row.querySelectorAll("select, input")];
const plainly = (text) => text.trim().replace(/\s+/g, " ").toLowerCase();
const isHeading = (texts) => !/^[\s<≤]*[\d.,]/.test(texts.at(-1)) && texts.at(-1).trim() !== "";

function addRow() {
  const row = rows[0].cloneNode(true);
  row.querySelectorAll(".invalid-feedback").forEach((error) => error.remove());
  for (const field of fieldsOf(row)) {
    for (const name of ["id", "name"]) field[name] = field[name].replace(/\d+$/, rows.length);
    field.ariaLabel = field.ariaLabel.replace(/\d+$/, rows.length + 1);
    field.value = "";
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
  return table.tBodies[0].appendChild(row);
}

/** The unit in a heading such as "Reading (V/m)", which the numbers under it leave out. */
function unitIn(heading) {
  return /\(([^)]+)\)|\[([^\]]+)\]|(\S*\/\S+|%)/.exec(heading)?.slice(1).find(Boolean) ?? "";
}

function putWhere(row, text) {
  const [place, spot] = fieldsOf(row);
  const named = [...place.options].find((option) => option.value && plainly(option.text) === plainly(text));
  place.value = named?.value ?? "";
  spot.value = named ? "" : text.trim();
}

function putReading(row, text, unit) {
  const isBare = /^[\d\s.,eE+-]+$/.test(text) && /\d/.test(text);
  fieldsOf(row)[2].value = isBare && unit ? `${text.trim()} ${unit}` : text.trim();
}

/** One column fills the column of the cursor. Two are where and the reading; a third is its unit. */
function paste(block, start, intoReadings) {
  const heading = (block[0].length > 1 || intoReadings) && block.length > 1 && block.at(0);
  const isHeaded = heading && isHeading(heading.slice(0, 2));
  const lines = isHeaded ? block.slice(1) : block;
  if (lines.some((line) => line.length > 3)) return "Nothing was pasted. Copy only where, the reading and its unit.";
  if (start + lines.length > MOST) return `Nothing was pasted. A survey takes at most ${MOST} readings.`;
  const unit = isHeaded ? unitIn(heading.slice(0, 2).at(-1)) : "";
  lines.forEach((line, index) => {
    const row = rows[start + index] ?? addRow();
    if (block[0].length === 1 && intoReadings) return putReading(row, line[0], unit);
    putWhere(row, line[0]);
    if (block[0].length > 1) putReading(row, line[1] ?? "", line[2]?.trim() || unit);
  });
  const left = isHeaded ? ` The heading “${heading.join(", ")}” was left out.` : "";
  return `${lines.length} pasted.${left}${unit ? "" : ` A bare number is in ${unitChoice.value}.`}`;
}

// A list is not editable, so the browser sends its paste to the page instead.
document.addEventListener("paste", (event) => {
  const field = document.activeElement;
  const text = event.clipboardData.getData("text/plain");
  if (!table.contains(field) || !/[\t\r\n]/.test(text)) return;
  event.preventDefault();
  note.textContent = paste(parse(text), field.closest("tr").sectionRowIndex, field.name.startsWith("mw_cm2"));
});

document.getElementById("add-reading").addEventListener("click", () => {
  if (rows.length < MOST) fieldsOf(addRow())[0].focus();
  else note.textContent = `A survey takes at most ${MOST} readings.`;
});
