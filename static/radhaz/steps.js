// Undo and redo.
import { editor } from "./cells.js";
import { change } from "./changes.js";
import { stateOf } from "./saving/ledger.js";

const [undo, redo] = ["undo", "redo"].map((id) => document.getElementById(id));

for (const button of [undo, redo]) {
  button?.addEventListener("click", () => change(`${button.id}/`, () => ({ step: button.dataset.step })));
}

editor.addEventListener("saved", ({ detail: step }) => {
  if (!step) return;
  Object.assign(undo, { hidden: false, title: `Undo: ${step.label}` }).dataset.step = step.id;
  redo.hidden = true;
});

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key.toLowerCase())) return;
  // While text is being typed, these keys belong to its input.
  const isText = target.matches("input:not([type=checkbox]), textarea");
  const typing = target.matches(".cell") ? stateOf(target).typed : isText;
  if (typing) return;
  event.preventDefault();
  const button = event.shiftKey || key.toLowerCase() === "y" ? redo : undo;
  if (button && !button.hidden) button.click();
});
