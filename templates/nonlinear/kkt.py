"""The question, key, model answer and answer sheet for the Kuhn-Tucker conditions."""

from collections.abc import Iterator

from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.candidates import Candidate, Case, system_of
from solver.nonlinear.calculus.setting import Limit, Setting
from solver.nonlinear.kkt import Instructions
from templates.document import Block, Heading
from templates.linear.prose import ask, listed, say
from templates.nonlinear.calculus import typing_up, writing
from templates.nonlinear.calculus.ending import ending, typed_ending
from templates.nonlinear.calculus.stationary import exceptions
from templates.nonlinear.calculus.writing import printed, typed, typed_tree
from templates.sheet import Hint, Prompt, SheetItem

MOST_CASES_IN_FULL = 8
ROOM_FOR_CASES = 16


def question(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    task = (
        "Write the Kuhn-Tucker conditions for this problem, with the sign of each multiplier. "
        "Solve "
        "them case by case, giving the point and its multipliers and saying whether you keep it. "
        f"Give the global {solution.problem.sense}imum and its value, and say why it is global or "
        "why there is none."
    )
    return ask(task), writing.programme(solution.problem)


def worked(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    setting = solution.setting
    rates = zip(setting.names, setting.gradient, strict=True)
    signed = [each.multiplier for each in setting.limits if each.side]
    signs = f"The constraints must hold, and so must ${', '.join(signed)} >= 0$."
    return (
        Heading("The conditions", earns=("setup",)),
        writing.displayed(f"L = {writing.lagrangian_text(setting)}"),
        say(
            writing.domain(setting),
            "The partial derivatives are zero, and each inequality binds or has a zero multiplier.",
        ),
        writing.displayed(
            *(f"{writing.rate('L', name)} = {typed(rate)} = 0" for name, rate in rates),
            *_slackness(setting),
        ),
        say(signs if signed else "The constraints must hold."),
        Heading("The cases", earns=("choices", "arithmetic")),
        *_cases(solution),
        *exceptions(solution),
        *ending(solution),
    )


def model_answer(solution: CalculusSolution, instructions: Instructions) -> str:
    setting = solution.setting
    lines = [
        f"L = {writing.lagrangian_text(setting)}",
        *typing_up.gradient_lines(setting, "L"),
        *_slackness(setting),
        *(f"{each.multiplier} >= 0" for each in setting.limits if each.side),
    ]
    for number, case in enumerate(_stationary(solution), 1):
        lines.append(f"Case {number}: {_supposing(setting, case)}")
        lines += [
            f"{typing_up.point_line(setting, each)}: {_fate(setting, each).replace('$', '')}"
            for each in case.candidates
        ] or [_nothing(case)]
    for point in solution.points:
        if point.candidate.role != "stationary":
            lines.append(f"A further candidate: {typing_up.point_line(setting, point.candidate)}")
    return "\n".join([*lines, *typed_ending(solution)]) + "\n"


def answer_sheet(solution: CalculusSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    problem = solution.problem
    name = problem.variables[0]
    return (
        Hint(
            f'Write "L = ...", then a condition a line, as in "dL/d{name} = 7{name} - 9l1 = 0". '
            "Call the multipliers l1, l2, or lambda1, lambda2. Either sign convention will do."
        ),
        Prompt("Conditions:", len(problem.variables) + 2 * len(problem.constraints) + 2),
        Hint(f'As in "Case 1: {name} = 7, ..., l1 = 9, l2 = 0", then "keep" or "reject" and why.'),
        Prompt("Cases:", ROOM_FOR_CASES),
        *typing_up.closing_items(solution),
    )


def _stationary(solution: CalculusSolution) -> list[Case]:
    return [case for case in solution.cases if case.role == "stationary"]


def _slackness(setting: Setting) -> list[str]:
    return [
        f"{each.multiplier}{writing.gap_text(each)} = 0"
        if each.side
        else f"{writing.gap(each)} = 0"
        for each in setting.limits
    ]


def _cases(solution: CalculusSolution) -> Iterator[Block]:
    setting, cases = solution.setting, _stationary(solution)
    if len(cases) > MOST_CASES_IN_FULL:
        yield say("Number the constraints in order. Those that do not bind have zero multipliers.")
        yield _case_table(setting, cases)
    for number, case in enumerate(cases if len(cases) <= MOST_CASES_IN_FULL else (), 1):
        yield say(f"Case {number}: {_supposing(setting, case)}.")
        if not case.dependent:
            yield writing.displayed(
                *(f"{typed(each)} = 0" for each in system_of(setting, case.active)[0])
            )
        for each in case.candidates:
            yield say(f"This gives ${printed(_solved(setting, each))}$: {_fate(setting, each)}.")
        if not case.candidates or not case.complete:
            yield say(f"{_nothing(case).capitalize()}.")
    if len(cases) < 2 ** (len(setting.limits) - len(setting.equations)):
        yield say("No case needs more binding constraints than there are variables.")


def _case_table(setting: Setting, cases: list[Case]) -> Block:
    rows = [["Binding", f"$({', '.join(setting.names)})$", "Multipliers", ""]]
    for case in cases:
        binding = ", ".join(str(place + 1) for place in case.active) or "none"
        for each in case.candidates:
            sizes = ", ".join(writing.shown(each.multipliers[place]) for place in case.active)
            point = printed(writing.coordinates(each.family or each.x))
            rows.append([binding, f"${point}$", f"${sizes}$", _fate(setting, each)])
        if not case.candidates or not case.complete:
            rows.append([binding, "", "", _nothing(case)])
    return writing.table(rows, "lccl")


def _solved(setting: Setting, candidate: Candidate) -> str:
    names = [*setting.names, *(setting.limits[place].multiplier for place in candidate.active)]
    sizes = [candidate.multipliers[place] for place in candidate.active]
    return writing.assigned(names, [*(candidate.family or candidate.x), *sizes])


def _supposing(setting: Setting, case: Case) -> str:
    binding = [place + 1 for place in case.active if setting.limits[place].side]
    if not binding:
        return "no inequality binds"
    if len(binding) > 1:
        return f"only constraints {listed(binding, '')} bind"
    return f"only constraint {listed(binding, '')} binds"


def _nothing(case: Case) -> str:
    if case.dependent:
        return "this adds nothing to a smaller case"
    return "there is no solution" if case.complete else "this case could not be solved completely"


def _fate(setting: Setting, candidate: Candidate) -> str:
    if candidate.fault is None:
        return "keep, since every condition holds"
    if candidate.culprit is None:
        return "reject, since it is outside the domain"
    limit = setting.limits[candidate.culprit]
    if candidate.fault == "sign":
        return f"reject, since ${limit.multiplier} < 0$"
    return f"reject, since it breaks ${printed(_typed_condition(limit))}$"


def _typed_condition(limit: Limit) -> str:
    row = limit.condition
    return f"{typed_tree(row.left)} {row.relation} {typed_tree(row.right)}"
