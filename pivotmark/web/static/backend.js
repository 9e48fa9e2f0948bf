"use strict";

// The served desk: scripts and decisions travel by fetch. Addresses are relative to /review/script.
(() => {
  const served = byId("served").dataset;
  const list = JSON.parse(served.list);
  const address = (path, query) => {
    const given = Object.entries(query).filter(([, value]) => value || value === 0);
    return given.length ? `${path}?${new URLSearchParams(given)}` : path;
  };

  async function ask(path, query, posted) {
    const body = posted && new URLSearchParams({ form: served.form, ...posted });
    const request = { method: body ? "POST" : "GET", body, headers: { Accept: "application/json" } };
    const reply = await fetch(address(path, { ...list, ...query }), request).catch(() => {
      throw new Error("The server cannot be reached. What you typed is kept in this browser.");
    });
    const answer = await reply.json().catch(() => ({ trouble: `The server could not do that (${reply.status}). What you typed is kept in this browser.` }));
    if (answer.trouble) throw new Error(answer.trouble);
    return answer;
  }

  const picture = ({ number: file, digest }, number) => address("picture", { file, number, small: digest.slice(0, 12) });
  const next = async (student, question) => (await ask("desk/next", { student, question })).student;

  // Solves the next student's problems and draws their first pages while the tutor reads these.
  async function prepare(student, question) {
    const following = await next(student, question);
    const script = following && (await ask("desk/script", { student: following }));
    const pages = (script?.files ?? []).flatMap((file) => [0, 1].slice(0, file.pages).map((page) => picture(file, page)));
    for (const source of pages.slice(0, 2)) new Image().src = source;
  }

  Desk.start({
    first: { student: served.student, question: served.question },
    who: served.who || null,
    script: (student) => ask("desk/script", { student }),
    save: (decisions, who) => ask("desk/decide", {}, { who, decisions: JSON.stringify(decisions) }),
    tryOut: (request) => ask("desk/try", {}, { ...request, working: JSON.stringify(request.working) }),
    undo: (event, who) => ask("desk/undo", {}, { event, who }),
    next,
    picture,
    prepare: (student, question) => prepare(student, question).catch(() => {}),
    opened({ student }, { question }) {
      history.replaceState(null, "", address("script", { student: student.id, question, ...list }));
    },
    crop: ({ student }, box) => address("crop", { student: student.id, box }),
    links: ({ student, blind }) => [
      { title: list.moderating ? "Moderation" : "Review queue", href: list.moderating ? "moderation" : address("../review", list) },
      ...(blind ? [] : [{ title: "Their history", href: address("history", { student: student.id }) }]),
    ],
    fileLinks: ({ number: file }, { student, blind }) => [
      { title: "Download", href: address("download", { file }) },
      ...(served.who || blind ? [] : [{ title: "Move", href: address("unowned", { file, student: student.id }) }]),
    ],
  });
})();
