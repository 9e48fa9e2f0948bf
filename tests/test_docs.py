"""The commands, files and code that the docs show are run here."""

import importlib
import re
import shlex
from runpy import run_path

import openpyxl
import pytest
from PIL import Image

import pivotmark
from pivotmark import registry
from tests.classroom import ASSIGNMENT, Classroom, ok, rows, write, zipped
from tests.photographing import filled, jpeg, scanned_pdf, without_corners
from tests.pivotmark.app import moodle
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
CANVAS = "Student,ID,SIS User ID,Section,TMA 1 (7)\nPoints Possible,,,,40\nAda,1,S1001,A,\n"


def fenced(page):
    """Each block's label, as a list of words, and its text."""
    found = re.findall(r"(?ms)^```([^\n]*)\n(.*?)^```", page.read_text(encoding="utf-8"))
    return [(label.split() or [""], text) for label, text in found]


def pages_with(test):
    chosen = [page for page in PAGES if any(test(*block) for block in fenced(page))]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.stem)


def commands_in(page):
    lines = (line for _, text in fenced(page) for line in text.splitlines())
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("pivotmark ")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?ms)^```.*?^```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pages_with(lambda label, _: label == ["problem"])
def test_problems_are_solved_and_their_working_earns_full_marks(page):
    for label, text in fenced(page):
        if label == ["problem"]:
            problem = pivotmark.parse_problem(text)
            assert pivotmark.solve(problem).steps
        elif label[0] == "working":
            report = pivotmark.check(problem, text, label[1])
            assert (report.score, report.needs_review) == (10, False), report.findings


@pages_with(lambda label, text: label == ["toml"] and "[[question" in text)
def test_assignment_files_are_accepted(page, tmp_path):
    for label, text in fenced(page):
        if label == ["problem"]:
            write(tmp_path / "merchant.txt", text)
        if label == ["toml"] and "[[question" in text:
            whole = text if "seed =" in text else f'seed = "docs"\n{text}'
            told = ok("generate", write(tmp_path / "tma.toml", whole), "--preview", "--no-pdf").out
            assert "Question 1" in told


@pages_with(lambda label, _: label == ["python"])
def test_python_examples_run(page, tmp_path):
    source = "".join(text for label, text in fenced(page) if label == ["python"])
    assert "pivotmark" in run_path(str(write(tmp_path / "example.py", source)))


def as_people_would(command, folder):
    """Make the files that the next commands need."""
    if command == "init":
        problem = pivotmark.generate("simplex", 1)
        write(folder / "problem.txt", str(problem))
        write(folder / "working.txt", pivotmark.solve(problem).model_answer())
        write(folder / "grades.csv", CANVAS)
    elif command == "generate" and (folder / "issued").exists():
        strays = {name: name for name in ("scan.jpg", "page2.jpg", "timetable.pdf")}
        files = {"a.txt": Classroom(folder).model("S1001"), **strays}
        write(folder / "submissions.zip", zipped(files))
    elif command == "mark":
        book = openpyxl.load_workbook(folder / "marked/review.xlsx")
        book.active.append(["S1001", "", "1", "", "", "", 9])
        book.save(folder / "marked/review.xlsx")


def bring_what_it_names(words, folder):
    issued = folder / "issued"
    if "scans.pdf" in words:  # Its 17th page has lost its codes.
        first, torn = filled(issued, "S1003")[0], filled(issued, "S1002")[2]
        blanks = [Image.new("L", (60, 85), 250)] * 15
        pages = [first.reduce(2), *blanks, without_corners(torn, 0, 1, 2, 3).reduce(2)]
        write(folder / "scans.pdf", scanned_pdf(map(jpeg, pages)))
    elif words[0] == "generate" and "--gradebook" in words:
        write(folder / "grades.csv", moodle.worksheet(students=5, tutors=1))
    elif words[0] == "packs":
        heading, *students = (folder / "roster.csv").read_text(encoding="utf-8").splitlines()
        tutored = [f"{heading},tutor", *(f"{each},Dr Hale" for each in students)]
        write(folder / "roster.csv", "\n".join(tutored))
        ok("generate", "tma.toml", "--roster", "roster.csv", "-o", issued)
    elif "returned/" in words:
        write(folder / "returned/sheet.csv", "id,question,new_mark,comment\nS1001,2,4,Neat\n")
    elif words[0] == "totals":
        for name in (each for each in words if each.endswith("/issued")):
            room = Classroom((folder / name).parent)
            ok(*room.generating(ASSIGNMENT.replace("TMA 1", room.folder.name)))
            room.mark({"1001.txt": room.model("1001")})


def test_commands_run_in_the_order_that_a_lecturer_meets_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "my-course"
    pages = dict.fromkeys([ROOT / "docs/commands.md", *PAGES])
    for words in dict.fromkeys(tuple(each) for page in pages for each in commands_in(page)):
        # These listen, or name another computer. They have their own tests, on loopback.
        if words[0] in ("serve", "app", "email") or "--scheduler" in words:
            usage = ok(words[0], "--help").out
            assert all(flag in usage for flag in words if flag[:2] == "--")
            continue
        bring_what_it_names(words, folder)
        ok(*words)
        monkeypatch.chdir(folder)
        as_people_would(words[0], folder)
    assert rows(folder / "marked/overrides.csv")[0]["mark"] == "9"


def test_the_gallery_is_up_to_date():
    written = run_path(str(ROOT / "docs/make_gallery.py"))["gallery"]()
    assert (ROOT / "docs/gallery.md").read_text(encoding="utf-8") == written


def test_a_kind_added_as_the_docs_say_is_issued_and_marked(tmp_path, monkeypatch):
    for label, text in fenced(ROOT / "docs/adding-a-kind.md"):
        if label[1] == "row":
            row = run_path(str(write(tmp_path / "row.py", f"row = {text}")), vars(registry))["row"]
            monkeypatch.setitem(registry.KINDS, row.name, row)
        else:
            folder = write(tmp_path / label[1], text).parent
            package = importlib.import_module(".".join(folder.parts[-2:]))
            monkeypatch.setattr(package, "__path__", [*package.__path__, str(folder)])
    room = Classroom(tmp_path)
    ok(*room.generating('seed = "a"\n[[question]]\nkind = "slacks"\n')[:-1])
    scripts = {"a.txt": room.model("1001"), "b.txt": room.model("1002").replace("s1 = ", "s1 = 1")}
    assert room.mark(scripts) == {"1001": "10,10,no", "1002": "9,9,no", "1003": ",,no"}
