"""The settings of tma.toml that vary a lecturer's own problem, and the currency of its stories."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from pivotmark.course.assignment import Item
from pivotmark.course.setting.values import Table
from pivotmark.course.setting.varied import check_varies, groups_in
from solver.errors import InputError

LONGEST_CURRENCY = 8
_LARGEST = 10**12


def read_varied(table: Table, top: Table, read: Callable[[Table], list[Item]]) -> list[Item]:
    """The question's items. `read` makes them from the settings that are not ours."""
    ours = _ours(table)
    ranges, vary = _ranges(ours), ours.get("vary") is True
    _refuse_misplaced(table, ranges)
    items = read({name: value for name, value in table.items() if name not in ours})
    items = [_priced(item, currency_of(top)) for item in items]
    if not vary:
        return items
    own = [group for group in groups_in(items) if group[0].problem or group[0].base]
    if not own:
        raise InputError('`vary` varies a problem of your own. Add problem = "file.txt".')
    varied: dict[str, Item] = {}
    for group in own:
        parts = [replace(e, vary=True, ranges=ranges if group is own[0] else {}) for e in group]
        check_varies(parts)
        varied |= {each.key: each for each in parts}
    return [varied.get(each.key, each) for each in items]


def currency_of(top: Table) -> str:
    given = top.get("currency", "")
    sign = " ".join(given.split()) if isinstance(given, str) else "0"
    if len(sign) > LONGEST_CURRENCY or any(e.isdigit() or e in "{}[]\\" for e in sign):
        raise InputError('`currency` is a sign or a short name, such as "£" or "Rs".')
    return sign


def _ours(table: Table) -> Table:
    """Parametric's `vary = "costs"` and sensitivity's `ranges = "rhs"` belong to those kinds."""
    given = {name: table[name] for name in ("keep", "ranges", "vary") if name in table}
    return {name: e for name, e in given.items() if name == "keep" or not isinstance(e, str)}


def _priced(item: Item, currency: str) -> Item:
    is_told = item.kind == "formulation" or item.settings.get("story")
    if currency and is_told and not item.problem:
        return replace(item, settings={**item.settings, "currency": currency})
    return item


def _refuse_misplaced(table: Table, ranges: Mapping[str, list[str]]) -> None:
    vary, parts = table.get("vary"), table.get("part")
    if str(vary).lower() in ("true", "yes", "false", "no") and not isinstance(vary, bool):
        raise InputError(f"`vary` is {vary!r}. Write true or false, without quotes.")
    if ranges and not isinstance(vary, bool):
        raise InputError("`keep` and `ranges` limit how a problem varies. Add vary = true.")
    for part in parts if isinstance(parts, list) else ():
        if isinstance(part, dict) and any(_ours(part).values()):
            raise InputError("put `vary`, `keep` and `ranges` in the question, above its parts.")


def _ranges(table: Table) -> dict[str, list[str]]:
    """By name, the least, the most and perhaps the step. A number that is kept has none."""
    kept, given = table.get("keep", []), table.get("ranges", {})
    if not isinstance(given, dict) or any(isinstance(each, dict) for each in given.values()):
        raise InputError('write `ranges` like this: ranges = { b1 = [30, 50], "2.5" = [2, 4] }.')
    ranges = {_name(name): _range(name, ends) for name, ends in given.items()}
    for name in map(_name, kept if isinstance(kept, list) else [kept]):
        if ranges.setdefault(name, []):
            raise InputError(f"`{name}` is in both `keep` and `ranges`. Remove one.")
    return ranges


def _name(given: object) -> str:
    return "".join(str(given).lower().split())


def _range(name: str, given: Any) -> list[str]:
    ends = given if isinstance(given, list) else [given, given]
    plain = all(type(e) in (int, float) and abs(e) < _LARGEST for e in ends)
    if not plain or len(ends) not in (2, 3) or ends[0] > ends[1] or min(ends[2:], default=1) <= 0:
        raise InputError(f"the range of `{name}` must be [least, most] or [least, most, step].")
    return [str(Fraction(str(each))) for each in ends]
