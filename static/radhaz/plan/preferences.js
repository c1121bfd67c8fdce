// How this browser last showed this plan: the floor, and how strong the zones are.
import { page } from "./store.js";

const keyOf = (name) => `${name} of ${page.dataset.address}`;

// A browser may forbid storage. The plan then opens as it does the first time.
export function recall(name) {
  try {
    return localStorage.getItem(keyOf(name));
  } catch {
    return null;
  }
}

export function keep(name, value) {
  try {
    localStorage.setItem(keyOf(name), value);
  } catch {
    // See above.
  }
}
