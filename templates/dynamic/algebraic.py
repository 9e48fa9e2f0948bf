"""A problem that was posed in algebra, as the worksheet prints it."""

from solver.dynamic.splitting.problem import Repeated
from solver.dynamic.splitting.terms import substituted
from solver.linear.problem import LinearProgram
from solver.nonlinear.problem import NonlinearProgram
from solver.notation.printing import expression_text
from templates.document import Equations
from templates.dynamic.wording import shown
from templates.inline import Math, Text
from templates.linear.algebra import programme
from templates.linear.prose import maths


def algebraic(problem: object) -> Equations:
    if isinstance(problem, LinearProgram):
        return programme(problem)
    if isinstance(problem, Repeated):
        return _repeated(problem)
    assert isinstance(problem, NonlinearProgram)
    goal = f"{problem.objective_name} = {expression_text(problem.objective)}"
    signed = [name for name in problem.variables if name in problem.non_negative]
    lines = [str(c) for c in problem.constraints if not (c.is_sign and c.relation == ">=")]
    if signed:
        lines.append(f"{', '.join(signed)} >= 0")
    if problem.integer:
        lines.append(f'{", ".join(problem.variables)} "integer"')
    return _model(problem.sense, [maths(shown(line)) for line in (goal, *lines)])


def _repeated(problem: Repeated) -> Equations:
    over = f"_{{i = 1}}^{{{problem.stages}}}"
    signs = {"sum": f"sum{over}", "product": f"prod{over}"}
    term = shown(expression_text(substituted(problem.term, "y", "y_i")))
    lines = (
        f"z = {signs[problem.combine]} {f'({term})' if '-' in term or '+' in term else term}",
        f"{signs[problem.joined]} y_i {problem.relation} {problem.total}",
        "y_i >= 0",
    )
    return _model(problem.sense, list(map(Math, lines)))


def _model(sense: str, lines: list[Math]) -> Equations:
    labels: list[Text] = [f"{sense}imize", "subject to", *[""] * len(lines)]
    return Equations(tuple(zip(labels, lines, strict=False)), "ll")
