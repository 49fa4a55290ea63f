"""Certificates of kind `support`: the span of all forms in sum-of-squares representations."""

from collections.abc import Sequence

from pof_exact.algebra import monomials
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.forms import Form
from pof_exact.certificate.enclosure import Enclosure, check_not_sos, enclose
from pof_exact.certificate.gram import read_field, read_forms, read_gram, represents
from pof_exact.certificate.independence import check_independence
from pof_exact.certificate.reading import Node, require


def check(variables: Sequence[str], given: Node, claim: Node, proof: Node) -> str:
    """Check the claim about the form, and return it in words."""
    form = given["form"].form(variables)
    subject = f"The form of degree {form.degree} in {_counted(len(variables), 'variable')}"
    status = claim["status"].choice(["proved", "bounded", "not_sos"])
    if status == "not_sos":
        check_not_sos(form, proof["refutation"])
        return f"{subject} is not a sum of squares of real forms."
    given["form"].expect(form.degree % 2 == 0, "a form of even degree")
    total = monomials.count(len(variables), form.degree // 2)
    real = read_field(claim)
    basis = read_forms(claim["basis"].items(most=total), variables, form.degree // 2, real)
    gram = _check_representation(form, basis, proof["gram"])

    enclosure = Enclosure("monomials", total, exposed=True)
    if (node := proof.get("enclosure")) is not None:
        enclosure = enclose(form, basis, node, represented=True)
    lower, upper = (bound.integer(0, total) for bound in claim["dimension_bounds"].items(2))
    require(
        lower == len(basis) and upper >= enclosure.dimension,
        "support.bounds",
        f"the proof bounds the dimension by {len(basis)} and {enclosure.dimension}",
    )
    require(
        (status == "proved") == (lower == upper),
        "support.status",
        "the bounds disagree with the status",
    )
    listed = f"the span of the {_counted(lower, 'listed form')}"
    if real.field.degree > 1:
        listed += f" over a real number field of degree {real.field.degree}"
    sentences = [
        f"{subject} is a sum of squares.",
        f"Its support over the reals has dimension {lower}: it is {listed}."
        if status == "proved"
        else f"Its support over the reals contains {listed}, and has dimension at most {upper}.",
    ]
    unique, nondegenerate = claim.get("unique_gram"), claim.get("dual_nondegenerate")
    require(
        status == "proved" or (nondegenerate is None and not (unique and unique.boolean())),
        "support.known",
        "a unique Gram matrix and any claim about the dual need the whole support",
    )
    if unique is not None and unique.boolean():
        _check_no_relation(basis, proof)
        sentences.append("Its Gram matrix is unique.")
    elif unique is not None:
        _check_second(form, basis, gram, proof["second_gram"])
        sentences.append("It has more than one Gram matrix.")
    if nondegenerate is not None and nondegenerate.boolean():
        require(enclosure.exposed, "support.exposed", "the proof does not use a single functional")
        sentences.append("One functional exposes the support: the dual is nondegenerate.")
    elif nondegenerate is not None:
        _check_degeneracy(basis, proof["degeneracy"])
        sentences.append("No single functional exposes the support: the dual is degenerate.")
    return " ".join(sentences)


def _check_representation(form: Form, basis: FieldForms, node: Node) -> FieldMatrix:
    """The span of the basis lies in the support, and has the dimension len(basis).

    Lemma. If G = LLᵀ is positive definite, the form is the sum of the squares of Lᵀ·basis, and
    these span what the basis spans.
    """
    gram = read_gram(node, len(basis), basis.real)
    require(basis.matrix.rank() == len(basis), "support.basis", "the basis is linearly dependent")
    require(represents(gram, basis, form), "support.identity", "the Gram matrix gives another form")
    require(
        gram.psd_rank() == len(basis),
        "support.definite",
        "the Gram matrix is not positive definite",
    )
    return gram


def _check_no_relation(basis: FieldForms, proof: Node) -> None:
    """The Gram matrix is unique.

    Lemma. Every Gram matrix lives on the support, so two of them differ by a linear relation
    among the products basis[i]·basis[j], i ≤ j.
    """
    forms, node = basis.rational(), proof.get("independence")
    if forms and node is not None:
        check_independence(forms, 2, node)
        return
    products = basis.times(basis, upper=True)
    require(
        products.matrix.rank() == len(products),
        "support.relation",
        "the products of the basis are linearly dependent",
    )


def _check_second(form: Form, basis: FieldForms, gram: FieldMatrix, node: Node) -> None:
    """There is another Gram matrix: on independent forms, distinct matrices stay distinct."""
    second = read_gram(node, len(basis), basis.real)
    require(second != gram, "second.distinct", "the two Gram matrices are equal")
    require(
        represents(second, basis, form), "second.identity", "the second matrix gives another form"
    )
    require(
        second.psd_rank() is not None,
        "second.psd",
        "the second matrix is not positive semidefinite",
    )


def _check_degeneracy(basis: FieldForms, node: Node) -> None:
    """No psd moment matrix on all monomials has the support U as its kernel.

    Lemma. Let pᵀHp = Σ basis[i]·multipliers[i] with H positive definite. If U is the kernel of
    the psd moment matrix of E, then E kills the right side, so every p lies in that kernel, U.
    """
    ring = basis.variables, basis.degree, basis.real
    outside = read_forms(node["forms"].items(), *ring)
    multipliers = read_forms(node["multipliers"].items(len(basis)), *ring)
    gram = read_gram(node["gram"], len(outside), basis.real)
    require(
        basis.stack(outside).matrix.rank() > len(basis),
        "degeneracy.outside",
        "the forms of the witness lie in the support",
    )
    require(
        gram.psd_rank() == len(outside),
        "degeneracy.definite",
        "the matrix of the witness is not positive definite",
    )
    require(
        outside.dot(outside.combine(gram)) == basis.dot(multipliers),
        "degeneracy.identity",
        "the sum of squares of the witness is not the stated multiple of the support",
    )


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + "s" * (number != 1)
