"""A student who formulates stories, and reads nothing of them but their numbers and their text."""

import re
from fractions import Fraction
from functools import cache, partial

import pivotmark
from tests.student.duality.models import (
    OTHER_SENSE,
    TURNED,
    lettered,
    model_of,
    random_hand,
    with_slacks,
)
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

STORIES = 14
NAMES = [list("abcdefgh"), list("pqrtuvxy"), lettered("y", 8), lettered("X", 8), lettered("n", 8)]
WORDS = ["large", "medium", "small", "plain", "fancy", "extra"]
UNITS = ["", " hours", " kg", "   (labour limit)", " (demand)"]
TRAP_CODES = {
    "price": "price-for-profit",
    "units": "units-mixed",
    "ratio": "ratio-reversed",
    "share": "share-of-rest",
    "other": "sentence-misread",
}


@cache
def story(seed):
    return pivotmark.generate("formulation", seed)


def _script(family, problem, text, expected):
    return Script("formulation", family, problem, text, expected)


def _typed(random, model):
    hand, count = random_hand(random), len(model.names)
    text = hand.model(model, random.choice(["z", "Z", "P", "profit"][: 2 + 2 * (count < 5)]))
    if not hand.spelling.latex and random.random() < 0.3:
        text = re.sub(r"(?m)(?<=[=≤≥] )\d\d+$", lambda n: n[0] + random.choice(UNITS), text)
    word = random.choice(["Let {} be the amount of option {}", "{} = number of items of type {}"])
    lets = [word.format(name, "ABCDEFGHIJKLMN"[j]) for j, name in enumerate(model.names)]
    return "\n".join(random.choice([[*lets, text], [*lets, text], [text, *lets], [text]]))


def _substitute_the_total(model):
    """A percentage of the whole becomes an amount, since the whole is known."""
    total = next((row for row in model.rows if row[1] == "="), None)
    for row in model.rows if total else ():
        if not row[2]:
            row[0], row[2] = (
                [a + 70 * b for a, b in zip(row[0], total[0], strict=True)],
                70 * total[2],
            )


def _own_way(random, model):
    count = len(model.names)
    model.names = random.choice([*NAMES, WORDS, model.names, model.names])[:count]
    model.reorder(random)
    for i in range(len(model.rows)):
        model.scale_row(i, Fraction(random.choice([1, 1, 1, 1, 2, 10, -1, 60, 100])))
    if random.random() < 0.3:
        model.costs = [cost * 100 for cost in model.costs]
    if random.random() < 0.1:
        model.negate_objective()
    return model


def valid(random, attempt):
    problem = story(random.randrange(STORIES))
    model, way = model_of(problem), random.randrange(8)
    equations = [i for i, row in enumerate(model.rows) if row[1] == "="]
    if way < 3:
        _substitute_the_total(model)
    if way == 3 and equations:
        model.split_row(equations[0])
    if way == 4:
        model.scale_variable(0, Fraction(12))
    if way == 5:
        for row in model.rows:
            row[2] /= 10
    if way == 6:
        model = with_slacks(model)
    else:
        _own_way(random, model)
    return _script("valid", problem, _typed(random, model), Valid())


def slip(random, attempt):
    problem = story(random.randrange(STORIES))
    model = model_of(problem)
    model.reorder(random)
    i, j = random.randrange(-1, len(model.rows)), random.randrange(-1, len(model.names))
    numbers = model.costs if i < 0 else model.rows[i] if j < 0 else model.rows[i][0]
    used = sum(map(bool, model.costs if i < 0 else model.rows[i][0]))
    # Of two numbers alone in a line, nobody can say which was miscopied.
    if not numbers[j] or (i < 0 and j < 0) or (j >= 0 and used < 3):
        raise Discard
    numbers[j] += random.choice([1, 2, 3]) * (1 if numbers[j] > 0 else -1)
    place = "objective" if i < 0 else f"row {i + 1}", "RHS" if j < 0 else model.names[j]
    return _script("slip", problem, _typed(random, model), Slip(1, *place))


def trapped(random, attempt):
    """The wrong line is taken from the story's text, where it stands under the right one."""
    problem = story(random.randrange(STORIES))
    lines = str(problem).splitlines()
    traps = [at for at, line in enumerate(lines) if line.startswith("  trap")]
    if not traps:
        raise Discard
    at = random.choice(traps)
    name, wrong = lines[at].removeprefix("  trap ").split(": ")
    head, _, _ = lines[at - 2].partition("z = ")
    lines[at - 2] = f"{head}z = {wrong}" if "imize" in head else wrong
    text = "\n".join(line for line in lines if ":" not in line)
    return _script("trap", problem, text, Misconception(TRAP_CODES[name]))


def _drop_row(model, i):
    del model.rows[i]
    return "condition-missed"


def _turn_row(model, i):
    model.rows[i][1] = TURNED[model.rows[i][1]] if model.rows[i][1] != "=" else "<="
    return "constraint-relation"


def _turn_objective(model, i):
    model.sense = OTHER_SENSE[model.sense]
    return "wrong-direction"


def _free_a_variable(model, i):
    alone = [row for row in model.rows if row[1] == ">=" and sum(map(bool, row[0])) == 1]
    if alone:
        raise Discard
    model.signs[0] = "free"
    return "sign-wrong"


def _invent_a_row(model, i):
    model.rows.append([[Fraction(j + 1) for j in range(len(model.names))], "<=", Fraction(1)])
    return "constraint-invented"


def mistaken(mistake, random, attempt):
    problem = story(random.randrange(STORIES))
    model = model_of(problem)
    code = mistake(model, random.randrange(len(model.rows)))
    return _script(code, problem, _typed(random, _own_way(random, model)), Misconception(code))


def short_cut(random, attempt):
    problem = story(random.randrange(STORIES))
    model = model_of(problem)
    model.rows = []
    values = ", ".join(f"{name} = {x}" for name, x in pivotmark.solve(problem).values.items())
    text = random.choice([f"Answer: {values}", random_hand(random).model(model, "z")])
    return _script("short cut", problem, text, Ceiling(Fraction(1, 4)))


def borrowed(random, attempt):
    mine, theirs = (story(seed) for seed in random.sample(range(STORIES), 2))
    text = _typed(random, model_of(theirs))
    return _script("another's", mine, text, Ceiling(Fraction(1, 5), review=True))


def scripts(random):
    mistakes = (_drop_row, _turn_row, _turn_objective, _free_a_variable, _invent_a_row)
    families = [(8, valid), (4, slip), (3, trapped), (1, short_cut), (2, borrowed)]
    return Rounds(random, families + [(1, partial(mistaken, each)) for each in mistakes])
