"""A student's own calculus, done with sympy, and their way of writing it down."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial

import sympy

import pivotmark
from tests.student.script import Ceiling, Discard, Rounds, Script

PROBLEMS = 6
RAISED = str.maketrans("234", "²³⁴")
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Task:
    """`rows` are pairs of a relation and the left side less the right."""

    problem: object
    sense: str
    x: tuple
    f: object
    rows: tuple


@cache
def task_number(kind, number, options):
    problem = pivotmark.generate(kind, f"student {number}", **dict(options))
    data = problem.to_dict()
    rows = []
    for row in data["constraints"]:
        left, relation, right = re.split(r" ([<>]=?|=) ", row)
        rows.append((relation, sympy.sympify(left) - sympy.sympify(right)))
    x = tuple(map(sympy.Symbol, data["variables"]))
    return Task(problem, data["sense"], x, sympy.sympify(data["objective"]), tuple(rows))


@cache
def solutions(equations, unknowns):
    """The student gives up unless there are a few, all rational."""
    found = sympy.solve(equations, unknowns, dict=True, check=False, simplify=False)
    if not all(
        len(each) == len(unknowns) and all(v.is_Rational for v in each.values()) for each in found
    ):
        raise Discard
    return found


def minors(matrix, first=1):
    return {
        k: sympy.expand(matrix[:k, :k].det(method="berkowitz"))
        for k in range(first, matrix.rows + 1)
    }


class Hand:
    """One student's habits."""

    def __init__(self, random):
        self.random = random
        self.style = random.choice(["plain", "plain", "python", "unicode", "latex", "underscore"])
        self.rates = random.choice(["d", "partial", "subscript"])
        self.grids = random.choice(["semicolon", "nested", "stacked", "bars", "spaces"])
        self.tuples = random.random() < 0.5
        self.decimals = random.random() < 0.2
        self.minor_name = random.choice(["D", "D", "Δ", "M"])
        greek = {"latex": ["\\lambda", "\\mu"], "unicode": ["λ", "μ"]}
        self.letter = random.choice(greek.get(self.style, ["l", "lambda", "λ", "u", "mu"]))

    def __str__(self):
        return str({name: habit for name, habit in vars(self).items() if name != "random"})

    def pick(self, *choices):
        return self.random.choice(choices)

    def __call__(self, value):
        value = sympy.sympify(value)
        if value.is_Rational and self.decimals and value.q > 1:
            return f"{float(value):.3f}"
        if self.style == "latex":
            return (
                re.sub(r"\bm(?=_)", lambda _: self.letter, sympy.latex(value))
                .replace("\\left", "")
                .replace("\\right", "")
            )
        text = re.sub(r"\bm(?=\d)", self.letter, str(value))
        if self.style == "python":
            return text
        text = re.sub(r"(?<![\w*/])(\d+)\*(?=[^\W\d])", r"\1", text).replace("**", "^")
        if self.style == "underscore":
            return re.sub(r"(?<=[^\W\d])(?=\d)", "_", text)
        if self.style == "unicode":
            text = re.sub(r"\^([234])", lambda power: power[1].translate(RAISED), text)
            text = re.sub(r"(?<=[xλμ])\d", lambda index: index[0].translate(LOWERED), text)
            return re.sub(r"\*(?=x|λ|μ)", "", text).replace("-", "−")
        return text

    def rate(self, symbol, name):
        if self.style == "latex":
            return rf"\frac{{\partial {symbol}}}{{\partial {self(name)}}}"
        if self.rates == "subscript":
            return f"{symbol}_{name}"
        mark = "d" if self.rates == "d" else "∂"
        return f"{mark}{symbol}/{mark}{self(name)}"

    def point(self, names, values):
        if self.tuples and len(names) > 1:
            return f"({', '.join(self(values[name]) for name in names)})"
        return self.assigned(names, values)

    def row(self, names, values):
        """How the feedback will name a point."""
        return re.sub(
            r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", f"({', '.join(self(values[n]) for n in names)})"
        )

    def assigned(self, names, values):
        return ", ".join(f"{self(name)} = {self(values[name])}" for name in names)

    def matrix(self, matrix, name="H"):
        rows = [[self(entry) for entry in row] for row in matrix.tolist()]
        if self.style == "latex":
            body = r" \\ ".join(" & ".join(row) for row in rows)
            return rf"{name} = \begin{{pmatrix}} {body} \end{{pmatrix}}"
        tight = ["  ".join(cell.replace(" ", "") for cell in row) for row in rows]
        return {
            "semicolon": f"{name} = [{'; '.join(', '.join(row) for row in rows)}]",
            "nested": f"{name} = [{', '.join('[' + ', '.join(row) + ']' for row in rows)}]",
            "stacked": f"{name} = " + "\n    ".join(f"[{row}]" for row in tight),
            "bars": f"{name} =\n" + "\n".join(f"| {row} |" for row in tight),
            "spaces": f"{name}:\n" + "\n".join(tight),
        }[self.grids]

    def minors(self, values):
        return ", ".join(f"{self.minor_name}{k} = {self(each)}" for k, each in values.items())

    def nature(self, nature):
        words = {
            "min": ("minimum", "local min", "a local minimum", "relative minimum"),
            "max": ("maximum", "local max", "a local maximum", "relative maximum"),
            "saddle": ("saddle", "a saddle point", "neither a maximum nor a minimum"),
        }
        return self.pick(*words[nature])

    def optimum(self, task, values, best):
        point = self.point(task.x, values)
        return self.pick(
            f"Answer: optimal, {self.assigned(task.x, values)}, f = {self(best)}",
            f"Answer: the global {task.sense}imum is at {point}, where f = {self(best)}",
            f"Conclusion: {task.sense} f = {self(best)} at {point}",
            f"Hence the global {task.sense}imum value is {self(best)}, at {point}.",
        )


def scripts_of(kind, random, families, variants):
    """A family is a count, a name, a writer, and perhaps the options that it needs."""

    def sat(name, writer, options, random, attempt):
        chosen = tuple(sorted((options[0] if options else random.choice(variants)).items()))
        task = task_number(kind, random.randrange(PROBLEMS + attempt // 4), chosen)
        hand = Hand(random)
        lines, expected = writer(task, hand, partial(task_number, kind, options=chosen))
        return Script(kind, name, task.problem, "\n".join(lines), expected, habits=str(hand))

    return Rounds(
        random, [(count, partial(sat, name, w, rest)) for count, name, w, *rest in families]
    )


def anothers(write, task, hand, tasks):
    """Working for a problem whose numbers are mostly different."""
    other = tasks(PROBLEMS + 100 + hand.random.randrange(3))
    mine, theirs = (sympy.expand(each.f).as_coefficients_dict() for each in (task, other))
    if 3 * sum(abs(theirs.get(term, 0)) == abs(size) for term, size in mine.items()) > len(mine):
        raise Discard
    return write(other, hand)[0], Ceiling(Fraction(1, 5), review=True)
