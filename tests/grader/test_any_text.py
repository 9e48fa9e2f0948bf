"""Whatever is typed, a problem gives a result or an InputError, and working gives a report."""

import re
from contextlib import suppress
from functools import cache
from random import Random

import pytest

import pivotmark
from grader.document import reading
from pivotmark.question import pose
from pivotmark.registry import KINDS

PIECES = [
    *("0", "1", "-1", "1/0", "0/0", "2/3", "0.33", "1e999999999", "9^9^9^9", "9" * 400, "M", "-M"),
    *("x1", "x9", "s1", "z", "t", "λ", "²", "٣", "∞", "e", "sqrt(-1)", "log(0)", "{", "}", "%s"),
    *("", "\n", "\n\n", "\t", "|", ",", ";", "=", "<=", "(", ")", "[", "]", "\\", "&", '"', "-"),
    *("Answer:", "optimal", "unbounded", "infeasible", "Phase II", "integer", "free", "\0"),
]
EDITS = ("replace", "replace", "drop line", "repeat line", "swap lines", "stop")


@cache
def question(kind):
    return pose(KINDS[kind], pivotmark.generate(kind, "any text"), {})


def damaged(text, random):
    for how in random.choices(EDITS, k=random.randint(1, 4)):
        parts = re.split(r"([ \n]+)", text) if how == "replace" else text.splitlines(True) or [""]
        at, other = random.randrange(len(parts)), random.randrange(len(parts))
        if how == "swap lines":
            parts[at], parts[other] = parts[other], parts[at]
        else:
            new = {"replace": random.choice(PIECES), "repeat line": parts[at] * 2}.get(how, "")
            parts[at : None if how == "stop" else at + 1] = [new]
        text = "".join(parts)
    return text


@pytest.mark.parametrize("kind", KINDS)
def test_damaged_working_gets_a_report_that_adds_up(kind):
    random, model = Random(kind), question(kind).model_answer()
    for text in (damaged(model, random) for _ in range(7)):
        report = question(kind).check(text)
        assert 0 <= report.earned <= report.available, text
        assert sum(each.cost for each in report.findings) == report.available - report.earned, text
        assert all(each.message and each.code for each in report.findings), text


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_problem_is_refused_or_parses_back(kind):
    random = Random(kind)
    for _ in range(25):
        with suppress(pivotmark.InputError):
            problem = pivotmark.parse_problem(damaged(str(question(kind).problem), random))
            pivotmark.solve(problem, kind).to_dict()
            text = str(problem)
            assert str(parsed_back(text)) == text


def parsed_back(text):
    try:
        return pivotmark.parse_problem(text)
    except pivotmark.InputError as error:
        return error


@pytest.mark.parametrize(
    "working",
    [
        "1 " * reading.MOST_CHARACTERS,
        "x\n" * (reading.MOST_LINES + 1),
        "1" * (reading.LONGEST_LINE + 1),
        None,
    ],
    ids=["characters", "lines", "line", "not text"],
)
def test_working_past_a_limit_goes_to_a_tutor(working):
    report = question("simplex").check(working)
    assert report.needs_review and [each.code for each in report.findings] == ["unreadable"]


def test_a_fault_in_a_marker_sends_the_working_to_a_tutor(monkeypatch):
    monkeypatch.setattr(KINDS["simplex"].marker, "mark", lambda *_: 1 / 0)
    report = pivotmark.check(question("simplex").problem, "x1 = 2", "simplex")
    assert report.needs_review and [each.code for each in report.findings] == ["marking-failed"]
