"""Write gallery.md and the pictures in images/. Run it as `python docs/make_gallery.py`."""

import json
import re
from io import BytesIO
from pathlib import Path

import typst
from PIL import Image

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import KINDS
from solver.settings import settings_of
from templates.feedback import MarkedAnswer, feedback
from templates.formats import render
from templates.papers import Cover, PaperQuestion, key, solution_document

DOCS = Path(__file__).parent
SEED = "gallery"
_TALL = "#set page(width: 18cm, height: auto, margin: 5mm)"
ONE_TALL_PAGE = {"page.typ.j2": f"<< definitions >>\n{_TALL}\n<< body >>"}
OPENING = """\
# Gallery

Every kind of question, with its settings and a sample at its defaults. `pivotmark kinds` prints the
same settings. Any of them goes in a `[[question]]` of [the assignment file](assignment-file.md).
"""


def sample(kind):
    return pose(kind, pivotmark.generate(kind.name, SEED), {})


def page_of(name):
    """The page that names this kind soonest after its title."""
    pages = sorted((DOCS / "kinds").glob("*.md"))
    found = {page.name: re.search(f'[`"]{name}[`"]', page.read_text("utf-8")) for page in pages}
    return min((match.start(), page) for page, match in found.items() if match)[1]


def rows_of(kind):
    records = (kind.generator.Options, kind.solver.Instructions)
    return {
        each.name: f"| `{each.name}` | {'' if each.default is None else json.dumps(each.default)} "
        f"| {each.meaning}: {each.allowed} |"
        for record in records
        for each in settings_of(record)
    }


def section(kind):
    """A setting's row stands under the first kind that has it, and later kinds link to that."""
    own, shared = [], {}
    for name, row in rows_of(kind).items():
        first = next(each for each in KINDS.values() if rows_of(each).get(name) == row)
        if first is kind:
            own.append(row)
        else:
            shared.setdefault(first.name, []).append(name)
    lines = [f"{kind.summary}. [How it is set and marked](kinds/{page_of(kind.name)})."]
    for first, names in shared.items():
        has_all = set(names) == set(rows_of(KINDS[first]))
        which = "every setting" if has_all else ", ".join(f"`{each}`" for each in names)
        lines.append(f"As in [{first}](#{first}): {which}.")
    table = ["| setting | default | meaning |\n|---|---|---|", *own, ""] if own else []
    return "\n".join(
        [
            f"## {kind.name}\n",
            "\n".join(lines) + "\n",
            *table,
            "<details><summary>A sample, with its working</summary>\n",
            f"![A worked {kind.name} question](images/{kind.name}.png)\n\n</details>\n",
        ]
    )


def gallery():
    topics = {}
    for kind in KINDS.values():
        topics.setdefault(kind.topic, []).append(f"[{kind.name}](#{kind.name})")
    rows = "".join(f"| {topic} | {', '.join(links)} |\n" for topic, links in topics.items())
    contents = f"| topic | kinds |\n|---|---|\n{rows}"
    return "\n".join([OPENING, contents, *map(section, KINDS.values())])


def draw(name, document, overrides=ONE_TALL_PAGE):
    pages = typst.compile(render(document, "typst", overrides).encode(), format="png", ppi=84)
    picture = Image.open(BytesIO(pages if isinstance(pages, bytes) else pages[0])).convert("RGB")
    picture.quantize(64, Image.Quantize.FASTOCTREE).save(DOCS / f"images/{name}.png", optimize=True)


def draw_key_and_feedback():
    from pivotmark.course.samples.scripts import WAYS, worked_in_own_way

    question = sample(KINDS["simplex"])
    cover = Cover("TMA 1", "Operations Research I", "Chloé Martin", "S1003")
    parts = (question.parts(), question.statement(), question.worked())
    paper = key(cover, [PaperQuestion("Question 1", question.scheme, *parts)])
    draw("key", paper, {})
    report = question.check(worked_in_own_way(question, WAYS["one slip, carried through"]))
    marks = (report.earned, report.available)
    draw("feedback", feedback(cover, [MarkedAnswer("Question 1", parts[1], report, *marks)]), {})


if __name__ == "__main__":
    (DOCS / "images").mkdir(exist_ok=True)
    (DOCS / "gallery.md").write_text(gallery(), encoding="utf-8", newline="\n")
    for each in KINDS.values():
        posed = sample(each)
        draw(each.name, solution_document(posed.statement(), posed.worked()))
    draw_key_and_feedback()
