// The checklist's own cures: buttons that each make one change, and a box for a reason.
import { change } from "./changes.js";

document.getElementById("items").addEventListener("submit", (event) => {
  event.preventDefault();
  const { target: form, submitter } = event;
  const alike = `form.${form.className}${form.className === "cure" ? "[data-alone]" : ""}`;
  const forms = submitter?.value === "all" ? [...form.closest("ul").querySelectorAll(alike)] : [form];
  const answers = forms.map((each) => {
    const { of: owner, version } = each.closest("[data-of]").dataset;
    return { owner, version, label: each.dataset.label ?? "", reason: form.elements.reason?.value ?? "" };
  });
  change("answers/", () => ({ answers: JSON.stringify(answers) }));
});
