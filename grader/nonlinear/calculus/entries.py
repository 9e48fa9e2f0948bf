"""A matrix is the Hessian, in general or at a point, because its entries are."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

from grader.follow.values import Ledger, check
from grader.nonlinear.calculus import remarks
from grader.nonlinear.calculus.derivatives import label_of
from grader.nonlinear.calculus.hessians import Entry, Hessian, expected_hessian
from grader.nonlinear.calculus.stationarity import Conditions
from grader.nonlinear.calculus.wording import formula_text, number_text
from grader.nonlinear.expressions import Algebra
from grader.nonlinear.forms.matrices import Square
from grader.nonlinear.points import Point, Points
from grader.nonlinear.statements import Script, Statement
from grader.records import ReadTable
from solver.exact import ONE
from solver.nonlinear.trees import multiplied, negative, value_at
from solver.syntax.expression import is_constant

GENERAL_STEP, POINT_STEP = 2, 4
_MOST_SEARCHED = 40


def mark_hessian(
    script: Script,
    conditions: Conditions,
    squares: Sequence[Square],
    points: Points,
    ledgers: dict[Point, Ledger[Fraction]],
) -> Hessian:
    hessian = expected_hessian(conditions, ledgers)
    known = {*script.variables, *conditions.convention.terms}
    written = [(each.statement, each) for each in squares if each.names <= known]
    if _is_of_negative(script, conditions, hessian, [each for _, each in written]):
        hessian.side = -1
        for trees in (hessian.true, hessian.own):
            trees.update({key: negative(tree) for key, tree in trees.items()})
    singles = list(_second_derivatives(script, conditions))
    for ledger in ledgers.values():
        hessian.entered(ledger)
    items: list[tuple[Statement, Square | dict[Entry, Algebra]]] = [*written, *singles]
    for statement, item in sorted(items, key=lambda each: each[0].place):
        readings = list(_readings(hessian, item)) if isinstance(item, Square) else [item]
        about = [each for each in points.about(statement) if each in ledgers]
        if _take(
            hessian, readings, about, labelled=not isinstance(item, Square) or _is_named(item)
        ):
            script.placed.update(
                item.lines if isinstance(item, Square) else [statement.line.number]
            )
    _note_unlabelled(script, hessian)
    return hessian


def _is_of_negative(
    script: Script, conditions: Conditions, hessian: Hessian, squares: Sequence[Square]
) -> bool:
    """Whether -f is written, and the first matrix is its Hessian."""
    problem = conditions.convention.setting.problem
    entries = next((each for square in squares for each in _readings(hessian, square)), {})
    if (
        hessian.borders
        or not entries
        or all(e.matches(hessian.true[at]) for at, e in entries.items())
    ):
        return False
    opposite = negative(problem.objective)
    named = any(
        written.text.startswith(("-f", f"-{problem.objective_name}"))
        or (side and side.names and side.matches(opposite))
        for each in script.statements[:_MOST_SEARCHED]
        for written, side in zip(each.relation.sides, each.sides, strict=True)
    )
    return named and all(e.matches(negative(hessian.true[at])) for at, e in entries.items())


def _second_derivatives(
    script: Script, conditions: Conditions
) -> Iterator[tuple[Statement, dict[Entry, Algebra]]]:
    name = conditions.convention.setting.problem.objective_name
    for statement in script.statements:
        label, written = label_of(script, statement, name), statement.result
        known = written and written.names <= {*script.variables, *conditions.convention.terms}
        if (
            label
            and len(label.places) == 2
            and written
            and known
            and not script.supposes(statement.sentence)
        ):
            yield statement, {(min(label.places), max(label.places)): written}


def _is_named(square: Square) -> bool:
    """No other square of formulas is likely in such working."""
    statement = square.statement
    named = statement.relation.subject.startswith(("H", "∇"))
    return named or bool(square.names) or "hessian" in statement.introduced_by


def _readings(hessian: Hessian, square: Square) -> Iterator[dict[Entry, Algebra]]:
    """Its entries, with any border first or last and of either sign; from each triangle in turn."""
    variables, borders = list(range(len(hessian.names))), [-k - 1 for k in range(hessian.borders)]
    for order in (variables, borders + variables, variables + borders)[: 3 if borders else 1]:
        if len(order) != len(square.rows):
            continue
        for side, upper in product(
            (ONE, -ONE) if len(order) > len(variables) else (ONE,), (True, False)
        ):
            entries = {}
            for (r, i), (c, j) in product(enumerate(order), repeat=2):
                if i <= j and j >= 0:
                    each = square.rows[r][c] if upper else square.rows[c][r]
                    scaled = Algebra(each.text, multiplied(side, each.value), each.places)
                    entries[i, j] = scaled if i < 0 else each
            yield entries


def _take(
    hessian: Hessian,
    readings: Sequence[dict[Entry, Algebra]],
    about: Sequence[Point],
    labelled: bool,
) -> bool:
    """Under the reading, and at the points, that explain most entries. False if none will do."""
    if not readings:
        return False
    general = any(each.names for each in readings[0].values())
    fixed = all(is_constant(hessian.own[key]) for key in readings[0])
    scopes: Sequence[Point | None] = (
        [None] if general or fixed else [*about, *hessian.ledgers, None]
    )
    scopes = list(dict.fromkeys(scopes))
    misfits = {
        (at, scope): _misfits(hessian, entries, scope)
        for at, entries in enumerate(readings)
        for scope in scopes
    }
    at, scope = min(misfits, key=lambda each: len(misfits[each]))
    if misfits[at, scope] and len(about) == 1 and len(scopes) > 1:
        at, scope = min(
            (each for each in misfits if each[1] is about[0]), key=lambda e: len(misfits[e])
        )
    entries, wrong = readings[at], misfits[at, scope]
    plain = all(key[0] >= 0 for key in entries)
    if wrong and hessian.borders and plain:
        return all(each.matches(hessian.of_objective[key]) for key, each in entries.items())
    unsure = len(scopes) > 1 and len(about) != 1 and len(hessian.ledgers) > 1
    # Numbers after the matrix of formulas are its value at some point that we did not find.
    unsure |= scope is None and not general and not fixed and hessian.is_shown(None)
    if wrong and (unsure or (not labelled and 2 * len(wrong) > len(entries))):
        return False
    hessian.bordered |= not plain
    for each in [each for each in scopes if not misfits[at, each]] or [scope]:
        hessian.shown.setdefault(each, set()).update(entries)
    _charge(hessian, entries, wrong, scope)
    return True


def _misfits(hessian: Hessian, entries: dict[Entry, Algebra], point: Point | None) -> list[Entry]:
    if point is None:
        results = {key: check(e, hessian.true[key], hessian.own[key]) for key, e in entries.items()}
        return [key for key, each in results.items() if each.standing == "slip"]
    known = hessian.ledgers[point]
    return [
        key
        for key, each in entries.items()
        if check(each.cell(), known.true[key], known.own[key], known.digits[key]).standing == "slip"
    ]


def _charge(
    hessian: Hessian, entries: dict[Entry, Algebra], wrong: Sequence[Entry], point: Point | None
) -> None:
    """Name each slip, and go on from what was written."""
    step = GENERAL_STEP if point is None else POINT_STEP + list(hessian.ledgers).index(point)
    ledger = hessian.ledgers[point] if point else None
    at: Mapping[Any, Fraction] = ledger.own if ledger else {}
    of_objective = hessian.borders and all(
        key[0] >= 0
        and entries[key].matches(
            value_at(hessian.of_objective[key], at) if ledger else hessian.of_objective[key]
        )
        for key in wrong
    )
    for key in wrong[:1] if of_objective else wrong:
        hessian.findings.append(
            (remarks.HESSIAN_OF_OBJECTIVE if of_objective else remarks.ENTRY).found(
                ONE,
                step=step,
                row=hessian.label(key[0]),
                column=hessian.label(key[1]),
                written=entries[key].text,
                expected=number_text(ledger.own[key]) if ledger else formula_text(hessian.own[key]),
                where=where(point),
            )
        )
    for key, each in entries.items():
        if ledger:
            ledger.claim(key, each.cell(), lambda known, key=key: known[key])  # type: ignore[misc]
        elif key in wrong or (
            hessian.own[key] != hessian.true[key] and each.matches(hessian.true[key])
        ):
            hessian.own[key] = each.value
            for other in hessian.ledgers.values():
                hessian.entered(other)
    if len(entries) > 1 and all(each.step != step for each in hessian.tables):
        order = sorted({place for key in entries for place in key}, key=lambda i: (i >= 0, abs(i)))
        labels = tuple(map(hessian.label, order))
        texts = {key: each.text for key, each in entries.items()}
        cells = tuple(tuple(texts.get((min(i, j), max(i, j)), "0") for j in order) for i in order)
        hessian.tables.append(ReadTable(step, f"Hessian{where(point)}", "", labels, labels, cells))


def _note_unlabelled(script: Script, hessian: Hessian) -> None:
    """`A = 6x, B = -3, C = 6y` gives the entries under other names."""
    if hessian.is_shown(None) or len(hessian.names) != 2:
        return
    named = [
        e for e in script.statements if e.relation.subject not in ("", *script.letters) and e.result
    ]
    found = {}
    for key, tree in hessian.own.items():
        if key[0] >= 0 and tree != 0:
            found[key] = next(
                (e for e in named if e.labels and e.result and e.result.matches(tree)), None
            )
    if found and all(found.values()):
        hessian.shown.setdefault(None, set()).update(found)
        script.placed.update(each.line.number for each in found.values() if each)


def where(point: Point | None) -> str:
    return "" if point is None else f" at {point.text}"
