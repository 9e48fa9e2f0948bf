from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from solver.errors import InputError
from solver.exact import natural_key
from solver.linear.problem import Constraint, LinearProgram
from solver.notation import NOTATIONS, parse
from solver.notation.linear import parse_linear
from tests.support import cases

NAMES = "x1 x2 x10 X1 e e1 E2 e1a y1' y1'' z s t i a b ab x_A λ1 chairs hours M max1"
NUMBERS = st.sampled_from([0, 0, 0, 1, 1, -1, 2, -5, 1000, Fraction(2, 3), Fraction(-7, 1000)])
SYMBOLS = r"+ - * / ^ ( ) [ ] { } <= >= = < , ; : ... 0 1 2.5 1,000 ∈ ½ ² \frac \\ & # /* ' ٣"
WORDS = "max min: s.t. x1 x2 x_i y e1 and free integer all for i int end bounds parameter change"
PIECES = (*SYMBOLS.split(), *WORDS.split(), '"', "\n", "\n", "\t", " ", "\x00")
STARTS = ("", "max ", "max x1 + x2\n", "max: x1;\n", "min\nx1\nst\n", "min\nx1\nbounds\n")


@st.composite
def programmes(draw):
    chosen = draw(st.sets(st.sampled_from(NAMES.split()), min_size=1, max_size=4))
    names = tuple(sorted(chosen, key=natural_key))
    number = NUMBERS.map(Fraction)
    vector = st.tuples(*[number] * len(names))
    row = st.builds(Constraint, vector, st.sampled_from(["<=", ">=", "="]), number)
    return LinearProgram(
        draw(st.sampled_from(["max", "min"])),
        names,
        draw(vector),
        tuple(draw(st.lists(row, max_size=3))),
        draw(st.tuples(*[st.sampled_from([">=0", "<=0", "free"])] * len(names))),
        draw(st.frozensets(st.sampled_from(names))),
        draw(number),
    )


@pytest.mark.parametrize("case", cases("linear") + cases("integer"))
def test_textbook_problems(case):
    problem = parse(case["text"])
    assert problem.to_dict() == case["problem"]
    assert parse(str(problem)) == problem


@settings(max_examples=100, phases=[Phase.generate])
@given(programmes())
def test_printed_problems_read_back(problem):
    assert parse(str(problem)) == problem


@settings(max_examples=150, phases=[Phase.generate])
@given(
    st.sampled_from(STARTS),
    st.lists(st.sampled_from(PIECES), max_size=12).map(" ".join) | st.text(max_size=30),
    st.sampled_from(["", ";", "\nend", " <= 4"]),
)
def test_any_text_is_refused_or_gives_a_problem_that_reads_back(start, middle, end):
    problem = None
    with suppress(InputError):
        problem = parse_linear(start + middle + end)
    assert problem is None or parse(str(problem)) == problem


@pytest.mark.parametrize(
    "table",
    [
        "minimize, D1, D2, Supply\nO1, 2, -, 5\nDemand, 2, 3,\n",
        "Depots (M = forbidden)\n\tA\tB\r\nP\t2\tM\r\nQ\t3\t4\r\n",
        "| max | A | B |\n|---|---|---|\n| P | 2 | 7 |\n| Q | 1 | 3 |",
        "P;2,5;7\nQ;1;3",
        "2 7\n1 3",
    ],
)
def test_tables_go_to_the_transport_reader(table):
    chosen = next(module for pattern, module in NOTATIONS if pattern.search(table))
    assert chosen == "solver.transport.notation"
