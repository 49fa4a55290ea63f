"""Writing the parts of a support certificate. Nothing here checks them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import fmpq_mat, fmpq_poly

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.rationals import write_rational
from pof_exact.certificate.document import (
    Certificate,
    Json,
    build,
    write_matrix,
    write_real_field,
    write_vector,
)
from pof_exact.certificate.zeros import Point


@dataclass(frozen=True, eq=False)
class Representation:
    """A positive definite Gram matrix on independent forms, and what else is known about it.

    `upper` is the dimension that the enclosure proves. `independence` is a proof that the basis
    has no quadratic relation; without one, `unique` leaves the rank to the checker.
    """

    form: Form
    basis: FieldForms
    gram: FieldMatrix
    upper: int
    enclosure: Json | None = None
    unique: bool = False
    independence: Json | None = None
    second_gram: FieldMatrix | None = None
    nondegenerate: bool = False
    degeneracy: Json | None = None

    @property
    def status(self) -> str:
        return "proved" if self.upper == len(self.basis) else "bounded"

    def certificate(self) -> Certificate:
        claim = {
            "status": self.status,
            **write_field(self.basis.real),
            "basis": write_forms(self.basis),
            "dimension_bounds": [len(self.basis), self.upper],
        }
        if self.unique or self.second_gram is not None:
            claim["unique_gram"] = self.unique
        if self.nondegenerate or self.degeneracy is not None:
            claim["dual_nondegenerate"] = self.nondegenerate
        proof = {
            "gram": write_gram(self.gram),
            "enclosure": self.enclosure,
            "independence": self.independence,
            "second_gram": self.second_gram and write_gram(self.second_gram),
            "degeneracy": self.degeneracy,
        }
        proof = {key: value for key, value in proof.items() if value is not None}
        return build("support", self.form.variables, {"form": write_form(self.form)}, claim, proof)


def support_certificate(
    form: Form,
    basis: Sequence[Form],
    gram: fmpq_mat | None = None,
    enclosure: Json | None = None,
    *,
    independence: Json | None = None,
    second_gram: fmpq_mat | None = None,
    nondegenerate: bool = False,
) -> Certificate:
    """The certificate for rational data that is already known. The default Gram matrix is I.

    An enclosure must show that the basis spans the support. Without one, only the lower bound is
    claimed.
    """
    total = monomials.count(len(form.variables), form.degree // 2)
    return Representation(
        form,
        FieldForms.of(form.variables, form.degree // 2, basis),
        FieldMatrix.of(linear.identity(len(basis)) if gram is None else gram),
        total if enclosure is None else len(basis),
        enclosure,
        unique=independence is not None,
        independence=independence,
        second_gram=None if second_gram is None else FieldMatrix.of(second_gram),
        nondegenerate=nondegenerate,
    ).certificate()


def refutation_certificate(form: Form, refutation: Json) -> Certificate:
    given, claim = {"form": write_form(form)}, {"status": "not_sos"}
    return build("support", form.variables, given, claim, {"refutation": refutation})


def zeros_enclosure(
    variables: Sequence[str],
    points: Iterable[Point | Sequence[Any] | Mapping[int, Any]],
    pruned: bool = False,
) -> Json:
    """The enclosure by real zeros. Rational ones may be sequences, or mappings from an index."""
    zeros = [write_point(variables, point) for point in points]
    return {"method": "zeros", "pruned": pruned, "zeros": zeros}


def nearby_enclosure(proof: Json, pruned: bool = False) -> Json:
    return {"method": "nearby", "pruned": pruned, "nearby": proof}


def chain_enclosure(functionals: Sequence[FieldForms], pruned: bool) -> Json:
    """The enclosure by a chain, which may be empty. It does not name its field."""
    if not functionals:
        return {"method": "monomials", "pruned": pruned}
    steps = [write_forms(functional)[0] for functional in functionals]
    return {"method": "chain", "pruned": pruned, "functionals": steps}


def separation(chain: Sequence[FieldForms], separating: FieldForms, pruned: bool) -> Json:
    """The refutation by a functional that is negative on the form, after a chain."""
    *steps, last = (write_forms(functional)[0] for functional in (*chain, separating))
    head = {"method": "functional", "pruned": pruned, **write_field(separating.real)}
    return {**head, "functionals": steps, "separating": last}


def write_field(real: RealField) -> Json:
    """The member `field`, unless the field is Q."""
    return {"field": write_real_field(real)} if real.field.degree > 1 else {}


def write_point(variables: Sequence[str], point: Point | Sequence[Any] | Mapping[int, Any]) -> Json:
    field = write_field(point.real) if isinstance(point, Point) else {}
    values = point.coordinates if isinstance(point, Point) else point
    pairs = sorted(values.items()) if isinstance(values, Mapping) else enumerate(values)
    return {"at": {variables[i]: _write_number(x) for i, x in pairs if x != 0}, **field}


def write_forms(forms: FieldForms) -> list[str | list[str]]:
    return [
        [write_form(part) for part in parts] if any(parts[1:]) else write_form(parts[0])
        for parts in forms.parts()
    ]


def write_gram(gram: FieldMatrix) -> list[Any]:
    if not all(map(linear.is_zero, gram.parts[1:])):
        return [[_write_number(entry) for entry in row] for row in gram.entries()]
    entries = FieldMatrix.of(gram.parts[0]).entries()
    if np.count_nonzero(entries) == np.count_nonzero(entries.diagonal()):
        return write_vector(entries.diagonal())
    return write_matrix(gram.parts[0])


def _write_number(value: Any) -> str | list[str]:
    if isinstance(value, fmpq_poly):
        return write_vector(value.coeffs()) if value.degree() > 0 else write_rational(value[0])
    return write_rational(int(value) if isinstance(value, np.integer) else value)
