"""Drawing the scripts to mark again. The same marks and size always give the same sample."""

import heapq
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pivotmark.course.disk import digest
from pivotmark.course.moderating.events import SAMPLE, SAMPLED
from pivotmark.course.records import GRADER, Enrolled, StudentMarks
from pivotmark.course.storage.store import Store
from solver.errors import InputError

BANDS = (40, 60, 80)  # In percent, where each band but the lowest begins.

IN_SAMPLE = (
    "EXISTS (SELECT 1 FROM events WHERE student = id AND sitting = students.sitting "
    f"AND +sort = '{SAMPLED}' AND stands)"
)


@dataclass(frozen=True)
class Sample:
    """`eligible` scripts are those that are fully marked. `missed` are tutors with none drawn."""

    scripts: int
    added: int
    eligible: int
    missed: tuple[str, ...]


@dataclass(frozen=True, order=True)
class _Stratum:
    """Scripts that are alike. `markers` is empty for a script that the grader alone marked."""

    tutor: str
    band: int
    markers: tuple[str, ...]


def sampled(store: Store, tutor: str | None = None) -> Iterator[Enrolled]:
    """`tutor` is the students' own, by the roster."""
    if tutor is None:
        return store.students(IN_SAMPLE)
    return store.students(f"tutor = ? AND {IN_SAMPLE}", tutor)


def draw_sample(store: Store, size: str, who: str = "") -> Sample:
    """Call this in a transaction. `size` is `10%` or `30`. Earlier draws count towards it."""
    before = {student.id for student in sampled(store)}
    waiting: dict[_Stratum, list[str]] = defaultdict(list)
    taken: Counter[_Stratum] = Counter()
    for marks in store.all_marks():
        if marks.earned is not None and not marks.needs_review:
            own = waiting[stratum := _stratum(marks)]
            if marks.student.id in before:
                taken[stratum] += 1
            else:
                own.append(marks.student.id)
    if not (eligible := taken.total() + sum(map(len, waiting.values()))):
        raise InputError("no script is fully marked yet. Mark and review some, then draw a sample.")
    wanted = min(_scripts_in(size, eligible), eligible) - len(before)
    seed = store.assignment.seed
    for students in waiting.values():
        students.sort(key=lambda student: digest(f"sample {seed} {student}"))
    drawn = [each for _, each in zip(range(wanted), _in_turn(waiting, taken, seed), strict=False)]
    if drawn:
        event = store.history.add(SAMPLE, who, {"scripts": len(drawn)})
        for student in drawn:
            store.history.add(SAMPLED, who, {}, store.student(student), part_of=event)
    missed = {each.tutor for each in waiting} - {each.tutor for each in +taken} - {""}
    return Sample(len(before) + len(drawn), len(drawn), eligible, tuple(sorted(missed)))


def _scripts_in(size: str, eligible: int) -> int:
    found = re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]{1,3})?) ?%|([0-9]{1,7})", size.strip())
    if found and found[2] and int(found[2]):
        return int(found[2])
    if found and found[1] and 0 < (percent := Fraction(found[1].replace(",", "."))) <= 100:
        return math.ceil(eligible * percent / 100)
    raise InputError(
        f"the sample is {size!r}. Give a share of the scripts, such as 10%, or a number of them."
    )


def _stratum(marks: StudentMarks) -> _Stratum:
    markers = tuple(sorted({each.marked_by for each in marks.items} - {"", GRADER}))
    band = sum(100 * (marks.earned or 0) >= least * marks.out_of for least in BANDS)
    return _Stratum(marks.student.tutor or "".join(markers[:1]), band, markers)


def _in_turn(
    waiting: dict[_Stratum, list[str]], taken: Counter[_Stratum], seed: str
) -> Iterator[str]:
    """Each turn goes to the tutor with the least share drawn, so all have one before any has two.

    What is given is moved from `waiting` to `taken`.
    """
    sizes = {stratum: len(students) + taken[stratum] for stratum, students in waiting.items()}
    strata = defaultdict(list)
    for stratum in waiting:
        strata[stratum.tutor].append(stratum)
    bands = Counter(each.band for each in taken.elements())
    markers = Counter(each.markers for each in taken.elements())

    def share(own: Sequence[_Stratum]) -> Fraction:
        return Fraction(sum(taken[each] for each in own), sum(sizes[each] for each in own))

    def need(stratum: _Stratum) -> tuple[Fraction, bool, int, str]:
        """Among equals, markers who have not been seen go first, then the class's rarest band."""
        luck = digest(f"{seed} {stratum}")
        return share([stratum]), markers[stratum.markers] > 0, bands[stratum.band], luck

    turns = sorted((share(own), digest(f"{seed} {tutor}"), tutor) for tutor, own in strata.items())
    while turns and turns[0][0] < 1:
        _, luck, tutor = turns[0]
        stratum = min(strata[tutor], key=need)
        taken[stratum] += 1
        bands[stratum.band] += 1
        markers[stratum.markers] += 1
        heapq.heapreplace(turns, (share(strata[tutor]), luck, tutor))
        yield waiting[stratum].pop()
