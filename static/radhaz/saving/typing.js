// What typing means in any field that saves itself. A page says only which fields go together, and where.
import { isUnsaved, markCommitted, noteTyping, revert, savedText, stateOf, takesText, textOf } from "./ledger.js";
import { giveUp } from "./sending.js";

const isInConflict = (field) => stateOf(field).problem === "conflict";

/**
 * `save(field)` is called when the user commits a field, and `release(field)` when they give one up.
 */
export function watchTyping(root, selector, { save, release }) {
  const listen = (type, listener) => {
    root.addEventListener(type, (event) => event.target.matches(selector) && listener(event.target, event));
  };
  const commit = (field, how) => {
    markCommitted(field, how);
    save(field);
  };

  listen("input", noteTyping);
  listen("commit", (field) => commit(field, { isDeliberate: true }));
  listen("given-up", release);
  listen("change", (field) => {
    // Autofill may raise this alone. So does leaving a field that Enter has already sent.
    if (!isUnsaved(field) && textOf(field) !== savedText(field)) noteTyping(field);
    if (stateOf(field).typed && !(takesText(field) && isInConflict(field))) commit(field);
  });
  // A value typed over itself raises no change event, yet someone else may have changed it.
  listen("focusout", (field, { relatedTarget }) => {
    const isChoosing = isInConflict(field) && relatedTarget?.parentElement.id === `${field.id}-says`;
    if (!document.hasFocus() || isChoosing) return;
    if (stateOf(field).typed) commit(field);
    else if (stateOf(field).newer && !isUnsaved(field)) revert(field);
  });
  listen("keydown", (field, { key, repeat }) => {
    if (key === "Escape") giveUp(field);
    if (key === "Enter" && !repeat && isUnsaved(field)) commit(field);
  });
}
