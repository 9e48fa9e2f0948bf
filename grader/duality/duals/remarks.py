"""What the marker of `dual` can say."""

from fractions import Fraction

from grader.catalogue import Remark, concluding
from solver.exact import ZERO


def _slip(code: str, text: str) -> Remark:
    return Remark(code, "slip", "arithmetic", f"{{place}}: you wrote {{written}}, but {text}")


def _choice(code: str, text: str) -> Remark:
    """One wrong relation or sign is no error of method."""
    return Remark(code, "choice", "choices", text, of_method=False)


def _value(code: str, text: str) -> Remark:
    return Remark(code, "slip", "conclusion", text)


def _relation(code: str, text: str) -> Remark:
    lead = (
        "Your {row} is the constraint for {owner}, and needs {expected} where you wrote {written}."
    )
    return _choice(code, f"{lead} {text}{{turned}}")


def _sign(code: str, text: str) -> Remark:
    lead = "Your {column} belongs to constraint {owner}, and must be {expected}; you {stated}."
    return _choice(code, f"{lead} {text}{{turned}}")


NO_MODEL = "no objective was found. Start the dual with a line such as `minimize w = 4y1 + 6y2`."
NOT_LINEAR = "it is not a linear constraint or a sign."
NEGATED_ROW = " (You have multiplied that row by a negative number, which turns it round.)"
NEGATED_COLUMN = " (You have negated that variable's column, which turns its sign round.)"

# The whole model
PRIMAL_COPIED = Remark(
    "primal-copied",
    "missing",
    None,
    "This is the primal again, not its dual. The dual has a variable for each constraint, and a "
    "constraint for each variable, which is read down that variable's column.",
    ceiling=ZERO,
)
CANONICAL_ONLY = Remark(
    "canonical-only",
    "missing",
    None,
    "The primal is rightly put in canonical form, but its dual is not written.",
    ceiling=Fraction(1, 10),
)
NOT_TRANSPOSED = Remark(
    "not-transposed",
    "choice",
    "arithmetic",
    "Your rows repeat the rows of the primal. Each constraint of the dual is read down a column.",
)
NOT_EXCHANGED = Remark(
    "costs-not-exchanged",
    "choice",
    "setup",
    "You kept the primal's costs and right sides where they were. They change places: the right "
    "sides make the dual's objective, and the costs make its right sides.",
)
SENSE = Remark(
    "sense-kept",
    "choice",
    "setup",
    "The dual of a {primal}imum is a {dual}imum. With your coefficients, {expected}imize.",
    of_method=False,
)
NO_DIRECTION = Remark(
    "no-direction", "missing", "setup", "Say that the dual's objective is to be {expected}imised."
)
STRICT = _choice("strict-inequality", "A linear programme has ≤ and ≥, never < or >.")
SIGNS_ASSUMED = Remark(
    "signs-assumed", "note", None, "You gave no sign for {names}, so ≥ 0 was assumed."
)
TAKEN_AS_FREE = Remark(
    "signs-assumed", "note", None, "You gave no sign for {names}, which was taken to mean free."
)
ROW_MISSING = Remark(
    "row-missing",
    "missing",
    "arithmetic",
    "There is no constraint for {owner}. Each variable of the primal gives one: here, {expected}.",
)
ROW_EXTRA = Remark(
    "row-extra",
    "choice",
    "arithmetic",
    "Your {row} belongs to no variable of the primal. The dual has one constraint for each.",
    of_method=False,
)
VARIABLE_MISSING = Remark(
    "variable-missing",
    "missing",
    "setup",
    "There is no dual variable for constraint {owner}. Each constraint of the primal has one.",
)
VARIABLE_EXTRA = Remark(
    "variable-extra",
    "choice",
    "setup",
    "Your {column} belongs to no constraint of the primal. The dual has one variable for each.",
    of_method=False,
)

# Numbers
MISCOPIED = _slip("miscopied", "{source} is {given}{so}.")
SIGN_LOST = _slip("sign-lost", "{source} is {given}{so}. The size is right and the sign is wrong.")
RHS_NOT_NEGATED = _slip(
    "rhs-not-negated",
    "it should be {expected}. A row that is multiplied by -1 has its right side negated too.",
)
COST_NOT_NEGATED = _slip(
    "cost-not-negated",
    "it should be {expected}. A variable that is negated has its cost negated too.",
)
CANONICAL_SLIP = _slip("canonical-slip", "to mean the same as the question it must be {expected}.")
CARRIED = Remark(
    "carried",
    "carried",
    None,
    "{place}: {written} follows from your slip in the primal. It should be {expected}.",
)

# Relations and signs
RELATION_FOR_FREE = _relation("free-needs-equation", "A free variable gives an equation.")
RELATION_NOT_EQUATION = _relation("equation-needs-free", "Only a free variable gives an equation.")
RELATION_NON_POSITIVE = _relation(
    "non-positive-not-reversed", "A variable that is ≤ 0 turns its dual constraint round."
)
RELATION_REVERSED = _relation(
    "relation-reversed", "In the dual of a {primal}imum, a variable that is ≥ 0 gives {usual}."
)
SIGN_FOR_EQUATION = _sign("equation-gives-free", "An equation's dual variable is free.")
SIGN_NOT_FREE = _sign("inequality-needs-sign", "Only an equation's dual variable is free.")
SIGN_WRONG_WAY = _sign(
    "wrong-way-row",
    "In a {primal}imum, a {usual} row has a variable that is ≤ 0, unless you first multiply the "
    "row by -1.",
)
SIGN_REVERSED = _sign(
    "sign-reversed", "In a {primal}imum, a {unusual} row has a variable that is ≥ 0."
)

# The optimum
VALUE_WRONG = _value(
    "value-misread",
    "You give {name} = {written}, but {name} = {expected}. It is read under {under}.",
)
VALUE_SIGN = _value(
    "value-sign",
    "You give {name} = {written}, but {name} = {expected}. The sign changes back for each thing "
    "that was negated: the objective, the constraint, or the variable.",
)
WRONG_PROGRAMME = concluding(
    "right-sides-read",
    "These are the values in the right-side column, which solve the tableau's own programme. The "
    "other programme's optimum is in the objective row: {expected}.",
)
VALUE_MISSING = Remark(
    "value-missing", "missing", "conclusion", "The answer does not give {names}."
)
OBJECTIVE_WRONG = _value(
    "objective-wrong",
    "You give the optimal value as {written}, but both programmes have the same one: {expected}.",
)
NOT_EXACT = _value(
    "fractions-required", "The question asks for exact fractions: {expected}, not {written}."
)
ENDING_WRONG = concluding(
    "ending-wrong",
    "You say that the {asked} is {written}, but the {solved} is {ending}, so {correct}.",
)
VALUES_CARRIED = Remark(
    "carried",
    "carried",
    None,
    "Your answer follows from your own working. The true one is {expected}.",
)
DUAL_NOT_SOLVED = Remark(
    "dual-not-solved",
    "missing",
    "arithmetic",
    "The question asks you to solve the dual by the simplex method, but there are no tableaux.",
)
DUAL_NOT_WRITTEN = Remark("dual-missing", "missing", "setup", "The dual is not written out.")
ROWS_NOT_WRITTEN = Remark(
    "rows-missing", "missing", "arithmetic", "None of the dual's constraints is given."
)
