// The note beneath a field: how it was read, or why it is not saved.

/** `waits` says that the fault lies in another field. Each of `choices` is a label and its action. */
export function showNote(field, says = "", { invalid = false, waits = false, choices = [] } = {}) {
  field.classList.toggle("is-invalid", invalid);
  field.classList.toggle("waits", waits);
  field.setAttribute("aria-invalid", invalid && !waits);
  const note = document.getElementById(`${field.id}-says`);
  if (!note) return; // its panel has been swapped for another station's
  note.role = invalid && says ? "alert" : null;
  note.replaceChildren(says, ...choices.map(([label, action]) => choiceButton(label, action)));
}

export function choiceButton(label, action) {
  const button = document.createElement("button");
  Object.assign(button, { type: "button", className: "btn btn-sm btn-outline-secondary", textContent: label });
  button.addEventListener("mousedown", (event) => event.preventDefault()); // leaving the field would save it
  button.addEventListener("click", action);
  return button;
}
