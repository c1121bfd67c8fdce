// Selecting studies in the list. The table is replaced by each search, and while states are being checked.

const rowBoxes = () => [...document.querySelectorAll("#fleet [name=study]")];
let tickedBeforeSwap = [];

function showSelection() {
  const page = document.getElementById("select-page");
  if (!page) return;
  const boxes = rowBoxes();
  const ticked = boxes.filter((box) => box.checked).length;
  page.checked = ticked === boxes.length;
  page.indeterminate = ticked > 0 && !page.checked;
  const every = document.getElementById("select-every");
  if (every && !page.checked) every.checked = false;
  document.querySelector("[data-selected]").textContent = every?.checked ? "" : `${ticked} selected`;
}

document.addEventListener("change", ({ target }) => {
  if (!target.closest("#fleet")) return;
  const selectsAll = target.id === "select-page" || (target.id === "select-every" && target.checked);
  if (selectsAll) rowBoxes().forEach((box) => (box.checked = target.checked));
  showSelection();
});

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  // After a new search, "all that match" would mean other studies.
  const isRefresh = detail.requestConfig.elt.id === "checking";
  const kept = isRefresh ? "#fleet :checked" : "#fleet [name=study]:checked";
  tickedBeforeSwap = [...document.querySelectorAll(kept)].map((box) => box.id);
});

document.addEventListener("htmx:afterSwap", () => {
  for (const box of document.querySelectorAll("#fleet [type=checkbox]")) {
    box.checked = tickedBeforeSwap.includes(box.id);
  }
  if (document.getElementById("select-every")?.checked) rowBoxes().forEach((box) => (box.checked = true));
  showSelection();
});

window.addEventListener("pageshow", showSelection);
showSelection();
