"""Which cut a student's new row is meant to be, and what is wrong with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import Remark
from grader.document.cells import Cell
from grader.integer.answer import number
from grader.integer.cuts import remarks
from solver.exact import ONE, ZERO
from solver.integer.cuts import Cut, Source, fractional_cut, mixed_cut, source_row
from solver.linear.tableau import Tableau

Numbers = tuple[Fraction, ...]


@dataclass(frozen=True)
class Recipe:
    """How a cut is made, so that the same can be done in another view of the tableau.

    `whole` is None for the fractional cut. `scale` is what the finished cut is multiplied by.
    """

    basic: str | None
    times: Fraction = ONE
    whole: frozenset[str] | None = None
    scale: Fraction = ONE

    def cut(self, tableau: Tableau) -> Cut:
        source = source_row(tableau, self.basic, self.times)
        if self.whole is None:
            return fractional_cut(source)
        return mixed_cut(source, tableau.columns, self.whole)

    def row(self, tableau: Tableau) -> Numbers:
        """As it stands in a tableau, less its slack: the entries, then the right side."""
        cut = self.cut(tableau)
        return tuple(-a * self.scale for a in (*cut.coefficients, cut.source.fraction))


@dataclass(frozen=True)
class Diagnosis:
    """`remark` is None for a sound cut. `wrong` are the places of cells that are not its own."""

    recipe: Recipe | None
    remark: Remark | None = None
    wrong: tuple[int, ...] = ()


@dataclass(frozen=True)
class Setting:
    """What a cut may be read from. Each of `extra` is a further row that the key itself may use."""

    views: tuple[Tableau, ...]
    whole: frozenset[str]
    integer: frozenset[str]
    pure: bool
    extra: tuple[Recipe, ...]
    rounding: Fraction

    def recipes(self) -> Iterator[Recipe]:
        """Every way to make a cut here, sound or not, the usual ones first."""
        kinds = [frozenset[str](), self.integer, self.whole]
        wholes = [None, *kinds] if self.pure else [*kinds, None]
        sources = [*map(Recipe, self.views[0].basic_names), *self.extra]
        for whole in dict.fromkeys(wholes):
            yield from (replace(each, whole=whole) for each in sources)

    def fault(self, recipe: Recipe, tableau: Tableau) -> Remark | None:
        source = recipe.cut(tableau).source
        if not source.fraction:
            return remarks.SOURCE_WHOLE
        unsure = recipe.whole is None and self.not_whole(source)
        if unsure or (recipe.basic is not None and recipe.basic not in self.whole):
            if self.pure and recipe.whole is None:
                return remarks.DATA_NOT_SCALED
            sound_source = recipe.basic is None or recipe.basic in self.whole
            return remarks.NEEDS_MIXED_CUT if sound_source else remarks.SOURCE_CONTINUOUS
        return None

    def not_whole(self, source: Source) -> list[str]:
        used = [name for name, a in zip(self.views[0].columns, source.entries, strict=True) if a]
        return [name for name in (source.basic, *used) if name and name not in self.whole]

    def sound_recipes(self) -> list[Recipe]:
        return [each for each in self.recipes() if self.fault(each, self.views[0]) is None]

    def differing(self, cells: Sequence[Cell], row: Numbers) -> tuple[int, ...]:
        pairs = enumerate(zip(cells, row, strict=True))
        return tuple(j for j, (cell, value) in pairs if not self._agrees(cell, value))

    def _agrees(self, cell: Cell, value: Fraction) -> bool:
        if cell.value is None:
            return cell.unreadable or not value
        return cell.matches(value, ZERO if "/" in cell.text else 2 * self.rounding)


def diagnose(setting: Setting, cells: Sequence[Cell]) -> Diagnosis:
    """`cells` are the new row's, under the old columns and then the right side."""
    unsound = []
    for recipe, view in _exact_fits(setting, cells):
        fault = setting.fault(recipe, view)
        if fault is None:
            return Diagnosis(recipe)
        if recipe.scale == 1:
            unsound.append(Diagnosis(recipe, fault))
    if usual := [each for each in unsound if each.remark is remarks.NEEDS_MIXED_CUT]:
        return usual[0]
    tableau = setting.views[0]
    misses = {each: setting.differing(cells, each.row(tableau)) for each in setting.sound_recipes()}
    for recipe, wrong in misses.items():
        for remark, row in _misconceived(recipe, tableau):
            if not setting.differing(cells, row):
                return Diagnosis(recipe, remark, wrong)
    if unsound:
        return unsound[0]
    nearest = min(misses, key=lambda each: len(misses[each]), default=None)
    numbers = len(tableau.columns) - len(tableau.basis) + 1
    if nearest is not None and len(misses[nearest]) <= max(numbers // 3, 1):
        return Diagnosis(nearest, remarks.CUT_ENTRY, misses[nearest])
    return Diagnosis(None, remarks.CUT_NOT_DERIVED)


def _exact_fits(setting: Setting, cells: Sequence[Cell]) -> Iterator[tuple[Recipe, Tableau]]:
    """As they stand; then multiplied through, as some do to clear the fractions."""
    for scaled in (False, True):
        for view in setting.views:
            for recipe in setting.recipes():
                least = recipe.row(view)[-1]
                scale = number(cells[-1]) / least if scaled and least else ONE
                tried = replace(recipe, scale=scale)
                if scale > 0 and not setting.differing(cells, tried.row(view)):
                    yield tried, view


def _misconceived(recipe: Recipe, tableau: Tableau) -> Iterator[tuple[Remark, Numbers]]:
    right, source = recipe.row(tableau), recipe.cut(tableau).source
    entries, f = source.entries, source.fraction
    yield remarks.CUT_REVERSED, tuple(-a for a in right)
    yield remarks.CUT_REVERSED, (*(-a for a in right[:-1]), right[-1])
    if recipe.whole is None:
        yield remarks.NEGATIVE_FRACTION, (*(-(abs(a) % 1) for a in entries), -f)
        yield remarks.NEGATIVE_FRACTION, (*(int(a) - a for a in entries), -f)
        yield remarks.WHOLE_PARTS_KEPT, (*(-a for a in entries), -f)
        yield remarks.WHOLE_PARTS_KEPT, (*right[:-1], -source.value)
        return
    for factor in (ONE, -ONE, ZERO, f / (1 - f), (f - 1) / f):
        yield remarks.MIXED_FACTOR, (*(-a * (factor if a < 0 else 1) for a in entries), -f)
