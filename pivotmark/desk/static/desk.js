"use strict";

// The desk. `Desk.start(backend)` opens it; docs/architecture.md says what a backend does.
const Desk = (() => {
  const desk = { backend: null, script: null, answer: null };
  const visited = [];
  const saves = [];
  let fading;
  let queue = Promise.resolve();

  function start(backend) {
    desk.backend = backend;
    const name = byId("who");
    name.value = backend.who ?? kept("name") ?? "";
    name.readOnly = Boolean(backend.who);
    name.oninput = () => kept("name", name.value);
    byId("by-question").checked = Boolean(kept("by question"));
    Keys.listen();
    return act(() => openScript(backend.first.student, backend.first.question));
  }

  // Actions take turns. One that was meant for a script that has since been left is dropped.
  function act(action) {
    const meantFor = desk.script?.student.id;
    document.body.dataset.busy = "";
    const turn = queue
      .then(() => desk.script?.student.id === meantFor && action())
      .catch((error) => say(error.message, "bad"))
      .then(() => queue === turn && delete document.body.dataset.busy);
    return (queue = turn);
  }

  function say(message, tone = "good", ...more) {
    fill(byId("said"), message && notice(tone, message, more));
    clearTimeout(fading);
    if (tone === "good") fading = setTimeout(() => fill(byId("said"), null), 10000);
  }

  function isWaiting(answer) {
    const isUnmarked = answer.mark === null && !answer.pending;
    return answer.out_of > 0 && (isUnmarked || answer.waits || answer.held.length > 0 || Boolean(answer.second?.open));
  }

  async function openScript(student, question) {
    const script = await desk.backend.script(student);
    const { answers } = script;
    showScript(script, answers.find((each) => each.question === question) ?? answers.find(isWaiting) ?? answers[0]);
    desk.backend.prepare?.(student, wantedQuestion());
  }

  function showScript(script, answer) {
    const files = (each) => JSON.stringify([each?.student.id, each?.files]);
    const hasOtherFiles = files(script) !== files(desk.script);
    const { student, assignment } = script;
    Object.assign(desk, { script, answer });
    document.title = `${student.name || student.id} · ${assignment.title} · pivotmark`;
    const about = [student.id, student.sitting > 1 && "resit", student.tutor].filter(Boolean).join(" · ");
    fill(byId("student"), `${student.name} `, element("span", { className: "aside" }, about));
    const links = desk.backend.links?.(script) ?? [];
    fill(byId("links"), links.map(({ title, href, press }) => (href ? element("a", { href }, title) : button(title, press))));
    if (hasOtherFiles) Pages.show();
    byId("desk").hidden = false;
    openAnswer(answer);
  }

  function openAnswer(answer) {
    Tables.finish();
    if (document.activeElement.closest("#editor, #decide")) document.activeElement.blur();
    desk.answer = answer;
    Tables.forget();
    Marking.show();
    Pins.show();
    const { working, tried, mark } = Drafts.of();
    // The page may have been closed before the answer to a change came.
    if (working && !tried && desk.backend.tryOut) Working.enter(working, { mark });
    byId("answer").scrollTo(0, 0);
    const place = answer.page ?? Drafts.value("pins")[0];
    if (place) Pages.goTo(place);
    desk.backend.opened?.(desk.script, answer);
  }

  function step(by) {
    const { answers } = desk.script;
    const to = answers[answers.indexOf(desk.answer) + by];
    if (to) openAnswer(to);
  }

  const wantedQuestion = () => (byId("by-question").checked ? desk.answer.question : "");

  async function nextScript() {
    const { student } = desk.script;
    const next = await desk.backend.next(student.id, wantedQuestion());
    if (!next) return false;
    visited.push([student.id, desk.answer.question]);
    await openScript(next, wantedQuestion());
    return true;
  }

  const previousScript = () => visited.length && openScript(...visited.pop());

  // To this script's next answer that waits, or else to the next script.
  async function goOn(done) {
    const { answers } = desk.script;
    const at = answers.indexOf(desk.answer);
    const waiting = !wantedQuestion() && [...answers.slice(at + 1), ...answers.slice(0, at)].find(isWaiting);
    if (waiting) openAnswer(waiting);
    const isLast = !waiting && !(await nextScript());
    const undoing = done && desk.backend.undo && saves.length > 0 && button("Undo", () => act(undo));
    say([done, isLast && "That was the last script in this list."].filter(Boolean).join(" "), isLast ? "plain" : "good", " ", undoing);
  }

  // What pressing Enter adds to the draft: it confirms whatever the page shows as unconfirmed.
  function confirmation() {
    const { mark, from } = Drafts.mark();
    const doubted = Marking.report()?.doubtful && mark !== null ? { mark: String(mark) } : {};
    if (from === "offered") return { working: desk.answer.offered.working, ...doubted };
    if (from === "working") return doubted;
    return from === "saved" && mark !== null && isWaiting(desk.answer) ? { mark: String(mark) } : {};
  }

  async function save() {
    Tables.finish();
    await Working.settled();
    const more = confirmation();
    if (!Drafts.exists() && !Object.keys(more).length) {
      if (!isWaiting(desk.answer)) return goOn("");
      if (desk.answer.doubts.length) return settleBoxes();
      return say("This answer has no mark yet. Press R if it is right, or tick, correct or type one.", "bad");
    }
    if (!isPossible(Drafts.of().mark)) return refuse(`the mark must be a number from 0 to ${desk.answer.out_of}, with two decimal places at most.`);
    if (Marking.needsReason() && !Drafts.value("reason").trim()) return refuse("give a reason for changing the grader's mark.");
    const [before, decision] = [desk.answer, Drafts.decision(more)];
    const { outcomes: [outcome], script } = await desk.backend.save([decision], byId("who").value);
    if (outcome.state === "refused") return refuse(outcome.why);
    const now = script.answers.find((each) => each.question === before.question);
    if (outcome.state === "conflict") return inConflict(outcome, before, now, script, more);
    Drafts.discard();
    Comments.remember(decision);
    if (outcome.event) saves.push({ event: outcome.event, student: script.student.id, question: now.question });
    showScript(script, now);
    const saved = `Saved ${now.label} for ${script.student.name || script.student.id}`;
    if (now.mark === null && !now.pending) return say(`${saved}. It has no mark yet.`, "plain");
    return goOn(now.mark === null ? `${saved}.` : `${saved}: ${now.mark} of ${now.out_of}.`);
  }

  function isPossible(typed) {
    const text = (typed ?? "").trim().replace(",", ".");
    const most = desk.backend.tryOut ? 6 : 2; // Served, pivotmark knows of finer marking steps.
    return !text || (new RegExp(`^(\\d+\\.?|\\d*\\.\\d{1,${most}})$`).test(text) && Number(text) <= desk.answer.out_of);
  }

  function refuse(why) {
    say(`Not saved: ${why}`, "bad");
    desk.answer.asksReason ||= why.includes("reason");
    Marking.show();
    byId(why.includes("reason") ? "reason" : "mark").focus();
  }

  function inConflict({ why, stands, proposed }, before, now, script, more) {
    Drafts.change(more);
    Drafts.rebase(before, now);
    showScript(script, now);
    const side = (name, text) => [element("dt", {}, name), element("dd", { className: "typed" }, text)];
    const sides = element("dl", { className: "sides" }, side("It stands at", stands), side("You gave", proposed));
    say(`Not saved: ${why} after you opened it. Save again to replace it, or discard your draft.`, "bad", sides);
  }

  function allRight() {
    const { answer } = desk;
    if (!answer.out_of) return goOn("");
    const key = Drafts.key();
    if (answer.sort === "written") Marking.setTicks(key.checkpoints.map(() => true));
    else {
      const tried = { mark: answer.out_of, findings: [] };
      Drafts.change({ working: { right: true, key: key.name }, tried, mark: undefined, ticks: undefined, changed: undefined, pivot: undefined });
    }
    return save();
  }

  function nothingRight() {
    if (!desk.answer.out_of) return goOn("");
    Drafts.change({ mark: "0", ticks: undefined, working: undefined, tried: undefined });
    return save();
  }

  function takeSecond() {
    const { second } = desk.answer;
    if (!second?.open) return undefined;
    Drafts.change({ mark: String(second.mark), ticks: undefined, working: undefined });
    return act(save);
  }

  async function undo(save = saves.at(-1)) {
    if (!save || !desk.backend.undo) return say("There is nothing to undo.", "plain");
    await desk.backend.undo(save.event, byId("who").value);
    if (saves.at(-1)?.event === save.event) saves.pop();
    await openScript(save.student, save.question);
    return say(`Undone, for ${desk.answer.label} of ${desk.script.student.name || save.student}.`);
  }

  // The doubts of these scripts, on one screen.
  function settleBoxes(scripts = [desk.script]) {
    const { backend } = desk;
    const rows = scripts.flatMap((script) => script.answers.flatMap(({ doubts, question, seen }) =>
      doubts.map((doubt) => ({ ...doubt, student: script.student, question, seen, crop: backend.crop(script, doubt.box) }))));
    if (!rows.length) return say("No box is in doubt.", "plain");
    const saveBox = async (decision) => {
      const { outcomes: [outcome], script } = await backend.save([decision], byId("who").value);
      return { outcome, left: backend.tryOut && script.answers.flatMap((answer) => answer.doubts) };
    };
    const [dialog, last] = [byId("boxes"), byId("boxes-done")];
    last.onclick = async () => (await Doubts.mayLeave()) && dialog.close();
    dialog.onclose = () => act(() => Doubts.saved().then(() => openScript(desk.script.student.id, desk.answer.question)));
    dialog.showModal();
    return Doubts.show(byId("doubts"), rows, { save: saveBox, source: Drafts.source(), last });
  }

  function discard() {
    Drafts.discard();
    Object.assign(desk.answer, { asText: undefined, follows: undefined });
    say("");
    openAnswer(desk.answer);
  }

  const actions = { openScript, openAnswer, settleBoxes, step, nextScript, previousScript, save, allRight, nothingRight, takeSecond, undo, discard };
  return Object.assign(desk, { start, act, say, isWaiting, ...actions });
})();
