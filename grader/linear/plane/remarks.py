"""What the marker of `graphical` can say."""

from typing import Any

from grader.catalogue import Remark, concluding


def _intercept(code: str, text: str) -> Remark:
    lead = "{written} is not on {row}, {equation}."
    working = "Putting {zero} = 0 gives {name} = {division}, so the point is {expected}."
    return Remark(code, "slip", "setup", f"{lead} {text}{working}")


def _choice(code: str, text: str) -> Remark:
    return Remark(code, "choice", "choices", text)


def _misjudged(code: str, text: str) -> Remark:
    """To call a point optimal that is not is an error of method."""
    return Remark(code, "conclusion", "conclusion", text, of_method=True)


def _value(code: str, text: str) -> Remark:
    lead = "At {point} you wrote {written}, but {column} = {sum} = {expected}."
    return Remark(code, "slip", "arithmetic", f"{lead}{text}")


NO_ANSWER_READ = "write the point as (3, 2), and the value as z = 13."
SIMPLEX: dict[str, Any] = {
    "asked": "the graphical method",
    "used": "tableaux",
    "verdict": "They earn no marks.",
}
DECIMALS = Remark(
    "decimals-used",
    "slip",
    "arithmetic",
    "The question asks for exact fractions, but you wrote {written}.",
)

# The lines
INTERCEPT_WRONG = _intercept("intercept-wrong", "")
INTERCEPT_SIGN = _intercept("intercept-sign", "A sign is lost. ")
INTERCEPTS_SWAPPED = _intercept("intercepts-swapped", "Your intercepts are on the wrong axes. ")
INTERCEPTS_UNDIVIDED = _intercept(
    "coefficients-as-intercepts",
    "An intercept is the right side divided by the coefficient. ",
)
LINE_MISCOPIED = Remark(
    "line-miscopied", "slip", "setup", "You drew {written}, but {row} is {expected}."
)
LINE_MISSING = Remark(
    "line-missing", "missing", "setup", "You do not give two points on {row}, such as {expected}."
)
LEVEL_WRONG = Remark(
    "objective-line-wrong",
    "slip",
    "arithmetic",
    "Your objective line {written} has the wrong slope. It must be parallel to {expected}.",
)

# The region
WRONG_SIDE = _choice(
    "wrong-side",
    "You shaded the wrong side of {row}. Test a point: {test} {verdict} {condition}.",
)
EQUATION_AS_REGION = _choice(
    "equation-as-inequality",
    "You shaded one side of {row}, but {condition} allows only the points on the line.",
)
CONSTRAINT_IGNORED = _choice(
    "constraint-ignored", "Your corners are those of the region without {row}, {condition}."
)
SIGN_ASSUMED = _choice(
    "sign-assumed", "You kept to {column} ≥ 0, but in this problem {column} {sign}."
)
CORNER_INFEASIBLE = _choice(
    "corner-infeasible",
    "{written} is not in the region: it breaks {condition}. Not every crossing is a corner.",
)
CORNER_MISSING = Remark(
    "corner-missing",
    "missing",
    "choices",
    "You miss the corner {expected}, where {lines} meet.",
    of_method=True,
)
ORIGIN_OMITTED = Remark(
    "origin-omitted", "note", None, "The origin is a corner too, though not the best one."
)
REGION_MISREAD = _choice("region-misread", "Your answer does not fit the region, which {correct}.")
NO_COMPARISON = Remark(
    "no-comparison",
    "missing",
    None,
    "There is no list of corners to compare, and no objective line that leads to the optimum.",
)
NO_CROSSING = Remark(
    "no-crossing",
    "missing",
    None,
    "The working stops at the axes: it finds no corner where two constraints' lines cross.",
)

# Corners and values
CORNER_WRONG = Remark(
    "corner-wrong",
    "slip",
    "arithmetic",
    "You give the corner {point}, but {lines} meet at {corner}.",
)
CORNER_SWAPPED = Remark(
    "coordinates-swapped",
    "slip",
    "arithmetic",
    "You give the corner {point} the wrong way round: {lines} meet at {corner}.",
)
CORNER_CARRIED = Remark(
    "carried",
    "carried",
    None,
    "{written} follows from your earlier mistake, and loses nothing more.",
)
VALUE_WRONG = _value("value-wrong", "")
COSTS_SWAPPED = _value("costs-swapped", " You exchanged the objective's two coefficients.")
COST_MISCOPIED = _value("cost-miscopied", " Your values are those of {used}.")
VALUE_MISSING = Remark(
    "value-missing", "missing", "arithmetic", "You give no value at {point}. It is {expected}."
)

# The conclusion
TWO_CONCLUSIONS = concluding("two-conclusions", "Your answer gives more than one ending. {correct}")
WRONG_ENDING = concluding("wrong-ending", "You conclude that the problem is {written}. {correct}")
UNBOUNDED_MISSED = _misjudged(
    "unbounded-missed",
    "The best corner is not an optimum here. The region runs on in the direction {ray}, and the "
    "objective improves along it without limit.",
)
OPEN_REGION = _misjudged(
    "region-not-objective",
    "The region is unbounded, but the objective does not improve in any direction in which it runs "
    "on. {correct}",
)
WRONG_DIRECTION = _misjudged(
    "wrong-direction",
    "{written} is your worst corner: the question asks for a {sense}imum. {correct}",
)
NOT_BEST = _misjudged("not-best", "{written} is not the best point. {correct}")
NOT_FEASIBLE = _misjudged("answer-infeasible", "{written} breaks {condition}. {correct}")
NOT_WHOLE = _misjudged("not-whole", "{written} does not have the whole values required. {correct}")
ROUNDED = _misjudged(
    "rounded-corner", "Rounding the best corner gives {written}, which {fault}. {correct}"
)
ANSWER_VALUE = Remark(
    "objective-wrong", "slip", "conclusion", "You give {written}, but at {point} it is {expected}."
)
ANSWER_PARTIAL = Remark(
    "answer-incomplete", "missing", "conclusion", "Your answer does not give {what}. {correct}"
)
ANSWER_CARRIED = Remark(
    "carried", "carried", None, "Your conclusion follows from your own working. {correct}"
)
OTHER_MISSING = Remark(
    "other-optimum-missing", "missing", "conclusion", "You miss that {expected} is optimal too."
)
OTHER_WRONG = concluding("other-optimum-wrong", "Your further point {written} is not optimal.")

WANTED = "`Answer: optimal, ...`, `Answer: unbounded` or `Answer: infeasible`"
CORRECT_ENDINGS = {
    "optimal": "The {sense}imum is {value}, at {point}.",
    "unbounded": "The objective improves without limit, so the problem is unbounded.",
    "infeasible": "No point meets every condition, so the problem is infeasible.",
}
SIGNS = {"free": "may have either sign", "<=0": "≤ 0"}
VERDICTS = {True: "meets", False: "breaks"}
EMPTY, CORNERLESS = "is empty", "has points but no corners"
ROUNDED_FAULTS = {True: "is not the best whole point", False: "is outside the region"}
PARTS_OF_ANSWER = {True: "the objective's value", False: "the optimal point"}
