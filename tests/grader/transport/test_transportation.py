from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import find_kind
from solver.transport.board import balanced
from solver.transport.problem import transportation_problem
from solver.transport.starting import RULES, every_start
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_text
from tests.fair_marks import assert_adds_up
from tests.grader.transport.test_layouts import BEST, DEPOTS, START, TOWNS
from tests.support import cases
from tests.transport_oracle import tables

KINDS = [*RULES, "transportation"]
CORNER = "O1 5 - -\nO2 2 6 -\nO3 - 3 4\nO4 - - 14\n"
STOPPED = ["stopped-early", "work-missing"]
TEST = "u = 1, -1, -2, 0\nv = 1, 6, 2\n"


def codes(report):
    return [finding.code for finding in report.findings]


def sheet_of(problem, kind):
    items = pose(find_kind(kind), problem, {}).answer_sheet()
    return sheet_text(AnswerSheet("T", "1", "N", (SheetQuestion("Question 1", items),)))


@pytest.mark.parametrize("case", cases("transport", lambda case: case["kind"] == "transportation"))
def test_every_tie_break_of_a_textbook_case_is_right(case):
    problem = pivotmark.parse_problem(case["text"])
    assert codes(pivotmark.check(problem, pivotmark.solve(problem).model_answer())) == []
    board = balanced(problem)
    for start in RULES:
        for amounts in every_start(board, start):
            rows = [", ".join(str(cell or "-") for cell in row) for row in board.matrix(amounts)]
            working = "\n".join([*rows, f"Answer: cost = {board.total(amounts)}"])
            report = pivotmark.check(problem, working, start)
            unsupported = [(["penalties-missing", "choices-unsupported"], 6)]
            # With one round of penalties, the choice is plain without them.
            unsupported.append((["penalties-missing"], 8))
            expected = unsupported if start == "vogel" else [([], 10)]
            assert (codes(report), report.score) in expected, working


@settings(max_examples=60)
@given(tables(), st.sampled_from(KINDS))
def test_model_answers_earn_full_marks(problem, kind):
    asked = {"potentials": True, "other_optima": True} if kind == "transportation" else {}
    question = pose(find_kind(kind), problem, asked)
    assert question.statement() and question.worked()
    working = question.model_answer()
    assert question.check(working).findings == (), f"{problem}\n{working}"


@pytest.mark.parametrize(
    ("working", "asked", "expected", "score"),
    [
        (f"{START}\nAnswer: cost = 80", {}, [*STOPPED, "no-progress", "error-of-method"], 4),
        (f"{CORNER}\n{BEST}\nAnswer: cost = 76", {}, ["steps-skipped", "no-progress"], 4),
        (f"{START}\n{BEST}\nAnswer: cost = 67", {}, ["total"], 9),
        (f"{START}\n{BEST}", {}, ["no-conclusion"], 8),
        (f"{START}\n{BEST}\nAnswer: infeasible", {}, ["not-infeasible"], 8),
        (f"{START}Cost = 82\n{BEST}\nAnswer: cost = 76", {}, ["running-total"], 9),
        (f"{START}theta = 8\n{BEST}\nAnswer: cost = 76", {}, ["theta-stated"], 9),
        (
            f"{START}\n{BEST}\nAnswer: cost = 76",
            {"start": "least-cost"},
            ["other-method", "work-missing"],
            5,
        ),
        (f"{START}\n{BEST}\nAnswer: cost = 76", {"potentials": True}, ["test-missing"] * 4, 8),
        (
            f"{START}{TEST}d22 = -2, d13 = 1, d21 = 4\n{BEST}Answer: cost = 76",
            {},
            ["evaluation"],
            9,
        ),
        (f"{START}\n{BEST.replace('12', 'l2')}\nAnswer: cost = 76", {}, ["unreadable-cell"], 10),
    ],
)
def test_marks_for_the_whole_method(working, asked, expected, score):
    report = pivotmark.check(DEPOTS, working, **asked)
    assert (codes(report), report.score) == (expected, score)


@pytest.mark.parametrize(
    ("table", "total", "expected", "score"),
    [
        # 8 - 2 is taken for 5, and the rest follows from that.
        ("5 - -\n2 5 -\n- 4 3\n- - 14", 96, ["amount"], 9),
        ("5 - -\n2 5 -\n- 4 3\n- - 15", 98, ["amount"], 9),
        ("5 - -\n2 6 -\n- - -\n- - -", 34, ["unfinished", "no-total"], 5),
        ("5 e -\n2 6 -\n- 3 4\n- - 14", 102, ["epsilon-closes-loop"], 9.5),
    ],
)
def test_marks_for_a_start(table, total, expected, score):
    report = pivotmark.check(DEPOTS, f"{table}\nAnswer: cost = {total}", "north-west")
    assert (codes(report), report.score) == (expected, score)


def test_a_second_optimum_carries_marks_only_when_asked_for():
    problem = pivotmark.generate("transportation", 1, outcome="multiple", start="least-cost")
    working = pivotmark.solve(problem).model_answer()
    assert codes(pivotmark.check(problem, working)) == []
    assert codes(pivotmark.check(problem, working, other_optima=True)) == ["other-optimum-missing"]


def rimmed(rows, supplies):
    lines = (f"O{n}  {row}  {s}" for n, (row, s) in enumerate(zip(rows, supplies, strict=True), 1))
    return "\n".join(["    D1 D2 D3 Supply", *lines, "Demand 7 9 18\n"])


@pytest.mark.parametrize(
    ("supplies", "expected"),
    [
        ((5, 8, 7, 14), []),
        ((0, 0, 0, 0), []),
        ((5, "8/6", "7/4/0", 14), []),
        ((5, 3, 7, 14), [("miscopied", "O2", "Supply", "8")]),
    ],
)
def test_written_rims_are_checked(supplies, expected):
    table = rimmed(["5 - -", "2 6 -", "- 3 4", "- - 14"], supplies)
    report = pivotmark.check(DEPOTS, f"{table}\n{table}Answer: cost = 102", "north-west")
    assert [(f.code, f.row, f.column, f.expected) for f in report.findings] == expected


@pytest.mark.parametrize(
    "layout", ["{a}{A}\n{b}{B}", "{A}{a}\n{b}{B}", "{A}\n{b}{B}", "{A}{a}\n{B}{b}"]
)
@pytest.mark.parametrize(("last", "expected"), [(2, []), (3, [("potential", 2)])])
def test_potentials_may_stand_above_their_table(layout, last, expected):
    second = f"u = 1, -1, 0, 0\nv = 1, 4, {last}\n"
    working = layout.format(A=START, B=BEST, a=TEST, b=second)
    report = pivotmark.check(DEPOTS, f"{working}\nAnswer: cost = 76")
    assert [(each.code, each.step) for each in report.findings] == expected


def test_a_slip_that_makes_the_start_look_optimal_spares_no_work():
    problem = transportation_problem(
        [[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]], [7, 9, 18], [5, 8, 7, 14]
    )
    assert pivotmark.check(problem, "5 - - 4\n- - 7 -\n- 8 - 10\nAnswer: cost = 679").score <= 4


def test_amounts_that_count_up_are_not_labels():
    problem = transportation_problem([[4, 7], [4, 3]], [1, 6], [3, 4])
    assert codes(pivotmark.check(problem, "1 - 1\n2 4 6\n3 4\nCost = 24", "north-west")) == []


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("problem", [DEPOTS, TOWNS])
def test_an_untouched_answer_sheet_is_blank(problem, kind):
    assert codes(pivotmark.check(problem, sheet_of(problem, kind), kind)) == ["blank"]


@pytest.mark.parametrize(
    ("kind", "typed", "total"),
    [
        ("north-west", ["72|4|||76", "|48|21|13|82", "|||", "72|52|21|13"], 1808),
        (
            "vogel",
            ["24|52|||76|4|4|4", "48||21|13|82|16|0|0", "", "", "12|16|8|0", "12|16|8", "12||8"],
            1616,
        ),
        (
            "transportation",
            [
                *("72(-)|4(+)|[8]|[16]|76|0", "[-4](+)|48(-)|21|13|82|16", "", "", "4|8|0|-16"),
                *("24|52|[4]|[12]|76|0", "48|[4]|21|13|82|12", "", "", "4|8|4|-12"),
            ],
            1616,
        ),
    ],
)
def test_a_filled_answer_sheet_is_read(kind, typed, total):
    rows = iter(typed)
    lines = [
        f"{line.partition('|')[0]}|{next(rows, '')}" if "|" in line and "Kano" not in line else line
        for line in sheet_of(TOWNS, kind).splitlines()
    ]
    working = "\n".join(lines).replace("Answer:", f"Answer: cost = {total}")
    report = pivotmark.check(TOWNS, working, kind)
    assert codes(report) == [], working


@pytest.mark.parametrize("kind", KINDS)
def test_mangled_working_gives_a_report(kind):
    random = Random(kind)
    problem = pivotmark.generate("vogel", 1, balanced=False, forbidden=1, sense="max")
    question = pose(find_kind(kind), problem, {})
    for _ in range(10):
        text = list(question.model_answer())
        for _ in range(random.choice([1, 3, 30])):
            noise = [*'\n|,-0M9 e(["\t', "", "1/0", "\n\n"]
            text[random.randrange(len(text))] = random.choice(noise)
        assert_adds_up(question.check("".join(text)))


@pytest.mark.parametrize("kind", ["vogel", "transportation"])
@pytest.mark.parametrize(
    "names",
    [
        "1;2;3;1;2;3;4",
        "A;B;C;1;2;3;4",
        "1;2;3;A;B;C;D",
        "I;II;III;W;X;Y;Z",
        "X;Y;Z;E;M;T;U",
        "U;V;W;P1;P2;P3;P4",
        "A;B;C;A;B;C;D",
        "Plant 1;Plant 2;Plant 3;Store A;Store B;Store C;Store D",
        "Ọ̀yọ́;St. John's;Mill (old);北京;A & B;x_1;Cost Co",
    ],
)
def test_a_lecturers_own_names_are_read_back(names, kind):
    names = tuple(names.split(";"))
    drawn = pivotmark.generate("vogel", 2, balanced=False)
    problem = replace(drawn, rows=names[:3], columns=names[3:])
    asked = {"potentials": True, "start": "north-west"} if kind == "transportation" else {}
    working = pivotmark.solve(problem, kind, **asked).model_answer()
    assert codes(pivotmark.check(problem, working, kind, **asked)) == [], working
