"""Sums of products of forms, expanded without a Python loop over pairs of terms."""

from collections.abc import Generator, Sequence
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat
from numpy.typing import NDArray

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import (
    Form,
    Integers,
    Scalar,
    add,
    combine,
    numerator_matrix,
    occurring,
    ring_of,
)
from pof_exact.algebra.monomials import Ranks
from pof_exact.runtime.limits import require_memory
from pof_exact.runtime.progress import check_time

# Integers up to 2^53 are exact in float64, and up to 2^63 in int64.
_FLOAT_BITS, _INTEGER_BITS = 53, 63
# Rough costs in units of one scattered array entry: a product of two terms in FLINT, a term
# carried to FLINT and back, and the fixed cost of a few numpy calls. They only choose the method.
_FLINT_PAIR_COST, _FLINT_TERM_COST, _CALL_COST = 8, 1000, 3000
# Entries of one block of products: small enough to stay in the cache.
_BLOCK_ENTRIES = 2**20


def dot(lefts: Sequence[Form], rights: Sequence[Form]) -> Form:
    """Σ lefts[i]·rights[i], for one or more pairs."""
    (variables, left_degree), (right_variables, right_degree) = ring_of(lefts), ring_of(rights)
    if variables != right_variables:
        raise ValueError("the factors belong to different rings")
    degree = left_degree + right_degree
    monomials.require_numberable(len(variables), degree)
    # Each denominator moves to the shorter factor, so that the longer one stays as it is.
    if sum(map(len, lefts)) < sum(map(len, rights)):
        lefts, rights = rights, lefts
    pairs = [
        (Form(a.variables, a.degree, a.ranks, a.numerators), b.scale(fmpq(1, a.denominator)))
        for a, b in zip(lefts, rights, strict=True)
        if a and b
    ]
    if not pairs:
        return Form.zero(variables, degree)
    lefts, rights = [a for a, _ in pairs], [b for _, b in pairs]
    rows, columns = occurring(lefts), occurring(rights)
    terms = min(sum(len(a) * len(b) for a, b in pairs), monomials.count(len(variables), degree))
    left_bits, right_bits = max(a.bits() for a in lefts), _common_bits(rights)
    require_memory(terms * (100 + (left_bits + right_bits) // 2), "expanding a product of forms")
    sparse_cost = _FLINT_TERM_COST * (terms + sum(len(a) + len(b) for a, b in pairs))
    sparse_cost += _FLINT_PAIR_COST * sum(len(a) * len(b) for a, b in pairs)
    limb_pairs = (1 + left_bits // 24) * (1 + right_bits // 24)
    if (len(rows) * len(columns) + _CALL_COST) * (limb_pairs + 2) > sparse_cost:
        total = sum(a.to_flint() * b.to_flint() for a, b in pairs)
        return Form.from_flint(variables, total, degree)
    return _dense_dot(lefts, rights, rows, columns)


def _common_bits(forms: Sequence[Form]) -> int:
    return max(f.bits() for f in forms) + max(f.denominator for f in forms).bit_length()


def _dense_dot(lefts: Sequence[Form], rights: Sequence[Form], rows: Ranks, columns: Ranks) -> Form:
    """One matrix product for each pair of limbs, scattered to the monomials of the products.

    Limbs have absolute value below 2^width. An entry of a product sums len(lefts) products of
    limbs, so it stays below 2^53; a total sums at most `repeats` such entries, so it fits int64.
    """
    (variables, left_degree), right_degree = ring_of(lefts), rights[0].degree
    left, left_denominator = numerator_matrix(lefts, rows)
    right, right_denominator = numerator_matrix(rights, columns)
    repeats = min(len(rows), len(columns)) * (max(a.bits() for a in lefts) + 1)
    room = min(_FLOAT_BITS, _INTEGER_BITS - repeats.bit_length()) - len(lefts).bit_length()
    width = max(room // 2, 1)
    left_limbs, right_limbs = _limbs(left, width), _limbs(right, width)

    places = monomials.product_ranks(len(variables), left_degree, rows, right_degree, columns)
    size = monomials.count(len(variables), left_degree + right_degree)
    ranks = np.arange(size) if size <= places.size else monomials.distinct(places)
    if len(ranks) != size:
        places = np.searchsorted(ranks, places)

    totals = np.zeros((len(left_limbs) + len(right_limbs) - 1, len(ranks)), dtype=np.int64)
    height = max(1, _BLOCK_ENTRIES // len(columns))
    for start in range(0, len(rows), height):
        check_time()
        block = slice(start, start + height)
        for i, left_limb in enumerate(left_limbs):
            for j, right_limb in enumerate(right_limbs):
                entries = (left_limb[:, block].T @ right_limb).astype(np.int64)
                np.add.at(totals[i + j], places[block].ravel(), entries.ravel())
    numerators = totals[-1].astype(object)
    for total in totals[-2::-1]:
        numerators = (numerators << width) + total.astype(object)
    denominator = left_denominator * right_denominator
    return Form.collect(variables, left_degree + right_degree, ranks, numerators, denominator)


def _limbs(values: Integers, width: int) -> list[NDArray[np.float64]]:
    """The digits of the values in base 2^width, lowest first, each with the value's sign."""
    signs = np.where(values < 0, -1.0, 1.0)
    rest = np.abs(values)
    limbs = []
    for remaining in range(rest.max().bit_length(), 0, -width):
        if remaining < _INTEGER_BITS:
            rest = rest.astype(np.int64, copy=False)
        limbs.append((rest & ((1 << width) - 1)).astype(np.float64) * signs)
        rest = rest >> width
    return limbs


def power_sum(weights: Sequence[Scalar], forms: Sequence[Form], power: int) -> Form:
    """Σ weights[i]·forms[i]^power, for one or more forms and a positive power."""
    scaled = [form.scale(weight) for weight, form in zip(weights, forms, strict=True)]
    if power == 1:
        return add(scaled)
    lower = list(forms)
    for _ in range(power - 2):
        lower = [a * b for a, b in zip(lower, forms, strict=True)]
    return dot(lower, scaled)


def substitute(outer: Form, forms: Sequence[Form]) -> Form:
    """outer(forms[0], forms[1], ...), by Horner's rule on the first variable of each term."""
    if len(forms) != len(outer.variables):
        raise ValueError("there must be one form for each variable")
    # The rule nests as deeply as the degree, which may be more than Python's own stack takes.
    stack: list[Generator[Form, Any, Form]] = [_horner(outer, forms)]
    value = None
    while True:
        try:
            stack.append(_horner(stack[-1].send(value), forms))
            value = None
        except StopIteration as done:
            stack.pop()
            value = done.value
            if not stack:
                return value


def _horner(outer: Form, forms: Sequence[Form]) -> Generator[Form, Any, Form]:
    """Yields each cofactor, and is sent its value."""
    variables, degree = ring_of(forms)
    if not outer:
        return Form.zero(variables, degree * outer.degree)
    if outer.degree == 0:
        return Form(variables, 0, outer.ranks, outer.numerators, outer.denominator)
    powers = outer.exponents()
    first = np.argmax(powers > 0, axis=1)
    if outer.degree == 1:
        return add([forms[i].scale(c) for i, c in zip(first, outer.coefficients(), strict=True)])
    powers[np.arange(len(outer)), first] -= 1
    rest = monomials.rank_of(powers)
    leading = np.unique(first)
    cofactors = [
        Form.collect(outer.variables, outer.degree - 1, rest[mine], outer.numerators[mine])
        for mine in (first == i for i in leading)
    ]
    if outer.degree == 2:
        used = occurring(cofactors)
        matrix = fmpq_mat(numerator_matrix(cofactors, used)[0].tolist())
        values = list(combine(matrix, [forms[i] for i in used]))
    else:
        values = []
        for cofactor in cofactors:
            values.append((yield cofactor))
    return dot(values, [forms[i].scale(fmpq(1, outer.denominator)) for i in leading])


def products(forms: Sequence[Form], degree: int) -> list[Form]:
    """All products of `degree` ≥ 1 of the forms, in the order of the monomials that they are."""
    if forms:
        terms = min(
            max(map(len, forms)) ** degree,
            monomials.count(len(forms[0].variables), degree * forms[0].degree),
        )
        require_memory(monomials.count(len(forms), degree) * (1000 + 60 * terms), "the products")
    level = list(enumerate(forms))
    for _ in range(degree - 1):
        check_time()
        level = [(j, form * forms[j]) for i, form in level for j in range(i, len(forms))]
    return [form for _, form in level]
