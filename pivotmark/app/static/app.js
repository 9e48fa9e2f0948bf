// Every page works without this. It adds live progress, and previews of a form's result.
"use strict";

const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

async function followJob(card) {
  const [bar, doing, stage] = ["progress", "doing", "stage"].map((id) => document.getElementById(id));
  for (;;) {
    try {
      const answer = await fetch(card.dataset.job);
      const now = answer.ok ? await answer.json() : { ended: true };
      if (now.ended) return location.replace(card.dataset.then);
      doing.textContent = now.words;
      // A screen reader hears each stage once, not each count.
      const name = now.words.split(":")[0];
      if (stage.textContent !== name) stage.textContent = name;
      if (now.total) Object.assign(bar, { max: now.total, value: now.done });
      else bar.removeAttribute("value");
    } catch {
      doing.textContent = "pivotmark has stopped. Start it again, and run this job again: nothing is lost.";
      await pause(2000);
    }
  }
}

function previewOnChange(form) {
  const preview = document.getElementById(form.dataset.live);
  let latest = 0;
  form.addEventListener("change", async () => {
    const body = new URLSearchParams(new FormData(form));
    body.set("then", "look");
    const mine = ++latest;
    const text = await (await fetch(form.action, { method: "POST", body })).text();
    if (mine !== latest) return;
    const page = new DOMParser().parseFromString(text, "text/html");
    form.querySelectorAll(".error").forEach((old) => old.remove());
    form.querySelectorAll("[aria-invalid]").forEach((old) => old.removeAttribute("aria-invalid"));
    const errors = page.querySelectorAll(".error, .notice.bad");
    preview.replaceChildren(...(errors.length ? errors : page.getElementById(preview.id).children));
  });
}

// A browser shows nothing while it sends a large file.
function showSending(form) {
  const note = Object.assign(document.createElement("span"), { className: "aside", role: "status" });
  form.querySelector(".buttons")?.append(note);
  form.addEventListener("submit", () => {
    const files = [...form.querySelectorAll("input[type=file]")].flatMap((each) => [...each.files]);
    const megabytes = Math.round(files.reduce((sum, file) => sum + file.size, 0) / 1e6);
    if (megabytes) note.textContent = `Copying ${megabytes.toLocaleString()} MB. Keep this tab open.`;
  });
}

function showDrops(input) {
  input.addEventListener("dragenter", () => input.classList.add("over"));
  for (const end of ["dragleave", "drop"]) input.addEventListener(end, () => input.classList.remove("over"));
}

document.querySelectorAll("[data-job]").forEach(followJob);
document.querySelectorAll("form[data-live]").forEach(previewOnChange);
document.querySelectorAll("form[enctype]").forEach(showSending);
document.querySelectorAll("input[type=file]").forEach(showDrops);
// A file dropped beside its field would otherwise take the place of the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => {
    const isFile = event.dataTransfer.types.includes("Files");
    if (isFile && !event.target.matches?.("input[type=file]")) event.preventDefault();
  });
}
document.querySelector(".side [aria-current]")?.closest(".side").scrollTo({
  left: document.querySelector(".side [aria-current]").offsetLeft - 100,
});
