"""Penalties, extensions and adjustments. The paper is out of 16, so a day costs 1.6."""

import csv
import io
from datetime import timedelta

import pytest

from pivotmark.course.collecting.lms_names import Upload
from pivotmark.course.late.granting import typed_deadline
from pivotmark.course.late.judging import Deadline, judge
from pivotmark.course.late.settings import read_late_rule
from pivotmark.course.setting.toml_text import read_toml
from pivotmark.course.storage.store import open_store
from pivotmark.lms.moodle_worksheet import read_worksheet
from tests.classroom import ASSIGNMENT, ok, refusal, rows, write
from tests.pivotmark.lms.test_round_trips import ENGLISH, GERMAN

RULE = 'due = 2027-03-14T23:59:00+01:00\nlate_penalty = "10% a day"\n'
DONE = "Submitted for grading"
FROM_MOODLE = Upload("", "moodle")
PEOPLE = {"1001": "Ada Okafor,ada", "1002": "José Núñez,jn", "1003": "Mei Lin,mei"}


def rule_of(text):
    return read_late_rule(read_toml(text))


def days_by_moodle(status, time, extension=None, settings=RULE, upload=FROM_MOODLE):
    row = ["Participant 1", "A", "a@b.c", status, "", "10.00", "Yes", time, "-", ""]
    (entry,) = read_worksheet([ENGLISH.split(","), row]).entries
    rule = rule_of(settings)
    late = judge(Deadline(rule, extension and typed_deadline(extension), False), upload, entry).late
    return None if late is None else rule.days(late)


UNTIL_16TH = "Extension granted until: Tuesday, 16 March 2027, 11:59 PM"


@pytest.mark.parametrize(
    ("status", "time", "extension", "days"),
    [
        (DONE, "Sunday, 14 March 2027, 11:58 PM", None, 0),
        (f"{DONE} - 20 secs late", "Sunday, 14 March 2027, 11:59 PM", None, 1),
        (f"{DONE} - 1 day late", "Monday, 15 March 2027, 11:59 PM", None, 1),
        (f"{DONE} - 1 day late", "Tuesday, 16 March 2027, 12:20 AM", None, 2),
        (f"{DONE} - 1 day late", "-", None, 1),
        (f"{DONE} – 1 day 2 hours late", "-", None, 2),
        (f"{DONE} - 30 mins late", "Sunday, 14 March 2027, 11:29 PM", None, 1),  # Shown in UTC.
        (f"{DONE} - 3 days late", "Monday, 15 March 2027, 11:59 PM", None, 1),  # `due` was moved.
        (f"{DONE} - {UNTIL_16TH}", "Tuesday, 16 March 2027, 9:00 AM", None, 0),
        (f"{DONE} - 1 day late - {UNTIL_16TH}", "Thursday, 18 March 2027, 12:20 AM", None, 2),
        (f"{DONE} - 9 hours late - {UNTIL_16TH}", "17 March 2027, 8:59 AM", "2027-03-15", 1),
        (DONE, "Friday, 19 March 2027, 9:00 AM", None, 0),  # Moodle has an override.
        (f"{DONE} - 3 days 2 hours late", "18 March 2027, 1:59 AM", "2027-03-16", 2),
        (f"{DONE} - 3 days 2 hours late", "18 March 2027, 1:59 AM", "18 March 2027", 0),
        (f"{DONE} - 3 days 2 hours late", "18 xyzzy 2027, 1:59", "2027-03-17", 1),
        ("Abgegeben - 2 Tage 3 Stunden später", "Mittwoch, 17. März 2027, 02:59", None, 3),
        ("Remis - Retard : 2 jours 3 heures", "mercredi 17 mars 2027, 02:59", None, 3),
        ("Xyzzy - 2 xyzzy 3 plugh", "17.03.2027 02:59", None, 3),
        ("Xyzzy - 2 xyzzy 3 plugh", "17 xyzzy 2027, 02:59", None, None),
    ],
)
def test_days_begun_by_moodles_worksheet(status, time, extension, days):
    assert days_by_moodle(status, time, extension) == days


@pytest.mark.parametrize(
    "overdue", ["Assignment is overdue by: 9 days", "amaitu da orain dela 9 egun"]
)
def test_work_that_came_another_way_is_not_charged_for_being_overdue_in_moodle(overdue):
    assert days_by_moodle(f"No submission - {overdue}", "-", upload=Upload("")) is None


@pytest.mark.parametrize(
    ("settings", "stamp", "late"),
    [
        ("due = 2027-03-14", "2027-03-14-23-59-59", timedelta(0)),
        ('due = "2027-03-14 17:00"', "2027-03-14-17-00-01", timedelta(seconds=1)),
        ("due = 2027-03-14T23:59:00+01:00", "2027-03-15-00-29-00", timedelta(minutes=30)),
        (
            'due = 2027-03-14T22:59:00Z\ntime_zone = "Europe/Berlin"',
            "2027-03-14-23-50-00",
            timedelta(0),
        ),
        (
            'due = 2027-03-27T12:00:00\ntime_zone = "Europe/Berlin"',
            "2027-03-28-12-30-00",
            timedelta(hours=23.5),
        ),
        ('due = "Friday"', "2027-03-14-23-59-59", None),
        ("due = 2027-03-14", "2027-13-14-23-59-59", None),
    ],
)
def test_blackboards_stamps_are_on_the_courses_clock(settings, stamp, late):
    upload = Upload("", "blackboard", stamp=stamp)
    assert judge(Deadline(rule_of(settings), None, False), upload, None).late == late


def test_grace_and_cut_off():
    rule = rule_of(RULE + 'late_grace = "1 hour"\nlate_cutoff = "3 days"')
    hours = (1, 1.01, 24, 24.01, 72, 72.01)
    assert [100 * rule.share(timedelta(hours=h)) for h in hours] == [0, 10, 10, 20, 30, 100]


@pytest.mark.parametrize(
    "line",
    [
        "late_penalty = 10",
        'late_penalty = "10% an hour"',
        'late_penalty = "110% a day"',
        'late_grace = "soon"',
        'time_zone = "../Berlin"',
        'practice = "javascript:alert(1)"',
        'solutions = "yes"',
    ],
)
def test_a_bad_setting_is_named(room, line):
    assert f"`{line.split()[0]}`" in refusal(*room.generating(f"{line}\n{ASSIGNMENT}"))


def late_class(room, settings=RULE, headings=ENGLISH):
    """Ada is on time. José is 3 days late, and so is Mei, who earns 6."""
    ok(*room.generating(settings + ASSIGNMENT))
    text, files = io.StringIO(), {}
    csv.writer(text).writerow(headings.split(","))
    for number, (student, who) in enumerate(PEOPLE.items(), 71):
        name, login = who.split(",")
        late = (f"{DONE} - 2 days 3 hours late", "Wednesday, 17 March 2027, 2:59 AM")
        status, time = (DONE, "Sunday, 14 March 2027, 9:00 AM") if student == "1001" else late
        who = [f"Participant {number}", name, f"{login}@example.edu"]
        csv.writer(text).writerow([*who, status, "", "100.00", "Yes", time, "-", ""])
        files[f"{name}_{number}_assignsubmission_file/a.txt"] = room.model(student)
    files[list(files)[2]] = "Question 2\n" + room.working("1003", 2)
    sheet = write(room.folder / "grades.csv", text.getvalue())
    return ok(*room.marking(files, "in.zip"), "--gradebook", sheet)


def totals(room):
    return [(e["total"], e["days_late"], e["penalty"]) for e in rows(room.marked / "marks.csv")]


def test_a_penalty_leaves_question_marks_true_and_reaches_the_gradebook(room):
    ran = late_class(room, headings=GERMAN)
    assert totals(room) == [("16", "0", "0"), ("11.2", "3", "4.8"), ("1.2", "3", "4.8")]
    jose = rows(room.marked / "marks.csv")[1]
    assert list(jose)[-3:] == ["needs_review", "days_late", "penalty"]
    assert (jose["q1"], jose["q2"]) == ("10", "6")
    uploaded = rows(room.marked / "gradebook.csv")[1]
    assert uploaded["Bewertung"] == "70.00"
    assert "3 days late (30% of 16): -4.8" in uploaded["Feedback als Kommentar"]
    assert "taken off for lateness: 1002 (4.8), 1003 (4.8)" in ran.err
    assert not (room.marked / "changes.csv").exists()


def test_extensions_and_adjustments_are_listed_and_undone(room):
    late_class(room)
    ok("extend", room.issued, "1002", "2027-03-16")
    (change,) = rows(room.marked / "changes.csv")
    assert change["before"] == "10 + 6 - 4.8 (late) = 11.2 of 16"
    assert change["after"] == "10 + 6 - 1.6 (late) = 14.4 of 16"
    for _ in range(2):
        ok("adjust", room.issued, "1003", "--by=-30%", "--reason", "No declaration")
    assert [e[0] for e in totals(room)] == ["16", "14.4", "0"]
    with open_store(room.issued) as store:
        lines = store.marks(store.student("1003")).sum_lines
        adjusted = store.history.latest()
    assert [float(line.marks) for line in lines] == [6, -4.8, -4.8, 3.6]
    assert "by -30% (No declaration)" in ok("history", room.issued).out
    for event in (adjusted, adjusted - 1):
        assert "Marks changed for 1 student" in ok("undo", room.issued, event).out
    assert [e[0] for e in totals(room)] == ["16", "11.2", "1.2"]
    ok("adjust", room.issued, "1001", "--by", "2", "--reason", "Found a misprint")
    assert totals(room)[0][0] == "16"


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("extend", "1001", "03/04/2027"), "is not clear"),
        (("extend", "1001", "21 March 2027 5pm"), "is not clear"),
        (("extend", "1001", "2027-02-30"), "no such time"),
        (("extend", "1001", "2026-03-21"), "before the work was due"),
        (("adjust", "1001", "--by=-30", "--reason", "x"), "more than the whole paper"),
        (("adjust", "1001", "--by=half", "--reason", "x"), "Write marks"),
        (("adjust", "1001", "--by=1", "--reason", " "), "give a reason"),
    ],
)
def test_what_is_unclear_is_refused(room, words, said):
    ok(*room.generating(RULE + ASSIGNMENT))
    assert said in refusal(words[0], room.issued, *words[1:])


def test_a_resit_starts_afresh(room):
    late_class(room)
    ok("adjust", room.issued, "1002", "--by=-1", "--reason", "Scruffy")
    ok("resit", room.issued, "1002")
    name = "TMA 1_1002_attempt_2027-06-02-10-00-00_a.txt"
    assert "a resit has no due date" in ok(*room.marking({name: room.model("1002")})).err
    assert totals(room)[1] == ("16", "", "0")
    ok("extend", room.issued, "1002", "2027-06-01")
    assert totals(room)[1] == ("14.4", "1", "1.6")


def test_what_cannot_be_told_costs_nothing_and_is_said(room):
    ok(*room.generating(RULE + ASSIGNMENT))
    files = {"okaforada_51_900_a.txt": "1001", "1002.txt": "1002", "linmei_LATE_53_9_a.txt": "1003"}
    ran = ok(*room.marking({name: room.model(student) for name, student in files.items()}))
    assert totals(room) == [("16", "0", "0"), ("16", "", "0"), ("16", "", "0")]
    assert "Canvas does not say how late" in ran.err and "give --gradebook): 1002" in ran.err
