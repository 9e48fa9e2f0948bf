"""The move between two of a student's iterations: which it was, and whether it was allowed."""

from collections.abc import Sequence
from fractions import Fraction

from grader.nonlinear.quadratic import remarks
from grader.nonlinear.quadratic.beale_drafts import Draft
from grader.nonlinear.quadratic.beale_statements import SLOPE, Statement
from grader.nonlinear.quadratic.differences import differences
from grader.records import Finding
from solver.algebra.polynomial import Polynomial, variable
from solver.errors import InputError
from solver.exact import natural_key
from solver.nonlinear.quadratic.dictionary import Dictionary, solved_for

SIMPLE_SCALES = (2, 6, 24)


def free_definitions(state: Dictionary, before: Draft, draft: Draft) -> dict[str, Polynomial]:
    """Each new free variable in the old non-basic ones: as defined, or as its first row implies."""
    slopes = {SLOPE + x: state.objective.derivative(x) for x in state.non_basic}
    found = {}
    rows = sorted(draft.rows.values(), key=lambda row: row.name not in state.non_basic)
    for name in sorted(draft.non_basic - {*state.non_basic, *state.rows}):
        row = next((row for row in rows if row.right.coefficient(name)), None)
        if row and not spelled_definition(before, name):
            meaning = solved_for(name, row.right - variable(row.name))
        elif name in before.definitions:
            meaning = before.definitions[name].right.substituted(slopes)
        else:
            raise InputError(f"it uses {name}, which is not defined.")
        found[name] = meaning.substituted(state.rows)
        if found[name].degree != 1 or not found[name].variables <= {*state.non_basic}:
            raise InputError(f"{name} is not defined by the non-basic variables before it.")
    return found


def spelled_definition(draft: Draft, name: str) -> Statement | None:
    """None for one that only names a derivative, such as `u1 = df/dx1`."""
    line = draft.definitions.get(name)
    return None if line is None or any(x.startswith(SLOPE) for x in line.right.variables) else line


def exchanges(state: Dictionary, draft: Draft) -> list[tuple[str, str]] | None:
    """The entering and leaving variables that lead to the draft's basis, if any do."""
    found = []
    for leaving in sorted(draft.non_basic - {*state.non_basic}, key=natural_key):
        row = state.rows[leaving]
        able = [x for x in state.non_basic if row.coefficient(x) and x not in draft.non_basic]
        if not able:
            return None
        entering = min(able, key=lambda x: (x not in draft.rows, x in state.sides))
        found.append((entering, leaving))
        state = state.exchanged(entering, leaving)
    return found if set(draft.rows) <= set(state.rows) else None


def as_derivative(
    meaning: Polynomial, entering: str, state: Dictionary, rounding: Fraction
) -> tuple[int, Polynomial]:
    """The nearest multiple of the entering variable's derivative, and how many terms differ."""
    slope = state.objective.derivative(entering)
    scales = [meaning.terms[m] / value for m, value in slope.terms.items() if m in meaning.terms]
    scales.sort(key=lambda scale: abs(scale) != 1)
    if rounding:
        scales = [s.limit_denominator(most) or s for most in SIMPLE_SCALES for s in scales] + scales

    def misfit(multiple: Polynomial) -> int:
        """What was rounded may be the definition, or the row that comes of solving it."""
        pairs = [(meaning, multiple)]
        if rounding and meaning.coefficient(entering) and multiple.coefficient(entering):
            free = variable("")
            pairs.append(
                (solved_for(entering, meaning - free), solved_for(entering, multiple - free))
            )
        return min(differences(a, b, rounding) for a, b in pairs)

    nearest = min([slope * scale for scale in scales] or [slope], key=misfit)
    return misfit(nearest), nearest


def move_fault(
    views: Sequence[Dictionary], entering: str, leaving: str | None, step: int, share: Fraction
) -> Finding | None:
    """None if any view allows the move. With no `leaving`, it ends in a new free variable."""
    if any(v.way(entering) and leaving in [m.leaving for m in v.moves_of(entering)] for v in views):
        return None
    state = views[0]
    slope = state.objective.coefficient(entering)
    if not state.way(entering):
        return remarks.NOT_IMPROVING.found(share, step=step, column=entering, slope=slope)
    bounds = state.bounds(entering, state.way(entering))
    move = next(state.moves_of(entering), None)
    limits = ", ".join(f"{name} after {limit}" for name, limit in bounds.items()) or "none does"
    remark, expected = remarks.WRONG_BOUND, move and move.leaving
    if move and leaving is None:
        remark = remarks.PAST_BOUND
    elif move and move.leaving is None:
        remark, expected = remarks.PAST_ZERO_DERIVATIVE, str(move.step)
    return remark.found(
        share, step=step, row=leaving or "A free variable", column=entering, expected=expected,
        limits=limits,
    )  # fmt: skip
