// The page's one queue of changes, and the word in its header that says how they stand.
import { fieldsWhere, onLedgerChange, savedText, stateOf, textOf, unsavedFields } from "./ledger.js";

const status = document.getElementById("saving");
const troubles = { unanswered: false, dropped: false, unsent: false, outdated: false };
let queue = Promise.resolve();
let unfinished = 0;

export const isSaving = () => unfinished > 0;

export async function whenSaved() {
  while (isSaving()) await queue;
}

/** Run `work` after every earlier change, so that it starts from what they stored. */
export function inTurn(work) {
  unfinished += 1;
  report();
  const done = queue.then(work).finally(() => {
    unfinished -= 1;
    report();
  });
  queue = done.catch(() => {});
  return done;
}

/**
 * What keeps the page from "Saved" without belonging to a field: a change that is still `unanswered`,
 * one that was `dropped` after it failed, a form that is `unsent`, or parts of the page that are `outdated`.
 */
export function setTrouble(name, isPresent) {
  if (troubles[name] === isPresent) return;
  troubles[name] = isPresent;
  report();
}

function standing() {
  if (isSaving()) return "Saving…";
  if (troubles.unanswered || troubles.dropped || fieldsWhere(({ problem }) => problem).length) return "Not saved";
  if (troubles.unsent || unsavedFields().length) return "Not saved yet";
  if (troubles.outdated || fieldsWhere(({ newer }) => newer).length) return "Out of date";
  return "Saved";
}

export function report() {
  const words = standing();
  if (status.textContent !== words) status.textContent = words;
}

const wouldBeLost = (field) => stateOf(field).problem || textOf(field) !== savedText(field);

onLedgerChange(report);
addEventListener("beforeunload", (event) => {
  if (isSaving() || unsavedFields().some(wouldBeLost)) event.preventDefault();
});
