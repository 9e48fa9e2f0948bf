"use strict";

const byId = (id) => document.getElementById(id);

// Children that are strings stay text. Only `innerHTML` is markup, and pivotmark made that.
function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role" || name === "list") made.setAttribute(name, value);
    else made[name] = value;
  }
  fill(made, ...children);
  return made;
}

function fill(parent, ...children) {
  const wanted = children.flat(Infinity).filter(Boolean);
  if (children.length) parent.replaceChildren(...wanted);
}

function button(text, onclick, className = "small") {
  return element("button", { type: "button", className, onclick }, text);
}

function notice(tone, ...children) {
  return element("div", { className: `notice ${tone}` }, children);
}

function counted(count, thing) {
  return `${count} ${thing}${count === 1 ? "" : "s"}`;
}
