"""The question, key, model answer and answer sheet for shadow prices and ranges."""

from collections.abc import Iterator, Sequence

from solver.algebra.text import matrix_text
from solver.duality.optimum import Optimum
from solver.duality.ranging import CHANGE, Ranging, shadow_prices
from templates.booklet import asking
from templates.document import Block, Heading
from templates.duality.optimum import (
    conditions_table,
    displayed,
    given_tableau,
    inverse_blocks,
    shown_span,
    table_of,
    typed_span,
)
from templates.linear.algebra import programme
from templates.linear.prose import ask, say
from templates.linear.style import View
from templates.sheet import Hint, Prompt, SheetItem, Span, Terms

_DATA = {"b": "each right side $b_i$", "c": "each cost $c_j$"}


def question(old: Optimum, rangings: Sequence[Ranging], view: View) -> Iterator[Block]:
    asked = " and of ".join(dict.fromkeys(_DATA[each.letter] for each in rangings))
    yield say("This problem has been solved.")
    yield programme(old.problem)
    yield from given_tableau(old, view)
    task = (
        "Give the shadow price $y_i$ of each constraint: the change in "
        f"${old.problem.objective_name}$ per unit rise in its right side."
    )
    if rangings:
        task += (
            f" Then find the range of {asked} over which this basis stays optimal, with the other "
            f"data fixed. For each, show the conditions on a change ${CHANGE}$, and the limits "
            "that they set."
        )
    yield ask(task)


def worked(old: Optimum, rangings: Sequence[Ranging], view: View) -> Iterator[Block]:
    yield Heading("Shadow prices", earns=("setup",))
    if old.tableau.rows:
        yield from _prices(old, view)
    for letter in dict.fromkeys(each.letter for each in rangings):
        title = "right sides" if letter == "b" else "costs"
        yield Heading(f"Ranges of the {title}", earns=("arithmetic", "choices"))
        yield say(*_method(old, view, letter))
        for each in rangings:
            if each.letter == letter:
                yield from _range(old, view, each)
    yield Heading("Summary", earns=("conclusion",))
    prices = shadow_prices(old, old.tableau)
    rows = [
        (
            f"${each.name}$",
            f"${each.current}$",
            shown_span(each.range, each.name),
            f"${prices[each.number - 1]}$" if each.letter == "b" else "",
        )
        for each in rangings
    ]
    yield table_of(("", "Now", "Range", "Shadow price"), rows)
    if not all(row.numerators[-1] for row in old.tableau.rows):
        yield say(
            "The optimum is degenerate, so these prices and ranges belong to this basis. Another "
            "basis for the same point may give others."
        )


def model_answer(old: Optimum, rangings: Sequence[Ranging]) -> str:
    prices = enumerate(shadow_prices(old, old.tableau), 1)
    lines = ["Shadow prices: " + ", ".join(f"y{k} = {price}" for k, price in prices)]
    for each in rangings:
        conditions = ", ".join(f"{condition.value} >= 0" for condition in each.conditions)
        limits = f"so {typed_span(each.allowed, CHANGE)}, so {typed_span(each.range, each.name)}"
        lines.append(f"{each.name}: {conditions or 'no condition'}, {limits}")
    return "\n".join(lines) + "\n"


def answer_sheet(old: Optimum, rangings: Sequence[Ranging]) -> Iterator[SheetItem]:
    yield Hint('Write the prices as "y1 = ..., y2 = ...".')
    prices = asking.named(f"y{k}" for k in range(1, len(old.tableau.rows) + 1))
    yield Prompt("Shadow prices:", boxes=(prices,))
    yield Hint(
        f"For each range, write the conditions on a change {CHANGE}, then its limits, then the "
        f'range. For a right side b9 of 20: "6 + 2{CHANGE} >= 0, 4 - {CHANGE} >= 0, so '
        f'-3 <= {CHANGE} <= 4, so 17 <= b9 <= 24". Leave out an end that has no limit.',
        f"For each range, write the conditions on a change {CHANGE}, then its limits, then the "
        "range. Leave empty a condition that you do not need, and an end that has no limit.",
    )
    rows = len(old.tableau.rows)
    conditions = ((Terms(("", CHANGE)), " >= 0"),) * max(rows, len(old.tableau.columns) - rows)
    for each in rangings:
        limits = (Span(CHANGE),), (Span(each.name),)
        yield Prompt(f"{each.name}:", 2, boxes=((*conditions, *limits),))


def _prices(old: Optimum, view: View) -> Iterator[Block]:
    name, prices = old.problem.objective_name, shadow_prices(old, old.tableau)
    costs = [old.costs[j] * old.form.direction for j in old.tableau.basis]
    yield from inverse_blocks(old, view)
    yield say(f"With the basic variables' costs in ${name}$ as $c_B$, the shadow prices are")
    yield displayed(
        f"y = c_B B^{{-1}} = {matrix_text([costs])} {matrix_text(old.inverse)} "
        f"= {matrix_text([prices])}"
    )
    yield say(
        f"So within its range, each extra unit of $b1$ changes ${name}$ by ${prices[0]}$, and "
        "likewise for the others."
    )


def _method(old: Optimum, view: View, letter: str) -> Iterator[str]:
    if letter == "b":
        yield (
            f"Adding ${CHANGE}$ to $b_i$ adds ${CHANGE}$ times column $i$ of $B^{{-1}}$ "
            "to the basic "
            "variables. The basis stays optimal while none of them is negative."
        )
        if "free" in old.problem.signs:
            yield "A free variable may change sign, so it sets no limit."
    else:
        yield (
            f"Adding ${CHANGE}$ to $c_j$, the cost of variable $j$, changes only its own "
            f"{view.reduced} if it is non-basic. If it is basic, every non-basic "
            "variable's changes "
            f"in proportion to its {view.row}. The basis stays optimal while none is "
            f"{view.improving}."
        )


def _range(old: Optimum, view: View, ranging: Ranging) -> Iterator[Block]:
    name = ranging.name
    start = f"Put ${name} = {ranging.current} + {CHANGE}$."
    if not ranging.conditions:
        yield say(start, f"Nothing limits ${CHANGE}$, so ${name}$ may take any value.")
        return
    limits, span = shown_span(ranging.allowed, CHANGE), shown_span(ranging.range, name)
    yield say(start, f"These conditions give {limits}, so {span}:")
    yield conditions_table(old, view, ranging.conditions)
