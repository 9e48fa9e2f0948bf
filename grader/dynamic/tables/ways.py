"""The valid ways of working a problem, and which of them explains most of a student's numbers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, permutations

from grader.document.cells import Cell
from grader.dynamic.tables.entries import Entry, Group
from solver.dynamic.network import route_process
from solver.dynamic.problems import Route
from solver.dynamic.process import Move, Node, Process, Stage, Values
from solver.dynamic.sharing import LARGEST_FULL_TABLE, Sharing, sharing_process
from solver.errors import InputError
from solver.exact import ZERO

# Numbers compared, over all the ways that are tried.
MOST_COMPARISONS = 40_000
MOST_ITEMS_REORDERED = 4

Totals = dict[str, Fraction | None]
# Each evident group's place in the order of working, or None if its states name their stages.
Placing = Mapping[Group, int | None]


@dataclass
class Way:
    """`order` lists the items as they are worked. It is empty where states name their stages.

    With `spent`, the student's state is how much of that total has been used and not what is left.
    `strangers` are evident entries that have no place. `agreement` weighs the numbers explained.
    `labels` are the student's numbers for the stages.
    """

    process: Process
    values: Values
    order: tuple[int, ...] = ()
    spent: Fraction | None = None
    entries: dict[Node, Entry] = field(default_factory=dict)
    labels: dict[int, int | None] = field(default_factory=dict)
    strangers: int = 0
    agreement: int = 0
    flawless: bool = True

    def state_of(self, entry: Entry) -> str:
        return entry.state if self.spent is None else str(self.spent - Fraction(entry.state))

    def step(self, place: int) -> int:
        """Counting only the stages that are shown."""
        return len({each for each, _ in self.entries if each <= place})

    def unshown(self) -> int:
        """How many states that can arise after the first stage have no entry."""
        return sum(node not in self.entries for node in self.process.reachable() if node[0])

    def totals(self, node: Node, values: Values) -> Totals:
        return {m.decision: self.process.total(m, values) for m in self.process.moves(node)}


def ways_taken(model: Route | Sharing, groups: Sequence[Group]) -> list[Way]:
    """The likeliest way; then any in the order that the decisions are named in."""
    size = sum(1 + len(entry.totals) for group in groups for entry in group.entries.values())
    dashes = sum(entry.ruled_out for group in groups for entry in group.entries.values())
    ways: list[Way] = []
    work = 0
    for way, placing in _possible(model, groups):
        stages = way.process.stages
        work += size * min(len(stages), 8) + sum(len(m) for e in stages for m in e.moves.values())
        if ways and work > MOST_COMPARISONS:
            break
        ways.append(_fitted(way, groups, placing))
        # Dashes fit many orders, so one that leaves some of them over does not end the search.
        dashes_placed = sum(entry.ruled_out for entry in way.entries.values()) == dashes
        if way.flawless and dashes_placed and not way.strangers and not way.unshown():
            break
    best, *rest = sorted(
        ways, key=lambda way: (2 * way.strangers - way.agreement, -len(way.entries), way.unshown())
    )
    named = _named(model, groups) if isinstance(model, Sharing) else ()
    whole = (way for way in rest if len(way.entries) >= len(best.entries))
    return [best, *islice((way for way in whole if named and way.order == named), 3)]


def _possible(model: Route | Sharing, groups: Sequence[Group]) -> Iterator[tuple[Way, Placing]]:
    evident = [group for group in groups if group.evident]
    if isinstance(model, Route):
        for forward in (False, True):
            process = route_process(model, forward)
            yield Way(process, process.values()), dict.fromkeys(evident)
        return
    if len(evident) < 2 and (by_weight := _by_weight(model)):
        yield Way(by_weight, by_weight.values()), dict.fromkeys(evident)
    for spent in (None, model.total):
        for order in _orders(model, evident):
            try:
                process = sharing_process(model, order, every_state=model.relation != ">=")
            except InputError:
                continue
            values = process.values()
            for placing in _placings(evident, len(order)):
                yield Way(process, values, order, spent), placing


def _orders(model: Sharing, groups: Sequence[Group]) -> Iterator[tuple[int, ...]]:
    forward = tuple(range(len(model.items)))
    named, orders = _named(model, groups), [forward[::-1], forward]
    if sorted(named) == list(forward):
        orders.insert(0, named)
    elif len(forward) <= MOST_ITEMS_REORDERED:
        orders += islice(permutations(forward), 6)
    return iter(dict.fromkeys(orders))


def _named(model: Sharing, groups: Sequence[Group]) -> tuple[int, ...]:
    variables = [item.variable for item in model.items]
    return tuple(variables.index(g.variable) for g in groups if g.variable in variables)


def _placings(groups: Sequence[Group], count: int) -> list[Placing]:
    """By their numbers counted either way, as they are written, or by their values alone."""
    found: list[Placing] = []
    if all(group.label is not None for group in groups):
        for first, step in ((count, -1), (1, 1), (count - 1, -1), (0, 1)):
            placing = {group: ((group.label or 0) - first) * step for group in groups}
            if first in (1, count) or any(group.label == 0 for group in groups):
                found.append(placing)
    if len(groups) <= count:
        for skipped in (0, 1)[: 1 + (len(groups) == count - 1)]:
            found.append({group: place + skipped for place, group in enumerate(groups)})
    found.append({})
    return [each for at, each in enumerate(found) if each not in found[:at]]


def _fitted(way: Way, groups: Sequence[Group], placing: Placing) -> Way:
    """Stage by stage, so that values carried from a slip are known for what they are."""
    own: dict[Node, Fraction | None] = {}
    taken: set[int] = set()
    for place, stage in enumerate(way.process.stages):
        due = {state: way.totals((place, state), own) for state in stage.moves}
        offers = []
        for group in groups:
            if placing.get(group, place) in (place, None):
                offer = _offer(way, group, place, due, taken)
                score = sum(each for _, each in offer.values())
                if placing.get(group) == place and group.variable == stage.variable:
                    way.agreement += 4
                if placing.get(group) == place and group.label in (
                    place + 1,
                    len(way.order) - place,
                ):
                    way.agreement += 3
                if group in placing or (score > 1 and not _fits_later(way, group, place, score)):
                    offers.append((group in placing, score, offer, group.label))
        for placed, _, offer, label in sorted(
            offers, key=lambda each: 4 * each[0] + each[1], reverse=True
        ):
            # If this stage already has entries, an unplaced group must not add to them.
            rival = not placed and way.order and any((place, e) in way.entries for e in due)
            for node, (entry, score) in () if rival else offer.items():
                if node not in way.entries:
                    way.entries[node] = entry
                    way.labels.setdefault(place, label)
                    way.agreement += score
                    way.flawless &= _is_true(entry, way.values[node], due[node[1]])
                    taken.add(id(entry))
        for state, totals in due.items():
            given = way.entries[place, state].value.value if (place, state) in way.entries else None
            best = way.process.best(totals.values())
            own[place, state] = given if isinstance(given, Fraction) and best is not None else best
    way.agreement += 3 * (way.process.origin in way.entries)
    states = {state for _, state in way.values}
    way.strangers = sum(
        id(entry) not in taken and bool(entry.value.value) and _is_stranger(way, entry, states, own)
        for group in groups
        for entry in (group.entries.values() if group.evident else ())
    )
    return way


def _is_true(entry: Entry, value: Fraction | None, totals: Totals) -> bool:
    """Two stages may have the same values, so the totals and decisions must fit as well."""
    return entry.ruled_out or (
        matches(entry.value, value)
        and all(matches(cell, totals.get(name)) for name, cell in entry.options.items())
        and all(any(matches(cell, each) for each in totals.values()) for cell in entry.loose)
        and all(totals.get(name) == value for name in entry.decisions)
    )


def _is_stranger(way: Way, entry: Entry, states: set[str], own: Values) -> bool:
    """A value that is said again, or that of a state which cannot arise, is none."""
    state = way.state_of(entry)
    if state not in states:
        return not way.order or Fraction(entry.state) > Fraction(way.process.start)
    nodes = ((place, state) for place in range(len(way.process.stages)))
    return not any(matches(entry.value, own.get(node)) for node in nodes)


def _offer(
    way: Way, group: Group, place: int, due: Mapping[str, Totals], taken: set[int]
) -> dict[Node, tuple[Entry, int]]:
    return {
        (place, state): (entry, _score(way, entry, (place, state), due[state], group.evident))
        for entry in group.entries.values()
        if (state := way.state_of(entry)) in due and id(entry) not in taken
        # A dash for a state that has a value leaves that state out.
        if not entry.ruled_out
        or None in (way.values[place, state], way.process.best(due[state].values()))
    }


def _fits_later(way: Way, group: Group, place: int, score: int) -> bool:
    """Stages differ little, so one that is left out must not take the next one's table."""
    if not way.order or place + 1 == len(way.order):
        return False
    states = way.process.stages[place + 1].moves
    true = {state: way.totals((place + 1, state), way.values) for state in states}
    return sum(each for _, each in _offer(way, group, place + 1, true, set()).values()) > score


def _score(way: Way, entry: Entry, node: Node, due: Totals, evident: bool) -> int:
    """Numbers that are true or carried count for it, and others against. Zeros say little."""
    if entry.ruled_out:
        return 1
    best, score = way.process.best(due.values()), 0
    if entry.value.value is not None:
        if matches(entry.value, best) or matches(entry.value, way.values[node]):
            score += 4 if entry.value.value else int(evident)
        elif not any(matches(entry.value, due.get(each)) for each in entry.options):
            # The first stage may be left out, so a near miss is less likely to be it.
            score -= 1 if evident else 5 if node[0] else 9
    for decision, cell in entry.options.items():
        fits = matches(cell, due.get(decision))
        score += (3 if cell.value else 1) if fits else 0 if evident else -3
    for cell in entry.loose:
        score += (
            2 * bool(cell.value) if any(matches(cell, e) for e in due.values()) else evident - 1
        )
    return score + sum(due.get(each, ZERO) == best for each in entry.decisions[:1])


def matches(cell: Cell, number: Fraction | None) -> bool:
    return number is not None and cell.matches(number)


def _by_weight(model: Sharing) -> Process | None:
    """With no limit on any item, one function will do: f(s) = max{v + f(s - w)}."""
    items = [item for item in model.items if item.weight <= model.total]
    unlimited = all(
        item.linear
        and item.weight.denominator == 1
        and item.weight > 0
        and len(item.options) > max(model.total // item.weight, 1)
        for item in items
    )
    small = model.total.denominator == 1 and model.total <= 5 * LARGEST_FULL_TABLE
    if not (unlimited and small and (model.sense, model.relation) == ("max", "<=")):
        return None
    stages = []
    for room in range(int(model.total) + 1):
        rests = ((item, room - int(item.weight)) for item in items if item.weight <= room)
        moves = [Move(item.variable, item.options[1].gain, (s, str(s))) for item, s in rests]
        stages.append(Stage(room, "item", {str(room): (*moves, Move("none", ZERO, None))}))
    return Process("max", tuple(stages), str(model.total))
