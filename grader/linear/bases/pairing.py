"""Which choice of columns each entry of a list is about."""

from collections.abc import Sequence

from grader.fit.numbers import best_pairs, explained
from grader.linear.bases.basis import flat
from grader.linear.bases.entries import Entry, before_the_slacks, count_wrong
from solver.algebra.matrices import columns_of
from solver.errors import InputError
from solver.linear.bases.listing import Choice
from solver.linear.bases.system import EquationSystem


def paired(
    entries: Sequence[Entry], choices: Sequence[Choice], system: EquationSystem
) -> dict[Choice, Entry]:
    """An entry's first list of variables may be the basic ones throughout, or the others."""
    if len(entries) > 3 * len(choices) + 60:
        raise InputError("it has too many entries to follow.")
    every = frozenset(range(len(system.variables)))
    by_columns = {frozenset(each.columns): at for at, each in enumerate(choices)}
    trials = []
    fits: dict[tuple[int, int], int] = {}
    for lists_the_rest in (False, True):
        scores = {}
        for number, entry in enumerate(entries):
            lists = [frozenset(each) for each in entry.lists[:1]]
            called = [every - e if lists_the_rest or e not in by_columns else e for e in lists]
            called += [every - entry.zeros] if entry.zeros else []
            named = [by_columns[each] for each in called if each in by_columns]
            for at in range(len(choices)) if len(choices) <= 40 else named:
                if (number, at) not in fits:
                    fits[number, at] = _fit(entry, choices[at], system)
                says = entry.named or entry.quantities or entry.mentions
                scores[number, at] = fits[number, at] + (3 * named.count(at) if says else 0)
        pairs = best_pairs(scores)
        trials.append((sum(scores[each] for each in pairs.items()), pairs))
    pairs = max(trials, key=lambda trial: trial[0])[1]
    return {choices[at]: entries[number] for number, at in pairs.items()}


def _fit(entry: Entry, choice: Choice, system: EquationSystem) -> int:
    """How far its numbers, and the variables in its equations, bear out this choice."""
    square = flat(columns_of(system.matrix, choice.columns))
    score = (
        3
        if any(
            explained(e.cells, square) == len(e.cells) == len(square)
            for e in entry.quantities
            if e.height > 1 and not e.inner
        )
        else 0
    )
    sides = (
        e.sides[0] for line in entry.lines for e in line.relations if e.signs and not e.subject
    )
    unknowns = {name for side in sides for name in getattr(side, "names", ())}
    score += unknowns == set(system.names(choice.columns))
    if choice.point is None:
        return score + (entry.says("singular", "dependent") and not choice.determinant)
    values = entry.values(choice, system)
    wrong = count_wrong(values, choice.point)
    telling = sum(bool(choice.point[j]) and c.resembles(choice.point[j]) for j, c in values.items())
    corner = values.keys() == set(range(before_the_slacks(system)))
    if values and not wrong and (corner or telling == sum(map(bool, choice.point))):
        return score + 4 + (values.keys() == set(choice.columns) and values is entry.named)
    basic = {j for j, cell in values.items() if cell.value} == set(choice.columns)
    return score + (basic and (values is entry.named or len(values) > len(choice.columns)))
