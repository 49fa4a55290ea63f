"""The moment matrices that a certificate implies, for showing them. Nothing here checks."""

from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq_poly

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Ranks
from pof_exact.certificate.gram import read_field, read_forms
from pof_exact.certificate.pruning import all_monomials, surviving_monomials
from pof_exact.certificate.reading import Node
from pof_exact.certificate.zeros import Evaluator, Point
from pof_exact.prove.notation import Notation
from pof_exact.prove.support.faces import short_basis


@dataclass(frozen=True)
class Step:
    """A functional, its moment matrix on a basis of a face, and a basis of the kernel."""

    functional: FieldForms
    face: FieldForms
    moments: FieldMatrix
    kernel: FieldForms


def starting_monomials(form: Form, proof: Node) -> Ranks:
    return surviving_monomials(form) if proof["pruned"].boolean() else all_monomials(form)


def chain_steps(form: Form, proof: Node, real: RealField = Q) -> list[Step]:
    """The steps of an enclosure or a refutation. A separating functional is the last of them."""
    real = real if real.field.degree > 1 else read_field(proof)
    ranks = starting_monomials(form, proof)
    face = FieldForms.monomials(form.variables, form.degree // 2, ranks, real)
    listed, separating = proof.get("functionals"), proof.get("separating")
    steps = []
    for node in [*(listed.items() if listed else ()), *filter(None, [separating])]:
        functional = read_forms([node], form.variables, form.degree, real)
        moments = functional.moments(face)
        kernel = face.combine(moments.kernel())
        kernel = replace(kernel, matrix=short_basis(kernel.matrix)) if len(kernel) else kernel
        steps.append(Step(functional, face, moments, kernel))
        face = kernel
    return steps


def moment_matrices(
    form: Form, proof: Node, real: RealField, symbols: tuple[Any, ...] | None
) -> list[tuple[list[Any], Any]]:
    """In sympy, each moment matrix of the proof, after the forms that index it."""
    import sympy

    def shown(face: FieldForms, moments: FieldMatrix) -> tuple[list[Any], Any]:
        style = Notation(face.real, form.variables, symbols)
        return list(map(style.sympy, face.parts())), style.matrix(moments)

    method = proof["method"].text()
    if method not in ("zeros", "nearby"):
        steps = [] if method == "point" else chain_steps(form, proof, real)
        return [shown(step.face, step.moments) for step in steps]
    face = FieldForms.monomials(form.variables, form.degree // 2, starting_monomials(form, proof))
    if method == "nearby":
        functional = read_forms([proof["nearby"]["functional"]], form.variables, form.degree, Q)
        return [shown(face, functional.moments(face))]
    total = sympy.zeros(len(face))
    for node in proof["zeros"].items():
        point = Point.read(node, form.variables)
        style = Notation(point.real, form.variables)
        values = sympy.Matrix([style.sympy(style.number(x)) for x in values_at(face, point)])
        total += (values * values.T).expand()
    return [(shown(face, face.matrix)[0], total)]


def values_at(monomials: FieldForms, point: Point) -> list[Any]:
    """The value of each monomial, as a polynomial in the point's generator."""
    places, values = Evaluator(len(monomials.variables), monomials.degree, monomials.ranks)(point)
    known = dict(zip(places.tolist(), values, strict=True))
    return [
        point.real.field.reduce(fmpq_poly([1]) * known.get(j, 0)) for j in range(len(monomials))
    ]
