import shutil

import pytest

from pivotmark.course.reviewing.pictures import picture
from tests.classroom import ASSIGNMENT, Classroom, ok
from tests.pivotmark.web.serving import WRITTEN, scan_pdf

ROSTER = (
    "id,name,tutor\nS-101,Ada Okafor,Dr Hale\nS-102,José Núñez,Dr Hale\nS-103,Ivo Brandt,Dr Hale\n"
    "S-201,Mei Lin,Ms Roy\nS-202,Tom Paper,Ms Roy\nS-301,Una Lone,\n"
)


@pytest.fixture(scope="session")
def packed_once(tmp_path_factory):
    """Ada types, José and Una send photos, and Ivo's files have to do with Ms Roy's students."""
    room = Classroom(tmp_path_factory.mktemp("class"))
    ok(*room.generating(ASSIGNMENT + WRITTEN, ROSTER))
    photo = picture(scan_pdf(1), 0).data
    room.mark(
        {
            "S-101.txt": room.model("S-101"),
            "S-102.png": photo,
            "S-103.txt": room.unsigned("S-201"),
            "S-103 more.txt": "Student ID: S-202\nQuestion 3\nA proof that may be Tom's",
            "S-201.txt": room.model("S-201"),
            "S-201 Mei Lin.png": photo + b"moved",
            "S-301.png": photo + b"other",
        }
    )
    ok("move", room.issued, "S-201 Mei Lin.png", "S-102")
    ok("packs", room.issued)
    return room


@pytest.fixture
def room(packed_once, tmp_path):
    return Classroom(shutil.copytree(packed_once.folder, tmp_path / "class"))
