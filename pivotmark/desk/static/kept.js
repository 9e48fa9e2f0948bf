"use strict";

// What this browser keeps: read with one argument, write with two, and forget with null.
// Where storage is switched off or full, it lasts as long as the page.
const kept = (() => {
  const meanwhile = new Map();
  return (name, value) => {
    const key = `pivotmark review ${name}`;
    if (value !== undefined) meanwhile.set(key, JSON.stringify(value));
    try {
      if (value === null) localStorage.removeItem(key);
      else if (value !== undefined) localStorage.setItem(key, meanwhile.get(key));
      if (value !== undefined) meanwhile.delete(key);
      return JSON.parse(meanwhile.get(key) ?? localStorage.getItem(key));
    } catch {
      return JSON.parse(meanwhile.get(key) ?? "null");
    }
  };
})();

// A decision names the desk that it was made on, and has a number that grows.
const newSource = () => Math.random().toString(36).slice(2, 12);
const nextMade = () => kept("made", Math.max(Date.now(), (kept("made") ?? 0) + 1));
