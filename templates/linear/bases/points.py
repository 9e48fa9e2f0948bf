"""Testing a point, and reducing one to a basic solution: questions, keys and answers."""

from collections.abc import Iterator

from solver.algebra.matrices import Vector, column_of
from solver.algebra.text import column_text, values_text, vector_text
from solver.linear.bases.points import PointTest, Reduction, support
from solver.linear.bases.system import EquationSystem
from solver.linear.basic_solutions import BasicSolutions
from templates.booklet import asking
from templates.document import Block, Heading
from templates.linear.algebra import sum_text
from templates.linear.bases.writing import displayed, told, verdict, worked_product, worked_ratios
from templates.linear.prose import listed, say
from templates.sheet import Hint, Prompt, SheetItem


def task(solution: BasicSolutions) -> str:
    system = solution.system
    point = f"${vector_text(system.variables)} = {vector_text(system.point)}$"
    if system.task == "reduce":
        return (
            f"The point {point} is feasible. Reduce it to a basic feasible solution. At each step "
            "give weights $lambda$ that add the columns up to zero, and the new point."
        )
    task = (
        f"Is the point {point} feasible, and is it basic? Give $A x$, and the rank of the columns "
        "of its non-zero variables."
    )
    if system.costs is not None:
        task += " Give its value of $z$ as well."
    return task


def worked(solution: BasicSolutions) -> Iterator[Block]:
    system = solution.system
    for number, step in enumerate(solution.steps, 1):
        if isinstance(step, PointTest):
            yield from _test(solution, step)
        elif isinstance(step, Reduction):
            yield Heading(f"Step {number}", earns=("choices", "arithmetic"))
            yield from _reduction(system, step)
    if system.task == "reduce" and solution.point:
        yield Heading("Conclusion", earns=("conclusion",))
        yield say(
            "The columns that are still in use are independent, so the point is basic. Other "
            "weights, or their negatives, may lead to another answer, which is just as good."
        )
        yield verdict("Basic and feasible.", f"${values_text(system.variables, solution.point)}$.")


def model_answer(solution: BasicSolutions) -> str:
    lines = []
    for step in solution.steps:
        if isinstance(step, PointTest):
            lines += [f"Ax = {vector_text(step.sides)}", f"rank = {step.rank}"]
            if solution.objective is not None:
                lines.append(f"z = {solution.objective}")
            lines.append(f"\nAnswer: {_tags(step)}")
        elif isinstance(step, Reduction):
            lines += [f"lambda = {vector_text(step.weights)}", f"theta = {step.step}"]
            lines.append(f"x = {vector_text(step.after)}\n")
    if solution.system.task == "reduce":
        lines.append(f"Answer: x = {vector_text(solution.point or ())}")
    return "\n".join(lines) + "\n"


def sheet(solution: BasicSolutions) -> Iterator[SheetItem]:
    system = solution.system
    if system.task == "reduce":
        yield Hint(
            'For each step write "lambda = (...)" and then "x = (...)", each with '
            f"{len(system.variables)} entries. After Answer, write your last point."
        )
        yield from (Prompt("Working:", 12), Prompt("Answer:"))
    else:
        yield Hint("Write a vector as (1, 1/2).")
        yield Prompt("Ax =", boxes=asking.one(*asking.vector(len(system.matrix))))
        yield Prompt("rank =", boxes=asking.ONE_VALUE)
        if system.costs is not None:
            yield Prompt("z =", boxes=asking.ONE_VALUE)
        yield Hint('After Answer, write "feasible" or "not feasible", and "basic" or "not basic".')
        verdicts = (
            asking.verdicts("feasible", "not feasible"),
            asking.verdicts("basic", "not basic"),
        )
        yield Prompt("Answer:", boxes=(sum(verdicts, ()),))


def _tags(test: PointTest) -> str:
    feasible = "feasible" if test.feasible else "not feasible"
    return f"{feasible}, basic" if test.basic else f"{feasible}, not basic"


def _relation(system: EquationSystem, weights: Vector) -> str:
    columns = [column_text(column_of(system.matrix, j)) for j in range(len(weights))]
    names = [f"a_{{{name}}}" for name in system.variables]
    return f"{sum_text(None, weights, names)} = {sum_text(None, weights, columns)} = 0"


def _test(solution: BasicSolutions, test: PointTest) -> Iterator[Block]:
    system, point = solution.system, solution.system.point
    yield Heading("The equations", earns=("setup",))
    yield displayed(
        *(f'"row {i}" = {worked_product(row, point)}' for i, row in enumerate(system.matrix, 1))
    )
    if not test.solves:
        finding = "which is not $b$. The point is no solution, so it is neither feasible nor basic."
    elif test.feasible:
        finding = "which is $b$. No value is negative, so the point is feasible."
    else:
        finding = "which is $b$. But a value is negative, so the point is not feasible."
    yield say(f"So $A x = {vector_text(test.sides)}$, {finding}")
    yield Heading("The columns in use", earns=("arithmetic",))
    used = system.names(support(point))
    columns = f"The columns of {listed(used)} have rank {test.rank}" if used else "The rank is 0"
    if test.weights:
        yield from told(f"{columns}, so they are dependent:", _relation(system, test.weights))
    else:
        yield say(f"{columns}, which is the number of non-zero variables: they are independent.")
    if solution.objective is not None:
        yield say(f"The objective is $z = {solution.objective}$.")
    yield Heading("Conclusion", earns=("conclusion",))
    yield verdict(_tags(test).capitalize() + ".")


def _reduction(system: EquationSystem, step: Reduction) -> Iterator[Block]:
    used = listed(system.names(support(step.before)))
    yield from told(f"The columns of {used} are dependent:", _relation(system, step.weights))
    yield from told(
        f"With $lambda = {vector_text(step.weights)}$, every point $x - theta lambda$ solves the "
        "equations. Dividing each value by its positive weight gives "
        f"{worked_ratios(system.variables, step.before, step.weights)}. The least, "
        f"$theta = {step.step}$, makes a variable zero and none negative:",
        f"x = {vector_text(step.before)} - {step.step} {vector_text(step.weights)} "
        f"= {vector_text(step.after)}",
    )
