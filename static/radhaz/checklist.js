// The checklist. Every save sends all of it, since an edit can change a neighbor's items too.
import { ask } from "./server.js";

const editor = document.getElementById("editor");
const list = document.getElementById("items");
const CHECK_AFTER_MS = 250;
const RETRY_MS = 3000;

let merges = 0;
let nextCheck;

const linesOf = (group) => [...group.querySelectorAll("[data-of]")];

/** Make the list say what `fresh` does. An unchanged line stays, with what was typed in it. */
export function mergeItems(fresh) {
  const groups = [...fresh.children].map((incoming) => {
    const group = document.getElementById(incoming.id);
    if (group && group.dataset.digest !== incoming.dataset.digest) mergeGroup(group, incoming);
    return group ?? incoming;
  });
  arrange(list, groups);
  merges += 1;
  showState();
  checkSoon(CHECK_AFTER_MS);
}

function mergeGroup(group, incoming) {
  const present = new Map(linesOf(group).map((line) => [line.dataset.digest, line]));
  arrange(group.querySelector("ul"), linesOf(incoming).map((line) => present.get(line.dataset.digest) ?? line));
  const alone = incoming.classList.contains("alone");
  if (alone !== group.classList.contains("alone")) group.querySelector("details").open = alone;
  group.className = incoming.className;
  group.dataset.digest = incoming.dataset.digest;
  group.querySelector("summary").replaceChildren(...incoming.querySelector("summary").childNodes);
}

/** Give a parent these children, moving none that is in its place already, so that it keeps the focus. */
function arrange(parent, children) {
  const wanted = new Set(children);
  [...parent.children].filter((child) => !wanted.has(child)).forEach((child) => child.remove());
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

function currentState() {
  if (editor.querySelector(".cell.is-invalid")) return "unsaved";
  if (list.querySelector(".blocker")) return "draft";
  return document.getElementById("checking") ? "checking" : "ready";
}

function showState() {
  const state = currentState();
  for (const part of [editor.querySelector(".title"), document.getElementById("checklist")]) {
    if (part.dataset.state !== state) part.dataset.state = state;
  }
}

function checkSoon(delay) {
  clearTimeout(nextCheck);
  if (document.getElementById("checking")) nextCheck = setTimeout(finishChecking, delay);
}

/** A save leaves out the searches over an area. Their answer counts only if nothing was saved meanwhile. */
async function finishChecking() {
  const asked = merges;
  try {
    const response = await ask(`${editor.dataset.study}?part=checklist`);
    const { content } = Object.assign(document.createElement("template"), { innerHTML: await response.text() });
    if (asked === merges) mergeItems(content.querySelector("ul"));
  } catch {
    if (asked === merges) checkSoon(RETRY_MS);
  }
}

// A cell is marked as unsaved by its class.
new MutationObserver(showState).observe(editor, { subtree: true, attributeFilter: ["class"] });
