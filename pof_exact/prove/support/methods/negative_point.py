"""A refutation by a point where the form is negative.

Condition: no sum of squares is known. Cost: some thousand values, and a short descent.
"""

from dataclasses import replace

import numpy as np

from pof_exact.algebra.forms import Form
from pof_exact.algebra.points import Point, signs_at
from pof_exact.certificate.records.enclosure import NegativePoint
from pof_exact.numeric.fitting.zero_search import low_points
from pof_exact.numeric.recognition.fixed_point import unit_rows
from pof_exact.prove.support.problem import Method, Problem, SupportFinding


def _attempt(problem: Problem, known: SupportFinding) -> SupportFinding:
    point = _negative_point(problem.form, problem.seed)
    return known if point is None else replace(known, refutation=NegativePoint(point))


def _negative_point(form: Form, seed: int) -> Point | None:
    """An integer point. One is always found for an odd degree."""
    if not form.variables:
        return Point.rational([]) if form.numerators[0] < 0 else None
    if form.degree % 2:
        return _negative_for_odd(form)
    row = unit_rows(form.numerators[None, :])[0][0]
    points = (Point.rational(each.tolist()) for each in low_points(row, form.exponents(), seed))
    return next((point for point in points if signs_at([form], [point]) == [{-1}]), None)


def _negative_for_odd(form: Form) -> Point:
    """A nonzero form is not zero at most points of a box wider than its degree."""
    random, reach = np.random.default_rng(0), 1
    while True:
        values = random.integers(-reach, reach + 1, len(form.variables))
        (sign,) = signs_at([form], [Point.rational(values.tolist())])[0]
        if sign:
            return Point.rational((-sign * values).tolist())
        reach += 1


METHOD = Method(
    "negative point", lambda problem, known: not (known.found or problem.small), _attempt
)
