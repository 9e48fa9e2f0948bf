"""What a tutor decided about one answer, as the desk sends it. See docs/architecture.md."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pivotmark.course.reviewing.desk_notes import Pin
from pivotmark.course.reviewing.pictures import MOST_PICTURES
from pivotmark.course.reviewing.stamps import Stamp, read_stamp
from pivotmark.desk.fields import count_of, list_of, of_type, share_of, text_of
from pivotmark.desk.working import Entered, entered_from_json

MOST_DECISIONS, MOST_PINS, MOST_TICKS, MOST_IN_A_PIN = 100_000, 200, 100, 1_000


@dataclass(frozen=True)
class Decision:
    """What is None is left as it stands. The `mark` is as typed, and `auto` withdraws one.

    `out_of` and `seen` are what the tutor was shown. `source` names their desk, and `made` orders
    its decisions. `ticks` say which checkpoints are met, of the `key` with that name.
    `boxes` say what is written in boxes of a booklet, by their names.
    """

    student: str
    question: str
    seen: Stamp | None
    out_of: str = ""
    mark: str | None = None
    comment: str | None = None
    reason: str = ""
    key: str = ""
    ticks: tuple[bool, ...] | None = None
    pins: tuple[Pin, ...] | None = None
    working: Entered | None = None
    withdraws_working: bool = False
    boxes: Mapping[str, str] = field(default_factory=dict)
    blind: bool = False
    source: str = ""
    made: int = 0
    sent: Mapping[str, Any] = field(default_factory=dict, compare=False)


def read_decisions(value: object) -> list[Decision]:
    """From parsed JSON. A list that is damaged anywhere is refused whole."""
    return [
        _decision(of_type(e, dict, "decision")) for e in list_of(value, "decisions", MOST_DECISIONS)
    ]


def _decision(data: dict[str, Any]) -> Decision:
    def text(name: str) -> str:
        return text_of(data.get(name, ""), name)

    ticks, pins, working = (data.get(name) for name in ("ticks", "pins", "working"))
    boxes = of_type(data.get("boxes", {}), dict, "boxes")
    return Decision(
        text("student"),
        text("question"),
        of_type(read_stamp(text("seen")), Stamp, "seen"),
        text("out_of"),
        text("mark") or None,
        text("comment") if "comment" in data else None,
        text("reason"),
        text("key"),
        None
        if ticks is None
        else tuple(of_type(e, bool, "tick") for e in list_of(ticks, "ticks", MOST_TICKS)),
        None if pins is None else tuple(map(_pin, list_of(pins, "pins", MOST_PINS))),
        None if working is None else entered_from_json(working),
        "working" in data and working is None,
        {text_of(box, "box"): text_of(read, "box") for box, read in boxes.items()},
        data.get("blind") is True,
        text("source"),
        count_of(data.get("made", 0), "made", 2**53),
        data,
    )


def _pin(value: object) -> Pin:
    data = of_type(value, dict, "pin")
    return Pin(
        text_of(data.get("file"), "file", 100),
        count_of(data.get("page"), "page", MOST_PICTURES),
        share_of(data.get("x"), "x"),
        share_of(data.get("y"), "y"),
        text_of(data.get("text", ""), "pinned comment", MOST_IN_A_PIN),
        count_of(data.get("turn", 0), "turn", 4),
    )
