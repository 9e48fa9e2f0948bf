"use strict";

// The working that the tutor enters: the key's tables, changed where the student went wrong.
const Working = (() => {
  let asked = 0;
  let waiting = Promise.resolve();

  // What is in the editor: the tutor's own, or else the best start for it.
  function shown() {
    const { answer } = Desk;
    const own = Drafts.value("working");
    if (own && !own.right) return own;
    if (answer.asText !== undefined) return answer.asText ? { text: answer.as_read } : keySheet();
    if (!own && Drafts.isOffered()) return answer.offered.working;
    if (!own && answer.boxes) return { key: "", sheet: answer.boxes };
    return !own && answer.as_read ? { text: answer.as_read } : keySheet();
  }

  function keySheet() {
    const { name, sheet } = Drafts.key();
    return { key: name, sheet };
  }

  // A booklet's later boxes are the student's own, and are not to be worked out.
  const follows = () => Drafts.of().follows ?? Desk.answer.follows ?? (!Desk.answer.boxes || Desk.answer.asText === false);

  // `more` is kept in the draft beside it. Only the answer to the latest change is used.
  function enter(working, more = {}) {
    const { answer, script, backend } = Desk;
    const others = { mark: answer.by_tutor ? "" : undefined, ticks: undefined, tried: undefined };
    Drafts.change({ ...others, working, key: Drafts.key().name, follows: follows(), ...more });
    const number = ++asked;
    if (!backend.tryOut) return Marking.show();
    Marking.changed();
    const request = { student: script.student.id, question: answer.question, working, blind: script.blind };
    const isLatest = () => number === asked && Desk.script === script && Drafts.of(answer).working;
    waiting = backend.tryOut(request).then(
      (tried) => {
        if (!isLatest()) return;
        Drafts.change({ working: tried.working, tried: { ...tried, working: undefined } }, answer);
        Desk.say("");
        if (Desk.answer === answer) Marking.show();
      },
      (error) => {
        if (!isLatest()) return;
        if (working.pivot) Drafts.change({ working: { ...working, kept: null, pivot: null }, pivot: undefined }, answer);
        Desk.say(error.message, "bad");
      },
    );
  }

  // The sheet as it stands is kept up to item `at`, and the rest is worked out from there.
  function carryOn(sheet, at, more = {}) {
    const { pivot } = { ...Drafts.of(), ...more };
    const edits = more.changed ?? Drafts.of().changed ?? [];
    // Lines of text are corrected in any order, so a later correction must outlast an earlier.
    const isRestSet = edits.some(([item]) => item > at) || !sheet.slice(at + 1).some((item) => item.rows || item.text);
    const onward = follows() && Boolean(sheet[at].rows || !isRestSet);
    const place = pivot?.[0] === at ? pivot.slice(1) : null;
    const rest = onward ? { kept: at + 1, pivot: place, way: more.way ?? 0 } : {};
    const changed = edits.filter(([item]) => !onward || item <= at);
    const stays = pivot && (!onward || pivot[0] <= at);
    enter({ key: shown().key, sheet, ...rest }, { way: 0, ...more, changed, pivot: stays ? pivot : undefined });
  }

  function change([at, row, column], text) {
    const sheet = structuredClone(shown().sheet);
    if (sheet[at].rows) sheet[at].rows[row][column] = text;
    else sheet[at].text = text;
    if (sheet[at].spare) sheet[at].spare = false;
    carryOn(sheet, at, { changed: [...(Drafts.of().changed ?? []), [at, row, column]] });
  }

  function pivotOn(place) {
    Desk.answer.follows = true;
    Drafts.change({ follows: true });
    carryOn(shown().sheet, place[0], { pivot: place });
  }

  function anotherWay([at]) {
    carryOn(shown().sheet, at, { way: (Drafts.of().way ?? 0) + 1, pivot: undefined });
  }

  function stopAfter([at]) {
    const emptied = (item) => (item.rows ? [] : [{ ...item, text: "" }]);
    const sheet = shown().sheet.flatMap((item, place) => (place <= at ? [item] : emptied(item)));
    enter({ key: shown().key, sheet }, { follows: false, pivot: undefined });
  }

  function startAgain(asText) {
    asked += 1;
    Desk.answer.asText = asText;
    Desk.answer.follows = undefined;
    const isSet = Desk.answer.working || Desk.answer.offered;
    const extras = { tried: undefined, changed: undefined, pivot: undefined, follows: undefined, way: undefined };
    Drafts.change({ working: isSet ? null : undefined, ...extras });
    Marking.show();
  }

  function setFollows(wanted) {
    Desk.answer.follows = wanted;
    Drafts.change({ follows: wanted });
  }

  const settled = () => waiting;
  return { shown, follows, setFollows, enter, change, pivotOn, anotherWay, stopAfter, startAgain, settled };
})();
