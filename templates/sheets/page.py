"""The answer sheet as one offline web page, which saves the plain-text sheet."""

import hashlib
import html
import json
import re
from collections.abc import Sequence

from templates.document import Block, paragraph, with_pictures
from templates.formats.html import STYLESHEET, fragment
from templates.formats.resources import packaged
from templates.papers import Cover, PaperQuestion, marks_text
from templates.sheet import AnswerSheet, Hint, Letters, Prompt, SheetItem
from templates.sheets.lines import cells, comments, one_line, opening
from templates.sheets.text import NARROWEST_CELL
from templates.written import written_blocks

# Fewer than on paper: more are a button away, and a phone is short of room.
TABLES_AT_FIRST = 2
# If the page itself is handed in, what has this class is not read as working.
QUESTION = "pivotmark-question"


def sheet_html(
    sheet: AnswerSheet, cover: Cover | None = None, questions: Sequence[PaperQuestion] = ()
) -> str:
    """With the `cover` and the `questions`, it needs no worksheet. It shows nothing `worked`."""
    described = {
        "opening": [line.text for line in opening(sheet)],
        "fileName": "answers-" + re.sub(r"[^\w.-]+", "_", sheet.student_id)[:80] + ".txt",
        "narrowestCell": NARROWEST_CELL,
        "questions": [
            {"label": one_line(question.label), "items": [*map(_item, question.items)]}
            for question in sheet.questions
        ],
    }
    data = json.dumps(described).replace("<", r"\u003c")
    fields = {
        "title": html.escape(one_line(sheet.title)),
        "name": html.escape(one_line(sheet.student_name)),
        "id": html.escape(one_line(sheet.student_id)),
        # Browsers may give all local files one store, so each sheet has its own key in it.
        "key": hashlib.sha256(data.encode()).hexdigest()[:16],
        "data": data,
        "instructions": _instructions(cover) if cover else "",
        "statements": "\n".join(_statement(each, cover) for each in questions),
        "style": packaged("sheets/answers.css") + (STYLESHEET if cover else ""),
        "script": packaged("sheets/answers.js"),
    }
    return re.sub(r"<< (\w+) >>", lambda field: fields[field[1]], packaged("sheets/answers.html"))


def _instructions(cover: Cover) -> str:
    due = (paragraph(f"Due {cover.due}"),) if cover.due else ()
    blocks = (*due, *written_blocks(cover.instructions))
    return f'<div class="{QUESTION}">{_shown(blocks, cover)}</div>' if blocks else ""


def _statement(question: PaperQuestion, cover: Cover | None) -> str:
    summary = f"<summary>The question ({marks_text(question.scheme.marks)})</summary>"
    return (
        f'<details class="{QUESTION}" open>{summary}{_shown(question.statement, cover)}</details>'
    )


def _shown(blocks: Sequence[Block], cover: Cover | None) -> str:
    pictures = cover.look.pictures if cover else {}
    return fragment(with_pictures(blocks, pictures) if pictures else blocks)


def _item(item: SheetItem) -> dict[str, object]:
    match item:
        case Hint(text):
            return {"type": "hint", "text": text, "lines": [line.text for line in comments(item)]}
        case Letters(label, lines, written, letters, several):
            prompt = {"label": one_line(label), "lines": lines, "typed": written}
            return {"type": "letters", **prompt, "letters": list(letters), "several": several}
        case Prompt(label, lines, written):
            return {"type": "prompt", "label": one_line(label), "lines": lines, "typed": written}
    return {
        "type": "grid",
        "title": one_line(item.title),
        "repeats": item.repeats,
        "headingRows": item.heading_rows,
        "blank": cells(item),
        "tables": [cells(item)] * (TABLES_AT_FIRST if item.repeats else 1),
    }
