"use strict";

// What each key and button does. The list of keys on the page is made from the same table.
const Keys = (() => {
  const inTurn = (action) => () => Desk.act(action);
  const focus = (id) => inTurn(() => {
    byId(id).focus();
    if (id === "mark") byId(id).select();
  });
  const nextScript = async () => Desk.say((await Desk.nextScript()) ? "" : "That was the last script in this list.", "plain");

  function toggle(id) {
    if (id === "full-key") Marking.showFullKey();
    if (byId(id).open) byId(id).close();
    else if (id === "full-key") byId(id).show(); // The script stays within reach beside it.
    else byId(id).showModal();
  }

  // Each row: the key, what it does, its action, and the id of a button that does the same.
  const KEYS = [
    ["r", "It is right: full marks, and go on", inTurn(Desk.allRight), "right"],
    ["0", "No marks, and go on", inTurn(Desk.nothingRight), "zero"],
    ["Enter", "Save what is shown, and go on", inTurn(Desk.save), "save"],
    ["e", "Edit the tables, to enter a slip", inTurn(Tables.focus)],
    ["m", "Type a mark", focus("mark")],
    ["c", "Write a comment; ↓ reuses an earlier one", focus("comment")],
    ["k", "The full key", () => toggle("full-key"), "open-key"],
    ["b", "Settle the boxes that are in doubt", () => Desk.settleBoxes()],
    ["u", "Undo the last save", inTurn(() => Desk.undo())],
    ["s", "Take the second marker's mark", Desk.takeSecond],
    ["ArrowLeft", "The question before", inTurn(() => Desk.step(-1))],
    ["ArrowRight", "The next question", inTurn(() => Desk.step(1))],
    ["p", "The script before", inTurn(Desk.previousScript), "previous"],
    ["n", "The next script", inTurn(nextScript), "next"],
    ["ArrowUp", "Scroll the script up", () => Pages.scrollBy(-0.25)],
    ["ArrowDown", "Scroll the script down", () => Pages.scrollBy(0.25)],
    ["PageUp", "The page before", () => Pages.turnOver(-1)],
    ["PageDown", "The next page", () => Pages.turnOver(1)],
    ["+", "Zoom in", () => Pages.zoomBy(1), "zoom-in"],
    ["-", "Zoom out, as far as every page at once", () => Pages.zoomBy(-1), "zoom-out"],
    ["t", "Turn the page", Pages.turn, "turn"],
    ["v", "Put a tick at the pointer; arrows move a pin that has the focus", () => Pins.addByKey(true)],
    ["a", "Add a comment at the pointer", () => Pins.addByKey(false)],
    ["?", "This list", () => toggle("help"), "open-help"],
  ];
  const ELSEWHERE = [
    ["1–9", "Tick a checkpoint, or choose an option"],
    ["Esc", "Leave a field"],
    ["Ctrl+Enter", "Save from any field"],
    ["*", "In a table: the student pivoted here"],
    ["Enter", "In a table: work out the rest from a change; again, save"],
  ];
  const NAMES = { ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓", PageUp: "PgUp", PageDown: "PgDn" };

  function listen() {
    for (const [, , action, id] of KEYS.filter((row) => row[3])) byId(id).onclick = action;
    const row = ([key, use]) => [element("dt", {}, element("kbd", {}, NAMES[key] ?? (key.length > 1 ? key : key.toUpperCase()))), element("dd", {}, use)];
    fill(byId("key-list"), [...KEYS, ...ELSEWHERE].map(row));
    byId("letters").checked = kept("letter keys") ?? true;
    byId("letters").onchange = () => kept("letter keys", byId("letters").checked);
    byId("by-question").onchange = () => kept("by question", byId("by-question").checked);
    listenToFields();
    document.onkeydown = pressed;
    // After a click, Enter means "save", and must not press that button again.
    document.addEventListener("click", ({ detail, target }) => {
      if (detail && target.closest("#desk button") === document.activeElement) document.activeElement.blur();
    });
    window.onpagehide = Tables.finish;
  }

  function listenToFields() {
    for (const name of ["mark", "reason"]) {
      byId(name).oninput = () => {
        Drafts.change({ [name]: byId(name).value, ...(name === "mark" && { ticks: undefined }) });
        Marking.changed();
      };
    }
    byId("which-key").onchange = () => {
      Desk.answer.chosen_key = byId("which-key").value;
      Drafts.change({ key: undefined, ticks: undefined });
      Working.startAgain(false);
    };
    byId("follows").onchange = () => {
      Working.setFollows(byId("follows").checked);
      Marking.show();
    };
    byId("pivot").onclick = () => Tables.atPlace(Working.pivotOn);
    byId("another-way").onclick = () => Tables.atPlace(Working.anotherWay);
    byId("stop").onclick = () => Tables.atPlace(Working.stopAfter);
    byId("another-way").hidden = !Desk.backend.tryOut;
    byId("as-text").onclick = () => Working.startAgain(Boolean(Working.shown().sheet));
    byId("discard").onclick = Desk.discard;
  }

  function pressed(event) {
    const { target, key } = event;
    const dialog = document.querySelector("dialog:modal");
    if (event.defaultPrevented || event.isComposing || !Desk.script) return;
    const isTyping = target.matches('textarea, select, input:not([type="checkbox"], [type="radio"])');
    const hasControl = event.ctrlKey || event.metaKey;
    let action;
    if (dialog) action = key === "?" && dialog.id === "help" && (() => dialog.close());
    else if (key === "Escape" && byId("full-key").open) action = () => byId("full-key").close();
    else if (key === "Escape") action = () => target.blur();
    else if (key === "Enter" && !hasControl && target.matches("textarea, button, a, summary, #who")) return;
    else if (key === "Enter") action = inTurn(Desk.save);
    else if (!isTyping && !hasControl && !event.altKey) action = shortcut(event);
    if (!action) return;
    event.preventDefault();
    // A key that is held down may scroll, but must not mark one script after another.
    if (!event.repeat || /^(Arrow(Up|Down)|Page)/.test(key)) action();
  }

  function shortcut({ key, target }) {
    if (key.length === 1 && !byId("letters").checked) return null;
    if (key.length > 1 && target.matches('[type="radio"], #full-key *')) return null;
    if (/^[1-9]$/.test(key)) return inTurn(() => Marking.tick(Number(key) - 1));
    const name = key === "=" ? "+" : key.length > 1 ? key : key.toLowerCase();
    return KEYS.find(([each]) => each === name)?.[2];
  }

  return { listen };
})();
