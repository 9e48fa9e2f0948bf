// The desk in a pack. A page on disk may not fetch, so each script is loaded as JavaScript.
(() => {
  let loaded = null;
  Pack.arrived = (script) => (loaded = script);

  function asPacked(id) {
    if (loaded?.student.id === id) return Promise.resolve(structuredClone(loaded));
    return new Promise((resolve, reject) => {
      const tag = element("script", { src: `${Decided.students.get(id).folder}/script.js` });
      tag.onload = tag.onerror = () => {
        tag.remove();
        if (loaded?.student.id === id) resolve(structuredClone(loaded));
        else reject(new Error("This script is missing from the pack's folder. Unzip the pack again: your marks are kept."));
      };
      document.head.append(tag);
    });
  }

  const script = async (id) => Drafts.overlaid(await asPacked(id), Decided.of(Decided.students.get(id)));

  async function save([decision]) {
    const { answers } = await asPacked(decision.student);
    const event = Decided.add(decision, answers.find((each) => each.question === decision.question));
    return { outcomes: [{ state: "saved", event }], script: await script(decision.student) };
  }

  // It comes round to those who were skipped.
  async function next(id, question) {
    const at = Pack.students.findIndex((each) => each.id === id);
    if (Listing.showsEveryone()) return Pack.students[at + 1]?.id ?? null;
    const waits = (each) => Decided.left(each).some((left) => !question || left === question);
    return [...Pack.students.slice(at + 1), ...Pack.students.slice(0, at)].find(waits)?.id ?? null;
  }

  function links() {
    const unsaved = Sending.unsaved();
    return [
      { title: "All scripts", press: () => Listing.show() },
      { title: `Save the file to send back${unsaved ? ` (${unsaved} new)` : ""}`, press: Listing.send },
    ];
  }

  const asked = new URLSearchParams(location.hash.slice(1));
  const reopened = Decided.students.get(asked.get("student"));
  const first = reopened ?? Pack.students.find((each) => Decided.left(each).length) ?? Pack.students[0];
  const inFolder = (name) => `${Decided.students.get(Desk.script.student.id).folder}/${name}`;

  byId("not-unzipped").remove();
  window.onbeforeunload = (event) => {
    if (Decided.isLost() && Sending.unsaved()) event.preventDefault();
  };
  Desk.start({
    first: { student: first.id, question: asked.get("question") },
    who: (!Pack.blind && Pack.group) || null,
    source: Decided.source,
    script,
    save,
    undo: async (event) => Decided.undo(event),
    next,
    links,
    picture: (file, page) => inFolder(`${file.number}-${page}.jpg`),
    crop: ({ crops }, box) => crops[box],
    fileLinks: ({ original }) => (original ? [{ title: "Open the file", href: original }] : []),
    opened({ student }, { question }) {
      history.replaceState(null, "", `#${new URLSearchParams({ student: student.id, question })}`);
    },
  }).then(() => (!reopened || Decided.isLost()) && Listing.show());
})();
