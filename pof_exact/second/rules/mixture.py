"""The kind `mixture`: decompositions of the scaled moments into positive semidefinite quadrics."""

from fractions import Fraction

from ..arithmetic.definiteness import psd_rank
from ..arithmetic.forms import Form, combination, matrix_of
from ..reading import Names, Node
from ..refusals import require
from .addends import Conjugates, Sums, check_identities, read_addends
from .decomposition import check_addends
from .obstructions import check_none
from .uniqueness import check_unique


def check_mixture(variables: Names, given: Node, claim: Node, proof: Node) -> None:
    """A centred Gaussian with the quadric q has the moments m_2d = (2d - 1)!! q^d."""
    given.expect(variables, "moments in one or more variables")
    scaled: dict[int, Form] = {0: {(): 1}}
    for d, factor in (1, 1), (2, 3), (3, 15):
        scaled[d] = combination([Fraction(1, factor)], [given[f"m{2 * d}"].form(variables, 2 * d)])
    sums, n = Sums(variables, 2, scaled, "positive"), len(variables)
    if claim["status"].choice(["unique", "found", "none"]) == "none":
        _check_no_mixture(sums, proof)
        return
    claim.expect(claim.get("subspace") is None, "without a subspace")
    claim.expect(claim.get("another") is None, "without another decomposition")
    classes = check_addends(sums, claim, proof)
    ranks = [{entry.integer(0, n)} for entry in claim["ranks"].items(len(classes))]
    stated = [_psd_ranks(each, n) for each in classes] == ranks
    require(stated, "mixture.psd", "a covariance is not psd of the stated rank")


def _psd_ranks(addends: Conjugates, n: int) -> set[int | None]:
    return {psd_rank(matrix_of(addends.addend(real), n)) for real in addends.embeddings}


def _check_no_mixture(sums: Sums, proof: Node) -> None:
    """The mean of the covariances is psd, and so is each addend of a unique decomposition."""
    obstruction, n = proof["obstruction"].text(), len(sums.variables)
    if obstruction == "mean":
        require(psd_rank(matrix_of(sums.given[1], n)) is None, "mixture.mean", "m2 is psd")
    elif obstruction == "indefinite":
        classes = read_addends(sums, proof["addends"])
        check_identities(sums, classes, sums.given)
        check_unique(sums, classes, None, proof)
        indefinite = any(None in _psd_ranks(each, n) for each in classes)
        require(indefinite, "mixture.indefinite", "every addend is psd")
    else:
        check_none(sums, None, proof)
