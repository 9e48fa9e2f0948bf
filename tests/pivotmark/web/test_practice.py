import re
from contextlib import suppress

import pytest

from pivotmark.course.issuing.drawing import seed_for
from pivotmark.course.storage.store import open_store
from pivotmark.onward.provoking import practice_path
from pivotmark.registry import KINDS
from pivotmark.web import exercises
from pivotmark.web.exercises import named_exercise, practice_seed
from pivotmark.web.pivots import play, stages_of
from solver.errors import InputError
from solver.notation import parse
from tests.pivotmark.web.serving import with_a_slip, words

SIMPLEX = {"kind": "simplex", "seed": "0" * 12}


def question_of(query):
    return named_exercise(query, lambda problem: False).question


def ask(client, what, working, query=SIMPLEX, **more):
    reply = client.post(f"/practice/{what}", data={**query, "working": working, **more})
    assert reply.status_code == 200
    return words(reply)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_be_practised(student, kind):
    assert f"kind={kind}" in student.get("/practice").text
    query = {"kind": kind, "seed": "0" * 12}
    question = question_of(query)
    model = question.model_answer()
    for mode in ("work", "solution"):
        assert student.get(f"/practice/{mode}", params=query).status_code == 200
    assert "nothing to check" in ask(student, "check", "", query)
    assert "Press Hint again" in ask(student, "hint", "", query)
    assert "All correct, and complete" in ask(student, "check", model, query)
    assert "10 out of 10" in ask(student, "mark", model, query)
    steps = model.strip().split("\n\n")
    # Vogel's penalties come first, and cannot be checked without the allocation that they lead to.
    for count in range(1 + (kind == "vogel"), len(steps)):
        so_far = ask(student, "check", "\n\n".join(steps[:count]), query)
        assert so_far.startswith(("No mistake so far", "All correct")), so_far


@pytest.mark.parametrize("kind", KINDS)
def test_following_the_solutions_pivots_finishes(student, kind):
    query = {"kind": kind, "seed": "0" * 12}
    solution = question_of(query).solution
    stages = stages_of(solution)
    assert ("Choose pivots" in student.get("/practice/work", params=query).text) == bool(stages)
    moves, made = [], []
    while now := play(solution, moves).now:
        moves.append(move := now.legal_moves()[0])
        made.append(f"{move.row}-{move.column}" if move else "stop")
    page = student.get("/practice/pivot", params={**query, "made": " ".join(made)})
    assert ("Finished" if stages else "no pivots to choose") in words(page)


@pytest.mark.parametrize("kind", ["big-m", "dual-simplex"])
def test_clicks_and_hints_get_words(student, kind):
    query = {"kind": kind, "seed": "0" * 12}
    first = stages_of(question_of(query).solution)[0]
    here = {**query, "made": "{}-{}".format(*first.pivots[0])}
    for row in range(len(first.start.rows)):
        for column in (0, 1, 2, len(first.start.columns) - 1):
            page = student.get("/practice/pivot", params={**here, "move": f"{row}-{column}"})
            assert bool(page.history) != ('role="alert"' in page.text)
            assert "does not pivot there" not in page.text
    hints = [words(student.get("/practice/pivot", params={**here, "hint": n})) for n in (1, 2, 3)]
    assert ["Pivot on" in hint for hint in hints] == [False, False, True]


def test_each_problem_is_fresh_and_keeps_its_options(student):
    options = {"kind": "simplex", "variables": "2", "sense": "min", "pivots": ""}
    pages = [student.get("/practice/new", params=options) for _ in range(2)]
    assert pages[0].url.params["seed"] != pages[1].url.params["seed"]
    problem = question_of(dict(pages[0].url.params)).problem
    assert (problem.sense, len(problem.variables)) == ("min", 2)


def test_a_slip_is_shown_and_what_is_not_done_is_not_given_away(student):
    working = "\n\n".join(with_a_slip(question_of(SIMPLEX).model_answer()))
    so_far = ask(student, "check", working)
    assert so_far.startswith("1 thing to put right")
    assert "Loses" not in so_far
    assert "conclusion" not in so_far
    assert "Loses" in ask(student, "mark", working)
    assert ask(student, "hint", working).startswith("Look again at Tableau 2, row")


def test_a_half_filled_table_is_not_a_mistake(student):
    first, second = question_of(SIMPLEX).model_answer().split("\n\n")[:2]
    grids = [[line.split() for line in table.splitlines()] for table in (first, second)]
    grids[1][-1][1:] = [""] * len(grids[1][-1][1:])
    working = "\n\n".join("\n".join(map(" | ".join, grid)) for grid in grids)
    assert ask(student, "check", working).startswith("No mistake so far")


@pytest.mark.parametrize("style", ["z-last", "cost-row", "rhs-first"])
def test_hints_start_where_the_student_is_and_come_one_at_a_time(student, style):
    query = {**SIMPLEX, "style": style}
    working = "\n\n".join(question_of(SIMPLEX).model_answer().split("\n\n")[:2])
    first, third = (ask(student, "hint", working, query, asked=n) for n in (0, 2))
    assert "enters" in first
    assert "The next tableau" not in first
    assert "The next tableau" in third
    assert "Conclusion" not in third


def test_a_practice_seed_is_never_an_assignments(marked_once):
    with open_store(marked_once.issued) as store:
        seed = seed_for(store.assignment, store.student("1001"), 1)
    assert "\n" in seed
    assert "\n" not in practice_seed("0" * 12)
    for typed in (seed, "0" * 12 + "\n"):
        with pytest.raises(InputError):
            practice_seed(typed)


def test_a_problem_that_happens_to_be_issued_is_withheld(site, room, monkeypatch):
    with open_store(room.issued) as store:
        issued = store.problems(store.student("1001"))["1"]
    monkeypatch.setattr(exercises, "draw", lambda *_: parse(issued))
    with site.client() as client:
        named = client.get("/practice/solution", params={**SIMPLEX, "seed": "f" * 12})
        fresh = client.get("/practice/new?kind=simplex")
    assert "not open for practice" in words(named)
    assert "too few problems" in words(fresh)


@pytest.mark.parametrize(
    ("path", "query", "remedy"),
    [
        ("new", {"kind": "simplx"}, "Did you mean `simplex`"),
        ("new", {"variables": "99"}, "from 2 to 8"),
        ("new", {"outcome": "infeasible"}, "never infeasible"),
        ("work", {"seed": "<b>"}, "Start a new one"),
        ("pivot", {"move": "9-9"}, "no such entry"),
        ("pivot", {"made": "9-9"}, "Start again"),
        ("pivot", {"made": "x"}, "Start again"),
    ],
)
def test_a_bad_address_gets_a_message(student, path, query, remedy):
    page = student.get(f"/practice/{path}", params=SIMPLEX | query)
    assert (page.status_code, remedy in words(page)) == (400, True)


def test_an_unreadable_line_says_what_to_retype(student):
    first, second = question_of(SIMPLEX).model_answer().split("\n\n")[:2]
    spoilt = f"{second.rpartition(' ')[0]} 3//4"
    for working, advice in ((f"{first}\n\n{spoilt}", "Retype that cell"), ("some words", "retype")):
        marked = ask(student, "mark", working)
        assert advice in marked
        assert "tutor" not in marked


def test_options_that_mix_words_with_true_and_false_offer_them_all(student):
    page = student.get("/practice/work", params={"kind": "dual", "seed": "0" * 12}).text
    offered = re.search(r'(?s)<select name="optimum">.*?</select>', page)[0]
    assert re.findall(r">([\w-]+)</option>", offered) == ["usual", "through-dual", "true", "false"]


@pytest.mark.parametrize("kind", KINDS)
def test_an_outcome_is_offered_just_if_some_problem_has_it(kind):
    def can_draw(name, word):
        companions = ({}, {"change": "column"}, {"change": "costs"}, {"vary": "rhs"})
        for more in companions if kind in ("sensitivity", "parametric") else companions[:1]:
            with suppress(InputError):
                return bool(question_of({"kind": kind, "seed": "0" * 12, name: word, **more}))
        return False

    for setting in exercises.choices_for(KINDS[kind]):
        every = {"outcome": setting.choices, "ties": ("true", "false")}.get(setting.name)
        if every:
            possible = [word for word in every if can_draw(setting.name, word)]
            assert exercises.words_for(KINDS[kind], setting) == possible


def test_a_link_from_feedback_opens_a_problem_and_offers_more_like_it(student):
    page = student.get(practice_path("revised", "ratio-negative"))
    assert "the mistake in your feedback" in words(page)
    assert "mistake=ratio-negative" in re.search(r'href="([^"]*)">New problem', page.text)[1]
