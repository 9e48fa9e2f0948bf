"""The findings of Wolfe's and Beale's methods, besides those of the tableau marker."""

from grader.catalogue import Remark

# Wolfe's method
ENTRY_NOT_RESTRICTED = Remark(
    "entry-not-restricted",
    "choice",
    "choices",
    "Tableau {step}: {column} enters while its partner {partner} stays basic, so their product is "
    "not zero. A variable may enter only if its partner is non-basic, or leaves in the same pivot.",
)
SQUARE_NOT_DOUBLED = Remark(
    "square-not-doubled",
    "slip",
    "setup",
    "Tableau {step}, row {row}, column {column}: you wrote {written}, but the derivative gives "
    "{expected}. The derivative of a x^2 is 2a x.",
)
MULTIPLIER_SIGN = Remark(
    "multiplier-sign",
    "slip",
    "setup",
    "Tableau {step}, row {row}, column {column}: you wrote {written}, but the Kuhn-Tucker "
    "condition gives {expected}. The multiplier of a variable's sign is subtracted in its row.",
)
CONDITION_WRONG = Remark(
    "condition-wrong",
    "slip",
    "setup",
    '"{written}" is not one of the Kuhn-Tucker conditions. The nearest is {expected}, before any '
    "slack, surplus or artificial variable.",
)
WRONG_PARTNERS = Remark(
    "wrong-partners",
    "slip",
    "setup",
    'You write "{written}", but complementary slackness pairs {column} with {expected}.',
)
CONDITIONS_ONLY = Remark(
    "conditions-only",
    "missing",
    "setup",
    "{right} of the {total} Kuhn-Tucker equations for the derivatives are shown, but no tableau.",
)

# Beale's method
_AT = "Iteration {step}: you wrote {row} = {written}, but {source} {expected}."


def _slip(code: str, cause: str = "") -> Remark:
    return Remark(code, "slip", "arithmetic", f"{_AT} {cause}".rstrip())


def _choice(code: str, text: str) -> Remark:
    return Remark(code, "choice", "choices", "Iteration {step}: " + text)


ROW = _slip("basic-variable")
OBJECTIVE = _slip("substitution")
DERIVATIVE = _slip("derivative")
POWER_RULE = _slip("square-not-doubled", "The derivative of a x^2 is 2a x.")
FREE_VARIABLE = _slip(
    "free-variable", "The free variable is the entering variable's derivative, or a multiple of it."
)
CARRIED = Remark(
    "carried",
    "carried",
    None,
    "Iteration {step}: {row} = {written} follows from your earlier work and loses nothing.",
)
NOT_IMPROVING = _choice(
    "entering-not-improving",
    "{column} enters, but its derivative is {slope}, so moving it does not improve the objective.",
)
PAST_ZERO_DERIVATIVE = _choice(
    "past-zero-derivative",
    "you move {column} until {row} reaches zero, but its derivative vanishes sooner, after "
    "{expected}. Beyond that the objective gets worse. Stop there, with a new free variable.",
)
PAST_BOUND = _choice(
    "past-bound",
    "you move {column} until its derivative vanishes, but {expected} reaches zero sooner and "
    "would go on to have the wrong sign. {expected} should leave.",
)
WRONG_BOUND = _choice(
    "ratio-not-least",
    "{row} leaves, but it is not the first to reach zero as {column} moves: {limits}.",
)
START_NOT_FEASIBLE = Remark(
    "start-not-feasible",
    "slip",
    "setup",
    "Iteration {step}: this basis gives {row} = {expected}, so it is not feasible. Beale's method "
    "starts from a feasible one.",
)
NO_OBJECTIVE = Remark(
    "no-objective",
    "missing",
    "arithmetic",
    "Iteration {step} shows neither the objective in the non-basic variables nor its derivatives.",
)
NO_ROWS = Remark(
    "no-basic-variables",
    "missing",
    "arithmetic",
    "Iteration {step} does not show the basic variables in terms of the non-basic ones.",
)
SKIPPED = Remark(
    "skipped-iteration",
    "missing",
    "arithmetic",
    "Iteration {step} is {moves} moves on from the one before it. Show every iteration.",
)
DOES_NOT_FOLLOW = Remark(
    "does-not-follow",
    "missing",
    "arithmetic",
    "Iteration {step} does not come from the one before it: most of its numbers are wrong.",
)
STOPPED_EARLY = Remark(
    "stopped-early",
    "missing",
    "arithmetic",
    "You stopped at iteration {step}, but the derivative for {column} is {slope}, so moving it "
    "improves the objective. The iterations still needed earn nothing.",
)
FREE_DERIVATIVE_IGNORED = Remark(
    "free-derivative-ignored",
    "missing",
    "arithmetic",
    "You stopped at iteration {step}, but the derivative for {column} is {slope}. A free variable "
    "can move either way, so its derivative must be zero. The iterations still needed earn "
    "nothing.",
)
WORK_AVOIDED = Remark(
    "work-avoided",
    "missing",
    "arithmetic",
    "After the error above your working ends sooner than the problem does, in {done} of its "
    "{needed} moves. The moves that you did not have to make earn nothing.",
)
NO_ITERATIONS = Remark("no-iterations", "missing", "arithmetic", "No iteration is shown.")
NO_START = Remark("no-start", "missing", "setup", "The start of the method is not shown.")

# Both
NOT_FINISHED = Remark(
    "not-finished",
    "conclusion",
    "conclusion",
    "You say that the problem is {written}, but your working does not show that.",
    of_method=True,
)
