"""The lines of an answer sheet, which every form of it shares."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from templates.formats.notation import visible
from templates.sheet import AnswerSheet, Grid, Hint, Prompt, SheetItem

REPEATS = 6
HINT_WIDTH = 96


@dataclass(frozen=True)
class Line:
    text: str = ""
    role: Literal["label", "comment", "title", "prompt", "writing", "blank"] = "blank"


@lru_cache(maxsize=4096)
def one_line(text: str) -> str:
    return " ".join(visible(text).split())


@lru_cache(maxsize=256)
def cells(grid: Grid) -> tuple[tuple[str, ...], ...]:
    """Rows of equal length. A bar inside a cell would split it, so it becomes a broken bar."""
    count = max(map(len, grid.rows), default=0)
    return tuple(
        tuple(one_line(cell).replace("|", "¦") for cell in row) + ("",) * (count - len(row))
        for row in grid.rows
    )


def opening(sheet: AnswerSheet) -> list[Line]:
    about = filter(None, map(one_line, (sheet.title, sheet.student_name)))
    return [
        Line(f"Student ID: {one_line(sheet.student_id)}", "label"),
        *(Line(f"# {text}", "comment") for text in about),
    ]


@lru_cache(maxsize=256)
def comments(hint: Hint) -> tuple[Line, ...]:
    return tuple(
        Line(f"# {line}", "comment")
        for typed in visible(hint.text).splitlines()
        for line in textwrap.wrap(typed, HINT_WIDTH, break_on_hyphens=False)
    )


def contents(sheet: AnswerSheet) -> Iterator[Line | Grid]:
    yield from opening(sheet)
    yield Line()
    for question in sheet.questions:
        yield Line(one_line(question.label), "label")
        for item in question.items:
            yield from _item(item)


def _item(item: SheetItem) -> Iterator[Line | Grid]:
    match item:
        case Hint():
            yield from comments(item)
        case Prompt(label, lines, written):
            first, *rest = written.split("\n")
            yield Line(one_line(f"{label} {first}"), "prompt")
            yield from (Line(one_line(each), "writing") for each in rest)
            yield from [Line("", "writing")] * (lines - 1 - len(rest))
            yield Line()
        case Grid():
            grid = replace(item, rows=cells(item))
            for _ in range(REPEATS if item.repeats else 1):
                if item.title:
                    yield Line(one_line(item.title), "title")
                yield grid
                yield Line()
