"""Markers count a student's tables from 1. Feedback calls them what the student called them."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.document.blocks import Document
from grader.document.captions import Caption, captions
from grader.records import Marking, ReadTable

# The student's own words, in quotes, are passed over.
_COUNTED = re.compile(r'"[^"]*"|\b([Tt]ableau|[Tt]able|[Dd]ictionary|[Ii]teration|[Ss]tep) (\d+)\b')
_SORTS_OF_TABLE = ("tableau", "table", "dictionary")


@dataclass(frozen=True)
class _Run:
    """Tables that stand under one heading."""

    heading: str
    tables: list[ReadTable]
    is_phase: bool = False


def named(marking: Marking, document: Document) -> Marking:
    """With the student's names in the titles and the messages. A `step` stays as it was counted."""
    series: dict[int, ReadTable] = {}
    for item in marking.reading:
        # Drafts of a table share its step, and the first of them has the heading.
        if isinstance(item, ReadTable) and item.line is not None:
            series.setdefault(item.step, item)
    if not series:
        return marking
    tables = sorted(series.values(), key=lambda table: table.line or 0)
    titles = _titles(tables, captions(document, [table.line or 0 for table in tables]))
    reading = tuple(
        replace(item, title=titles[item.step])
        if isinstance(item, ReadTable) and item.line is not None
        else item
        for item in marking.reading
    )
    findings = tuple(
        replace(each, message=_reworded(each.message, series, titles)) for each in marking.findings
    )
    return replace(marking, findings=findings, reading=reading)


def _titles(tables: Sequence[ReadTable], found: Sequence[Caption]) -> dict[int, str]:
    titles = {}
    runs = list(_runs(tables, found))
    theirs = {run.heading.lower() for run in runs}
    for run in runs:
        for count, table in enumerate(run.tables, 1):
            if not run.heading:
                is_taken = table.title.lower() in theirs
                titles[table.step] = f"{table.title} from the top" if is_taken else table.title
            elif run.is_phase:
                titles[table.step] = f"{run.heading}, {_sort_of(table)} {count}"
            elif count > 1:
                titles[table.step] = f"The {_ordinal(count)} {_sort_of(table)} under {run.heading}"
            else:
                titles[table.step] = run.heading
    return _told_apart(titles)


def _runs(tables: Sequence[ReadTable], found: Sequence[Caption]) -> Iterator[_Run]:
    run, phase = _Run("", []), ""
    uses = Counter(caption.name for caption in found)
    for table, caption in zip(tables, found, strict=True):
        if caption.name or caption.phase not in ("", phase):
            phase = caption.phase or phase
            is_plain = bool(caption.name) and uses[caption.name] == 1
            heading = caption.name if is_plain else ", ".join(filter(None, (phase, caption.name)))
            yield run
            run = _Run(heading[0].upper() + heading[1:], [], is_phase=not caption.name)
        run.tables.append(table)
    yield run


def _told_apart(titles: Mapping[int, str]) -> dict[int, str]:
    """`Allocation 1` and `Allocation 2`, or `Iteration 1` and `Iteration 1 (2)`."""
    uses, seen, apart = Counter(titles.values()), Counter[str](), {}
    for step, title in titles.items():
        seen[title] += 1
        if title[-1].isdigit():
            apart[step] = f"{title} ({seen[title]})" if seen[title] > 1 else title
        else:
            apart[step] = f"{title} {seen[title]}" if uses[title] > 1 else title
    return apart


def _reworded(message: str, tables: Mapping[int, ReadTable], titles: Mapping[int, str]) -> str:
    def name(counted: re.Match[str]) -> str:
        table = tables.get(int(counted[2])) if counted[1] else None
        if table is None:
            return counted[0]
        word, own = counted[1].lower(), _sort_of(table)
        if word != own and not (word in _SORTS_OF_TABLE and own in _SORTS_OF_TABLE):
            return counted[0]
        title = titles[table.step]
        is_ours = title == table.title or title.startswith("The ")
        return title[0].lower() + title[1:] if is_ours and counted[1].islower() else title

    return _COUNTED.sub(name, message)


def _ordinal(count: int) -> str:
    ending = {1: "st", 2: "nd", 3: "rd"}.get(count % 10, "th")
    return f"{count}{'th' if count // 10 % 10 == 1 else ending}"


def _sort_of(table: ReadTable) -> str:
    return table.title.split()[0].lower()
