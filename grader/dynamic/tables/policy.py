"""The stated route or amounts, and their value."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby, pairwise, product
from math import prod

from grader.document.blocks import Line
from grader.dynamic.answers import amounts_in, named_amounts, number, paired, total_in
from grader.dynamic.statements import letter_of
from grader.dynamic.tables.entries import Names
from grader.dynamic.tables.trail import Trail
from grader.dynamic.tables.ways import Way
from grader.dynamic.verdict import Ending, Standing, standing
from solver.dynamic.network import nodes_of
from solver.dynamic.problems import Route
from solver.dynamic.records import DpSolution
from solver.dynamic.sharing import Sharing
from solver.exact import ONE, ZERO
from solver.syntax.tokens import tokens_of

_NOTHING = ("none", "zero")

Amounts = dict[str, Fraction]


def ending(solution: DpSolution[Route | Sharing], trail: Trail, lines: Sequence[Line]) -> Ending:
    model, way = solution.model, trail.way
    own = trail.ledger.own.get(way.process.origin)
    if isinstance(model, Route):
        path = _route_in(lines, model)
        worth, written = _length(model, path), " -> ".join(path)
        follows = trail.leads_through(
            path[1:] if way.process.start == model.start else path[-2::-1]
        )
    else:
        amounts = _amounts_in(lines, model, trail)
        worth, own = _worth(model, amounts), None if own is None else own + model.constant
        decisions = [str(amounts.get(model.items[j].variable)) for j in reversed(way.order)]
        follows = trail.leads_through(decisions) if way.order else worth == own
        written = ", ".join(f"{name} = {amount}" for name, amount in amounts.items())
    policy: Standing = "follows" if follows else "infeasible" if worth is None else "wrong"
    if not written or (worth is not None and worth == solution.objective):
        policy = "right" if written else "absent"
    assert isinstance(solution.objective, Fraction | None)
    rounded = trail.ledger.digits.get(way.process.origin)
    fair = solution.objective, own, worth, rounded
    total = total_in(lines, tuple(solution.values), {}, fair)
    is_own = own == solution.objective == trail.ledger.own.get(way.process.origin)
    true = is_own and total is not None and total.gives({}, rounded)
    return Ending(
        policy, "right" if true else standing(total, {}, fair), written, total.text if total else ""
    )


def _route_in(lines: Sequence[Line], route: Route) -> list[str]:
    """The last whole route among the nodes named, read either way; else the longest try at one."""
    names = Names(tuple(nodes_of(route.arcs)))
    named = [node for node, _ in groupby(n for e in lines for n in names.among(tokens_of(e.text)))]
    tries = []
    for nodes in (named[::-1], named):
        for at in (at for at, node in enumerate(nodes) if node == route.start):
            stop = nodes.index(route.end, at) + 1 if route.end in nodes[at:] else at
            tries.append(nodes[at:stop])
    tries.append([route.start, *named])  # Only the decisions: x1 = C, x2 = F.
    whole = [path for path in tries if _length(route, path) is not None]
    simple = [path for path in tries[:-1] if len(set(path)) == len(path) > 2]
    return whole[-1] if whole else max(reversed(simple), key=len, default=[])


def _length(route: Route, path: Sequence[str]) -> Fraction | None:
    lengths = {arc[:2]: arc.length for arc in route.arcs}
    if not path or path[-1] != route.end or not set(pairwise(path)) <= set(lengths):
        return None
    return sum((lengths[arc] for arc in pairwise(path)), ZERO)


def _amounts_in(lines: Sequence[Line], model: Sharing, trail: Trail) -> Amounts:
    """Of the ways to read it, one that can be carried out. An item not mentioned is not taken."""
    variables = tuple(item.variable for item in model.items)
    named = {n: e.at({}) or ZERO for n, e in named_amounts(lines, variables, {}).items()}
    readings = [named, *_by_letters(lines, model, trail.way)]
    if not any(len(each) == len(variables) for each in readings):
        readings += [*_by_items(lines, model), *_in_a_row(lines, variables, model)]
        readings += () if _is_spelled_out(lines, model) else _by_numbers(lines, model, trail)
    whole = [{name: each.get(name, ZERO) for name in variables} for each in readings if each]
    stated = {cell.value for line in lines for cell in line.numbers}
    if len(named) == len(variables):
        whole[1:] = [each for each in whole[1:] if _worth(model, each) in stated]
    own = trail.ledger.own.get(trail.way.process.origin)

    def fit(amounts: Amounts) -> tuple[bool, bool, bool]:
        worth = _worth(model, amounts)
        return worth in stated, worth in stated and worth == own, bool(worth)

    return max(whole, key=fit, default={})


def _by_letters(lines: Sequence[Line], model: Sharing, way: Way) -> Iterator[Amounts]:
    """`m1 = 2`, `xA = 2` or `x2(3) = 1`: by the items' numbers or names, or by the stages'."""
    by_item = {str(k): item.variable for k, item in enumerate(model.items, 1)}
    by_item |= {item.name: item.variable for item in model.items if item.name}
    by_stage = {str(way.labels.get(p)): model.items[j].variable for p, j in enumerate(way.order)}
    said = [each for line in lines for each in line.relations if not each.aside]
    # The answer may be followed by a policy that it is compared with, so first values count too.
    for places, relations in product((by_item, by_stage), (said, said[::-1])):
        families: dict[str, Amounts] = {}
        for relation in relations:
            name, result = relation.subject.rstrip("*"), relation.result
            letter = "" if name in places else name[:1] if name[1:] in places else letter_of(name)
            if result and result.value is not None and name[len(letter) :] in places:
                families.setdefault(letter, {})[places[name[len(letter) :]]] = result.value
        yield from (
            amounts
            for letter, amounts in families.items()
            if letter in ("x", "") or (letter != "s" and _worth(model, amounts) is not None)
        )


def _is_spelled_out(lines: Sequence[Line], model: Sharing) -> bool:
    """Whether each item has an amount beside it, so that no other reading is called for."""
    readings = _by_items(lines, model, assuming=False)
    return any(len(e) == len(model.items) and _worth(model, e) is not None for e in readings)


def _by_numbers(lines: Sequence[Line], model: Sharing, trail: Trail) -> Iterator[Amounts]:
    """A policy that the tables lead to, if its amounts are there in order, in any words."""
    amounts = (sorted(amounts_in(line, {}), key=lambda each: each[0]) for line in lines)
    written = [each.at({}) for line in amounts for _, each in line]
    # `2-2-0` and `2/2/0` are no sums.
    sums = (e.sides[0].text for line in lines for e in line.relations if not e.signs)
    parts = (text.replace("/", "-").split("-") for text in sums)
    written += [Fraction(e) for run in parts if run[2:] for e in run if e.isdecimal()]
    for decisions in trail.policies() if trail.way.order else ():
        taken = sorted(zip(reversed(trail.way.order), map(Fraction, decisions), strict=True))
        rest = iter(written)
        if all(amount in rest for _, amount in taken if amount) and any(x for _, x in taken):
            yield {model.items[j].variable: amount for j, amount in taken}


def _by_items(lines: Sequence[Line], model: Sharing, *, assuming: bool = True) -> Iterator[Amounts]:
    """`2 of item 1`, `3 units to North`, `North: 3` and `items 1 and 3`."""
    readings = []
    for amount_first in (True, False):
        found: Amounts = {}
        assumed = 0
        for line in lines:
            items = dict(_items_in(line, model))
            amounts = {at: e for at, e in amounts_in(line, {}) if at not in items}
            amounts |= {e.start: number(ZERO) for e in line.mentions if e.concept in _NOTHING}
            for (name, refused), amount in paired(items, amounts, amount_first=amount_first):
                count = amount.at({}) if amount else None
                allowed = (o.amount for e in model.items if e.variable == name for o in e.options)
                default = ZERO if refused else found.get(name, ONE)
                if count is not None and count in allowed:
                    found[name] = count
                elif assuming:
                    found[name] = default
                assumed += count is None
        whole = {item.variable: found.get(item.variable, ZERO) for item in model.items}
        if not assumed or model.items[0].linear or _worth(model, whole) is not None:
            readings.append((assumed, found))
    return (found for _, found in sorted(readings, key=lambda each: each[0]))


def _items_in(line: Line, model: Sharing) -> Iterator[tuple[int, tuple[str, bool]]]:
    """Where each item is named, by its own name or its number, and whether it is refused."""
    by_name = {item.name.split()[-1]: item.variable for item in model.items if item.name}
    by_number = {str(k): item.variable for k, item in enumerate(model.items, 1)}
    words = {each.end: each for each in line.mentions if each.concept == "item"}
    word, several = None, False
    for token in tokens_of(line.text):
        if word and token.text in by_number:
            yield token.end - 1, (by_number[token.text], word.denied)
            word = word if several else None
        elif token.text in by_name:
            yield token.end - 1, (by_name[token.text], False)
        elif token.text not in (",", "and", "&", ":", "#", "{", "y", "e", "et"):
            word, several = words.get(token.end), token.text.endswith("s")


def _in_a_row(lines: Sequence[Line], variables: Sequence[str], model: Sharing) -> Iterator[Amounts]:
    for line in lines:
        for _, cells in line.lists():
            values = [cell.value for cell in cells if isinstance(cell.value, Fraction)]
            amounts = dict(zip(variables, values, strict=False))
            if len(values) == len(variables) and _worth(model, amounts) is not None:
                yield amounts


def _worth(model: Sharing, amounts: Mapping[str, Fraction]) -> Fraction | None:
    """None if the amounts are not allowed."""
    options = [
        o for item in model.items for o in item.options if o.amount == amounts.get(item.variable)
    ]
    used = sum((option.use for option in options), ZERO)
    if len(options) < len(model.items) or not model.allows(used, model.total):
        return None
    gains = [option.gain for option in options]
    return (prod(gains) if model.multiplies else sum(gains)) + model.constant
