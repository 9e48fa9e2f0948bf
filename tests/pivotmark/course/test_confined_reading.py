"""With `within`, no name in an assignment file leads to a file outside that folder."""

import pytest
from PIL import Image

from pivotmark.course.setting.assignment_file import read_assignment
from solver.errors import InputError
from tests.classroom import write
from tests.support import ROOT

PROBLEM = "maximize z = 3x1 + 2x2\nx1 + x2 <= 4\nx1 + 3x2 <= 6\nx1, x2 >= 0\n"
SIMPLEX = "[[question]]\nkind = 'simplex'\n"
NAMING = {
    "problem": SIMPLEX + "problem = '{}/p.txt'",
    "part": "[[question]]\nproblem = '{}/p.txt'\n[[question.part]]\nkind = 'simplex'",
    "pool": "[[question]]\npool = '{}/pool.toml'",
    "story": "[[question]]\nkind = 'formulation'\nstory = '{}/story.toml'",
    "templates": "templates = '{}/pages'\n" + SIMPLEX,
}


@pytest.fixture
def course(tmp_path):
    story = next((ROOT / "generator/linear/stories").rglob("diet.*")).read_text("utf-8")
    for folder in (tmp_path / "outside", tmp_path / "course/shared"):
        write(folder / "p.txt", PROBLEM)
        write(folder / "pool.toml", SIMPLEX)
        write(folder / "story.toml", story)
        write(folder / "pages/page.typ.j2", "<< definitions >>\n<< body >>")
        Image.new("RGB", (9, 9)).save(folder / "crest.png")
    (tmp_path / "course/tma1").mkdir()
    return tmp_path / "course"


def paper(course, text):
    return write(course / "tma1/tma.toml", f"seed = 's'\n{text}\n")


def link(path, target):
    path.parent.mkdir(exist_ok=True)
    try:
        path.symlink_to(target, target.is_dir())
    except OSError:
        pytest.skip("links cannot be made here")


@pytest.mark.parametrize("text", NAMING.values(), ids=NAMING)
def test_only_files_in_the_course_are_read(course, text):
    assert read_assignment(paper(course, text.format("../shared")), within=course).items
    link(course / "tma1/linked", course.parent / "outside")
    for way in ("../../outside", "..\\..\\outside", course.parent / "outside", "linked"):
        path = paper(course, text.format(way))
        assert read_assignment(path).items
        with pytest.raises(InputError, match="outside the course's folder"):
            read_assignment(path, within=course)


@pytest.mark.parametrize(
    ("text", "name", "target"),
    [
        ("templates = 'own'\n" + SIMPLEX, "own/page.typ.j2", "pages/page.typ.j2"),
        ("logo = 'crest.png'\n" + SIMPLEX, "crest.png", "crest.png"),
        (SIMPLEX + "text = '![A crest](crest.png)'", "crest.png", "crest.png"),
    ],
)
def test_a_single_linked_file_is_refused(course, text, name, target):
    link(course / "tma1" / name, course.parent / "outside" / target)
    with pytest.raises(InputError, match=r"outside the course's|must be in the assignment's"):
        read_assignment(paper(course, text), within=course)


def test_a_pool_cannot_lead_outside(course):
    write(course / "shared/pool.toml", NAMING["problem"].format("../../outside"))
    with pytest.raises(InputError, match="outside the course's folder"):
        read_assignment(paper(course, NAMING["pool"].format("../shared")), within=course)
