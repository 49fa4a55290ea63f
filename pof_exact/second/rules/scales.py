"""Linear addends modulo a prime, and the step from their directions to the addends themselves."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import gcd

from ..arithmetic.forms import Monomial, coefficients_in, monomial_count, monomials_of
from ..arithmetic.modular import foresee_rank, rank_modulo, residue
from ..arithmetic.polynomials import Polynomial, divided, monic, times
from ..reading import Node
from ..refusals import require, spend
from .addends import Conjugates, Sums


@dataclass(frozen=True)
class LinearAddends:
    """For each class: its monic polynomial, its coordinates, and the traces of weight * t^j."""

    n: int
    p: int
    moduli: list[Polynomial]
    coordinates: list[list[Polynomial]]
    traces: list[list[int]]
    _values: dict[Monomial, list[Polynomial]] = field(default_factory=dict)
    _moments: dict[Monomial, int] = field(default_factory=dict)

    @classmethod
    def read(cls, sums: Sums, classes: Sequence[Conjugates], proof: Node) -> "LinearAddends":
        proof.expect(sums.k == 1 and classes, "about one or more linear addends")
        n, moduli = len(sums.variables), [monic(each.field.polynomial) for each in classes]
        numbers = [c for f in (*moduli, *(each.weight for each in classes)) for c in f]
        p = proof["prime"].prime(numbers + coefficients_in(b for x in classes for b in x.parts))
        coordinates = [
            [[residue(part.get((i,), 0), p) for part in each.parts] for i in range(n)]
            for each in classes
        ]
        traces = [
            [residue(x.field.trace(x.field.element([0] * j + x.weight)), p) for j in range(e)]
            for x, e in ((each, len(each.parts)) for each in classes)
        ]
        return cls(n, p, [[residue(c, p) for c in f] for f in moduli], coordinates, traces)

    def values(self, z: Monomial) -> list[Polynomial]:
        """The value of a monomial in each class, as a polynomial in t."""
        known = next((j for j in range(len(z), 0, -1) if z[:j] in self._values), 0)
        values = self._values[z[:known]] if known else [[1]] * len(self.moduli)
        for j in range(known, len(z)):
            spend(40 * len(values), "the values of monomials", len(self._values) * len(values))
            values = self._values[z[: j + 1]] = [
                divided(times(value, point[z[j]], self.p), f, self.p)[1]
                for value, point, f in zip(values, self.coordinates, self.moduli, strict=True)
            ]
        return values

    def moment(self, z: Monomial) -> int:
        """The weighted sum of its values."""
        if z not in self._moments:
            pairs = zip(self.values(z), self.traces, strict=True)
            self._moments[z] = sum(a * b for f, g in pairs for a, b in zip(f, g, strict=False))
        return self._moments[z]

    def are_independent(self, degrees: Sequence[int]) -> bool:
        """Whether the values of the monomials of these degrees are, from addend to addend."""
        sizes = [len(each) for each in self.traces]
        foresee_rank(count_in(self.n, degrees), sum(sizes))
        rows = (
            [c for f, e in zip(self.values(z), sizes, strict=True) for c in f + [0] * (e - len(f))]
            for z in monomials_in(self.n, degrees)
        )
        return rank_modulo(rows, sum(sizes), self.p) == sum(sizes)


def count_in(n: int, degrees: Sequence[int]) -> int:
    return sum(monomial_count(n, d) for d in degrees)


def monomials_in(n: int, degrees: Sequence[int]) -> list[Monomial]:
    return [z for d in degrees for z in monomials_of(n, d)]


def period_of(sums: Sums) -> int:
    return gcd(*(d - min(sums.given) for d in sums.given))


def check_fixed_scales(sums: Sums, addends: LinearAddends, independent_from: int) -> None:
    """Two sums with independent terms force c^(d - d') = 1 on the factor c of each rival."""
    good = [d for d in sums.given if d and (d >= independent_from or addends.are_independent([d]))]
    fixed = good and gcd(*(d - good[0] for d in good)) == period_of(sums)
    require(fixed, "scales.powers", "the sums may leave the scales open")
