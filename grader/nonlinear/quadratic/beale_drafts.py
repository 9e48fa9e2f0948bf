"""A script's equations gathered into iterations, by which variables they treat as non-basic."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from grader.nonlinear.quadratic.beale_statements import SLOPE, Statement
from solver.algebra.polynomial import Polynomial
from solver.exact import natural_key
from solver.nonlinear.quadratic.dictionary import solved_for
from solver.nonlinear.quadratic.program import QuadraticProgram


@dataclass(eq=False)
class Draft:
    """One iteration as written. `definitions` are of the free variables that its move brings in.

    `worked` is false while it only restates the problem.
    """

    rows: dict[str, Statement] = field(default_factory=dict)
    objective: Statement | None = None
    derivatives: dict[str, Statement] = field(default_factory=dict)
    definitions: dict[str, Statement] = field(default_factory=dict)
    worked: bool = False

    @property
    def lines(self) -> list[Statement]:
        return [*self.rows.values(), *filter(None, [self.objective]), *self.derivatives.values()]

    @property
    def end(self) -> int:
        """The number of its last line in the document."""
        return max(each.line for each in self.lines)

    @property
    def non_basic(self) -> set[str]:
        used = {name for line in self.lines for name in line.right.variables}
        return (used | set(self.derivatives)) - set(self.rows)

    @property
    def has_objective(self) -> bool:
        return bool(self.objective or self.derivatives)


def their_slacks(statements: Sequence[Statement], program: QuadraticProgram) -> list[str]:
    """The first names that are not the problem's, short of the free variables."""
    names: dict[str, None] = {}
    started = False
    for each in statements:
        started |= each.kind == "derivative"
        if each.kind in ("row", "unsolved"):
            new = sorted({each.name, *each.right.variables} - {"", *program.variables})
            names |= {n: None for n in new if n[0] != SLOPE and not (started and n[0] in "uUvV")}
    count = sum(row.relation != "=" for row in program.region.constraints)
    return sorted(sorted(names, key=lambda n: n[0] in "uU")[:count], key=natural_key)


def drafts_of(
    statements: Sequence[Statement], program: QuadraticProgram, slacks: Collection[str]
) -> list[Draft]:
    drafts, known = [Draft()], {*program.variables, *slacks}
    for each in statements:
        draft = drafts[-1]
        if each.kind == "unsolved":
            _take_unsolved(draft, each, known, slacks if len(drafts) == 1 else ())
        elif each.kind == "row" and (each.name not in known or each.name in draft.definitions):
            draft.definitions[each.name] = each
        elif not _is_aside(draft, each, program.objective):
            if _opens_another(draft, each, known):
                drafts.append(Draft())
            _take(drafts[-1], each)
            known |= each.right.variables
        known |= set(draft.definitions)
    drafts = [draft for draft in drafts if draft.lines]
    return drafts[1:] if len(drafts) > 1 and not drafts[0].worked else drafts


def _take_unsolved(
    draft: Draft, statement: Statement, known: set[str], slacks: Collection[str]
) -> None:
    """`x1 + 2x2 + s1 = 4` gives s1 in the first iteration, and `u1 + 2x1 = 1` defines u1."""
    names = statement.right.variables
    fresh, added = names - known, names.intersection(slacks)
    if len(fresh or added) == 1:
        (name,) = fresh or added
        right = solved_for(name, statement.right)
        row = replace(statement, kind="row", name=name, right=right, typed=str(right))
        if fresh:
            draft.definitions[name] = row
        elif name not in draft.non_basic and not draft.derivatives:
            draft.rows.setdefault(name, row)


def _is_aside(draft: Draft, statement: Statement, posed: Polynomial) -> bool:
    if any(name.startswith(SLOPE) for name in statement.right.variables):
        return True
    earlier = {"row": draft.rows, "derivative": draft.derivatives}.get(statement.kind, {})
    if (line := earlier.get(statement.name, draft.objective)) and statement.right.degree:
        # In a ratio test, a line comes again with the other non-basic variables at zero.
        others = dict.fromkeys(line.right.variables - statement.right.variables, 0)
        if line.kind == statement.kind and line.right.substituted(others) == statement.right:
            return True
    restated = statement.kind == "objective" and statement.right in (posed, -posed)
    return restated and draft.has_objective and draft.worked


def _opens_another(draft: Draft, statement: Statement, known: set[str]) -> bool:
    used = statement.right.variables | (
        {statement.name} if statement.kind == "derivative" else set()
    )
    moved = bool(used & {*draft.rows, *draft.definitions} or used - known)
    if statement.kind == "row":
        entered = statement.name in draft.non_basic
        return (entered or moved) if draft.has_objective else (entered and moved)
    if statement.kind == "derivative":
        return moved and bool(draft.derivatives) and statement.name not in draft.non_basic
    settled = draft.objective and draft.objective.right.variables.isdisjoint(draft.rows)
    return moved and bool(draft.derivatives or (settled and draft.worked))


def _take(draft: Draft, statement: Statement) -> None:
    if statement.kind == "objective":
        draft.objective = statement
        return
    draft.worked = True
    earlier = draft.derivatives.get(statement.name)
    if statement.kind == "row":
        draft.rows[statement.name] = statement
    elif earlier is None or not earlier.right or statement.right.degree:
        draft.derivatives[statement.name] = statement
    elif statement.right and earlier.right.degree:
        draft.derivatives[statement.name] = replace(earlier, value=statement.right)
