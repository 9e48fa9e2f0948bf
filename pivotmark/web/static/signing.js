"use strict";

// Signs each form with the name that the tutor typed once in this browser.
(() => {
  const name = document.getElementById("who");
  if (!name) return;
  const sign = () => {
    for (const field of document.querySelectorAll('[type="hidden"][name="who"]')) {
      field.value = name.value;
    }
  };
  name.value = kept("name") ?? "";
  name.oninput = () => {
    kept("name", name.value);
    sign();
  };
  sign();
})();
