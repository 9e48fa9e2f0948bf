"use strict";

// The served page of a whole group's doubts.
(() => {
  const place = byId("doubts");
  const more = byId("more");

  async function save(decision) {
    const who = byId("who")?.value ?? "";
    const body = new URLSearchParams({ form: place.dataset.form, who, decisions: JSON.stringify([decision]) });
    const reply = await fetch("settle", { method: "POST", body, headers: { Accept: "application/json" } })
      .then((sent) => sent.json())
      .catch(() => ({ trouble: "the server cannot be reached." }));
    if (reply.trouble) throw new Error(reply.trouble);
    return reply;
  }

  more.onclick = async (event) => {
    event.preventDefault();
    if (await Doubts.mayLeave()) location.assign(more.href);
  };
  Doubts.show(place, JSON.parse(place.dataset.rows), { save, source: newSource(), last: more });
})();
