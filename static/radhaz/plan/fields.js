// The fields beside the plan. Those of one row are saved together.
import { watchPasting } from "../saving/clipboard.js";
import { adopt, follow, isSendable, isUnsaved, markCommitted, seenOf, stateOf, typeInto } from "../saving/ledger.js";
import { store } from "../saving/sending.js";
import { inTurn } from "../saving/turns.js";
import { watchTyping } from "../saving/typing.js";
import { announce, dismissFault, notify, page, post, show } from "./store.js";

const FIELD = ".plan-row [data-key]";

export const fieldsOf = (holder) => [...holder.querySelectorAll(FIELD)];
export const holdsUnsaved = (entry) => fieldsOf(entry).some(isUnsaved);

function storedIn(item, { name }) {
  return item && { text: item.values[name].text, seen: JSON.stringify(item.values[name].seen) };
}

/** Give each field of a new entry its stored value, and a note of its own. */
export function prepareFields(entry, item) {
  for (const field of fieldsOf(entry)) {
    field.id = `${item.path}${field.name}`.replace(/\W/g, "-");
    const note = Object.assign(document.createElement("p"), { id: `${field.id}-says`, className: "plan-says" });
    field.setAttribute("aria-describedby", note.id);
    field.closest(".plan-row").append(note);
    adopt(field, storedIn(item, field));
  }
}

export function refreshFields(entry, item, isMine) {
  for (const field of fieldsOf(entry)) follow(field, storedIn(item, field), { isMine });
}

/** What these fields held, as the server takes it. */
export const seenIn = (fields) => Object.fromEntries(fields.map((field) => [`seen.${field.name}`, seenOf(field)]));

/** Save those of one entry's fields that are ready to be, when their turn comes. */
export function save(fields) {
  return inTurn(async () => {
    const ready = fields.filter(isSendable);
    if (!ready.length) return { ok: true };
    const answer = await store(ready, postFields);
    if (answer.ok) dismissFault();
    return answer;
  });
}

/** Put texts in fields and save them, as if the user had typed them. */
export function enter(fields, texts) {
  fields.forEach((field, index) => typeInto(field, texts[index]));
  fields.forEach((field) => markCommitted(field));
  return save(fields);
}

async function postFields(entries) {
  const fields = entries.map(({ field }) => field);
  const entry = fields[0].closest(".plan-item");
  const pairs = entries.flatMap(({ field, text, seen }) => [[field.name, text], [`seen.${field.name}`, seen]]);
  const answer = await post(entry.dataset.path, Object.fromEntries(pairs));
  const item = answer.scene?.items.find(({ path }) => path === entry.dataset.path);
  const named = fields.filter(({ name }) => answer.keys?.some((key) => `${key}.`.startsWith(`${name}.`)));
  return {
    ...answer,
    storedOf: (field) => storedIn(item, field),
    blamed: named.length ? named : fields,
    show() {
      show(answer);
      if (!answer.ok) return (entry.querySelector("details").open = true);
      // What was just saved may be the cure for another row, as the site's latitude is for an arc.
      tryAgain(entry.dataset.path === "origin/" ? page : entry, ["refused", "lost"]);
    },
  };
}

export function tryAgain(holder, problems) {
  for (const row of holder.querySelectorAll(".plan-row")) {
    if (fieldsOf(row).some((field) => problems.includes(stateOf(field).problem))) save(fieldsOf(row));
  }
}

function saveRow(field) {
  const fields = fieldsOf(field.closest(".plan-row"));
  // Half of a pair is no fault while its other half is being typed. By the timeout, the focus has arrived.
  const isHalfFilled = fields.length > 1 && fields.filter(({ value }) => value).length === 1;
  if (!isHalfFilled || field === document.activeElement) return save(fields);
  inTurn(async () => {
    await new Promise((resolve) => setTimeout(resolve));
    if (!fields.includes(document.activeElement)) save(fields);
  });
}

function release(field) {
  const row = field.closest(".plan-row");
  if (fieldsOf(row).some((other) => stateOf(other).problem === "held")) save(fieldsOf(row));
  announce("scene", { isMine: true }); // the entry of a removed place may now go
}

/** A row of cells fills the fields from here to the right. */
function pasteBlock(field, [texts, ...more]) {
  const row = fieldsOf(field.closest(".plan-row"));
  const targets = row.slice(row.indexOf(field)).slice(0, texts.length);
  const values = targets.map((target, index) => (target.options ? chosenBy(target, texts[index]) : texts[index]));
  if (!more.length && targets.length === texts.length && !values.includes(undefined)) return enter(targets, values);
  notify("Nothing was changed. Those cells do not fit here. Paste a block in the study's table.", true);
}

function chosenBy(select, text) {
  const words = text.trim().toLowerCase();
  return [...select.options].find((option) => [option.value, option.text.toLowerCase()].includes(words))?.value;
}

// Enter never makes a new line. The text is then selected, so that more typing replaces it.
page.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(`${FIELD}:not(select)`)) return;
  event.preventDefault();
  event.target.select();
});
// Half of a pair that waited for the other is saved once the row is left.
page.addEventListener("focusout", ({ target, relatedTarget }) => {
  const row = target.matches(FIELD) && target.closest(".plan-row");
  const waited = (field) => isSendable(field) && stateOf(field).typed;
  if (row && !row.contains(relatedTarget) && fieldsOf(row).some(waited)) save(fieldsOf(row));
});
watchTyping(page, FIELD, { save: saveRow, release });
watchPasting(FIELD, pasteBlock);
