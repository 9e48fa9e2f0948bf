"""Finding the classmate whose problem a piece of working fits.

A line of a problem and the table row made from it hold the same numbers. So the suspect answers
are indexed by their lines' numbers, the issued problems are passed once over that index, and only
the few nearest are marked against.
"""

import heapq
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from grader.catalogue import DIFFERENT_PROBLEM
from grader.scheme import as_number
from pivotmark.course.assignment import Item
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.marking.confirmed import is_confirmed
from pivotmark.course.marking.remarks import WHOLE_SCRIPT
from pivotmark.course.records import report_from_json, report_to_json
from pivotmark.course.storage.store import Store

CANDIDATES = 8
LINES_READ = 40
NO_FIT = "It fits no other student's problem closely."
_NUMBER = re.compile(r"(?<![\w/.])\d+(?:[./]\d+)?")
_SUSPECTS = (
    "SELECT student, working FROM results JOIN students ON id = student "
    "AND results.sitting = students.sitting WHERE to_mark AND item = ? AND instr(report, ?)"
)

Numbers = tuple[str, ...]


@dataclass(frozen=True)
class Suspect:
    """`candidates` are classmates' ids, each with their problem, the likeliest first."""

    student: str
    working: str
    candidates: tuple[tuple[str, str], ...]


def note_lookalikes(store: Store, runner: Runner) -> None:
    """Tell the tutor, for the answers just marked. The student is never told a classmate's id."""
    for item in store.assignment.items:
        code = f'"code":"{DIFFERENT_PROBLEM.code}"'
        answers = store.sql(_SUSPECTS, item.key, code).fetchall() if item.is_drawn else []
        suspects = list(_with_candidates(store, item, answers)) if answers else []
        notes = runner.map(partial(_evidence, item), suspects, "Comparing variants", len(suspects))
        for suspect, note in zip(suspects, notes, strict=True):
            if note != NO_FIT:
                _show_whole_script(store, suspect.student)
            store.sql(
                "UPDATE results SET note = trim(note || ' ' || ?) WHERE student = ? AND item = ? "
                "AND sitting = (SELECT sitting FROM students WHERE id = student)",
                *(note, suspect.student, item.key),
            )


def _show_whole_script(store: Store, student: str) -> None:
    paper = "student = ? AND sitting = (SELECT sitting FROM students WHERE id = student)"
    results = store.sql(f"SELECT item, report FROM results WHERE {paper}", student).fetchall()
    for item, stored in results:
        report = report_from_json(stored)
        if not report.needs_review and not is_confirmed(report):
            report = replace(report, findings=(*report.findings, WHOLE_SCRIPT.found()))
            store.sql(
                f"UPDATE results SET report = ? WHERE item = ? AND {paper}",
                *(report_to_json(report), item, student),
            )


def _with_candidates(
    store: Store, item: Item, answers: Sequence[tuple[str, str]]
) -> Iterator[Suspect]:
    index: dict[Numbers, list[int]] = defaultdict(list)
    for at, (_, working) in enumerate(answers):
        for numbers in _with_one_left_out(_lines(working)[:LINES_READ]):
            index[numbers].append(at)
    nearest: list[list[tuple[int, str, str]]] = [[] for _ in answers]
    for owner, problem in store.sql("SELECT student, text FROM problems WHERE item = ?", item.key):
        shared: Counter[int] = Counter()
        for numbers in set(_lines(problem)):
            for at in index.get(numbers, ()):
                shared[at] += len(numbers)
        for at, likeness in shared.items():
            keep = heapq.heappush if len(nearest[at]) < CANDIDATES else heapq.heappushpop
            keep(nearest[at], (likeness, owner, problem))
    for (student, working), found in zip(answers, nearest, strict=True):
        ranked = tuple((owner, problem) for _, owner, problem in sorted(found, reverse=True))
        yield Suspect(student, working, ranked)


def _lines(text: str) -> list[Numbers]:
    """Each line's numbers, less the signs, zeros and ones that differ between the two forms."""
    found = (_NUMBER.findall(line) for line in text.splitlines() if not line.startswith("#"))
    lines = (tuple(sorted(n for n in numbers if n not in ("0", "1"))) for numbers in found)
    return [numbers for numbers in lines if 0 < len(numbers) <= 30]


def _with_one_left_out(lines: Sequence[Numbers]) -> set[Numbers]:
    """A table's row may carry one number more than the problem's line: a ratio or a cost."""
    return {line[:at] + line[at + 1 :] for line in lines for at in range(len(line) + 1)}


def _evidence(item: Item, suspect: Suspect) -> str:
    fits = []
    for owner, problem in suspect.candidates:
        try:
            report = item.posed(problem).check(suspect.working)
        except Exception:  # Only a lead is lost: the answer is with a tutor already.
            continue
        if report.earned and all(each.code != DIFFERENT_PROBLEM.code for each in report.findings):
            fits.append((report.earned, owner))
    if not fits:
        return NO_FIT
    earned, owner = max(fits, key=lambda fit: fit[0])
    whose = "this student's earlier paper" if owner == suspect.student else owner
    return (
        f"It fits the problem issued to {whose}, for which it would earn {as_number(earned)} of "
        f"{as_number(item.scheme.marks)}. The papers may have been mixed up."
    )
