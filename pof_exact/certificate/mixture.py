"""Claims about the centred Gaussian mixtures that have given moments up to degree 6."""

from collections.abc import Sequence

from flint import fmpq

from pof_exact.algebra.definite import psd_rank
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.algebra.pencil import symmetric_matrix
from pof_exact.algebra.power_sums import Conjugates, PowerSums
from pof_exact.certificate.addends import check_identities, read_addends
from pof_exact.certificate.decomposition import check_none, check_sums, check_unique
from pof_exact.certificate.reading import Node, require

_NO_MIXTURE = "These are not the moments of any mixture of centred Gaussians"


def check(variables: tuple[str, ...], given: Node, claim: Node, proof: Node) -> str:
    """The mixtures are the decompositions of `sums_of_moments` whose addends are all psd."""
    given.expect(variables, "moments in one or more variables")
    sums = sums_of_moments(*(given[f"m{d}"].form(variables, d) for d in (2, 4, 6)))
    status = claim["status"].choice(["unique", "found", "none"])
    if status == "none":
        return _check_no_mixture(sums, proof)
    claim.expect(claim.get("subspace") is None, "without a subspace")
    classes = check_sums(sums, claim, proof)[1]
    ranks = [each.integer(0, len(variables)) for each in claim["ranks"].items(len(classes))]
    require(
        all(_ranks(each) == {rank} for each, rank in zip(classes, ranks, strict=True)),
        "mixture.psd",
        "a covariance is not positive semidefinite of the stated rank",
    )
    count = sum(each.field.degree for each in classes)
    statement = (
        f"The stated weights and covariances give a mixture of {count} centred "
        f"Gaussian{'s' * (count != 1)} with the moment forms m2, m4 and m6. Each covariance is "
        "positive semidefinite, of the stated rank."
    )
    if status == "unique":
        return (
            f"{statement} Up to order, it is the only such mixture with affinely independent "
            "covariances, and every other one has more components."
        )
    if (node := claim.get("isolated")) and node.boolean():
        statement += " No other such mixture with as many components is near."
    return f"{statement} Uniqueness is not claimed, nor that the components are distinct."


def sums_of_moments(m2: Form, m4: Form, m6: Form) -> PowerSums:
    """If Y has covariance Σ and q = xᵀΣx, then E (Y·x)^(2d) = (2d − 1)!!·q^d."""
    return PowerSums(m2.variables, 2, m4.scale(fmpq(1, 3)), m6.scale(fmpq(1, 15)), fmpq(1), m2)


def covariance(addends: Conjugates, root: RealField) -> FieldMatrix:
    """The symmetric matrix of the quadric at one root of its class."""
    return FieldMatrix(root, tuple(map(symmetric_matrix, addends.parts)))


def are_covariances(classes: Sequence[Conjugates]) -> bool:
    return not any(None in _ranks(each) for each in classes)


def _ranks(addends: Conjugates) -> set[int | None]:
    """The ranks of the quadrics of a class; None stands for one that is not psd."""
    return {covariance(addends, root).psd_rank() for root in addends.field.real_roots}


def _check_no_mixture(sums: PowerSums, proof: Node) -> str:
    """Two obstructions are new: m2 is not psd, or an addend q_1 of a unique decomposition is not.

    In the second case let a be the affine function that is 1 at q_1 and 0 at the other addends.
    The sums determine Σ λ_j a(p_j)²·p_j for any decomposition p. It is λ_1·q_1, so some p_j is not
    psd either.
    """
    obstruction = proof["obstruction"].text()
    if obstruction == "mean":
        indefinite = psd_rank(symmetric_matrix(sums.mean)) is None
        require(indefinite, "mixture.mean", "m2 is positive semidefinite")
        return f"{_NO_MIXTURE}: m2 is not positive semidefinite."
    if obstruction == "indefinite":
        classes = read_addends(sums, proof["addends"])
        check_identities(sums, classes, list(sums.given()))
        check_unique(sums, classes, None, proof)
        require(not are_covariances(classes), "mixture.indefinite", "every addend is psd")
        return f"{_NO_MIXTURE}: they force a covariance that is not positive semidefinite."
    why = check_none(sums, None, proof)
    setting = "where f0 = 1, f1 = m2, f2 = m4/3 and f3 = m6/15"
    if obstruction == "pencil":
        return (
            "No mixture of centred Gaussians with affinely independent covariances has these "
            f"moments: {why}."
        )
    return f"{_NO_MIXTURE}: {why}, {setting}."
