"""From a fit in floating point to addends of any accuracy, by Newton steps on exact residuals."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import inf

import numpy as np
from flint import fmpq, fmpq_mat

from pof_exact.algebra.definite import Floats
from pof_exact.algebra.forms import forms_from_rows
from pof_exact.algebra.power_sums import Conjugates, expand
from pof_exact.numeric.fitting.joint_fit import Fit, natural_metric, solve_damped
from pof_exact.prove.bases import float_array, integer_array
from pof_exact.prove.decomposition.search.chart import (
    TWO,
    Chart,
    coordinates,
    exact_matrix,
    magnitude,
)
from pof_exact.runtime.progress import check_time

# Eigenvalues of the scaled normal matrix below this are taken for directions of a family.
_SINGULAR = 1e-11
# Just enough damping to keep Cholesky's method from failing on rounding errors.
_DAMPING = 1e-14
# A coordinate is pinned only if at least this share of it lies along the family.
_ALONG = 1e-2
# How far, relative to its addend, a pinned coordinate may move to become a simple fraction.
_REACH = 2.0**-7
# Refinement is given up after this many steps in a row that do not halve the residual.
_SLOW_STEPS = 4
# The Jacobian is recomputed until the residual is below 2 to minus this power.
_FLOAT_BITS = 56


@dataclass(frozen=True)
class Approximation:
    """Rows of a weight and coefficients, each within about 2^-bits of a solution."""

    rows: fmpq_mat
    bits: int


@dataclass(frozen=True)
class Pin:
    """The demand that a coordinate of an addend has a value. Coordinate 0 is the weight."""

    addend: int
    coordinate: int
    value: fmpq


def free_directions(chart: Chart, fit: Fit) -> Floats:
    """As columns, the steps that keep the sums to first order; none if the fit is regular."""
    matrix = chart.problem.linearise(*chart.problem.evaluate(fit))[0]
    metric = natural_metric(matrix, fit.rank)
    if solve_damped(matrix, -_SINGULAR * metric, metric) is not None:
        return np.zeros((len(matrix), 0))
    values, vectors = np.linalg.eigh(matrix / np.sqrt(np.outer(metric, metric)))
    return np.linalg.qr(vectors[:, values < _SINGULAR] / np.sqrt(metric)[:, None])[0]


def choose_pins(chart: Chart, fit: Fit, free: Floats) -> list[Pin]:
    """Simple values for enough coordinates to pick one point of a family.

    As few addends as possible are pinned, coefficients before weights: once one addend is fixed,
    the others tend to depend on it by equations of low degree.
    """
    rows, pins = chart.restore(*chart.addends(fit)).tolist(), []
    for i, row in enumerate(rows):
        for j in [*range(1, len(row)), 0]:
            gradient = _gradient(chart, fit, i, j)[0]
            along = gradient @ free
            if np.linalg.norm(along) > _ALONG * np.linalg.norm(gradient):
                free = free @ np.linalg.svd(along[None])[2][1:].T
                reach = max(map(abs, row[1:])) if j else abs(row[0])
                pins.append(Pin(i, j, _simplest(row[j], reach * fmpq(*_REACH.as_integer_ratio()))))
    return pins


def refinements(chart: Chart, fit: Fit, pins: list[Pin]) -> Iterator[Approximation]:
    """Ever better approximations in the original coordinates, for as long as they converge."""
    problem, (weights, forms) = chart.problem, chart.addends(fit)
    rows, least, slow = chart.restore(weights, forms), inf, 0
    while slow < _SLOW_STEPS:
        check_time()
        problem.work += problem.step_work(fit.rank)
        exponent, residuals, misses = _residuals(chart, fit, weights, forms, rows, pins)
        least, slow = (exponent, 0) if exponent < least else (least, slow + 1)
        if exponent > _FLOAT_BITS:
            return
        matrix, right = problem.linearise(*problem.evaluate(fit)[:2], residuals)
        metric = natural_metric(matrix, fit.rank)
        for pin, miss in zip(pins, misses, strict=True):
            gradient = _gradient(chart, fit, pin.addend, pin.coordinate)[0]
            stiffness = 1 / (gradient**2 @ (1 / metric))
            matrix += stiffness * np.outer(gradient, gradient)
            right += stiffness * miss * gradient
        step = solve_damped(matrix, _DAMPING * metric, right)
        if step is None or not np.isfinite(step).all():
            return
        dt, du = step[: fit.rank], step[fit.rank :].reshape(fit.u.shape)
        if exponent > -_FLOAT_BITS // 2:
            fit = fit.moved(np.ldexp(step, exponent))
            weights, forms = chart.addends(fit)
        else:
            weights += exact_matrix((-2 * fit.weights * dt / fit.t)[:, None]) * TWO**exponent
            forms += chart.coefficients(dt[:, None] * fit.u + fit.t[:, None] * du) * TWO**exponent
            fit = fit.moved(np.ldexp(step, exponent))
        earlier, rows = rows, chart.restore(weights, forms)
        moved = max(map(abs, (rows - earlier).entries()))
        if not moved:
            yield Approximation(rows, 2 * integer_array(rows)[1].bit_length() + _FLOAT_BITS)
            return
        yield Approximation(rows, -_bits(moved))


def _residuals(
    chart: Chart, fit: Fit, weights: fmpq_mat, forms: fmpq_mat, rows: fmpq_mat, pins: list[Pin]
) -> tuple[int, dict[int, Floats], list[float]]:
    """An exponent e, and over 2^e what is left of each sum and what each pin is missed by."""
    variables, k = chart.original.variables, chart.original.degree
    pairs = zip(weights.entries(), forms_from_rows(variables, k, forms, chart.ranks), strict=True)
    classes = [Conjugates.rational(*pair) for pair in pairs]
    left = {d: form - expand(classes, variables, k, d) for d, form in chart.sums.items()}
    misses = [
        (pin.value - rows[pin.addend, pin.coordinate])
        / _gradient(chart, fit, pin.addend, pin.coordinate)[1]
        for pin in pins
    ]
    sizes = [magnitude(x) for x in left.values() if x] + [_bits(x) for x in misses if x]
    exponent = max(sizes, default=-_FLOAT_BITS)
    residuals = {d: coordinates(form, -exponent) for d, form in left.items()}
    return exponent, residuals, [float(miss / TWO**exponent) for miss in misses]


def _gradient(chart: Chart, fit: Fit, i: int, j: int) -> tuple[Floats, fmpq]:
    """The gradient of original coordinate j of addend i, as floats and an exact factor."""
    by_t, by_u = np.zeros(fit.rank), np.zeros(fit.u.shape)
    if j == 0:
        by_t[i], unit = -2 * fit.weights[i] / fit.t[i], TWO**chart.weight_bits
    else:
        column = fmpq_mat([[chart.back[row, j - 1]] for row in range(chart.back.nrows())])
        unit = max(map(abs, column.entries()))
        functional = chart.functional(float_array(column / unit)[:, 0])
        by_t[i], by_u[i] = fit.u[i] @ functional, fit.t[i] * functional
    return np.concatenate([by_t, by_u.ravel()]), unit


def _simplest(value: fmpq, reach: fmpq) -> fmpq:
    """A fraction with a small denominator within `reach` of the value."""
    exact, limit = Fraction(int(value.p), int(value.q)), 1
    while abs((near := fmpq(*exact.limit_denominator(limit).as_integer_ratio())) - value) > reach:
        limit *= 2
    return near


def _bits(value: fmpq) -> int:
    return int(value.p.bit_length() - value.q.bit_length())
