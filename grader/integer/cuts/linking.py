"""How a tableau follows from the last when a cut has been added to it, or dropped from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from grader.document.blocks import Document, Line
from grader.document.cells import Cell
from grader.document.names import find_name
from grader.follow.route import Link
from grader.integer.answer import number
from grader.integer.cuts import remarks, tables
from grader.integer.cuts.findings import WrittenCut, cut_findings, rule_findings
from grader.integer.cuts.stated import stated_cuts
from grader.integer.cuts.written import Diagnosis, Numbers, Recipe, Setting, diagnose
from grader.linear.fitting.written import WrittenTableau
from grader.linear.marking.dual import dual_rules
from grader.linear.marking.grid import lay_out, matrix_of
from grader.linear.marking.linking import Marker, links, next_stage
from grader.linear.marking.stage import Stage
from grader.records import Finding
from solver.exact import ONE, ZERO
from solver.integer.cuts import without_cut
from solver.integer.whole import integer_columns, is_pure, objective_step, whole_columns
from solver.linear.augmented import Augmented
from solver.linear.tableau import Tableau

_LINEAR = dual_rules()


@dataclass(frozen=True)
class CutStage(Stage):
    """`slacks` are the cuts', some of them `whole`. `derived` says that one was a real cut."""

    slacks: frozenset[str] = frozenset()
    whole: frozenset[str] = frozenset()
    derived: bool = False

    @staticmethod
    def of(stage: Stage) -> "CutStage":
        return stage if isinstance(stage, CutStage) else CutStage(**vars(stage))


@dataclass(frozen=True)
class Cutting:
    """`negated` admits cuts from minus a row, which only Gomory's lexicographic rule needs."""

    document: Document
    source_rule: str = "any"
    negated: bool = False

    def links(self, marker: Marker, last: Stage, table: WrittenTableau) -> Iterator[Link[Stage]]:
        if last.grid is None or last.form is None:
            yield from links(marker, last, table)
            return
        stage, table = _without_spent_cuts(CutStage.of(last), table)
        known = (*(each.name for each in last.form.columns), *stage.own.columns)
        fresh = tables.new_names(table, known)
        if len(fresh) != 1 or len(table.rows) != len(stage.own.rows) + 1:
            yield from links(marker, stage, _without_old_artificials(stage, table))
        elif after := self._after_cut(marker, stage, last.form, table, fresh[0]):
            slips = sum(each.kind == "slip" for each in after.findings)
            illegal = any(each.kind == "choice" for each in after.findings)
            yield Link(after, after.findings, slips, max(after.pivots, 1), illegal)

    def setting(self, stage: CutStage, form: Augmented, rounding: Fraction) -> Setting:
        step = objective_step(form.problem)
        extra = [Recipe(None, k) for k in (1 / step, ONE) if k * step % 1 == 0] if step else []
        extra += [Recipe(name, -ONE) for name in stage.own.basic_names if self.negated]
        return Setting(
            tuple(stage.views()),
            whole_columns(form) | stage.whole,
            integer_columns(form),
            is_pure(form.problem),
            tuple(extra),
            max(rounding, stage.grid.rounding if stage.grid else ZERO),
        )

    def _after_cut(
        self, marker: Marker, stage: CutStage, form: Augmented, table: WrittenTableau, slack: str
    ) -> Stage | None:
        at = tables.cut_row(table, slack, stage.own.columns)
        hidden = None
        if at is not None and _has_moved(stage, bare := tables.without_cut_row(table, slack, at)):
            hidden = next_stage(marker, stage, _without_old_artificials(stage, bare))
        if (hidden or stage).phase == 1:
            return None
        stage = _without_artificials(CutStage.of(hidden or stage))
        table = _without_old_artificials(stage, table)
        setting = self.setting(stage, form, table.rounding)
        if at is None:
            line, cells = self._left_out(stage, setting, table, slack)
        else:
            table = tables.solved_for_slack(table, slack, at, stage.own)
            line, cells = None, tables.cells_under(table, at, stage.own.columns)
        if not cells:
            return None
        cut = WrittenCut(table, slack, cells, setting, form, stage.last_true, line)
        diagnosis = diagnose(setting, cells)
        findings = list(self._findings(marker, stage, cut, diagnosis))
        wider = with_cut(stage, slack, diagnosis, tuple(map(number, cells)))
        if (after := next_stage(marker, wider, table)) is None:
            return None
        # A wrong cut is reported as such, and not again as cells carried from it.
        said = [e for e in after.findings if after.pivots or e.row != slack or e.kind != "carried"]
        return replace(
            CutStage.of(after),
            findings=(*(hidden.findings if hidden else ()), *findings, *said),
            pivots=after.pivots + (hidden.pivots if hidden else 0),
            derived=stage.derived or bool(diagnosis.recipe) or not any(e.share for e in findings),
        )

    def _findings(
        self, marker: Marker, stage: Stage, cut: WrittenCut, diagnosis: Diagnosis
    ) -> Iterator[Finding]:
        yield from cut_findings(cut, diagnosis, marker.shares)
        if diagnosis.recipe and not diagnosis.remark:
            yield from rule_findings(cut, diagnosis.recipe, self.source_rule, marker.shares)
        if not any(_LINEAR.endings(stage, view) == {"optimal"} for view in stage.views()):
            share, step = marker.shares.pivot, cut.table.step
            yield remarks.CUT_TOO_SOON.found(share, step=step, row=cut.slack, removed="")

    def _left_out(
        self, stage: Stage, setting: Setting, table: WrittenTableau, slack: str
    ) -> tuple[Line | None, Sequence[Cell]]:
        """With the cut's own tableau not shown, it is the cut that best explains the next."""
        first = stage.grid.table.lines[-1].number if stage.grid else 0
        between = self.document.part(first + 1, table.lines[0].number).sentences
        sound = (recipe.row(stage.own) for recipe in setting.sound_recipes())
        cuts: list[tuple[Line | None, Sequence[Cell]]]
        cuts = [(None, [Cell(str(a), a) for a in row]) for row in sound]
        cuts += [(each.line, each.cells) for each in stated_cuts(between, stage.own)][-4:]
        return min(cuts, key=lambda e: _misfit(stage.own, table, slack, e[1]), default=(None, ()))


def with_cut(before: CutStage, slack: str, diagnosis: Diagnosis, written: Numbers) -> CutStage:
    """The student's views get the cut as it was written, and the true view gets the true cut."""
    recipe = diagnosis.recipe
    row = written if recipe is None else recipe.row(before.own)
    row = tuple(written[j] if j in diagnosis.wrong else a for j, a in enumerate(row))
    true_row = recipe.row(before.true) if recipe and before.true else row
    own = _with_row(before.own, slack, row)
    same = before.own is before.last_true and true_row == row
    true = own if same else _with_row(before.last_true, slack, true_row)
    is_whole = recipe is None or (recipe.whole is None and recipe.scale % 1 == 0)
    return replace(
        before,
        true=before.true and true,
        own=own,
        digits=own if before.digits is before.own else _with_row(before.digits, slack, written),
        last_true=true,
        costs=(*before.costs, ZERO),
        slacks=before.slacks | {slack},
        whole=before.whole | {slack} if is_whole else before.whole - {slack},
    )


def _has_moved(stage: Stage, bare: WrittenTableau) -> bool:
    """Whether the cut is written under a tableau that has not been shown without it."""
    basis = {find_name(label, stage.own.columns) for label in bare.labels}
    return stage.phase == 1 or (None not in basis and basis != set(stage.own.basis))


def _without_spent_cuts(stage: CutStage, table: WrittenTableau) -> tuple[CutStage, WrittenTableau]:
    """A cut whose slack is basic binds no longer, and the student may drop it."""
    known = stage.own.columns
    gone = [name for name in known if name in stage.slacks and not tables.mentions(table, name)]
    for slack in sorted(gone, key=lambda name: name not in stage.own.basic_names):
        if slack in stage.own.basic_names:
            if slack not in stage.last_true.basic_names:
                # A slip has led to a basis that the true problem does not have.
                stage = replace(stage, true=None, last_true=stage.own)
            stage = _narrowed(stage, partial(without_cut, slack=slack))
        elif len(table.rows) - len(tables.new_names(table, known)) == len(stage.own.rows) - 1:
            table = tables.with_slack_row(table, slack, stage.own)
    return stage, table


def _without_artificials(stage: CutStage) -> CutStage:
    idle = stage.own.artificial.difference(stage.own.basis, stage.last_true.basis)
    return _narrowed(stage, partial(Tableau.without_columns, dropped=idle)) if idle else stage


def _narrowed(stage: CutStage, change: partial[Tableau]) -> CutStage:
    narrow = CutStage.of(stage.changed(change))
    costs = dict(zip(stage.own.columns, stage.costs, strict=True))
    return replace(narrow, costs=tuple(costs[name] for name in narrow.own.columns))


def _without_old_artificials(stage: Stage, table: WrittenTableau) -> WrittenTableau:
    columns = stage.form.columns if stage.form else ()
    gone = {each.name for each in columns if each.role == "artificial"} - set(stage.own.columns)
    return table.without_columns(gone) if gone.intersection(table.columns) else table


def _with_row(tableau: Tableau, slack: str, row: Numbers) -> Tableau:
    return tableau.with_constraint(slack, row[:-1], row[-1])


def _misfit(before: Tableau, table: WrittenTableau, slack: str, cells: Sequence[Cell]) -> Fraction:
    """The share of the table's cells that this cut and one pivot leave unexplained."""
    wider = _with_row(before, slack, tuple(map(number, cells)))
    basis = [find_name(row.basic or row.label, wider.columns) for row in table.rows]
    onward = wider.with_basis([j for j in basis if j is not None])
    if onward is None:
        return ONE
    grid, matrix = lay_out(table, wider.columns, None), matrix_of(onward)
    wrong = [not grid.agrees(i, j, matrix[i][j], 3 * table.rounding) for i, j, _ in grid.filled()]
    return Fraction(sum(wrong), len(wrong) + 1)
