"""Every route is behind the token, and nothing outside the course's folder is read or written."""

import io
import zipfile

import pytest

from pivotmark.app.receiving import plain_name
from pivotmark.app.site import PAGES
from tests.classroom import ASSIGNMENT, ROSTER, contents, ok, write
from tests.pivotmark.app.running import error_beside, stranger
from tests.pivotmark.web.serving import words

TMA = "/a/tma"
SECRET = "kept outside the course"


@pytest.fixture
def outside(tmp_path):
    write(tmp_path / "outside" / "secret.txt", SECRET)
    write(tmp_path / "outside" / "tma.toml", ASSIGNMENT)
    before = contents(tmp_path / "outside")
    yield tmp_path / "outside"
    assert contents(tmp_path / "outside") == before


def link_to(target, path):
    try:
        path.symlink_to(target, target.is_dir())
    except OSError:
        pytest.skip("links cannot be made here")


def test_no_route_answers_without_the_token(app):
    routes = [
        (page.method, root.replace("{assignment}", "tma") + page.path)
        for root, pages in PAGES.items()
        for page in pages
    ]
    routes += [("GET", f"{TMA}/review"), ("POST", f"{TMA}/review/undo"), ("GET", "/?token=x")]
    with stranger(app.root) as client:
        for method, path in routes:
            answer = client.request(method, path, data={"form": app.running.secrets.form})
            assert (answer.status_code, 'name="token"' in answer.text) == (403, True), path


def test_a_form_from_elsewhere_does_nothing(app, room):
    assert app.client.post("/new", data={"title": "A"}).status_code == 403
    form = {"title": "A", "form": app.running.secrets.form}
    from_elsewhere = app.client.post("/new", data=form, headers={"Sec-Fetch-Site": "cross-site"})
    assert from_elsewhere.status_code == 403
    assert not (room.folder.parent / "A").exists()


@pytest.mark.parametrize(
    "title", ["../up", "..", "C:\\x", "nul", ".hidden", 'é <b>"/\\', "界" * 99]
)
def test_any_title_makes_a_folder_in_the_course(app, room, title):
    assert "/paper" in str(app.post("/new", title=title).url)
    (new,) = (each for each in app.running.course.assignments() if each.folder != room.folder)
    assert new.folder.parent == room.folder.parent
    assert app.running.standing(new).title == title


def test_a_title_in_use_is_refused_beside_its_field(app):
    assert "in use" in error_beside(app.post("/new", title="TMA"), "title")


@pytest.mark.parametrize(
    "name",
    [
        "../tma.toml",
        "../../../outside/secret.txt",
        "assignment.db",
        ".lock",
        "",
        ".",
        "x\0",
        "x" * 999,
    ],
)
def test_only_papers_and_marks_are_downloaded(app, outside, name):
    assert app.get(f"{TMA}/download", area="issued", file=name).status_code == 404
    absolute = str(outside / "secret.txt")
    assert app.get(f"{TMA}/download", area="marked", file=absolute).status_code == 404


def test_a_folder_is_sent_as_a_zip(app, room):
    sent = app.get(f"{TMA}/download", area="issued", file="students").content
    with zipfile.ZipFile(io.BytesIO(sent)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files == contents(room.issued / "students")


def test_links_that_lead_out_are_not_followed(app, room, outside):
    link_to(outside, room.folder.parent / "linked")
    link_to(outside / "secret.txt", room.marked / "feedback" / "link.txt")
    link_to(outside, room.folder / "uploads")
    assert app.get("/a/linked").status_code == 404
    assert app.get(f"{TMA}/download", area="marked", file="feedback/link.txt").status_code == 404
    for refused in (
        app.get(f"{TMA}/download", area="marked", file="feedback"),
        app.post(f"{TMA}/class/file", {"list": ("r.csv", ROSTER)}),
        app.post(f"{TMA}/review/export"),
        app.run(f"{TMA}/questions", question="1", void="yes"),
    ):
        assert "outside the course folder" in words(refused)


def test_marks_that_a_command_put_elsewhere_are_left_alone(app, room, tmp_path):
    ok("mark", room.issued, room.folder / "in", "-o", tmp_path / "elsewhere", "--no-pdf")
    assert "outside the course folder" in words(app.run(f"{TMA}/release"))
    assert app.get(f"{TMA}/download", area="marked", file="marks.csv").status_code == 400


def test_a_path_in_the_assignment_file_may_not_lead_out(app, room, outside):
    question = '[[question]]\nproblem = "../../outside/secret.txt"\n'
    write(room.folder / "tma.toml", ASSIGNMENT + question)
    told = words(app.run(f"{TMA}/issue"))
    assert "outside" in told and "did not finish" in told and SECRET not in told


def test_an_uploads_name_cannot_lead_anywhere(app, room, outside):
    app.post(f"{TMA}/class/file", {"list": ("../../../../outside/secret.txt", ROSTER)})
    assert contents(room.folder / "uploads") == {"class-list/secret.txt": ROSTER.encode()}
    assert not contents(room.folder.parent / ".pivotmark")


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("Ada Okafor_7_assignsubmission_file_a.txt", "Ada Okafor_7_assignsubmission_file_a.txt"),
        ("C:\\Users\\x\\nul.txt", "_nul.txt"),
        ("a:stream?.pdf", "a_stream_.pdf"),
        ("..", "file"),
        ("é" * 300 + ".zip", "é" * 100 + ".zip"),
    ],
)
def test_names_are_made_fit_for_every_system(given, kept):
    assert plain_name(given) == kept


def test_only_uploads_may_be_large(app):
    assert app.post("/new", title="x" * 2_100_000).status_code == 413
    assert "too long" in words(app.post(f"{TMA}/submissions", note="x" * 2_100_000))
    as_parts = app.post(f"{TMA}/submissions", {"work": ("a.txt", "a")}, note="x" * 2_100_000)
    assert "too long" in words(as_parts)


def test_a_form_that_is_cut_short_does_nothing(app, room):
    body = b'--b\r\nContent-Disposition: form-data; name="work"; filename="a.txt"\r\n\r\nhalf'
    sort = {"Content-Type": "multipart/form-data; boundary=b"}
    assert "whole" in words(app.client.post(f"{TMA}/submissions", content=body, headers=sort))
    assert not (room.folder / "uploads").exists()
