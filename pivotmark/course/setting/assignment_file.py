"""Reading and checking tma.toml."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pivotmark.course.assignment import MULTIPLE_CHOICE, WRITTEN, Assignment, Item
from pivotmark.course.issuing.drawing import drawn_alone
from pivotmark.course.late.settings import LATE_SETTINGS, read_late_rule
from pivotmark.course.setting.look_file import LOOK_SETTINGS, with_look
from pivotmark.course.setting.parts_file import read_parts
from pivotmark.course.setting.pool_file import MOST_IN_POOL, check_pool_settings, read_pool
from pivotmark.course.setting.source import MOST_BYTES, Source
from pivotmark.course.setting.toml_text import read_toml
from pivotmark.course.setting.values import Table, flag_in, lowered, scheme_in, text_in
from pivotmark.course.setting.vary_file import currency_of, read_varied
from pivotmark.course.setting.worded_file import choice_scheme, read_choice, read_written
from pivotmark.files import decode, read_bytes
from pivotmark.question import pose
from pivotmark.registry import KINDS, Kind, find_kind
from pivotmark.stories import story_setting
from solver.errors import InputError
from solver.settings import Setting, build, refuse_unknown, settings_of
from templates.look import Look

MOST_QUESTIONS = 100
_COVER = ("title", "course", "seed", "instructions", "due", "templates")
_RETURNING = ("solutions", "practice", *LATE_SETTINGS)
_STOCK = ("handing_in", "show_scheme")
_ABOVE_QUESTIONS = (*_COVER, *LOOK_SETTINGS, *_STOCK, *_RETURNING, "currency")
_DEFAULTS = ("style", "rounding", "weights")
_SCHEME = ("kind", "marks", "rounding", "weights")
_ASKING = ("text", "multiple_choice")


def read_assignment(
    path: Path,
    issued: Assignment | None = None,
    *,
    within: Path | None = None,
    unsaved: Mapping[Path, str] | None = None,
) -> Assignment:
    """The assignment, with its own problems solved and its templates and pictures read.

    No file is read that is not `within` that folder. `unsaved` texts stand in for their files.
    """
    try:
        source = Source(path, within, unsaved or {})
        top = lowered(read_toml(source.text()))
        known = (*_ABOVE_QUESTIONS, *_DEFAULTS, "question")
        refuse_unknown(top, known, "a setting of the assignment")
        currency_of(top)
        cover = {name: text_in(top, name) for name in _COVER}
        if not cover["seed"]:
            raise InputError(
                'there is no `seed`. Add seed = "any secret phrase" above the first question.'
            )
        folder = cover.pop("templates")
        templates = _templates(source.beside(folder)) if folder else {}
        tables = _question_tables(top, MOST_QUESTIONS)
        handing_in, show_scheme = _handing_in(top), flag_in(top, "show_scheme", True)
        late, solutions, practice = read_late_rule(top), flag_in(top, "solutions"), _practice(top)
    except InputError as error:
        raise error.at(path) from None
    items: list[Item] = []
    for table in tables:
        number = items[-1].number + 1 if items else 1
        try:
            items += _questions(number, lowered(table), top, source)
            if items[-1].number > MOST_QUESTIONS:
                raise InputError(f"there are over {MOST_QUESTIONS} questions. Pick fewer.")
        except InputError as error:
            raise error.at(f"{path}, question {number}") from None
    cover["title"] = cover["title"] or "Assignment"
    assignment = Assignment(
        items=tuple(items),
        templates=templates,
        look=Look(),
        handing_in=handing_in,
        show_scheme=show_scheme,
        late=late,
        solutions=solutions,
        practice=practice,
        **cover,
    )
    return with_look(assignment, top, path, issued)


def _practice(top: Table) -> str:
    address = text_in(top, "practice")
    if address and not re.fullmatch(r"(?i)https?://[^\s/?#<>\"\\]+([/?#][^\s<>\"\\]*)?", address):
        raise InputError(
            f"`practice` is {address[:80]!r}. Give the whole address of your practice site, such "
            'as "https://or.example.edu/practice".'
        )
    return address


def _handing_in(top: Table) -> str | None:
    given = top.get("handing_in", True)
    if isinstance(given, bool):
        return None if given else ""
    return text_in(top, "handing_in")


def _question_tables(top: Table, most: int) -> list[Table]:
    given = top.get("question")
    tables = [given] if isinstance(given, dict) else given
    if not tables or not isinstance(tables, list) or not all(isinstance(t, dict) for t in tables):
        raise InputError("there are no questions. Start each one with a line [[question]].")
    if len(tables) > most:
        raise InputError(f"there are over {most} questions. Split the file.")
    return tables


def _questions(number: int, table: Table, top: Table, source: Source) -> list[Item]:
    """One, unless the table picks several from a pool."""
    if "pool" not in table:
        return _question(number, table, top, source)
    _refuse_cover(table)
    check_pool_settings(table)
    file = source.beside(text_in(table, "pool"))
    try:
        held = lowered(read_toml(file.text()))
        refuse_unknown(held, (*_DEFAULTS, "question"), "a setting of a pool's file")
        tables = _question_tables(held, MOST_IN_POOL)
    except InputError as error:
        raise error.at(file.path) from None
    return read_pool(number, table, tables, lambda e: _question(number, e, {**top, **held}, file))


def _question(number: int, table: Table, top: Table, source: Source) -> list[Item]:
    return read_varied(table, top, lambda rest: _items(number, rest, top, source))


def _items(number: int, table: Table, top: Table, source: Source) -> list[Item]:
    if "part" not in table:
        return [_item(number, table, top, source)]
    _refuse_cover(table)
    return read_parts(table, top, lambda part, above: _item(number, lowered(part), above, source))


def _refuse_cover(table: Table) -> None:
    if misplaced := [name for name in _ABOVE_QUESTIONS if name in table]:
        raise InputError(f"`{misplaced[0]}` belongs above the first [[question]]. Move it there.")


def _item(number: int, table: Table, top: Table, source: Source) -> Item:
    _refuse_cover(table)
    if "pool" in table:
        raise InputError("a pool gives whole questions. Put it under a [[question]] of its own.")
    name = "-".join(text_in(table, "kind").lower().replace("_", " ").split())
    if name == WRITTEN:
        return read_written(number, table, top)
    if name == MULTIPLE_CHOICE or (not name and "options" in table):
        return read_choice(number, table)
    if name:
        refuse_unknown([name], (*KINDS, WRITTEN, MULTIPLE_CHOICE), "a kind of question or a method")
    if "kind" not in table and "problem" not in table:
        raise InputError('there is no `kind`. Add kind = "simplex", or see `pivotmark kinds`.')
    problem = source.beside(text_in(table, "problem")).problem() if "problem" in table else None
    fitting = problem.fitting_methods()[0] if problem else ""
    kind = find_kind(table.get("kind", fitting))
    as_choice = flag_in(table, "multiple_choice")
    settings = _settings(kind, table, top)
    scheme = choice_scheme(table) if as_choice else scheme_in(table, top)
    if "story" in table:
        settings["story"] = story_setting(
            kind, table["story"], lambda name: source.beside(name).path
        )
    item = Item(number, "", kind.name, scheme, settings, str(problem or ""))
    item = replace(item, text=text_in(table, "text"), as_choice=as_choice)
    if problem:
        pose(kind, problem, settings, scheme).model_answer()
    if as_choice:
        _check_has_options(item)
    return item


def _check_has_options(item: Item) -> None:
    from pivotmark.lms.quiz_forms import CHOICE_KINDS

    if item.kind not in CHOICE_KINDS:
        raise InputError(
            f"`{item.kind}` cannot be asked as multiple choice. These can: "
            f"{', '.join(CHOICE_KINDS)}."
        )
    if item.settings.get("optimum"):
        raise InputError("the options are duals, and not their optima. Remove `optimum`.")
    drawn_alone(item, "a sample")


def _settings(kind: Kind, table: Table, top: Table) -> dict[str, object]:
    """Those that were given, checked and in their standard spelling."""
    instructions = _by_name(kind.solver.Instructions)
    options = _by_name(kind.generator.Options)
    known = options | instructions
    allowed = (*known, *_SCHEME, *_ASKING, "problem", "story")
    refuse_unknown(table, allowed, f"a setting of `{kind.name}`")
    idle = [name for name in table if name in (*options, "story") and name not in instructions]
    if idle and "problem" in table:
        raise InputError(f"`{idle[0]}` shapes a drawn problem, not your own. Remove one of them.")
    given = {"style": top["style"], **table} if "style" in top else table
    settings = {name: known[name].checked(given[name]) for name in given if name in known}
    build(kind.solver.Instructions, settings)
    return settings


def _by_name(declared: Any) -> dict[str, Setting]:
    return {each.name: each for each in settings_of(declared)}


def _templates(source: Source) -> dict[str, str]:
    from templates.formats import default_templates

    folder = source.path
    if not folder.is_dir():
        raise InputError(f"`templates` names {folder}, which is not a folder. Check its name.")
    files = [each.path for each in source.contents()]
    files = [each for each in files if each.name[0] != "." and each.suffix not in (".db", ".ini")]
    refuse_unknown((each.name for each in files), default_templates(), "a template's name")
    return {each.name: decode(read_bytes(each, MOST_BYTES)) for each in files}
