// The live preview, lists that grow, and the check of the whole paper. The forms work without it.
const byId = (id) => document.getElementById(id);
const LOST = "pivotmark is not answering. What you typed is still here.";

function livePreview(form) {
  const page = byId("preview-page"), state = byId("preview-state"), another = byId("another");
  const tabs = [...document.querySelectorAll("[data-show]")];
  let variant = 1, showing = "question", latest = {}, busy = false, again = false, timer;

  function draw() {
    page.innerHTML = latest[showing] || "";
    // A table that is too wide scrolls, and the keyboard must be able to scroll it.
    for (const each of page.querySelectorAll(".pm-scroll, p, ul, pre")) {
      if (each.scrollWidth > each.clientWidth) each.tabIndex = 0;
    }
  }

  function showFaults(faults) {
    for (const old of form.querySelectorAll(".error")) {
      const name = old.id.slice(2);
      if (name === "picture") continue;
      old.remove();
      byId(`f-${name}`).removeAttribute("aria-invalid");
      describe(byId(`f-${name}`), old.id, false);
    }
    for (const [name, message] of Object.entries(faults)) {
      const box = byId(`f-${name}`);
      if (!box || !form.hasAttribute("data-unsaved")) continue;
      const note = Object.assign(document.createElement("p"), { className: "error", id: `e-${name}`, textContent: message });
      const isGroup = box.matches("fieldset");
      (isGroup ? box.firstElementChild : box.closest("label") || box).after(note);
      if (!isGroup) box.setAttribute("aria-invalid", "true");
      describe(box, note.id, true);
      box.closest("details")?.setAttribute("open", "");
    }
  }

  // One request at a time, so that quick typing cannot pile up slow searches.
  async function refresh() {
    if (busy) return void (again = true);
    busy = true;
    page.classList.add("stale");
    const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    body.set("variant", variant);
    let answer;
    try {
      answer = await (await fetch(form.dataset.preview, { method: "POST", body })).json();
    } catch {
      answer = { faults: { "": LOST } };
    }
    busy = false;
    if (again) return (again = false), refresh();
    const faults = Object.values(answer.faults);
    showFaults(answer.faults);
    if (!faults.length && !byId("e-picture")) byId("not-saved")?.remove();
    state.textContent = faults.length ? `No preview yet. ${faults[0]}`
      : answer.differs ? `Version ${variant}, made for nobody in your class.` : "Everyone gets this same question.";
    another.hidden = !answer.differs;
    page.classList.remove("stale");
    latest = answer;
    draw();
  }

  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, 400);
  });
  another.addEventListener("click", () => (variant++, refresh()));
  for (const tab of tabs) {
    tab.addEventListener("click", () => {
      showing = tab.dataset.show;
      for (const each of tabs) each.setAttribute("aria-pressed", each === tab);
      draw();
    });
  }
  refresh();
}

function describe(box, id, wanted) {
  const others = (box.getAttribute("aria-describedby") || "").split(" ").filter((each) => each && each !== id);
  box.setAttribute("aria-describedby", (wanted ? [id, ...others] : others).join(" "));
}

// There is always an empty row at the end.
function grow(list) {
  list.addEventListener("input", (event) => {
    const last = list.lastElementChild;
    if (!last.contains(event.target)) return;
    const at = Number(last.dataset.row), row = last.cloneNode(true);
    row.dataset.row = at + 1;
    row.ariaLabel = last.ariaLabel.replace(/\d+$/, at + 2);
    for (const each of row.querySelectorAll("*")) {
      for (const name of ["id", "name", "for"].filter((name) => each.hasAttribute(name))) {
        each.setAttribute(name, each.getAttribute(name).replace(`.${at}.`, `.${at + 1}.`));
      }
      if (each.type === "checkbox") each.checked = false;
      else if (each.name) each.value = "";
    }
    list.append(row);
  });
}

function warnBeforeLeaving(form) {
  let leaving = false;
  form.addEventListener("input", () => form.setAttribute("data-unsaved", ""));
  form.addEventListener("submit", () => (leaving = true));
  form.querySelector("[data-leaves]").addEventListener("click", () => (leaving = true));
  addEventListener("beforeunload", (event) => {
    if (!leaving && form.hasAttribute("data-unsaved")) event.preventDefault();
  });
}

async function checkPaper(total) {
  const answer = await fetch(total.dataset.check).then((each) => each.json()).catch(() => ({}));
  total.textContent = answer.total ? `${answer.total} in all` : "";
  if (answer.fault) {
    const fault = byId("fault");
    fault.firstElementChild.textContent = answer.fault;
    fault.lastElementChild.href = answer.mend;
    fault.hidden = false;
  }
  for (const tag of answer.marks ? document.querySelectorAll("[data-numbers]") : []) {
    const sum = tag.dataset.numbers.split(" ").reduce((so, number) => so + answer.marks[number], 0);
    tag.textContent = `${+sum.toFixed(4)} ${sum === 1 ? "mark" : "marks"}`;
    tag.hidden = false;
  }
}

function selectLine(box) {
  const lines = box.value.split("\n"), at = box.dataset.line - 1;
  const start = lines.slice(0, at).reduce((so, line) => so + line.length + 1, 0);
  box.focus();
  box.setSelectionRange(start, start + (lines[at] || "").length);
  box.scrollTop = (at - 5) * parseFloat(getComputedStyle(box).lineHeight);
}

document.querySelectorAll("#question, #settings, #as-text").forEach(warnBeforeLeaving);
document.querySelectorAll("[data-preview]").forEach(livePreview);
document.querySelectorAll("[data-grows]").forEach(grow);
document.querySelectorAll("[data-check]").forEach(checkPaper);
document.querySelectorAll("[data-line]").forEach(selectLine);
// A first deadline is on this computer's clock, unless the lecturer says otherwise.
const due = byId("f-due.date");
due?.addEventListener("change", () => {
  if (!due.defaultValue) byId("f-time_zone").value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
});
