"""The steps of a decomposition: confine the addends, solve there, and else search."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import Conjugates, PowerSums
from pof_exact.certificate.addends import are_independent
from pof_exact.prove.bases import independent_forms
from pof_exact.prove.decomposition.hypotheses import cubic_relation, refutation, second_gram
from pof_exact.prove.decomposition.presentation import canonical
from pof_exact.prove.decomposition.proposal import Confinement, Finding, Witness, write_shift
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
) -> Finding:
    """Decompose the power sums, with a claim and a proof that are not checked yet.

    If f0 and f1 are known, the addends are shifted by `shift`, or else by their mean f1/f0.
    """
    if sums.degree == 1:
        return decompose_linear(sums, seed)
    if sums.f0 is not None and sums.f0 <= 0 and any(sums.given().values()):
        reason = "f0 is the sum of the weights, but is not positive"
        return Finding.none(reason, {"obstruction": "total_weight"})
    if subspace is not None:
        return _within(sums, subspace, rank, seed)

    shift = sums.mean if shift is None else shift
    name = "the shifted f2" if shift else "f2"
    support = find_support(sums.shifted(shift, 2), seed=seed, brief=True)
    if support.refutation is not None:
        proof = {**write_shift(shift), "obstruction": "not_sos", "refutation": support.refutation}
        reason = f"{name} is not a sum of squares"
        return Finding.none(reason, proof, refutation(name, support.refutation))
    if (hull := support.rational_hull()) is None:
        witness = second_gram(name, support, seed)
        unproved = f"the support of {name} is not proved: {support.reason}"
        return _search(
            sums, witness.description if witness else unproved, witness, None, rank, seed
        )
    confinement = Confinement.proved(shift, *hull)
    return _solve(sums, confinement, rank, seed, lambda: second_gram(name, support, seed))


def _solve(
    sums: PowerSums,
    confinement: Confinement,
    rank: int | None,
    seed: int,
    first_witness: Callable[[], Witness | None] = lambda: None,
) -> Finding:
    """Apply the theorem in the space. If a hypothesis fails, prove that, and then search."""
    for attempt in range(seed, seed + ATTEMPTS):
        if finding := decompose_confined(sums, confinement, attempt):
            return finding
        if finding := separate(sums, confinement):
            return finding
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
) -> Finding:
    """Look for any addends, now that `failure` stands in the way of a proof of uniqueness."""
    from pof_exact.prove.decomposition.search.addends import find_isolation, search_addends

    space = None
    if confinement is not None:
        space = independent_forms([*confinement.space, confinement.shift])
    try:
        classes = search_addends(sums, rank=rank, space=space, seed=seed)
    except OutOfTime:
        reason = f"{failure}, and the search for addends reached the time limit; try a longer one"
        return Finding("inconclusive", reason, witness=witness)
    if classes is None:
        tried = "" if rank is None else f" of rank {rank}"
        reason = (
            f"{failure}, and a search found no exact decomposition{tried}; try another rank or "
            "seed, a subspace that holds the addends, or giving f0 and f1 too"
        )
        return Finding("inconclusive", reason, witness=witness)
    classes = canonical(classes)
    if witness is None and (unique := _promoted(sums, classes, seed)):
        return unique
    found = Finding.of_addends("found", classes, {})
    if isolation := find_isolation(sums, classes, seed):
        found = replace(
            found, claim=found.claim | {"isolated": True}, proof={"isolation": isolation}
        )
    return replace(found, reason=f"uniqueness is not proved: {failure}", witness=witness)


def _within(sums: PowerSums, subspace: Sequence[Form], rank: int | None, seed: int) -> Finding:
    """Solve among the addends in a subspace, and claim no more than that."""
    space = independent_forms(subspace)
    finding = _solve(
        sums, Confinement(Form.zero(sums.variables, sums.degree), space, {}), rank, seed
    )
    scope = {"subspace": list(map(write_form, space))}
    if finding.status == "none":
        reason = (
            f"no independent addends lie in the given subspace, since {finding.reason}; others are "
            "not excluded, so try without a subspace"
        )
        claim = {"status": "none_in_subspace", **scope}
        return replace(finding, status="inconclusive", reason=reason, claim=claim)
    if finding.status != "unique" or "enclosure" in finding.proof:
        return finding
    reason = (
        "the addends are proved unique only within the given subspace, which is not proved to hold "
        "the support; try without a subspace"
    )
    claim = finding.claim | {"status": "found", **scope}
    return _promoted(sums, finding.classes, seed) or replace(
        finding, status="found", reason=reason, claim=claim
    )


def _promoted(sums: PowerSums, classes: tuple[Conjugates, ...], seed: int) -> Finding | None:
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
    proof = Confinement.proved(mean, space, enclosure).proof
    if space:
        independence = find_independence(space, 3, seed=seed).proof
        if independence is None:
            return None
        proof |= {"independence": independence}
    return Finding.of_addends("unique", classes, proof)
