// What every page needs.
import "./downloads.js";
import "./early.js";
import "./forms.js";
import "./second-click.js";
import { showTrouble } from "./server.js";

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

document.addEventListener("click", ({ target }) => closeMenus(target));
document.addEventListener("focusin", ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return;
  target.closest(".menu")?.querySelector("summary").focus();
  closeMenus(null);
});
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => showTrouble("Part of this page could not be refreshed. Reload it."));
}
// An answer that was redirected is the sign-in page, which belongs in no part of another page.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const asked = new URL(detail.pathInfo.finalRequestPath, location);
  if (new URL(detail.xhr.responseURL).pathname !== asked.pathname) {
    detail.shouldSwap = false;
    showTrouble("You are signed out. Sign in from another tab, then try again.");
  }
});
