"use strict";

const source = document.getElementById("sheet");
const sheet = JSON.parse(source.textContent);
const statusLine = document.getElementById("status");
const statements = [...document.querySelectorAll("#questions .pivotmark-question")];

// Keeping the work

function restore() {
  try {
    const kept = JSON.parse(localStorage.getItem(source.dataset.key));
    if (kept && kept.length === sheet.questions.length) sheet.questions = kept;
  } catch {
    statusLine.textContent = "This browser cannot keep your work. Save before you close it.";
  }
}

function keep() {
  try {
    localStorage.setItem(source.dataset.key, JSON.stringify(sheet.questions));
    statusLine.textContent = "Your work is kept in this browser.";
  } catch {
    statusLine.textContent = "This browser cannot keep your work. Save before you close it.";
  }
  showText();
}

// The file to hand in

const oneLine = (text) => text.replace(/\s+/g, " ").trim().replace(/\|/g, "¦");

function columnWidths(rows, least) {
  return (rows[0] || []).map((_, at) => Math.max(least, ...rows.map((row) => row[at].length)));
}

function tableLines(table) {
  const rows = table.map((row) => row.map(oneLine));
  const widths = columnWidths(rows, sheet.narrowestCell);
  return rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at])).join(" | ").trimEnd());
}

function itemLines(item) {
  if (item.type === "hint") return item.lines;
  if (item.type === "grid") {
    const title = item.title ? [item.title] : [];
    return item.tables.flatMap((table) => [...title, ...tableLines(table), ""]);
  }
  const lines = `${item.label} ${item.typed}`.trim().split("\n");
  while (lines.length < item.lines) lines.push("");
  return [...lines, ""];
}

function asText() {
  const questions = sheet.questions.flatMap(({ label, items }) => [label, ...items.flatMap(itemLines)]);
  return [...sheet.opening, "", ...questions].join("\n").trimEnd() + "\n";
}

function showText() {
  document.getElementById("copy").value = asText();
}

function save() {
  const file = new Blob([asText()], { type: "text/plain;charset=utf-8" });
  const link = element("a", { href: URL.createObjectURL(file), download: sheet.fileName });
  document.body.append(link);
  link.click();
  link.remove();
  const doubts = document.querySelectorAll('[aria-invalid="true"]').length;
  const check = doubts ? ` Check ${doubts} marked ${doubts === 1 ? "cell" : "cells"} first.` : "";
  statusLine.textContent = `Hand in ${sheet.fileName}.${check}`;
}

// Which cells can be read. This is generous: it catches slips of the finger, not of the method.

function readable(typed) {
  const text = typed.normalize("NFKC").replace(/[−–—]/g, "-").replace(/⁄/g, "/").trim();
  if (/^(|-+|[+*×✓✗∞]|[<>]=?|[=≤≥])$/.test(text)) return true;
  const count = (pattern) => (text.match(pattern) || []).length;
  const faults = [
    /[^\p{L}\p{M}\p{N}\s+\-*/^.,:;'′’_=<>≤≥()[\]{}×·÷√∞%←→↑↓]/u, // a stray character
    /^[/^]|[/^+]\s*$|\/\s*[/*)]|[+-]\s*[+/^]/, // an operation that lacks a number
    /\/\s*0+(?![\d.,])/, // division by zero
    /\d*\.\d*\.\d|^\.$/, // two decimal points
    /\d[oO]\b|\b[oO]\.?\d+\.\d|\d[oOl]\d/, // a letter for a digit
    /^-?[\d./]+\s+-?[\d.]+$/, // two numbers in one cell
  ];
  const signed = text.replace(/([\p{L}\p{N})])\s*[+-]$/u, "$1"); // a corner of a loop, such as 20+
  return count(/[([{]/g) === count(/[)\]}]/g) && !faults.some((fault) => fault.test(signed));
}

// The page

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const button = (text, onclick) => element("button", { type: "button", onclick }, text);

function nextPlace(event, row, column, width) {
  const { selectionStart: start, selectionEnd: end, value } = event.target;
  const whole = start === 0 && end === value.length;
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return null;
  if (event.key === "Enter") {
    const at = row * width + column + (event.shiftKey ? -1 : 1);
    return [Math.floor(at / width), at % width];
  }
  if (event.shiftKey) return null;
  if (event.key === "ArrowUp") return [row - 1, column];
  if (event.key === "ArrowDown") return [row + 1, column];
  if (event.key === "ArrowLeft" && (whole || end === 0)) return [row, column - 1];
  if (event.key === "ArrowRight" && (whole || start === value.length)) return [row, column + 1];
  return null;
}

// Fitting a table to the screen. Sizes are in pixels.

const TYPE_SIZES = [16, 15, 14, 13, 12];
const CELL_FONT = "system-ui, sans-serif";
const [NARROWEST, ROOMY, CELL_PADDING] = [26, 68, 8];
const ruler = document.createElement("canvas").getContext("2d");

// The type shrinks until the whole table fits. If it still does not, it scrolls under its labels.
function fit(scroller, table, rows, headingRows, labelColumn) {
  const room = scroller.clientWidth - 1;
  if (room <= 0) return;
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  const measured = rows.map((row, r) => {
    ruler.font = `${r < headingRows ? 600 : 400} 100px ${CELL_FONT}`;
    return row.map((text) => ruler.measureText(text).width);
  });
  const texts = rows[0].map((_, c) => Math.max(...measured.map((row) => row[c])));
  const at = (size) => texts.map((text) => Math.max(NARROWEST, Math.ceil((text * size) / 100) + CELL_PADDING));
  const size = TYPE_SIZES.find((each) => sum(at(each)) <= room) ?? TYPE_SIZES[TYPE_SIZES.length - 1];
  const spare = Math.floor(Math.max(room - sum(at(size)), 0) / texts.length);
  const widths = at(size).map((width) => Math.max(width, Math.min(width + spare, ROOMY)));
  const last = widths.length - 1;
  const left = sum(widths.slice(0, labelColumn + 1));
  const held = { left: sum(widths) > room && left < room / 2, right: sum(widths) > room && left + widths[last] < room / 2 };
  table.style.fontSize = `${size}px`;
  table.style.width = `${sum(widths)}px`;
  for (const row of table.rows) {
    [...row.cells].forEach((cell, c) => {
      cell.style.width = `${widths[c]}px`;
      cell.classList.toggle("held-left", held.left && c <= labelColumn);
      cell.classList.toggle("held-right", held.right && c === last);
      cell.style.left = held.left && c <= labelColumn ? `${sum(widths.slice(0, c))}px` : "";
    });
  }
  scroller.style.scrollPadding = `0 ${held.right ? widths[last] : 0}px 0 ${held.left ? left : 0}px`;
}

// An iPhone zooms in on small type unless it is told this, which does not stop its owner zooming.
if (CSS.supports("-webkit-touch-callout", "none")) {
  document.querySelector('meta[name="viewport"]').content += ", maximum-scale=1";
}

// The keys that a phone's number pad lacks

const KEYS = [["-", "minus", "−"], ["/", "fraction stroke"], ["M"], ["+", "plus"], ["("], [")"], ["["], ["]"]];
const keypad = element("div", { id: "keys", hidden: true });
const whereLine = element("p");
let typing = null;

function key(text, name, action) {
  const made = button(text, () => typing && action(typing.box));
  made.tabIndex = -1;
  made.setAttribute("aria-label", name);
  return made;
}

function type(box, text) {
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

function switchKeyboard(box) {
  box.inputMode = box.inputMode === "decimal" ? "text" : "decimal";
  box.blur();
  box.focus();
  box.setSelectionRange(box.value.length, box.value.length);
}

// It stands on the phone's keyboard, or else on the page's footer.
function placeKeypad() {
  const keyboard = innerHeight - visualViewport.height - visualViewport.offsetTop;
  const footer = document.querySelector("footer")?.getBoundingClientRect();
  const floor = innerHeight - keyboard;
  const isAtFoot = footer && footer.top < floor && footer.bottom > floor - keypad.offsetHeight;
  keypad.style.bottom = `${Math.max(keyboard, isAtFoot ? innerHeight - footer.top : 0, 0)}px`;
}

function showKeypad(box, where, next) {
  typing = { box, next };
  whereLine.textContent = where;
  keypad.hidden = false;
  placeKeypad();
}

function hideKeypad() {
  typing = null;
  keypad.hidden = true;
}

keypad.setAttribute("role", "group");
keypad.setAttribute("aria-label", "Keys");
keypad.append(
  whereLine,
  ...KEYS.map(([text, name, shown]) => key(shown ?? text, name ?? text, (box) => type(box, text))),
  key("abc", "abc: letters or digits", switchKeyboard),
  key("→", "next cell", () => typing.next()),
);
keypad.onmousedown = (event) => event.preventDefault(); // The cell keeps the focus.
document.getElementById("questions").after(keypad);
for (const change of ["resize", "scroll"]) {
  for (const view of [visualViewport, window]) view.addEventListener(change, () => typing && placeKeypad());
}

// Tables

const headings = (item, rows) => rows[Math.min(item.headingRows, rows.length) - 1] ?? rows[0];
const labelColumnOf = (item) => headings(item, item.blank).slice(0, 3).findIndex((text) => /^(Basi[sc].*|B|BV)$/.test(text));

// Tables are named as the feedback will name them: Tableau 3, Allocation 2, or Phase II, tableau 1.
function seriesName(item) {
  const sort = labelColumnOf(item) < 0 ? "Table" : "Tableau";
  if (item.title) return `${item.title}, ${sort.toLowerCase()}`;
  return item.blank[0][0] === "Allocation" ? "Allocation" : sort;
}

function numberTables() {
  for (const section of document.querySelectorAll("#questions section")) {
    const counts = new Map();
    for (const heading of section.querySelectorAll("[data-series]")) {
      const { series } = heading.dataset;
      counts.set(series, (counts.get(series) ?? 0) + 1);
      heading.textContent = `${series} ${counts.get(series)}`;
    }
  }
}

const mayLose = (cells, what) => !cells.some(Boolean) || confirm(`Remove ${what} and what is in it?`);

function tableView(item, rows, name, above, below) {
  const table = element("table");
  const scroller = element("div", { className: "scroll" }, table);
  const labelColumn = Math.max(labelColumnOf(item), 0);
  const warning = element("p", { className: "warning" });
  warning.setAttribute("aria-live", "polite");
  const input = (row, column) => table.rows[row]?.cells[column]?.firstChild;
  const given = new Set(item.blank.flat());
  let chosen = null;

  const resize = () => fit(scroller, table, rows, item.headingRows, labelColumn);
  new ResizeObserver(() => requestAnimationFrame(resize)).observe(scroller);

  function moveTo(place) {
    const next = place && input(...place);
    next?.focus();
    return Boolean(next);
  }

  function check() {
    const doubts = [];
    rows.forEach((row, r) => row.forEach((text, c) => {
      const fine = r < item.headingRows || given.has(text) || readable(text);
      input(r, c).setAttribute("aria-invalid", String(!fine));
      if (!fine) doubts.push(`“${text}” (row ${r + 1}, column ${c + 1})`);
    }));
    warning.textContent = doubts.length
      ? `Cannot read ${doubts.join(", ")}. Write one value in a cell, such as -3, 5/2, 0.75 or 2-4M.`
      : "";
  }

  function cellView(text, r, c) {
    const box = element("input", { value: text, autocomplete: "off", spellcheck: false });
    box.setAttribute("autocapitalize", "off");
    box.setAttribute("autocorrect", "off");
    box.setAttribute("enterkeyhint", "next");
    box.setAttribute("aria-label", `${name}, row ${r + 1}, column ${c + 1}`);
    // A table that repeats holds numbers. Others may hold words and formulas.
    if (item.repeats && r >= item.headingRows && c !== labelColumn) box.inputMode = "decimal";
    box.onfocus = () => {
      chosen = [r, c];
      const [row, column] = [rows[r][labelColumn], headings(item, rows)[c]];
      const where = `Row ${row || r + 1}, column ${column || c + 1}`;
      showKeypad(box, where, () => moveTo(c + 1 < rows[r].length ? [r, c + 1] : [r + 1, 0]));
      box.select();
      if (table.offsetHeight < visualViewport.height / 2) scroller.scrollIntoView({ block: "nearest" });
      box.scrollIntoView({ block: "nearest", inline: "nearest" });
    };
    box.onblur = () => {
      hideKeypad();
      check();
    };
    box.oninput = () => {
      rows[r][c] = box.value;
      resize();
      box.scrollIntoView({ block: "nearest", inline: "nearest" });
      keep();
    };
    box.onkeydown = (event) => {
      if (moveTo(nextPlace(event, r, c, rows[r].length))) event.preventDefault();
    };
    return element("td", { className: r < item.headingRows ? "heading" : "" }, box);
  }

  function draw() {
    if (table.contains(document.activeElement)) document.activeElement.onblur = hideKeypad;
    table.replaceChildren(
      ...rows.map((row, r) => element("tr", {}, ...row.map((text, c) => cellView(text, r, c)))),
    );
    resize();
    check();
  }

  // A change is made at the cell last used, or else at the last row and column.
  const reshape = (change) => () => {
    const [r, c] = change(...(chosen || [rows.length - 1, rows[0].length - 1]));
    draw();
    keep();
    input(Math.min(r, rows.length - 1), Math.min(c, rows[0].length - 1)).focus();
  };
  const tools = [
    button("Add row", reshape((r) => {
      rows.splice(r + 1, 0, rows[0].map(() => ""));
      return [r + 1, 0];
    })),
    button("Add column", reshape((_, c) => {
      rows.forEach((row) => row.splice(c + 1, 0, ""));
      return [0, c + 1];
    })),
    button("Remove row", reshape((r, c) => {
      if (rows.length > 1 && mayLose(rows[r], `row ${r + 1}`)) rows.splice(r, 1);
      return [r, c];
    })),
    button("Remove column", reshape((r, c) => {
      if (rows[0].length > 1 && mayLose(rows.map((row) => row[c]), `column ${c + 1}`)) {
        rows.forEach((row) => row.splice(c, 1));
      }
      return [r, c];
    })),
  ];
  const heading = element("h3", {}, name);
  if (item.repeats) heading.dataset.series = seriesName(item);
  draw();
  return element(
    "div", { className: "grid" },
    ...(item.title || item.repeats ? [element("div", { className: "title" }, heading, ...above)] : []),
    scroller,
    warning,
    element("div", { className: "tools" }, ...tools, ...below),
  );
}

// The next table keeps the last one's shape and headings, and the labels that the sheet printed.
function nextTable(item) {
  const last = item.tables[item.tables.length - 1];
  const printed = new Set(item.blank.slice(item.headingRows).map((row) => row[0]));
  const sameShape = last.length === item.blank.length && last[0].length === item.blank[0].length;
  return last.map((row, r) => row.map((text, c) => {
    if (r < item.headingRows) return text;
    if (sameShape) return item.blank[r][c];
    return c === 0 && printed.has(text) ? text : "";
  }));
}

// A new phase has columns of its own, and takes the last one's rows under the headings that it shares.
function carriedOver(item, rows, last) {
  const columns = headings(item, rows).map((heading) => headings(item, last).indexOf(heading));
  const isCarried = (r) => r >= item.headingRows && r < last.length && !item.blank[r]?.some(Boolean);
  return rows.map((row, r) => (isCarried(r) ? row.map((text, c) => last[r][columns[c]] ?? text) : row));
}

// `earlier` is the question's last series of tables before this one, if it has any.
function gridView(item, earlier) {
  const typedIn = (grid, rows) => rows.flat().filter((text) => text && !grid.blank.flat().includes(text));
  const view = element("div");
  function draw() {
    const views = item.tables.map((rows, at) => {
      const name = item.repeats ? `${item.title || "Table"} ${at + 1}` : item.title || "Table";
      const remove = () => mayLose(typedIn(item, rows), "this table") && change(() => item.tables.splice(at, 1));
      const above = item.repeats && (at || earlier) ? [button("Start from the last table", () => copy(at))] : [];
      return tableView(item, rows, name, above, item.tables.length > 1 ? [button("Remove table", remove)] : []);
    });
    view.replaceChildren(...views, ...(item.repeats ? [button("Add a table", add)] : []));
  }
  function change(action) {
    action();
    draw();
    numberTables();
    keep();
    view.dispatchEvent(new Event("input", { bubbles: true }));
  }
  function copy(at) {
    const [grid, tables] = at ? [item, item.tables.slice(0, at)] : [earlier, earlier.tables];
    const last = tables.filter((rows) => typedIn(grid, rows).length).pop() ?? tables[tables.length - 1];
    if (typedIn(item, item.tables[at]).length && !confirm("Replace what is in this table?")) return;
    change(() => (item.tables[at] = at ? last.map((row) => [...row]) : carriedOver(item, item.tables[at], last)));
    view.querySelectorAll(".grid table")[at].rows[item.headingRows]?.querySelector("input").focus();
  }
  function add() {
    change(() => item.tables.push(nextTable(item)));
    const boxes = [...view.querySelectorAll(".grid")].pop().querySelectorAll("input");
    ([...boxes].find((box) => !box.value) || boxes[0]).focus();
  }
  draw();
  return view;
}

function lettersView(item, name) {
  const boxes = item.letters.map((letter) => element("input", {
    type: item.several ? "checkbox" : "radio",
    name,
    value: letter,
    checked: item.typed.split(", ").includes(letter),
    onchange: record,
  }));
  function record() {
    item.typed = boxes.filter((box) => box.checked).map((box) => box.value).join(", ");
    keep();
  }
  const clear = button("Clear", () => {
    boxes.forEach((box) => (box.checked = false));
    record();
  });
  const labels = boxes.map((box) => element("label", {}, box, `(${box.value})`));
  const group = element("div", { className: "letters" }, ...labels, clear);
  group.setAttribute("role", "group");
  group.setAttribute("aria-label", name);
  return group;
}

function itemView(item, question, before) {
  if (item.type === "letters") return lettersView(item, question);
  if (item.type === "hint") return element("p", { className: "hint" }, item.text);
  if (item.type === "grid") return gridView(item, before.filter((each) => each.repeats).pop());
  const box = element("textarea", { value: item.typed, rows: Math.max(item.lines, 2), spellcheck: false });
  box.setAttribute("autocapitalize", "off");
  box.oninput = () => {
    item.typed = box.value;
    keep();
  };
  return element("label", {}, item.label, box);
}

function drawSheet() {
  document.getElementById("questions").replaceChildren(
    ...sheet.questions.map(({ label, items }, number) => element(
      "section", {},
      element("h2", {}, label),
      statements[number] ?? "",
      ...items.map((item, at) => itemView(item, label, items.slice(0, at))),
    )),
  );
  numberTables();
  showText();
}

restore();
drawSheet();
document.getElementById("save").onclick = save;
// With the sheet open twice, the older tab must not write over the newer one's work.
window.addEventListener("storage", (event) => {
  if (event.key !== source.dataset.key) return;
  restore();
  drawSheet();
});
