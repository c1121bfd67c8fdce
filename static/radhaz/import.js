// The import's preview: reading the file again after a correction, and the progress bar.
import { ask, showTrouble } from "./server.js";

const form = document.getElementById("import");

async function* steps(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

async function runImport(button) {
  const bar = form.querySelector("progress");
  const words = document.getElementById("progress-words");
  button.disabled = true;
  bar.hidden = false;
  words.textContent = "Reading the file…";
  showTrouble();
  try {
    for await (const step of steps(await ask(button.dataset.import, { method: "POST", body: new FormData(form) }))) {
      if (step.next) return location.assign(step.next);
      if (step.faults) throw new Error(`Nothing was imported. ${step.faults.join(" ")}`);
      Object.assign(bar, { max: step.total || 1, value: step.done });
      words.textContent = `${step.done.toLocaleString("en-US")} of ${step.total.toLocaleString("en-US")} antennas`;
    }
    throw new Error("The import was cut short. It is all or nothing, so check the catalog and try again.");
  } catch (error) {
    showTrouble(error.message);
    button.disabled = false;
    bar.hidden = true;
    words.textContent = "";
  }
}

form.addEventListener("change", ({ target }) => {
  if (target.matches("[data-no-reread]")) return;
  form.querySelector("[data-import]")?.setAttribute("disabled", ""); // until the new reading shows
  form.dispatchEvent(new Event("reread"));
});
form.addEventListener("click", ({ target }) => {
  if (target.dataset.import) runImport(target);
});
