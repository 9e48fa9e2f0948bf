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
