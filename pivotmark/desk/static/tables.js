"use strict";

// The editor for the working. A place is an item of the sheet, with a row and column if it has any.
const Tables = (() => {
  const editor = byId("editor");
  let place = null;
  let redrawing = false;

  const fieldAt = (at) => at && editor.querySelector(`[data-place="${at.filter((n) => n != null)}"]`);
  // Findings call the objective row `z`, and the last column `rhs`.
  const plainly = (name) => name.toLowerCase().replace(/^(zj-cj|cj-zj)/, "z");
  const isChanged = (field) => field.value !== field.defaultValue;

  function show(findings) {
    const working = Working.shown();
    const focused = editor.contains(document.activeElement) && document.activeElement;
    redrawing = true;
    fill(editor, working.sheet ? sheetFields(working, findings) : textField(working.text));
    redrawing = false;
    byId("table-tools").hidden = !working.sheet?.some((item) => item.rows);
    byId("follows").checked = Working.follows();
    byId("as-text").textContent = working.sheet ? "Enter it as text" : "Use the key's tables";
    const again = focused && editor.querySelector(`[data-place="${focused.dataset.place}"]`);
    if (!again) return;
    again.focus({ preventScroll: true });
    if (isChanged(focused)) again.value = focused.value;
    if (isChanged(focused) || again.matches("textarea")) {
      again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
    }
  }

  function textField(text) {
    const field = writing(text, "text", "The working as text");
    field.onchange = () => commit(field, () => Working.enter({ text: field.value }));
    return field;
  }

  function writing(text, at, label) {
    const rows = Math.min(24, text.split("\n").length + (at === "text" ? 3 : 0));
    return element("textarea", { defaultValue: text, rows, spellcheck: false, "data-place": at, "aria-label": label });
  }

  function sheetFields({ sheet, kept: known }, findings) {
    // Until pivotmark has worked them out, the later items are not this student's.
    const waits = known != null && !Desk.backend.tryOut;
    const lastUsed = sheet.findLastIndex((item) => item.rows && !item.spare);
    let step = 0;
    const fields = sheet.slice(0, waits ? known : undefined).map((item, at) => {
      if (!item.rows) return prompt(item, at);
      if (!item.spare) step += 1;
      if (!item.spare) return table(item, at, step, findings.filter((each) => each.step === step));
      return at === lastUsed + 1 && !Working.follows() && table(item, at, step + 1, []);
    });
    const later = "The rest is worked out from here, and marked, when your decisions are imported.";
    return [fields, waits && notice("plain", later)];
  }

  function prompt({ label, text }, at) {
    const field = writing(text, at, label || "Working");
    field.onchange = () => commit(field, () => Working.change([at], field.value));
    field.onfocus = () => (place = [at]);
    return element("label", { className: "prompt" }, element("span", {}, label), field);
  }

  function table({ rows, title, heading_rows: headings }, at, step, findings) {
    const { changed = [], pivot } = Drafts.of();
    const cell = (text, row, column) => {
      const here = [at, row, column];
      const names = [rows[row][0], rows[Math.max(headings - 1, 0)][column]];
      const found = findings.filter((each) => plainly(`${each.row} ${each.column}`) === plainly(names.join(" ")));
      const label = `Table ${step}, row ${names[0] || row + 1}, column ${names[1] || column + 1}`;
      const field = element("input", { defaultValue: text, size: Math.max(text.length, 2), autocomplete: "off", spellcheck: false, tabIndex: row === headings && column === 1 ? 0 : -1, "data-place": here, "aria-label": label });
      field.onfocus = () => {
        place = here;
        field.select();
        if (field.matches(":focus-visible") && !field.matches(":hover")) inView(field);
      };
      field.onchange = () => commit(field, () => Working.change(here, field.value.trim()));
      field.onkeydown = (event) => pressed(event, field, here, rows);
      const classes = {
        heading: row < headings || column === 0,
        carried: found.some((each) => each.kind === "carried"),
        wrong: found.some((each) => each.cost) || changed.some((each) => String(each) === String(here)),
        pivot: String(pivot) === String(here),
      };
      return element("td", { className: Object.keys(classes).filter((name) => classes[name]).join(" ") }, field);
    };
    const body = rows.map((cells, row) => element("tr", {}, cells.map((text, column) => cell(text, row, column))));
    const caption = element("caption", {}, `Table ${step}`, title && ` · ${title}`);
    return element("div", { className: "scroll" }, element("table", {}, caption, element("tbody", {}, body)));
  }

  function commit(field, enter) {
    if (redrawing || !isChanged(field)) return;
    field.defaultValue = field.value;
    enter();
  }

  function pressed(event, field, [at, row, column], rows) {
    const whole = field.selectionStart === 0 && field.selectionEnd === field.value.length;
    const tables = [...editor.querySelectorAll("table, textarea")];
    const beside = (step) => tables[tables.indexOf(field.closest("table")) + step];
    const into = (other, wanted) => other?.rows?.[wanted < 0 ? other.rows.length - 1 : Math.min(wanted, other.rows.length - 1)]?.cells[Math.min(column, other.rows[0].cells.length - 1)].firstChild ?? other;
    const moves = {
      ArrowLeft: () => (whole || field.selectionEnd === 0) && fieldAt([at, row, column - 1]),
      ArrowRight: () => (whole || field.selectionStart === field.value.length) && fieldAt([at, row, column + 1]),
      ArrowUp: () => fieldAt([at, row - 1, column]) ?? into(beside(-1), -1),
      ArrowDown: () => fieldAt([at, row + 1, column]) ?? into(beside(1), 1),
      PageUp: () => into(beside(-1), row),
      PageDown: () => into(beside(1), row),
      Home: () => whole && fieldAt([at, row, 1]),
      End: () => whole && fieldAt([at, row, rows[row].length - 1]),
    };
    const to = moves[event.key]?.();
    if (to) to.focus();
    else if (event.key === "*" && whole) Working.pivotOn([at, row, column]);
    else if (event.key === "Enter" && isChanged(field)) {
      field.onchange();
      field.select();
    } else if (event.key === "Escape" && isChanged(field)) field.value = field.defaultValue;
    else return;
    event.preventDefault();
  }

  function focus() {
    const first = editor.querySelector('[tabindex="0"], textarea');
    first?.focus();
    first?.closest(".scroll, textarea").scrollIntoView({ block: "start" });
  }

  function inView(field) {
    field.closest(".scroll").scrollIntoView({ block: "nearest" });
    field.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  // For the buttons, which act on the entry that was last in focus.
  function atPlace(act) {
    if (place?.length === 3 && fieldAt(place)) act(place);
    else Desk.say("Click an entry of a table first.", "bad");
  }

  function finish() {
    if (editor.contains(document.activeElement)) document.activeElement.onchange();
  }

  return { show, focus, atPlace, finish, forget: () => (place = null) };
})();
