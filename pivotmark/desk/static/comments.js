"use strict";

// The comment for the student, with those that were given before on this question to reuse.
const Comments = (() => {
  const MOST_SHOWN = 4;
  const MOST_KEPT = 40;
  const field = byId("comment");
  const list = byId("suggestions");

  const place = () => `comments ${Desk.script.assignment.identity} ${Desk.answer.question}`;
  const usual = () => [...new Set([...(kept(place()) ?? []), ...Desk.answer.usual])];

  function remember({ comment = "", pins = [] }) {
    const lines = [...comment.split("\n"), ...pins.map((pin) => pin.text)].map((line) => line.trim());
    const recent = new Set([...lines.filter(Boolean), ...(kept(place()) ?? [])]);
    if (recent.size && !Desk.script.blind) kept(place(), [...recent].slice(0, MOST_KEPT));
  }

  function show() {
    if (field.value !== Drafts.value("comment")) field.value = Drafts.value("comment");
    const { comment_html: typeset, comment } = Desk.answer;
    byId("typeset").hidden = !typeset || field.value !== comment || !/[$*_\\]/.test(comment);
    byId("typeset").innerHTML = typeset;
    fill(byId("usual"), usual().map((value) => element("option", { value })));
    suggest();
  }

  // Those that hold every word of the line being typed.
  function suggest() {
    const lines = field.value.split("\n");
    const words = lines.at(-1).toLowerCase().split(/\s+/);
    const fits = (text) => !lines.includes(text) && words.every((word) => text.toLowerCase().includes(word));
    const use = (text) => {
      field.value = `${[...lines.slice(0, -1), text].join("\n")}\n`;
      field.focus();
      field.oninput();
    };
    const offered = Desk.script.blind ? [] : usual().filter(fits).slice(0, MOST_SHOWN);
    fill(list, offered.map((text) => button(text, () => use(text), "suggestion")));
  }

  field.oninput = () => {
    Drafts.change({ comment: field.value });
    byId("typeset").hidden = true;
    Marking.changed();
    suggest();
  };
  field.onkeydown = (event) => {
    if (event.key !== "ArrowDown" || field.selectionEnd < field.value.length || !list.firstChild) return;
    event.preventDefault();
    list.firstChild.focus();
  };
  // Safari gives a clicked button no focus, which would close the list before the click.
  list.onmousedown = (event) => event.preventDefault();
  list.onkeydown = (event) => {
    const to = { ArrowDown: event.target.nextSibling, ArrowUp: event.target.previousSibling ?? field };
    if (!(event.key in to)) return;
    event.preventDefault();
    to[event.key]?.focus();
  };

  return { show, remember };
})();
