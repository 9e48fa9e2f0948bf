"""Students who classify quadratic forms."""

from fractions import Fraction
from functools import partial
from itertools import combinations

import numpy as np

from tests.student.quadratic import algebra
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid


def det(rows, sign=-1):
    if len(rows) == 1:
        return rows[0][0]
    minors = (det([row[:j] + row[j + 1 :] for row in rows[1:]]) for j in range(len(rows)))
    return sum(sign**j * a * m for j, (a, m) in enumerate(zip(rows[0], minors, strict=True)))


def problem_for(random):
    given = random.choice(["form", "form", "matrix", "unsymmetric"])
    problem = algebra.drawn("definiteness", random.randrange(40), given=given)
    data = problem.to_dict()
    if given != "form":
        rows = [[Fraction(a) for a in row] for row in data["matrix"]]
    else:
        form, xs = algebra.read(data["objective"]), data["variables"]
        rows = [[form.get((x, y), Fraction(0)) for y in xs] for x in xs]
    places = range(len(rows))
    return problem, given, rows, [[(rows[i][j] + rows[j][i]) / 2 for j in places] for i in places]


def typed_matrix(random, rows):
    cells = [[str(a) for a in row] for row in rows]
    return random.choice(
        [
            "A = [" + "; ".join(" ".join(row) for row in cells) + "]",
            "The matrix is\n" + "\n".join("  ".join(row) for row in cells) + "\n",
            r"$A = \begin{pmatrix}"
            + r" \\ ".join(" & ".join(r) for r in cells)
            + r"\end{pmatrix}$",
            "A = [" + ", ".join(f"[{', '.join(row)}]" for row in cells) + "]",
        ]
    )


def verdict_of(minors, size):
    for side, word in ((1, "positive"), (-1, "negative")):
        signed = [value * side ** len(rows) for rows, value in minors.items()]
        if min(signed) >= 0:
            return f"{word} {'' if minors[tuple(range(size))] else 'semi'}definite"
    return "indefinite"


def typed_minors(random, minors, labelled):
    if labelled or random.random() < 0.6:
        letter = "D" if labelled else random.choice("DΔ")
        items = [
            f"{letter}{len(rows)} = {value}"
            if rows[-1] < len(rows)
            else f"M{''.join(str(i + 1) for i in rows)} = {value}"
            for rows, value in minors.items()
        ]
        return random.choice(["\n", ", ", "; "]).join(items)
    if len(minors) == 3:
        return "The leading principal minors are " + ", ".join(map(str, minors.values()))
    orders = ([str(v) for rows, v in minors.items() if len(rows) == k] for k in (1, 2, 3))
    return "\n".join(f"Minors of order {k}: {', '.join(v)}" for k, v in enumerate(orders, 1))


def minors_of(matrix, family):
    """The leading minors, and the rest if the determinant is zero."""

    def minor(rows):
        sign = 1 if family == "determinant-sign" else -1
        return det([[matrix[i][j] for j in rows] for i in rows], sign)

    leading = {tuple(range(k)): minor(range(k)) for k in (1, 2, 3)}
    if leading[0, 1, 2] or family == "leading-minors-only":
        return leading
    return {rows: minor(rows) for k in (1, 2, 3) for rows in combinations(range(3), k)}


def script(family, random, attempt):
    problem, given, posed, true = problem_for(random)
    matrix = {
        "cross-not-halved": [
            [a * (1 + (i != j)) for j, a in enumerate(r)] for i, r in enumerate(true)
        ],
        "not-symmetric": posed,
        "hessian": [[2 * a for a in row] for row in true],
        "another problem": problem_for(random)[3],
    }.get(family, true)
    minors = minors_of(matrix, family)
    expected = {
        **dict.fromkeys(("valid", "hessian", "eigenvalues"), Valid()),
        "slip": Slip(None, "D3", ""),
        "bare answer": Ceiling(Fraction(1, 4)),
        "matrix only": Ceiling(Fraction(2, 5)),
        "another problem": Ceiling(Fraction(1, 5), review=True),
    }.get(family, Misconception(family))
    arises = {
        "not-symmetric": given == "unsymmetric",
        "another problem": matrix != true,
        "leading-minors-only": not any(list(minors.values())[1:]),
        "negative-pattern": verdict_of(minors, 3) == "negative definite",
        "determinant-sign": minors != minors_of(matrix, "valid"),
        "slip": minors[0, 1, 2] not in (0, -1, -2),
    }
    if not arises.get(family, True) or (not minors[0, 1] and minors[0, 1, 2]):
        raise Discard
    if family == "slip":
        minors[0, 1, 2] += 2
    verdict = "indefinite" if family == "negative-pattern" else verdict_of(minors, 3)
    test = typed_minors(random, minors, family == "slip")
    if family == "eigenvalues":
        roots = np.linalg.eigvalsh(np.array(true, dtype=float))
        test = "The eigenvalues are " + ", ".join(f"{round(x, 3) + 0:.3f}" for x in roots)
    form = algebra.add(
        *(
            {tuple(sorted((f"x{i + 1}", f"x{j + 1}"))): a}
            for i, r in enumerate(true)
            for j, a in enumerate(r)
        )
    )
    lines = [f"q = {algebra.written(form, random.choice(['plain', 'starred']))}"] * (
        given != "form"
    )
    lines += [typed_matrix(random, matrix), test][: 1 if family == "matrix only" else 2]
    closing = random.choice(["Answer: {}", "So the form is {}.", "Answer: q is {}"])
    said = closing.format(verdict.replace("semi", random.choice(["semi", "semi-"])))
    text = "\n".join([*lines * (family != "bare answer"), said])
    return Script("definiteness", family, problem, text, expected)


def scripts(random):
    rare = ("hessian", "eigenvalues", "cross-not-halved", "not-symmetric", "determinant-sign")
    rare += (
        "leading-minors-only",
        "negative-pattern",
        "bare answer",
        "matrix only",
        "another problem",
    )
    counts = {"valid": 7, "slip": 3} | dict.fromkeys(rare, 1)
    return Rounds(random, [(count, partial(script, family)) for family, count in counts.items()])
