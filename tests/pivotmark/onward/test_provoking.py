"""Each misconception is committed on the problem offered for it, and the grader must name it."""

from dataclasses import replace
from itertools import count, pairwise, product
from urllib.parse import parse_qsl, urlsplit

import pytest

from grader.linear.marking.grid import matrix_of, tableau_of
from pivotmark.onward.provoking import TRAPS, practice_address, practice_path
from pivotmark.web import exercises
from solver.duality.forms import OPPOSITE
from solver.dynamic.process import tables
from solver.dynamic.sharing import sharing_process
from solver.exact import Affine
from solver.linear.tableau import Pivot
from solver.transport.assignment import Adjustment, Covering
from solver.transport.basis import shifted
from solver.transport.board import filled, shipped
from solver.transport.steps import Iteration
from templates.dynamic import stage_tables
from templates.linear.stages import stages_of
from templates.linear.tableaux import typed_tableau
from templates.transport.first_allocation import typed_allocation


def tableaux(question):
    solution = question.solution
    linear = getattr(solution, "system", None) or getattr(solution, "relaxation", solution)
    return stages_of(linear, "z-last")


def after_each_tableau(onward):
    """The key's tableaux up to one with a pivot, and then each that `onward` gives for it."""

    def workings(question):
        typed = []
        for stage in tableaux(question):
            typed.append(typed_tableau(stage.tableau, stage.view))
            for wrong in onward(stage.tableau, stage.pivot) if stage.pivot else ():
                yield "\n\n".join([*typed, typed_tableau(wrong, stage.view)])

    return workings


@after_each_tableau
def any_pivot(tableau, _):
    for row, column in product(range(len(tableau.rows)), range(len(tableau.columns))):
        if column not in tableau.basis and tableau.entry(row, column):
            yield tableau.pivot(Pivot(row, column))


def with_rows(row_of):
    """`row_of` has a row before and after the pivot, the new pivot row, and the row's place."""

    @after_each_tableau
    def workings(tableau, pivot):
        right = tableau.pivot(pivot)
        old, new = matrix_of(tableau), matrix_of(right)
        for at in range(len(old)):
            row = row_of(old[at], new[at], new[pivot.row], at == pivot.row)
            yield tableau_of([*new[:at], row, *new[at + 1 :]], right)

    return workings


@after_each_tableau
def sides_kept(tableau, pivot):
    pairs = zip(matrix_of(tableau), matrix_of(tableau.pivot(pivot)), strict=True)
    yield tableau_of([[*new[:-1], old[-1]] for old, new in pairs], tableau.pivot(pivot))


def first_tableau(change):
    def workings(question):
        first = tableaux(question)[0]
        yield typed_tableau(change(first.tableau, question.solution.form), first.view)

    return workings


def surplus_added(tableau, form):
    surplus = {j for j, each in enumerate(form.columns) if each.role == "surplus"}
    rows = [[-a if j in surplus else a for j, a in enumerate(row)] for row in matrix_of(tableau)]
    return tableau_of(rows, tableau)


def solving(change):
    """The right working for the problem as the student misreads it."""
    return lambda question: [replace(question, problem=change(question.problem)).model_answer()]


def editing(change):
    return lambda question: [change(question.model_answer(), question.solution)]


def with_sign(old):
    return solving(lambda e: replace(e, signs=tuple(">=0" if s == old else s for s in e.signs)))


def with_relation(old, new):
    def changed(problem):
        rows = (replace(e, relation=new) if e.relation == old else e for e in problem.constraints)
        return replace(problem, constraints=tuple(rows))

    return solving(changed)


def with_theta(choose):
    def workings(question):
        board, typed = question.solution.board, []
        for step in question.solution.steps_of(Iteration)[:-1]:
            had = filled(step.amounts)
            typed.append(typed_allocation(board, had))
            theta = choose(*([had[place] for place in step.loop[at::2]] for at in (1, 2)))
            wrong = shipped(shifted(had, step.loop, theta))
            yield "\n\n".join([*typed, typed_allocation(board, wrong)])

    return workings


def with_epsilon_anywhere(question):
    board = question.solution.board
    amounts = shipped(filled(question.solution.steps_of(Iteration)[0].amounts))
    yield typed_allocation(board, amounts)
    yield from (typed_allocation(board, {place: 0, **amounts}) for place in board.places())


def adjusting(*multiples):
    """What is added under no line, one line and two."""

    def workings(question):
        steps = question.solution.steps
        for at, (step, after) in enumerate(pairwise(steps)):
            if isinstance(step, Covering) and isinstance(after, Adjustment):
                lines = step.cover.lines_through
                table = tuple(
                    tuple(a + after.smallest * multiples[lines(i, j)] for j, a in enumerate(row))
                    for i, row in enumerate(step.table)
                )
                own = replace(
                    question.solution, steps=(*steps[: at + 1], replace(after, table=table))
                )
                yield question.kind.explanation.model_answer(own, question.instructions)

    return workings


def cutting(coefficient):
    def workings(question):
        first = question.solution.rounds[0]
        cut, view = first.cut, tableaux(question)[0].view
        row = [-coefficient(a) for a in cut.source.entries]
        wrong = first.before.with_constraint(first.slack, row, -cut.source.fraction)
        yield f"{question.model_answer().split('With cut')[0]}{typed_tableau(wrong, view)}"

    return workings


def cross_terms_doubled(text, solution):
    rows = enumerate(solution.matrix)
    matrix = [[a if i == j else 2 * a for j, a in enumerate(row)] for i, row in rows]
    return "A = [" + "; ".join(" ".join(map(str, row)) for row in matrix) + "]"


def m_turned(tableau, form):
    costs = form.big_m_costs()
    return tableau.with_costs([-each if isinstance(each, Affine) else each for each in costs])


def not_priced(tableau, form):
    return tableau_of([*matrix_of(tableau)[:-1], [*(-c for c in form.big_m_costs()), 0]], tableau)


def from_bare_costs(question):
    first = tableaux(question)[0]
    bare = not_priced(first.tableau, question.solution.form)
    yield "\n\n".join(typed_tableau(e, first.view) for e in (bare, bare.pivot(first.pivot)))


def read_off_as_optimal(text, solution):
    last = stages_of(solution, "z-last")[-1].tableau
    point = solution.form.original(last.point())
    named = ", ".join(map("{} = {}".format, solution.problem.variables, point))
    return text.replace("infeasible", f"optimal, {named}, z = {solution.problem.value_at(point)}")


def ratios_upside_down(question):
    first = tableaux(question)[0]
    tableau, column = first.tableau, first.pivot.column
    rows = range(len(tableau.rows))
    ratios = {i: tableau.entry(i, column) / tableau.rhs(i) for i in rows}
    heading, *body, objective = typed_tableau(tableau, first.view).splitlines()
    shown = [f"{heading}  Ratio", *(f"{body[i]}  {ratios[i]}" for i in rows), objective]
    after = tableau.pivot(Pivot(min((i for i in rows if ratios[i] > 0), key=ratios.get), column))
    yield "\n".join([*shown, "", typed_tableau(after, first.view)])


def one_unit_of_room_each(question):
    model = question.solution.model
    process = sharing_process(model, range(len(model.items))[::-1])

    def misled(state, move):
        return move._replace(to=move.to and (move.to[0], str(int(state) - int(move.decision))))

    stages = (
        replace(stage, moves={s: [misled(s, e) for e in moves] for s, moves in stage.moves.items()})
        for stage in process.stages
    )
    process = replace(process, stages=tuple(stages))
    yield "\n\n".join(stage_tables.typed(each, True) for each in tables(process, process.values()))


TURNED = solving(lambda problem: replace(problem, sense=OPPOSITE[problem.sense]))
COMMITTED = {
    "ratio-inverted": ratios_upside_down,
    "pivot-row-unscaled": with_rows(lambda old, new, unit, is_pivot: old if is_pivot else new),
    "row-not-updated": with_rows(lambda old, new, unit, is_pivot: new if is_pivot else old),
    "objective-not-updated": with_rows(lambda old, new, unit, is_pivot: new if is_pivot else old),
    "rows-added": with_rows(
        lambda old, new, *_: [2 * a - b for a, b in zip(old, new, strict=True)]
    ),
    "wrong-multiple": with_rows(
        lambda old, new, unit, _: [a - b for a, b in zip(new, unit, strict=True)]
    ),
    "rhs-not-updated": sides_kept,
    "objective-sign": TURNED,
    "z-sign-not-restored": editing(
        lambda text, e: text.replace(f"z = {e.objective}", f"z = {-e.objective}")
    ),
    "m-sign": first_tableau(m_turned),
    "m-not-priced-out": from_bare_costs,
    "surplus-as-slack": first_tableau(surplus_added),
    "artificial-ignored": editing(read_off_as_optimal),
    "negative-fraction": cutting(lambda a: abs(a) % 1),
    "whole-parts-kept": cutting(lambda a: a),
    "theta-largest": with_theta(lambda losing, gaining: max(losing)),
    "theta-from-gaining": with_theta(lambda losing, gaining: min(losing + gaining)),
    "epsilon-missing": with_epsilon_anywhere,
    "epsilon-closes-loop": with_epsilon_anywhere,
    "profit-minimised": TURNED,
    "crossings-not-raised": adjusting(-1, 0, 0),
    "crossings-lowered": adjusting(-1, 0, -1),
    "covered-raised": adjusting(-1, 1, 1),
    "forbidden-ignored": editing(lambda text, _: text.replace(" M", " 0")),
    "free-not-split": with_sign("free"),
    "non-positive-kept": with_sign("<=0"),
    "surplus-added": with_relation(">=", "<="),
    "slack-in-equation": with_relation("=", "<="),
    "free-needs-equation": with_sign("free"),
    "non-positive-not-reversed": with_sign("<=0"),
    "equation-gives-free": with_relation("=", "<="),
    "sign-assumed": with_sign("free"),
    "wrong-direction": TURNED,
    "weight-ignored": one_unit_of_room_each,
    "cross-not-halved": editing(cross_terms_doubled),
    "negative-pattern": editing(lambda text, _: text.replace("negative definite", "indefinite")),
}
OFFERED = [(trap.kinds.split()[0], code) for trap in TRAPS for code in trap.codes.split()]


@pytest.mark.parametrize(("kind", "code"), OFFERED)
def test_the_misconception_changes_the_working(kind, code, monkeypatch):
    seeds = count(1)
    monkeypatch.setattr(exercises.secrets, "token_hex", lambda _: f"{next(seeds):012x}")
    fields = dict(parse_qsl(urlsplit(practice_path(kind, code)).query))
    question = exercises.fresh_exercise(fields, lambda problem: False).question
    reports = map(question.check, COMMITTED.get(code, any_pivot)(question))
    assert any(each.code == code and each.cost for report in reports for each in report.findings)


def test_a_mistake_made_in_a_longer_method_is_practised_in_the_plain_one():
    assert practice_path("wolfe", "ratio-negative").startswith("/practice/new?kind=simplex&")
    assert practice_path("big-m", "ratio-negative").startswith("/practice/new?kind=big-m&")


@pytest.mark.parametrize(("kind", "code"), [("simplex", "arithmetic"), ("kkt", "ratio-negative")])
def test_a_finding_with_no_such_problem_has_no_path(kind, code):
    assert practice_path(kind, code) is None
    assert practice_address(kind, code, "https://or.example.edu") is None


@pytest.mark.parametrize("end", ["", "/", "/practice", "/practice/"])
def test_the_lecturers_address_may_end_either_way(end):
    assert (
        practice_address("dp", "weight-ignored", f"https://or.example.edu{end}")
        == "https://or.example.edu/practice/new?kind=dp&mistake=weight-ignored"
    )
