"""Students who put a programme in standard or canonical form."""

from dataclasses import dataclass, field
from fractions import Fraction

import pivotmark
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid
from tests.student.spelling import random_spelling

KIND = "standard-form"
TURNED = {"<=": ">=", ">=": "<=", "=": "="}


@dataclass
class Paper:
    """Each row is a list of its terms by name, its relation and its right side."""

    sense: str
    costs: dict
    rows: list
    notes: list = field(default_factory=list)
    signs: dict = field(default_factory=dict)


def setting(random):
    problem = pivotmark.generate(
        KIND,
        random.getrandbits(32),
        variables=random.choice([2, 3, 3, 4]),
        constraints=random.choice([2, 3, 3, 4]),
    )
    return problem, {"form": random.choice(["standard", "standard", "canonical"])}


def pieces_of(random, data, fault):
    """For each variable, its new names with their signs."""
    style = random.choice(["primes", "primes", "signs", "letters"])
    pieces = []
    for j, sign in enumerate(data["signs"], 1):
        x = f"x{j}"
        pair = {"primes": (f"{x}'", f"{x}''"), "signs": (f"{x}+", f"{x}-")}.get(style, "uv")
        if sign == "free" and fault != "free-not-split":
            pieces.append({pair[0]: 1, pair[1]: 1 if fault == "split-as-sum" else -1})
        elif sign == "<=0" and fault != "non-positive-kept":
            pieces.append({f"{x}'" if style == "primes" else f"y{j}": -1})
        else:
            pieces.append({x: 1})
    return pieces


def spread(numbers, pieces, factor=1):
    pairs = zip(numbers, pieces, strict=True)
    return {x: Fraction(a) * sign * factor for a, names in pairs for x, sign in names.items()}


def equations(random, data, pieces, fault):
    letter, first = random.choice([("s", 1), ("S", 1), ("t", 1), ("x", len(pieces) + 1)])
    for i, (a, relation, b) in enumerate(zip(data["A"], data["rel"], data["b"], strict=True)):
        factor = -1 if Fraction(b) < 0 and fault != "rhs-negative" else 1
        if factor < 0 and fault != "relation-not-turned":
            relation = TURNED[relation]
        terms, name = spread(a, pieces, factor), f"{letter}{first + i * (fault != 'slack-shared')}"
        if relation == "<=" or (relation == "=" and fault == "slack-in-equation"):
            terms[name] = 1
        elif relation == ">=" and fault != "slack-missing":
            terms[name] = 1 if fault == "surplus-added" and factor > 0 else -1
            terms |= {f"A{i + 1}": 1} if fault == "artificial-added" else {}
        yield [terms, "=", Fraction(b) * factor]


def inequalities(data, pieces, wanted, fault):
    for a, relation, b in zip(data["A"], data["rel"], data["b"], strict=True):
        factors = {"=": [1, -1][: 2 - (fault == "equation-not-split")], wanted: [1]}
        for factor in factors.get(relation, [-1]):
            if fault == "wrong-way" and relation == TURNED[wanted]:
                yield [spread(a, pieces), relation, Fraction(b)]
            else:
                side = Fraction(b) * (1 if fault == "rhs-not-negated" else factor)
                yield [spread(a, pieces, factor), wanted, side]


def worked(random, problem, settings, fault=""):
    data = problem.to_dict()
    pieces = pieces_of(random, data, fault)
    sense = random.choice(["max", "max", "min"])
    flip = 1 if (sense == data["sense"]) != (fault == "costs-not-negated") else -1
    if settings["form"] == "standard":
        rows = list(equations(random, data, pieces, fault))
    else:
        rows = list(inequalities(data, pieces, "<=" if sense == "max" else ">=", fault))
    random.shuffle(rows) if random.random() < 0.25 else None
    notes = [(f"x{j}", names) for j, names in enumerate(pieces, 1) if f"x{j}" not in names]
    return Paper(sense, spread(data["c"], pieces, flip), rows, notes)


def typed(random, problem, paper, signs=True):
    hand = random_spelling(random, "spaces")
    gap, unicode = random.choice([" ", " ", ""]), hand.names not in ("plain", "underscore")
    relations = {"<=": "≤", ">=": "≥"} if unicode else {}

    def total(terms):
        text = ""
        for x, a in terms.items():
            size = "" if abs(a) == 1 else hand.number(abs(a))
            space = " " if text[-1:] in ("+", "-") else gap
            sign = f"{space}{hand.minus if a < 0 else '+'}{gap}" if text else hand.minus * (a < 0)
            text += f"{sign}{size}{hand.name(x)}"
        return text

    names = list(dict.fromkeys(x for terms, _, _ in paper.rows for x in terms))
    lines = [f"The problem is\n{problem}"] * (random.random() < 0.2)
    opening = random.choice(["Let ", "Put ", "Substitute "])
    lines += [f"{opening}{hand.name(x)} = {total(new)}" for x, new in paper.notes]
    costs = {**dict.fromkeys(names, 0), **paper.costs} if random.random() < 0.3 else paper.costs
    goal = paper.sense + random.choice(["", "imize", "imise"])
    name = random.choice(["z", "Z", "z'", "w"])
    lines += [f"{random.choice([goal, goal.title()])} {name} = {total(costs)}"]
    lines += random.choice([["subject to"], ["s.t."], []])
    for number, (terms, relation, side) in enumerate(paper.rows, 1):
        label = f"  ... ({number})" * (gap == "")
        lines.append(
            f"{total(terms)} {relations.get(relation, relation)} {hand.number(side)}{label}"
        )
    listed = f"{', '.join(map(hand.name, names))} {relations.get('>=', '>=')} 0"
    lines += [random.choice([listed, listed, "all variables non-negative"])] * signs
    return "\n".join(lines)


def valid(random, _):
    problem, settings = setting(random)
    paper = worked(random, problem, settings)
    if random.random() < 0.2:
        row = random.choice(paper.rows)
        row[0], row[2] = {x: 2 * a for x, a in row[0].items()}, 2 * row[2]
    return Script(KIND, "valid", problem, typed(random, problem, paper), Valid(), settings)


def slip(random, _):
    problem, settings = setting(random)
    paper = worked(random, problem, settings)
    at = random.randrange(len(paper.rows))
    row, step = paper.rows[at], random.choice([1, 2, 10])
    column = random.choice([*paper.costs, "RHS"])
    if column == "RHS":
        row[2] += step
    else:
        row[0][column] = random.choice([-row[0][column], row[0][column] + step or 9])
    text = typed(random, problem, paper)
    expected = Slip(1 + text.startswith("The problem"), f"row {at + 1}", column)
    return Script(KIND, "slip", problem, text, expected, settings)


def misconception(code, form):
    def write(random, _):
        problem, settings = setting(random)[0], {"form": form}
        state = random.getstate()
        right = worked(random, problem, settings)
        random.setstate(state)
        paper = worked(random, problem, settings, code)
        if paper == right and code != "signs-missing":
            raise Discard
        text = typed(random, problem, paper, signs=code != "signs-missing")
        if code == "signs-missing" and text.startswith("The problem"):
            raise Discard
        return Script(KIND, code, problem, text, Misconception(code), settings)

    return write


def copied(random, _):
    problem, settings = setting(random)
    return Script(KIND, "copied out", problem, str(problem), Ceiling(Fraction(1, 4)), settings)


def another_problem(random, _):
    problem, other = (pivotmark.generate(KIND, random.getrandbits(32)) for _ in range(2))
    text = typed(random, other, worked(random, other, {"form": "standard"}))
    return Script(KIND, "another problem", problem, text, Ceiling(Fraction(1, 5), review=True))


STANDARD = (
    "free-not-split split-as-sum non-positive-kept rhs-negative relation-not-turned surplus-added "
    "slack-missing slack-in-equation slack-shared artificial-added costs-not-negated signs-missing"
)
CANONICAL = "equation-not-split wrong-way rhs-not-negated"
FAMILIES = [
    (14, valid),
    (8, slip),
    (1, copied),
    (2, another_problem),
    *((1, misconception(code, "standard")) for code in STANDARD.split()),
    *((1, misconception(code, "canonical")) for code in CANONICAL.split()),
]


def scripts(random):
    return Rounds(random, FAMILIES)
