// Sending fields to the server, and settling each by the answer, or by the lack of one.
import { ask, inWords, NoAnswer } from "../server.js";
import { findOut } from "./catching-up.js";
import { accept, beginSending, isUnsaved, reject, revert, stateOf, storedText, typeInto } from "./ledger.js";

export function csrfHeaders() {
  const written = document.querySelector("[data-csrf]").dataset.csrf;
  return { "X-CSRFToken": /csrftoken=(\w+)/.exec(document.cookie)?.[1] ?? written };
}

/** The server's JSON, with `ok`, and `stale` for a conflict. It throws `NoAnswer` if the outcome is unknown. */
export async function postChange(address, body) {
  const response = await ask(address, { method: "POST", body, headers: csrfHeaders() }, [409, 422]);
  const answer = await response.json().catch(() => {
    throw new NoAnswer("The answer from Radhaz was cut short.");
  });
  return { ...answer, ok: response.ok, stale: response.status === 409 };
}

/**
 * Store some fields together. Call it in turn.
 *
 * `post(entries)` sends each `{ field, text, seen }` and resolves with the answer of `postChange`, plus
 * `storedOf(field)`, the `blamed` fields of a refusal, and `show()`, which updates the rest of the page.
 */
export const store = (fields, post) => send(fields.map(beginSending), post, true);

async function send(entries, post, mayRepeat) {
  let answer;
  try {
    answer = await post(entries);
    if (answer.errors) throw new Error(inWords(answer.errors));
  } catch (error) {
    return fail(entries, error, mayRepeat && (() => send(entries, post, false)));
  }
  if (answer.ok) entries.forEach(({ field }, index) => accept(field, answer.storedOf(field), index ? "" : answer.says));
  else refuse(entries, answer);
  answer.show();
  return answer;
}

function refuse(entries, answer) {
  const overtaken = entries.filter(({ field, seen }) => answer.stale && answer.storedOf(field)?.seen !== seen);
  const blamed = overtaken.length ? overtaken.map(({ field }) => field) : answer.blamed;
  for (const { field } of entries) {
    if (!blamed.includes(field)) {
      reject(field, "held", "Not saved yet. It is saved with the field that is marked.");
    } else if (overtaken.length) {
      reject(field, "conflict", answer.says, { theirs: answer.storedOf(field), choices: conflictChoices(field) });
    } else {
      const choices = (answer.answers ?? []).map((text) => [text, () => choose(field, text)]);
      reject(field, "refused", field === blamed[0] ? answer.says : "", { waits: answer.waits, choices });
    }
  }
}

function choose(field, text) {
  field.focus();
  if (field.type !== "checkbox") typeInto(field, text);
  field.dispatchEvent(new Event("commit", { bubbles: true }));
}

/** Give up a field's edit, which frees any that were held with it. */
export function giveUp(field) {
  revert(field);
  field.dispatchEvent(new Event("given-up", { bubbles: true }));
}

function conflictChoices(field) {
  const keepTheirs = () => {
    field.focus();
    giveUp(field);
  };
  return [["Use mine", () => choose(field, field.value)], ["Keep theirs", keepTheirs]];
}

async function fail(entries, error, repeat) {
  const rejectAll = (says) => entries.forEach(({ field }, index) => reject(field, "lost", index ? "" : says));
  const outcome = { says: `Not saved. ${error.message}`, isInDoubt: error instanceof NoAnswer };
  if (outcome.isInDoubt) {
    rejectAll(`This may not be saved. ${error.message}`);
    await findOut(async () => {
      outcome.isInDoubt = false;
      if (!entries.every((entry) => stateOf(entry.field).sent === entry)) return;
      if (entries.every(({ field, text }) => storedText(field) === text)) entries.forEach(({ field }) => accept(field));
      // Something was stored, maybe this in other words. Sending it again then changes nothing, or conflicts.
      else if (repeat && entries.some(({ field }) => stateOf(field).newer)) Object.assign(outcome, await repeat());
      else rejectAll(outcome.says);
    });
  } else {
    rejectAll(outcome.says);
  }
  if (outcome.isInDoubt) return { ...outcome, says: `This may not be saved. ${error.message}` };
  return entries.some(({ field }) => isUnsaved(field)) ? outcome : { ok: true };
}
