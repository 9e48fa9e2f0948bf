"use strict";

// The side of the desk that holds the key, the findings and the mark of the open answer.
const Marking = (() => {
  const OFFERS = {
    machine: "A machine's draft of this working, read from the photos. Check it against them: it counts only if you confirm it.",
    boxes: "These are the boxes as a machine read them. Check them against the page: they count only if you confirm them.",
    earlier: "This working was entered before the student's files changed. It counts only if you confirm it again.",
  };

  function show() {
    const { answer } = Desk;
    byId("question").textContent = answer.label;
    if (byId("full-key").open && byId("full-key").answer !== answer) showFullKey();
    for (const part of document.querySelectorAll(".counts")) part.hidden = !answer.out_of;
    byId("working").hidden = answer.sort !== "worked" || !answer.out_of;
    byId("mark-label").textContent = `Mark out of ${answer.out_of}`;
    for (const name of ["mark", "reason"]) {
      if (byId(name).value !== Drafts.value(name)) byId(name).value = Drafts.value(name);
    }
    showNotices();
    showKey();
    if (answer.sort === "worked") Tables.show(report()?.findings ?? []);
    Comments.show();
    showHistory();
    changed();
  }

  // What follows from each keystroke. It leaves alone whatever may have the focus.
  function changed() {
    const { answer, script } = Desk;
    const { mark, from } = Drafts.mark();
    showTabs();
    showFindings();
    byId("mark").placeholder = mark ?? "";
    byId("standing").textContent = answer.out_of ? `${mark ?? "?"} of ${answer.out_of}` : "void";
    byId("standing-why").textContent = markSource(mark, from);
    byId("discard").hidden = !Drafts.exists();
    byId("reason-field").hidden = script.blind || !(needsReason() || Drafts.value("reason") || answer.asksReason);
    byId("save-words").textContent = saveWords(mark, from);
  }

  function markSource(mark, from) {
    const { answer } = Desk;
    if (from === "offered") return "if you confirm the draft";
    if (mark === null && (answer.pending || from === "working") && !Desk.backend.tryOut) return "marked on import";
    if (from !== "saved") return "not saved yet";
    if (mark === null) return answer.out_of ? "not marked" : "";
    return answer.waits ? "provisional" : `by ${answer.marked_by}`;
  }

  function saveWords(mark, from) {
    const { answer } = Desk;
    if (from === "offered") return "Confirm the draft";
    if (from === "saved" && mark !== null && Desk.isWaiting(answer)) return `${answer.second?.open ? "Keep" : "Accept"} ${mark}`;
    if (Drafts.exists()) return "Save";
    return answer.doubts.length ? "Settle the boxes" : "Go on";
  }

  // pivotmark has the last word on this. Asking early spares a refusal, above all one on import.
  function needsReason() {
    const { report: graders, working, mark: standing } = Desk.answer;
    const { mark, from } = Drafts.mark();
    if (graders?.mark == null || working || ["saved", "withdrawn", "offered"].includes(from)) return false;
    if (graders.doubtful && from !== "typed") return false;
    return Desk.answer.second?.open ? false : ![graders.mark, standing].includes(Number(String(mark ?? "x").replace(",", ".")));
  }

  function report() {
    const draft = Drafts.of();
    if (draft.working) return draft.tried;
    return Drafts.isOffered() ? Desk.answer.offered : Desk.answer.report;
  }

  function showTabs() {
    const tabs = byId("tabs");
    if (tabs.script !== Desk.script) {
      tabs.script = Desk.script;
      fill(tabs, Desk.script.answers.map((answer) => button("", () => Desk.openAnswer(answer), "")));
    }
    const sum = (name) => Number(Desk.script.answers.reduce((all, each) => all + (each[name] ?? 0), 0).toFixed(4));
    const isWhole = Desk.script.answers.every((each) => each.mark !== null || !each.out_of);
    byId("total").textContent = `${sum("mark")} of ${sum("out_of")}${isWhole ? "" : " so far"}`;
    Desk.script.answers.forEach((answer, at) => {
      const state = Drafts.exists(answer) ? "draft" : Desk.isWaiting(answer) && "to do";
      const mark = answer.out_of ? `${answer.mark ?? (answer.pending ? "…" : "?")}/${answer.out_of}` : "void";
      const tab = tabs.children[at];
      const text = `${answer.question} ${mark} ${state}`;
      tab.setAttribute("aria-current", answer === Desk.answer);
      if (tab.text === text) return;
      tab.text = text;
      fill(tab, `Q${answer.question}`, element("span", { className: "aside" }, mark), state && element("span", { className: `state ${state === "draft" ? "draft" : ""}`, title: state }, element("span", { className: "unseen" }, state)));
    });
  }

  function showNotices() {
    const { answer, script } = Desk;
    const { second } = answer;
    const held = answer.held.map(({ who, why, said, decision }) =>
      notice("", `Held back, because ${why}: ${who} gave ${said}. Save what should stand. `, decision && button("Open theirs", () => adopt(decision))));
    fill(byId("notices"),
      script.blind && notice("plain", "Second marking. The first mark is hidden, and yours changes no mark."),
      !answer.out_of && notice("plain", "This question is void, and does not count."),
      answer.out_of > 0 && Drafts.isOffered() && notice("machine", OFFERS[answer.offered.from]),
      second?.open && notice("",
        element("p", {}, "The first mark was ", element("b", {}, String(second.first)), `, by ${second.first_by}.`),
        element("p", {}, "The second was ", element("b", {}, String(second.mark)), `, by ${second.who}.`),
        second.comment && element("p", { className: "typed" }, `${second.who}: “${second.comment}”`),
        button([`Take ${second.mark} `, element("kbd", { "aria-hidden": true }, "S")], Desk.takeSecond)),
      answer.doubts.length > 0 && notice("", `Boxes in doubt: ${answer.doubts.length}. `, button(["Settle them ", element("kbd", { "aria-hidden": true }, "B")], () => Desk.settleBoxes())),
      answer.review.length > 0 && element("ul", { className: "reasons" }, answer.review.map((reason) => element("li", {}, reason))),
      held);
  }

  function adopt({ mark, comment, reason, ticks, pins, working, key }) {
    Drafts.discard();
    Drafts.change({ mark: mark === "auto" ? "" : mark, comment, reason, ticks, pins, key });
    if (working) Working.enter(working, { mark });
    Desk.openAnswer(Desk.answer);
  }

  function showKey() {
    const { answer } = Desk;
    const key = Drafts.key();
    const focused = [...byId("checkpoints").querySelectorAll("input")].indexOf(document.activeElement);
    const title = ({ follows }) => (follows ? `Following this student's own ${follows}` : "The true key");
    byId("which-key").parentElement.hidden = answer.keys.length < 2;
    fill(byId("which-key"), answer.keys.map((each) => element("option", { value: each.name, selected: each === key }, title(each))));
    byId("model").innerHTML = answer.model_html;
    fill(byId("checkpoints"), answer.sort === "choice" ? options(key) : key.checkpoints.map(checkpoint));
    byId("checkpoints").querySelectorAll("input")[focused]?.focus();
  }

  function line(at, checked, label, more, marks) {
    const box = element("input", { type: "checkbox", checked, disabled: !Desk.answer.out_of, onchange: () => tick(at) });
    const hint = element("kbd", { "aria-hidden": true, className: at < 9 ? "" : "unseen" }, String(at + 1));
    return element("li", {}, element("label", {}, hint, box, element("span", { className: "point" }, label, more), marks));
  }

  function isTicked(at) {
    const { from } = Drafts.mark();
    const isRight = ["saved", "working"].includes(from) && Drafts.value("working")?.right;
    return Boolean(isRight || (["saved", "ticks"].includes(from) && Drafts.value("ticks")?.[at]));
  }

  function checkpoint({ label_html, right, earns, marks }, at) {
    const more = element("span", { className: right ? "right" : "aside" }, right || earns);
    const label = element(right || earns ? "b" : "span", { innerHTML: label_html, title: earns });
    return line(at, isTicked(at), label, more, element("span", { className: "marks" }, String(marks)));
  }

  function chosen() {
    const working = Drafts.value("working");
    const text = working?.right ? Drafts.key().checkpoints[0].right : working?.text?.replace("Answer:", "");
    return (text ?? "").match(/[a-z]/g) ?? [];
  }

  function options({ sheet: [{ letters }], checkpoints: [{ right }] }) {
    const mark = (letter) => right.split(", ").includes(letter) && element("span", { className: "tag good" }, "right");
    return [...letters].map((letter, at) => line(at, chosen().includes(letter), `They chose (${letter}) `, mark(letter)));
  }

  function tick(at) {
    const { answer } = Desk;
    const key = Drafts.key();
    if (!answer.out_of) return;
    if (answer.sort === "choice") {
      const { letters, several } = key.sheet[0];
      const isOn = (letter, place) => (place === at ? !chosen().includes(letter) : several && chosen().includes(letter));
      if (at < letters.length) Working.enter({ text: `Answer: ${[...letters].filter(isOn).join(", ")}` });
    } else if (at < key.checkpoints.length) {
      setTicks(key.checkpoints.map((_, place) => isTicked(place) !== (place === at)));
    }
    show();
  }

  function setTicks(ticks) {
    Drafts.change({ ticks, key: Drafts.key().name, mark: undefined, working: undefined, tried: undefined });
  }

  function showFindings() {
    // Why a saved answer waits is said above it.
    const isSaved = report() === Desk.answer.report;
    const all = (report()?.findings ?? []).filter((each) => each.cost || !(isSaved && each.review) && !each.code.startsWith("tutor-"));
    const own = all.filter((each) => each.kind !== "carried" || each.cost || !each.step);
    const carried = all.length - own.length;
    fill(byId("findings"),
      own.map(({ message, cost }) => element("li", {}, message, cost && element("b", {}, ` Loses ${cost}.`))),
      carried && element("li", { className: "aside" }, `${carried} later ${carried > 1 ? "entries follow" : "entry follows"} from a slip, and lose${carried > 1 ? "" : "s"} nothing.`));
  }

  function showHistory() {
    const { history } = Desk.answer;
    const entry = ({ event, who, when, said, stands }) => element("li", {},
      element("span", { className: stands ? "typed" : "typed undone" }, `${when}, ${who} ${said} `),
      stands && Desk.backend.undo && button("Undo", () => Desk.act(() => Desk.undo({ event, student: Desk.script.student.id, question: Desk.answer.question }))));
    byId("history").hidden = !history.length;
    fill(byId("history"), element("summary", {}, `Changes by tutors (${history.length})`), element("ol", {}, history.map(entry)));
  }

  function showFullKey() {
    byId("full-key").answer = Desk.answer;
    byId("full-key-title").textContent = `The full key to ${Desk.answer.label}`;
    byId("full-key-body").innerHTML = Desk.answer.full_key_html;
  }

  return { show, changed, tick, setTicks, needsReason, report, showFullKey };
})();
