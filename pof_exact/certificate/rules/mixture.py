"""Claims about the centred Gaussian mixtures that have given moments up to degree 6."""

from collections.abc import Sequence

from pof_exact.algebra.definite import psd_rank
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.pencil import symmetric_matrix
from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.records.decomposition import Decomposed
from pof_exact.certificate.records.mixture import (
    Components,
    IndefiniteAddend,
    IndefiniteMean,
    NoMixture,
)
from pof_exact.certificate.rejection import require
from pof_exact.certificate.rules.decomposition import check_decomposed
from pof_exact.certificate.rules.obstruction import check_obstruction


def check_components(claim: Components) -> None:
    """The mixtures are the decompositions of `sums_of_moments` whose addends are all psd."""
    check_decomposed(claim.decomposed)
    pairs = zip(claim.decomposed.addends, claim.ranks, strict=True)
    require(
        all(_ranks(each) == {rank} for each, rank in pairs),
        "mixture.psd",
        "a covariance is not positive semidefinite of the stated rank",
    )


def covariance(addends: Conjugates, root: RealField) -> FieldMatrix:
    """The symmetric matrix of the quadric at one root of its class."""
    return FieldMatrix(root, tuple(map(symmetric_matrix, addends.parts)))


def are_covariances(classes: Sequence[Conjugates]) -> bool:
    return not any(None in _ranks(each) for each in classes)


def _ranks(addends: Conjugates) -> set[int | None]:
    """The ranks of the quadrics of a class; None stands for one that is not psd."""
    return {covariance(addends, root).psd_rank() for root in addends.field.real_roots}


def check_no_mixture(claim: NoMixture) -> None:
    """Two obstructions are new: m2 is not psd, or an addend q_1 of a unique decomposition is not.

    In the second case let a be the affine function that is 1 at q_1 and 0 at the other addends.
    The sums determine Σ λ_j a(p_j)²·p_j for any decomposition p. It is λ_1·q_1, so some p_j is not
    psd either.
    """
    match claim.obstruction:
        case IndefiniteMean():
            indefinite = psd_rank(symmetric_matrix(claim.sums.mean)) is None
            require(indefinite, "mixture.mean", "m2 is positive semidefinite")
        case IndefiniteAddend(confinement, addends):
            check_decomposed(Decomposed(claim.sums, addends, confinement))
            require(not are_covariances(addends), "mixture.indefinite", "every addend is psd")
        case obstruction:
            check_obstruction(claim.sums, obstruction)
