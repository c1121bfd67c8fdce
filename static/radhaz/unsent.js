// What is typed in the study page's forms but not yet sent, carried over a reload.
import { unfold } from "./folds.js";
import { setTrouble } from "./saving/turns.js";

const forms = () => [...document.querySelectorAll("#items form.reason, .adding form, #places details form")];
const nameOf = (form) => form.getAttribute("action") ?? `${form.closest("[data-of]").dataset.of} ${form.dataset.key}`;
const controlsOf = (form) => [...form.querySelectorAll("input:not([type=hidden]), select")];

const reasonBoxes = () => [...document.querySelectorAll("#items form.reason [name=reason]")];
const isTyped = (box) => box.value !== box.defaultValue;

/** Someone else's edit may reword the checklist's line while its reason is being typed. */
export function keepingReasons(rewrite) {
  const typed = reasonBoxes().filter(isTyped).map((box) => [box, nameOf(box.form), box === document.activeElement]);
  rewrite();
  for (const [box, name, hadFocus] of typed.filter(([box]) => !box.isConnected)) {
    reasonBoxes().find((fresh) => nameOf(fresh.form) === name)?.replaceWith(box);
    if (hadFocus) box.focus({ preventScroll: true });
  }
}

// A reason stands among the saved values, so one that is only typed must not pass for one of them.
const reportReasons = () => setTrouble("unsent", reasonBoxes().some(isTyped));
document.getElementById("items").addEventListener("input", reportReasons);
document.getElementById("editor").addEventListener("saved", reportReasons);

export function unsentForms() {
  return Object.fromEntries(forms().map((form) => {
    const stated = controlsOf(form).filter((control) => control.type !== "radio" || control.checked);
    const values = Object.fromEntries(stated.map(({ name, value }) => [name, value]));
    return [nameOf(form), { values, hidden: form.hidden }];
  }));
}

/** early.js then raises the events that typing would have, so that the catalog is searched again. */
export function restoreForms(unsent) {
  for (const form of forms()) {
    const { values, hidden } = unsent[nameOf(form)] ?? {};
    if (!values) continue;
    form.hidden = hidden;
    for (const control of controlsOf(form)) if (restore(control, values[control.name])) reveal(control);
    if (values.antenna && !form.querySelector("#picker :checked")) keepPicked(form, values.antenna);
  }
}

/** Whether the control had to change. */
function restore(control, value) {
  if (value === undefined) return false;
  if (control.type === "radio") return control.value === value && !control.checked && (control.checked = true);
  if (control.value === value) return false;
  if (control.options && ![...control.options].some((option) => option.value === value)) return false;
  control.value = value;
  return true;
}

function reveal(control) {
  control.closest("details").open = true;
  const fold = control.closest("[data-fold][hidden]:not(form)");
  if (fold) unfold(fold.dataset.fold, control.form);
}

/** The picked antenna is not among the first listed, so the search is told of it. */
function keepPicked(form, value) {
  const picked = Object.assign(document.createElement("input"), { type: "hidden", name: "antenna", value });
  form.querySelector("#picker").append(picked);
  const search = () => form.elements.q.dispatchEvent(new Event("input"));
  document.addEventListener("DOMContentLoaded", search);
}
