"""Coercivity of a quadratic on a polyhedron, where it may fail in other directions."""

from dataclasses import replace
from itertools import product

from solver.algebra.polynomial import polynomial_of
from solver.exact import ONE, ZERO
from solver.nonlinear.calculus.candidates import stationary_cases
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.problem import Condition

_MOST_VARIABLES = 3


def rises_along_every_ray(setting: Setting) -> bool:
    """Whether the cost's quadratic part is positive in every direction that stays feasible.

    The directions are cut off by each face of a cube, and its least value there is a candidate's.
    """
    form, problem = polynomial_of(setting.cost), setting.problem
    flat = all(each.is_linear for each in problem.constraints) and not setting.guards
    if not (form and form.degree == 2 and flat and 0 < len(setting.limits) < 7):
        return False
    if len(setting.names) > _MOST_VARIABLES:
        return False
    cone = [
        Condition(each.polynomial.part(1).tree(), each.relation, ZERO)
        for each in problem.constraints
        if each.polynomial
    ]
    for name, end in product(setting.names, (ONE, -ONE)):
        others = [each for each in setting.names if each != name]
        cube = [Condition(each, "<=", ONE) for each in others]
        cube += [Condition(each, ">=", -ONE) for each in others]
        rows = (Condition(name, "=", end), *cone, *cube)
        face = replace(problem, sense="min", objective=form.part(2).tree(), constraints=rows)
        for case in stationary_cases(Setting(face)):
            if any(each.is_feasible and each.value <= 0 for each in case.candidates):
                return False
    return True
