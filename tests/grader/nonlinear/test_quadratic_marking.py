"""Scripts typed unlike the model answers, for Wolfe, Beale, definiteness and convex sets."""

from random import Random

import pytest

import pivotmark
from tests.fair_marks import assert_adds_up

QP = "max z = 2x1 + 3x2 - x1^2\nx1 + 2x2 <= 4\nx1, x2 >= 0"
BEALE = """\
Max Z = 2x1 + 3x2 - x1^2 subject to x1 + 2x2 + x3 = 4, x1, x2, x3 >= 0
Choose x1 as the basic variable: x1 = 4 - 2x2 - x3
Z = 2(4 - 2x2 - x3) + 3x2 - (4 - 2x2 - x3)^2
dZ/dx2 = -4 + 3 - 2(4 - 2x2 - x3)(-2) = 15 - 8x2 - 4x3
At x2 = x3 = 0 this is positive. With x3 = 0, x1 = 4 - 2x2 >= 0 and dZ/dx2 = 15 - 8x2
x1 = 0 when x2 = 2, and dZ/dx2 = 0 when x2 = 15/8. min(2, 15/8) = 15/8
Introduce a free variable u1 = (1/2) dZ/dx2
x2 = 15/8 - u1/4 - x3/2
x1 = 4 - 2x2 - x3
   = 1/4 + u1/2
Z = 97/16 - 3x3/2 - u1^2/4
dZ/du1 = -u1/2 = 0, dZ/dx3 = -3/2 < 0
Hence the optimum is x1 = 1/4, x2 = 15/8
Max Z = 97/16"""
WOLFE = """\
∂L/∂x1 = 2 - 2x1 - λ1 + μ1 = 0
∂L/∂x2 = 3 - 2λ1 + μ2 = 0
λ1 s1 = 0, μ1 x1 = 0, μ2 x2 = 0

cB Basis xB x1 x2 λ1 μ1 μ2 A1 A2 s1
-1 A1 2 2 0 1 -1 0 1 0 0
-1 A2 3 0 0 2 0 -1 0 1 0
0 s1 4 1 2 0 0 0 0 0 1
zj-cj -5 -2 0 -3 1 1 0 0 0

cB Basis xB x1 x2 λ1 μ1 μ2 A2 s1
0 x1 1 1 0 1/2 -1/2 0 0 0
-1 A2 3 0 0 2 0 -1 1 0
0 s1 3 0 2 -1/2 1/2 0 0 1
zj-cj -3 0 0 -2 0 1 0 0
λ1 cannot enter as s1 is in the basis, so x2 enters.

cB Basis xB x1 x2 λ1 μ1 μ2 A2 s1
0 x1 1 1 0 1/2 -1/2 0 0 0
-1 A2 3 0 0 2 0 -1 1 0
0 x2 3/2 0 1 -1/4 1/4 0 0 1/2
zj-cj -3 0 0 -2 0 1 0 0

cB Basis xB x1 x2 λ1 μ1 μ2 s1
0 x1 1/4 1 0 0 -1/2 1/4 0
0 λ1 3/2 0 0 1 0 -1/2 0
0 x2 15/8 0 1 0 1/4 -1/8 1/2
zj-cj 0 0 0 0 0 0 0
The optimum is x1 = 1/4, x2 = 15/8, λ1 = 3/2 and max z = 97/16"""
UNSPLIT = """\
Basis x1 x2 λ1 μ1 μ2 A1 A2 A3 RHS
A1 2 0 -1 -1 0 1 0 0 0
A2 0 2 -1 0 -1 0 1 0 0
A3 1 1 0 0 0 0 0 1 2
w 3 3 -2 -1 -1 0 0 0 2

Basis x1 x2 λ1 μ1 μ2 A2 A3 RHS
x1 1 0 -1/2 -1/2 0 0 0 0
A2 0 2 -1 0 -1 1 0 0
A3 0 1 1/2 1/2 0 0 1 2
w 0 3 -1/2 1/2 -1 0 0 2

Basis x1 x2 λ1 μ1 μ2 A3 RHS
x1 1 0 -1/2 -1/2 0 0 0
x2 0 1 -1/2 0 -1/2 0 0
A3 0 0 1 1/2 1/2 1 2
w 0 0 1 1/2 1/2 0 2

Basis x1 x2 λ1 μ1 μ2 RHS
x1 1 0 0 -1/4 1/4 1
x2 0 1 0 1/4 -1/4 1
λ1 0 0 1 1/2 1/2 2
w 0 0 0 0 0 0
Answer: x1 = 1, x2 = 1, f = 2"""
FORM, MATRIX = "classify q = x1^2 + 2x1x3 + x2^2 + x3^2", "A = [1 0 1; 0 1 0; 1 0 1]\n"
ELLIPSE, HYPERBOLA = "set\n3x1^2 + 2x2^2 <= 6", "set\nx*y <= 1\nx, y >= 0"
TRIANGLE = "set\nhull (0, 0), (4, 0), (0, 4)\n"
SWAPPED = str.maketrans("λμ", "μλ")


def check(kind, problem, working, **settings):
    return pivotmark.check(pivotmark.parse_problem(problem), working, kind, **settings)


@pytest.mark.parametrize(
    ("kind", "problem", "working", "codes"),
    [
        ("beale", QP, BEALE, []),
        ("beale", QP, BEALE.replace("15 - 8x2", "14 - 8x2"), ["derivative"]),
        ("beale", QP, BEALE.replace("+ u1/2", "+ u1"), ["basic-variable"]),
        (
            "beale",
            QP,
            BEALE.replace("Z = 97/16 - 3x3/2", "Z = 97/16 - x3/2").replace("-3/2 <", "-1/2 <"),
            ["substitution"],
        ),
        ("beale", QP, BEALE.replace("Max Z = 97/16", "Z = -97/16"), ["z-sign-not-restored"]),
        ("wolfe", QP, WOLFE, []),
        ("wolfe", QP, WOLFE.translate(SWAPPED), []),
        ("wolfe", "min f = x1^2 + x2^2\nx1 + x2 = 2\nx1, x2 >= 0", UNSPLIT, []),
        ("wolfe", QP, WOLFE.replace("2 - 2x1", "2 - x1"), ["condition-wrong"]),
        ("wolfe", QP, WOLFE.replace("μ1 x1", "μ1 x2"), ["wrong-partners"]),
        ("wolfe", QP, WOLFE.replace("A1 2 2 0 1 -1", "A1 2 2 0 1 1"), ["multiplier-sign"]),
        (
            "wolfe",
            QP,
            WOLFE[: WOLFE.index("cB")],
            ["conditions-only", "no-tableaux", "no-conclusion"],
        ),
        ("definiteness", FORM, MATRIX + "q = (x1 + x3)^2 + x2^2 >= 0\nAnswer: PSD", []),
        (
            "definiteness",
            FORM,
            MATRIX + "λ = 0, 1, 2\nnot positive definite but +ve semi definite",
            [],
        ),
        ("definiteness", FORM, MATRIX + "λ = 0, 1, 3\nAnswer: PSD", ["test-wrong"]),
        (
            "definiteness",
            FORM,
            MATRIX + "|A1| = 1, |A2| = 1, |A| = 0\nAnswer: PD",
            ["wrong-class", "error-of-method"],
        ),
        (
            "definiteness",
            "classify q = 2x*y",
            "[[0,1],[1,0]]\nq(1,1) = 2, q(1,-1) = -2\nindefinite",
            [],
        ),
        ("convex-set", ELLIPSE, "H = diag(6, 4) is positive definite\nAnswer: convex", []),
        ("convex-set", HYPERBOLA, "P(4,0), Q(0,4). Midpoint (2,2): 2*2 = 4 > 1\nNot convex", []),
        ("convex-set", HYPERBOLA, "(4,0), (0,4), (2,2)\nAnswer: non-convex", ["not-substituted"]),
        (
            "convex-set",
            TRIANGLE + "point (1, 1)",
            "(1,1) = 1/2(0,0) + 1/4(4,0) + 1/4(0,4)\nYes",
            [],
        ),
        ("convex-set", TRIANGLE + "point (3, 3)", "All three have x1 + x2 <= 4\nAnswer: no", []),
    ],
)
def test_what_is_charged(kind, problem, working, codes):
    report = check(kind, problem, working)
    assert [finding.code for finding in report.findings if finding.cost] == codes
    assert not report.needs_review


@pytest.mark.parametrize("style", ["z-last", "z-first", "cost-row", "rhs-first", "dictionary"])
def test_wolfe_in_every_style(style):
    solution = pivotmark.solve(pivotmark.parse_problem(QP), "wolfe", style=style)
    report = check("wolfe", QP, solution.model_answer(), style=style)
    assert (report.score, report.needs_review) == (10, False)


def test_a_proof_from_the_definition_goes_to_a_tutor():
    working = "W = λX + (1-λ)Y has 3w1^2 + 2w2^2 <= 6λ + 6(1-λ) = 6.\nHence S is convex"
    assert check("convex-set", ELLIPSE, working).needs_review


@pytest.mark.parametrize(
    ("kind", "problem", "answer"),
    [
        ("wolfe", QP, "unbounded"),
        ("beale", QP, "infeasible"),
        ("definiteness", FORM, "indefinite"),
        ("convex-set", ELLIPSE, "not convex"),
        ("convex-set", HYPERBOLA, "convex"),
        ("convex-set", TRIANGLE + "point (1, 1)", "no"),
    ],
)
def test_a_wrong_guess_earns_nothing(kind, problem, answer):
    assert check(kind, problem, f"Answer: {answer}").score == 0


@pytest.mark.parametrize("kind", ["wolfe", "beale", "definiteness", "convex-set"])
def test_mangled_working_gives_a_report(kind):
    random = Random(kind)
    for seed in range(4):
        problem = pivotmark.generate(kind, seed)
        model = pivotmark.solve(problem, kind).model_answer()
        for _ in range(3):
            text = list(model)
            for _ in range(random.randint(1, 12)):
                text[random.randrange(len(text))] = random.choice(
                    ["", "0", "u1", "\n", "=", "(", "-"]
                )
            report = pivotmark.check(problem, "".join(text), kind)
            assert_adds_up(report)
