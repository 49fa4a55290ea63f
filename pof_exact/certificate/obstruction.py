"""Proofs that no decomposition has independent addends, once the addends are confined to a space.

Throughout, every decomposition in question has q_i − shift in the span of `space`.
"""

from collections.abc import Sequence

from flint import fmpq_mat

from pof_exact.algebra.forms import Form
from pof_exact.algebra.linear import is_zero
from pof_exact.algebra.multiplication import products, substitute
from pof_exact.algebra.pencil import Pencil, coordinates, lacks_real_eigenbasis
from pof_exact.algebra.power_sums import PowerSums
from pof_exact.certificate.independence import check_independence
from pof_exact.certificate.reading import Node, require


def check_outside(sums: PowerSums, shift: Form, space: Sequence[Form], proof: Node) -> str:
    """The shifted f_d would be a combination of products of d forms of the space.

    Tests that it is not: by a functional that vanishes on each product and not on f_d, or by the
    linear independence of the products and f_d.
    """
    power = proof["power"].integer(1 if sums.affine else 2, 3)
    target = sums.shifted(shift, power)
    if (node := proof.get("functional")) is None:
        proof.expect(space, "a functional, as the space is zero")
        check_independence(space, power, proof["independence"], extra=target)
    else:
        functional = node.form(sums.variables, target.degree)

        def vanishes(form: Form) -> bool:
            return not functional.numerators_at(form.ranks).dot(form.numerators)

        require(
            not vanishes(target) and all(map(vanishes, products(space, power))),
            "none.outside",
            f"the functional does not separate f{power} from the products",
        )
    name = f"f{power}, shifted," if shift else f"f{power}"
    return f"{name} is not a polynomial of degree {power} in the forms that the addends may be"


def check_pull_back(sums: PowerSums, shift: Form, space: Sequence[Form], proof: Node) -> Pencil:
    """Tests g_d(space) = shifted f_d.

    If the space has no relation up to degree 3, then q_i − shift = l_i(space) turns each
    decomposition into one of the g_d by linear forms l_i, and keeps independence.
    """
    proof.expect(space, "absent, as the space is zero")
    pulled_back = {}
    for power in range(0 if sums.affine else 2, 4):
        pulled_back[power] = proof[f"g{power}"].form(coordinates(len(space)), power)
        require(
            substitute(pulled_back[power], space) == sums.shifted(shift, power),
            "none.pull_back",
            f"g{power} does not map to f{power}",
        )
    return Pencil.of(pulled_back)


def check_pencil(pencil: Pencil, positive: bool, proof: Node) -> str:
    """Suppose M = Σ λ_i a_i a_iᵀ and M_v = Σ λ_i (a_i·v) a_i a_iᵀ with independent a_i.

    Then M·v = 0 and M_v = 0 both say that v is orthogonal to each a_i; M is psd if the weights are
    positive; and the a_i are real eigenvectors of every M_v·M⁻¹, and form a basis on the core.
    Tests that one of these consequences fails.
    """
    kind = proof["type"].choice(["kernel", "negative", "commutator", "spectrum"])
    direction = proof["direction"].vector(pencil.size)
    column = fmpq_mat(pencil.size, 1, direction)
    if kind == "kernel":
        differ = is_zero(pencil.matrix * column) != is_zero(pencil.slice(direction))
        require(differ, "none.kernel", "the direction does not tell the two forms apart")
        return "just one of the quadric and the cubic is constant along some direction"
    if kind == "negative":
        value = (column.transpose() * pencil.matrix * column)[0, 0]
        require(
            positive and value < 0, "none.negative", "no negative weight is both forced and barred"
        )
        return "a weight would be negative"
    operator = pencil.operator(direction)
    if kind == "commutator":
        other = pencil.operator(proof["other"].vector(pencil.size))
        require(operator * other != other * operator, "none.commutator", "the operators commute")
        return "two operators that the addends would diagonalise do not commute"
    require(lacks_real_eigenbasis(operator), "none.spectrum", "the operator is diagonalisable")
    return "an operator that the addends would diagonalise has no basis of real eigenvectors"
