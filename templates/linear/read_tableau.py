"""The question, key, model answer and answer sheet for reading a tableau."""

from solver.algebra.matrices import columns_of
from solver.algebra.text import vector_text
from solver.exact import ZERO
from solver.linear.bases.given import GivenTableau
from solver.linear.read_tableau import Instructions, TableauReading
from templates.booklet import asking
from templates.document import Block, Table
from templates.linear.algebra import programme, sum_text
from templates.linear.bases.deducing import ENDINGS, deducing, ending, optimum, reading
from templates.linear.bases.writing import INVERSE, MATRIX_HINT, typed_matrix
from templates.linear.prose import EXACT_FRACTIONS, ask, listed, say
from templates.linear.tableaux import tableau_cell
from templates.sheet import Hint, Prompt, SheetItem


def question(solution: TableauReading, instructions: Instructions) -> tuple[Block, ...]:
    given = solution.given
    goal = f"a problem that {given.sense}imizes $z$"
    if given.constraints is not None:
        goal = "the problem below"
    elif given.costs is not None:
        terms = sum_text(None, given.costs, given.names(given.decisions))
        goal = f"a problem that {given.sense}imizes $z = {terms}$"
    roles = {
        "Slack": tuple(j for j in given.start if j not in given.artificial),
        "Surplus": given.surplus,
        "Artificial": given.artificial,
    }
    cost = solution.whole.costs[given.artificial[0]] if given.artificial else ZERO
    background = say(
        f"This is a simplex tableau of {goal}. The starting basis, in the order of the "
        f"constraints, was ${vector_text(given.names(given.start))}$.",
        *(f"{role}: {listed(given.names(each))}." for role, each in roles.items() if each),
        f"Each artificial variable has the cost ${cost}$." if given.artificial else "",
    )
    task = ask(
        f"Give ${INVERSE}$ and $y = c_B {INVERSE}$, the dual values if the tableau is optimal.",
        f"Find {listed(given.gaps)}." if given.gaps else "",
        "Find $B$, and rebuild the problem." if given.constraints is None else "",
        "Say what the tableau shows: an optimum (unique or not, with its point and $z$), an "
        "unbounded or infeasible problem, or that it is not yet optimal.",
        rules=[EXACT_FRACTIONS if instructions.fractions else ""],
    )
    if given.constraints is None:
        return background, _table(given), task
    return background, _table(given), programme(solution.programme), task


def worked(solution: TableauReading, instructions: Instructions) -> tuple[Block, ...]:
    return *reading(solution), *deducing(solution), *ending(solution)


def model_answer(solution: TableauReading, instructions: Instructions) -> str:
    given, whole = solution.given, solution.whole
    lines = [f"B^-1 = {typed_matrix(solution.inverse)}", f"y = {vector_text(whole.multipliers)}"]
    lines += [f"{name} = {value}" for name, value in solution.gaps.items()]
    if given.constraints is None:
        lines.append(f"B = {typed_matrix(columns_of(whole.first, given.basis))}")
        lines.append(f"\n{solution.programme}".rstrip())
    answer = ", ".join(filter(None, (ENDINGS[solution.shows], optimum(solution))))
    return "\n".join([*lines, f"\nAnswer: {answer}\n"])


def answer_sheet(solution: TableauReading, instructions: Instructions) -> tuple[SheetItem, ...]:
    given, program = solution.given, solution.programme
    size = len(given.rows)
    square = asking.matrix(size, size)
    items: list[SheetItem] = [
        Hint(MATRIX_HINT),
        Prompt("B^-1 =", boxes=square),
        Prompt("y =", boxes=asking.one(*asking.vector(size))),
    ]
    items += [Prompt(f"{name} =", boxes=asking.ONE_VALUE) for name in given.gaps]
    if given.constraints is None:
        how = f'Write "{given.sense}imize z = ...", and then one constraint to a line.'
        boxes = asking.programme("z", program.variables, size)
        items += [Prompt("B =", boxes=square), Hint(how), Prompt("Problem:", size + 4, boxes=boxes)]
    endings = (
        'After Answer, write "optimal, unique" or "optimal, not unique" with the value of each '
        'variable and of z; or "unbounded", "infeasible" or "not yet optimal".'
    )
    verdicts = [text for shown, text in ENDINGS.items() if shown != "level"]
    return *items, Hint(endings), asking.answer((*program.variables, "z"), verdicts)


def _table(given: GivenTableau) -> Table:
    rows = tuple(tuple(map(tableau_cell, line)) for line in given.lines())
    across = (1, len(rows) - 1) if given.objective else (1,)
    return Table(rows, across, (1, len(rows[0]) - 1))
