"""In words: the theorems about decompositions and mixtures, with their addends."""

from collections.abc import Sequence

from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.records.decomposition import Decomposed, Obstructed
from pof_exact.certificate.records.mixture import (
    Components,
    IndefiniteAddend,
    IndefiniteMean,
    NoMixture,
)
from pof_exact.certificate.records.obstruction import NotDiagonal
from pof_exact.certificate.rules.mixture import covariance
from pof_exact.certificate.status import Status
from pof_exact.explain.document import Block, Blocks, Heading, Written
from pof_exact.explain.formulas import (
    counted,
    equations,
    generator,
    matrix,
    numbered,
    variable_list,
)
from pof_exact.explain.proofs.decomposition import (
    addends,
    identities,
    isolation,
    obstruction,
    uniqueness,
)
from pof_exact.prove.decomposition.workings import Stages
from pof_exact.prove.notation import Notation

_MOST_SHOWN = 24


def write_decomposition(claim: Decomposed | Obstructed) -> Written:
    sums, stages = claim.sums, Stages(claim)
    theorem: list[Block] = [
        f"Consider these forms in {variable_list(sums.variables)}:",
        *equations({f"f_{d}": form for d, form in sums.given().items()}),
        rf"A decomposition is a list of real forms $q_i$ of degree {sums.degree} and "
        rf"{'nonzero' if sums.degree == 1 else 'positive'} weights $\lambda_i$ with "
        rf"$f_d = \sum_i \lambda_i q_i^d$ for $d = {', '.join(map(str, sums.given()))}$.",
    ]
    independent = f"{'affinely' if sums.affine else 'linearly'} independent $q_i$"
    within = claim.subspace is not None
    spanning = list(numbered("u", stages.space or ())) if within else []
    if isinstance(claim, Obstructed):
        theorem.append(
            f"No decomposition has {independent}" + (" in the span of" if spanning else ".")
        )
        if within and not spanning:
            theorem[-1] = f"No decomposition has {independent} that are all zero."
        return "Sums without a decomposition", theorem + spanning, list(obstruction(stages))
    theorem += [
        f"There is one with {counted(claim.rank, 'addend')}:",
        *addends(stages.classes or ()),
    ]
    only = f"up to order, it is the only one with {independent}, and every other has more addends."
    steps = list(identities(stages))
    if claim.status == Status.UNIQUE:
        return (
            "A unique decomposition",
            [*theorem, f"Moreover, {only}"],
            [*steps, *uniqueness(stages)],
        )
    if within:
        theorem += [f"Among decompositions in the span of the $u_j$ below, {only}", *spanning]
        steps += uniqueness(stages)
    if claim.isolation:
        theorem.append("No other decomposition with as many addends is near it.")
        steps += isolation(claim, claim.isolation)
    return (
        "A decomposition",
        [*theorem, "Uniqueness among all decompositions is not claimed."],
        steps,
    )


def write_mixture(claim: Components | NoMixture) -> Written:
    stages = Stages(claim)
    sums = stages.sums
    moments = {"m_2": sums.mean, "m_4": sums.f2.scale(3), "m_6": sums.f3.scale(15)}
    theorem: list[Block] = [
        f"Consider these forms in {variable_list(sums.variables)}:",
        *equations(moments),
        r"A mixture $Y$ of centred Gaussians has these moments if $m_d(x) = \mathbb{E}\,(Y \cdot "
        "x)^d$.",
    ]
    steps: list[Block] = [
        Heading("From moments to power sums"),
        r"A centred Gaussian with the covariance $\Sigma$ has the moment forms $q$, $3 q^2$ and "
        r"$15 q^3$, where $q = x^T \Sigma x$. Put $f_0 = 1$, $f_1 = m_2$, $f_2 = m_4 / 3$ and "
        r"$f_3 = m_6 / 15$. Then the mixtures are those decompositions $f_d = \sum_i \lambda_i "
        r"q_i^d$ for $d = 0, \dots, 3$, with positive weights, whose quadrics are positive "
        "semidefinite.",
    ]
    if isinstance(claim, NoMixture):
        scope = " with affinely independent covariances" * isinstance(
            claim.obstruction, NotDiagonal
        )
        return (
            "Moments of no mixture",
            [*theorem, f"No mixture{scope} has them."],
            [*steps, *_no_mixture(stages)],
        )
    classes = stages.classes or ()
    count = counted(sum(each.field.degree for each in classes), "component")
    theorem += [f"One with {count} has them:", *_components(classes, sums.variables)]
    ranks = ", ".join(map(str, claim.ranks))
    steps += identities(stages)
    steps.append(
        "Exact elimination shows that each covariance is positive semidefinite. In order, the "
        f"ranks are {ranks}."
    )
    if claim.status == Status.UNIQUE:
        theorem.append(
            "Up to order, it is the only one with affinely independent covariances, and every "
            "other has more components."
        )
        return "A unique Gaussian mixture", theorem, [*steps, *uniqueness(stages)]
    if sample := claim.decomposed.isolation:
        theorem.append("No other with as many components is near it.")
        steps += isolation(claim.decomposed, sample)
    return "A Gaussian mixture", [*theorem, "Uniqueness is not claimed."], steps


def _no_mixture(stages: Stages) -> Blocks:
    if isinstance(stages.proof, IndefiniteMean):
        yield "Then $f_1$ is positive semidefinite too. But the matrix of $m_2$ is not."
    elif isinstance(stages.proof, IndefiniteAddend):
        yield from identities(stages, shown=addends(stages.classes or ()))
        yield from uniqueness(stages)
        yield Heading("A covariance is not positive semidefinite")
        yield (
            "One of the $q_i$, say $q_1$, is not positive semidefinite. Let $a$ be an affine "
            "function on quadrics that is 1 at $q_1$ and 0 at the other $q_i$. By the pull-back, "
            r"the sums $\sum_j \mu_j a(p_j)^2 p_j$ agree for all decompositions with addends "
            r"$p_j$ and weights $\mu_j$. For ours this is $\lambda_1 q_1$. So some $p_j$ is not "
            "positive semidefinite."
        )
    else:
        yield from obstruction(stages)


def _components(classes: Sequence[Conjugates], variables: Sequence[str]) -> Blocks:
    roots = [(each, root.shortened()) for each in classes for root in each.field.real_roots]
    if len(roots) > _MOST_SHOWN:
        yield "see the certificate."
        return
    for i, (each, root) in enumerate(roots, start=1):
        weight = Notation(root, tuple(variables)).number(each.weight)
        yield from equations({rf"\lambda_{{{i}}}": weight}, root)
        yield matrix(rf"\Sigma_{{{i}}}", covariance(each, root), variables)
        yield from filter(None, [generator(root, variables).strip()])
