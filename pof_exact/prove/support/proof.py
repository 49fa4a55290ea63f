"""The claim about a support, for rational data that is already known."""

from collections.abc import Sequence

from flint import fmpq_mat

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.forms import Form
from pof_exact.certificate.records.enclosure import Enclosure
from pof_exact.certificate.records.independence import Independence
from pof_exact.certificate.records.support import Representation


def rational_representation(
    form: Form,
    basis: Sequence[Form],
    gram: fmpq_mat | None = None,
    enclosure: Enclosure | None = None,
    *,
    independence: Independence | None = None,
    second_gram: fmpq_mat | None = None,
    nondegenerate: bool = False,
) -> Representation:
    """The default Gram matrix is I.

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
    )
