"""A student who is set `stepping-stone` questions, and adds up the costs round each path."""

from functools import partial

from tests.student.script import Discard, Misconception, Rounds, Script, Slip, Valid
from tests.student.transport import starts
from tests.student.transport.working import Paper, loop, moved, start, with_zeros
from tests.student.transport.writing import Pen

MOST_TABLES = 8
WORDINGS = ("({row}, {column}): {sum} = {value}", "d{i}{j} = {sum} = {value}", "d{i}{j} = {value}")


def evaluate(paper, amounts, wording, wrong):
    """Each empty cell's value and its line. The cell `wrong` is added up wrongly."""
    values, lines = {}, []
    for cell in (each for each in paper.cells if each not in amounts):
        terms = [(-1) ** at * paper.cost[each] for at, each in enumerate(loop(amounts, cell))]
        values[cell] = sum(terms) + 10 * (cell == wrong and sum(terms) > 0)
        row, column = paper.names(cell)
        summed = " ".join(f"{'-' if term < 0 else '+'} {abs(term)}" for term in terms)
        facts = {"row": row, "column": column, "i": cell[0] + 1, "j": cell[1] + 1}
        lines.append(wording.format(**facts, sum=summed.lstrip("+ "), value=values[cell]))
    return values, "\n".join(lines)


def sit(fault, random, _):
    paper, rule = Paper(random), random.choice(starts.RULES)
    if paper.closed:
        raise Discard
    pen, wording, expected = Pen(paper, random, whole=True), random.choice(WORDINGS), Valid()
    amounts = with_zeros(paper, start(paper, rule, random)[0], random)
    for _ in range(MOST_TABLES):
        pen.allocation(amounts)
        values, lines = evaluate(paper, amounts, wording, None)
        better = [cell for cell in values if values[cell] < 0]
        worse = [cell for cell in values if values[cell] > 0]
        if fault == "evaluation" and expected == Valid() and worse and len(values) > 3:
            lines = evaluate(paper, amounts, wording, worse[0])[1]
            expected = Slip(pen.tables, *paper.names(worse[0]))
        pen.pieces.append(lines)
        if fault == "stopped-early" and better and all(amounts.values()):
            better, expected = [], Misconception(fault)
        if not better:
            break
        path = loop(amounts, random.choice(better))
        amounts = moved(amounts, path, min(amounts[cell] for cell in path[1::2]), random)
    if better or (fault and expected == Valid()):
        raise Discard
    settings = {"start": rule, "evaluations": random.random() < 0.5}
    text = pen.text(paper.total(amounts))
    return Script(
        "stepping-stone", fault or "valid", paper.problem, text, expected, settings, str(pen)
    )


def scripts(random):
    families = [(4, None), (2, "evaluation"), (1, "stopped-early")]
    return Rounds(random, [(count, partial(sit, fault)) for count, fault in families])
