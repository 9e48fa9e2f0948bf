"""Jobs can be cancelled, outlive their page, and are finished after the app is killed."""

import re
import time

import pytest
from filelock import FileLock

from pivotmark.course.storage.store import open_store
from tests.classroom import ASSIGNMENT, write
from tests.pivotmark.app.running import app_on, command_on, stranger
from tests.pivotmark.web.serving import hidden_fields, words

CLASS = 40


@pytest.fixture
def course(tmp_path):
    write(tmp_path / "tma" / "tma.toml", ASSIGNMENT)
    roster = "id,name\n" + "".join(f"S{n},Student {n}\n" for n in range(CLASS))
    with app_on(tmp_path) as app:
        app.post("/a/tma/class/file", {"list": ("r.csv", roster)})
        app.post("/a/tma/class/columns", id="0", name="1")
    return tmp_path


def test_a_job_is_cancelled_and_the_next_is_turned_away_meanwhile(course):
    with app_on(course) as app:
        app.post("/a/tma/issue")
        assert "A job is running" in words(app.post("/a/tma/issue"))
        assert "Issuing the papers" in words(app.get("/"))
        app.post("/a/tma/job/cancel")
        app.wait_for_job("/a/tma/job")
        assert "was stopped before it finished" in words(app.get("/a/tma"))
        assert not (course / "tma" / "issued" / "assignment.db").exists()
        assert "was stopped" not in words(app.post("/a/tma/job/dismiss"))


def test_a_job_of_a_killed_app_is_finished_by_running_it_again(course):
    issued = course / "tma" / "issued"
    with command_on(course) as (process, entrance), stranger(re.sub("/[?].*", "", entrance)) as own:
        own.post("/a/tma/issue", data=hidden_fields(own.get(entrance)))
        while not (issued / "assignment.db").exists():
            assert process.poll() is None
            time.sleep(0.01)
        process.kill()
    with FileLock(issued / ".lock", timeout=30):  # The job's process has ended with the app.
        assert not (issued / "print").exists()
    with app_on(course) as app:
        assert "A job did not finish" in words(app.get("/"))
        assert "Print run" in words(app.run("/a/tma/job/again"))
    with open_store(issued) as store:
        assert (store.count(), store.count("to_print")) == (CLASS, 0)
    assert len(list(issued.glob("students/*/worksheet.pdf"))) == CLASS
