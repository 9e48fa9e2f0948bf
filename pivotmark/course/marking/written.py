"""A written question that was left blank earns 0, and takes no tutor's time."""

import re
from collections.abc import Mapping
from dataclasses import replace

from grader.catalogue import BLANK
from grader.records import Report
from pivotmark.course.assignment import Assignment
from pivotmark.course.marking.answers import Script
from pivotmark.course.records import Result
from pivotmark.files.sheet import PICTURE
from solver.exact import ZERO
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_text
from templates.written import written_sheet

_HEADING = re.compile(r"(student (id|number|no)|name)\b.*|(question|q) ?\d+ ?[a-z]?|answer|")


def with_blanks_marked(
    assignment: Assignment, script: Script, results: Mapping[str, Result]
) -> dict[str, Result]:
    """An essay can stand anywhere, under any label or none. So it is missing only if every line
    that was handed in is part of the answer sheet, or is clearly part of another answer."""
    marked, assignment = dict(results), assignment.issued_to(script.paper.problems)
    files = [file for file in script.files if file.status != "ignored"]
    written = [item for item in assignment.items if item.is_written and item.key in results]
    if script.is_draft or script.booklet or not (written and files):
        return marked
    if any(f.status != "read" or PICTURE in f.text for f in files):
        return marked
    printed, expected = _issued_lines(assignment, script)
    lines = {line for file in files for line in _lines(file.text)}
    placed = {key: _lines(result.working) for key, result in results.items()}
    if any(not _HEADING.fullmatch(e) for e in lines.difference(printed, *placed.values())):
        return marked
    usual = {word for line in printed | expected for word in line.split()}
    prose = any(_may_be_prose(line, usual) for line in lines - printed - expected)
    for item in written:
        label = re.compile(rf"(question|q) ?{item.number} ?{item.part}")
        labelled = any(map(label.fullmatch, lines))
        if placed[item.key] <= printed | {"answer"} and (labelled or not prose):
            blank = replace(BLANK.found(), cost=item.scheme.marks)
            report = Report(ZERO, item.scheme.marks, (blank,))
            marked[item.key] = replace(results[item.key], report=report, marked=True, note="")
    return marked


def _may_be_prose(line: str, usual: set[str]) -> bool:
    """A line in the model answers' words, with other numbers, is only working."""
    words = {word for word in line.split() if word.isalpha() and len(word) > 1}
    working = words <= usual and any(map(str.isdigit, line))
    return bool(words) and not working and not _HEADING.fullmatch(line)


def _issued_lines(assignment: Assignment, script: Script) -> tuple[set[str], set[str]]:
    """The lines of the student's answer sheet, and those of their model answers."""
    questions = [(item, script.paper.question(item)) for item in assignment.items]
    spaces = tuple(
        SheetQuestion(item.label, question.answer_sheet() if question else written_sheet())
        for item, question in questions
    )
    student = script.paper.student
    sheet = sheet_text(AnswerSheet(assignment.title, student.id, student.name, spaces))
    models = "\n".join(question.model_answer() for _, question in questions if question)
    return _lines(sheet), _lines(models)


def _lines(text: str) -> set[str]:
    """Without the punctuation that differs from one file format to another."""
    lines = (re.findall(r"[^\W_]+|[<>=≤≥∈⊂∀✓]", line.casefold()) for line in text.splitlines())
    return {" ".join(words) for words in lines if words}
