from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from grader.scheme import as_number
from pivotmark.cli import options
from pivotmark.cli.telling import (
    command,
    counted,
    nearby,
    progress,
    tell_changes,
    tell_places,
    warn,
)

if TYPE_CHECKING:
    from pivotmark.course.moderating.agreement import Agreement
    from pivotmark.course.moderating.sample import Sample

USUAL_SAMPLE = "10%"


def moderate(
    issued: options.Issued,
    sheet: Annotated[
        Path | None, Argument(metavar="[SHEET]", help="A filled-in moderation-sample.xlsx or .csv.")
    ] = None,
    sample: Annotated[
        str,
        Option(metavar="SIZE", help=f"A share or a number of scripts; at first, {USUAL_SAMPLE}."),
    ] = "",
    who: options.Who = "",
) -> None:
    """Draw scripts to mark a second time, record second marks, and show each marker's agreement."""
    from pivotmark.course.catching_up import amending
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.moderating import tables
    from pivotmark.course.moderating.agreement import agreement
    from pivotmark.course.moderating.events import SAMPLE
    from pivotmark.course.moderating.sample import draw_sample
    from pivotmark.course.moderating.sheet import record_blind_sheet
    from pivotmark.course.storage.store import open_store

    with open_store(issued) as store:
        with amending(store, Runner(progress=progress)) as outcome:
            wanted = sample or not (sheet or store.history.last(SAMPLE))
            drawn = draw_sample(store, sample or USUAL_SAMPLE, who) if wanted else None
            recorded = record_blind_sheet(store, sheet, who) if sheet else 0
        markers = agreement(store)
    if drawn:
        _tell_sample(drawn)
    if sheet:
        print(f"Recorded {counted(recorded, 'second mark')}. They change no student's mark.")
    _tell_agreement(markers)
    if outcome.changes:
        tell_changes(outcome.changes)
    if not outcome.summary:
        return
    folder = nearby(outcome.summary.folder)
    warn(
        f"A table had been edited by hand. Your copy is now {nearby(p)}."
        for p in outcome.summary.kept
    )
    tell_places({folder / f"{tables.AGREEMENT}.xlsx": "each marker's agreement (also as .csv)"})
    if waiting := sum(each.waiting for each in markers):
        blind = folder / f"{tables.BLIND}.xlsx"
        print(f"To mark a second time: {counted(waiting, 'answer')}. Use `pivotmark serve`, or")
        print(f"fill in `second_mark` in {blind}, then:\n{command('moderate', issued, blind)}")
    if unsettled := sum(each.unsettled for each in markers):
        both = folder / f"{tables.DIFFERENCES}.xlsx"
        print(f"To settle: {counted(unsettled, 'difference')}. Use `pivotmark serve`, or")
        print(f"fill in `new_mark` in {both}, then:\n{command('override', issued, both)}")


def _tell_sample(drawn: Sample) -> None:
    earlier = drawn.scripts - drawn.added
    print(
        f"The sample holds {drawn.scripts:,} of {counted(drawn.eligible, 'fully marked script')}"
        + (f", {earlier:,} of them drawn before." if earlier else ".")
    )
    if drawn.missed:
        warn([f"The sample is too small to hold a script of {', '.join(drawn.missed)}."])


def _tell_agreement(markers: Sequence[Agreement]) -> None:
    if not (compared := [each for each in markers if each.answers]):
        return
    width = max(len("first marker"), *(len(each.marker) for each in compared))
    print(f"{'first marker':<{width}}  answers     same  within 10%     lean      gap")
    for each in compared:
        counts = f"{each.answers:>7,}  {each.same:>7,}  {each.close:>10,}"
        means = f"{as_number(each.lean):>+6.1f}%  {as_number(each.gap):>6.1f}%"
        print(f"{each.marker:<{width}}  {counts}  {means}")
    print("The lean is how much higher the first marks are, and the gap how far apart the two are.")
