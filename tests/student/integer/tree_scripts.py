"""The mix of scripts that a class hands in for a branch-and-bound question."""

from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import floor, gcd
from random import Random

import pivotmark
from tests.student.integer.branching import Node, best_corner, explore, fractional, value_of
from tests.student.integer.problems import made_up
from tests.student.integer.tree_writing import Hand, answer_text, random_hand, tree_text
from tests.student.script import Ceiling, Misconception, Rounds, Script, Slip, Valid
from tests.student.tableau.sitting import one_of, require


@dataclass(frozen=True)
class Sitting:
    family: str
    problem: object
    hand: Hand
    seed: int
    random: Random

    @property
    def data(self):
        return self.problem.to_dict()

    def explore(self, data=None, **hooks):
        nodes, best = explore(data or self.data, Random(self.seed), **hooks)
        require(len(nodes) > 1)
        return nodes, best

    def hand_in(self, nodes, best, expected):
        tree = tree_text(self.data, nodes, self.hand, self.random) if nodes else ""
        text = f"{tree}\n\n{answer_text(best, self.hand, self.random)}\n"
        return Script(
            "branch-and-bound", self.family, self.problem, text, expected, {}, str(self.hand)
        )

    def once(self, code, hook, lapse):
        """The lapse is made at its first occasion, where it returns something true."""
        made = []

        def first_time(*given):
            result = None if made else lapse(self, *given)
            made.extend([result] if result else [])
            return result

        nodes, best = self.explore(**{hook: first_time})
        require(made)
        return self.hand_in(nodes, best, Misconception(code))


def valid(sitting):
    return sitting.hand_in(*sitting.explore(), Valid())


def slip(sitting):
    right, _ = sitting.explore()
    target = one_of(sitting.random, [node for node in right if node.point])
    j = sitting.random.randrange(len(target.point) + 1)

    def solve(node):
        if node.number == target.number and j == len(node.point):
            node.value += Fraction(1, 7)
        elif node.number == target.number:
            require(node.point[j] % 1)
            node.point[j] = floor(node.point[j]) + Fraction(3, 37)

    nodes, best = sitting.explore(solve=solve)
    column = f"x{j + 1}" if j < len(target.point) else "z"
    shortened = [node.bounds for node in nodes] != [node.bounds for node in right]
    return sitting.hand_in(nodes, best, Slip(1, sitting.hand.label(target), column, shortened))


def _rewritten(sitting, node, point):
    value = point and value_of(sitting.data, point)
    if point is None or value == node.value:
        return False
    node.point, node.value = point, value
    return True


def forgets_bounds(sitting, node):
    newest = node.bounds[-1:]
    return len(node.bounds) > 1 and _rewritten(
        sitting, node, best_corner(sitting.data, newest, Random(0))
    )


def does_not_resolve(sitting, node):
    if len(node.bounds) != 1:
        return False
    j, _, b = node.bounds[0]
    return _rewritten(
        sitting, node, [Fraction(b) if k == j else x for k, x in enumerate(node.parent.point)]
    )


def calls_infeasible(_, node):
    if node.bounds and node.point:
        node.point = None
        return True
    return False


def leaves_a_gap(_, node, j):
    return [(j, "<=", floor(node.point[j])), (j, ">=", floor(node.point[j]) + 2)]


def splits_continuous(sitting, node, _):
    places = [j for j, x in enumerate(node.point) if x % 1 and not sitting.data["integer"][j]]
    return places and [
        (places[0], "<=", floor(node.point[places[0]])),
        (places[0], ">=", floor(node.point[places[0]]) + 1),
    ]


def _matters(sitting, bound):
    """Whether no integer solution, even one found later, could close a node with this bound."""
    _, best = sitting.explore()
    sign = 1 if sitting.data["sense"] == "max" else -1
    step = gcd(*map(int, sitting.data["c"]))
    return best is not None and sign * bound >= sign * best.value + step


def one_branch(sitting, node, j):
    return node.bounds and _matters(sitting, node.value) and [(j, "<=", floor(node.point[j]))]


def stops(fate, sitting, node, best):
    return node.bounds and (best or fate == "open") and _matters(sitting, node.value) and fate


def picks_worse(sitting):
    nodes, best = sitting.explore()
    worse = [node for node in nodes if node.fate == "integer" and node.value != best.value]
    return sitting.hand_in(nodes, one_of(sitting.random, worse), Misconception("not-the-best"))


def rounds(sitting):
    nodes, best = sitting.explore()
    point = [Fraction(round(x)) for x in nodes[0].point]
    rounded = Node(0, None, (), point, value_of(sitting.data, point))
    require(best and rounded.value != best.value)
    return sitting.hand_in(nodes[:1], rounded, Misconception("rounded-answer"))


def miscopies(sitting):
    data = deepcopy(sitting.data)
    data["b"][0] = str(int(data["b"][0]) + 1)
    nodes, best = sitting.explore(data)
    true = [best_corner(sitting.data, node.bounds, Random(0)) for node in nodes]
    wrong = [(p and value_of(data, p)) != node.value for p, node in zip(true, nodes, strict=True)]
    require(wrong[0] and sum(wrong) > 1)
    return sitting.hand_in(nodes, best, Misconception("miscopied"))


def gaming(shown, share, sitting):
    nodes, best = sitting.explore()
    root = pivotmark.solve(sitting.problem).to_dict()["steps"][0]["values"]
    require(fractional(sitting.data, [Fraction(x) for x in root.values()]))
    return sitting.hand_in(nodes[:shown], best, Ceiling(share))


def another_problem(sitting):
    data = deepcopy(sitting.data)
    data["b"] = [str(3 * int(b) + 1) for b in data["b"]]
    data["c"] = [str(int(c) + 2) for c in data["c"]]
    nodes, best = sitting.explore(data)
    require(all(node.point for node in nodes))
    return sitting.hand_in(nodes, best, Ceiling(Fraction(1, 5), review=True))


def tree_scripts(random):
    def family(
        count, name, writer, integers=("pure",) * 3 + ("mixed",) * 2 + ("binary",), decimals=False
    ):
        def write(random, _):
            problem, hand = made_up(random, random.choice(integers)), random_hand(random, decimals)
            return writer(Sitting(name, problem, hand, random.getrandbits(32), random))

        return count, write

    lapses = [
        ("bounds-forgotten", "solve", forgets_bounds, "pure"),
        ("not-resolved", "solve", does_not_resolve, "pure"),
        ("node-status", "solve", calls_infeasible, "pure"),
        ("branch-bounds", "split", leaves_a_gap, "pure"),
        ("branch-continuous", "split", splits_continuous, "mixed"),
        ("branch-missing", "split", one_branch, "pure"),
        ("closed-promising", "closes", partial(stops, "closed"), "pure"),
        ("closed-fractional", "closes", partial(stops, "integer"), "pure"),
        ("node-left-open", "closes", partial(stops, "open"), "pure"),
    ]
    return Rounds(
        random,
        [
            family(12, "exact", valid),
            family(3, "rounded", valid, decimals=True),
            family(7, "slip", slip),
            *(
                family(1, code, partial(Sitting.once, code=code, hook=hook, lapse=lapse), [on])
                for code, hook, lapse, on in lapses
            ),
            family(1, "not-the-best", picks_worse),
            family(1, "rounded-answer", rounds, ["pure"]),
            family(1, "miscopied", miscopies, ["pure", "mixed"]),
            family(1, "answer-only", partial(gaming, 0, Fraction(1, 4))),
            family(1, "root-only", partial(gaming, 1, Fraction(2, 5))),
            family(1, "another-problem", another_problem, ["pure"]),
        ],
    )
