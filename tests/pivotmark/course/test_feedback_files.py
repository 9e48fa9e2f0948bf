from dataclasses import asdict
from io import BytesIO

from PIL import Image

from pivotmark.course.catching_up import amending
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.reviewing.desk_notes import DESK, Pin
from pivotmark.course.samples.scripts import WAYS, worked_in_own_way
from pivotmark.course.storage.store import open_store
from tests.classroom import ASSIGNMENT, ok


def page_of(room, student):
    return (room.marked / f"feedback/{student}.html").read_text(encoding="utf-8")


def test_solutions_and_practice_are_added_to_feedback_already_written(room):
    with open_store(room.issued) as store:
        student = store.student("1001")
        question = Paper(student, store.problems(student)).question(store.assignment.items[0])
    wrong = worked_in_own_way(question, WAYS["a wrong pivot"])
    room.mark({"1001.txt": f"Question 1\n{wrong}\nQuestion 2\n{room.working('1001', 2)}"})
    assert "Solution to" not in page_of(room, "1001") and "href" not in page_of(room, "1001")
    ok(*room.generating(f'solutions = true\npractice = "https://or.example.edu"\n{ASSIGNMENT}'))
    assert 'href="https://or.example.edu/practice/new?kind=simplex' in page_of(room, "1001")
    assert "Solution to Question 2" in room.feedback("1001")
    ok(*room.generating())
    assert "Solution to" not in room.feedback("1001") + page_of(room, "1001")


def test_an_adjustment_is_in_the_sum(room):
    room.mark({"1001.txt": room.model("1001")})
    ok("adjust", room.issued, "1001", "--by=-25%", "--reason", "Shared work")
    assert "Your total: 12 out of 16" in page_of(room, "1001")
    assert "Shared work" in room.feedback("1001")


def test_a_photo_comes_back_with_its_comments_and_leaves_no_old_copy(room):
    photo = BytesIO()
    Image.new("RGB", (900, 1200), "white").save(photo, "JPEG")
    room.mark({"1001.jpg": photo.getvalue()})
    (plain,) = (room.marked / "feedback/pictures").iterdir()
    with open_store(room.issued) as store, amending(store, Runner()):
        student = store.student("1001")
        pin = Pin(store.files(student)[0].digest, 0, 0.5, 0.5, "Check this row")
        store.history.add(DESK, "Dr Hale", {"pins": [asdict(pin)]}, student, "1")
    (pinned,) = (room.marked / "feedback/pictures").iterdir()
    assert pinned != plain and pinned.name in room.feedback("1001")
    assert "Check this row" in page_of(room, "1001") and "data:image/jpeg" in page_of(room, "1001")
    red, green, _ = Image.open(pinned).getpixel((435, 600))
    assert red > 2 * green


def test_the_answer_page_shows_the_questions(room):
    sheet = (room.issued / "students/1001/answers.html").read_text(encoding="utf-8")
    assert sheet.count("Solve by the simplex method") == 2
