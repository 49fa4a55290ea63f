"""Confining the addends to a space without cubic relations, where they pull back to linear ones."""

from collections.abc import Sequence

from ..arithmetic.forms import Form
from ..arithmetic.matrices import lies_in
from ..reading import Node
from ..refusals import require
from .addends import Conjugates, Sums, are_independent
from .enclosure import Squares, check_enclosure
from .independence import Products, check_independence

# The forms to whose span a claim limits itself, if it does.
Subspace = Sequence[Form] | None


def read_shift(sums: Sums, proof: Node) -> Form:
    node = proof.get("shift") if sums.affine else None
    return {} if node is None else node.form(sums.variables, sums.k)


def confine(sums: Sums, subspace: Subspace, proof: Node) -> tuple[Form, Sequence[Form]]:
    """A shift s, and forms whose span holds q_i - s for every decomposition in question.

    If the weights are positive, the q_i - s lie in the support of the shifted f2.
    """
    sums.pencil_powers(proof)
    if sums.k == 1:
        return {}, [{(i,): 1} for i in range(len(sums.variables))]
    if subspace is not None:
        return {}, subspace
    shift, space = read_shift(sums, proof), proof["space"].forms(sums.variables, sums.k)
    require(sums.positive, "confinement.positive", "f2 need not be a sum of squares")
    squares = Squares(sums.shifted(shift, 2), sums.variables, sums.k, space)
    check_enclosure(squares, proof["enclosure"])
    return shift, space


def check_no_cubic_relation(sums: Sums, space: Sequence[Form], proof: Node) -> None:
    if sums.k > 1 and space:
        check_independence(Products(space, len(sums.variables), sums.k, 3), proof["independence"])


def check_unique(
    sums: Sums, classes: Sequence[Conjugates], subspace: Subspace, proof: Node
) -> None:
    """Independent linear forms are determined by their weighted squares and cubes."""
    independent = are_independent(classes, sums.affine)
    require(independent, "unique.independent", "the addends are dependent")
    space = confine(sums, subspace, proof)[1]
    check_no_cubic_relation(sums, space, proof)
    if subspace is not None:
        inside = lies_in([part for each in classes for part in each.parts], space)
        require(inside, "unique.subspace", "an addend lies outside the subspace")
