"""Programmes in two variables that are easy to draw and whose corners are easy to tell apart."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from math import gcd
from random import Random
from typing import Literal

from generator.linear import polygons
from generator.linear.polygons import WholeRow
from generator.linear.tableaux.target import Outcome
from generator.search import search
from solver.errors import InputError
from solver.linear import graphical
from solver.linear.plane import slid
from solver.linear.problem import LinearProgram, Sign, linear_program
from solver.linear.region import Region, region_of
from solver.records import Sense
from solver.settings import setting

TRIAL_ATTEMPTS = 12_000
COSTS_PER_REGION = 6
LARGEST_INTERCEPT, LARGEST_LATTICE = 30, 12
# No two corners are closer than this share of the figure.
CLOSEST = 12
_SENSES: tuple[Sense, ...] = ("max", "max", "min")
_SIGNS: dict[str, Sign] = {"non-negative": ">=0", "free": "free", "non-positive": "<=0"}


@dataclass(frozen=True)
class Options:
    variables: int = setting(2, "decision variables: always two", (2, 2))
    constraints: int = setting(3, "constraints", (2, 6))
    sense: Sense | None = setting(None, "whether to maximise or minimise; usually a maximum")
    outcome: Outcome = setting("optimal", "how the problem ends")
    region: Literal["bounded", "unbounded"] | None = setting(
        None, "whether the feasible region is closed; a minimum's is often not"
    )
    signs: Literal["non-negative", "free", "non-positive"] = setting(
        "non-negative", "the sign of the second variable"
    )
    integer: bool = setting(False, "whole-number variables, with a fractional best corner")
    redundant: bool = setting(False, "one of the constraints does not touch the region")
    max_denominator: int | None = setting(
        None, "over the intercepts and corners; 2, or 6 with `integer`", (1, 1000)
    )

    @property
    def denominator(self) -> int:
        return self.max_denominator or (6 if self.integer else 2)


def generate(random: Random, options: Options) -> LinearProgram:
    _refuse_contradictions(options)
    refusal = (
        f"Problems with {options.constraints} constraints, these options and denominators up to "
        f"{options.denominator} are too rare. Raise `max_denominator`, use 3 or 4 `constraints`, "
        "or remove `redundant`, `signs` or `region`."
    )
    return search(attempts, random, options, limit=TRIAL_ATTEMPTS, refusal=refusal)


def attempts(random: Random, options: Options) -> Iterator[LinearProgram | None]:
    sense = options.sense or random.choice(_SENSES)
    while True:
        is_open = _is_open(random, options, sense)
        rows = _rows(random, options, sense, is_open)
        if not all(_is_clean(row, options.denominator) for row in rows):
            yield None
            continue
        shape = linear_program(sense, (0, 0), rows, (">=0", _SIGNS[options.signs]))
        region = region_of(shape)
        if not _reads_well(region, options, is_open):
            yield None
            continue
        for _ in range(COSTS_PER_REGION):
            costs = linear_program(sense, _costs(random, rows, options), ()).costs
            whole = frozenset(shape.variables if options.integer else ())
            problem = replace(shape, costs=costs, integer=whole)
            yield problem if _ends_well(problem, region, options) else None


def _refuse_contradictions(options: Options) -> None:
    if options.outcome == "unbounded" and options.region == "bounded":
        raise InputError("An unbounded objective needs an unbounded region. Remove `region`.")
    if options.outcome == "infeasible" and (options.region or options.redundant):
        raise InputError("An infeasible problem has no region. Remove `region` and `redundant`.")
    if options.integer and options.denominator == 1:
        raise InputError("An `integer` problem needs a fractional corner. Raise `max_denominator`.")


def _is_open(random: Random, options: Options, sense: Sense) -> bool:
    if options.region or options.outcome in ("unbounded", "infeasible"):
        return options.region == "unbounded" or options.outcome == "unbounded"
    return sense == "min" and random.random() < 0.5


def _rows(random: Random, options: Options, sense: Sense, is_open: bool) -> list[WholeRow]:
    count = options.constraints - options.redundant
    if is_open:
        walls = random.randint(0, min(2, count - 1)) * (options.outcome == "unbounded")
        walls = walls or (count > 1 and options.signs == "free")
        rows = polygons.floor(random, count - walls) + [polygons.wall(random) for _ in range(walls)]
    else:
        needed = sense == "min" or options.outcome == "infeasible" or options.signs == "free"
        floors = random.randint(1, max(count - 1, 1)) if needed else int(random.random() < 0.1)
        rows = polygons.ceiling(random, count - floors) + polygons.floor(random, floors)
    if options.redundant:
        rows += polygons.floor(random, 1) if is_open else [polygons.any_ceiling(random)]
    if options.integer or (options.denominator > 2 and random.random() < 0.5):
        rows = [(normal, relation, side + random.randint(-1, 1)) for normal, relation, side in rows]
    if options.signs == "non-positive":
        rows = [((a, -b), relation, side) for (a, b), relation, side in rows]
    random.shuffle(rows)
    return rows


def _is_clean(row: WholeRow, denominator: int) -> bool:
    normal, _, side = row
    return side > 0 and all(
        abs(a) // gcd(a, side) <= denominator and side <= LARGEST_INTERCEPT * abs(a)
        for a in normal
        if a
    )


def _reads_well(region: Region, options: Options, is_open: bool) -> bool:
    drawn = [line for line in region.lines if line.number]
    if len({line.row.coefficients for line in drawn}) < len(drawn):
        return False
    if options.outcome == "infeasible" or region.point is None:
        return options.outcome == "infeasible" and region.point is None
    numbers = [x for corner in region.corners for x in corner]
    intercepts = [abs(x) for line in drawn for x in line.intercepts if x]
    size = max(map(abs, numbers), default=0)
    return (
        bool(region.rays) == is_open
        and sum(line not in region.edges for line in drawn) == options.redundant
        and all(len(region.through(corner)) == 2 for corner in region.corners)
        and all(x.denominator <= options.denominator for x in numbers)
        and (options.signs != "free" or any(x < 0 for x in numbers))
        and 3 <= size <= (LARGEST_LATTICE if options.integer else LARGEST_INTERCEPT)
        and max(intercepts) <= 2 * size
        and all(
            CLOSEST * max(abs(p[0] - q[0]), abs(p[1] - q[1])) >= max(size, *intercepts)
            for p, q in combinations(region.corners, 2)
        )
    )


def _costs(random: Random, rows: list[WholeRow], options: Options) -> tuple[int, int]:
    a, b = random.randint(1, 9), random.randint(1, 9)
    if options.signs == "non-positive":
        b = -b
    if options.outcome == "multiple":
        times = random.randint(1, 6)
        a, b = (times * each for each in random.choice(rows)[0])
    # Positive costs would not do for a maximum over an open region, or an unbounded minimum.
    turned = options.region == "unbounded" or options.outcome == "unbounded"
    return (a, b) if not turned else random.choice([(a, b), (a, b), (a, b), (a, -b), (-a, -b)])


def _ends_well(problem: LinearProgram, region: Region, options: Options) -> bool:
    slide = slid(problem, region)
    if slide is None or slide.status == "unbounded" or options.outcome == "unbounded":
        return options.outcome == (slide.status if slide else "infeasible")
    best = slide.face.points
    # A best corner off the axes takes two equations to find.
    crossed = any(map(all, best)) or options.constraints - options.redundant < 2
    if not crossed or not all(problem.costs):
        return False
    if not options.integer:
        return slide.face.shape == ("segment" if options.outcome == "multiple" else "point")
    if any(all(x.denominator == 1 for x in point) for point in best):
        return False
    solved = graphical.solve(problem, graphical.Instructions())
    return solved.status == "optimal" and solved.unique == (options.outcome == "optimal")
