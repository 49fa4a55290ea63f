"""From exact moments to a mixture, with a certificate."""

from dataclasses import replace

from pof_exact.algebra.definite import psd_rank
from pof_exact.algebra.forms import Form
from pof_exact.algebra.pencil import symmetric_matrix
from pof_exact.algebra.power_sums import PowerSums
from pof_exact.algebra.value_matrix import remembering_ranks
from pof_exact.certificate.records.decomposition import Obstructed
from pof_exact.certificate.records.mixture import (
    Components,
    IndefiniteAddend,
    IndefiniteMean,
    NoMixture,
    sums_of_moments,
)
from pof_exact.certificate.records.obstruction import NotDiagonal
from pof_exact.certificate.records.record import written
from pof_exact.certificate.rules.mixture import are_covariances, covariance
from pof_exact.certificate.status import Status
from pof_exact.mixtures.result import Mixture
from pof_exact.prove.decomposition.chooser import find_decomposition
from pof_exact.prove.decomposition.proposal import Proposal, Witness, accepted
from pof_exact.prove.decomposition.question import Question

_NOT_MOMENTS = "these are not the moments of a mixture of centred Gaussians"
# A search that ends at quadrics which are no covariances starts again this often.
_SEARCHES = 3


def exact_mixture(forms: tuple[Form, ...], components: int | None, seed: int) -> Mixture:
    """Decompose f0 = 1, f1 = m2, f2 = m4/3, f3 = m6/15, and test that the addends are psd."""
    sums = sums_of_moments(*forms)
    with remembering_ranks():
        proposal, certificate, theorem = accepted(lambda x: _find(sums, components, x), seed)
    count = sum(each.field.degree for each in proposal.classes)
    unused = proposal.status == Status.UNIQUE and components not in (None, count)
    return Mixture(
        status=proposal.status,
        reason=proposal.reason,
        certificate=certificate,
        theorem=theorem,
        classes=proposal.classes,
        isolated=proposal.isolated,
        witness=proposal.witness,
        notes=(f"the theorem gives {count} components, so there was no search for {components}",)
        * unused,
    )


def _find(sums: PowerSums, components: int | None, seed: int) -> Proposal:
    if psd_rank(symmetric_matrix(sums.mean)) is None:
        return Proposal(NoMixture(sums, IndefiniteMean()), f"{_NOT_MOMENTS}: m2 is not psd")
    for attempt in range(seed, seed + _SEARCHES):
        proposal = find_decomposition(Question(sums, rank=components, seed=attempt))
        if (found := proposal.decomposed) is None:
            return _explained(proposal)
        if are_covariances(found.addends):
            ranks = (covariance(x, x.field.real_roots[0]).rank() for x in found.addends)
            return replace(proposal, claim=Components(replace(found, another=None), tuple(ranks)))
        if found.confinement:
            data = written({"addends": found.addends})
            witness = Witness("indefinite", "the quadrics that the moments force", data)
            claim = NoMixture(sums, IndefiniteAddend(found.confinement, found.addends))
            return Proposal(claim, f"{_NOT_MOMENTS}: a covariance would not be psd", witness)
    reason = (
        f"{proposal.reason}, and the quadrics that a search found are not all psd; these may not "
        "be the moments of a mixture, or another number of components may fit"
    )
    return Proposal(None, reason, proposal.witness)


def _explained(proposal: Proposal) -> Proposal:
    """The proposal, with a reason that speaks of moments."""
    if not isinstance(proposal.claim, Obstructed):
        reason = str(proposal.reason).partition("; try ")[0]
        advice = "try another number of components or seed, or an estimate if the input is rounded"
        return replace(proposal, reason=f"{reason}; {advice}")
    start = _NOT_MOMENTS
    if isinstance(proposal.claim.obstruction, NotDiagonal):
        start += " with affinely independent covariances"
    reason = f"{start}: with f2 = m4/3 and f3 = m6/15, {proposal.reason}"
    return Proposal(
        NoMixture(proposal.claim.sums, proposal.claim.obstruction), reason, proposal.witness
    )
