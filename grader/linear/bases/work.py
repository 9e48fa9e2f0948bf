"""Finding a wanted matrix or vector among those written, by its numbers, and checking it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from grader.catalogue import Remark
from grader.document.cells import Cell
from grader.fit.numbers import explained
from grader.follow.values import Checked, Ledger, check
from grader.linear.bases import remarks
from grader.linear.bases.naming import WORDS
from grader.linear.bases.quantities import Quantity
from grader.records import Finding
from grader.scheme import Part
from solver.exact import ONE, ZERO, Value

Known = Mapping[Any, Any]
Values = tuple[Value, ...]
Rule = Callable[[Known], Values]
# A quantity as it truly is, as the student's own work gives it, and as their very digits do.
Way = tuple[Values, Values, Values]

MOST_COPIES = 8
# How sure it is that a quantity is the wanted one, the surest last.
_NEAR, _RIGHT_BY_CHANCE, _CALLED_SO, _RIGHT, _RIGHT_AND_CALLED_SO = range(5)


@dataclass(frozen=True)
class Wanted:
    """`rules` are the ways to work it out, the usual one first. `sums` shows that for one entry.

    The ledger keeps it under `key`. `title` is what feedback calls it, if not its `name`.
    """

    name: str
    key: Hashable
    rules: tuple[Rule, ...]
    mistakes: Mapping[Remark, Rule] = field(default_factory=dict)
    sums: Callable[[Known, int], str] | None = None
    height: int = 1
    signs: tuple[int, ...] = (1,)
    column: int | None = None
    title: str = ""
    part: Part = "arithmetic"


@dataclass(frozen=True)
class Habits:
    """What a student's labels stand for, and the sign that they give each quantity."""

    labels: Mapping[str, frozenset[str]]
    signs: Mapping[str, int] = field(default_factory=dict)
    fractions: bool = False


class Reading(NamedTuple):
    """Some cells, each as it stands by one rule and one sign."""

    checked: tuple[Checked[Value], ...]
    sign: int

    @property
    def right(self) -> int:
        return sum(each.standing != "slip" for each in self.checked)

    @property
    def telling(self) -> int:
        """A zero is right too often by chance to count."""
        return sum(each.standing != "slip" and each.own != 0 for each in self.checked)


@dataclass
class StepWork:
    """One step of a script as it is checked. `title` names it where there can be several.

    `copies` are the data as they may have been miscopied. `others` gives whatever else the
    student might rightly write here, which is never taken for a slip unless it is called so.
    """

    ledger: Ledger[Any]
    written: Sequence[Quantity]
    habits: Habits
    step: int = 1
    title: str = ""
    copies: tuple[Known, ...] = ()
    others: Callable[[StepWork], Iterable[Values]] = lambda work: ()
    findings: list[Finding] = field(default_factory=list)
    shown: dict[str, tuple[str, ...]] = field(default_factory=dict)
    found: dict[Hashable, Reading] = field(default_factory=dict)
    used: dict[Quantity, str] = field(default_factory=dict)
    slipped: frozenset[Quantity] = frozenset()
    wrong: int = 0

    def work_out(self, wanted: Wanted) -> None:
        ledger, key = self.ledger, wanted.key
        ledger.true[key], ledger.own[key], ledger.digits[key] = self.by(wanted.rules[0])

    def by(self, rule: Rule, copy: Known | None = None) -> Way:
        ledger, true = self.ledger, rule(self.ledger.true)
        own = rule({**ledger.own, **(copy or {})}) if copy or ledger.own != ledger.true else true
        same = ledger.digits == ledger.own
        return true, own, own if same else rule({**ledger.digits, **(copy or {})})

    def claim(self, wanted: Wanted) -> bool:
        """Check the quantity that is most surely this one, if any is. Otherwise work it out."""
        self.work_out(wanted)
        shape = wanted.height, len(self.ledger.true[wanted.key])
        ways = self.ways(wanted)
        ranked = []
        for each in self.written:
            if (each.height, len(each.cells)) == shape:
                reading = self.read(wanted, each.cells, ways)
                sureness = self._sureness(wanted, each, reading)
                if sureness is not None:
                    ranked.append(((sureness, reading.right, not each.inner), each, reading))
        if ranked:
            _, quantity, reading = max(ranked, key=lambda each: each[0])
            self.take(wanted, quantity.cells, reading, quantity)
        return bool(ranked)

    def ways(self, wanted: Wanted) -> list[Way]:
        ledger, key = self.ledger, wanted.key
        ways = [(ledger.true[key], ledger.own[key], ledger.digits[key])]
        if ledger.digits != ledger.true or ledger.own != ledger.true or self.copies:
            rules = ((rule, copy) for copy in (None, *self.copies) for rule in wanted.rules)
            ways += [self.by(*each) for each in rules]
        return list(dict.fromkeys(ways))

    def read(self, wanted: Wanted, cells: Sequence[Cell], ways: Sequence[Way]) -> Reading:
        """By the way and the sign that explain most. One entry is too few to change a sign."""
        habit = self.habits.signs.get(wanted.name)
        signs = sorted(wanted.signs, key=lambda sign: sign != habit)
        readings = (
            Reading(tuple(map(check, cells, *(_signed(each, sign) for each in way))), sign)
            for sign in signs
            for way in ways
        )
        return max(readings, key=lambda each: each.right + (each.sign == habit))

    def take(
        self, wanted: Wanted, cells: Sequence[Cell], reading: Reading, *sources: Quantity
    ) -> None:
        """Charge any slip in these cells once, and go on from them."""
        ledger, key, checked = self.ledger, wanted.key, reading.checked
        standings = [each.standing for each in checked]
        wrong = [at for at, each in enumerate(standings) if each == "slip"]
        rounded = [at for at, cell in enumerate(cells) if cell.value != checked[at].own]
        if wrong:
            mistake, self.slipped = self.mistake(wanted, cells), self.slipped.union(sources)
            self.wrong += 1 if mistake else len(wrong)
            remark = mistake or remarks.kind_of_slip(cells[wrong[0]], checked[wrong[0]].expected)
            self._remark(remark, wanted, reading, wrong)
        elif rounded and self.habits.fractions:
            self._remark(remarks.DECIMALS_USED, wanted, reading, rounded[:1])
        elif "carried" in standings:
            self._remark(remarks.CARRIED, wanted, reading, [standings.index("carried")])
        typed = map(_as_typed, cells, (each.own for each in checked))
        ledger.own[key] = _signed(tuple(each.own for each in checked), reading.sign)
        ledger.digits[key] = _signed(tuple(typed), reading.sign)
        self.found[key] = reading
        self.used |= dict.fromkeys(sources, wanted.name)
        width = len(cells) // wanted.height
        for at in range(0, len(cells), width):
            self.shown[_row(wanted, at // width)] = tuple(c.text for c in cells[at : at + width])

    def mistake(self, wanted: Wanted, cells: Sequence[Cell]) -> Remark | None:
        """The misconception that gives these very numbers."""
        for remark, rule in wanted.mistakes.items():
            if self.read(wanted, cells, [self.by(rule)]).right == len(cells):
                return remark
        return None

    def calls(self, quantity: Quantity) -> frozenset[str]:
        """The quantities that its labels, or else the words before it, may stand for."""
        labels = self.habits.labels
        known = [labels[each] for each in quantity.labels if each in labels]
        if known:
            return frozenset.intersection(*known) or frozenset.union(*known)
        return frozenset(name for name, word in WORDS.items() if word in quantity.concepts)

    def unexplained(self) -> Iterator[Quantity]:
        """The matrices and vectors that are nothing that this step has."""
        left = [e for e in self.written if e not in self.used and not e.inner and e.cells[1:]]
        others = list(self.others(self)) if left else []
        return (each for each in left if not is_among(each.cells, others))

    def place(self, *within: str) -> str:
        places = (f"{self.title} {self.step}", *within) if self.title else within
        return ", ".join(places) or "Your working"

    def lacks(self, what: str, share: Fraction, part: Part = "arithmetic") -> None:
        self.findings.append(remarks.NOT_SHOWN.found(share, what=what, part=part))

    @property
    def right(self) -> int:
        return sum(each.telling for each in self.found.values())

    def _sureness(self, wanted: Wanted, quantity: Quantity, reading: Reading) -> int | None:
        names, size = self.calls(quantity), len(quantity.cells)
        elsewhere = wanted.column is not None and quantity.column not in (None, wanted.column)
        called = wanted.name in names and not elsewhere
        if reading.right == size:
            if called or not (names or quantity.inner):
                return _RIGHT_AND_CALLED_SO if called else _RIGHT
            return _RIGHT_BY_CHANCE
        numbers = all(isinstance(cell.value, Fraction) for cell in quantity.cells)
        if quantity in self.used or (names and not called) or not (numbers or wanted.signs[1:]):
            return None
        if quantity.inner and not reading.telling and 2 * reading.right < size:
            return None
        if called and (len(names) == 1 or self.mistake(wanted, quantity.cells)):
            return _CALLED_SO
        if called:
            return None if is_among(quantity.cells, self.others(self)) else _CALLED_SO
        return _NEAR if self._is_nearest(wanted, quantity, reading) else None

    def _is_nearest(self, wanted: Wanted, quantity: Quantity, reading: Reading) -> bool:
        """With no label, a wrong quantity must be more like this than like anything else."""
        cells, size = quantity.cells, len(quantity.cells)
        if size == 1 or (quantity.inner and not quantity.lines[0].cells):
            return False
        alike = [each for each in self.others(self) if len(each) == size]
        if is_among(cells, alike):
            return False
        own = self.ledger.own[wanted.key]
        rival = max((explained(cells, each) for each in alike if each != own), default=0)
        most = 2 * reading.right >= size + quantity.inner and reading.right > rival
        return bool((most and reading.telling) or self.mistake(wanted, cells))

    def _remark(self, remark: Remark, wanted: Wanted, reading: Reading, entries: list[int]) -> None:
        at, size, charged = entries[0], len(reading.checked), remark.kind == "slip"
        checked, (i, j) = reading.checked[at], divmod(at, size // wanted.height)
        value = checked.expected if charged else checked.true
        usual = self.ledger.own[wanted.key][at] == value
        sums = wanted.sums(self.ledger.own, at) if wanted.sums and usual else ""
        within = [_row(wanted, i), f"entry {j + 1}"] if size > 1 else [_row(wanted, i)]
        found = remark.found(
            ONE if charged else ZERO,
            step=self.step,
            row=_row(wanted, i),
            column=str(j + 1),
            written=checked.written,
            expected=value,
            place=self.place(*within),
            calculation=f"{sums} = {value}" if sums else f"it is {value}",
            more=f" In all, {len(entries)} of its entries are wrong." if entries[1:] else "",
        )
        self.findings.append(replace(found, part=wanted.part) if charged else found)


def is_among(cells: Sequence[Cell], vectors: Iterable[Values]) -> bool:
    """Whether they are one of these, or its negative."""
    return any(
        all(map(Cell.resembles, cells, each)) or all(map(Cell.resembles, cells, _signed(each, -1)))
        for each in vectors
        if len(each) == len(cells)
    )


def _as_typed(cell: Cell, own: Value) -> Value:
    """A rounded number's own digits, unless its point only marks the thousands."""
    return own if cell.value is None or not cell.places or cell.other == own else cell.value


def _signed(values: Values, sign: int) -> Values:
    return values if sign > 0 else tuple(-each for each in values)


def _row(wanted: Wanted, i: int) -> str:
    title = wanted.title or wanted.name
    return f"{title} row {i + 1}" if wanted.height > 1 else title
