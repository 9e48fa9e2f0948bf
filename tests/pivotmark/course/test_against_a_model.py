"""A lecturer and two tutors do things in any order, and any write may fail.

The model is a list of what was done, read afresh each time. It shares no code with the store.
"""

import errno
import shutil
import sqlite3
import tempfile
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import openpyxl
import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

import pivotmark
from pivotmark.course.catching_up import catch_up
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.reviewing.rulings import stamp_now
from pivotmark.course.storage.store import open_store
from pivotmark.desk.applying import apply_decisions
from pivotmark.desk.decisions import read_decisions
from tests.classroom import Classroom, ok, rows, run, write, zipped

PAPER = 'seed = "model"\n[[question]]\nkind = "simplex"\nvariables = 2\nconstraints = 2\n'
IDS = ("1001", "1002")
SCANS = ("scan-a.txt", "scan-b.txt")

students = st.sampled_from(IDS)
tutors = st.sampled_from(("Dr Hale", "Ms Roy"))
marks = st.sampled_from((None, 1, 3, 5))
comments = st.sampled_from((None, None, "Neat", "Check the signs"))
picks = st.integers(0, 30)
failures = st.none() | st.tuples(st.sampled_from(("file", "store")), st.integers(0, 40))


@dataclass(eq=False)
class Done:
    """`files` maps a name to its text and the id inside it. `row` is a sheet's row, as typed."""

    files: dict | None = None
    place: str = ""
    scan: str = ""
    student: str | None = None
    mark: int | None = None
    comment: str | None = None
    who: str = ""
    work: str | None = None
    row: tuple = ()
    undoes: "Done | None" = None
    number: int = 0


@dataclass(frozen=True)
class View:
    """An answer as a tutor saw it."""

    student: str
    stamp: str
    mark: Done | None
    comment: Done | None
    work: str | None


class Model:
    def __init__(self):
        self.done = []

    def stands(self, deed):
        return not any(each.undoes is deed and self.stands(each) for each in self.done)

    def last(self, test):
        return next((e for e in reversed(self.done) if test(e) and self.stands(e)), None)

    def uploaded(self):
        uploads = (each for each in self.done if each.files and self.stands(each))
        return [(name, *file) for upload in uploads for name, file in upload.files.items()]

    def decision(self, name):
        return self.last(lambda each: each.scan == name)

    def work(self, student):
        """The last file that is theirs."""
        for name, text, signed in reversed(self.uploaded()):
            decision = self.decision(name)
            if (decision.student if decision else signed) == student:
                return text
        return None

    def unowned(self):
        return {n for n, _, signed in self.uploaded() if not signed and not self.decision(n)}

    def said(self, student, field):
        return self.last(lambda e: e.student == student and getattr(e, field) is not None)

    def new_work(self, student):
        mark = self.said(student, "mark")
        return bool(mark) and self.work(student) != mark.work

    def rule(self, student, mark, comment, who, view, row=()):
        """Gives whether it is a conflict."""
        was = {field: self.said(student, field) for field in ("mark", "comment")}
        new = {"mark": mark, "comment": comment}
        changed = [f for f in new if new[f] not in (None, was[f] and getattr(was[f], f))]
        if row and self.last(lambda each: each.row == row):
            return bool(changed)
        stale = view is not None and (
            any(getattr(view, field) is not was[field] for field in changed)
            or (mark is not None and view.work != self.work(student))
        )
        if stale:
            self.done.append(Done(row=row))
        else:
            if mark and self.new_work(student):  # The same mark, given again, confirms it.
                changed.append("mark")
            said = {field: new[field] for field in changed}
            self.done.append(
                Done(student=student, who=who, row=row, work=self.work(student), **said)
            )
        return stale


class Term(RuleBasedStateMachine):
    issued = scripts = problems = None

    def __init__(self):
        super().__init__()
        self.room = Classroom(Path(tempfile.mkdtemp()))
        shutil.copytree(self.issued, self.room.issued)
        self.model, self.views, self.sheets, self.uploads = Model(), [], [], []

    def teardown(self):
        shutil.rmtree(self.room.folder)

    def command(self, *words, failure=None):
        """After a failed write, the lecturer runs the same command again, as told."""
        told = ""
        if failure:
            with pytest.MonkeyPatch.context() as patch:
                fail_at(patch, *failure)
                ran = run(*words)
            assert ran.code == 0 or "again" in ran.err, ran.err
            told = ran.out
        return told + ok(*words).out

    def number_the_last(self):
        """What changed nothing left no event, and is forgotten by the model too."""
        with open_store(self.room.issued) as store:
            (event,) = store.history.newest(1, "part_of IS NULL")
        if any(each.number == event.number for each in self.model.done):
            self.model.done = [each for each in self.model.done if each.number]
        else:
            self.model.done[-1].number = event.number

    def upload(self, files, place, failure):
        path = write(self.room.folder / place, zipped({n: file[0] for n, file in files.items()}))
        last = self.model.last(lambda each: each.files)
        words = ("mark", self.room.issued, path, "-o", self.room.marked, "--no-pdf")
        self.command(*words, failure=failure)
        self.uploads.append((files, place))
        if not last or (last.files, last.place) != (files, place):
            self.model.done.append(Done(files, place))
            self.number_the_last()

    @initialize(failure=failures)
    def first_upload(self, failure):
        self.upload_scripts(dict.fromkeys(IDS, 0), "a.zip", failure)
        self.upload_a_scan(0, None)

    @rule(
        versions=st.dictionaries(students, st.integers(0, 2), min_size=1),
        place=st.sampled_from(("a.zip", "b.zip", "old/a.zip")),
        failure=failures,
    )
    def upload_scripts(self, versions, place, failure):
        files = {
            f"{each}.txt": (f"Student ID: {each}\n{self.scripts[each][version]}", each)
            for each, version in versions.items()
        }
        self.upload(files, place, failure)

    @rule(at=st.integers(0, 1), failure=failures)
    def upload_a_scan(self, at, failure):
        self.upload({SCANS[at]: (self.scripts[IDS[at]][3], None)}, f"post-{at}.zip", failure)

    @rule(pick=picks, failure=failures)
    def upload_again(self, pick, failure):
        self.upload(*self.uploads[pick % len(self.uploads)], failure)

    @rule(version=st.integers(1, 2), failure=failures)
    def upload_a_wrong_zip_then_the_first(self, version, failure):
        self.upload_scripts(dict.fromkeys(IDS, version), "wrong.zip", None)
        self.upload_again(0, failure)

    def scans(self):
        return sorted({name for name, _, signed in self.model.uploaded() if not signed})

    @precondition(scans)
    @rule(pick=picks, student=st.none() | students, regret=st.booleans(), failure=failures)
    def claim(self, pick, student, regret, failure):
        name = self.scans()[pick % len(self.scans())]
        words = ("give", self.room.issued, name, student)
        self.command(*(words if student else ("dismiss", *words[1:3])), failure=failure)
        last = self.model.decision(name)
        if not last or last.student != student:
            self.model.done.append(Done(scan=name, student=student))
            self.number_the_last()
        if regret:
            self.the_marked_folder_agrees()
            self.undo(0, None)

    @rule(student=students)
    def look(self, student):
        with open_store(self.room.issued) as store:
            enrolled = store.student(student)
            stamp = str(stamp_now(store, enrolled, store.marks(enrolled).items[0]))
        said = (self.model.said(student, field) for field in ("mark", "comment"))
        self.views.append(View(student, stamp, *said, self.model.work(student)))

    def a_view(self, pick, student):
        """A fresh one, or any that was made before."""
        self.look(student)
        return self.views[-1 - pick % len(self.views)]

    def import_sheet(self, student, mark, comment, who, view, failure):
        self.sheets.append((student, mark, comment, who, view))
        row = (student, mark or "", comment or "", view.stamp if view else "")
        text = "question,marked_by,id,new_mark,comment,stamp\n" + ",".join(map(str, (1, who, *row)))
        path = write(self.room.folder / "sheet.csv", text)
        told = self.command("override", self.room.issued, path, failure=failure)
        assert ("Conflict" in told) == self.model.rule(student, mark, comment, who, view, row)
        self.number_the_last()

    @rule(
        student=students,
        mark=marks,
        comment=comments,
        who=tutors,
        pick=st.none() | picks,
        failure=failures,
    )
    def send_a_sheet(self, student, mark, comment, who, pick, failure):
        view = None if pick is None else self.a_view(pick, student)
        student = view.student if view else student
        self.import_sheet(
            student, mark, comment or (None if mark else "See me"), who, view, failure
        )

    @precondition(lambda self: self.sheets)
    @rule(pick=picks, failure=failures)
    def send_a_sheet_again(self, pick, failure):
        self.import_sheet(*self.sheets[pick % len(self.sheets)], failure)

    @rule(student=students, mark=marks, comment=comments, who=tutors, pick=picks)
    def save_in_a_browser(self, student, mark, comment, who, pick):
        view, comment = self.a_view(pick, student), comment or (None if mark else "See me")
        said = {"mark": str(mark or ""), "reason": "Moderated"} | (
            {"comment": comment} if comment else {}
        )
        decision = {"student": view.student, "question": "1", "seen": view.stamp, **said}
        with open_store(self.room.issued) as store:
            with store.transaction():
                (outcome,) = apply_decisions(store, read_decisions([decision]), who)
            if self.model.rule(view.student, mark, comment, who, view):
                assert outcome.state == "conflict"
            else:
                assert outcome.state in ("saved", "unchanged")
                catch_up(store, Runner())
        self.number_the_last()

    @rule(student=students, first=st.tuples(marks, comments), second=st.tuples(marks, comments))
    def two_tutors_at_once(self, student, first, second):
        view = self.a_view(0, student)
        self.save_in_a_browser(student, *first, "Dr Hale", 0)
        mark, comment = second if any(second) else (2, "Look again")
        self.import_sheet(student, mark, comment, "Ms Roy", view, None)

    @rule(student=students, pick=st.none() | picks, failure=failures)
    def moderate_a_sheet_that_is_then_sent_again(self, student, pick, failure):
        self.send_a_sheet(student, 4, None, "Ms Roy", pick, None)
        self.save_in_a_browser(self.sheets[-1][0], 6, None, "Dr Hale", 0)
        self.send_a_sheet_again(-1, failure)

    @rule(pick=picks, failure=failures)
    def undo(self, pick, failure):
        standing = [each for each in self.model.done if self.model.stands(each)]
        deed = standing[-1 - pick % len(standing)]
        self.command("undo", self.room.issued, deed.number, failure=failure)
        self.model.done.append(Done(undoes=deed))
        self.number_the_last()

    @invariant()
    def the_marked_folder_agrees(self):
        listed = {row["id"]: row for row in rows(self.room.marked / "marks.csv")}
        sheet = openpyxl.load_workbook(self.room.marked / "marks.xlsx", read_only=True)
        words = {row[0]: row[-2:] for row in sheet.active.values}
        sheet.close()
        for student in IDS:
            mark, comment = (self.model.said(student, field) for field in ("mark", "comment"))
            work = self.model.work(student)
            graded = work and pivotmark.check(self.problems[student], work.split("\n", 1)[1]).score
            expected = mark.mark if mark else graded
            assert (float(listed[student]["q1"]) if listed[student]["q1"] else None) == expected
            if mark:
                assert (listed[student]["needs_review"] == "yes") == self.model.new_work(student)
            said = (words[student][0] or "").removeprefix("Q1: ").partition(" (")[0]
            assert said == (comment.comment if comment else "")
            marker = f"Q1: {mark.who}" if mark else None if work is None else "pivotmark"
            assert words[student][1] == marker
            feedback = self.room.marked / "feedback" / f"{student}.tex"
            assert feedback.exists() == (expected is not None)
            if expected is not None:
                text = self.room.feedback(student)
                assert f"Your total: {expected:g} out of 10" in text
                assert said in text and ("s comment" in text) == bool(comment)
        account = rows(self.room.marked / "submissions.csv")
        assert {r["file"] for r in account if r["status"] == "no owner"} == self.model.unowned()


def fail_at(patch, what, nth):
    """The disk is full at the nth write of a file, or to the store."""
    writes, replace, connect = count(), Path.replace, sqlite3.connect

    def failing_replace(draft, path):
        if next(writes) == nth % 12:
            raise OSError(errno.ENOSPC, "")
        return replace(draft, path)

    class Failing(sqlite3.Connection):
        def execute(self, statement, *values):
            if statement.startswith(("INSERT", "UPDATE", "DELETE")) and next(writes) == nth:
                raise sqlite3.OperationalError("database or disk is full")
            return super().execute(statement, *values)

    if what == "file":
        patch.setattr(Path, "replace", failing_replace)
    else:
        patch.setattr(sqlite3, "connect", lambda *a, **named: connect(*a, **named, factory=Failing))


def explore(room, terms, steps):
    ok(*room.generating(PAPER, "id,name\n1001,Ada\n1002,Mei\n"))
    with open_store(room.issued) as store:
        texts = {each.id: store.problems(each)["1"] for each in store.students()}

    class ThisTerm(Term):
        issued = room.issued
        problems = {each: pivotmark.parse_problem(text) for each, text in texts.items()}  # noqa: RUF012
        scripts = {each: versions(room.working(each, 1)) for each in IDS}  # noqa: RUF012

    limits = {"max_examples": terms, "stateful_step_count": steps, "deadline": None}
    quiet = {"derandomize": True, "suppress_health_check": list(HealthCheck)}
    quiet["phases"] = [Phase.generate]  # Shrinking a whole term takes minutes.
    run_state_machine_as_test(ThisTerm, settings=settings(**limits, **quiet))


def versions(working):
    """Whole, set up only, with no conclusion, and stopped half-way: each earns another mark."""
    tables = working.rpartition("Answer")[0].strip().split("\n\n")
    return [working, tables[0], "\n\n".join(tables), "My work\n" + "\n\n".join(tables[:2])]


def test_the_marked_folder_always_says_what_should_stand(empty_room):
    explore(empty_room, terms=3, steps=20)
