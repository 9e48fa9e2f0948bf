"use strict";

// What the tutor has changed but not saved. A draft keeps the stamp of what its author had seen,
// so that it cannot replace a newer mark unawares.
const Drafts = (() => {
  const DECIDED = ["mark", "comment", "reason", "ticks", "pins", "working"];
  const own = newSource();
  const source = () => Desk.backend.source ?? own;

  function place(answer, { assignment, student, blind } = Desk.script) {
    const names = [assignment.identity, student.id, student.sitting, answer.question];
    return `${blind ? "second" : "draft"} ${names.join(" ")}`;
  }

  const of = (answer = Desk.answer, script = Desk.script) => kept(place(answer, script)) ?? {};
  const exists = (answer = Desk.answer, script = Desk.script) => DECIDED.some((name) => name in of(answer, script));
  const discard = (answer = Desk.answer) => kept(place(answer), null);

  function saved(name, answer) {
    if (name === "mark") return answer.by_tutor && !answer.ticks ? String(answer.mark) : "";
    return name === "reason" ? "" : answer[name];
  }

  // A field as the page shows it.
  function value(name, answer = Desk.answer) {
    const draft = of(answer);
    return name in draft ? draft[name] : saved(name, answer);
  }

  // `undefined` takes a field out of the draft.
  function change(fields, answer = Desk.answer) {
    const draft = { seen: answer.seen, out_of: String(answer.out_of), ...of(answer), ...fields };
    for (const name of ["mark", "comment", "reason", "pins"]) {
      if (JSON.stringify(draft[name]) === JSON.stringify(saved(name, answer))) delete draft[name];
    }
    const isEmpty = DECIDED.every((name) => draft[name] === undefined);
    kept(place(answer), isEmpty ? null : draft);
  }

  function key(answer = Desk.answer) {
    const name = of(answer).key ?? answer.chosen_key ?? answer.working?.key;
    return answer.keys.find((each) => each.name === name) ?? answer.keys[0];
  }

  // The mark that saving would give, if it is known, and where it comes from. For display only.
  function mark(answer = Desk.answer) {
    const draft = of(answer);
    if (draft.mark) return { mark: draft.mark, from: "typed" };
    if (draft.ticks?.length) return { mark: ticked(key(answer), draft.ticks), from: "ticks" };
    if (draft.working) return { mark: draft.tried?.mark ?? null, from: "working" };
    if (draft.working === null && answer.working && !answer.by_tutor) return { mark: null, from: "withdrawn" };
    if (draft.mark === "") return { mark: answer.report?.mark ?? null, from: "withdrawn" };
    if (isOffered(answer)) return { mark: answer.offered.mark, from: "offered" };
    return { mark: answer.mark, from: "saved" };
  }

  function isOffered(answer = Desk.answer) {
    return Boolean(answer.offered && !answer.by_tutor && !("working" in of(answer)));
  }

  function ticked({ checkpoints }, ticks) {
    const met = checkpoints.filter((_, at) => ticks[at]);
    return Number(met.reduce((sum, each) => sum + each.marks, 0).toFixed(4));
  }

  // The draft, with `more`, in the form that pivotmark applies.
  function decision(more = {}) {
    const { answer, script } = Desk;
    const draft = { seen: answer.seen, out_of: String(answer.out_of), ...of(), ...more };
    const fields = ["seen", "out_of", ...DECIDED].filter((name) => draft[name] !== undefined);
    return {
      student: script.student.id,
      question: answer.question,
      key: key().name,
      source: source(),
      made: nextMade(),
      ...(script.blind && { blind: true }),
      ...Object.fromEntries(fields.map((name) => [name, draft[name]])),
      ...(draft.mark === "" && !draft.ticks?.length && { mark: "auto" }),
    };
  }

  // After a conflict: the draft as it would be had its author seen `now`, losing neither's words.
  function rebase(before, now) {
    const draft = of(now);
    const { comment, pins } = draft;
    const fields = { seen: now.seen, out_of: String(now.out_of) };
    if (comment && now.comment && !comment.includes(now.comment) && !isOwn(before, now, draft)) {
      fields.comment = `${now.comment}\n${comment}`;
    }
    if (pins) {
      const known = new Set([...pins, ...(draft.seen === before.seen ? before.pins : [])].map(pinText));
      fields.pins = [...now.pins.filter((pin) => !known.has(pinText(pin))), ...pins];
    }
    change(fields, now);
  }

  const isOwn = (before, now, draft) => draft.seen === before.seen && before.comment === now.comment;
  const pinText = ({ file, page, x, y, text }) => JSON.stringify([file, page, x, y, text]);

  // For a backend that only keeps decisions: one answer's earlier decision and a later, as one.
  function merged(earlier, later) {
    const sources = ["mark", "ticks", "working"];
    const replaced = sources.some((name) => name in later) ? sources : [];
    const still = Object.entries(earlier ?? {}).filter(([name]) => !replaced.includes(name));
    const boxes = earlier?.boxes && { boxes: { ...earlier.boxes, ...later.boxes } };
    return { ...Object.fromEntries(still), ...later, ...boxes };
  }

  // For such a backend too: a script as it stands with these decisions, which are not yet applied.
  function overlaid(script, decisions) {
    const theirs = decisions.filter((each) => each.student === script.student.id);
    const answers = script.answers.map((answer) => {
      const decided = theirs.findLast((each) => each.question === answer.question);
      return decided ? decidedAnswer(answer, decided) : answer;
    });
    return { ...script, answers };
  }

  function decidedAnswer(answer, decided) {
    const { mark, ticks, working, comment = answer.comment, pins = answer.pins } = decided;
    const doubts = answer.doubts.filter(({ box }) => !(box in (decided.boxes ?? {})));
    const shown = { ...answer, comment, comment_html: "", pins, doubts, chosen_key: decided.key };
    const settled = { ...shown, doubts: [], waits: false, review: [], held: [], offered: null, marked_by: "you", ticks: null };
    const used = answer.keys.find((each) => each.name === decided.key) ?? answer.keys[0];
    if (mark && mark !== "auto") {
      return { ...settled, mark: Number(mark.replace(",", ".")), by_tutor: true };
    }
    if (ticks?.length) return { ...settled, mark: ticked(used, ticks), by_tutor: true, ticks };
    if (working) {
      const known = working.right ? answer.out_of : null;
      return { ...settled, mark: known, by_tutor: false, working, report: null, pending: true };
    }
    if (mark) return { ...shown, mark: answer.report?.mark ?? null, by_tutor: false, ticks: null };
    const isRead = decided.boxes && !doubts.length && answer.all_in_boxes;
    return isRead ? { ...settled, pending: true } : shown;
  }

  return { source, of, exists, discard, value, change, key, mark, isOffered, decision, rebase, merged, overlaid };
})();
