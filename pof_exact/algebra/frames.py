"""Forms restricted to a subspace, which a frame spans: the columns of a rational matrix M."""

from collections.abc import Sequence

import numpy as np
from flint import fmpq_mat

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form, forms_from_rows
from pof_exact.algebra.multiplication import substitute


def frame_variables(dimension: int) -> tuple[str, ...]:
    return tuple(f"y{i + 1}" for i in range(dimension))


def restricted(forms: Sequence[Form], frame: fmpq_mat) -> tuple[Form, ...]:
    """The forms u(My), in the variables y1, y2, ..."""
    size = frame.ncols()
    linear = forms_from_rows(frame_variables(size), 1, frame, np.arange(size))
    return tuple(substitute(form, linear) for form in forms)


def on_coordinates(form: Form, kept: Sequence[int]) -> Form:
    """The form in the variables at these ascending places, where all others are zero."""
    table = form.exponents()[:, list(kept)]
    inside = table.sum(axis=1) == form.degree
    names = [form.variables[i] for i in kept]
    ranks = monomials.rank_of(table[inside])
    return Form.collect(names, form.degree, ranks, form.numerators[inside], form.denominator)


def in_all_variables(form: Form, variables: Sequence[str]) -> Form:
    """The same form, in a list of variables that includes its own."""
    table = np.zeros((len(form), len(variables)), dtype=np.int16)
    table[:, [variables.index(name) for name in form.variables]] = form.exponents()
    ranks = monomials.rank_of(table)
    return Form.collect(variables, form.degree, ranks, form.numerators, form.denominator)
