"""The pages that build a paper, judged by the file that they leave."""

import io
import json
from datetime import datetime

import pytest
from PIL import Image

import pivotmark
from pivotmark.app.builder.gallery import offers_for
from pivotmark.course.setting.assignment_file import read_assignment
from pivotmark.course.setting.toml_text import read_toml
from pivotmark.registry import KINDS
from solver.settings import settings_of
from tests.browsing import PHONE, fits, violations, watched_page
from tests.classroom import ok, write
from tests.pivotmark.app.forms import Form
from tests.pivotmark.app.running import app_on

OPENING = '# Mine\ntitle = "TMA 1"\nseed = "s"\n\n'
SIMPLEX = (
    '# Easy\n[[question]]\nkind = "simplex"\nSense = "Maximise"  # as in Unit 3\npivots = 2\n\n'
)
CHOICE = "[[question]]\ntext = 'Which?'\noptions = ['x', 'y', 3]\ncorrect = ['A', 'c']\n"
MODEL = "maximize z = 30x + 20y\n2x + y <= 40\nx + 3y <= 60\nx, y >= 0"
OWN = "[[question]]\nkind = 'graphical'\nproblem = 'mine.txt'\n"


class Lecturer:
    def __init__(self, app, folder):
        self.app, self.folder, self.file = app, folder, folder / "tma.toml"
        self.root = f"/a/{folder.name}/paper"

    def has(self, text):
        write(self.file, OPENING + text)

    def opens(self, path="", **query):
        return Form(self.app, self.app.get(self.root + path, **query))

    @property
    def text(self):
        return self.file.read_text("utf-8")

    @property
    def questions(self):
        return read_toml(self.text).get("question", [])


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with app_on(tmp_path_factory.mktemp("course")) as running:
        yield running


@pytest.fixture
def me(app, tmp_path):
    lecturer = Lecturer(app, app.running.course.folder / tmp_path.name)
    lecturer.has("")
    return lecturer


def picture():
    saved = io.BytesIO()
    Image.new("RGB", (20, 10)).save(saved, "png")
    return "crest.png", saved.getvalue()


def test_every_kind_offers_each_setting_that_it_declares(me):
    gallery = me.opens("/gallery").text
    for kind in KINDS.values():
        assert f"kind={kind.name}" in gallery
        declared = (*settings_of(kind.generator.Options), *settings_of(kind.solver.Instructions))
        names = {f"q.{each.name}" for each in declared if each.within != (2, 2)}
        assert names <= set(me.opens("/new", kind=kind.name).boxes)


@pytest.mark.parametrize(
    ("kind", "typed", "saved"),
    [
        (
            "simplex",
            {"marks": "7,5", "weights.setup": "5"},
            {"marks": 7.5, "weights": {"setup": 5}},
        ),
        ("standard-form", {"form": "canonical"}, {"form": "canonical"}),
        ("sensitivity", {"change": "none", "ranges": "rhs"}, {"change": "none", "ranges": "rhs"}),
        ("parametric", {"vary": "rhs"}, {"vary": "rhs"}),
        (
            "vogel",
            {"penalties": None, "balanced": "false"},
            {"penalties": False, "balanced": False},
        ),
        (
            "written",
            {
                "text": "Prove $\\frac12$.\n\nThen stop.",
                "criteria.0.text": "a",
                "criteria.0.marks": "2",
            },
            {"text": "Prove $\\frac12$.\n\nThen stop.", "criteria": [{"text": "a", "marks": 2}]},
        ),
        (
            "multiple-choice",
            {"text": "?", "options.0.text": "p", "options.2.text": "q", "options.2.right": "yes"},
            {"text": "?", "options": ["p", "q"], "correct": "b"},
        ),
    ],
)
def test_adding_a_question(me, kind, typed, saved):
    me.opens("/new", kind=kind).send({f"q.{name}": text for name, text in typed.items()})
    assert me.questions == [{"kind": kind, **saved}]
    assert me.text.startswith(OPENING)


def test_saving_an_untouched_form_changes_nothing(me):
    write(me.folder / "mine.txt", MODEL)
    parts = "[[question]]\nvariables = 2\n[[question.part]]\nkind = 'dual'\nmarks = 4.0\n"
    me.has(f"{SIMPLEX}{CHOICE}{OWN}vary = true\nranges = {{ b1 = 50 }}\n{parts}")
    before = me.text
    for at in range(4):
        assert me.opens("/question", at=at).send().status == 200
    assert me.opens("/settings").send().status == 200
    assert me.text == before


def test_each_error_stands_beside_its_field_with_what_was_typed(me):
    me.has(SIMPLEX)
    typed = {"q.marks": "ten", "q.variables": "19", "q.text": "Solve <b>this</b>."}
    form = me.opens("/question", at=0).send(typed)
    assert set(form.errors) == {"q.marks", "q.variables"}
    assert typed.items() <= form.boxes.items()
    assert me.text == OPENING + SIMPLEX
    form = form.send({"q.marks": "8", "q.variables": "2", "q.constraints": "2", "q.pivots": "9"})
    assert list(form.errors) == ["q.pivots"]
    form.send({"q.pivots": "2"})
    assert (me.questions[0]["marks"], me.questions[0]["text"]) == (8, typed["q.text"])
    assert 'Sense = "Maximise"  # as in Unit 3\n' in me.text


def test_a_misspelt_setting_can_be_removed(me):
    me.has(SIMPLEX + "pivot = 3\n")
    form = me.opens("/question", at=0).send()
    assert "Did you mean" in form.errors["q.pivot"]
    form.send({"q.pivot": ""})
    assert "pivot" not in me.questions[0]


def test_edits_made_elsewhere_are_kept(me):
    me.has(SIMPLEX)
    form, heading, listed = me.opens("/question", at=0), me.opens("/settings"), me.opens()
    me.has(f"{CHOICE}\n{SIMPLEX}")
    form.send({"q.marks": "6"})
    assert [each.get("marks") for each in me.questions] == [None, 6]
    assert listed.send(do="remove 0").status == 400
    late = form.send({"q.marks": "4"})
    assert (late.status, late.boxes["q.marks"], me.questions[1]["marks"]) == (400, "4", 6)
    late.send(do="save-as-new")
    assert [each.get("marks") for each in me.questions] == [None, 6, 4]
    write(me.file, me.text.replace("TMA 1", "Theirs"))
    warned = heading.send({"title": "Mine"})
    assert "Theirs" in warned.errors["title"] and "Theirs" in me.text
    warned.send()
    assert (read_toml(me.text)["title"], len(me.questions)) == ("Mine", 3)


def test_the_text_page_shows_the_line_and_overwrites_nothing_unseen(me):
    me.has(SIMPLEX.replace("= 2", "= 2 or 3"))
    form = me.opens()
    assert form.errors["text"].startswith("Line 9: ") and form.boxes["text"] == me.text
    me.has(CHOICE)
    form = form.send({"text": OPENING + SIMPLEX})
    assert me.text == OPENING + CHOICE and "Which?" in form.text
    form.send()
    assert me.text == OPENING + SIMPLEX


def test_the_papers_settings(me):
    typed = {"due.date": "2027-03-14", "due.time": "17:00", "late_penalty": "10", "cover": "yes"}
    form = me.opens("/settings").send({**typed, "late_grace": "x"}, files={"logo-file": picture()})
    assert list(form.errors) == ["late_grace"]
    form.send({"late_grace": "1 hour"})
    me.opens("/new", kind="dual").send()
    paper = read_assignment(me.file)
    assert (paper.late.due, paper.late.per_day) == (datetime(2027, 3, 14, 17), "1/10")
    assert (paper.late.grace, paper.look.cover, paper.look.logo) == (3600, True, "logo-1.png")
    assert me.app.get(me.root + "/sample").content.startswith(b"%PDF")


def test_moving_duplicating_removing_and_putting_back(me):
    me.has(SIMPLEX + CHOICE)
    simplex, choice = me.questions
    removed = me.opens().send(do="down 0").send(do="copy 1").send(do="remove 0")
    assert me.questions == [simplex, simplex] and me.text.count("# Easy") == 2
    removed.send(do="restore 0")
    assert me.questions == [choice, simplex, simplex]


def test_parts_keep_their_typing_and_links_as_they_move(me):
    parts = ("kind = 'simplex'", "kind = 'dual'", "kind = 'big-m'\nworks_on = 'b'")
    me.has("[[question]]\n" + "".join(f"[[question.part]]\n{each}\n" for each in parts))
    form = me.opens("/question", at=0).send({"b.marks": "3", "new-part": "written"}, do="add")
    form = form.send(do="remove a").send()
    assert list(form.errors) == ["c.text"]
    form.send({"c.text": "Why?"})
    assert me.questions[0]["part"] == [
        {"kind": "dual", "marks": 3},
        {"kind": "big-m", "works_on": "a"},
        {"kind": "written", "text": "Why?"},
    ]


def test_a_pool_is_filled_with_the_same_forms(me):
    me.opens("/gallery").send(do="pool")
    for kind in ("vogel", "dual"):
        me.opens("/new", kind=kind, pool="pool-1.toml").send({"q.marks": "4"})
    me.opens("/question", at=0).send({"q.pick": "2"})
    assert me.app.get(me.root + "/check").json() == {"marks": {"1": 4, "2": 4}, "total": "8 marks"}
    assert me.opens("/text", pool="../other.toml").status == 400


def test_a_pasted_problem_is_varied(me):
    assert (
        "line 2" in me.opens("/paste").send({"problem": "max x\nx < 4"}).errors["problem"].lower()
    )
    form = Form(me.app, me.app.post(me.root + "/new", kind="simplex", problem=MODEL))
    varied = {"q.vary": "yes", "q.keep": "c"}
    answer = json.loads(form.send(varied, to=me.root + "/preview").text)
    assert (
        answer["differs"] and "Tableau" in answer["key"] and "Tableau 1" not in answer["question"]
    )
    assert [each.name for each in me.folder.iterdir()] == ["tma.toml"]
    form.send(varied)
    [item] = read_assignment(me.file).items
    assert (item.vary, item.problem) == (True, str(pivotmark.parse_problem(MODEL)))


@pytest.mark.parametrize(
    ("problem", "best", "among", "never"),
    [
        (MODEL, ["simplex"], "graphical", "two-phase"),
        (
            MODEL + "\nx, y integer\n2x + 2y <= 31",
            ["branch-and-bound", "gomory"],
            "graphical",
            "kkt",
        ),
        (str(pivotmark.generate("vogel", 1)), ["transportation"], "vogel", "simplex"),
    ],
    ids=["model", "integer", "table"],
)
def test_the_kinds_that_fit(problem, best, among, never):
    offers = offers_for(pivotmark.parse_problem(problem))
    others = [each.name for each in offers.others]
    assert [each.name for each in offers.best] == best
    assert among in others and never not in others


def test_a_problem_is_rewritten_only_if_no_other_question_or_person_has_it(me):
    mine, longer = write(me.folder / "mine.txt", MODEL), MODEL.replace("40", "50")
    me.has(OWN)
    stale = me.opens("/question", at=0)
    me.opens("/question", at=0).send({"q.problem": longer})
    assert mine.read_text().strip() == longer
    stale.send({"q.problem": MODEL.replace("40", "45")})
    assert (mine.read_text().strip(), me.questions[0]["problem"]) == (longer, "problem-1.txt")
    me.has(OWN + OWN)
    me.opens("/question", at=1).send({"q.problem": MODEL})
    assert (mine.read_text().strip(), me.questions[1]["problem"]) == (longer, "problem-2.txt")


def test_no_page_shows_a_file_outside_the_course(me, tmp_path):
    outside = write(tmp_path / "private.txt", MODEL.replace("30", "31337"))
    me.has(f"[[question]]\nproblem = '{outside}'\n[[question]]\npool = '{outside}'\n")
    form = me.opens("/question", at=0)
    pages = [
        form.send(),
        form.send(to=me.root + "/preview"),
        me.opens("/check"),
        me.opens("/sample"),
    ]
    pages.append(me.opens("/text", pool=str(outside)))
    assert all("outside the course" in each.text for each in pages)
    assert not any("31337" in each.text for each in (form, *pages))


def test_after_issue_only_wording_changes(me):
    me.has(SIMPLEX + CHOICE)
    ok("generate", me.file, "--count", 1, "--no-pdf", "-o", me.folder / "issued")
    assert "q.marks" not in me.opens("/question", at=0).boxes
    assert me.opens().send(do="remove 0").status == me.opens("/new", kind="dual").status == 400
    form = me.opens("/question", at=1)
    assert form.send({"q.options.0.text": "y", "q.options.1.text": "x"}).status == 400
    assert me.opens("/text").send({"text": OPENING + CHOICE}).status == 400
    assert me.text == OPENING + SIMPLEX + CHOICE
    form.send({"q.options.0.text": "ex"})
    assert me.questions[1]["options"] == ["ex", "y", "3"]
    ok("generate", me.file, "--count", 1, "--no-pdf", "-o", me.folder / "issued", "--reprint")


def test_by_keyboard_with_a_live_preview(browser, me):
    with watched_page(browser) as page:
        page.goto(me.app.entrance)
        page.goto(f"{me.app.root}{me.root}/new?kind=simplex")
        shown = page.locator("#preview-page")
        page.get_by_text("Version 1").wait_for()
        first = shown.inner_text()
        page.get_by_role("button", name="Another student").press("Enter")
        page.get_by_text("Version 2").wait_for()
        assert shown.inner_text() != first
        page.get_by_label("Variables").fill("19")
        page.locator("[id='e-q.variables']").wait_for()
        assert violations(page) == []
        page.get_by_label("Variables").fill("2")
        page.get_by_label("Variables").press("Enter")
        page.get_by_text("10 marks in all").wait_for()
        assert me.questions == [{"kind": "simplex", "variables": 2}]
        page.set_viewport_size(PHONE)
        for path in ("", "/settings", "/new?kind=multiple-choice"):
            page.goto(me.app.root + me.root + path)
            assert violations(page) == [] and fits(page)
        for at in range(4):
            page.locator(f"[name='q.options.{at}.text']").fill(f"option {at}")
