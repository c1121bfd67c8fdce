// The import's preview: reading the file again after a correction, and the progress bar.
import { ask, showTrouble } from "./server.js";

const form = document.getElementById("import");
let isRereading = false;
let isImportPressed = false; // the pointer is down on Import
let isImportWanted = false; // it was clicked while the file was being read again
let typing = null; // the field that had the focus when a new reading arrived

async function* steps(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

async function runImport(button) {
  if (!button || button.disabled) return;
  const bar = form.querySelector("progress");
  const words = document.getElementById("progress-words");
  button.disabled = true;
  bar.hidden = false;
  words.textContent = "Reading the file…";
  showTrouble();
  try {
    for await (const step of steps(await ask(button.dataset.import, { method: "POST", body: new FormData(form) }))) {
      if (step.next) return location.assign(step.next);
      if (step.faults) throw new Error(`Nothing was imported. ${step.faults.join(" ")}`);
      Object.assign(bar, { max: step.total || 1, value: step.done });
      words.textContent = `${step.done.toLocaleString("en-US")} of ${step.total.toLocaleString("en-US")} antennas`;
    }
    throw new Error("The import was cut short. It is all or nothing, so check the catalog and try again.");
  } catch (error) {
    showTrouble(error.message);
    button.disabled = false;
    bar.hidden = true;
    words.textContent = "";
  }
}

function reread() {
  isRereading = true;
  // Pressing Import takes the focus from a field, and the new reading may replace the button before the click.
  isImportWanted = isImportPressed;
  form.dispatchEvent(new Event("reread"));
}

function restoreTyping() {
  const field = typing && document.getElementById(typing.id);
  if (!field || field.value === typing.value) return;
  field.value = typing.value;
  field.addEventListener("blur", reread, { once: true }); // a value that a script sets brings no change event
}

form.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-no-reread]")) reread();
});
form.addEventListener("pointerdown", ({ target }) => {
  isImportPressed = Boolean(target.dataset.import);
});
document.addEventListener("pointerup", () => {
  setTimeout(() => (isImportPressed = false)); // a touch moves the focus only after this event
});
form.addEventListener("click", ({ target }) => {
  if (!target.dataset.import) return;
  if (isRereading) isImportWanted = true;
  else runImport(target);
});
form.addEventListener("htmx:beforeSwap", () => {
  const field = document.activeElement;
  typing = field.type === "text" && form.contains(field) ? { id: field.id, value: field.value } : null;
});
form.addEventListener("htmx:afterSwap", restoreTyping);
form.addEventListener("htmx:afterSettle", () => {
  isRereading = false;
  if (isImportWanted) runImport(form.querySelector("[data-import]"));
  isImportWanted = false;
});
for (const failure of ["htmx:responseError", "htmx:sendError"]) {
  form.addEventListener(failure, () => {
    isRereading = isImportWanted = false;
  });
}
