"""From exact moments to a mixture, with a certificate."""

from dataclasses import replace

from pof_exact.algebra.definite import psd_rank
from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.pencil import symmetric_matrix
from pof_exact.algebra.power_sums import PowerSums
from pof_exact.certificate.addends import write_addends
from pof_exact.certificate.mixture import are_covariances, covariance, sums_of_moments
from pof_exact.mixtures.moments import DEGREES
from pof_exact.mixtures.result import Mixture
from pof_exact.prove.decomposition.chooser import find_decomposition
from pof_exact.prove.decomposition.proposal import Finding, Witness, certified

_NOT_MOMENTS = "these are not the moments of a mixture of centred Gaussians"
# A search that ends at quadrics which are no covariances starts again this often.
_SEARCHES = 3


def exact_mixture(forms: tuple[Form, ...], components: int | None, seed: int) -> Mixture:
    """Decompose f0 = 1, f1 = m2, f2 = m4/3, f3 = m6/15, and test that the addends are psd."""
    sums = sums_of_moments(*forms)
    given = {f"m{d}": write_form(form) for d, form in zip(DEGREES, forms, strict=True)}
    finding, certificate, theorem = certified(
        "mixture", sums.variables, given, lambda attempt: _find(sums, components, attempt), seed
    )
    count = sum(each.field.degree for each in finding.classes)
    unused = finding.status == "unique" and components not in (None, count)
    return Mixture(
        status=finding.status,
        reason=finding.reason,
        certificate=certificate,
        theorem=theorem,
        classes=finding.classes,
        isolated=finding.isolated,
        witness=finding.witness,
        notes=(f"the theorem gives {count} components, so there was no search for {components}",)
        * unused,
    )


def _find(sums: PowerSums, components: int | None, seed: int) -> Finding:
    if psd_rank(symmetric_matrix(sums.mean)) is None:
        return Finding.none(f"{_NOT_MOMENTS}: m2 is not psd", {"obstruction": "mean"})
    for attempt in range(seed, seed + _SEARCHES):
        finding = find_decomposition(sums, rank=components, seed=attempt)
        if not finding.classes:
            return _explained(finding)
        if are_covariances(finding.classes):
            ranks = [covariance(x, x.field.real_roots[0]).rank() for x in finding.classes]
            return replace(finding, claim=finding.claim | {"ranks": ranks})
        if finding.status == "unique":
            addends = write_addends(finding.classes)
            witness = Witness(
                "indefinite", "the quadrics that the moments force", {"addends": addends}
            )
            proof = finding.proof | {"obstruction": "indefinite", "addends": addends}
            return Finding.none(f"{_NOT_MOMENTS}: a covariance would not be psd", proof, witness)
    reason = (
        f"{finding.reason}, and the quadrics that a search found are not all psd; these may not "
        "be the moments of a mixture, or another number of components may fit"
    )
    return Finding("inconclusive", reason, witness=finding.witness)


def _explained(finding: Finding) -> Finding:
    """The finding, with a reason that speaks of moments."""
    if finding.status != "none":
        reason = str(finding.reason).partition("; try ")[0]
        advice = "try another number of components or seed, or an estimate if the input is rounded"
        return replace(finding, reason=f"{reason}; {advice}")
    start = _NOT_MOMENTS
    if finding.proof["obstruction"] == "pencil":
        start += " with affinely independent covariances"
    return replace(finding, reason=f"{start}: with f2 = m4/3 and f3 = m6/15, {finding.reason}")
