// The server acts once on a form that is sent twice, but the browser shows only the second answer.
// Dropping the second click keeps the first, which may hold something that is shown only once.
const DOUBLE_CLICK_MS = 1000;
let last = {};

window.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  const sent = new URLSearchParams(new FormData(form, event.submitter)).toString();
  if (sent === last.sent && event.timeStamp - last.at < DOUBLE_CLICK_MS) event.preventDefault();
  else last = { sent, at: event.timeStamp };
});
window.addEventListener("pageshow", () => (last = {}));
