// The list beside the map: an entry for each thing on the plan, with its fields.
import { isUnsaved } from "../saving/ledger.js";
import { fieldsOf, holdsUnsaved, prepareFields, refreshFields } from "./fields.js";
import { on, page, scene, select, selected } from "./store.js";

const entries = new Map();

export const entryOf = (path) => entries.get(path);

const copyOf = (id) => document.getElementById(id).content.cloneNode(true);

function addEntry(item) {
  const { kind, path } = item;
  const entry = copyOf("item").firstElementChild;
  entry.dataset.path = path;
  entry.querySelector("fieldset").append(copyOf(`${kind}-fields`));
  entry.querySelector("summary").addEventListener("click", (event) => {
    event.preventDefault();
    select(entry.querySelector("details").open ? "" : path);
  });
  page.querySelector(`[data-holds="${kind}"]`).append(entry);
  entries.set(path, entry);
  prepareFields(entry, item);
  return entry;
}

const isInUse = (part) => part.contains(document.activeElement) || fieldsOf(part).some(isUnsaved);

function refreshEntry(entry, item, isMine) {
  const part = (name) => entry.querySelector(`[data-${name}]`);
  part("name").textContent = item.name;
  Object.assign(part("status"), { textContent: item.status, className: item.finding ?? "" });
  part("remarks").textContent = item.remarks?.join(" ") ?? "";
  Object.assign(part("link"), { href: item.link ?? "", hidden: !item.link });
  entry.querySelector("fieldset").setAttribute("aria-label", item.name);
  entry.querySelector("[data-act=put]")?.setAttribute("aria-label", `Put on the plan: ${item.name}`);
  for (const button of entry.querySelectorAll("[data-act=grid]")) {
    button.textContent = `Place ${item.count > 1 ? item.count : "several"} antennas`;
    button.setAttribute("aria-label", `${button.textContent}: ${item.name}`);
  }
  refreshFields(entry, item, isMine);
  for (const optional of entry.querySelectorAll("[data-shown-for]")) {
    const isKept = optional.matches(".plan-row") && isInUse(optional);
    optional.hidden = !item.shows?.[optional.dataset.shownFor] && !isKept;
  }
}

/** What was typed for a thing that someone has removed stays, until the user restores it or gives it up. */
function retire(path, entry) {
  if (!holdsUnsaved(entry)) {
    entry.remove();
    return entries.delete(path);
  }
  const says = "Someone has removed this. What you typed is not saved: Esc gives it up.";
  Object.assign(entry.querySelector("[data-status]"), { textContent: says, className: "exceeds" });
  entry.querySelector("details").open = true;
  for (const button of entry.querySelectorAll("[data-act]")) button.hidden = button.dataset.act !== "restore";
}

on("scene", ({ detail }) => {
  const paths = new Set(scene.items.map(({ path }) => path));
  for (const [path, entry] of entries) if (!paths.has(path)) retire(path, entry);
  for (const item of scene.items) refreshEntry(entryOf(item.path) ?? addEntry(item), item, detail?.isMine);
  document.getElementById("plan-notes").textContent = scene.notes.join(" ");
});

on("select", () => {
  for (const [path, entry] of entries) {
    entry.querySelector("details").open = path === selected || Boolean(entry.querySelector(".is-invalid"));
    entry.classList.toggle("selected", path === selected);
  }
  // Only the list scrolls: the page must stay still under a drag.
  const [entry, list] = [entryOf(selected), page.querySelector(".plan-items")];
  const hidden = entry && entry.offsetTop + entry.offsetHeight - list.scrollTop - list.clientHeight;
  if (entry) list.scrollTop = Math.min(list.scrollTop + Math.max(hidden, 0), entry.offsetTop);
});
