"""Drafts of splittings, each built from an answer in whole numbers."""

from collections.abc import Iterable
from math import gcd, lcm, prod
from random import Random

from generator.dynamic.options import Options
from solver.linear.problem import numbered
from solver.notation import parse
from solver.records import Problem

LARGEST_TOTAL = 360
LARGEST_VALUE = 100_000


def product(random: Random, options: Options, stages: int) -> Problem | None:
    powers, weights = [1] * stages, _drawn(random, options, stages, 10)
    # More squares than one, or a heavy one, would give the stages huge denominators.
    squared = random.randrange(stages)
    if options.weighted is not False and weights[squared] <= 4:
        powers[squared] = random.randint(1, 2)
    level = lcm(*(w // gcd(a, w) for a, w in zip(powers, weights, strict=True)))
    level *= random.randint(1, 30)
    value = prod((a * level // w) ** a for a, w in zip(powers, weights, strict=True))
    if value > LARGEST_VALUE * 10 ** max(stages - 3, 0):
        return None
    relation = random.choice(("=", "<="))
    return _posed(
        "maximize", _product(powers), _sum(weights), relation, level * sum(powers), stages
    )


def squares(random: Random, options: Options, stages: int) -> Problem | None:
    costs, weights = _drawn(random, options, stages, 6), _drawn(random, options, stages, 4)
    pairs = list(zip(costs, weights, strict=True))
    level = lcm(*(c // gcd(c, w) for c, w in pairs)) * random.randint(1, 8)
    total = sum(w * w * level // c for c, w in pairs)
    relation = random.choice(("=", ">="))
    return _posed("minimize", _sum(costs, "^2"), _sum(weights), relation, total, stages)


def entropy(random: Random, options: Options, stages: int) -> Problem | None:
    parts, scale = _drawn(random, options, stages, 9), _drawn(random, options, 1, 10)[0]
    sizes = [scale * each for each in parts]
    total = sum(parts) * random.randint(1, scale) if max(sizes) > 1 else 1
    names = numbered("y", stages)
    terms = (
        f"-{y}*log({y}/{q})" if q > 1 else f"-{y}*log({y})"
        for y, q in zip(names, sizes, strict=True)
    )
    return _posed("maximize", " ".join(terms), _sum([1] * stages), "=", total, stages)


def fixed_product(random: Random, options: Options, stages: int) -> Problem | None:
    values = _drawn(random, options, stages, 12)
    if options.weighted is False:
        values = [random.randint(2, 12)] * stages
    powers = [1 + (options.weighted is not False and random.random() < 0.3) for _ in values]
    level = lcm(*values) * _drawn(random, options, 1, 12)[0]
    costs = [w * level // y for w, y in zip(powers, values, strict=True)]
    total = prod(y**w for y, w in zip(values, powers, strict=True))
    if max(costs) > 60 or total > LARGEST_VALUE or total == 1:
        return None
    return _posed("minimize", _sum(costs), _product(powers), "=", total, stages, LARGEST_VALUE)


def _drawn(random: Random, options: Options, count: int, most: int) -> list[int]:
    top = 1 if options.weighted is False else most
    return [random.randint(1, top) for _ in range(count)]


def _sum(factors: Iterable[int], power: str = "") -> str:
    return " + ".join(f"{a if a > 1 else ''}y{k}{power}" for k, a in enumerate(factors, 1))


def _product(powers: Iterable[int]) -> str:
    return "*".join(f"y{k}^{a}" if a > 1 else f"y{k}" for k, a in enumerate(powers, 1))


def _posed(
    verb: str,
    goal: str,
    side: str,
    relation: str,
    total: int,
    stages: int,
    most: int = LARGEST_TOTAL,
) -> Problem | None:
    if total > most:
        return None
    signs = ", ".join(numbered("y", stages))
    return parse(f"{verb} z = {goal}\nsubject to\n{side} {relation} {total}\n{signs} >= 0")
