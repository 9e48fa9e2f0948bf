"""Boxes to marks, with ink that is read perfectly unless a test smudges it."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice

import pytest

from pivotmark.course.marking.answers import Script, mark_script
from pivotmark.course.marking.booklets import Booklet
from pivotmark.course.marking.following import own_questions
from pivotmark.course.records import Result
from pivotmark.course.setting.assignment_file import read_assignment
from pivotmark.course.setting.preview import sample_papers
from pivotmark.onward import ways_on
from pivotmark.paper.booklet.evidence import Evidence
from pivotmark.paper.booklet.marking import mark_boxes, working_in
from pivotmark.paper.booklet.models import form_and_model, model_sheet, without_spares
from pivotmark.paper.ink.alphabet import pooled
from pivotmark.paper.ink.record import BLANK, Ink
from pivotmark.question import draw, pose
from pivotmark.registry import KINDS
from templates.booklet.form import Table
from templates.sheet import Grid
from tests.classroom import write

RULED_KINDS = {
    *("formulation", "standard-form", "convex-set", "convexity", "unconstrained"),
    *("lagrange", "kkt", "beale", "primal-dual"),
}
SMUDGE = Ink(free="#", readings=(("#", 0.4),))


@cache
def asked(kind, seed="1", **settings):
    return pose(KINDS[kind], draw(KINDS[kind], seed, settings), settings)


def inked(form, values):
    seen = {}
    for slot in form.slots:
        text = values.get(slot.name, "")
        ink = Ink(free=text, readings=((pooled(text), 1.0),))
        seen[slot.name] = (Ink(doubt="unread") if slot.sort == "lines" else ink) if text else BLANK
    return seen


def marked(question, values=None, inks=None, settled=None, missing=()):
    form, model = form_and_model("1", question)
    seen = inked(form, model if values is None else values)
    seen = {name: ink for name, ink in (seen | (inks or {})).items() if name not in missing}
    return mark_boxes(form, [question], question.check, Evidence(seen, settled or {}))


def outcome(result):
    """The mark, or why there is none."""
    return [each.code for each in result.doubts] or result.report.earned


def doubts(result):
    return [name for name, each in result.readings.items() if each.asked]


def copied(question, sheet, key="1"):
    form, _ = form_and_model(key, question)
    return form.entered(without_spares(question, sheet))


def with_a_slip(question, table, row, column, key="1"):
    """The boxes of a student who is 1 out in one cell, and works on correctly from it."""
    sheet = list(question.filled_sheet())
    at = [at for at, each in enumerate(sheet) if isinstance(each, Grid)][table - 1]
    rows = [list(each) for each in sheet[at].rows]
    rows[row - 1][column - 1] = str(Fraction(rows[row - 1][column - 1]) + 1)
    written = [*sheet[:at], replace(sheet[at], rows=tuple(map(tuple, rows)))]
    return copied(question, next(ways_on(question, written)), key)


@pytest.mark.parametrize("kind", KINDS)
def test_the_model_answer_earns_full_marks_or_waits_for_its_ruled_lines(kind):
    result = marked(asked(kind))
    assert outcome(result) == (["ruled-space"] if kind in RULED_KINDS else 10)
    assert doubts(result) == []
    form, model = form_and_model("1", asked(kind))
    values = [model[slot.name] for slot in form.slots if slot.sort != "lines"]
    assert all(re.fullmatch(r"[!-~]{0,16}", text) for text in values)


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        ("simplex", {"style": "cost-row", "outcome": "unbounded"}),
        ("simplex", {"outcome": "multiple", "other_optima": True}),
        ("simplex", {"sense": "min", "style": "z-first"}),
        ("dual", {"optimum": "through-dual"}),
        ("sensitivity", {"change": "none"}),
        ("transportation", {"balanced": "surplus", "degenerate": "start"}),
        ("assignment", {"balanced": False, "sense": "max"}),
        ("branch-and-bound", {"integers": "binary"}),
        ("dp", {"family": "route", "recursion": "forward"}),
        ("dp", {"outcome": "multiple"}),
        ("revised", {"form": "product"}),
        ("basic-solutions", {"task": "basis"}),
    ],
)
def test_there_is_a_box_for_all_that_the_model_answer_needs(kind, settings):
    assert outcome(marked(asked(kind, **settings))) == 10


def test_the_boxes_are_the_same_however_long_the_route_is():
    size = {"variables": 3, "constraints": 3}
    short, long = (form_and_model("1", asked("simplex", pivots=n, **size))[0] for n in (1, 3))
    assert short.slots == long.slots


@pytest.mark.parametrize("kind", ["simplex", "dual-simplex", "transportation", "assignment", "dp"])
def test_other_valid_routes_need_no_tutor(kind):
    question = asked(kind)
    others = list(islice(ways_on(question, []), 1, 3))
    if not others:
        first = next(at for at, e in enumerate(question.filled_sheet()) if isinstance(e, Grid))
        others = list(islice(ways_on(question, question.filled_sheet()[: first + 1]), 1, 3))
    assert others
    for way in others:
        assert outcome(marked(question, copied(question, way))) == 10


def test_rows_may_be_in_any_order_and_numbers_in_any_form():
    question = asked("simplex")
    _, model = form_and_model("1", question)
    swap = {"r2": "r4", "r4": "r2"}
    values = {
        ".".join(swap.get(part, part) if "table3" in name else part for part in name.split(".")): v
        for name, v in model.items()
    }
    spelt = {"1/2": "0.5", "4/5": "8/10"}
    assert values != model
    assert outcome(marked(question, {n: spelt.get(v, v) for n, v in values.items()})) == 10


def test_a_dual_with_its_constraints_in_another_order_is_confirmed_by_the_grader():
    question = asked("dual")
    sheet = list(question.filled_sheet())
    aim, opening, first, second, *rest = sheet[-1].written.splitlines()
    sheet[-1] = replace(sheet[-1], written="\n".join([aim, opening, second, first, *rest]))
    assert outcome(marked(question, copied(question, sheet))) == 10


SLIP = "1.table2.r2.c8"


def test_a_carried_slip_is_one_doubt_and_costs_nothing_until_a_tutor_has_seen_it():
    question = asked("simplex")
    values = with_a_slip(question, 2, 2, 8)
    result = marked(question, values)
    assert (doubts(result), outcome(result)) == ([SLIP], ["doubtful-boxes"])
    result = marked(question, values, settled={SLIP: values[SLIP]})
    assert 7.5 <= outcome(result) < 10
    assert [each.kind for each in result.report.findings if each.cost] == ["slip"]


def test_a_misread_box_is_one_doubt_and_settling_it_gives_full_marks():
    question = asked("simplex")
    misread = {SLIP: Ink(free="3", readings=(("3", 0.9),))}
    assert doubts(marked(question, inks=misread)) == [SLIP]
    assert outcome(marked(question, inks=misread, settled={SLIP: "8"})) == 10


def test_a_slip_and_a_smudge_in_one_table_are_two_doubts():
    question, other = asked("simplex"), "1.table2.r3.c2"
    misread = {other: Ink(free="7", readings=(("7", 0.9),))}
    assert doubts(marked(question, with_a_slip(question, 2, 2, 8), misread)) == [SLIP, other]


def test_later_boxes_are_verified_from_what_the_tutor_read():
    question = asked("simplex")
    values = with_a_slip(question, 2, 2, 8)
    assert len(doubts(marked(question, values, {SLIP: SMUDGE}))) > 1
    assert doubts(marked(question, values, {SLIP: SMUDGE}, {SLIP: values[SLIP]})) == []


def test_a_wrong_pivot_is_one_doubt():
    question = asked("simplex")
    way = next(ways_on(question, question.filled_sheet()[:2], (1, 2)))
    values = copied(question, way)
    (box,) = doubts(marked(question, values))
    assert box.startswith("1.table2.") and box.endswith(".c1")
    result = marked(question, values, settled={box: values[box]})
    assert "choice" in [each.kind for each in result.report.findings if each.cost]


@pytest.mark.parametrize("kind", ["simplex", "transportation", "assignment", "dual", "dp"])
def test_no_spoilt_or_emptied_box_is_confirmed_or_costs_a_mark_unseen(kind):
    question = asked(kind)
    form, model = form_and_model("1", question)
    numbers = [s.name for s in form.slots if model[s.name].lstrip("-").isdecimal()]
    for name in numbers[3 :: len(numbers) // 3]:
        result = marked(question, model | {name: str(int(model[name]) + 1)})
        assert doubts(result) == [name]
        assert outcome(marked(question, model | {name: ""})) in (10, ["doubtful-boxes"])


def test_stopping_early_and_a_missing_page_go_to_a_tutor_even_after_a_settled_slip():
    question = asked("simplex")
    values = with_a_slip(question, 2, 2, 8)
    settled = {SLIP: values[SLIP]}
    form, _ = form_and_model("1", question)
    last = [e.name for e in form.slots if "table4" in e.name or "answer" in e.name]
    stopped = values | dict.fromkeys(last, "")
    assert outcome(marked(question, stopped, settled=settled)) == ["looks-empty"]
    assert outcome(marked(question, values, settled=settled, missing=last)) == ["missing-page"]
    assert outcome(marked(question, {})) == ["looks-empty"]


def test_ruled_space_and_spare_tables_matter_only_when_marks_are_lost():
    question, notes = asked("simplex"), {"1.working.1": Ink(doubt="unread")}
    form, _ = form_and_model("1", question)
    spare = [e.name for e in [e for e in form.spaces if isinstance(e, Table)][-1].slots]
    assert outcome(marked(question, inks=notes, missing=spare)) == 10
    values = with_a_slip(question, 2, 2, 8)
    assert outcome(marked(question, values, notes, {SLIP: values[SLIP]})) == ["ruled-space"]


def test_with_no_model_every_inked_box_is_doubtful():
    question = asked("simplex")
    _, model = form_and_model("1", question)
    inks = {name: Ink(doubt="unread") for name, text in model.items() if text}
    result = marked(question, inks=inks)
    assert doubts(result) == list(inks)
    assert all(result.readings[name].expected == model[name] for name in inks)


def test_a_wrong_choice_costs_its_marks_once_a_tutor_has_seen_it(tmp_path):
    choice = 'kind = "multiple-choice"\ntext = "?"\noptions = ["p", "q", "r"]\ncorrect = "a"'
    _, _, made, marks = in_parts(tmp_path, choice, choice)
    right = made["1a"][1] | made["1b"][1]
    ticked, other = (next(n for n in made["1a"][1] if right[n] == text) for text in ("x", ""))
    wrong = {ticked: "", other: "x"}
    assert marks(right | {other: "x"}, {}) == ["doubtful-boxes", 10]
    assert marks(right | wrong, {}) == ["doubtful-boxes", 10]
    assert marks(right | wrong, {other: "x"}) == [0, 10]


def in_parts(folder, *parts):
    text = "".join(f"[[question.part]]\nmarks = 10\n{each}\n" for each in parts)
    file = write(folder / "tma.toml", f'title = "T"\nseed = "s"\n[[question]]\n{text}')
    assignment = read_assignment(file)
    (paper,) = sample_papers(assignment, 1)
    made = {e.key: form_and_model(e.key, paper.question(e)) for e in assignment.items}

    def marks(values, settled):
        forms = {key: form for key, (form, _) in made.items()}
        inks = {name: ink for form in forms.values() for name, ink in inked(form, values).items()}
        booklet = Booklet(forms, Evidence(inks, settled), frozenset([1]))
        results = mark_script(assignment, Script(paper, (), booklet=booklet)).values()
        return [e.report.earned if e.marked else e.report.findings[0].code for e in results]

    return assignment.items, paper, made, marks


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ('kind = "formulation"', 'kind = "simplex"', ["ruled-space", 10]),
        ('kind = "dual"', 'kind = "revised"\nworks_on = "a"', [10, 10]),
    ],
)
def test_a_later_part_has_room_for_any_model(tmp_path, first, second, expected):
    _, _, made, marks = in_parts(tmp_path, first, second)
    assert marks(made["1a"][1] | made["1b"][1], {}) == expected


def test_a_settled_slip_is_followed_into_the_next_part(tmp_path):
    parts = 'kind = "simplex"\npivots = 2', 'kind = "sensitivity"\nchange = "costs"'
    (first, second), paper, made, marks = in_parts(tmp_path, *parts)
    solving, (form, model) = paper.question(first), made["1a"]
    values = with_a_slip(solving, 3, 2, len(form.spaces[0].grid.rows[0]), "1a")
    slip = next(name for name in model if values[name] != model[name])
    working = working_in(form, values)
    earlier = [(first, Result(solving.check(working), True, working))]
    _, own = next(own_questions(second, paper, paper.question(second), earlier))
    later = made["1b"][0].entered(model_sheet(own))
    assert later != made["1b"][1]
    assert marks(values | later, {}) == ["doubtful-boxes", "boxes-fall-short"]
    slipped, followed = marks(values | later, {slip: values[slip]})
    assert 7.5 <= slipped < followed == 10
