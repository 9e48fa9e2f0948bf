"""Going through a run of rows to find each block of constraint rows.

Layouts are ranked by the numbers that they explain. The one that fitted the last table, and the
one that the headings suggest, are tried first, and end the search if they explain enough.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grader.document.names import find_name
from grader.linear.fitting.layouts import Layout, is_objective_name, narrowed
from grader.linear.fitting.matching import Fit, basis_shown, fitted, own_target
from grader.linear.fitting.rows import TypedRow, is_numbered
from grader.linear.fitting.sizes import UNIT, bag_of, shared
from grader.linear.fitting.targets import Target
from grader.linear.fitting.written import RHS, Known
from solver.errors import InputError

MOST_WORK = 200_000
_SHORTLIST = 4


def _sound_block_before(fits: Sequence[tuple[int, Fit]], at: int) -> tuple[int, Fit] | None:
    """A block with no wrong number that ends before this place, and would be passed over."""
    earlier = (each for each in fits if each[0] + len(each[1].rows) < at)
    return next((each for each in earlier if each[1].shown and not each[1].missed), None)


@dataclass
class Scanner:
    """What has been learnt of this student: their names, their layouts and their last tableaux."""

    known: Known
    aliases: dict[str, str] = field(default_factory=dict)
    recent: list[Target] = field(default_factory=list)
    layouts: dict[tuple[str, ...], Layout] = field(default_factory=dict)
    starts: list[Target] = field(default_factory=list)
    in_equations: bool = False
    labelling: bool = False
    work: int = 0

    def __post_init__(self) -> None:
        self.starts = [Target(t) for t in {t.rows: t for t in self.known.starts[::-1]}.values()]
        self.starts.sort(key=lambda each: self.known.starts.index(each.tableau))

    def blocks(self, run: Sequence[TypedRow]) -> Iterator[tuple[int, Fit]]:
        """Each block, with its place in the run."""
        start = 0
        while start < len(run):
            reach = len((self.recent or self.starts)[0].rows) + 1
            found = self._best(run, range(start, start + reach))
            if found and not self._is_perfect(found[1]) and found[0] > start:
                later = self._best(run, range(start + reach, found[0] + len(found[1].rows)))
                found = max(found, later or found, key=lambda each: self._worth(each[1]))
            if found is None:
                start += reach
                continue
            self._learn(found[1])
            yield found
            start = found[0] + len(found[1].rows)

    def _best(self, run: Sequence[TypedRow], places: range) -> tuple[int, Fit] | None:
        windows = []
        fits: list[tuple[int, Fit]] = []
        for at, rows in ((p, each) for p in places for each in self._windows(run, p)):
            windows.append((at, rows))
            for fit in self._by_names(rows):
                if self._is_tableau(fit):
                    if self._is_perfect(fit) and self._has_all_rows(fit, run[at + len(rows) :][:1]):
                        return _sound_block_before(fits, at) or (at, fit)
                    fits.append((at, fit))
        if not any(fit.shown and fit.explained > 3 * fit.missed for _, fit in fits):
            fits += [each for each in self._by_numbers(windows) if self._is_tableau(each[1])]
        best = max(fits, key=lambda each: self._worth(each[1]), default=None)
        return best and (_sound_block_before(fits, best[0]) or best)

    def _windows(self, run: Sequence[TypedRow], at: int) -> Iterator[Sequence[TypedRow]]:
        heights = [len(each.rows) for each in (*self.recent[:1], *self.starts)]
        last = (self.recent or self.starts)[0].tableau
        spare = len(last.artificial.intersection(last.basis))
        heights += range(heights[0] - 1, heights[0] - 1 - spare, -1) if self.recent else ()
        if self.known.grows:
            heights += [heights[0] + 1, heights[0] + 2, heights[0] - 1]
        for height in dict.fromkeys(heights):
            rows = run[at : at + height]
            if not 0 < height == len(rows):
                continue
            whole = not any(row.under_heading for row in rows[1:])
            whole = whole and not (self.recent and any(map(self._is_objective, rows)))
            if whole and rows[0].equation and all(row.count < 3 for row in rows):
                # Bare values are a dictionary only after another, and set out like one.
                whole = self.in_equations and rows[0].line is not rows[-1].line
            if whole and rows[0].equation and self.known.grows and self.recent:
                # Between tables, a source row and its cut are no tableau.
                whole = self.in_equations
            if height < heights[0] and self.labelling and not self.known.grows:
                beside = (*run[max(at - 1, 0) : at], *run[at + height : at + height + 1])
                whole &= self._unlabelled(beside) == len(beside)
            if whole and all(row.count > 1 and row.heading == rows[0].heading for row in rows):
                yield rows

    def _is_objective(self, row: TypedRow) -> bool:
        names = (name for name in row.labels.values() if name not in self.aliases)
        return any(is_objective_name(name, self.known) for name in names)

    def _given(self, rows: Sequence[TypedRow]) -> Layout:
        """The layout that this heading had before, or else the columns that it names."""
        heading = rows[0].heading
        if heading in self.layouts:
            return self.layouts[heading]
        if not any(heading) and (same := [e for e in self.layouts if len(e) == len(heading)]):
            return self.layouts[same[-1]]
        if not any(heading) and self.layouts and not self.known.grows:
            wider = next(reversed(self.layouts))
            return narrowed(self.layouts[wider], len(wider), rows, self.recent[0].tableau)
        self._learn_variables(heading)
        named = {self.aliases[name]: j for j, name in enumerate(heading) if name in self.aliases}
        if rows[0].equation:
            named = {n: j for n, j in named.items() if any(row.sizes[j] for row in rows)}
            return named | {RHS: len(heading) - 1}
        return {name: j for name, j in named.items() if name != RHS}

    def _learn_variables(self, names: Sequence[str]) -> None:
        for name in names:
            at = find_name(name, self.known.variables) if name not in self.aliases else None
            if at is not None and self.known.variables[at] in self.starts[0].names:
                self.aliases[name] = self.known.variables[at]

    def _references(self, rows: Sequence[TypedRow], recent: Sequence[Target]) -> list[Target]:
        starts = (each for each in self.starts if len(each.rows) == len(rows) or self.known.grows)
        return list(dict.fromkeys([*recent, *starts]))

    def _by_names(self, rows: Sequence[TypedRow]) -> Iterator[Fit]:
        given = self._given(rows)
        references = self._references(rows, self.recent)
        if not references or (self.recent and not given.keys() - {RHS}):
            return
        self._learn_variables([name for row in rows for name in row.labels.values()])
        old = references[0].tableau.basic_names
        basis = basis_shown(rows, given if self.recent else {}, self.aliases, old)
        for reference in references:
            yield from self._fit(rows, reference.reaching(basis), given, basis)
        if self.known.grows and len(rows) == len(old) + 1 and all(basis):
            # The cut's own tableau may be left out, so that this is a pivot further on.
            for reference in references[0].with_cuts:
                yield from self._fit(rows, reference.reaching(basis), given, basis)

    def _by_numbers(
        self, windows: Sequence[tuple[int, Sequence[TypedRow]]]
    ) -> Iterator[tuple[int, Fit]]:
        """Of the tableaux within reach, those that share the most numbers with a window."""
        likely = []
        for at, rows in windows:
            bag = bag_of(size for row in rows for size in row.sizes)
            if rows[0].equation and all(row.count < 3 for row in rows):
                continue
            for reference in self._references(rows, self.recent[:1]):
                self._spend(2 * len(reference.nearby))
                for target in reference.nearby:
                    common, size = shared(bag, target.bag), target.bag.total()
                    if 2 * common >= size - len(rows):
                        likely.append((size + bag.total() - 3 * common, at, rows, target))
        likely.sort(key=lambda each: each[0])
        for _, at, rows, target in likely[:_SHORTLIST]:
            given = self._given(rows)
            fixed = rows[0].equation or (self.known.grows and self.recent)
            for layout in (given, {}) if given and not fixed else (given,):
                for fit in self._fit(rows, target, layout, [""] * len(rows)):
                    yield at, fit
                    if self._is_perfect(fit) and self._is_tableau(fit) and not self.known.grows:
                        return

    def _fit(
        self, rows: Sequence[TypedRow], target: Target, given: Layout, basis: Sequence[str]
    ) -> Iterator[Fit]:
        width = len(rows[0].cells)
        self._spend(len(rows) * (width * (3 + abs(len(target.names) - len(given))) + 40))
        if fit := fitted(rows, target, given, basis, self.aliases, self.known):
            yield fit

    def _spend(self, work: int) -> None:
        self.work += work
        size = len(self.starts[0].rows) * len(self.starts[0].names)
        if self.work > MOST_WORK * max(1, size // 40):
            raise InputError("it has too many rows of numbers to search for its tableaux.")

    def _worth(self, fit: Fit) -> int:
        """Twice the numbers explained less those missed, and one for each name borne out."""
        given = self._given(fit.rows)
        named = sum(given.get(name) == j for name, j in fit.layout.items())
        labelled = self._labelled(fit)
        bare = self._unlabelled(fit.rows)
        strays = 3 * bare * len(fit.layout) * (self.labelling and bare < len(fit.rows))
        rescaled = sum(factor != 1 for factor in fit.factors)
        gained = fit.sources.count(None) * len(fit.layout)
        return 2 * (fit.explained - fit.missed + named + gained + labelled - strays) - rescaled

    def _unlabelled(self, rows: Sequence[TypedRow]) -> int:
        """A cut's row is labelled with a name that only its heading has shown so far."""
        names = {*self.aliases, *(rows[0].heading if rows and self.known.grows else ())}
        labels = (names.intersection(row.labels.values()) for row in rows)
        return sum(all(is_objective_name(name, self.known) for name in each) for each in labels)

    def _labelled(self, fit: Fit) -> int:
        pairs = zip(fit.rows, fit.basis, strict=True)
        return sum(basic in map(self.aliases.get, row.labels.values()) for row, basic in pairs)

    def _is_perfect(self, fit: Fit) -> bool:
        """Whether no other layout could explain more."""
        gained = len(fit.layout.keys() - set(fit.target.names))
        if fit.missed or gained > fit.sources.count(None):
            return False
        plain = all(factor == 1 for factor in fit.factors)
        return plain and (not self.recent or self._labelled(fit) in (0, len(fit.rows)))

    def _is_tableau(self, fit: Fit) -> bool:
        """Its numbers say so, or else its layout is a tableau's and it shows a basis."""
        tableau, rows = fit.target.tableau, fit.rows
        for i, column in enumerate(tableau.basis):
            spent = column in tableau.artificial and not fit.target.rows[i][-1]
            if i not in fit.sources and not spent and not self._is_dropped(fit, column):
                return False
        new = [at for at, i in enumerate(fit.sources) if i is None]
        if new and not (self.known.grows and all(self._is_new_row(fit, at) for at in new)):
            return False
        if any(row.sizes[fit.layout[RHS]] is None for row in rows) and fit.missed > 1:
            return False
        unseen = {name for name in fit.basis if name not in fit.layout}
        slacks = unseen - {tableau.columns[j] for j in tableau.artificial}
        if slacks and len(unseen) < len(rows) and not fit.shown:
            return False
        unlabelled = self.labelling and self._unlabelled(rows) == len(rows) and not rows[0].equation
        if unlabelled and 2 * fit.missed > fit.explained and not rows[0].under_heading:
            return False
        if len(rows) == 1 and self.recent and fit.missed and not self._labelled(fit):
            return False
        if rows[0].equation:
            used = {j for row in rows for j, size in enumerate(row.sizes) if size}
            bare = all(row.count < 3 for row in rows)
            apart = rows[0].block != rows[-1].block and fit.missed > 1
            gained = bool(self.recent) and not fit.layout.keys() <= set(fit.target.names)
            if (
                not fit.shown
                or used - set(fit.layout.values())
                or ((bare or gained or apart) and fit.missed)
            ):
                return False
        if fit.telling > fit.missed and fit.telling > 1 - (not fit.missed):
            return True
        given = self._given(rows)
        named = sum(given.get(name) == j for name, j in fit.layout.items() if name != RHS)
        wide = len(fit.layout) + len(rows) + len(tableau.artificial) >= len(fit.target.names)
        return fit.shown and wide and 2 * named > len(self.known.variables)

    def _is_dropped(self, fit: Fit, column: int) -> bool:
        name = fit.target.names[column]
        return self.known.grows and name not in fit.layout and name not in self.starts[0].names

    def _is_new_row(self, fit: Fit, at: int) -> bool:
        """A cut has a slack of its own, where an objective row has only z."""
        labels = fit.rows[at].labels.values()
        return fit.shown and not any(is_objective_name(name, self.known) for name in labels)

    def _has_all_rows(self, fit: Fit, following: Sequence[TypedRow]) -> bool:
        """Whether the row after it has no slack of its own, which would make it a constraint."""
        return not any(
            size in (UNIT, -UNIT)
            and j not in fit.layout.values()
            and (is_numbered(row.heading[j]) or self.known.grows)
            for row in following
            for j, size in enumerate(row.sizes)
        )

    def _learn(self, fit: Fit) -> None:
        heading = fit.rows[0].heading
        if not fit.rows[0].equation:
            self.layouts.pop(heading, None)
            self.layouts[heading] = fit.layout
        self.in_equations = fit.rows[0].equation
        for name, j in fit.layout.items():
            if heading[j]:
                self.aliases[heading[j]] = name
        for row, basic in zip(fit.rows, fit.basis, strict=True):
            own = heading[fit.layout[basic]] if basic in fit.layout else ""
            for label in row.labels.values():
                twin = is_numbered(own) and label[1:] == own[1:] and label[0] == "x"
                if (twin or not own) and not is_objective_name(label, self.known):
                    self.aliases.setdefault(label, basic)
        self.labelling = not self._unlabelled(fit.rows)
        self.recent = [own_target(fit), *self.recent[:1]]
