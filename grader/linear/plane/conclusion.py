"""The marks for the conclusion of the graphical method."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from grader.catalogue import NO_CONCLUSION, UNREADABLE_LINE, Remark
from grader.linear.plane import remarks
from grader.linear.plane.answer import Answer
from grader.linear.plane.corners import Listing
from grader.linear.plane.points import WrittenPoint, condition, number
from grader.records import Finding
from solver.algebra.text import vector_text
from solver.exact import ONE, ZERO
from solver.linear.lattice import is_whole
from solver.linear.plane import GraphicalSolution, slid
from solver.linear.problem import Constraint
from solver.linear.steps import Point

HALF = Fraction(1, 2)


def _is_beside(point: WrittenPoint, corner: Point) -> bool:
    return all(abs(x - y) < 1 for x, y in zip(point.at, corner, strict=True))


def chosen_point(solution: GraphicalSolution, answer: Answer) -> WrittenPoint | None:
    """An integer problem's answer may name the fractional corner on the way."""
    whole = (each for each in answer.points if is_whole(solution.problem, each.at))
    return next(whole, answer.points[0] if answer.points else None)


@dataclass(frozen=True)
class Ending:
    """The answer, beside the truth and the student's own list of corners."""

    solution: GraphicalSolution
    listing: Listing
    answer: Answer

    @property
    def chosen(self) -> WrittenPoint | None:
        return chosen_point(self.solution, self.answer)

    def is_right(self) -> bool:
        is_true = self.answer.endings == (self.solution.status,)
        return is_true and (self.is_optimal(self.chosen) if self.chosen else self.is_reached())

    def findings(self, other_optima: bool) -> Iterator[Finding]:
        endings = self.answer.endings
        if self.answer.lines and not endings:
            written = self.answer.text[:200]
            yield UNREADABLE_LINE.found(
                ONE, part="conclusion", written=written, reason=remarks.NO_ANSWER_READ
            )
        elif not endings:
            yield NO_CONCLUSION.found(ONE, wanted=remarks.WANTED)
        elif len(endings) > 1:
            yield self._found(remarks.TWO_CONCLUSIONS)
        elif endings[0] == self.solution.status != "optimal":
            return
        elif endings[0] == "optimal" == self.solution.status or self._is_own_ending():
            yield from self._optimum() if endings[0] == "optimal" else [self._carried()]
            yield from self._others(other_optima)
        else:
            yield self._wrong_ending()

    def is_optimal(self, point: WrittenPoint) -> bool:
        problem, best = self.solution.problem, self.solution.objective
        if point.is_near(self.solution.point or point.at) and best is not None:
            return True
        if best is None or point.breaks(problem) or not is_whole(problem, point.at):
            return False
        level = Constraint(problem.costs, "=", best - problem.constant)
        return point.is_on(level)

    def is_reached(self) -> bool:
        """Whether the answer is the right one, but for slips that are charged elsewhere."""
        solution, answer, point = self.solution, self.answer, self.chosen
        if answer.endings != (solution.status,):
            return len(answer.endings) == 1 and self._is_own_ending()
        if solution.status != "optimal":
            return True
        if point is None:
            return bool(answer.value and answer.value.matches(solution.objective or ZERO))
        return self.is_optimal(point) or self._stands_for_best(point)

    def _stands_for_best(self, point: WrittenPoint) -> bool:
        listing = self.listing
        slide = slid(listing.own, listing.region)
        if not slide or slide.status != "optimal":
            return False
        if listing.own.integer:
            return _is_beside(point, slide.face.points[0])
        corners = (at for each, at in listing.stands_for.items() if point.is_same(each))
        return any(corner in slide.face.points for corner in corners)

    def _found(self, remark: Remark, share: Fraction = ONE, **facts: Any) -> Finding:
        solution = self.solution
        correct = remarks.CORRECT_ENDINGS[solution.status].format(
            sense=solution.problem.sense,
            value=solution.objective,
            point=solution.point and vector_text(solution.point),
        )
        return remark.found(share, correct=correct, **facts)

    def _carried(self) -> Finding:
        return self._found(remarks.ANSWER_CARRIED, ZERO)

    def _is_own_ending(self) -> bool:
        own = self.listing.own
        slide = slid(own, self.listing.region)
        ending = slide.status if slide else "infeasible"
        return own != self.solution.problem and (ending,) == self.answer.endings

    def _wrong_ending(self) -> Finding:
        solution, ending = self.solution, self.answer.endings[0]
        slide = solution.slide
        if ending == "optimal" and solution.status == "unbounded" and slide:
            return self._found(
                remarks.UNBOUNDED_MISSED, ray=vector_text(slide.face.direction or ())
            )
        if ending == "unbounded" and solution.status == "optimal" and solution.region.rays:
            return self._found(remarks.OPEN_REGION)
        return self._found(remarks.WRONG_ENDING, written=ending.replace("optimal", "solved"))

    def _optimum(self) -> Iterator[Finding]:
        answer, problem = self.answer, self.solution.problem
        point = self.chosen
        if point is None:
            yield from self._without_point()
            return
        own = next((each for each in self.listing.points if point.is_at(each.at)), None)
        if not self.is_optimal(point):
            if own is None or not self._follows(own):
                finding = self._wrong_point(point, own)
                yield replace(finding, also="choices" if problem.integer else None)
                return
            yield self._carried()
        value = answer.value or (own.value if own else None)
        exact = next(filter(point.is_near, self.solution.region.corners), None)
        if value is None:
            yield self._found(remarks.ANSWER_PARTIAL, HALF, what=remarks.PARTS_OF_ANSWER[True])
        elif not point.has_value(value, problem, exact) and not (
            own and own.value and own.value.value == value.value
        ):
            expected = problem.value_at(exact or point.at)
            yield remarks.ANSWER_VALUE.found(
                HALF, written=value.text, expected=expected, point=point.text
            )

    def _without_point(self) -> Iterator[Finding]:
        value, best = self.answer.value, self.solution.objective
        own = [s.value.value for s in self.listing.points if s.value and self._follows(s)]
        is_right = value and ((best is not None and value.matches(best)) or value.value in own)
        if not (is_right and self._names_the_edge()):
            what = remarks.PARTS_OF_ANSWER[False]
            yield self._found(remarks.ANSWER_PARTIAL, HALF if is_right else ONE, what=what)

    def _names_the_edge(self) -> bool:
        return self.answer.edge and bool(self.solution.other) and not self.solution.problem.integer

    def _ranked(self) -> list[tuple[Fraction, WrittenPoint]]:
        """The student's points by their own values, the best last."""
        problem = self.solution.problem
        sign = 1 if problem.sense == "max" else -1
        values = (
            (sign * (number(s.value) if s.value else problem.value_at(s.at)), s)
            for s in self.listing.points
            if is_whole(problem, s.at)
        )
        return sorted(values, key=lambda each: each[0])

    def _follows(self, own: WrittenPoint) -> bool:
        """Whether it is the best of the student's own list. Whole points are not excused so."""
        ranked = self._ranked()
        if self.solution.problem.integer:
            return self._is_own_whole_optimum(own)
        if len(ranked) < 2:
            return self._stands_for_best(own)
        return (ranked[-1][0], own) in ranked

    def _is_own_whole_optimum(self, own: WrittenPoint) -> bool:
        ranked, problem = self._ranked(), self.listing.own
        if not ranked or (ranked[-1][0], own) not in ranked or own.breaks(problem):
            return False
        is_listed = any(self.is_optimal(point) for _, point in ranked)
        return is_listed or problem != self.solution.problem

    def _wrong_point(self, point: WrittenPoint, own: WrittenPoint | None) -> Finding:
        problem, slide = self.solution.problem, self.solution.slide
        line, ranked = point.breaks(problem), self._ranked()
        if not is_whole(problem, point.at):
            return self._found(remarks.NOT_WHOLE, written=point.text)
        corner = slide.face.points[0] if slide else point.at
        if problem.integer and _is_beside(point, corner):
            fault = remarks.ROUNDED_FAULTS[line is None]
            return self._found(remarks.ROUNDED, written=point.text, fault=fault)
        if line:
            broke = condition(problem, line)
            return self._found(remarks.NOT_FEASIBLE, written=point.text, condition=broke)
        if len(ranked) > 1 and (ranked[0][0], own) in ranked:
            return self._found(remarks.WRONG_DIRECTION, written=point.text, sense=problem.sense)
        return self._found(remarks.NOT_BEST, written=point.text)

    def _others(self, asked: bool) -> Iterator[Finding]:
        """Naming several points must not be a way to hit the right one."""
        first, solution = self.chosen, self.solution
        if first is None or not self.is_optimal(first):
            return
        others = [
            point
            for point in self.answer.points
            if not point.is_at(first.at) and is_whole(solution.problem, point.at)
        ]
        direction = solution.slide.face.direction if solution.slide else None
        tied = [s.at for s in self.listing.points if self._follows(s)]
        wrong = [s for s in others if not (self.is_optimal(s) or s.at in tied or direction)]
        if wrong:
            yield remarks.OTHER_WRONG.found(HALF, written=wrong[0].text)
        elif asked and solution.other and not (others or self._names_the_edge()):
            other = solution.point if first.is_at(solution.other) else solution.other
            yield remarks.OTHER_MISSING.found(HALF, expected=vector_text(other))
