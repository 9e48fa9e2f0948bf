"use strict";

// Sends the working to the server and shows its reply. answers.js has drawn the grids.
{
  const byId = (id) => document.getElementById(id);
  const [form, response] = [byId("working"), byId("response")];
  const [plainText, asPlainText] = [byId("plain-text"), byId("as-plain-text")];
  const storageKey = `${byId("sheet").dataset.key}-text`;
  let last = { request: "", asked: 0 };
  let copied = "";

  const showEntry = () => {
    plainText.hidden = !asPlainText.checked;
    byId("questions").hidden = asPlainText.checked;
  };

  const keepText = () => {
    try {
      localStorage.setItem(storageKey, JSON.stringify([asPlainText.checked, plainText.value, copied]));
    } catch {
      byId("status").textContent = "This browser cannot keep your work.";
    }
  };

  const say = (text) => {
    response.replaceChildren(Object.assign(document.createElement("p"), { className: "notice bad", textContent: text }));
  };

  const workingNow = () => (asPlainText.checked ? plainText.value : byId("copy").value);

  // Remarks and hints stay, dimmed, to work from. A verdict on other working would mislead.
  const noteChange = () => {
    if (last.working === undefined || last.working === workingNow()) return;
    response.querySelectorAll(".verdict").forEach((each) => each.remove());
    response.classList.add("stale");
  };

  // The text starts as a copy of the grids, and follows them until it is edited.
  const copyGrids = () => {
    if (plainText.value.trim() && plainText.value !== copied) return;
    const lines = byId("copy").value.split("\n").filter((line) => !/^(#|Student ID:)/.test(line));
    plainText.value = copied = lines.join("\n").replace(/\n{3,}/g, "\n\n").trim() + "\n";
  };

  const ask = async (path) => {
    const working = workingNow();
    const request = `${path}\n${working}`;
    const mine = (last = { request, working, asked: last.request === request ? last.asked + 1 : 0 });
    const body = new URLSearchParams({ ...Object.fromEntries(new FormData(form)), working, asked: mine.asked });
    try {
      const reply = await fetch(path, { method: "POST", body });
      const text = await reply.text();
      if (last !== mine) return;
      if (reply.ok) response.innerHTML = text;
      else say(new DOMParser().parseFromString(text, "text/html").querySelector("[role=alert]")?.textContent ?? text);
    } catch {
      say("The server did not answer. Check that it is still running, then try again.");
    }
    response.classList.remove("stale");
    noteChange();
    const newest = [...response.querySelectorAll(".piece")].pop();
    (newest ?? response).scrollIntoView({ block: "nearest" });
  };

  try {
    [asPlainText.checked, plainText.value, copied = ""] = JSON.parse(localStorage.getItem(storageKey));
  } catch {
    // Nothing has been kept.
  }
  showEntry();
  asPlainText.onchange = () => {
    if (asPlainText.checked) copyGrids();
    showEntry();
    keepText();
  };
  plainText.oninput = keepText;
  for (const type of ["input", "click", "pointerup"]) document.addEventListener(type, noteChange);
  form.onsubmit = (event) => event.preventDefault();
  for (const each of form.querySelectorAll("[data-ask]")) each.onclick = () => ask(each.dataset.ask);
}
