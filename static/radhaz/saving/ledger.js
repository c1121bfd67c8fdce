// How each field stands against its stored value. Only this module writes in a field.
//
// A field carries the stored value that its user saw: as JSON in `data-seen`, and as text in `data-text`
// or its default value. It has a state here only while it may show something else:
//   typed    it was typed in since it was last sent
//            (`isMidTyping` until the user commits it)
//   sent     what was last sent from it, until that is accepted or given up
//   problem  "refused", "conflict", "lost" (no answer came), or "held" (by a fault in a field sent with it)
//   newer    a stored value that cannot be shown yet, because the field is in use
import { showNote } from "./notes.js";

const states = new Map();
const wordings = new WeakMap(); // the text that was accepted from a field, such as "46 dBm"
const changes = new EventTarget();

export const onLedgerChange = (listener) => changes.addEventListener("change", listener);

export const stateOf = (field) => states.get(field) ?? {};

function update(field, parts) {
  const state = { ...stateOf(field), ...parts };
  if (state.typed || state.sent || state.problem || state.newer) states.set(field, state);
  else states.delete(field);
  changes.dispatchEvent(new Event("change"));
}

/** The fields of the page whose state passes a test. */
export const fieldsWhere = (test) => [...states.keys()].filter((field) => field.isConnected && test(stateOf(field)));

const holdsAnEdit = ({ typed, sent, problem }) => Boolean(typed || sent || problem);
export const isUnsaved = (field) => holdsAnEdit(stateOf(field));
export const unsavedFields = () => fieldsWhere(holdsAnEdit);

export const takesText = (field) => field.matches("textarea, input:not([type=checkbox])");
export const textOf = (field) => (field.type === "checkbox" ? String(field.checked) : field.value);

const remembered = (field) => ({ seen: field.dataset.seen, text: field.dataset.text ?? field.defaultValue });
const remember = (field, { seen, text }) => Object.assign(field.dataset, { seen, text });

/** What the field would show for a stored value. By default, for the latest that is known. */
export function storedText(field, { seen, text } = stateOf(field).newer ?? remembered(field)) {
  if (takesText(field)) return text;
  const value = JSON.parse(seen);
  return String(field.type === "checkbox" ? value === true : (value ?? ""));
}

/** The text that is known to mean the stored value. */
export const savedText = (field) => wordings.get(field) ?? storedText(field, remembered(field));

/** The value that a save starts from. A user's own edits never conflict with one another. */
export function seenOf(field) {
  const { newer } = stateOf(field);
  return newer?.isMine ? newer.seen : field.dataset.seen;
}

/** Whether the next key would add to the text, so that changing the text would change what gets typed. */
function hasCaret(field) {
  if (field !== document.activeElement || !takesText(field)) return false;
  return field.selectionEnd - field.selectionStart < field.value.length;
}

function write(field, stored) {
  wordings.delete(field);
  remember(field, stored);
  const text = storedText(field, stored);
  if (field.type === "checkbox") field.checked = text === "true";
  else if (field.value !== text) field.value = text;
  if (field === document.activeElement && takesText(field)) field.select();
}

/** Give a field that a script has made its first value, as the server writes it in a page. */
export function adopt(field, stored) {
  write(field, stored);
  if (field.options) [...field.options].forEach((option) => (option.defaultSelected = option.selected));
  else field.defaultValue = stored.text;
}

export const noteTyping = (field) => update(field, { typed: true, isMidTyping: true });

/** Put text in a field on the user's behalf, as a paste or a drag does. */
export function typeInto(field, text) {
  field.value = text;
  noteTyping(field);
}

/** Show a stored value, or keep it for later if the field is in use. `why` explains the change. */
export function follow(field, stored, { why = "", isMine = false } = {}) {
  const { newer } = stateOf(field);
  if (stored.seen === (newer?.seen ?? field.dataset.seen)) return;
  if (stored.seen === field.dataset.seen) {
    if (!isUnsaved(field)) showNote(field);
    update(field, { newer: null });
  } else if (isUnsaved(field) || hasCaret(field)) {
    if (!isUnsaved(field)) showNote(field, `This is now ${stored.text ? `“${stored.text}”` : "empty"}.`);
    update(field, { newer: { ...stored, why, isMine } });
  } else {
    write(field, stored);
    showNote(field, why);
    if (newer) update(field, { newer: null });
  }
}

/** Give up what was typed, and show the latest stored value. */
export function revert(field) {
  const { newer } = stateOf(field);
  write(field, newer ?? remembered(field));
  showNote(field, newer?.why);
  update(field, { typed: false, sent: null, problem: null, newer: null });
}

/** The user has finished with this very field. That answers its conflict, if they had the chance to read it. */
export function markCommitted(field, { isDeliberate = false } = {}) {
  const { problem } = stateOf(field);
  const arrivedMidTyping = stateOf(field).arrivedMidTyping && !isDeliberate;
  update(field, { isMidTyping: false, insists: problem === "conflict" && !arrivedMidTyping });
  // One key press can commit a field several times over, so the next chance starts after all of them.
  if (problem === "conflict" && arrivedMidTyping) {
    setTimeout(() => update(field, { arrivedMidTyping: false, typed: false }));
  }
}

/** Half-typed text is never sent, and a conflict only once the user insists. */
export function isSendable(field) {
  const { problem, insists, isMidTyping } = stateOf(field);
  return isUnsaved(field) && !isMidTyping && (problem !== "conflict" || Boolean(insists));
}

/** Returns what is to be sent. */
export function beginSending(field) {
  const sent = { field, text: textOf(field), seen: seenOf(field) };
  update(field, { typed: false, sent, insists: false });
  return sent;
}

/** A field marked `data-rewritten` shows the value as it was read: "10 ft" becomes 3.048. */
export function accept(field, stored = stateOf(field).newer ?? remembered(field), says = "") {
  const { typed, sent } = stateOf(field);
  const wasGivenUp = !sent; // with Esc, too late to stop it
  const isFree = !typed && !hasCaret(field);
  if (wasGivenUp) return follow(field, stored, { isMine: true });
  remember(field, stored);
  wordings.set(field, sent.text);
  if (isFree && "rewritten" in field.dataset) write(field, stored);
  showNote(field, says);
  update(field, { sent: null, problem: null, newer: null });
}

/** With a conflict comes `theirs`, the value that insisting would overwrite. */
export function reject(field, problem, says, { theirs, ...note } = {}) {
  const { sent, isMidTyping } = stateOf(field);
  if (!sent) return;
  if (theirs) remember(field, theirs);
  showNote(field, says, { invalid: true, waits: problem === "held", ...note });
  update(field, { problem, insists: false, arrivedMidTyping: isMidTyping, ...(theirs && { newer: null }) });
}
