import re
from fractions import Fraction

import pytest

import pivotmark
from pivotmark.course.assignment import assignment_from_json
from pivotmark.course.setting.assignment_file import read_assignment
from pivotmark.course.setting.chains import programme_of
from pivotmark.course.setting.preview import sample_papers
from tests.classroom import ok, write

TEXTBOOK = "max z = 3x1 + 2x2 + 5x3\nx1 + 2x2 + x3 <= 430\n3x1 + 2x3 <= 460\nx1 + 4x2 <= 420\n"
JOINERY = """story: A joinery makes chairs and tables.
let x1: the number of chairs
let x2: the number of tables
says: Chairs sell for £40 and cost £25 to make, and tables sell for £90 and cost £50.
  maximize z = (40 - 25)x1 + (90 - 50)x2
  trap price: 40x1 + 90x2
says: On Machine 2 a chair takes 30 minutes and a table 90 minutes, and there are 45 hours.
  0.5x1 + 1.5x2 <= 45
says: There are 1,200 m of wood, and they take 20 m and 30 m.
  20x1 + 30x2 <= 1200
"""
MERCHANT = """sense = "max"
dresses = true
opening = "A merchant sells [{many}]."
variable = "the number of {many}"
items = [{ many = "desktops" }, { many = "portables" }]
[[objective]]
says = "The profit is [{cur}{c} on {many}]."
c = [40, 90, 5]
[[condition]]
says = "Total demand will not exceed {b}."
relation = "<="
a = 1
b = [200, 300, 10]
[[condition]]
says = "They cost [{cur}{a} for {many}], and he has {cur}{b}."
relation = "<="
a = [200, 500, 50]
b = [60000, 90000, 5000]
"""
OWN = 'problem = "own.txt"\nvary = true\n'


def parts(*kinds):
    return "".join(f'[[question.part]]\nkind = "{kind}"\n' for kind in kinds)


def set_paper(folder, question, own=TEXTBOOK, top=""):
    write(folder / "own.txt", own)
    write(folder / "tma.toml", f'seed = "s"\n{top}\n[[question]]\n{question}')
    return folder / "tma.toml"


def variants(folder, question, own=TEXTBOOK, count=5, top=""):
    papers = sample_papers(read_assignment(set_paper(folder, question, own, top)), count)
    return [[pivotmark.parse_problem(text) for text in p.problems.values()] for p in papers]


def numbers(text):
    return [Fraction(e.replace(",", "")) for e in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", text)]


def blanked(problem):
    return re.sub(r"(?<![a-zA-Z\d])\d[\d,./]*", "#", str(problem))


def test_siblings_look_and_work_like_the_original(tmp_path):
    original = pivotmark.parse_problem(TEXTBOOK)
    found = [problem for (problem,) in variants(tmp_path, OWN, count=12)]
    assert len({original, *found}) == 13
    for problem in found:
        steps = pivotmark.solve(problem).to_dict()["steps"]
        assert blanked(problem) == blanked(original)
        assert [step["type"] for step in steps].count("tableau") == 3
        assert max(map(int, re.findall(r"/(\d+)", str(steps))), default=1) <= 6
        pairs = zip(numbers(str(problem)), numbers(str(original)), strict=True)
        assert all(was / 2 <= now <= 2 * was for now, was in pairs)


@pytest.mark.parametrize(
    "kind",
    [
        *("big-m", "degeneracy", "graphical", "standard-form", "basic-solutions", "revised"),
        *("read-tableau", "dual", "complementary-slackness", "dual-simplex", "sensitivity"),
        *("parametric", "vogel", "transportation", "assignment", "gomory", "branch-and-bound"),
        "stepping-stone",
    ],
)
def test_every_sort_of_problem_can_be_varied(tmp_path, kind):
    original = pivotmark.generate(kind, 1)
    ((problem,),) = variants(tmp_path, f'kind = "{kind}"\n{OWN}', str(original), 1)
    was, now = pivotmark.solve(original, kind), pivotmark.solve(problem, kind)
    assert problem != original
    assert (now.status, now.unique, len(now.steps)) == (was.status, was.unique, len(was.steps))
    if kind in ("vogel", "transportation"):
        assert sum(problem.supply) == sum(problem.demand)


def test_numbers_can_be_kept_or_given_a_range_away_from_the_original(tmp_path):
    limits = 'keep = ["c", "a32"]\nranges = { b1 = [500, 600, 25], 460 = 480 }'
    for (problem,) in variants(tmp_path, OWN + limits):
        first, second, third = problem.constraints
        assert (problem.costs, third.coefficients[1], second.rhs) == ((3, 2, 5), 4, 480)
        assert first.rhs in range(500, 601, 25)


def test_a_varied_story_says_what_its_model_says_in_every_part(tmp_path):
    question = OWN + parts("formulation", "simplex", "sensitivity") + 'change = "rhs"'
    papers = variants(tmp_path, question, JOINERY, 3)
    assert len({str(story) for story, _, _ in papers}) == len(papers)
    for story, solved, changed in papers:
        (p1, c1, p2, c2), (label, m1, m2, hours), (wood, w1, w2) = (
            numbers(each.text) for each in story.sentences
        )
        model = story.program
        assert (label, model.costs) == (2, (p1 - c1, p2 - c2))
        rows = [(*row.coefficients, row.rhs) for row in model.constraints]
        assert rows == [(m1 / 60, m2 / 60, hours), (w1, w2, wood)]
        assert story.objective.traps[0].row.coefficients == (p1, p2)
        assert programme_of(solved) == programme_of(changed) == model
        assert all(x.denominator == 1 for x in pivotmark.solve(model).values.values())


@pytest.mark.parametrize(
    ("says", "algebra"),
    [
        ("They sell for 30 and 60, and cost 15 and 20.", "15x1 + 40x2 <= 900"),
        ("At most 50 chairs can be sold, and twice as many tables.", "x1 <= 50\n x2 <= 100"),
        ("Paint is 40% of the one and 60% of the other.", "0.4x1 <= 0.6x2"),
        ("Tables take 3/4 of a slot for each chair.", "3/4 x2 <= x1"),
    ],
)
def test_a_sentence_whose_numbers_hang_together_is_left_alone(tmp_path, says, algebra):
    own = f"{JOINERY}says: {says}\n {algebra}\n"
    original = pivotmark.parse_problem(own)
    for (story,) in variants(tmp_path, OWN, own, 2):
        assert story != original
        assert story.sentences[-1] == original.sentences[-1]


def test_numbers_may_stand_in_the_opening_and_money_in_thousands(tmp_path):
    own = (
        "story: Doors earn $3,000 and take 4 hours, windows earn $5,000 and take 6, in 48 hours.\n"
        "let d: doors\nlet w: windows\nsays: Earn the most.\nmax 3d + 5w\n"
        "says: Time is short.\n4d + 6w <= 48\n"
    )
    found = [story for (story,) in variants(tmp_path, OWN, own)]
    assert len({story.program.costs for story in found}) > 1
    for story in found:
        c1, a1, c2, a2, hours = numbers(story.opening)
        (row,) = story.program.constraints
        assert story.program.costs == (c1 / 1000, c2 / 1000)
        assert (*row.coefficients, row.rhs) == (a1, a2, hours)


def test_a_lecturers_change_follows_the_sibling(tmp_path):
    write(tmp_path / "change.txt", TEXTBOOK + "change rhs to 430, 500, 420")
    question = OWN + parts("simplex", "sensitivity") + 'problem = "change.txt"'
    for model, changed in variants(tmp_path, question):
        old, new = [row.rhs for row in model.constraints], changed.change.sides
        assert changed.original == model
        assert (new[0], new[2]) == (old[0], old[2])
        assert new[1] > old[1]


@pytest.mark.parametrize(
    ("question", "own", "message"),
    [
        ('kind = "simplex"\nvary = true', "", "a problem of your own"),
        ('problem = "own.txt"\nkeep = ["b1"]', TEXTBOOK, "Add vary = true"),
        (OWN + 'keep = ["b9"]', TEXTBOOK, "`b9` is not a number of this problem"),
        (OWN + "ranges = { b1 = [9, 2] }", TEXTBOOK, r"\[least, most\]"),
        (OWN + "ranges = { b1 = [1, 1e9, 1] }", TEXTBOOK, "over 2000 values"),
        (OWN + 'keep = ["a", "b", "c"]', TEXTBOOK, "only 1 version.*Take `a` out of `keep`"),
        (OWN + "ranges = { b1 = [-9, -2] }", "max x1 + x2\nx1 + x2 <= 4", "0 versions"),
        (OWN + "ranges = { c1 = [10, 20] }", JOINERY, "Name the number in its sentence"),
        (OWN, "min x1^2 + x2^2\nx1 + x2 = 4", "only linear and integer"),
    ],
)
def test_what_cannot_be_varied_is_refused(tmp_path, question, own, message):
    with pytest.raises(pivotmark.InputError, match=message):
        read_assignment(set_paper(tmp_path, question, own))


def test_a_class_is_told_how_many_versions_there_are(tmp_path):
    limits = 'keep = ["a", "c", "b2", "b3"]\nranges = { b1 = [410, 420, 10] }'
    path = set_paper(tmp_path, OWN + limits)
    assert assignment_from_json(read_assignment(path).to_json()) == read_assignment(path)
    said = ok("generate", path, "--count", 3, "--no-pdf", "-o", tmp_path / "issued")
    assert "The search found 2, so 1 of the students" in " ".join((said.out + said.err).split())


def test_a_parametric_question_still_says_what_varies(tmp_path):
    ((problem,),) = variants(tmp_path, 'kind = "parametric"\nvary = "rhs"', count=1)
    assert problem.varying == "rhs"


@pytest.mark.parametrize("second", ["two-phase", "simplex"])
def test_each_part_needs_its_method_and_equal_work(tmp_path, second):
    lengths = []
    for model, _ in variants(tmp_path, parts("graphical", second), count=15):
        lengths.append([step.type for step in pivotmark.solve(model).steps].count("tableau"))
        assert model.is_feasible((0, 0)) == (second == "simplex")
    assert max(lengths) - min(lengths) <= 1


def test_the_preview_shows_the_spread_and_an_idle_method(tmp_path):
    path = set_paper(tmp_path, f'kind = "two-phase"\n{OWN}')
    said = ok("generate", path, "--preview", "--count", 4, "--no-pdf").out
    assert "4 different of 4. Steps in the key: 5 in 4." in said
    assert "4 of them need no Phase I" in said


def test_a_template_that_dresses_keeps_its_ranges_and_takes_the_currency(tmp_path):
    question = 'story = "own.txt"\n' + parts("formulation", "graphical")
    for story, _ in variants(tmp_path, question, MERCHANT, 3, top='currency = "Rs"'):
        profits, (demand,), (*prices, budget) = (numbers(e.text) for e in story.sentences)
        rows = [(*row.coefficients, row.rhs) for row in story.program.constraints]
        assert (list(story.program.costs), rows) == (profits, [(1, 1, demand), (*prices, budget)])
        assert all(40 <= each <= 90 for each in profits)
        assert all(200 <= each <= 500 for each in prices)
        assert f"he has Rs {int(budget):,}." in story.sentences[2].text


def test_a_workshop_never_makes_part_of_a_thing():
    for seed in range(12):
        story = pivotmark.generate("simplex", seed, story="product-mix")
        plan = pivotmark.solve(story.program).values.values()
        assert "in any amounts" in story.opening or all(x.denominator == 1 for x in plan)
        assert not re.search("[£€]", str(story))


@pytest.mark.parametrize("sense", ["min", "max"])
def test_an_assignment_problem_can_be_a_story(sense):
    story = pivotmark.generate("assignment", 1, story=True, sense=sense)
    assert pivotmark.parse_problem(str(story)) == story
    assert ("as large as" in story.opening) == (sense == "max")
    assert pivotmark.check(story, pivotmark.solve(story).model_answer()).score == 10
