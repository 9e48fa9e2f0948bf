"use strict";

// Ticks and comments on the pages. Each belongs to the answer that was open when it was placed.
const Pins = (() => {
  const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  let pointer = [0, 0];
  byId("pages").onpointermove = (event) => (pointer = [event.clientX, event.clientY]);

  // A pin's place is kept as on the unturned picture.
  function rotated([x, y], quarters) {
    return quarters % 4 ? rotated([1 - y, x], quarters - 1) : [x, y];
  }

  function placed(page, shown) {
    const [x, y] = rotated(shown, 4 - page.turn).map((share) => +Math.min(1, Math.max(0, share)).toFixed(4));
    return { file: page.file, page: page.number, x, y, text: "", turn: page.turn };
  }

  const isOn = (page, pin) => pin.file === page.file && pin.page === page.number;

  function show(focus) {
    for (const old of document.querySelectorAll(".pin:not(.writing)")) old.remove();
    for (const answer of Desk.script.answers) {
      Drafts.value("pins", answer).forEach((pin, at) => {
        const page = Pages.all().find((each) => isOn(each, pin));
        if (!page) return;
        const shown = put(page, pin, pinButton(page, answer, pin, at));
        if (answer === Desk.answer && at === focus) shown.focus({ preventScroll: true });
      });
    }
  }

  function put(page, pin, shown) {
    const [x, y] = rotated([pin.x, pin.y], page.turn);
    Object.assign(shown.style, { left: `${100 * x}%`, top: `${100 * y}%` });
    shown.classList.toggle("leftward", x > 0.6);
    page.frame.append(shown);
    return shown;
  }

  function pinButton(page, answer, pin, at) {
    const isOpen = answer === Desk.answer;
    const use = isOpen ? (pin.text ? "Change it" : "Remove it") : "Open that question";
    const press = () => {
      if (!isOpen) Desk.openAnswer(answer);
      else if (pin.text) write(page, pin, at);
      else keep(at, null);
    };
    const shown = button(pin.text || "✓", press, `pin ${pin.text ? "note" : "tick-mark"}`);
    shown.classList.toggle("other", !isOpen);
    shown.title = `${pin.text ? "Comment" : "Tick"} for ${answer.label}. ${use}`;
    if (!pin.text) shown.setAttribute("aria-label", shown.title);
    shown.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!isOpen || !(step || ["Delete", "Backspace"].includes(event.key))) return;
      event.preventDefault();
      const moved = step && rotated([pin.x, pin.y], page.turn).map((share, axis) => share + step[axis] / 50);
      keep(at, step && { ...placed(page, moved), text: pin.text }, step && at);
    };
    return shown;
  }

  function keep(at, pin, focus) {
    const pins = [...Drafts.value("pins")];
    pins.splice(at, 1, ...(pin ? [pin] : []));
    Drafts.change({ pins });
    Marking.changed();
    show(focus);
  }

  function write(page, pin, at) {
    const label = "Comment on the page";
    const field = element("input", { className: "pin writing", value: pin.text, maxLength: 1000, list: "usual", "aria-label": label, placeholder: label });
    let done = false;
    field.onblur = () => {
      if (done || !document.hasFocus()) return;
      done = true;
      const text = field.value.trim();
      field.remove();
      keep(at, text && { ...pin, text });
    };
    field.onkeydown = (event) => {
      if (!["Enter", "Escape"].includes(event.key)) return;
      // A suggestion that was picked with Enter is in the field only after this event.
      event.stopPropagation();
      setTimeout(() => field.blur());
    };
    put(page, pin, field).focus({ preventScroll: true });
  }

  function add(page, [left, top], isTick) {
    if (Desk.script.blind || !Desk.answer.out_of) return;
    const frame = page.frame.getBoundingClientRect();
    const pin = placed(page, [(left - frame.left) / frame.width, (top - frame.top) / frame.height]);
    const at = Drafts.value("pins").length;
    if (isTick) keep(at, pin);
    else write(page, pin, at);
    return at;
  }

  // A click that only ends the writing of a comment leaves nothing.
  let wasWriting = false;
  byId("pages").addEventListener("pointerdown", () => (wasWriting = document.activeElement.matches(".writing")));

  function clicked(page, event) {
    if (!wasWriting) add(page, [event.clientX, event.clientY], byId("pin-ticks").checked !== event.shiftKey);
  }

  // At the pointer, or else mid-page and in focus, for the arrow keys to move.
  function addByKey(isTick) {
    const page = Pages.current();
    if (!page) return;
    if (page.frame.matches(":hover")) return void add(page, pointer, isTick);
    const [frame, view] = [page.frame, byId("pages")].map((each) => each.getBoundingClientRect());
    const middle = (low, high) => (Math.max(frame[low], view[low]) + Math.min(frame[high], view[high])) / 2;
    const at = add(page, [middle("left", "right"), middle("top", "bottom")], isTick);
    if (isTick) show(at);
  }

  function turned(page) {
    const pins = Drafts.value("pins").map((pin) => (isOn(page, pin) ? { ...pin, turn: page.turn } : pin));
    Drafts.change({ pins });
    Marking.changed();
    show();
  }

  return { show, clicked, addByKey, turned };
})();
