"""Uniqueness of independent addends, once every addend is confined to a space."""

from pof_exact.algebra.forms import span_dimension
from pof_exact.algebra.power_sums import Over, PowerSums
from pof_exact.certificate.records.addends import Addends, Confinement
from pof_exact.certificate.rejection import require
from pof_exact.certificate.rules.addends import are_independent
from pof_exact.certificate.rules.enclosure import check_enclosure
from pof_exact.certificate.rules.independence import check_independence


def check_confinement(sums: PowerSums, confinement: Confinement) -> None:
    """The space holds q_i − shift for every decomposition in question.

    If the weights are positive, then Σ λ_i (q_i − shift)², which the input determines, is a
    sum of squares, and an enclosure of its support is such a space. With `independence`, the space
    has no relation up to degree 3: one of lower degree, times a form, would be a cubic one.
    """
    if confinement.enclosure:
        require(
            sums.over == Over.POSITIVE, "confinement.positive", "f2 need not be a sum of squares"
        )
        squares = sums.shifted(confinement.shift, 2)
        check_enclosure(squares, confinement.space, confinement.enclosure)
    if confinement.independence:
        check_independence(confinement.space, 3, confinement.independence)


def check_unique(sums: PowerSums, addends: Addends, confinement: Confinement) -> None:
    """Tests that the addends are independent and that their space has no cubic relation.

    Then every decomposition pulls back to one of a fixed quadric and cubic by linear forms, where
    one with independent addends is the only such, and the only one of minimum rank.
    """
    require(
        are_independent(addends, sums.affine), "unique.independent", "the addends are dependent"
    )
    check_confinement(sums, confinement)
    if sums.degree > 1 and confinement.enclosure is None:
        space, parts = confinement.space, [part for each in addends for part in each.parts]
        inside = span_dimension([*space, *parts]) == span_dimension(space)
        require(inside, "unique.subspace", "an addend lies outside the subspace")
