"""The working as it was understood, for feedback."""

from collections.abc import Iterator

from grader.duality.slackness import remarks
from grader.duality.slackness.conditions import equation_name, stated_conditions
from grader.duality.slackness.slacks import Shown
from grader.duality.slackness.values import Values
from grader.duality.slackness.working import SlacknessWorking
from grader.linear.models.written import RHS
from grader.records import ReadTable
from solver.duality.complementary_slackness import Task


def read_tables(
    shown: Shown, working: SlacknessWorking, values: Values, task: Task
) -> Iterator[ReadTable]:
    names = task.other.variables
    if rows := sorted({*shown.slacks, *shown.sides}):
        given = {"left side": shown.sides, "slack": shown.slacks}
        columns = tuple(name for name, cells in given.items() if cells)
        cells = tuple(
            tuple(given[name][i].text if i in given[name] else "" for name in columns) for i in rows
        )
        labels = tuple(task.slack_names[i] for i in rows)
        yield ReadTable(remarks.SLACKS, "Your slacks", "", columns, labels, cells)
    if written := stated_conditions(working):
        cells = tuple(tuple(map(str, each.equation)) for each in written)
        labels = tuple(map(equation_name, range(len(written))))
        yield ReadTable(remarks.EQUATIONS, "Your equations", "", (*names, RHS), labels, cells)
    if values.cells:
        texts = tuple(values.cells[j].text if j in values.cells else "" for j in range(len(names)))
        yield ReadTable(remarks.VALUES, "Your values", "", names, (remarks.VALUE,), (texts,))
