// Changes that reach beyond one cell. After one, the page loads again and returns to where the user was.
import { editor, unsavedCells } from "./cells.js";
import { goTo } from "./folds.js";
import { findOut } from "./saving/catching-up.js";
import { revert, textOf, unsavedFields } from "./saving/ledger.js";
import { postChange } from "./saving/sending.js";
import { inTurn, whenSaved } from "./saving/turns.js";
import { NoAnswer, showTrouble } from "./server.js";
import { restoreForms, unsentForms } from "./unsent.js";

const NOTE = `after a change to ${editor.dataset.study}`;
const MOST_FAULTS_SHOWN = 5;

let underWay = false;

/** Post what `fields()` gives once every cell is saved. `replaced` are the cells that it overwrites. */
export async function change(path, fields, replaced = []) {
  if (underWay) return;
  underWay = true;
  try {
    await whenSaved();
    const unsaved = unsavedCells().find((cell) => !replaced.includes(cell));
    if (unsaved) {
      goTo(unsaved);
      throw new Error("A value is not saved. Correct it, or press Esc in it, and then try again.");
    }
    const answer = await inTurn(() => post(path, fields(), replaced));
    await whenSaved();
    if (!unsavedFields().length) return reload(answer.says, answer.ok);
    // The user has typed on, and a reload would cut in.
    await inTurn(findOut);
    showTrouble(answer.ok ? "" : answer.says);
  } catch (error) {
    if (error instanceof NoAnswer) await sayWhatIsKnown(error);
    else showTrouble(error.message);
  }
  underWay = false;
}

async function post(path, fields, replaced) {
  const texts = replaced.map(textOf);
  const answer = await postChange(editor.dataset.study + path, new URLSearchParams(fields));
  if (answer.errors) {
    if (answer.stale) await findOut();
    throw new Error(`Nothing was changed. ${listed(answer.errors)}`);
  }
  replaced.filter((cell, index) => textOf(cell) === texts[index]).forEach(revert);
  return answer;
}

async function sayWhatIsKnown(error) {
  showTrouble(`This may not be saved. ${error.message}`);
  const known = "No answer came to your last change. The page now shows what is stored: check it.";
  await inTurn(() => findOut(() => showTrouble(known)));
}

function listed(errors) {
  const more = errors.length - MOST_FAULTS_SHOWN;
  const messages = errors.slice(0, MOST_FAULTS_SHOWN).map(({ message }) => message);
  return [...messages, more > 0 ? `And ${more} more.` : ""].join(" ");
}

const scrollers = () => [document.documentElement, ...editor.querySelectorAll(".grid, .table-responsive")];
const boxes = () => [...editor.querySelectorAll("#panel > details")];

function reload(says, done) {
  const view = {
    focus: document.activeElement.id,
    scrolled: scrollers().map((box) => [box.scrollLeft, box.scrollTop]),
    open: boxes().map((box) => box.open),
    selected: [...editor.querySelectorAll(".select:checked")].map((box) => box.value),
    unsent: unsentForms(),
  };
  sessionStorage.setItem(NOTE, JSON.stringify({ says, done, view }));
  history.scrollRestoration = "manual";
  history.replaceState(null, "", editor.dataset.study + location.search);
  location.replace(location.href);
}

function resume({ says, done, view }) {
  history.scrollRestoration = "auto";
  restoreForms(view.unsent);
  boxes().forEach((box, index) => (box.open ||= view.open[index]));
  editor.querySelectorAll(".select").forEach((box) => view.selected.includes(box.value) && box.click());
  scrollers().forEach((box, index) => {
    const [left, top] = view.scrolled[index] ?? [];
    box.scrollTo({ left, top, behavior: "instant" });
  });
  const wanted = [view.focus, "undo", "redo"].map((id) => document.getElementById(id));
  if (document.activeElement === document.body) {
    wanted.find((element) => element?.checkVisibility())?.focus({ preventScroll: true });
  }
  if (done) document.getElementById("saving").textContent = says;
  else showTrouble(says);
}

const note = sessionStorage.getItem(NOTE);
sessionStorage.removeItem(NOTE);
if (note) resume(JSON.parse(note));
