"""The policy and the value that end a splitting or a run of periods."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.document.blocks import Line
from grader.dynamic import remarks
from grader.dynamic.answers import named_amounts, number, total_in
from grader.dynamic.formulas.chains import Chain
from grader.dynamic.formulas.following import Followed, followed
from grader.dynamic.formulas.plans import plan_by_numbers, worded_plans
from grader.dynamic.formulas.reading import decisions_in
from grader.dynamic.functions import Function
from grader.dynamic.statements import index_of
from grader.dynamic.verdict import HALF, Ending, Standing, standing
from solver.dynamic.records import DpSolution
from solver.dynamic.splitting.problem import Splitting
from solver.exact import ZERO, natural_key
from solver.nonlinear.trees import agree

LARGEST_START = 2**20


def ending(
    solution: DpSolution[Any], chain: Chain, trail: Followed, lines: Sequence[Line]
) -> Ending:
    """An answer that fits nothing may still fit the student's stages at a miscopied start."""
    found, faults = _ending(solution, chain, trail, lines), trail.faults
    if found.policy not in ("wrong", "infeasible"):
        return found
    start = _own_start(trail, total_in(lines, tuple(solution.values), chain.letters, ()))
    foreign = faults + 1, len(chain.links) + 1
    if start is None or start == chain.start:
        return replace(
            found, foreign=foreign if faults > 1 and 2 * faults > len(trail.said) else None
        )
    what = "the total" if isinstance(solution.model, Splitting) else "the state at the start"
    miscopy = remarks.MISCOPIED.found(
        HALF, written=str(start), expected=chain.start, place="Answer", what=what
    )
    moved = replace(trail, chain=replace(trail.chain, start=start))
    return replace(
        _ending(solution, chain, moved, lines),
        miscopy=miscopy,
        foreign=foreign if faults > 0 and 3 * foreign[0] > foreign[1] else None,
    )


def _own_start(trail: Followed, total: Function | None) -> Fraction | None:
    """The whole state at which the student's last stage, if it rises, has the value they state."""
    chain = trail.chain
    last, value = trail.said.get(len(chain.links) - 1), total.at({}) if total else None
    if last is None or value is None or chain.letters:
        return None
    if last.only is not None:
        return last.only

    def worth(state: int) -> Fraction:
        return _objective(chain, last.at(Fraction(state))) or ZERO

    start = bisect_left(range(LARGEST_START), value, key=worth)
    return Fraction(start) if start and worth(start) == value else None


def _ending(
    solution: DpSolution[Any], chain: Chain, trail: Followed, lines: Sequence[Line]
) -> Ending:
    variables, letters = tuple(solution.values), chain.letters
    splits = isinstance(solution.model, Splitting)
    given = named_amounts(lines, variables, letters, alike=splits)
    if not splits:
        given = _as_rules(lines, trail) | given
    given = given or _plan(lines, chain, trail)
    values = {name: v for name, f in given.items() if (v := f.at(letters)) is not None}
    best, worth = _objective(chain, chain.links[-1].true(chain.start).value), chain.worth(values)
    policy: Standing = "infeasible" if worth is None else "wrong"
    if not values or (splits and len(values) < len(variables)):
        policy = "absent"
    elif _is_traced(given, followed(chain, {})) or (
        worth is not None and best is not None and agree(worth, best)
    ):
        policy = "right"
    elif _is_traced(given, trail):
        policy = "follows"
    at_home = worth is not None and policy != "wrong" and splits
    written = ", ".join(f"{name} = {each.text}" for name, each in given.items())
    last = trail.said.get(len(chain.links) - 1)
    own = _objective(trail.chain, trail.rules[-1]((last and last.only) or trail.chain.start).value)
    total = total_in(lines, variables, letters, fair := (best, own, worth))
    return Ending(
        policy, standing(total, letters, fair), written, total.text if total else "", at_home
    )


def _plan(lines: Sequence[Line], chain: Chain, trail: Followed) -> dict[str, Function]:
    """The reading that the student's stages lead to, if there is one."""
    plans = worded_plans(lines, chain.letters, len(chain.links))
    traced = sorted(_traced(trail)[0].items(), key=lambda each: natural_key(index_of(each[0])))
    plans.append({} if chain.general else plan_by_numbers(lines, chain.letters, dict(traced)))
    return max(plans, key=lambda plan: (bool(plan) and _is_traced(plan, trail), len(plan)))


def _traced(trail: Followed) -> tuple[dict[str, Fraction], dict[str, Fraction]]:
    """The decisions that the student's stages lead to, and the state in which each is made."""
    decisions: dict[str, Fraction] = {}
    states: dict[str, Fraction] = {}
    state: Fraction | None = trail.chain.start
    for link, rule in zip(trail.chain.links[::-1], trail.rules[::-1], strict=True):
        if state is not None and (choices := rule(state).choices):
            decisions |= zip(link.variables, choices[0], strict=True)
            states |= dict.fromkeys(link.variables, state)
            state = link.left(state, choices[0])
    return decisions, states


def _as_rules(lines: Sequence[Line], trail: Followed) -> dict[str, Function]:
    """`x3 = s3` gives the decision as well as a number does."""
    states, found = _traced(trail)[1], {}
    for name, rule in decisions_in(lines):
        if name in states and len(names := rule.formula.names) == 1 and names[0] not in states:
            found[name] = rule.at({names[0]: states[name]})
    return {name: number(value) for name, value in found.items() if value is not None}


def _objective(chain: Chain, value: Fraction | None) -> Fraction | None:
    return None if value is None else chain.scale * value + chain.constant


def _is_traced(given: Mapping[str, Function], trail: Followed) -> bool:
    """Whether each decision is what its stage gives, at the state that the others leave."""
    chain = trail.chain
    state: Fraction | None = chain.start
    stages = list(zip(chain.links, trail.rules, strict=True))[::-1]
    slack = ZERO
    for link, rule in stages[:1] if chain.general else stages:
        if state is None:
            return False
        best = rule(state)
        # A decision found by search is approximate, so the tolerance grows with each stage.
        slack += best.slack
        fitting = (
            choice
            for choice in best.choices
            if (any(name in given for name in link.variables) or not any(choice))
            and all(
                given[name].gives(chain.letters, amount, slack)
                for name, amount in zip(link.variables, choice, strict=True)
                if name in given
            )
        )
        if (choice := next(fitting, None)) is None:
            return False
        state = link.left(state, choice)
    return True
