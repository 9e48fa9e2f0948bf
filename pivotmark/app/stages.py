"""How far an assignment has come, and what to do next."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from pivotmark.app.class_list import chosen_list
from pivotmark.app.course import AssignmentFolder
from pivotmark.course.reviewing.searches import UNSETTLED, Search, all_found
from pivotmark.course.setting.source import MOST_BYTES
from pivotmark.course.setting.toml_text import read_toml
from pivotmark.course.setting.values import lowered
from pivotmark.course.storage.store import FILE_NAME, Store
from pivotmark.files import decode, read_bytes
from solver.errors import InputError

# The store's facts that only the app sets. The second holds the latest event at that time.
HANDED_OUT, RELEASED = "handed out", "released at"
# Beyond this, pages say "over", and stay quick.
MOST_COUNTED = 1000
STEPS = {
    "paper": "Paper",
    "class": "Class list",
    "handout": "Hand out",
    "submissions": "Submissions",
    "tutors": "Review",
    "moderation": "Moderate",
    "release": "Release",
}
HAS_WORK = " OR ".join(
    f"EXISTS (SELECT 1 FROM {table} WHERE student = id AND sitting = students.sitting{more})"
    for table, more in (("results", ""), ("rulings", " AND mark IS NOT NULL"))
)


@dataclass(frozen=True)
class Stage:
    """`step` is the page for what comes next. `tone` is the class of its tag."""

    name: str
    tone: str
    step: str
    action: str
    advice: str


DRAFT = Stage("Draft", "quiet", "paper", "Choose the questions", "The paper has no questions yet.")
NO_CLASS = Stage(
    "Draft", "quiet", "class", "Add the class list", "Say who gets a paper, and who marks it."
)
READY = Stage(
    "Ready to issue", "plain", "handout", "Issue the papers", "Each student gets their own numbers."
)
ISSUED = Stage(
    "Issued", "plain", "handout", "Hand out the papers", "Upload, email or print the papers."
)
OUT = Stage(
    "Handed out", "plain", "submissions", "Add the submissions", "When the work is in, mark it."
)
IN_REVIEW = Stage(
    "In review", "", "tutors", "Review what is left", "Some answers or files need a person."
)
MARKED = Stage(
    "Marked", "plain", "release", "Release the marks", "Moderate a sample first, if you wish."
)
CHANGED = Stage(
    "Changed since release", "", "release", "Release again", "Something was changed afterwards."
)
FINISHED = Stage(
    "Released", "good", "release", "Download the marks", "The gradebook and feedback are ready."
)
UNREADABLE = Stage("Cannot be opened", "bad", "", "See why", "")


@dataclass(frozen=True)
class Standing:
    """`done` holds the steps that are behind it. `trouble` says why it cannot be opened."""

    title: str
    stage: Stage
    done: frozenset[str] = frozenset()
    due: str = ""
    students: int = 0
    submitted: int = 0
    is_issued: bool = False
    trouble: str = ""


def standing_of(here: AssignmentFolder) -> Standing:
    try:
        if not here.is_issued:
            return _before_issue(here)
        with here.store() as store:
            return _after_issue(here, store)
    except InputError as error:
        return Standing(here.folder.name, UNREADABLE, trouble=str(error))


def waiting_by_tutor(
    here: AssignmentFolder, store: Store, most: int = MOST_COUNTED
) -> Counter[str]:
    """How many students need review, counting no further than one past `most`."""
    changed = (store.folder / FILE_NAME).stat().st_mtime_ns
    return _waiting(here, most, (changed, store.history.latest(), store.count("to_mark")))


def unsettled_count(store: Store) -> int:
    return int(store.sql(f"SELECT count(*) FROM files WHERE {UNSETTLED}").fetchone()[0])


@lru_cache(maxsize=200)
def _waiting(here: AssignmentFolder, most: int, as_of: object) -> Counter[str]:
    with here.store() as store:
        return Counter(each.student.tutor for each in islice(all_found(store, Search()), most + 1))


def _before_issue(here: AssignmentFolder) -> Standing:
    try:
        top = lowered(read_toml(decode(read_bytes(here.file, MOST_BYTES))))
    except InputError:
        top = {}  # The paper's own page says what is wrong.
    listed = chosen_list(here)
    done = {"paper": top.get("question"), "class": listed and listed.confirmed}
    stage = DRAFT if not done["paper"] else READY if done["class"] else NO_CLASS
    title = str(top.get("title", "")).strip() or here.folder.name
    steps = frozenset(step for step, is_done in done.items() if is_done)
    return Standing(title, stage, steps, students=listed.confirmed if listed else 0)


def _after_issue(here: AssignmentFolder, store: Store) -> Standing:
    submitted, released = store.count(HAS_WORK), store.fact(RELEASED)
    is_marked = bool(submitted or store.marked_folder)
    is_out = is_marked or store.fact(HANDED_OUT)
    is_open = is_marked and bool(unsettled_count(store) or waiting_by_tutor(here, store, 0))
    is_current = released == store.history.latest()
    if not is_marked:
        stage = OUT if is_out else ISSUED
    elif is_open:
        stage = IN_REVIEW
    else:
        stage = MARKED if released is None else FINISHED if is_current else CHANGED
    done = {
        "paper": True,
        "class": True,
        "handout": is_out,
        "submissions": is_marked,
        "tutors": is_marked and not is_open,
        "release": is_current,
    }
    steps = frozenset(step for step, is_done in done.items() if is_done)
    paper = store.assignment
    return Standing(paper.title, stage, steps, paper.due, store.count(), submitted, is_issued=True)
