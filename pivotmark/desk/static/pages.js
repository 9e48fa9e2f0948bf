"use strict";

// The student's files: every page and all typed text in one column, to zoom and turn.
const Pages = (() => {
  const ZOOMS = [25, 33, 50, 75, 100, 150, 200, 300];
  const view = byId("pages");
  let zoom = ZOOMS.includes(kept("zoom")) ? kept("zoom") : 100;
  let pages = [];

  function show() {
    pages = [];
    const { files } = Desk.script;
    const none = notice("plain", "No file was handed in. A script on paper can be marked here all the same.");
    fill(view, files.length ? files.map(fileSection) : none);
    view.scrollTo(0, 0);
    setZoom(zoom);
    for (const tool of document.querySelectorAll(".for-pictures")) tool.hidden = !pages.length;
    for (const tool of document.querySelectorAll(".for-pins")) tool.hidden ||= Desk.script.blind;
  }

  function fileSection(file) {
    const links = Desk.backend.fileLinks?.(file, Desk.script) ?? [];
    const pictures = Array.from({ length: file.pages }, (_, number) => page(file, number));
    const left = file.pages_left_out;
    const parts = [
      file.trouble && notice("", `It cannot be shown here: ${file.trouble}`),
      !file.trouble && !file.pages && !file.text && notice("", `It cannot be shown here: ${file.reason}`),
      file.status === "conflict" && notice("", `This may be another student's: ${file.reason}`),
      file.text && element("pre", { className: "typed" }, file.text),
      pictures,
      left > 0 && notice("", `${counted(left, "more page")} cannot be shown. Download the file.`),
    ];
    const name = element("p", { className: "file-name" },
      element("span", {}, file.name),
      file.earlier && element("span", { className: "tag" }, "earlier attempt"),
      links.map(({ title, href }) => element("a", { href, "aria-label": `${title}: ${file.name}` }, title)));
    // One picture with its name is a page among the others, so that zooming out shows them all.
    const single = file.pages === 1 && !file.text;
    return element("div", { className: single ? "file single" : "file" }, name, parts);
  }

  function page(file, number) {
    const alt = `Page ${number + 1} of ${file.name}`;
    const image = element("img", { alt, loading: pages.length < 4 ? "eager" : "lazy", draggable: false });
    const frame = element("div", { className: "page" }, image);
    const pinned = Desk.script.answers.flatMap((answer) => Drafts.value("pins", answer));
    const last = pinned.findLast((pin) => pin.file === file.digest && pin.page === number);
    const turn = kept("turns")?.[`${file.digest} ${number}`] ?? last?.turn ?? 0;
    const made = { file: file.digest, number, frame, image, turn };
    image.onload = () => layOut(made);
    image.onerror = () => fill(frame, notice("", `${alt} cannot be drawn. Download the file.`));
    image.src = Desk.backend.picture(file, number);
    image.onclick = (event) => Pins.clicked(made, event);
    pages.push(made);
    return frame;
  }

  function layOut({ frame, image, turn }) {
    const ratio = image.naturalWidth / image.naturalHeight;
    if (!ratio) return;
    frame.style.aspectRatio = turn % 2 ? 1 / ratio : ratio;
    image.style.width = `${turn % 2 ? 100 * ratio : 100}%`;
    image.style.rotate = `${90 * turn}deg`;
  }

  // The page under the pointer, or else the one that fills most of the view.
  function current() {
    const frame = view.getBoundingClientRect();
    const seen = ({ frame: page }) => {
      const { top, bottom } = page.getBoundingClientRect();
      return Math.min(bottom, frame.bottom) - Math.max(top, frame.top);
    };
    const hovered = pages.find((each) => each.frame.matches(":hover"));
    return hovered ?? pages.reduce((best, each) => (seen(each) > seen(best) ? each : best), pages[0]);
  }

  function turn() {
    const turned = current();
    if (!turned) return;
    turned.turn = (turned.turn + 1) % 4;
    const recent = Object.entries(kept("turns") ?? {}).slice(-500);
    kept("turns", { ...Object.fromEntries(recent), [`${turned.file} ${turned.number}`]: turned.turn });
    layOut(turned);
    Pins.turned(turned);
  }

  function setZoom(percent) {
    const place = view.scrollTop / view.scrollHeight;
    zoom = percent;
    kept("zoom", zoom);
    view.style.setProperty("--zoom", zoom / 100);
    view.classList.toggle("small", zoom < 75);
    view.scrollTop = place * view.scrollHeight;
    byId("zoom").textContent = `${zoom}%`;
  }

  const zoomBy = (step) => setZoom(ZOOMS[ZOOMS.indexOf(zoom) + step] ?? zoom);
  const scrollBy = (share) => view.scrollBy(0, share * view.clientHeight);
  const below = ({ frame }) => frame.getBoundingClientRect().top - view.getBoundingClientRect().top - 8;

  function turnOver(step) {
    const to = step > 0 ? pages.find((each) => below(each) > 40) : pages.findLast((each) => below(each) < -40);
    if (to) view.scrollBy(0, below(to));
    else scrollBy(0.9 * step);
  }

  // `down` is a share of the page's height. What stands a little above it is shown too.
  function goTo({ file, page: number, down = 0 }) {
    const to = pages.find((each) => each.file === file && each.number === number);
    if (to) view.scrollBy(0, below(to) + (to.turn ? 0 : Math.max(0, down - 0.08) * to.frame.offsetHeight));
  }

  return { show, current, turn, zoomBy, scrollBy, turnOver, goTo, all: () => pages };
})();
