"""Splittings, machines and the warehouse: the stages, and then the policy."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from grader.document.blocks import Document
from grader.dynamic import remarks
from grader.dynamic.formulas.chains import Chain
from grader.dynamic.formulas.ending import ending
from grader.dynamic.formulas.following import Followed, agreement, followed
from grader.dynamic.formulas.period_links import miscopied_chains, period_chain
from grader.dynamic.formulas.reading import (
    Said,
    decisions_in,
    placings,
    stages_said,
    unnamed_stages,
)
from grader.dynamic.formulas.split_links import split_chains
from grader.dynamic.statements import Statement, reader_of
from grader.dynamic.verdict import HALF, Judge, MarkedStages
from solver.dynamic.records import DpSolution
from solver.dynamic.splitting.problem import Splitting
from solver.syntax.tokens import number_of
from solver.syntax.written import Formula

MOST_CLOSING = 30


def mark_formulas(
    solution: DpSolution[Any], document: Document, statements: Sequence[Statement]
) -> tuple[MarkedStages, Judge]:
    model = solution.model
    splits = isinstance(model, Splitting)
    chains = list(split_chains(solution)) if splits else [period_chain(model)]
    said = stages_said(document, statements, chains[0])
    ways = [(chain, _usable(chain, each)) for chain in chains for each in placings(said, chain)]
    # The key's own numbering comes first: up for a splitting, and down for periods.
    trail = _likeliest(ways if splits else ways[::-1])
    chain, placed = trail.chain, trail.said
    if not splits and _strain(trail)[0] > 1:
        trail = _with_miscopy(trail, miscopied_chains(model, _numbers(statements)))
    last = len(chain.links) - 1
    needed = [1, last] if chain.general else range(1, last + 1)
    shown = {place: each.line for place, each in placed.items()}
    if gaps := [place for place in needed if place not in shown]:
        shown |= unnamed_stages(document, chain, gaps)
    if last - 1 in shown and last not in shown and not chain.general:
        shown |= _settled_last(document, chain, shown[last - 1])
    gaps = [place for place in needed if place not in shown]
    working = MarkedStages(trail.findings, used=set(shown.values()))
    working.reading = [document.lines[at].shown for at in sorted(working.used)]
    # The algebra on the way to a stage that was read is not checked, but it is understood.
    working.scratch = set(range(max(working.used, default=0))) if len(shown) > 1 else set()
    working.progress = len(gaps) < len(needed)
    working.missing = Fraction(len(gaps), len(needed))
    names = [
        "the general stage" if chain.general and p == last else chain.links[p].variables[0]
        for p in gaps
    ]
    working.gaps = f"the function of the state for {', '.join(names)}"
    if gaps and min(gaps) < max(shown, default=0):
        working.scratch = set()
    if trail.slips > 1 and 2 * trail.slips > len(placed):
        working.foreign = trail.slips, len(placed)
    return working, partial(ending, solution, chain, trail)


def _settled_last(document: Document, chain: Chain, after: int) -> dict[int, int]:
    """The last stage needs no function: it is enough to set its sum out and find its decision."""
    link, lines = chain.links[-1], document.lines[after + 1 :]
    name, best = link.variables[0], link.true(chain.start)
    for at, line in enumerate(lines[:MOST_CLOSING]):
        sides = (e for relation in line.relations for e in relation.sides if isinstance(e, Formula))
        if any(name in each.text and "+" in each.text.replace("-", "+") for each in sides):
            given = (f for each, f in decisions_in(lines[at:MOST_CLOSING]) if each == name)
            if any(f.gives(chain.letters, e[0], best.slack) for f in given for e in best.choices):
                return {len(chain.links) - 1: line.number}
    return {}


def _numbers(statements: Sequence[Statement]) -> Iterator[Fraction]:
    for each in statements:
        reader = reader_of(each.line)
        for at, token in enumerate(reader.tokens):
            if token.sort == "number" and (number := number_of(token.text)):
                below = reader.at(at + 2) if reader.at(at + 1).text == "/" else token
                divisor = below.text if below is not token and below.text.isdecimal() else "1"
                yield number.value / (int(divisor) or 1)


def _likeliest(ways: Sequence[tuple[Chain, dict[int, Said]]]) -> Followed:
    """After an early slip nothing is true, so any way that fits the order of writing is tried."""
    best = max(ways, key=lambda way: agreement(*way))
    trails = [followed(*best)]
    for way in ways if trails[0].findings else ():
        lines = [said.line for _, said in sorted(way[1].items())]
        if way is not best and lines == sorted(lines) and len(lines) >= len(best[1]):
            trails.append(followed(*way))
    return min(trails, key=_strain)


def _strain(trail: Followed) -> tuple[int, int, int]:
    """Its faults, the unexplained ones, and the stages not named after their variables."""
    names = ((trail.chain.links[p].variables[0], said.label) for p, said in trail.said.items())
    odd = sum(not name.endswith(label) for name, label in names)
    variables = {name for link in trail.chain.links for name in link.variables}
    for place, said in trail.said.items():
        others = variables.difference(trail.chain.links[place].variables)
        odd += len(trail.said) * any(name in others for name, _ in said.decisions)
    return sum(bool(finding.share) for finding in trail.findings), trail.slips, odd


def _usable(chain: Chain, placed: dict[int, Said]) -> dict[int, Said]:
    """Only the last stage can do with its value at one state, and then not out of nowhere."""
    last = len(chain.links) - 1 if len(chain.links) - 2 in placed else None
    return {p: each for p, each in placed.items() if each.only is None or p == last}


def _with_miscopy(trail: Followed, chains: Iterator[Chain]) -> Followed:
    for chain in chains:
        if (
            chain.miscopied
            and agreement(chain, trail.said) > agreement(trail.chain, trail.said) + 2
        ):
            rival = followed(chain, trail.said)
            if not rival.findings:
                what, written, expected = chain.miscopied
                rival.findings.append(
                    remarks.MISCOPIED.found(
                        HALF, written=str(written), expected=expected, place="Stages", what=what
                    )
                )
                return rival
    return trail
