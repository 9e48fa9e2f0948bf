// The pack's first page, over the desk: its scripts, and the way to send the marks back.
const Listing = (() => {
  const MOST_SHOWN = 200;
  const MOST_WITH_BOXES = 20;
  const dialog = byId("pack");
  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const showsEveryone = () => byId("which").value === "all";
  const reopen = () => Desk.act(() => Desk.openScript(Desk.script.student.id, Desk.answer.question));

  function drafts(student) {
    const script = { assignment: Pack.assignment, student, blind: Pack.blind };
    return student.questions.filter((question) => Drafts.exists({ question }, script));
  }

  function row(student) {
    const press = (event) => {
      event.preventDefault();
      dialog.close();
      Desk.act(() => Desk.openScript(student.id));
    };
    const tag = (tone, text) => element("span", { className: `tag ${tone}` }, text);
    const left = Decided.left(student);
    const none = student.waiting.length ? tag("good", "done") : tag("quiet", student.has_work ? "nothing" : "nothing handed in");
    return element("tr", {},
      element("th", { scope: "row" }, element("a", { href: "#", onclick: press }, student.name || student.id)),
      element("td", {}, student.id),
      element("td", {}, left.length ? left.map((each) => tag("", `Q${each}`)) : none, drafts(student).map((each) => tag("plain", `draft of Q${each}`))));
  }

  function showRows() {
    const words = plain(byId("find").value).split(/\s+/).filter(Boolean);
    const isFound = (each) => words.every((word) => plain(`${each.id} ${each.name}`).includes(word));
    const listed = Pack.students.filter((each) => (words.length ? isFound(each) : showsEveryone() || each.waiting.length || drafts(each).length));
    fill(byId("listed"), listed.slice(0, MOST_SHOWN).map(row));
    const more = listed.length - MOST_SHOWN;
    byId("unlisted").textContent = more > 0 ? `And ${more} more. The desk goes through them all.` : listed.length ? "" : "Nobody.";
  }

  function tell(...notices) {
    const unsaved = Sending.unsaved();
    const unconfirmed = Pack.students.reduce((sum, each) => sum + drafts(each).length, 0);
    byId("send").className = unsaved ? "main" : "";
    byId("to-desk").className = unsaved ? "" : "main";
    fill(byId("pack-said"), notices,
      unsaved > 0 && notice("plain", `Not yet in a saved file: ${counted(unsaved, "answer")}.`),
      unconfirmed > 0 && notice("", `Left out of the file: ${counted(unconfirmed, "draft")}, shown below. Open each, and save or discard it.`),
      Decided.isLost() && notice("bad", "This browser cannot keep your marks. Save the file before you close this page, and load it when you come back."));
  }

  function show(...notices) {
    const left = Pack.students.filter((each) => Decided.left(each).length).length;
    const whose = Pack.blind ? `second marking${Pack.group && ` of the group of ${Pack.group}`}` : Pack.group;
    byId("pack-title").textContent = [Pack.assignment.title, whose].filter(Boolean).join(": ");
    const made = new Date(Pack.made).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    byId("pack-about").textContent = `${counted(Pack.students.length, "student")}, ${left} with something left to mark. This pack was made on ${made}.`;
    byId("sender-field").hidden = byId("who").readOnly;
    byId("sender").value = byId("who").value;
    byId("all-boxes").hidden = !withBoxes().length;
    showRows();
    tell(notices);
    if (dialog.open) return;
    // The focus goes back there afterwards, so that Enter saves a mark and does not open this again.
    byId("pages").focus({ focusVisible: false });
    dialog.showModal();
  }

  const withBoxes = () => Pack.students.filter((each) => Decided.left(each).some((question) => question in each.boxes));

  async function settleBoxes() {
    const scripts = [];
    for (const { id } of withBoxes().slice(0, MOST_WITH_BOXES)) scripts.push(await Desk.backend.script(id));
    dialog.close();
    Desk.settleBoxes(scripts);
  }

  function send() {
    Tables.finish();
    const count = Decided.all().length;
    if (!count) return show(notice("bad", "There is nothing to send yet. Mark an answer at the desk first."));
    const name = Sending.save(byId("who").value.trim());
    reopen();
    return show(notice("good", "Saved ", element("b", {}, name), `, with ${counted(count, "answer")}. It is in your Downloads folder, unless you chose another. Send it to the lecturer.`));
  }

  async function load() {
    try {
      const count = await Sending.load(byId("loaded").files[0]);
      await reopen();
      show(notice("good", `Loaded ${counted(count, "answer")} that this browser did not have.`));
    } catch (error) {
      show(notice("bad", error.message));
    }
    byId("loaded").value = "";
  }

  byId("pack-body").hidden = false;
  byId("which").value = Pack.students.some((each) => each.waiting.length) ? "" : "all";
  byId("which").onchange = byId("find").oninput = showRows;
  byId("all-boxes").onclick = () => Desk.act(settleBoxes);
  byId("send").onclick = send;
  byId("load").onclick = () => byId("loaded").click();
  byId("loaded").onchange = load;
  byId("sender").oninput = () => {
    byId("who").value = byId("sender").value;
    byId("who").oninput();
  };
  return { show, send, showsEveryone };
})();
