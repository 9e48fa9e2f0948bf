"""Rectangles of labels and boxes, put together side by side and one above another. In points."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from templates.booklet.fields import Slot
from templates.formats.measure import size
from templates.inline import Text

TYPE_SIZE = 10.0


@dataclass(frozen=True)
class Label:
    text: Text
    side: Literal["left", "center"] = "center"


@dataclass(frozen=True)
class Part:
    content: Label | Slot
    left: float
    top: float
    width: float
    height: float


@dataclass(frozen=True)
class Panel:
    """It is never split between pages."""

    width: float = 0
    height: float = 0
    parts: tuple[Part, ...] = ()

    def moved(self, right: float, down: float) -> Iterator[Part]:
        return (
            Part(e.content, e.left + right, e.top + down, e.width, e.height) for e in self.parts
        )

    def centred_in(self, width: float, height: float) -> "Panel":
        parts = self.moved((width - self.width) / 2, (height - self.height) / 2)
        return Panel(width, height, tuple(parts))


def alone(content: Label | Slot, width: float, height: float) -> Panel:
    return Panel(width, height, (Part(content, 0, 0, width, height),))


def label(text: Text, widest: float, side: Literal["left", "center"] = "center") -> Panel:
    """Longer words than `widest` holds are set smaller."""
    return alone(Label(text, side), min(size(text)[0] * TYPE_SIZE + 3, widest), 1.5 * TYPE_SIZE)


def beside(panels: Sequence[Panel], gap: float) -> Panel:
    height, left = max((each.height for each in panels), default=0), 0.0
    parts: list[Part] = []
    for each in panels:
        parts += each.moved(left, (height - each.height) / 2)
        left += each.width + gap
    return Panel(max(left - gap, 0), height, tuple(parts))


def stacked(panels: Sequence[Panel], gap: float) -> Panel:
    width, top = max((each.width for each in panels), default=0), 0.0
    parts: list[Part] = []
    for each in panels:
        parts += each.moved(0, top)
        top += each.height + gap
    return Panel(width, max(top - gap, 0), tuple(parts))


def runs(sizes: Iterable[float], room: float, gap: float) -> list[list[int]]:
    """The places of things of these sizes, in runs that each fit the room."""
    found: list[list[int]] = []
    used = 0.0
    for at, each in enumerate(sizes):
        if not found or used + each > room:
            found.append([])
            used = 0
        found[-1].append(at)
        used += each + gap
    return found


def wrapped(panels: Sequence[Panel], room: float, gap: float) -> list[Panel]:
    """Side by side, in as many lines as it takes."""
    lines = runs((each.width for each in panels), room, gap)
    return [beside([panels[at] for at in line], gap) for line in lines]
