// Finding out what is stored: after an answer was lost, and after a change that was made elsewhere.
import { ask } from "../server.js";
import { inTurn, setTrouble } from "./turns.js";

const RETRY_MS = 2000;
const CHECK_EVERY_MS = 30_000;

const doubts = [];
let page = null;
let retry;

/**
 * `stamp` is the study's as the page shows it, and `stampAddress` gives the present one.
 * `readAgain()` brings the page into line with what is stored, and resolves with that stamp.
 */
export function keepUpWith({ stamp, stampAddress, readAgain }) {
  page = { stamp, stampAddress, readAgain };
  setInterval(check, CHECK_EVERY_MS);
  for (const type of ["focus", "online"]) addEventListener(type, check);
  document.addEventListener("visibilitychange", check);
}

/** The page now shows all that was stored up to this stamp. */
export const reachStamp = (stamp) => (page.stamp = stamp);

/** A change took the study from one stamp to the next. The page is behind unless it had the first. */
export function passStamps([before, after] = []) {
  if (before && before === page.stamp) reachStamp(after);
  else inTurn(before ? catchUp : catchUpIfBehind);
}

/** Call it in turn. `resolve` runs once the page shows what is stored, however long that takes. */
export async function findOut(resolve = () => {}) {
  doubts.push(resolve);
  setTrouble("unanswered", true);
  await catchUp();
}

async function catchUp() {
  clearTimeout(retry);
  try {
    reachStamp(await page.readAgain());
  } catch {
    setTrouble("outdated", true);
    retry = setTimeout(retryOnceReachable, RETRY_MS);
    return;
  }
  setTrouble("unanswered", false);
  for (const resolve of doubts.splice(0)) await resolve();
}

const presentStamp = () => ask(page.stampAddress).then((response) => response.json()).then(({ stamp }) => stamp);
const isBehind = () => presentStamp().then((stamp) => stamp !== page.stamp, () => false);

async function catchUpIfBehind() {
  if (await isBehind()) await catchUp();
}

async function check() {
  if (!document.hidden && (await isBehind())) inTurn(catchUpIfBehind);
}

/** It waits outside the queue, so that the header does not say "Saving…" at each try. */
function retryOnceReachable() {
  presentStamp().then(() => inTurn(catchUp), () => (retry = setTimeout(retryOnceReachable, RETRY_MS)));
}
