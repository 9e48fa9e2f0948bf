"""One question's part of a booklet: its answer sheet with every spare table and box counted out."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from templates.booklet.asking import ONE_VALUE, in_steps, one, with_boxes
from templates.booklet.fields import Field, Slot, Values
from templates.booklet.placing import Places, placed
from templates.sheet import Grid, Hint, Letters, Prompt, Rows, SheetItem, Ticks
from templates.sheets.lines import REPEATS

LINES_IN_A_FRAME = 8
SPARE_ROOM = (Hint("Room for any other working."), Prompt("", 4))


@dataclass(frozen=True)
class Table:
    name: str
    label: str
    grid: Grid

    @cached_property
    def fields(self) -> dict[tuple[int, int], Field]:
        """By row and column."""
        headings = self.grid.rows[self.grid.heading_rows - 1]
        fields = {}
        for i, row in enumerate(self.grid.boxes):
            across = self.grid.rows[i][0] or i + 1 - self.grid.heading_rows or "of headings"
            for j, boxes in enumerate(row):
                if boxes:
                    label = f"{self.label}, row {across}, column {headings[j] or j + 1}"
                    fields[i, j] = Field(f"{self.name}.r{i + 1}.c{j + 1}", label, boxes, True)
        return fields

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        return tuple(slot for field in self.fields.values() for slot in field.slots)

    def written(self, values: Values) -> Grid:
        rows = [list(row) for row in self.grid.rows]
        for (i, j), field in self.fields.items():
            rows[i][j] = field.typed(values)
        return replace(self.grid, rows=tuple(map(tuple, rows)))

    def entered(self, table: Rows, places: Places) -> dict[str, str]:
        """What each box holds when the table is copied to these places."""
        values = {slot.name: "" for slot in self.slots}
        for (i, j), place in places.cells():
            if place in self.fields:
                values |= self.fields[place].entered(table[i][j])
        return values


@dataclass(frozen=True)
class Answer:
    """A prompt that has boxes."""

    prompt: Prompt
    field: Field

    @property
    def slots(self) -> tuple[Slot, ...]:
        return self.field.slots

    def written(self, values: Values) -> Prompt:
        return replace(self.prompt, written=self.field.typed(values))


@dataclass(frozen=True)
class Ruled:
    """A prompt that has ruled space, in frames of a few lines so that it can run over a page."""

    name: str
    label: str
    prompt: Prompt

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        frames = range(math.ceil(self.prompt.lines / LINES_IN_A_FRAME))
        return tuple(Slot(f"{self.name}.{at + 1}", "lines", self.label) for at in frames)

    def written(self, values: Values) -> Prompt:
        texts = (values.get(slot.name, "") for slot in self.slots)
        return replace(self.prompt, written="\n".join(filter(None, texts)))

    def entered(self, text: str) -> dict[str, str]:
        lines = [line.strip() for line in text.splitlines() if line.strip()]
        return {
            slot.name: "; ".join(lines[at * LINES_IN_A_FRAME :][:LINES_IN_A_FRAME])
            for at, slot in enumerate(self.slots)
        }


Space = Table | Answer | Ruled


@dataclass(frozen=True)
class Form:
    """`key` is the question's, such as `2b`. It starts the name of each box."""

    key: str
    items: tuple[SheetItem, ...]

    @cached_property
    def contents(self) -> tuple[Hint | Space, ...]:
        seen: Counter[str] = Counter()
        return tuple(e if isinstance(e, Hint) else self._space(e, seen) for e in self.items)

    @cached_property
    def spaces(self) -> tuple[Space, ...]:
        return tuple(each for each in self.contents if not isinstance(each, Hint))

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        return tuple(slot for space in self.spaces for slot in space.slots)

    def sheet(self, values: Values) -> tuple[Grid | Prompt, ...]:
        """The answer sheet that says what these boxes say."""
        return tuple(space.written(values) for space in self.spaces)

    def entered(self, sheet: Sequence[SheetItem]) -> dict[str, str]:
        """What each box holds when a filled answer sheet, less its spare tables, is copied in."""
        values = {slot.name: "" for slot in self.slots}
        free = [each for each in self.spaces if isinstance(each, Table)]
        for grid in (each for each in sheet if isinstance(each, Grid)):
            if found := _first_to_hold([each.grid for each in free], grid):
                values |= free.pop(found[0]).entered(grid.rows, found[1])
        for space in self.spaces:
            if not isinstance(space, Table):
                text = self.text_for(space, sheet)
                values |= (space.field if isinstance(space, Answer) else space).entered(text)
        return values

    def text_for(self, space: Answer | Ruled, sheet: Sequence[SheetItem]) -> str:
        """What a filled answer sheet has at this prompt."""
        label = space.prompt.label
        ours = (e for e in self.spaces if not isinstance(e, Table) and e.prompt.label == label)
        theirs = (e.written for e in sheet if isinstance(e, Prompt) and e.label == label)
        return next((text for each, text in zip(ours, theirs, strict=False) if each is space), "")

    def _space(self, item: Grid | Prompt, seen: Counter[str]) -> Space:
        if isinstance(item, Grid):
            seen["table"] += 1
            label = ", ".join(filter(None, [f"Table {seen['table']}", item.title]))
            return Table(f"{self.key}.table{seen['table']}", label, item)
        word = "-".join(re.findall(r"[a-z0-9]+", item.label.lower())) or "working"
        seen[word] += 1
        name = f"{self.key}.{word}" + (f"~{seen[word]}" if seen[word] > 1 else "")
        label = item.label.strip(" :=") or "Working"
        return (
            Answer(item, Field(name, label, item.boxes)) if item.boxes else Ruled(name, label, item)
        )


def form_for(key: str, blank: Sequence[SheetItem], model: Sequence[SheetItem]) -> Form:
    """`model` is the filled sheet without its spare tables. There is always room for it."""
    grids = [each for each in blank if isinstance(each, Grid) and each.repeats]
    homes = (_first_to_hold(grids, each) for each in model if isinstance(each, Grid))
    needed = Counter(id(grids[home[0]]) for home in homes if home)
    items: list[SheetItem] = []
    for at, item in enumerate(blank):
        if isinstance(item, Hint):
            items += _advice(item, next((e for e in blank[at:] if not isinstance(e, Hint)), None))
        elif isinstance(item, Grid):
            grid = item if item.boxes else with_boxes(item, lambda *_: ONE_VALUE)
            copies = in_steps(needed[id(item)], REPEATS) if item.repeats else 1
            items += [replace(grid, repeats=False)] * copies
        else:
            items.append(_prompt(item, model))
    prompts = [each for each in items if isinstance(each, Prompt)]
    if all(each.boxes for each in prompts) and not any(isinstance(e, Letters) for e in blank):
        items += SPARE_ROOM
    return Form(key, tuple(items))


def _advice(hint: Hint, following: SheetItem | None) -> Iterator[Hint]:
    """Boxes show what to write, so advice on how to type it is left out."""
    has_boxes = isinstance(following, Prompt) and (following.boxes or type(following) is Letters)
    usual = "" if has_boxes else hint.text
    if text := usual if hint.on_paper is None else hint.on_paper:
        yield Hint(text)


def _prompt(prompt: Prompt, model: Sequence[SheetItem]) -> Prompt:
    if isinstance(prompt, Letters):
        captions = tuple(f"({letter})" for letter in prompt.letters)
        return Prompt(prompt.label, boxes=one(Ticks(tuple(prompt.letters), captions, ", ")))
    texts = (e.written for e in model if isinstance(e, Prompt) and e.label == prompt.label)
    needed = max((len(list(filter(None, text.splitlines()))) for text in texts), default=0)
    if prompt.boxes or needed <= prompt.lines:
        return prompt
    return replace(prompt, lines=in_steps(needed, LINES_IN_A_FRAME))


def _first_to_hold(grids: Sequence[Grid], table: Grid) -> tuple[int, Places] | None:
    """One with the table's own title, if there is one."""
    for at, grid in sorted(enumerate(grids), key=lambda each: each[1].title != table.title):
        if places := placed(grid, table.rows):
            return at, places
    return None
