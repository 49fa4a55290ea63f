"""The simplest of the addends that differ only by scalings that the powers allow."""

from collections.abc import Sequence
from math import gcd, lcm

from flint import fmpq, fmpq_poly

from pof_exact.algebra.forms import coefficient_matrix, combine
from pof_exact.algebra.power_sums import Conjugates, Over, Setting


def scaled(addends: Conjugates, factor: fmpq_poly, power: int) -> Conjugates:
    """The addends times a nonzero factor, with the weight that keeps λ·q^power."""
    field = addends.field
    weight = field.multiply(addends.weight, field.power(field.inverse(factor), power))
    return Conjugates(field, weight, combine(field.multiplication(factor), addends.parts))


def simplest(setting: Setting, addends: Sequence[Conjugates]) -> tuple[Conjugates, ...]:
    """The same decomposition, with coprime integer coefficients where any scale will do, and the
    first of them positive where either sign will. A positive weight comes first, if it is due."""
    powers = setting.powers
    step = gcd(*(d - powers[0] for d in powers))
    if step % 2:
        return tuple(addends)
    return tuple(
        _simplest(each, powers[-1], not step, setting.over == Over.POSITIVE) for each in addends
    )


def _simplest(addends: Conjugates, power: int, is_free: bool, positive: bool) -> Conjugates:
    if not any(addends.parts):
        return addends
    if is_free:
        addends = _primitive(
            scaled(addends, addends.field.inverse(_leading(addends)), power), power
        )
    if _leading(addends).leading_coefficient() < 0:
        addends = scaled(addends, fmpq_poly([-1]), power)
    if positive and power % 2:
        signs = {root.sign(addends.weight) for root in addends.field.real_roots}
        if signs == {-1}:
            return scaled(addends, fmpq_poly([-1]), power)
        if -1 in signs and is_free:
            return _primitive(scaled(addends, addends.weight, power), power)
    return addends


def _leading(addends: Conjugates) -> fmpq_poly:
    return fmpq_poly(coefficient_matrix(addends.parts)[0].transpose().tolist()[0])


def _primitive(addends: Conjugates, power: int) -> Conjugates:
    """Coprime integer coefficients; or larger ones, if that makes the weight 1 or −1."""
    parts = addends.parts
    content = gcd(*(x for part in parts for x in part.numerators))
    factor = fmpq(lcm(*(part.denominator for part in parts)), content)
    addends = scaled(addends, fmpq_poly([factor]), power)
    if addends.weight.degree() == 0 and addends.weight.denom() == 1:
        size = abs(addends.weight[0].p)
        if (root := size.root(power)) ** power == size:
            return scaled(addends, fmpq_poly([root]), power)
    return addends
