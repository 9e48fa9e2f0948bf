"""The findings on work with matrices. Codes that the tableau marker has mean the same here."""

from fractions import Fraction

from grader.catalogue import Remark, concluding
from grader.document.cells import Cell
from solver.exact import Value


def _slip(code: str, cause: str) -> Remark:
    text = f"{{place}}: you wrote {{written}}, but {{calculation}}. {cause}".rstrip()
    return Remark(code, "slip", "arithmetic", text + "{more}")


def _choice(code: str, text: str) -> Remark:
    return Remark(code, "choice", "choices", "{place}: " + text)


# Entries
ARITHMETIC = _slip("arithmetic", "")
SIGN_LOST = _slip("sign-lost", "The size is right and the sign is wrong.")
ROUNDED_TOO_FAR = _slip("rounded-too-far", "Use fractions, or at least two decimal places.")
DECIMALS_USED = _slip(
    "decimals-used", "This question asks for exact fractions. It is charged once."
)
INVERSE_NOT_UPDATED = _slip("inverse-not-updated", "This is the old inverse, but B has changed.")
NOT_INVERTED = _slip("not-inverted", "B and its inverse have been confused.")
TRANSPOSED = _slip("transposed", "Your rows are the columns, and your columns the rows.")
ETA_ON_THE_RIGHT = _slip("eta-on-the-right", "E multiplies the old inverse from the left.")
ETA_SIGN = _slip("eta-sign", "Outside the pivot's row, the entries of an eta column change sign.")
ETA_PIVOT = _slip("eta-pivot", "In the pivot's row, an eta column has 1 over the pivot.")
WRONG_SIDE = _slip("wrong-side", "cB is a row, and stands to the left of the inverse.")
COST_NOT_SUBTRACTED = _slip("cost-not-subtracted", "That is zj. The cost must be subtracted.")
NOT_MULTIPLIED = _slip("not-multiplied", "This is the original column, not B^-1 times it.")
CARRIED = Remark(
    "carried",
    "carried",
    None,
    "{place}: {written} follows from your earlier work and loses nothing. The true value is "
    "{expected}.",
)
BASIS_LABEL = Remark(
    "row-label",
    "slip",
    "arithmetic",
    "{place}: you give the basis as {written}, but your pivot and your numbers make it {expected}.",
)
FOREIGN = Remark(
    "different-problem",
    "note",
    None,
    "This working seems to be for a different problem: {wrong} of {total} results follow neither "
    "from your question nor from your own earlier work. A tutor will look at it.",
    ceiling=Fraction(1, 5),
    review=True,
)

# Choices
ENTERING_NOT_IMPROVING = _choice(
    "entering-not-improving",
    "{name} enters, but its reduced cost shows that it does not improve the objective. "
    "{expected} would.",
)
PAST_OPTIMUM = _choice(
    "past-optimum", "no variable improves the objective, so the method stops before {name} enters."
)
RATIO_LARGEST = _choice(
    "ratio-largest",
    "you take the largest ratio, that of {name}. The least decides, or another variable goes "
    "negative: {ratios}.",
)
RATIO_INVERTED = _choice(
    "ratio-inverted", "your ratios are upside down. Divide each value by its entry: {ratios}."
)
RATIO_NEGATIVE = _choice(
    "ratio-negative", "{name} leaves, but only positive entries give a ratio: {ratios}."
)
RATIO_ZERO_SKIPPED = _choice(
    "ratio-zero-skipped", "{name} leaves, but a ratio of zero counts, and is the least: {ratios}."
)
RATIO_NOT_LEAST = _choice("ratio-not-least", "the ratio of {name} is not the least: {ratios}.")
ARTIFICIAL_RISES = _choice(
    "artificial-rises",
    "this pivot lifts the artificial {expected} above zero. It must leave instead.",
)

# Work left out
NOT_SHOWN = Remark("not-shown", "missing", "arithmetic", "Your working does not show {what}.")
NO_START = Remark("no-start", "missing", "setup", "The starting basis and its xB are not shown.")
SKIPPED = Remark(
    "skipped-iteration",
    "missing",
    "arithmetic",
    "Iteration {step} is {pivots} pivots on from the one before it. Show every iteration.",
)
STOPPED_EARLY = Remark(
    "stopped-early",
    "missing",
    "arithmetic",
    "The work is not finished: {reason} What is left earns nothing.",
)
WORK_AVOIDED = Remark(
    "work-avoided",
    "missing",
    "arithmetic",
    "After the error above your working ends sooner than the problem does, in {done} of its "
    "{needed} pivots. The pivots that you did not have to make earn nothing.",
)

# Endings of the revised method
NOT_FINISHED = Remark(
    "not-finished",
    "conclusion",
    "conclusion",
    "You say that the problem is {written}, but iteration {step} does not show that.",
    of_method=True,
)
WRONG_ENDING = concluding(
    "wrong-ending", "You say that the problem is {written}, but it is {expected}."
)
ARTIFICIAL_IGNORED = Remark(
    "artificial-ignored",
    "conclusion",
    "conclusion",
    "An artificial variable cannot be brought down to zero, so the problem is infeasible, not "
    "{written}.",
    of_method=True,
)
NEGATIVE_SOLUTION = Remark(
    "negative-solution",
    "conclusion",
    "conclusion",
    "In iteration {step} a basic variable is negative, so the solution is not feasible and cannot "
    "be optimal. That is the sign of a wrong pivot.",
    of_method=True,
)
Z_SIGN_NOT_RESTORED = concluding(
    "z-sign-not-restored",
    "You give {written}, but that is the value of its negative. Change the sign back: {expected}.",
)
HEDGED = concluding("two-conclusions", "The conclusion says both {written}, so it earns nothing.")

# Basic solutions
SOLUTION_WRONG = Remark(
    "basic-solution-wrong",
    "slip",
    "arithmetic",
    "Basis {row}: you give {column} = {written}, but it is {expected}. {check}",
)
DETERMINANT_WRONG = Remark(
    "determinant-wrong",
    "slip",
    "arithmetic",
    "Columns {row}: you give the determinant as {written}, but it is {expected}.",
)
SINGULAR_MISSED = Remark(
    "singular-missed",
    "choice",
    "choices",
    "The columns of {row} have determinant 0, so they are not a basis and give no basic solution.",
)
NOT_SINGULAR = Remark(
    "not-singular",
    "choice",
    "choices",
    "The columns of {row} are a basis: their determinant is {expected}, not 0.",
)
FEASIBILITY_WRONG = concluding(
    "feasibility-wrong",
    "{what} is {expected}: feasible means that Ax = b and no value is negative.",
)
DEGENERACY_WRONG = concluding(
    "degeneracy-wrong", "{what} is {expected}: degenerate means that a basic variable is zero."
)
BASIC_WRONG = concluding(
    "basic-wrong",
    "{what} is {expected}: basic means that Ax = b and the columns of the non-zero variables are "
    "independent. Counting those variables is not enough.",
)
OPTIMALITY_WRONG = concluding(
    "optimality-wrong",
    "{what} is {expected}: optimal means feasible, and no reduced cost improves the objective.",
)
NOT_SAID = Remark("value-missing", "missing", "conclusion", "The answer does not say {what}.")
BEST_WRONG = concluding(
    "best-wrong", "That is not the best of the feasible solutions in your list. It is {expected}."
)
POINT_WRONG = concluding("value-misread", "You give {written}, but your working gives {expected}.")
VALUE_WRONG = Remark("value-misread", "slip", "conclusion", POINT_WRONG.text)
NO_DEPENDENCE = Remark(
    "not-a-dependence",
    "slip",
    "arithmetic",
    "{place}: the weights {written} add the columns up to {expected}, not to zero.",
)
EVERY_STEP = "every step: weights that add the columns up to zero, and the point that they lead to"
NOTHING_GAINED = _choice(
    "nothing-made-zero",
    "the new point has no fewer non-zero variables. Go as far as the least ratio.",
)

# Tableaux
MODEL_NUMBER = Remark(
    "rebuilt-wrong",
    "slip",
    "arithmetic",
    "Your problem, {row}, {column}: you wrote {written}, but it is {expected}. {rule}",
)
MODEL_RULES = {
    "sense": "The question says which way the objective goes.",
    "cost": "Each cost is y times the variable's original column, less its zj - cj.",
    "coefficient": "Each original column is B times the tableau's.",
    "rhs": "The original right sides are B times the tableau's.",
    "relation": "A slack marks <=, a surplus >=, and an artificial variable alone =.",
}
MODEL_SHAPE = Remark("rebuilt-shape", "missing", "arithmetic", "Your problem has {what}.")
MODEL_SHAPES = {
    "missing-row": "a constraint too few",
    "extra-row": "a constraint that the tableau does not have",
    "missing-variable": "a variable too few",
    "extra-variable": "a variable that the tableau does not have",
}
TABLEAU_COPIED = Remark(
    "tableau-copied",
    "missing",
    "arithmetic",
    "Your constraints are the rows of this tableau. Multiply them by B to get back to the first.",
)
MODEL_CARRIED = Remark(
    "carried",
    "carried",
    None,
    "Your problem is not the true one, but what follows from your own B and y loses nothing.",
)
ENDING_WRONG = concluding("wrong-ending", "You say {written}, but the tableau shows {expected}.")
ENDINGS = {
    "unique": "a unique optimum, as every non-basic zj - cj makes the objective worse",
    "multiple": "an optimum that is not unique, as a non-basic variable has a zero zj - cj",
    "level": "an optimum, as no zj - cj improves the objective",
    "unbounded": "an unbounded problem, as an improving column has no positive entry",
    "infeasible": "an infeasible problem, as no pivot lowers the positive artificial variable",
    "unfinished": "no ending yet, as an improving column has a pivot",
}


def kind_of_slip(cell: Cell, value: Value) -> Remark:
    if cell.matches(-value):
        return SIGN_LOST
    return ROUNDED_TOO_FAR if cell.places == 1 and cell.resembles(value) else ARITHMETIC


def factor(value: Value) -> str:
    """As it is printed in a product."""
    return str(value) if str(value).isdigit() else f"({value})"
