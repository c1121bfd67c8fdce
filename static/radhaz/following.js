// Bringing the page into line with the server's answer to a saved cell.
import { mergeItems } from "./checklist.js";
import { unfold } from "./folds.js";
import { follow } from "./saving/ledger.js";
import { keepingReasons } from "./unsent.js";

export const idOf = ({ dataset: { owner, key } }) => `${owner}-${key.replaceAll(".", "-")}`;
export const storedFor = (cell, answer) => answer.stored[idOf(cell)];

export function replaceComputed(html) {
  const parts = Object.assign(document.createElement("template"), { innerHTML: html }).content;
  for (const part of [...parts.children]) {
    const old = document.getElementById(part.id);
    if ("itemsOf" in part.dataset) keepingReasons(() => mergeItems(part));
    else if (old && old.innerHTML !== part.innerHTML) old.replaceWith(part);
  }
}

/** The results are those of the stored values, so what this edit or another user changed must show too. */
export function followStored(answer, edited) {
  const owners = new Set(Object.keys(answer.stored).map((id) => id.split("-", 2).join("-")));
  for (const owner of owners) showName(owner, answer.stored[`${owner}-name`]?.text);
  if (!owners.size) return;
  for (const cell of document.querySelectorAll([...owners].map((owner) => `.cell[data-owner="${owner}"]`).join())) {
    const stored = storedFor(cell, answer);
    if (!stored) continue;
    if (cell.getAttribute("aria-label") !== stored.label) cell.setAttribute("aria-label", stored.label);
    if (stored.offered) offer(cell, stored.offered);
    if (cell.dataset.seen !== stored.seen && stored.text && cell.closest("[data-fold][hidden]")) {
      unfold(cell.dataset.key);
    }
    const isMine = answer.changed.includes(idOf(cell));
    const why = isMine ? `${stored.text ? "Changed" : "Cleared"} by your edit` : "Changed by someone else";
    follow(cell, stored, { isMine, why: edited && isMine && idOf(cell) === idOf(edited) ? "" : why });
  }
  if (edited?.dataset.key === "transmitter.duty_cycle_percent" && JSON.parse(edited.dataset.seen) < 100) {
    unfold("transmitter.duty_cycle_basis");
  }
}

function offer(select, values) {
  for (const option of select.options) option.hidden = option.disabled = !values.includes(option.value);
}

function showName(owner, name) {
  if (!name || !owner.startsWith("station-")) return;
  const selector = `[data-name-of="${owner}"], :is(#shown-station, #id_place-station) [value="${owner.slice(8)}"]`;
  for (const element of document.querySelectorAll(selector)) {
    if (element.textContent === name) continue;
    element.textContent = name;
    if (element.matches("option[data-name-of]")) element.value = name;
  }
}
