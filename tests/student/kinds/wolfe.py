"""Students of Wolfe's method."""

from fractions import Fraction
from functools import partial

from tests.student.quadratic import algebra
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

OPTIONS = [{}, {}, {"sense": "min"}, {"constraints": 1}, {"hessian": "semidefinite"}]
LETTERS = [
    ("lambda", "mu", "s", "A"),
    ("λ", "μ", "S", "a"),
    ("L", "m", "s", "R"),
    ("y", "v", "t", "A"),
]


def problem_for(random):
    seed = random.randrange(algebra.POOL)
    return algebra.drawn("wolfe", seed, **OPTIONS[seed % len(OPTIONS)])


def first_table(data, letters, fault):
    """Columns, basis, rows with the sum of the artificials last, and each column's partner."""
    xs, limits = data["variables"], algebra.conditions(data)
    f = algebra.times(algebra.read(data["objective"]), 1 if data["sense"] == "max" else -1)
    ys, mus, slacks, artificials = (
        [f"{letter}{k + 1}" for k in range(len(each))]
        for letter, each in zip(letters, (limits, xs, limits, xs), strict=True)
    )
    equations = []
    for x, mu, artificial in zip(xs, mus, artificials, strict=True):
        slope = algebra.derivative(f, x)
        row = {name: -slope.get((name,), 0) for name in xs}
        row[x] /= Fraction(2 if fault == "square-not-doubled" else 1)
        row |= {y: left.get((x,), 0) for y, (left, _, _) in zip(ys, limits, strict=True)}
        equations.append(row | {mu: -1, artificial: 1, "": slope[()]})
    for slack, (left, _, right) in zip(slacks, limits, strict=True):
        equations.append({x: left.get((x,), 0) for x in xs} | {slack: 1, "": right})
    columns = [*xs, *ys, *mus, *artificials, *slacks]
    rows = [[Fraction(row.get(name, 0)) for name in (*columns, "")] for row in equations]
    total = [sum(column) for column in zip(*rows[: len(xs)], strict=True)]
    rows.append(
        [a * (name not in artificials) for a, name in zip(total, (*columns, ""), strict=True)]
    )
    pairs = [*zip(xs, mus, strict=True), *zip(ys, slacks, strict=True)]
    partners = {a: b for pair in pairs for a, b in (pair, pair[::-1])}
    return columns, [*artificials, *slacks], rows, partners


def moves(columns, basis, rows, partners):
    """Each improving (row, column), and whether restricted entry allows it."""
    for j, name in enumerate(columns):
        ratios = {i: row[-1] / row[j] for i, row in enumerate(rows[:-1]) if row[j] > 0}
        if name in partners and name not in basis and rows[-1][j] > 0 and ratios:
            i = min(ratios, key=ratios.get)
            partner = partners[name]
            if partner not in basis or basis[i] == partner:
                yield i, j, True
            elif ratios[i] and ratios.get(basis.index(partner)) != ratios[i]:
                yield i, j, False


def pivoted(rows, i, j):
    unit = [a / rows[i][j] for a in rows[i]]
    return [
        unit if k == i else [a - row[j] * b for a, b in zip(row, unit, strict=True)]
        for k, row in enumerate(rows)
    ]


def work(random, data, letters, fault):
    columns, basis, rows, partners = first_table(data, letters, fault)
    tables, slip, unused = [(basis, rows)], None, fault
    while any(rows[i][-1] for i, name in enumerate(basis) if name not in partners):
        wanted = unused != "entry-not-restricted" or random.random() < 0.5
        choices = [m for m in moves(columns, basis, rows, partners) if m[2] == wanted]
        if not choices or len(tables) > 6:
            raise Discard
        i, j, _ = random.choice(choices)
        rows, basis = pivoted(rows, i, j), [*basis[:i], columns[j], *basis[i + 1 :]]
        unused = unused if wanted else None
        if unused == "slip" and random.random() < 0.5:
            k = random.randrange(len(basis))
            c = random.choice([c for c, name in enumerate(columns) if name not in basis])
            rows[k][c] += random.choice((1, 2, -1))
            slip, unused = (len(tables) + 1, basis[k], columns[c]), None
        tables.append((basis, rows))
    if unused in ("slip", "entry-not-restricted") or min(row[-1] for row in rows[:-1]) < 0:
        raise Discard
    return columns, tables, slip


def typed(random, columns, tables, decimals):
    gap, (label, sign) = (
        random.choice(["  ", "\t", " | "]),
        random.choice([("w", 1), ("zj-cj", -1)]),
    )
    order = random.sample(range(len(tables[0][0])), len(tables[0][0]))
    shown = random.choice([columns, sorted(columns, key=lambda name: name[0] != "x")])
    blocks = []
    for basis, rows in tables:
        named = [(basis[i], rows[i]) for i in order] + [(label, [sign * a for a in rows[-1]])]
        lines = [["Basis", *shown, "RHS"]]
        for name, row in named:
            cells = [*(row[columns.index(each)] for each in shown), row[-1]]
            lines.append([name, *(algebra.number(a, decimals) for a in cells)])
        blocks.append("\n".join(gap.join(line) for line in lines))
    return blocks


def preamble(random, columns, rows):
    equations = [
        {(name,): a for name, a in zip(columns, row, strict=False) if a} for row in rows[:-1]
    ]
    lines = [f"{algebra.written(e)} = {row[-1]}" for e, row in zip(equations, rows, strict=False)]
    return ["\n".join(["The Kuhn-Tucker conditions are", *lines])] * (random.random() < 0.7)


def script(family, random, attempt):
    problem, letters = problem_for(random), random.choice(LETTERS)
    worked = problem_for(random) if family == "another problem" else problem
    if family == "another problem" and worked == problem:
        raise Discard
    data, decimals = worked.to_dict(), family == "decimals"
    columns, tables, slip = work(random, data, letters, family)
    basis, rows = tables[-1]
    point = {x: rows[basis.index(x)][-1] if x in basis else Fraction(0) for x in data["variables"]}
    value = algebra.value_at(algebra.read(data["objective"]), point)
    blocks = [*preamble(random, columns, tables[0][1]), *typed(random, columns, tables, decimals)]
    expected = {
        "valid": Valid(),
        "decimals": Valid(),
        "slip": slip and Slip(*slip, shortened=len(tables) < 4),
        "bare answer": Ceiling(Fraction(1, 4)),
        "first tableau": Ceiling(Fraction(2, 5)),
        "another problem": Ceiling(Fraction(1, 5), review=True),
    }.get(family, Misconception(family))
    kept = {"bare answer": 0, "first tableau": len(blocks) - len(tables) + 1}.get(family)
    text = "\n\n".join([*blocks[:kept], algebra.answer(random, point, value, decimals)])
    return Script("wolfe", family, problem, text, expected, habits=str(letters))


def scripts(random):
    counts = {"valid": 7, "decimals": 1, "slip": 5, "entry-not-restricted": 2}
    counts |= dict.fromkeys(
        ("square-not-doubled", "bare answer", "first tableau", "another problem"), 1
    )
    return Rounds(random, [(count, partial(script, family)) for family, count in counts.items()])
