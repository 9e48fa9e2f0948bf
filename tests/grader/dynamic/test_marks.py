"""Scripts typed as people type them, unlike the model answers."""

from random import Random

import pytest

import pivotmark
from tests.fair_marks import assert_adds_up

ROUTE = "dp route\nA B 2\nA C 4\nB D 7\nB E 4\nC D 3\nC E 2\nD F 1\nE F 4"
KNAPSACK = "dp knapsack\ncapacity 7\nweights 2, 3, 4\nvalues 3, 5, 7"
BINARY = KNAPSACK + "\nbinary"
ALLOCATION = "dp allocation\ntotal 3\nNorth: 0 3 5 6\nSouth: 0 2 6 7\nWest: 0 4 5 5"
PRODUCT = "maximize z = y1*y2*y3 subject to y1 + y2 + y3 = 12, y1, y2, y3 >= 0"
GENERAL = "dp split\nmaximize product of y\nsubject to sum of y = c\nstages n"
LP = "maximize z = 2x1 + 5x2 subject to 2x1 + x2 <= 43, 2x2 <= 46"
MACHINES = "dp machines\nperiods 3\nmachines n\nreturns 3, 5/2\nsurvival 1/3, 2/3"
WAREHOUSE = "dp warehouse\ncapacity 500\ninitial 200\ncost 27 24 26 28\nprice 28 25 25 27"

SCRIPTS = {
    ROUTE: """Let f(i) be the shortest distance from city i to F.
f(i) = min_j { c(i,j) + f(j) }
f(F) = 0
f(D) = 1, f(E) = 4
f(B) = min { 7 + f(D) = 8
             4 + f(E) = 8 } = 8 (D or E)
f(C) = min(3+1, 2+4) = 4, go to D
f(A) = min(2+8, 4+4)
     = 8 via C
Therefore the shortest route is A-C-D-F with a length of 8.""",
    KNAPSACK: """g(w) = maximum value from a knapsack with w kg left
g(w) = max{ v_j + g(w - w_j) }
g(0) = g(1) = 0
g(2) = 3
g(3) = 5
g(4) = max{3+3, 5+0, 7+0} = 7
g(5) = 8
g(6) = 10
g(7) = max{3+8, 5+7, 7+5} = 12
Answer: one of item 2 and one of item 3, total weight 7, total value 12""",
    BINARY: """State: items 1..i and capacity w
V[i,w] = max(V[i-1,w], v_i + V[i-1,w-w_i])
w       0 1 2 3 4 5 6  7
item 1  0 0 3 3 3 3 3  3
item 2  0 0 3 5 5 8 8  8
item 3  0 0 3 5 7 8 10 12
Answer: take items 2 and 3, value 12""",
    ALLOCATION: """s_n = number of units still available
f_n*(s_n) = max [p_n(x_n) + f_{n+1}*(s_n - x_n)]
Units  0 1 2 3
North  0 3 5 6
South  0 2 6 7
West   0 4 5 5

s   f3*(s)  x3*  f2*(s)  x2*  f1*(s)  x1*
0   0       0    0       0    0       0
1   4       1    4       0    4       0
2   5       2    6       1,2  7       1
3   5       3    10      2    10      0

Answer: North gets 0, South gets 2, West gets 1. Maximum return = 10""",
    PRODUCT: """State variables: s3 = y1 + y2 + y3, s2 = s3 - y3, s1 = s2 - y2
F_j(s_j) = max_{y_j} [ y_j F_{j-1}(s_{j-1}) ]
F1(s1) = y1 = s1
F2(s2) = max [y2 (s2 - y2)]
Differentiating, s2 - 2y2 = 0, so y2 = s2/2
F2(s2) = (s2/2)^2
F3(12) = max [y3 (12 - y3)^2/4]
y3 = 4
F3(12) = 64
Hence y1 = y2 = y3 = 4 and the maximum product is 64.""",
    GENERAL: r"""Let $f_n(c)$ be the largest product of n parts of c.
$f_n(c) = \max_{0 \le y \le c} \{ y f_{n-1}(c-y) \}$
$f_1(c) = c$
$f_2(c) = \left(\frac{c}{2}\right)^2$ at $y = \frac{c}{2}$
Assume $f_m(c) = (c/m)^m$. Then $f_{m+1}(c) = (c/(m+1))^{m+1}$
$f_n(c) = \left(\frac{c}{n}\right)^{n}$
Answer: the policy is (c/n, c/n, ..., c/n) and f_n(c) = (c/n)^n""",
    LP: """The states B1, B2 are the resources left.
f1(B1, B2) = max {2x1 + f2(B1 - 2x1, B2)}
f2(B1, B2) = max {5x2} = 5 min(B1, B2/2)
f1(43, 46) = max {2x1 + 5 min(43 - 2x1, 23)}
min(43 - 2x1, 23) = 23 if 0 <= x1 <= 10
= 43 - 2x1 if 10 <= x1 <= 21.5
2x1 + 115, 0 <= x1 <= 10
215 - 8x1, 10 <= x1 <= 21.5
The maximum is at x1 = 10, so f1(43, 46) = 135
Answer: x1* = 10, x2* = 23, max z = 135""",
    MACHINES: """state = machines available
f_k(s) = max{3x + 2.5(s-x) + f_{k-1}(x/3 + 2(s-x)/3)}
f1(s) = 3s (all on job 1)
f2(s) = max{4x + 4.5(s-x)} = 4.5s
f3(s) = max{4.5x + 5.5(s-x)} = 5.5s
Answer: period 1: n on job 2, period 2: 2n/3 on job 2, period 3: 4n/9 on job 1.
Total profit 5.5n""",
    WAREHOUSE: """b = stock at the start of the month
f_k(b) = max [p x - c y + f_(k+1)(b - x + y)]
f4(b) = 27b
f3(b) = 26b + 500 with x3 = 0, y3 = 500 - b
f2(b) = 25b + 1,500 with x2 = b, y2 = 500
f1(200) = 28*200 + 1500 = 7100
Answer: x1 = 200, y2 = 500, x4 = 500, all others 0; profit = $7,100""",
}


def marked(problem, text):
    return pivotmark.check(pivotmark.parse_problem(problem), text, "dp")


@pytest.mark.parametrize("problem", SCRIPTS)
def test_valid_working_earns_full_marks(problem):
    assert marked(problem, SCRIPTS[problem]).findings == ()


@pytest.mark.parametrize(
    ("problem", "changes", "codes"),
    [
        (ROUTE, {"min_j": "max_j"}, ["recurrence-sense"]),
        (KNAPSACK, {"g(w) = max{ v_j + g(w - w_j) }": ""}, ["no-recurrence"]),
        (ROUTE, {"Let f(i) be the shortest distance from city i to F.": ""}, ["no-state"]),
        (ROUTE, {"go to D": "go to E"}, ["wrong-decision"]),
        (ROUTE, {"A-C-D-F": "A-B-D-F"}, ["policy"]),
        (ROUTE, {"A-C-D-F": "A-D-F"}, ["policy-infeasible"]),
        (ALLOCATION, {" Maximum return = 10": ""}, ["no-total"]),
        (ROUTE, {"length of 8": "length of 9"}, ["total"]),
        (ROUTE, {"f(C) = min(3+1, 2+4) = 4, go to D": ""}, ["work-missing"]),
        (
            ROUTE,
            {"= 8 via C": "= 10 via B", "A-C": "A-B", "of 8": "of 10"},
            ["not-best", "error-of-method"],
        ),
        (KNAPSACK, {"g(w - w_j)": "g(w)"}, ["recurrence-state"]),
        (KNAPSACK, {"one of item 2 and one of item 3, ": ""}, ["no-policy"]),
        (
            BINARY,
            {
                "3 3 3 3 3  3": "4 4 4 4 4  4",
                "3 5 5 8 8  8": "4 5 5 9 9  9",
                "3 5 7 8 10": "4 5 7 9 11",
            },
            ["miscopied"],
        ),
        (PRODUCT, {"y_j F_": "y_j + F_"}, ["recurrence-combine"]),
        (PRODUCT, {"(s2/2)^2": "s2^2/2", "^2/4": "^2/2", "64": "128"}, ["arithmetic"]),
        (PRODUCT, {"so y2 = s2/2": "so y2 = s2/3"}, ["wrong-decision"]),
        (
            GENERAL,
            {"$f_n(c) = \\left(\\frac{c}{n}\\right)^{n}$": "", "Assume": "#"},
            ["work-missing"],
        ),
        (LP, {"215 - 8x1": "205 - 8x1"}, ["arithmetic"]),
        (LP, {"x1* = 10, x2* = 23, max z = 135": "unbounded"}, ["wrong-ending"]),
        (
            MACHINES,
            {
                "x/3 + 2(s-x)/3": "x/3 + 0.5(s-x)",
                "4.5(s-x)} = 4.5s": "4(s-x)} = 4s",
                "{4.5x + 5.5(s-x)} = 5.5s": "{13x/3 + 4.5(s-x)} = 4.5s",
                "2n/3": "n/2",
                "4n/9": "n/4",
                "5.5n": "4.5n",
            },
            ["miscopied"],
        ),
    ],
)
def test_names_the_mistake(problem, changes, codes):
    text = SCRIPTS[problem]
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    report = marked(problem, text)
    assert [finding.code for finding in report.findings if finding.cost] == codes
    assert not report.needs_review


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (ALLOCATION, "f1(3) = 10"),
        (ROUTE, "f(D) = 1, f(E) = 4\nf(A) = 8"),
        (PRODUCT, "f1(s) = s\nf3(12) = 64"),
        (LP, "f2(u, v) = 5 min(u, v/2)\nf1(43, 46) = 135"),
    ],
)
def test_the_answer_dressed_as_a_stage_is_not_working(problem, working):
    steps = pivotmark.solve(pivotmark.parse_problem(problem), "dp").model_answer().split("\n\n")
    assert marked(problem, f"{steps[0]}\n{working}\n{steps[-1]}").score <= 4
    assert marked(problem, f"{working.splitlines()[-1]}\n{steps[-1]}").score <= 2.5


@pytest.mark.parametrize("problem", SCRIPTS)
def test_damaged_working_still_gets_a_report(problem):
    random, parsed = Random(problem), pivotmark.parse_problem(problem)
    sources = (SCRIPTS[problem], pivotmark.solve(parsed, "dp").model_answer())
    for _ in range(8):
        text = list(random.choice(sources))
        for _ in range(random.randint(1, 12)):
            text[random.randrange(len(text))] = random.choice(["", "/0", "^99", *"0-=(),|\nfx {"])
        report = pivotmark.check(parsed, "".join(text), "dp")
        assert_adds_up(report)
