"""What has been read from a script, before its tests and verdicts are marked."""

from dataclasses import dataclass
from functools import cached_property

from grader.nonlinear.calculus.derivatives import Equation
from grader.nonlinear.calculus.found import Candidates, holds_at, ledger_at
from grader.nonlinear.calculus.stationarity import Conditions
from grader.nonlinear.calculus.verdicts import Saying
from grader.nonlinear.expressions import Algebra, derivative, ratio
from grader.nonlinear.statements import Script
from solver.exact import ZERO
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.trees import value_at

_MOST_TRIED = 12


@dataclass(frozen=True)
class CalculusWork:
    script: Script
    solution: CalculusSolution
    conditions: Conditions
    candidates: Candidates
    said: list[Saying]

    @property
    def setting(self) -> Setting:
        return self.conditions.convention.setting

    @property
    def is_classifying(self) -> bool:
        return self.solution.problem.sense == "classify"

    @cached_property
    def algebra(self) -> list[Equation]:
        """Substitutions and rearrangements: whatever else is true at a candidate."""
        ledgers = [each.ledger for each in self.candidates.found.values()][:_MOST_TRIED]
        ledgers = ledgers or [
            ledger_at(e, self.conditions) for e in self.candidates.due[:_MOST_TRIED]
        ]
        points = [each.true for each in ledgers]
        posed = [each.condition.gap for each in self.setting.limits] + [*self.conditions.gradient]
        return [
            each
            for each in self.conditions.equations
            if not each.assigns and any(holds_at(each.tree, point) for point in points)  # type: ignore[arg-type]
            if not any(ratio(each.tree, tree) for tree in posed)
        ]

    @cached_property
    def is_verified(self) -> bool:
        """Whether the conditions are checked in numbers, by the gradient at a solution."""
        objective, names = self.solution.problem.objective, self.script.variables
        vectors = [self.script.vector(e.relation.equal[-1]) for e in self.script.statements]
        for each in self.candidates.sound[:_MOST_TRIED]:
            rates = [value_at(derivative(objective, x), each.at) or ZERO for x in names]
            fitting = (e for e in vectors if len(e) == len(names) and not each.point.is_at(rates))
            if any(rates) and any(all(map(Algebra.matches, e, rates)) for e in fitting):
                return True
        return False
