// A page can be typed in before its scripts arrive. This repeats the events that they missed.

/** Whether a control shows something other than what the server wrote in it. */
export function isChanged(control) {
  if (control.matches("select")) {
    const written = [...control.options].findIndex((option) => option.defaultSelected);
    return control.selectedIndex > -1 && control.selectedIndex !== Math.max(written, 0);
  }
  if (control.matches("[type=checkbox], [type=radio]")) return control.checked !== control.defaultChecked;
  return control.value !== control.defaultValue;
}

function announce(control, type) {
  if (isChanged(control)) control.dispatchEvent(new Event(type, { bubbles: true }));
}

// By now every module has run, and htmx, whose script comes first, has bound its triggers.
document.addEventListener("DOMContentLoaded", () => {
  for (const control of document.querySelectorAll("input, select, textarea")) {
    announce(control, "input");
    const halfTyped = control === document.activeElement && control.type === "text";
    if (halfTyped) control.addEventListener("blur", () => announce(control, "change"), { once: true });
    else announce(control, "change");
  }
});
