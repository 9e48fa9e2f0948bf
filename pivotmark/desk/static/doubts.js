"use strict";

// Crops of the boxes that are in doubt. Enter settles one and goes on, and the saves follow in order.
// A row is one of an answer's `doubts`, with its `student`, `question`, `seen` and `crop`.
const Doubts = (() => {
  let saving = Promise.resolve();
  let unsaved = 0;
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

  // `save(decision)` gives its outcome, and if it can the student's doubts that are `left`.
  function show(place, rows, { save, source, last }) {
    const cards = rows.map(card);
    const hint = (key, use) => element("span", {}, element("kbd", {}, key), ` ${use}`);
    fill(place,
      element("p", { className: "keys" }, element("span", {}, "Say what the student wrote. Each field starts with what would be right."),
        hint("Enter", "that is it"), hint("Space", "the machine's reading, then empty"), hint("Tab", "skip")),
      element("ul", { className: "doubts" }, cards.map((each) => each.item)));

    function settle(settled) {
      const { student, question, seen, box } = settled.row;
      const text = settled.field.value.trim();
      const decision = { student: student.id, question, seen, source, made: nextMade(), boxes: { [box]: text } };
      tell(settled, "saving", "Saving…");
      unsaved += 1;
      saving = saving.then(() => save(decision)).then(({ outcome, left }) => {
        if (outcome.why) throw new Error(outcome.why);
        tell(settled, "settled", text ? `Saved as ${text}` : "Saved as empty");
        if (left) for (const each of cards.filter(({ row }) => row.student.id === student.id)) follow(each, left);
      }).catch((error) => tell(settled, "failed", `Not saved: ${error.message}`)).then(() => (unsaved -= 1));
      (cards.slice(cards.indexOf(settled) + 1).find((each) => !each.item.className)?.field ?? last).focus();
    }

    for (const each of cards) {
      each.field.onkeydown = (event) => {
        const isWhole = each.field.selectionEnd - each.field.selectionStart === each.field.value.length;
        const action = { Enter: settle, " ": isWhole && offerNext }[event.key];
        if (!action) return;
        event.preventDefault();
        if (!event.repeat) action(each);
      };
    }
    cards[0]?.field.focus();
  }

  function card(row, at) {
    const { student, question, label, read, expected, sort, crop, href } = row;
    const field = element("input", { defaultValue: expected, placeholder: "empty", autocomplete: "off", spellcheck: false, maxLength: sort === "tick" ? 1 : 40 });
    const verdict = element("span", { className: "verdict aside", role: "status" }, read && read !== expected && ["Read as ", element("b", {}, read)]);
    const about = [`${student.name || student.id}, Q${question}`, element("br"), label, sort === "tick" && " (x for a tick)"];
    const item = element("li", {},
      element("img", { loading: at < 24 ? "eager" : "lazy", src: crop, alt: "The box as it came back" }),
      element("label", {}, element("span", { className: "aside" }, about), field),
      element("p", {}, verdict, href && element("a", { href, target: "_blank", tabIndex: -1 }, "Page")));
    field.onfocus = () => {
      field.select();
      item.scrollIntoView({ block: "nearest" });
    };
    return { row, item, field, verdict };
  }

  function tell({ item, verdict }, state, words) {
    item.className = state;
    verdict.textContent = words;
  }

  // One box bears on the student's later ones. The box in focus never changes under the tutor.
  function follow(shown, left) {
    const { row, item, field } = shown;
    const isUntouched = ["", "cleared"].includes(item.className) && field.value === field.defaultValue;
    if (!isUntouched || field === document.activeElement) return;
    const still = left.find((each) => each.box === row.box);
    if (still) field.value = field.defaultValue = still.expected;
    if (!still) tell(shown, "cleared", "No longer in doubt");
    else if (item.className) tell(shown, "", "");
  }

  function offerNext({ row, field }) {
    const choices = [...new Set([field.defaultValue, row.sort === "tick" ? "x" : row.read, ""])];
    field.value = choices[(choices.indexOf(field.value) + 1) % choices.length];
    field.select();
  }

  // Once every save is done: whether to leave. A failure keeps the tutor here, the first time.
  async function mayLeave() {
    await saving;
    const failed = [...document.querySelectorAll(".doubts .failed:not([data-shown])")];
    for (const item of failed) item.dataset.shown = "";
    failed[0]?.querySelector("input").focus();
    return !failed.length;
  }

  return { show, mayLeave, saved: () => saving };
})();
