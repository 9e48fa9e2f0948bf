"use strict";

// The decisions that this browser keeps: for each answer the last one, which says everything.
// A file that was sent may have been imported, so a later decision must take back by name
// whatever an earlier one said and it does not.
const Decided = (() => {
  const SAID = ["mark", "ticks", "working", "comment", "pins"];
  const students = new Map(Pack.students.map((each) => [each.id, each]));
  const undoable = [];
  let isLost = false;

  const place = ({ id, sitting }) => `pack ${Pack.assignment.identity} ${Pack.blind ? "second" : "first"} ${id} ${sitting}`;
  if (!kept("browser")) kept("browser", newSource());
  const source = `${kept("browser")}-${Pack.edition}`;

  // Less those that an earlier pack sent back, which this pack shows as they then stood.
  function of(student) {
    const isImported = (each) => student.imported.includes(each.made);
    return (kept(place(student)) ?? []).filter((each) => !isImported(each));
  }

  const all = () => Pack.students.flatMap(of);
  const last = ({ student, question }) => of(students.get(student)).find((each) => each.question === question);

  function put({ student: id, question }, decision) {
    const student = students.get(id);
    const others = (kept(place(student)) ?? []).filter((each) => each.question !== question);
    const decisions = [...others, decision].filter(Boolean);
    kept(place(student), decisions);
    isLost ||= !isStored(decisions);
  }

  // Storage may be switched off or full.
  function isStored(value) {
    try {
      localStorage.setItem("pivotmark trial", JSON.stringify(value));
      localStorage.removeItem("pivotmark trial");
      return true;
    } catch {
      return false;
    }
  }

  // `decision`, and for what only `earlier` spoke of, the `answer` as it came in the pack.
  function inPlaceOf(earlier, decision, answer) {
    const isDropped = (name) => name in earlier && !(name in decision);
    const hasMark = () => ["mark", "ticks", "working"].some((name) => decision[name] && decision[name].length !== 0);
    const restored = isDropped("boxes") ? { boxes: earlier.boxes } : {};
    if (isDropped("comment")) restored.comment = answer.comment;
    if (isDropped("pins")) restored.pins = answer.pins;
    if (isDropped("working")) restored.working = hasMark() ? null : answer.working;
    if (isDropped("ticks")) restored.ticks = [];
    if (!hasMark() && ["mark", "ticks", "working"].some(isDropped)) restored.mark = answer.by_tutor ? String(answer.mark) : "auto";
    const made = Math.max(nextMade(), earlier.made + 1);
    return { ...decision, ...restored, seen: earlier.seen, source: earlier.source, made };
  }

  // Gives a number by which it can be undone.
  function add(decision, answer) {
    const earlier = last(decision);
    put(decision, earlier ? inPlaceOf(earlier, Drafts.merged(earlier, decision), answer) : decision);
    return undoable.push({ earlier, decision, answer });
  }

  function undo(number) {
    const { earlier, decision, answer } = undoable[number - 1];
    const now = last(decision);
    const bare = Object.fromEntries(Object.entries(now).filter(([name]) => ![...SAID, "reason"].includes(name)));
    const maySpeak = Sending.lastSaved() >= decision.made;
    if (!earlier && maySpeak && Pack.blind) throw new Error("This second mark is in a file that you saved. Give another in its place.");
    put(decision, earlier || maySpeak ? inPlaceOf(now, earlier ?? bare, answer) : null);
  }

  // From a saved file. Gives the number that were new to this browser.
  function adopt(decisions) {
    const isNew = (each) => students.has(each.student) && each.made > (last(each)?.made ?? -1) && !students.get(each.student).imported.includes(each.made);
    const fresh = decisions.filter(isNew);
    for (const each of fresh) put(each, each);
    return fresh.length;
  }

  function left(student) {
    const isMark = ({ mark, ticks, working }) => (mark && mark !== "auto") || ticks?.length || working;
    const isRead = ({ question, boxes = {} }) => student.boxes[question]?.every((box) => box in boxes);
    const done = of(student).filter((each) => isMark(each) || isRead(each)).map((each) => each.question);
    return student.waiting.filter((question) => !done.includes(question));
  }

  isLost = !isStored("");
  return { students, source, of, all, add, undo, adopt, left, isLost: () => isLost };
})();
