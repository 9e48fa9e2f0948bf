// The one file that goes back to the lecturer.
const Sending = (() => {
  const place = `pack ${Pack.assignment.identity} ${Pack.blind ? "second" : "first"} saved ${Pack.group}`;
  const lastSaved = () => kept(place) ?? 0;
  const unsaved = () => Decided.all().filter((each) => each.made > lastSaved()).length;

  function text(who) {
    const { sign, format, assignment, group } = Pack;
    const json = JSON.stringify({ sign, format, assignment, group, who, decisions: Decided.all() }, null, 1);
    // A line for each row of a table, and not for each cell.
    const short = json.replace(/\n {8,}|\n {7}(?=\])/g, "").replace(/^ +/gm, "");
    return `${short.replace(/[^\n -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;
  }

  // Gives the file's name.
  function save(who) {
    const words = [Pack.assignment.title.slice(0, 40), Pack.blind ? "second marks" : "marks", who];
    const name = `${words.join(" ").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "")}.json`;
    const href = URL.createObjectURL(new Blob([text(who)], { type: "application/json" }));
    element("a", { href, download: name }).click();
    kept(place, Decided.all().reduce((latest, each) => Math.max(latest, each.made), nextMade()));
    return name;
  }

  // Gives the number of decisions that were new here.
  async function load(file) {
    const saved = await file.text().then(JSON.parse).catch(() => null);
    const isDecision = (each) => typeof each?.question === "string" && Number.isInteger(each.made);
    if (saved?.sign !== Pack.sign || !saved.decisions?.every?.(isDecision)) throw new Error("That is not a file that a pack saved, or it is damaged.");
    const isOurs = saved.assignment?.identity === Pack.assignment.identity && saved.group === Pack.group;
    if (!isOurs || saved.decisions.some((each) => Boolean(each.blind) !== Pack.blind)) throw new Error("That file is from another pack.");
    return Decided.adopt(saved.decisions);
  }

  return { lastSaved, unsaved, save, load };
})();
