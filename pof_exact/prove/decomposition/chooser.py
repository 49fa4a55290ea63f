"""The steps of a decomposition: confine the addends, solve there, and else search."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import Conjugates, PowerSums
from pof_exact.certificate.records.addends import Confinement
from pof_exact.certificate.records.decomposition import Decomposed, Obstructed
from pof_exact.certificate.records.obstruction import NotSquares, TotalWeight
from pof_exact.certificate.rules.addends import are_independent
from pof_exact.prove.bases import independent_forms
from pof_exact.prove.decomposition.hypotheses import cubic_relation, refutation, second_gram
from pof_exact.prove.decomposition.presentation import canonical
from pof_exact.prove.decomposition.proposal import Proposal, Witness
from pof_exact.prove.decomposition.search.addends import find_isolation, search_addends
from pof_exact.prove.decomposition.solve_in_space import (
    decompose_confined,
    decompose_linear,
    separate,
)
from pof_exact.prove.relations.independence import ATTEMPTS, UNLUCKY, find_independence
from pof_exact.prove.support.chooser import enclose_without_solver, find_support
from pof_exact.runtime.errors import OutOfTime
from pof_exact.runtime.progress import stage


def find_decomposition(
    sums: PowerSums,
    *,
    shift: Form | None = None,
    subspace: Sequence[Form] | None = None,
    rank: int | None = None,
    seed: int = 0,
) -> Proposal:
    """Decompose the power sums, with a claim and a proof that are not checked yet.

    If f0 and f1 are known, the addends are shifted by `shift`, or else by their mean f1/f0.
    """
    if sums.degree == 1:
        return decompose_linear(sums, seed)
    if sums.f0 is not None and sums.f0 <= 0 and any(sums.given().values()):
        reason = "f0 is the sum of the weights, but is not positive"
        return Proposal(Obstructed(sums, TotalWeight()), reason)
    if subspace is not None:
        return _within(sums, subspace, rank, seed)

    shift = sums.mean if shift is None else shift
    name = "the shifted f2" if shift else "f2"
    support = find_support(sums.shifted(shift, 2), seed=seed, brief=True)
    if support.refutation is not None:
        claim = Obstructed(sums, NotSquares(shift, support.refutation))
        reason = f"{name} is not a sum of squares"
        return Proposal(claim, reason, refutation(name, support.refutation, sums.variables))
    if (hull := support.rational_hull()) is None:
        witness = second_gram(name, support, seed)
        unproved = f"the support of {name} is not proved: {support.reason}"
        return _search(
            sums, witness.description if witness else unproved, witness, None, rank, seed
        )
    confinement = Confinement(shift, *hull)
    return _solve(sums, confinement, rank, seed, lambda: second_gram(name, support, seed))


def _solve(
    sums: PowerSums,
    confinement: Confinement,
    rank: int | None,
    seed: int,
    first_witness: Callable[[], Witness | None] = lambda: None,
) -> Proposal:
    """Apply the theorem in the space. If a hypothesis fails, prove that, and then search."""
    for attempt in range(seed, seed + ATTEMPTS):
        if proposal := decompose_confined(sums, confinement, attempt):
            return proposal
        if proposal := separate(sums, confinement):
            return proposal
        with stage("failed hypothesis") as current:
            witness = first_witness() or cubic_relation(confinement.space, attempt)
            current.note(witness.description if witness else "none")
        if witness:
            return _search(sums, witness.description, witness, confinement, rank, seed)
    return _search(sums, UNLUCKY, None, confinement, rank, seed)


def _search(
    sums: PowerSums,
    failure: str,
    witness: Witness | None,
    confinement: Confinement | None,
    rank: int | None,
    seed: int,
) -> Proposal:
    """Look for any addends, now that `failure` stands in the way of a proof of uniqueness."""

    space = None
    if confinement is not None:
        space = independent_forms([*confinement.space, confinement.shift])
    try:
        classes = search_addends(sums, rank=rank, space=space, seed=seed)
    except OutOfTime:
        reason = f"{failure}, and the search for addends reached the time limit; try a longer one"
        return Proposal(None, reason, witness)
    if classes is None:
        tried = "" if rank is None else f" of rank {rank}"
        reason = (
            f"{failure}, and a search found no exact decomposition{tried}; try another rank or "
            "seed, a subspace that holds the addends, or giving f0 and f1 too"
        )
        return Proposal(None, reason, witness)
    classes = canonical(classes)
    if witness is None and (unique := _promoted(sums, classes, seed)):
        return unique
    found = Decomposed(sums, classes, isolation=find_isolation(sums, classes, seed))
    return Proposal(found, f"uniqueness is not proved: {failure}", witness)


def _within(sums: PowerSums, subspace: Sequence[Form], rank: int | None, seed: int) -> Proposal:
    """Solve among the addends in a subspace, and claim no more than that."""
    space = independent_forms(subspace)
    proposal = _solve(sums, Confinement.given(sums, space), rank, seed)
    claim = proposal.claim
    if isinstance(claim, Obstructed):
        reason = (
            f"no independent addends lie in the given subspace, since {proposal.reason}; others "
            "are not excluded, so try without a subspace"
        )
        return Proposal(replace(claim, subspace=space), reason, proposal.witness)
    if not isinstance(claim, Decomposed) or not claim.confinement or claim.confinement.enclosure:
        return proposal
    reason = (
        "the addends are proved unique only within the given subspace, which is not proved to hold "
        "the support; try without a subspace"
    )
    return _promoted(sums, claim.addends, seed) or Proposal(replace(claim, subspace=space), reason)


def _promoted(sums: PowerSums, classes: tuple[Conjugates, ...], seed: int) -> Proposal | None:
    """`unique`, if pruning or real zeros show that the known addends span the support."""
    if not are_independent(classes, sums.affine):
        return None
    mean = sums.mean
    space = independent_forms(
        [part for each in classes for part in (each.parts[0] - mean, *each.parts[1:])]
    )
    enclosure = enclose_without_solver(sums.shifted(mean, 2), space)
    if enclosure is None:
        return None
    independence = find_independence(space, 3, seed=seed).proof if space else None
    if space and independence is None:
        return None
    return Proposal(Decomposed(sums, classes, Confinement(mean, space, enclosure, independence)))
