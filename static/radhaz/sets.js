// Linking two stations adds the column of their sum, which takes a fresh page.
import { editor } from "./cells.js";
import { unsavedFields } from "./saving/ledger.js";
import { whenSaved } from "./saving/turns.js";

const storedSets = () => document.getElementById("stored-sets").textContent;
const shownSets = storedSets();

editor.addEventListener("saved", async () => {
  if (storedSets() === shownSets) return;
  await whenSaved();
  if (!unsavedFields().length) location.replace(editor.dataset.study + location.search);
});
