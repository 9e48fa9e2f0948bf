"""What a student is told about a cut: the sum that gives it, and any point that it removes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.integer.answer import number
from grader.integer.cuts import remarks
from grader.integer.cuts.written import Diagnosis, Recipe, Setting
from grader.linear.fitting.written import RHS, WrittenTableau
from grader.linear.marking.charges import Shares
from grader.linear.remarks import SAME_SLIP
from grader.records import Finding
from solver.exact import ZERO
from solver.integer.cuts import fractional_basics
from solver.integer.tree import search
from solver.integer.whole import is_integer_point
from solver.linear.augmented import Augmented
from solver.linear.problem import Constraint, LinearProgram, linear_text, point_text
from solver.linear.steps import Point
from solver.linear.tableau import Tableau

MOST_NODES_FOR_A_WITNESS = 101


@dataclass(frozen=True)
class WrittenCut:
    """`cells` are under the columns that came before the cut, and then the right side.

    One that was not written as a row has the `line` that states it.
    """

    table: WrittenTableau
    slack: str
    cells: Sequence[Cell]
    setting: Setting
    form: Augmented
    true: Tableau
    line: Line | None = None


def cut_findings(cut: WrittenCut, diagnosis: Diagnosis, shares: Shares) -> Iterator[Finding]:
    recipe, remark = diagnosis.recipe, diagnosis.remark
    if remark is None:
        return
    settled, lost = _point_removed(cut)
    removed = remarks.REMOVED.format(point=point_text(cut.form.problem, lost)) if lost else ""
    step = cut.table.step
    if recipe is None and settled and not lost and number(cut.cells[-1]) < 0:
        yield remarks.CUT_UNFAMILIAR.found(step=step, row=cut.slack)
    elif recipe is None:
        due = "".join(_gives(cut, each) for each in cut.setting.sound_recipes()[:1])
        found = remark.found(shares.pivot, step=step, row=cut.slack, expected=due, removed=removed)
        yield replace(found, expected=None, also="arithmetic")
    elif diagnosis.wrong and cut.line:
        found = remarks.STATED_WRONG.found(
            shares.slip("arithmetic"),
            step=step,
            written=cut.line.shown,
            due=_gives(cut, recipe),
            removed=removed,
        )
        yield replace(found, code=remark.code)
    elif diagnosis.wrong:
        lone = remark is remarks.CUT_ENTRY
        share = shares.slip("arithmetic") if lone else shares.misconception("arithmetic")
        yield from _wrong_cells(cut, diagnosis, recipe, share, removed)
    else:
        names = cut.setting.not_whole(recipe.cut(cut.setting.views[0]).source)
        yield remark.found(
            shares.pivot,
            step=step,
            row=cut.slack,
            source=_source_name(cut, recipe),
            names=", ".join(names),
            removed=removed,
        )


def rule_findings(cut: WrittenCut, recipe: Recipe, rule: str, shares: Shares) -> Iterator[Finding]:
    """Slacks' rows may be counted or passed over, and a tie is the student's to break."""
    allowed: list[str] = []
    for view in cut.setting.views:
        for among in (cut.setting.whole, cut.setting.integer):
            basics = fractional_basics(view, among)
            parts = {name: Recipe(name).cut(view).source.fraction for name in basics}
            if rule == "first":
                allowed += sorted(basics, key=view.basic_names.index)[:1]
            else:
                allowed += [name for name in basics if parts[name] == parts[basics[0]]]
    # Two rows often give one and the same cut.
    tableau = cut.setting.views[0]
    rows = [replace(recipe, basic=name).row(tableau) for name in allowed]
    if rule != "any" and allowed and recipe.row(tableau) not in rows:
        yield remarks.SOURCE_RULE.found(
            shares.pivot,
            step=cut.table.step,
            row=cut.slack,
            source=_source_name(cut, recipe),
            expected=allowed[0],
            removed="",
        )


def _source_name(cut: WrittenCut, recipe: Recipe) -> str:
    return recipe.basic or cut.form.problem.objective_name


def _wrong_cells(
    cut: WrittenCut, diagnosis: Diagnosis, recipe: Recipe, share: Fraction, removed: str
) -> Iterator[Finding]:
    tableau = cut.setting.views[0]
    right, columns = recipe.row(tableau), (*tableau.columns, RHS)
    for count, j in enumerate(diagnosis.wrong):
        sign = -1 if cut.table.dictionary and columns[j] != RHS else 1
        separate = diagnosis.remark is remarks.CUT_ENTRY or not count
        remark = diagnosis.remark if separate and diagnosis.remark else SAME_SLIP
        yield remark.found(
            share if separate else ZERO,
            step=cut.table.step,
            row=cut.slack,
            column=columns[j],
            written=cut.cells[j].text or "nothing",
            expected=right[j] * sign,
            calculation=f"{_derivation(cut, recipe, j)}, so this entry is {right[j] * sign}",
            removed="" if count else removed,
        )


def _derivation(cut: WrittenCut, recipe: Recipe, j: int) -> str:
    made = recipe.cut(cut.setting.views[0])
    source = made.source
    entry = (*source.entries, source.value)[j]
    has = f"the {_source_name(cut, recipe)} row has {entry} there"
    if made.formula == "fractional" or j == len(source.entries):
        return f"{has}, whose fractional part is {entry} - ({entry // 1}) = {entry % 1}"
    return f"{has}, which with f = {source.fraction} gives the mixed cut {made.coefficients[j]}"


def _gives(cut: WrittenCut, recipe: Recipe) -> str:
    tableau = cut.setting.views[0]
    made = recipe.cut(tableau)
    text = f"{linear_text(made.coefficients, tableau.columns)} >= {made.source.fraction}"
    return remarks.CUT_DUE.format(source=_source_name(cut, recipe), cut=text)


def _point_removed(cut: WrittenCut) -> tuple[bool, Point | None]:
    """Whether it could be settled, and a true integer point that the written cut shuts out."""
    tableau = cut.true
    *entries, side = map(number, cut.cells)
    rows = (tableau.rows[i].fractions() for i in range(len(tableau.rows)))
    in_columns = LinearProgram(
        "max",
        tableau.columns,
        tuple(entries),
        tuple(Constraint(row[:-1], "=", row[-1]) for row in rows),
        tuple(">=0" for _ in entries),
        cut.setting.integer.intersection(tableau.columns),
    )
    tree = search(in_columns, MOST_NODES_FOR_A_WITNESS)
    if tree is None or tree.best is None or tree.ray:
        return bool(tree and not tree.best), None
    if tree.best.relaxed.value <= side:
        return True, None
    point = cut.form.original(tree.best.relaxed.point)
    return (True, point) if is_integer_point(cut.form.problem, point) else (False, None)
