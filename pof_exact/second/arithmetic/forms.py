"""Forms as dictionaries from monomials to nonzero coefficients.

A monomial is the sorted tuple of the indices of its factors: x^2 z is (0, 0, 2). Among those of
one degree, the order of the tuples is the order in which certificates number the monomials.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb, prod
from typing import Any

from ..refusals import foresee, spend
from .fields import are_rational, coordinates_of, number_steps
from .polynomials import Number, bit_size, integer_steps, over_one_denominator

Monomial = tuple[int, ...]
Form = dict[Monomial, Number]


def monomial_count(n: int, degree: int) -> int:
    return comb(n + degree - 1, degree) if n else int(degree == 0)


def monomials_of(n: int, degree: int) -> list[Monomial]:
    size = monomial_count(n, degree) * (1 + degree // 8)
    spend(size, f"the monomials of degree {degree}", 4 * size)
    return list(combinations_with_replacement(range(n), degree))


def merged(a: Monomial, b: Monomial) -> Monomial:
    """The product of two monomials."""
    return tuple(sorted(a + b))


def coefficients_in(forms: Iterable[Mapping[Any, Number]]) -> list[Number]:
    return [c for form in forms for c in form.values()]


def collected(terms: Iterable[tuple[Any, Number]]) -> dict[Any, Number]:
    """The sum of some terms."""
    total: dict[Any, Number] = {}
    for key, c in terms:
        total[key] = total[key] + c if key in total else c
    return {key: c for key, c in total.items() if c}


def combination(weights: Iterable[Number], forms: Iterable[Form]) -> Form:
    """The sum of weight * form."""
    pairs = [(w, form) for w, form in zip(weights, forms, strict=True) if w]
    steps = sum(len(form) * number_steps([w]) for w, form in pairs)
    spend(steps, "a linear combination of forms")
    return collected((z, w * c) for w, form in pairs for z, c in form.items())


def parts_of(form: Form, degree: int) -> list[Form]:
    """The rational forms that are the coefficients of 1, t, ..., t^(degree - 1)."""
    parts: list[Form] = [{} for _ in range(degree)]
    for z, c in form.items():
        for part, value in zip(parts, coordinates_of(c), strict=False):
            if value:
                part[z] = value
    return parts


def sum_of_products(lefts: Sequence[Form], rights: Sequence[Form]) -> Form:
    """The sum of lefts[i] * rights[i].

    For speed, rational coefficients become integers, and a monomial becomes the integer whose
    digits are its exponents, in a base that no exponent reaches.
    """
    left, right = coefficients_in(lefts), coefficients_in(rights)
    rational, denominator = are_rational(left + right), 1
    if rational:
        (left, below), (right, under) = over_one_denominator(left), over_one_denominator(right)
        denominator, steps = below * under, 2 * integer_steps(bit_size(left + right))
    else:
        steps = number_steps(left + right)
    occurring = {z for form in (*lefts, *rights) for z in form}
    base = 2 * max(map(len, occurring), default=0) + 1
    places = {i: base**j for j, i in enumerate({i for z in occurring for i in z})}
    pairs = sum(len(f) * len(g) for f, g in zip(lefts, rights, strict=True))
    degree = sum(max((len(z) for f in side for z in f), default=0) for side in (lefts, rights))
    terms = min(pairs, monomial_count(len(places), degree))
    spend(pairs * steps + terms * (20 + degree), "a product of forms", terms * (2 + degree // 8))

    codes = {z: sum(places[i] for i in z) for z in occurring}
    total: dict[int, Number] = {}
    spelled: dict[int, Monomial] = {}
    next_left, next_right = iter(left), iter(right)
    for f, g in zip(lefts, rights, strict=True):
        inner = [(b, codes[b], next(next_right)) for b in g]
        for a in f:
            start, x = codes[a], next(next_left)
            for b, code, y in inner:
                code += start
                if code in total:
                    total[code] += x * y
                else:
                    total[code], spelled[code] = x * y, merged(a, b)
    if denominator == 1:
        return {spelled[code]: c for code, c in total.items() if c}
    return {spelled[code]: Fraction(c, denominator) for code, c in total.items() if c}


def multiplied(f: Form, g: Form) -> Form:
    return sum_of_products([f], [g])


def gram_form(gram: Sequence[Sequence[Number]], forms: Sequence[Form]) -> Form:
    """The sum of gram[i][j] * forms[i] * forms[j]."""
    return sum_of_products(forms, [combination(row, forms) for row in gram])


def products_of(forms: Sequence[Form], degree: int) -> list[Form]:
    """All products of `degree` of the forms, in the order of the monomials that stand for them."""
    count, longest = monomial_count(len(forms), degree), max(map(len, forms), default=0)
    terms = count * min(longest**degree, _room_for_products(forms, degree))
    foresee(terms * (longest + degree) + 500 * count * degree, "the products of the forms", terms)
    level: dict[Monomial, Form] = {(): {(): 1}}
    for d in range(1, degree + 1):
        level = {z: multiplied(level[z[:-1]], forms[z[-1]]) for z in monomials_of(len(forms), d)}
    return list(level.values())


def substituted(g: Form, forms: Sequence[Form]) -> Form:
    """g(forms), by Horner's rule: the last factor of every monomial is multiplied in first."""
    degree, longest = max(map(len, g), default=0), max(map(len, forms), default=0)
    heads = min(len(g), monomial_count(len(forms), degree // 2))
    terms = min(len(g) * longest**degree, _room_for_products(forms, degree))
    words = terms * (1 + degree // 8)
    foresee(words * (longest + heads + degree), "the expansion of a polynomial in forms", words)
    level: dict[Monomial, Form] = {z: {(): c} for z, c in g.items()}
    for _ in range(degree):
        groups = defaultdict(list)
        for z in level:
            groups[z[:-1]].append(z)
        level = {
            head: sum_of_products([forms[z[-1]] for z in group], [level[z] for z in group])
            for head, group in groups.items()
        }
    return level.get((), {})


def _room_for_products(forms: Sequence[Form], degree: int) -> int:
    """A bound on the number of monomials in all products of `degree` of the forms."""
    occurring = {z for form in forms for z in form}
    n, k = len({i for z in occurring for i in z}), max(map(len, occurring), default=0)
    return min(monomial_count(n, k * degree), monomial_count(len(occurring), degree))


def applied(functional: Form, form: Form) -> Number:
    """The value of a functional, which is given by its values at the monomials."""
    return sum(c * functional[z] for z, c in form.items() if z in functional)


def values_at(monomials: Iterable[Monomial], point: Mapping[int, Number]) -> Form:
    """Evaluation at a point, as a functional on these monomials. Other coordinates are zero."""
    alive = [z for z in monomials if all(map(point.get, z))]
    degree = max(map(len, alive), default=0)
    bits = degree * bit_size(c for x in point.values() for c in coordinates_of(x))
    spend(len(alive) * (degree + 1) * integer_steps(bits), "the value of a form at a point")
    return {z: prod(point[i] for i in z) for z in alive}


def along(form: Form, direction: Sequence[Number]) -> Form:
    """The derivative in a direction."""
    return collected(
        (z[: z.index(i)] + z[z.index(i) + 1 :], c * power * direction[i])
        for z, c in form.items()
        for i, power in Counter(z).items()
    )


def matrix_of(quadric: Form, n: int) -> list[list[Number]]:
    """The symmetric matrix of a quadric in n variables."""
    matrix: list[list[Number]] = [[0] * n for _ in range(n)]
    for (i, j), c in quadric.items():
        matrix[i][j] = matrix[j][i] = c if i == j else c * Fraction(1, 2)
    return matrix
