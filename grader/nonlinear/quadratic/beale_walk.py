"""Following a student through Beale's method, each iteration marked from their own last one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, permutations

from grader.follow.route import Link, Route, follow
from grader.linear.marking.charges import Shares
from grader.nonlinear.quadratic import remarks
from grader.nonlinear.quadratic.beale_drafts import Draft
from grader.nonlinear.quadratic.beale_entries import Entries, Views
from grader.nonlinear.quadratic.beale_moves import (
    as_derivative,
    exchanges,
    free_definitions,
    move_fault,
    spelled_definition,
)
from grader.nonlinear.quadratic.differences import differences
from grader.records import Finding
from solver.algebra.polynomial import Polynomial
from solver.errors import InputError
from solver.nonlinear.beale import unstopped
from solver.nonlinear.quadratic.dictionary import (
    Dictionary,
    equations_of,
    first_dictionary,
    slack_names,
    solved_for,
)
from solver.nonlinear.quadratic.program import QuadraticProgram

NAMINGS_TRIED = 24


@dataclass(frozen=True)
class Stage:
    """`moves` led here from the stage before. `findings` are on those moves and on its lines."""

    draft: Draft
    entries: Entries
    findings: tuple[Finding, ...]
    moves: int = 0

    @property
    def views(self) -> tuple[Dictionary, ...]:
        """A choice or a conclusion is fair if it is right in any of these."""
        views = self.entries.views
        return self.entries.guided, views.own, views.literal, views.true

    @property
    def endings(self) -> set[str]:
        return {ending for view in self.views if (ending := ending_of(view))}

    @property
    def genuine(self) -> bool:
        return self.entries.wrong < 3 or self.entries.wrong * 3 <= self.entries.total * 2


def ending_of(state: Dictionary) -> str | None:
    return "unbounded" if unstopped(state) else None if state.improving() else "optimal"


def first_stage(
    program: QuadraticProgram,
    slacks: Sequence[str],
    draft: Draft,
    shares: Shares,
    rounding: Fraction,
) -> Stage:
    """Any feasible basis may start. The slacks go to the rows whose numbers they fit best."""
    ours = slack_names(program)
    starts: list[tuple[int, int, Dictionary, dict[int, str]]] = []
    for rows in islice(permutations(ours, len(slacks)), NAMINGS_TRIED):
        named = {i: f"{name}'" for i, name in ours.items()} | dict(zip(rows, slacks, strict=True))
        unused = [n for n in (*named.values(), *program.variables) if n not in draft.non_basic]
        start = first_dictionary(program, named, [*draft.rows, *unused])
        if set(draft.rows) <= set(start.rows) and draft.non_basic <= set(start.non_basic):
            misfit = sum(differences(row.right, start.rows[n]) for n, row in draft.rows.items())
            starts.append((misfit, len(starts), start, named))
    if not starts:
        raise InputError("its first equations do not give a basis of this problem.")
    *_, start, named = min(starts)
    zeros = equations_of(program, named)
    posed = {"": program.objective} | {n: solved_for(n, zeros[i]) for i, n in named.items()}
    name = program.region.objective_name
    views = Views(start, start, start)
    entries = Entries(1, views, posed, shares, "setup", rounding, name).mark(draft)
    findings = list(entries.findings)
    if not start.is_feasible and not entries.views.own.is_feasible:
        row = next(x for x, side in start.sides.items() if start.value_of(x) * side < 0)
        findings.append(
            remarks.START_NOT_FEASIBLE.found(
                Fraction(1, 2), step=1, row=row, expected=start.value_of(row)
            )
        )
    return Stage(draft, entries, tuple(findings))


def follow_iterations(
    first: Stage, drafts: Sequence[Draft], withdrawals: Sequence[int]
) -> Route[Stage, Draft]:
    """`drafts` include the first. `withdrawals` are the lines on which something is taken back."""
    followed: set[Draft] = set()

    def links(before: Stage, draft: Draft) -> Iterator[Link[Stage]]:
        # An overshoot and the move back end where one right move would, but are not withdrawn.
        passed = drafts[drafts.index(before.draft) + 1 : drafts.index(draft)]
        withdrawn = any(before.draft.end < line <= draft.end for line in withdrawals)
        if followed.intersection(passed) and not withdrawn:
            return
        try:
            stage = _next_stage(before, draft)
        except InputError:
            return
        followed.add(draft)
        illegal = any(each.kind == "choice" for each in stage.findings)
        yield Link(stage, stage.findings, stage.entries.wrong, stage.moves, illegal)

    def size(draft: Draft) -> int:
        return 2 * sum(len(line.right.terms) for line in draft.lines)

    return follow(first, drafts[1:], links, size, lambda stage: bool(stage.endings))


def _next_stage(before: Stage, draft: Draft) -> Stage:
    """Raises `InputError` for an iteration that cannot be placed."""
    last = before.entries
    views, shares, step = last.views, last.shares, last.step + 1
    meanings = free_definitions(views.own, before.draft, draft)
    path = exchanges(_defining(views.own, meanings), draft)
    if path is None:
        raise InputError("its basic and non-basic variables do not follow from the last.")
    findings: list[Finding] = []
    intended = dict(meanings)
    if len(path) > 1:
        skipped = remarks.SKIPPED.found(shares.pivot * (len(path) - 1), step=step, moves=len(path))
        findings.append(replace(skipped, also="choices"))
    for entering, leaving in path if len(path) == 1 else ():
        bound = None if leaving in meanings else leaving
        if fault := move_fault(before.views, entering, bound, last.step, shares.pivot):
            findings.append(fault)
        elif bound is None:
            intended[leaving], slips = _free_variable(before, entering, leaving, meanings[leaving])
            findings += slips
    own = _moved(_defining(views.own, intended), path)
    if own is None:
        raise InputError("its basic and non-basic variables do not follow from the last.")
    true = literal = own
    if views.true != views.own:
        true = _moved(_defining(views.true, intended), path) or own
    if views.literal != views.own or intended != meanings:
        literal = _moved(_defining(views.literal, meanings), path) or own
    entries = Entries(
        step, Views(own, literal, true), last.posed, shares, shares.part(pivoted=True),
        last.rounding, last.function,
    )  # fmt: skip
    entries.mark(draft, path[0] if len(path) == 1 else None)
    return Stage(draft, entries, (*findings, *entries.findings), len(path))


def _free_variable(
    before: Stage, entering: str, name: str, written: Polynomial
) -> tuple[Polynomial, list[Finding]]:
    """What the new variable was meant to be, and the slip if that is no derivative."""
    last = before.entries
    fits = [as_derivative(written, entering, view, last.rounding) for view in before.views]
    misfit, nearest = min(fits, key=lambda fit: fit[0])
    if not misfit:
        return nearest if nearest.coefficient(entering) else written, []
    # With no definition of its own, the slip is in the entering variable's row.
    defined = spelled_definition(before.draft, name)
    slip = remarks.FREE_VARIABLE.found(
        last.shares.slip("arithmetic"),
        step=last.step + (not defined),
        row=name,
        written=defined.typed if defined else str(written),
        expected=nearest,
        source="your working gives",
    )
    return written, [slip]


def _defining(state: Dictionary, meanings: Mapping[str, Polynomial]) -> Dictionary:
    return replace(state, rows={**state.rows, **meanings})


def _moved(state: Dictionary, path: Sequence[tuple[str, str]]) -> Dictionary | None:
    for entering, leaving in path:
        if not state.rows[leaving].coefficient(entering):
            return None
        state = state.exchanged(entering, leaving)
    return state
