"""One answer's working: each mistake in its own table, and the rest folded to a line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from grader.records import Finding, ReadTable, Report
from templates.document import Block, Bullets, Folded, Heading, Table, Verbatim, paragraph
from templates.feedback.tables import marked_table
from templates.inline import Strong, Styled, Text
from templates.papers import marks_text

AS_READ = "This is your working as it was read."
FULL_MARKS = "Your answer earns full marks."
# The findings that say that the working shown is what a tutor entered.
ENTERED_BY_TUTOR = "tutor-entered"
# The cap on an error of method, which is worth telling only if it took marks.
CAPPED = "error-of-method"
_MISTAKES = ("slip", "choice")
_KEY = {
    "wrong": "× marks a mistake",
    "right": "→ gives the right value",
    "pivot": "the box shows the right choice",
    "shaded": "the shading shows the place",
    "carried": "† follows from an earlier slip and loses nothing",
}


def report_blocks(report: Report) -> tuple[Block, ...]:
    """Working that awaits a tutor is never folded, so that a misreading can be seen."""
    tables = [item for item in report.reading if isinstance(item, ReadTable)]
    lines = [item for item in report.reading if isinstance(item, str)]
    steps = {table.step for table in tables}
    if report.earned == report.available and not report.needs_review:
        notes = (e for e in report.findings if not (_is_carried(e) and e.step in steps))
        verdict = Folded(FULL_MARKS, as_read(report)) if report.reading else paragraph(FULL_MARKS)
        return verdict, *_remarks(list(notes))
    others = [each for each in report.findings if each.step not in steps]
    others = [each for each in others if each.cost or each.code != CAPPED]
    blocks = [*_opening(report)] if report.needs_review else []
    blocks += _tables(tables, report)
    blocks += _lines(lines, others, report)
    return (*blocks, *_remarks(others))


def as_read(report: Report) -> tuple[Block, ...]:
    """All of the working, without the remarks."""
    return *_opening(report), *_in_full(report.reading, report.findings)


def _opening(report: Report) -> Iterator[Block]:
    if report.reading and all(each.code != ENTERED_BY_TUTOR for each in report.findings):
        yield paragraph(AS_READ)


def _tables(tables: Sequence[ReadTable], report: Report) -> Iterator[Block]:
    # The drafts of a table share its step, and what was found is about the last of them.
    last = {table.step: table for table in tables}

    def found_in(table: ReadTable) -> list[Finding]:
        own = (each for each in report.findings if each.step == table.step)
        return list(own) if last[table.step] is table else []

    def is_shown(table: ReadTable) -> bool:
        return report.needs_review or any(map(_needs_its_table, found_in(table)))

    is_after_mistake = has_key = False
    for shown, group in groupby(tables, key=is_shown):
        run = list(group)
        found = [each for table in run for each in found_in(table)]
        if not shown:
            named = [table for table in run if last[table.step] is table]
            if named:
                summary = _verdict(named, report, is_after_mistake or any(map(_is_carried, found)))
                yield Folded(summary, tuple(_in_full(run, found)))
            yield from _remarks([each for each in found if each.kind != "carried"])
            continue
        for table in run:
            marked = marked_table(table, found_in(table))
            yield Heading(table.title or f"Table {table.step}")
            yield marked
            if not has_key and (key := _key(marked)):
                has_key = True
                yield paragraph(Styled(key, italic=True))
            yield from _remarks([e for e in found_in(table) if e.kind != "carried" or e.cost])
        is_after_mistake = is_after_mistake or any(map(_needs_its_table, found))


def _is_carried(finding: Finding) -> bool:
    return finding.kind == "carried"


def _needs_its_table(finding: Finding) -> bool:
    return bool(finding.cost) or finding.kind not in ("carried", "note")


def _verdict(tables: Sequence[ReadTable], report: Report, is_after_mistake: bool) -> str:
    """Tables are called right only if nothing that was found could be about them."""
    which = _listed(tables)
    steps = {item.step for item in report.reading if isinstance(item, ReadTable)}
    if any(_casts_doubt(each, steps) for each in report.findings):
        return f"{which}: nothing more is taken off here."
    if is_after_mistake:
        return f"{which}: correctly worked from what you had, at no further cost."
    lacking = (e for e in report.findings if e.kind == "missing" and e.part != "conclusion")
    if any(each.step not in steps for each in lacking):
        return f"{which}: what you show is right."
    return f"{which}: right."


def _listed(tables: Sequence[ReadTable]) -> str:
    """`Tableau 1 to Tableau 4` for a series, and otherwise each by its name."""
    first, *others = (table.title for table in tables)
    if not others:
        return first
    *middle, last = map(_within_sentence, others)
    if middle and all(table.line is not None or table.title[-1:].isdigit() for table in tables):
        return f"{first} to {last}"
    return f"{', '.join((first, *middle))} and {last}"


def _casts_doubt(finding: Finding, steps: set[int]) -> bool:
    if finding.kind == "note":
        return finding.code != CAPPED
    return finding.kind in _MISTAKES and finding.step not in steps


def _within_sentence(title: str) -> str:
    return title[0].lower() + title[1:] if title.startswith(("Your ", "The ", "An ")) else title


def _lines(lines: Sequence[str], findings: Sequence[Finding], report: Report) -> Iterator[Block]:
    """Lines are printed if a remark does not quote what it is about, and are else a tap away."""
    if not lines:
        return
    typed = Verbatim("\n".join(lines))
    unquoted = (each for each in findings if not (each.written and each.written in each.message))
    if report.needs_review or any(each.kind in (*_MISTAKES, "conclusion") for each in unquoted):
        yield from (paragraph("You wrote:"), typed)
    else:
        yield Folded("Your lines, as they were read", (typed,), "nothing")


def _in_full(reading: Sequence[ReadTable | str], findings: Sequence[Finding]) -> Iterator[Block]:
    for is_line, group in groupby(reading, key=lambda item: isinstance(item, str)):
        items = list(group)
        if is_line:
            yield Verbatim("\n".join(map(str, items)))
        for table in items:
            if isinstance(table, ReadTable):
                own = [each for each in findings if each.step == table.step]
                marked = marked_table(table, own)
                yield from (Heading(table.title or f"Table {table.step}"), marked)
                if key := _key(marked):
                    yield paragraph(Styled(key, italic=True))


def _key(table: Table) -> str:
    cells = [cell for row in table.rows for cell in row]
    used = {cell.highlight for cell in cells} | {"right" for cell in cells if cell.right}
    said = [meaning for sign, meaning in _KEY.items() if sign in used]
    return ("; ".join(said) + ".").capitalize() if said else ""


def _remarks(findings: Sequence[Finding]) -> Iterator[Block]:
    if findings:
        yield Bullets(tuple(_said(findings)))


def _said(findings: Sequence[Finding]) -> Iterator[Text]:
    """Of several alike that cost nothing, the first stands for all."""

    def is_free(finding: Finding) -> bool:
        return not finding.cost and finding.kind in ("slip", "carried")

    alike = Counter(each.code for each in findings if is_free(each))
    for each in findings:
        if each.cost:
            yield each.message, " ", Strong(f"Loses {marks_text(each.cost)}.")
        elif not is_free(each):
            yield each.message
        elif count := alike.pop(each.code, 0):
            more = f" The same goes for {count - 1} more." if count > 1 else ""
            yield each.message + more
