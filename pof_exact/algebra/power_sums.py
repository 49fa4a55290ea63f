"""The two sides of a decomposition: the power sums, and the addends in conjugate classes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_poly

from pof_exact.algebra.fields import RATIONALS, NumberField
from pof_exact.algebra.forms import Form, Scalar, add, coefficient_matrix, combine, forms_from_rows
from pof_exact.algebra.multiplication import dot
from pof_exact.runtime.errors import InputError


@dataclass(frozen=True)
class PowerSums:
    """The sums f_d = Σ λ_i q_i^d of forms q_i of the given degree; f0 and f1 may be unknown."""

    variables: tuple[str, ...]
    degree: int
    f2: Form
    f3: Form
    f0: fmpq | None = None
    f1: Form | None = None

    @classmethod
    def of(cls, f2: Form, f3: Form, f0: Form | None = None, f1: Form | None = None) -> "PowerSums":
        """Find the degree of the addends, and refuse degrees that do not match."""
        if f0 and f0.degree:
            raise InputError(f"f0 is the sum of the weights, a number, but has degree {f0.degree}")
        named = [(power, form) for power, form in ((2, f2), (3, f3), (1, f1)) if form]
        first, degree = (named[0][0], named[0][1].degree // named[0][0]) if named else (2, 1)
        for power, form in named:
            if power == first and (form.degree % power or not degree):
                raise InputError(
                    f"f{power} has degree {form.degree}, not a positive multiple of {power}"
                )
            if form.degree != power * degree:
                raise InputError(
                    f"the degrees do not match: f{first} has degree {first * degree}, so f{power} "
                    f"must have degree {power * degree}, but it has degree {form.degree}"
                )
        return cls(
            f2.variables,
            degree,
            f2.with_degree(2 * degree),
            f3.with_degree(3 * degree),
            None if f0 is None else sum(f0.coefficients(), fmpq(0)),
            None if f1 is None else f1.with_degree(degree),
        )

    @property
    def affine(self) -> bool:
        """Whether f0 and f1 are both known, so that the addends can be shifted."""
        return self.f0 is not None and self.f1 is not None

    @property
    def mean(self) -> Form:
        """The shift whose squares have the smallest support; zero unless f0 and f1 are known."""
        if self.f1 is None or not self.f0:
            return Form.zero(self.variables, self.degree)
        return self.f1.scale(1 / self.f0)

    def given(self) -> dict[int, Form]:
        """The known sums by their power; f0 as a form of degree 0."""
        f0 = None if self.f0 is None else _constant(self.variables, self.f0)
        sums = {0: f0, 1: self.f1, 2: self.f2, 3: self.f3}
        return {power: form for power, form in sums.items() if form is not None}

    def shifted(self, shift: Form, power: int) -> Form:
        """Σ λ_i (q_i − shift)^power, by the binomial theorem. A nonzero shift needs f0 and f1."""
        given = self.given()
        if not shift or not power:
            return given[power]
        total, binomial = given[0], 1
        for d in range(1, power + 1):
            binomial = binomial * (power - d + 1) // d
            total = given[d].scale(binomial) - total * shift
        return total


@dataclass(frozen=True, eq=False)
class Conjugates:
    """The addends Σ_j t^j·parts[j], with weight `weight`(t), one for each root t of a field.

    There are as many parts as the field has degree. A rational addend is a class of one.
    """

    field: NumberField
    weight: fmpq_poly
    parts: tuple[Form, ...]

    @classmethod
    def rational(cls, weight: Scalar, form: Form) -> "Conjugates":
        return cls(RATIONALS, fmpq_poly([weight]), (form,))

    @property
    def monic(self) -> fmpq_poly:
        return self.field.polynomial / self.field.polynomial[self.field.degree]

    def denominators(self) -> list[int]:
        """The addends can be read modulo any prime that divides none of these."""
        return [int(self.monic.denom()), *(part.denominator for part in self.parts)]

    def trace_matrix(self) -> fmpq_mat:
        """The matrix of the traces of weight·t^(i + j)."""
        size, t = self.field.degree, fmpq_poly([0, 1])
        traces = [self.field.trace(self.weight * t**s) for s in range(2 * size - 1)]
        return fmpq_mat([traces[i : i + size] for i in range(size)])

    def square(self) -> tuple[Form, ...]:
        """The parts of the addend's square."""
        size, t = self.field.degree, fmpq_poly([0, 1])
        unreduced = []
        for s in range(2 * size - 1):
            factors = self.parts[max(0, s - size + 1) : s + 1]
            unreduced.append(dot(factors, factors[::-1]))
        if size == 1:
            return tuple(unreduced)
        reduction = fmpq_mat([self.field.coordinates(t**s) for s in range(2 * size - 1)])
        matrix, ranks = coefficient_matrix(unreduced)
        first = unreduced[0]
        return forms_from_rows(first.variables, first.degree, reduction.transpose() * matrix, ranks)


def expand(
    classes: Sequence[Conjugates], variables: Sequence[str], degree: int, power: int
) -> Form:
    """Σ λ_i q_i^power over all addends, for a power from 0 to 3.

    The sum over a class is a trace. If q^(power − 1) = Σ_i t^i a_i and q = Σ_j t^j b_j, it is
    Σ_ij Tr(λ t^(i+j)) a_i b_j, in which everything is rational.
    """
    if not classes:
        return Form.zero(variables, degree * power)
    if power == 0:
        return _constant(variables, sum(each.field.trace(each.weight) for each in classes))
    weighted = [combine(each.trace_matrix(), each.parts) for each in classes]
    if power == 1:
        return add([forms[0] for forms in weighted])
    lower = [each.parts if power == 2 else each.square() for each in classes]
    return dot([f for forms in lower for f in forms], [f for forms in weighted for f in forms])


def _constant(variables: Sequence[str], value: Scalar) -> Form:
    return Form.from_coefficients(variables, 0, np.zeros(1, dtype=np.int64), [value])
