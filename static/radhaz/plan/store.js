// What the server last said is on the plan, and the edits that belong to no field.
import { findOut, keepUpWith, reachStamp } from "../saving/catching-up.js";
import { postChange } from "../saving/sending.js";
import { inTurn, setTrouble, whenSaved } from "../saving/turns.js";
import { ask, inWords, NoAnswer } from "../server.js";

export const page = document.getElementById("plan");
export const editable = "editable" in page.dataset;
export let scene = JSON.parse(document.getElementById("scene").textContent);
export let selected = "";

const NOTICE_MS = 8000;
let noticeTimer;

/** The events are "scene" (the server answered), "select" and "redraw". */
export const on = (type, listener) => page.addEventListener(`plan:${type}`, listener);
export const announce = (type, detail) => page.dispatchEvent(new CustomEvent(`plan:${type}`, { detail }));

export const itemAt = (path) => scene.items.find((item) => item.path === path);

export function select(path) {
  if (path === selected) return;
  selected = path;
  announce("select");
}

/** Say something over the map; with nothing to say, take it away. Only a fault stays. */
export function notify(words = "", isFault = false) {
  const notice = document.getElementById("notice");
  notice.textContent = words;
  notice.classList.toggle("fault", isFault);
  setTrouble("dropped", false);
  clearTimeout(noticeTimer);
  if (words && !isFault) noticeTimer = setTimeout(notify, NOTICE_MS);
}

/** The header says "Not saved" for as long as this stays over the map. */
export function notifyUnsaved(words) {
  notify(words, true);
  setTrouble("dropped", true);
}

export function dismissFault() {
  if (document.querySelector("#notice.fault")) notify();
}

export function post(path, fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  return postChange(addressOf(path), body);
}

/** An edit that belongs to no field. A refusal is shown over the map. `fields` may be a function. */
export const send = (path, fields = {}) => inTurn(() => sendNow(path, fields instanceof Function ? fields() : fields));

export async function sendNow(path, fields) {
  try {
    const answer = await post(path, fields);
    if (answer.errors) throw new Error(inWords(answer.errors));
    notify(answer.says, !answer.ok);
    // An undo answers for the study page too, so it brings no scene.
    if (answer.scene) show(answer);
    else await readAgain().catch(() => findOut());
    if (answer.added) select(answer.added);
    return answer;
  } catch (error) {
    const [isInDoubt, stamp] = [error instanceof NoAnswer, scene.stamp];
    notifyUnsaved(`${isInDoubt ? "This may not be saved." : "Not saved."} ${error.message}`);
    const sayWhatIsKnown = () => {
      if (scene.stamp === stamp) notifyUnsaved(`Not saved. ${error.message}`);
      else notify("No answer came to your last change. The plan now shows what is stored: check it.", true);
    };
    if (isInDoubt) await findOut(sayWhatIsKnown);
    return {};
  }
}

export async function remove(path) {
  const item = itemAt(path);
  if (!item || !(await send(`${path}remove/`)).ok) return;
  notify(`${item.name} is removed. Undo brings it back.`);
  document.getElementById("undo").focus();
}

/** Each scene is the whole study as it is stored. `isMine` says that it answers this user's change alone. */
export function show(answer, isMine = answer.stamps?.[0] === scene.stamp) {
  scene = answer.scene;
  reachStamp(scene.stamp);
  setTrouble("outdated", false);
  announce("scene", { isMine });
}

async function readAgain() {
  const answer = await (await ask(addressOf("marks/?quick"))).json();
  show(answer, false);
  return scene.stamp;
}

let isChecking = false;

/** A search of the ground outside the fences follows an edit, which does not wait for it. */
export async function finishChecking() {
  if (isChecking) return;
  isChecking = true;
  try {
    while (scene.pending) {
      const answer = await (await ask(addressOf("marks/"))).json();
      await whenSaved();
      if (answer.scene.stamp >= scene.stamp) show(answer, false);
    }
  } catch {
    // The plan goes on saying that it is being checked, and the next edit tries again.
  }
  isChecking = false;
}

export function addressOf(path) {
  return new URL(path, new URL(page.dataset.address, location));
}

keepUpWith({ stamp: scene.stamp, stampAddress: addressOf("../stamp/"), readAgain });
