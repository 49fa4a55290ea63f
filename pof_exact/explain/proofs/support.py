"""In words: the sum-of-squares support of a form."""

from collections.abc import Sequence

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.certificate.gram import read_field, read_forms, read_gram
from pof_exact.certificate.reading import Node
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


def write_support(variables: Sequence[str], given: Node, claim: Node, proof: Node) -> Written:
    form = given["form"].form(variables)
    theorem: list[Block] = [
        f"Consider the form of degree {form.degree} in {variable_list(variables)}",
        *equations({"f": form}, "input.form"),
    ]
    if claim["status"].text() == "not_sos":
        theorem.append("It is not a sum of squares of real forms.")
        return (
            "A form that is no sum of squares",
            theorem,
            [*refutation("f", form, proof["refutation"])],
        )
    basis = read_forms(claim["basis"].items(), variables, form.degree // 2, read_field(claim))
    lower, upper = claim["dimension_bounds"].value
    extent = f"has dimension {lower:,}" if lower == upper else f"has dimension at most {upper:,}"
    extent += "." if not lower else " and the basis" if lower == upper else ", and contains"
    theorem += [
        "It is a sum of squares. Its support $U$, the span of all real forms that occur in any "
        f"such representation, {extent}",
        *numbered("u", basis, "claim.basis"),
        (generator(basis.real, variables) + _further_claims(claim)).strip(),
    ]
    gram = read_gram(proof["gram"], lower, basis.real)
    steps: list[Block] = [
        Heading("The support contains the $u_i$"),
        r"The $u_i$ are linearly independent, and expanding shows $f = \sum_{i,j} G_{ij} u_i u_j$ "
        "with the positive definite matrix",
        matrix("G", gram, "proof.gram", variables),
        "With $G = L L^T$, the form is the sum of the squares of the entries of $L^T u$. These "
        "span what the $u_i$ span.",
        Heading("The upper bound"),
    ]
    if node := proof.get("enclosure"):
        steps += enclosure("f", form, basis, node)
        equal = ", so $U$ is the span of the $u_i$" * (lower == upper)
        steps.append(rf"Thus $U \subseteq W$, and $W$ has dimension at most {upper:,}{equal}.")
    else:
        steps.append(f"The forms of degree {form.degree // 2} have dimension at most {upper:,}.")
    steps += [*_uniqueness(basis, claim, proof), *_dual(basis, claim, proof)]
    return "A sum-of-squares support", list(filter(None, theorem)), steps


def _further_claims(claim: Node) -> str:
    unique = {
        True: " The Gram matrix of $f$ is unique.",
        False: " It has more than one Gram matrix.",
    }
    dual = {
        True: " $U$ is the kernel of a positive semidefinite moment matrix.",
        False: " $U$ is not the kernel of any positive semidefinite moment matrix.",
    }
    return unique.get(claim.value.get("unique_gram"), "") + dual.get(
        claim.value.get("dual_nondegenerate"), ""
    )


def _uniqueness(basis: FieldForms, claim: Node, proof: Node) -> Blocks:
    if (unique := claim.get("unique_gram")) is None:
        return
    if not unique.boolean():
        yield Heading("A second Gram matrix")
        yield "Another positive semidefinite matrix on the independent $u_i$ gives $f$ too:"
        second = read_gram(proof["second_gram"], len(basis), basis.real)
        yield matrix("G'", second, "proof.second_gram", basis.variables)
        return
    yield Heading("One Gram matrix")
    yield (
        "Every Gram matrix has its image in $U$. So two of them differ by a linear relation among "
        r"the products $u_i u_j$ with $i \le j$."
    )
    if (node := proof.get("independence")) and (forms := basis.rational()):
        yield from independence("u", forms, 2, node)
    else:
        count = len(basis) * (len(basis) + 1) // 2
        yield (
            f"There is none: the coefficients of the {counted(count, 'product')} have rank "
            f"{count:,}."
        )


def _dual(basis: FieldForms, claim: Node, proof: Node) -> Blocks:
    if (nondegenerate := claim.get("dual_nondegenerate")) is None:
        return
    yield Heading("The dual")
    if nondegenerate.boolean():
        yield (
            "The upper bound used all monomials and at most one functional; if none, take zero. "
            "Its moment matrix is positive semidefinite with the kernel $U$."
        )
        return
    node, ring = proof["degeneracy"], (basis.variables, basis.degree, basis.real)
    outside = read_forms(node["forms"].items(), *ring)
    yield (
        "Take the forms $g_a$, not all in $U$, the forms $h_i$, and the positive definite matrix "
        "$H$:"
    )
    yield from numbered("g", outside, "proof.degeneracy")
    yield from numbered("h", read_forms(node["multipliers"].items(), *ring), "proof.degeneracy")
    gram = read_gram(node["gram"], len(outside), basis.real)
    yield matrix("H", gram, "proof.degeneracy", basis.variables)
    yield (
        r"Then $\sum_{a,b} H_{ab} g_a g_b = \sum_i u_i h_i$. If $U$ were the kernel of the "
        "positive semidefinite moment matrix of a functional, that functional would vanish on the "
        "right side. So it would vanish on each square of the left side, and every $g_a$ would "
        "lie in $U$."
    )
