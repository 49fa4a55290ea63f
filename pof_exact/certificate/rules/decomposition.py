"""Claims about the decompositions f_d = Σ λ_i q_i^d of given power sums."""

from pof_exact.certificate.records.decomposition import Decomposed, Obstructed
from pof_exact.certificate.rules.addends import check_addends
from pof_exact.certificate.rules.confinement import check_unique
from pof_exact.certificate.rules.isolation import check_isolation
from pof_exact.certificate.rules.obstruction import check_obstruction


def check_decomposed(claim: Decomposed) -> None:
    check_addends(claim.sums, claim.addends, list(claim.sums.given()))
    if claim.confinement:
        check_unique(claim.sums, claim.addends, claim.confinement)
    if claim.isolation:
        check_isolation(claim.sums, claim.addends, claim.isolation)


def check_obstructed(claim: Obstructed) -> None:
    check_obstruction(claim.sums, claim.obstruction)
