// Saving the study page's cells. Only computed elements are replaced, so the focus never moves.
import { followStored, replaceComputed, storedFor } from "./following.js";
import { readStudyAgain } from "./rereading.js";
import { keepUpWith, passStamps } from "./saving/catching-up.js";
import { holdsPoints } from "./saving/clipboard.js";
import { fieldsWhere, isSendable, onLedgerChange } from "./saving/ledger.js";
import { postChange, store } from "./saving/sending.js";
import { inTurn } from "./saving/turns.js";
import { watchTyping } from "./saving/typing.js";

export const editor = document.getElementById("editor");

const waiting = new Set();

// The page must not move between a press and its release, or the click misses.
let pointerFree = Promise.resolve();
document.addEventListener("mousedown", ({ target }) => {
  if (target.closest("select")) return;
  pointerFree = new Promise((resolve) => {
    document.addEventListener("mouseup", () => setTimeout(resolve), { once: true });
    setTimeout(resolve, 1000);
  });
});

/** The cells whose save has failed. */
export const unsavedCells = () => fieldsWhere(({ problem }) => problem);

function save(cell) {
  if (waiting.has(cell)) return;
  waiting.add(cell);
  inTurn(() => {
    waiting.delete(cell);
    return isSendable(cell) && store([cell, ...unsavedPartner(cell)], post);
  });
}

/** The other half of a pair, such as east and north, if it is waiting to be saved with this one. */
function unsavedPartner({ dataset: { owner, partner } }) {
  const cell = partner && editor.querySelector(`.cell[data-owner="${owner}"][data-key="${partner}"]`);
  return cell && isSendable(cell) ? [cell] : [];
}

function addressOf(owner) {
  const [kind, id] = owner.split("-");
  return `${editor.dataset.study}${kind === "study" ? "" : `${kind}s/${id}/`}cell/`;
}

async function post([{ field: cell, text, seen }, partner]) {
  const { owner, key } = cell.dataset;
  const shown = editor.querySelector("[data-shown]")?.dataset.shown ?? "";
  const together = partner ? { partner_text: partner.text, partner_seen: partner.seen } : {};
  if (holdsPoints(cell)) cell.dataset.rewritten = ""; // so that each unit shows as it was read
  const answer = await postChange(addressOf(owner), new URLSearchParams({ key, seen, shown, text, ...together }));
  await pointerFree;
  const isPartnersFault = partner && answer.keys?.includes(partner.field.dataset.key) && !answer.keys.includes(key);
  return {
    ...answer,
    storedOf: (field) => storedFor(field, answer),
    blamed: [isPartnersFault ? partner.field : cell],
    show: () => show(answer, cell),
  };
}

function show(answer, cell) {
  replaceComputed(answer.html);
  followStored(answer, cell);
  strikeOutStaleResults();
  passStamps(answer.stamps);
  if (!answer.ok) return;
  tryAgain(cell, ["refused", "held", "lost"]); // what was just saved may be their cure
  editor.dispatchEvent(new CustomEvent("saved", { detail: answer.step }));
}

function tryAgain({ dataset: { owner } }, problems) {
  const isRelated = (cell) => cell.dataset.owner === owner || owner.startsWith("study");
  fieldsWhere(({ problem }) => problems.includes(problem)).filter(isRelated).forEach(save);
}

let hadStaleResults = false;

/** Show which results no longer answer to what is in the cells. */
export function strikeOutStaleResults() {
  const owners = new Set(unsavedCells().filter((cell) => !cell.matches(".waits")).map((cell) => cell.dataset.owner));
  if (!owners.size && !hadStaleResults) return;
  hadStaleResults = owners.size > 0;
  const anyStation = [...owners].some((owner) => owner.startsWith("station"));
  for (const part of editor.querySelectorAll("[data-results]")) {
    const owner = part.dataset.results;
    part.classList.toggle("stale", owners.has(owner) || (anyStation && owner.startsWith("place")));
  }
}

onLedgerChange(strikeOutStaleResults);
watchTyping(editor, ".cell", { save, release: (cell) => tryAgain(cell, ["held"]) });
keepUpWith({
  stamp: editor.dataset.stamp,
  stampAddress: `${editor.dataset.study}stamp/`,
  readAgain: () => readStudyAgain(editor, () => pointerFree),
});
