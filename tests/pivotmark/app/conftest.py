"""A course with one assignment, which the commands issued and marked."""

import shutil

import pytest

from tests.classroom import Classroom, ok
from tests.pivotmark.app.running import app_on


@pytest.fixture(scope="session")
def course_once(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("course") / "tma")
    ok(*room.generating())
    room.mark({"1001.txt": room.model("1001"), "1002.txt": room.model("1002")})
    return room.folder.parent


@pytest.fixture
def room(course_once, tmp_path):
    return Classroom(shutil.copytree(course_once, tmp_path / "course") / "tma")


@pytest.fixture
def app(room):
    with app_on(room.folder.parent) as running:
        yield running
