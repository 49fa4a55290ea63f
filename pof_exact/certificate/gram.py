"""Gram matrices over a real number field: how they are read, and what they represent."""

from collections.abc import Sequence

import numpy as np
from flint import fmpq_poly

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.certificate.reading import Node
from pof_exact.runtime.limits import require_memory


def read_field(node: Node, default: RealField = Q) -> RealField:
    """The member `field`, which is written only if it is larger than Q."""
    member = node.get("field")
    if member is None:
        return default
    real = member.real_field()
    member.expect(real.field.degree > 1, "a field of degree 2 or more")
    return real


def _parts(node: Node, real: RealField) -> list[Node]:
    """A rational value stands alone; any other is the list of its coefficients of 1, t, t², ..."""
    return node.items(most=real.field.degree) if isinstance(node.value, list) else [node]


def read_number(node: Node, real: RealField) -> fmpq_poly:
    return fmpq_poly([part.rational() for part in _parts(node, real)])


def read_forms(
    nodes: Sequence[Node], variables: Sequence[str], degree: int, real: RealField
) -> FieldForms:
    forms = [[part.form(variables, degree) for part in _parts(node, real)] for node in nodes]
    return FieldForms.from_parts(variables, degree, real, forms)


def read_gram(node: Node, size: int, real: RealField) -> FieldMatrix:
    """A square matrix as a list of rows, or a rational diagonal one as a list of its entries."""
    rows = node.items(size)
    require_memory(100 * size**2 * real.field.degree, "a Gram matrix")
    entries = np.zeros((size, size), dtype=object)
    if all(isinstance(row.value, str) for row in rows):
        entries[np.diag_indices(size)] = node.vector()
    elif real.field.degree == 1:
        return FieldMatrix.of(node.matrix(size, size))
    else:
        for i, row in enumerate(rows):
            for j, entry in enumerate(row.items(size)):
                entries[i, j] = read_number(entry, real)
    return FieldMatrix.from_entries(real, entries)


def represents(gram: FieldMatrix, basis: FieldForms, form: Form) -> bool:
    """Whether Σ gram[i, j]·basis[i]·basis[j] is the form."""
    rational, *others = basis.dot(basis.combine(gram))
    return rational == form and not any(others)
