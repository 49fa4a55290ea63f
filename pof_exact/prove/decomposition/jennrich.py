"""Sums of powers of independent linear forms, from any set of powers.

Derivatives along one direction turn a single sum into a quadric and a cubic with the same addends,
as in Jennrich's algorithm for tensors. The other sums then only fix the addends' scales.
"""

import random
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from flint import fmpq, fmpq_poly

from pof_exact.algebra import linear
from pof_exact.algebra.forms import Form, coefficient_matrix, forms_from_rows
from pof_exact.algebra.pencil import Pencil, derivative
from pof_exact.algebra.power_sums import Over, PowerSums
from pof_exact.certificate.records.addends import Addends
from pof_exact.certificate.records.obstruction import PencilDefect
from pof_exact.certificate.rules.addends import satisfies
from pof_exact.prove.decomposition.diagonalise import diagonalise
from pof_exact.prove.decomposition.scaling import common_power, root_in_field, scaled

# The direction has entries up to this, times the number of variables. An addend vanishes on it
# about once in as many attempts.
_REACH, _ATTEMPTS = 500, 2


def independent_linear_addends(sums: PowerSums, seed: int) -> Addends | None:
    """Independent linear forms that give the sums of positive powers, if there are any.

    They are real unless `over` is complex. Their weights may have any sign, and where the powers
    leave their scale open it is arbitrary. With f0 to f3 they need only be affinely independent.
    """
    over = Over.COMPLEX if sums.over == Over.COMPLEX else Over.REAL
    rng, reach = random.Random(seed), _REACH * len(sums.variables)
    for _ in range(_ATTEMPTS):
        direction = [fmpq(rng.randint(-reach, reach)) for _ in sums.variables]
        found = (
            _from_pencil(sums, over, seed)
            if sums.pencil_powers
            else _from_one_sum(sums, direction, over, seed)
        )
        if found is not None and all(satisfies(sums, found, d) for d in sums.powers if d):
            return found
    return None


def _from_pencil(sums: PowerSums, over: Over, seed: int) -> Addends | None:
    """The affine coordinate, if there is one, comes first and is dropped."""
    pencil = Pencil.of({d: sums.given()[d] for d in sums.pencil_powers})
    found, n = diagonalise(pencil, over, seed), len(sums.variables)
    if isinstance(found, PencilDefect):
        return None
    columns = np.arange(pencil.size)[-n:]
    matrices = (coefficient_matrix(each.parts, columns)[0] for each in found)
    parts = (forms_from_rows(sums.variables, 1, matrix, np.arange(n)) for matrix in matrices)
    return tuple(replace(each, parts=next(parts)) for each in found)


def _from_one_sum(sums: PowerSums, direction: list[fmpq], over: Over, seed: int) -> Addends | None:
    """First find the addends with the value 1 at the direction, then their true values c.

    Their weights in the j-th sum are λ·c^j. So each further sum gives a power of c.
    """
    given = sums.given()
    power = next(d for d in sums.powers if d >= 3)
    cubic = _contracted(given[power], direction, 3)
    found = diagonalise(Pencil(_contracted(cubic, direction, 2), cubic), over, seed)
    if isinstance(found, PencilDefect):
        return None
    known = [(0, fmpq_poly([1]))] * len(found)
    for j in (j for j in sums.powers if found and j not in (0, power)):
        weights = _weights(found, _contracted(given[j], direction, 1))
        if weights is None or any(weight.is_zero() for weight in weights):
            return None
        for i, (each, weight) in enumerate(zip(found, weights, strict=True)):
            ratio = each.field.multiply(weight, each.field.inverse(each.weight))
            known[i] = common_power(each.field, known[i], (j - power, ratio))
    classes = []
    for each, (exponent, value) in zip(found, known, strict=True):
        if (scale := root_in_field(each.field, value, exponent) if exponent else value) is None:
            return None
        classes.append(scaled(each, scale, power))
    return tuple(classes)


def _contracted(form: Form, direction: Sequence[fmpq], degree: int) -> Form:
    """Σ λ_i l_i(v)^(d − degree)·l_i^degree, for the form Σ λ_i l_i^d."""
    while form.degree > degree:
        form = derivative(form, direction).scale(fmpq(1, form.degree))
    return form


def _weights(classes: Addends, total: Form) -> list[fmpq_poly] | None:
    """The weights with which the addends sum to a linear form, if any do."""
    unweighted = [replace(each, weight=fmpq_poly([1])) for each in classes]
    ranks = np.arange(len(total.variables))
    rows = [
        linear.product(x.trace_matrix(), coefficient_matrix(x.parts, ranks)[0]) for x in unweighted
    ]
    system = linear.stack([coefficient_matrix([-total], ranks)[0], *rows], len(ranks))
    relations = linear.kernel(system.transpose())
    if relations.nrows() != 1 or relations[0, 0] == 0:
        return None
    entries = iter((relations / relations[0, 0]).entries()[1:])
    return [fmpq_poly([next(entries) for _ in each.parts]) for each in classes]
