"""An answer sheet as it stands with the model answer written on it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from templates.sheet import Entries, Grid, Prompt, Rows, SheetItem
from templates.sheets.lines import REPEATS

# The lines that go under a prompt, where they do not start with its own label.
_OPENINGS = {
    "Model:": ("maximize", "minimize"),
    "Standard form:": ("maximize", "minimize"),
    "Canonical form:": ("maximize", "minimize"),
    "Problem:": ("maximize", "minimize"),
    "Cases:": ("Case ",),
    "Tests:": ("At ",),
}


def entries_of(model_answer: str) -> Entries:
    """For a kind whose model answer has the same tables as its sheet."""
    tables: list[tuple[str, Rows]] = []
    lines: list[str] = []
    title = ""
    for is_table, group in groupby(model_answer.splitlines(), _is_row):
        run = list(group)
        if is_table:
            tables.append((title, _cells(run)))
        else:
            lines += [line.removeprefix("# ") for line in run]
            title = next((line for line in reversed(run) if line), title)
    return Entries(tuple(tables), "\n".join(lines))


def filled(items: Sequence[SheetItem], entries: Entries) -> tuple[SheetItem, ...]:
    """A grid that repeats is given once for each copy, the spare ones too."""
    written = _by_prompt([each for each in items if isinstance(each, Prompt)], entries.text)
    grids = [each for each in items if isinstance(each, Grid)]
    tables: dict[int, list[Rows]] = {id(grid): [] for grid in grids}
    for title, table in entries.tables:
        free = [grid for grid in grids if grid.repeats or not tables[id(grid)]]
        if fitting := [grid for grid in free if _places(grid, table)]:
            grid = next((each for each in fitting if each.title == title), fitting[0])
            tables[id(grid)].append(_entered(grid, table))
    return tuple(each for item in items for each in _filled(item, written, tables))


def _filled(
    item: SheetItem, written: dict[int, list[str]], tables: dict[int, list[Rows]]
) -> Iterator[SheetItem]:
    if isinstance(item, Prompt):
        yield replace(item, written="\n".join(written[id(item)]).strip("\n "))
    elif isinstance(item, Grid):
        used = tables[id(item)]
        spare = [item.rows] * ((REPEATS if item.repeats else 1) - len(used))
        yield from (replace(item, rows=rows, repeats=False) for rows in (*used, *spare))
    else:
        yield item


def _by_prompt(prompts: Sequence[Prompt], text: str) -> dict[int, list[str]]:
    written: dict[int, list[str]] = {id(prompt): [] for prompt in prompts}
    # With nowhere but `Answer:` to write, the tables' titles are left out.
    current = prompts[0] if prompts and prompts[0].label != "Answer:" else None
    for line in text.splitlines():
        for prompt in prompts:
            if prompt.label and _opens(line, prompt.label):
                current, line = prompt, line.removeprefix(prompt.label).strip()
            elif line.startswith(_OPENINGS.get(prompt.label, ())):
                current = prompt
        if current and not (line.startswith("Stage ") and line[6:].isdecimal()):
            written[id(current)].append(line)
    return written


def _opens(line: str, label: str) -> bool:
    """`Phase II` does not open with the label `Phase I`."""
    is_one_word = label[-1].isalpha() and line[len(label) :][:1].isalpha()
    return line.startswith(label) and not is_one_word


def _is_row(line: str) -> bool:
    return line.startswith("|") or (line.strip().count("  ") > 0 and not line.startswith("  "))


def _cells(lines: Sequence[str]) -> Rows:
    if lines[0].startswith("|"):
        return tuple(tuple(cell.strip() for cell in line[1:-1].split("|")) for line in lines)
    starts = [cell.start() for cell in re.finditer(r"\S+(?: \S+)*", max(lines, key=_width))]
    spans = list(zip(starts, [*starts[1:], None], strict=True))
    return tuple(tuple(line[start:end].strip() for start, end in spans) for line in lines)


def _width(line: str) -> int:
    return len(re.split(r" {2,}", line))


def _places(grid: Grid, table: Rows) -> list[int] | None:
    """The grid's column for each of the table's. A stage's `x3=0` goes under the sheet's `x=0`."""
    at = grid.heading_rows - 1
    if len(table) <= at or len(table) > len(grid.rows):
        return None
    for spelled in (str, lambda heading: re.sub(r"(?<=[a-z])\d+", "", heading)):
        free = dict(enumerate(map(spelled, grid.rows[at])))
        places = []
        for heading in map(spelled, table[at]):
            place = next((j for j, each in free.items() if each == heading), None)
            if place is None:
                break
            places.append(place)
            del free[place]
        else:
            return places
        if grid.repeats:
            break
    return None


def _entered(grid: Grid, table: Rows) -> Rows:
    """A row goes beside its printed label, or else in the next row that has none."""
    places = _places(grid, table) or []
    rows = [list(row) for row in grid.rows]
    free = list(range(grid.heading_rows, len(rows)))
    for number, typed in enumerate(table):
        at = number
        if number >= grid.heading_rows:
            labelled = (i for i in free if any(grid.rows[i]) and _is_under(grid.rows[i], typed))
            at = next(labelled, next((i for i in free if not any(grid.rows[i])), free[0]))
            free.remove(at)
        for place, cell in zip(places, typed, strict=True):
            rows[at][place] = rows[at][place] or cell
    return tuple(map(tuple, rows))


def _is_under(printed: Sequence[str], typed: Sequence[str]) -> bool:
    return all(label == cell for label, cell in zip(printed, typed, strict=False) if label)
