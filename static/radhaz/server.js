// Talking to the server, and showing the user when that fails.

/** The request may or may not have been carried out. */
export class NoAnswer extends Error {}

/** A busy server has done nothing yet, and says when to come back. */
async function fetchInTime(url, options) {
  for (;;) {
    const response = await fetch(url, options);
    const seconds = response.status === 503 && Number(response.headers.get("Retry-After"));
    if (!seconds) return response;
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}

/** A fetch that throws an Error fit to show, unless the status is fine or one of `expected`. */
export async function ask(url, options = {}, expected = []) {
  let response;
  try {
    response = await fetchInTime(url, { ...options, headers: { "X-Requested-With": "fetch", ...options.headers } });
  } catch {
    throw new NoAnswer("Radhaz cannot be reached. Check that it is running, then try again.");
  }
  if (response.redirected) throw new Error("You are signed out. Sign in from another tab, then try again.");
  if (response.ok || expected.includes(response.status)) return response;
  const problem = await response.json().catch(() => null);
  const Failure = response.status >= 500 ? NoAnswer : Error;
  const unexplained = `The server answered ${response.status}. Reload and try again.`;
  throw new Failure(problem ? inWords(problem.errors) : unexplained);
}

export function inWords(errors) {
  return errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join(" ");
}

/** Show a message at the top of the page; with none, take it away. */
export function showTrouble(message = "") {
  const box = document.getElementById("trouble");
  box.textContent = message;
  box.hidden = !message;
  if (message) box.scrollIntoView({ block: "nearest" });
}
