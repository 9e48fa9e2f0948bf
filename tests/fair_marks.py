"""Checks that the marker of any kind must pass."""

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import find_kind
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_text


def charged(problem, working, kind, **settings):
    """The codes of the findings that cost marks or call for a tutor."""
    report = pivotmark.check(problem, working, kind, **settings)
    return [each.code for each in report.findings if each.cost or each.review]


def assert_key_earns_all_and_sheet_nothing(problem, kind, **settings):
    question = pose(find_kind(kind), problem, settings)
    assert not charged(problem, question.model_answer(), kind, **settings)
    earned = {part for block in question.worked() for part in getattr(block, "earns", ())}
    assert earned >= set(question.parts())
    assert question.statement()
    sheet = AnswerSheet("T", "1", "N", (SheetQuestion("Question 1", question.answer_sheet()),))
    report = question.check(sheet_text(sheet))
    assert (report.score, report.needs_review) == (0, False)


def damaged(text, random):
    """With some lines lost, repeated or exchanged, and some words replaced."""
    lines = text.splitlines()
    for _ in range(random.randint(1, 4)):
        at, other = random.randrange(len(lines)), random.choice(lines)
        words = lines[at].split(" ")
        words[random.randrange(len(words))] = random.choice(["0", "-1", "t", "x1", "", "<=", "1/0"])
        lines[at : at + 1] = random.choice([[""], [other], [lines[at]] * 2, [" ".join(words)]])
    return "\n".join(lines)


def assert_adds_up(report):
    """`pivotmark.check` turns a marker's crash into a report too, which must not pass."""
    assert "marking-failed" not in [each.code for each in report.findings]
    assert 0 <= report.earned == 10 - sum(each.cost for each in report.findings) <= 10


def assert_damage_gives_a_report(problem, kind, random, count):
    question = pose(find_kind(kind), problem, {})
    for _ in range(count):
        assert_adds_up(question.check(damaged(question.model_answer(), random)))
