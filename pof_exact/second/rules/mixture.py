"""The kind `mixture`: decompositions of the scaled moments into positive semidefinite quadrics."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..arithmetic.definiteness import psd_rank
from ..arithmetic.forms import Form, combination, matrix_of
from ..reading import Names, Node
from ..refusals import require
from .addends import Conjugates, Sums, addend_count, check_identities, read_addends
from .decomposition import check_addends
from .identification import IDENTIFICATIONS, check_least_rank, check_lower_bound
from .obstructions import check_none
from .uniqueness import check_unique


def check_mixture(variables: Names, given: Node, claim: Node, proof: Node) -> None:
    """A centred Gaussian with the quadric q has the moments m_2d = (2d - 1)!! q^d."""
    given.expect(variables, "moments in one or more variables")
    scaled: dict[int, Form] = {0: {(): 1}}
    for d, factor in (1, 1), (2, 3), (3, 15):
        scaled[d] = combination([Fraction(1, factor)], [given[f"m{2 * d}"].form(variables, 2 * d)])
    sums = Sums(variables, 2, scaled, "positive", semidefinite=True)
    status = claim["status"].choice(["unique", "found", "none", "rank_bounded"])
    if status == "none":
        _check_no_mixture(sums, proof)
    elif status == "rank_bounded":
        _check_least_components(sums, claim, proof)
    else:
        _check_components(sums, claim, proof)


def _check_components(sums: Sums, claim: Node, proof: Node) -> None:
    claim.expect(claim.get("subspace") is None, "without a subspace")
    classes, n = check_addends(sums, claim, proof), len(sums.variables)
    if claim["status"].text() == "unique" and (node := proof.get("identification")):
        node["method"].choice(["subspaces"])
        check_least_rank(sums, classes, claim, proof)
    ranks = [{entry.integer(0, n)} for entry in claim["ranks"].items(len(classes))]
    stated = [_psd_ranks(each, n) for each in classes] == ranks
    require(stated, "mixture.psd", "a covariance is not psd of the stated rank")
    if claim["status"].text() == "found" and not proof.get("identification"):
        others = read_addends(sums, node) if (node := claim.get("another")) else []
        require(not _has_indefinite(others, n), "mixture.another", "the second is no mixture")


def _check_least_components(sums: Sums, claim: Node, proof: Node) -> None:
    """If the only decomposition of some rank or less is no mixture, every mixture is longer."""
    node = proof["lower_bound"]
    if node["method"].text() != "indefinite":
        check_lower_bound(sums, claim, proof)
        return
    least = claim["rank_at_least"].since(2).integer(1, 2**31)
    classes, inner = read_addends(sums, node["addends"]), node["identification"]
    check_identities(sums, classes, sums.given)
    identify = IDENTIFICATIONS[inner["method"].choice(IDENTIFICATIONS)]
    identify(replace(sums, semidefinite=False), classes, inner)
    require(_has_indefinite(classes, len(sums.variables)), "mixture.indefinite", "all are psd")
    require(least - 1 <= addend_count(classes), "mixture.longer", "the bound is too high")


def _has_indefinite(classes: Sequence[Conjugates], n: int) -> bool:
    return any(None in _psd_ranks(each, n) for each in classes)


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
        require(_has_indefinite(classes, n), "mixture.indefinite", "every addend is psd")
    else:
        check_none(sums, None, proof)
