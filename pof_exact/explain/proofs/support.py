"""In words: the sum-of-squares support of a form."""

from pof_exact.certificate.records.support import Refuted, Representation
from pof_exact.explain.document import Block, Blocks, Heading, Written
from pof_exact.explain.formulas import (
    counted,
    equations,
    generator,
    matrix,
    numbered,
    variable_list,
)
from pof_exact.explain.proofs.enclosure import enclosure, refutation
from pof_exact.explain.proofs.relations import independence


def write_support(claim: Representation | Refuted) -> Written:
    form, variables = claim.form, claim.variables
    theorem: list[Block] = [
        f"Consider the form of degree {form.degree} in {variable_list(variables)}",
        *equations({"f": form}),
    ]
    if isinstance(claim, Refuted):
        theorem.append("It is not a sum of squares of real forms.")
        return (
            "A form that is no sum of squares",
            theorem,
            [*refutation("f", form, claim.refutation)],
        )
    basis, lower, upper = claim.basis, len(claim.basis), claim.upper
    extent = f"has dimension {lower:,}" if lower == upper else f"has dimension at most {upper:,}"
    extent += "." if not lower else " and the basis" if lower == upper else ", and contains"
    theorem += [
        "It is a sum of squares. Its support $U$, the span of all real forms that occur in any "
        f"such representation, {extent}",
        *numbered("u", basis),
        (generator(basis.real, variables) + _further_claims(claim)).strip(),
    ]
    steps: list[Block] = [
        Heading("The support contains the $u_i$"),
        r"The $u_i$ are linearly independent, and expanding shows $f = \sum_{i,j} G_{ij} u_i u_j$ "
        "with the positive definite matrix",
        matrix("G", claim.gram, variables),
        "With $G = L L^T$, the form is the sum of the squares of the entries of $L^T u$. These "
        "span what the $u_i$ span.",
        Heading("The upper bound"),
    ]
    if claim.enclosure:
        steps += enclosure("f", form, basis, claim.enclosure)
        equal = ", so $U$ is the span of the $u_i$" * (lower == upper)
        steps.append(rf"Thus $U \subseteq W$, and $W$ has dimension at most {upper:,}{equal}.")
    else:
        steps.append(f"The forms of degree {form.degree // 2} have dimension at most {upper:,}.")
    steps += [*_uniqueness(claim), *_dual(claim)]
    return "A sum-of-squares support", list(filter(None, theorem)), steps


def _further_claims(claim: Representation) -> str:
    return (
        " The Gram matrix of $f$ is unique." * claim.unique
        + " It has more than one Gram matrix." * bool(claim.second_gram)
        + " $U$ is the kernel of a positive semidefinite moment matrix." * claim.nondegenerate
        + " $U$ is not the kernel of any positive semidefinite moment matrix."
        * bool(claim.degeneracy)
    )


def _uniqueness(claim: Representation) -> Blocks:
    basis = claim.basis
    if second := claim.second_gram:
        yield Heading("A second Gram matrix")
        yield "Another positive semidefinite matrix on the independent $u_i$ gives $f$ too:"
        yield matrix("G'", second, basis.variables)
    if not claim.unique:
        return
    yield Heading("One Gram matrix")
    yield (
        "Every Gram matrix has its image in $U$. So two of them differ by a linear relation among "
        r"the products $u_i u_j$ with $i \le j$."
    )
    if (node := claim.independence) and (forms := basis.rational()):
        yield from independence("u", forms, 2, node)
    else:
        count = len(basis) * (len(basis) + 1) // 2
        yield (
            f"There is none: the coefficients of the {counted(count, 'product')} have rank "
            f"{count:,}."
        )


def _dual(claim: Representation) -> Blocks:
    if claim.dual_nondegenerate is None:
        return
    yield Heading("The dual")
    if not (proof := claim.degeneracy):
        yield (
            "The upper bound used all monomials and at most one functional; if none, take zero. "
            "Its moment matrix is positive semidefinite with the kernel $U$."
        )
        return
    yield (
        "Take the forms $g_a$, not all in $U$, the forms $h_i$, and the positive definite matrix "
        "$H$:"
    )
    yield from numbered("g", proof.forms)
    yield from numbered("h", proof.multipliers)
    yield matrix("H", proof.gram, claim.variables)
    yield (
        r"Then $\sum_{a,b} H_{ab} g_a g_b = \sum_i u_i h_i$. If $U$ were the kernel of the "
        "positive semidefinite moment matrix of a functional, that functional would vanish on the "
        "right side. So it would vanish on each square of the left side, and every $g_a$ would "
        "lie in $U$."
    )
