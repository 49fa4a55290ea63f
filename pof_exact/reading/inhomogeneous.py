"""Polynomials that are not forms: homogenised, or split by the powers of a parameter."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form, add
from pof_exact.reading.reader import Entry
from pof_exact.runtime.errors import InputError


def homogenised(entries: Sequence[Entry]) -> tuple[list[Form], str | None]:
    """The entries as forms, with one more variable if any needs it, and a note if so."""
    if all(len(entry.parts()) < 2 for entry in entries):
        return [entry.form() for entry in entries], None
    variables = entries[0].naming.variables
    extra = next(x for x in ("h", *(f"h{i}" for i in range(len(variables)))) if x not in variables)
    ring = (*variables, extra)
    forms = []
    for entry in entries:
        degree = max(entry.parts(), default=0)
        with entry.statement.source.locating(entry.statement.at):
            lifted = [Form.zero(ring, degree)]
        for part in entry.parts().values():
            table = np.column_stack([part.exponents(), np.full(len(part), degree - part.degree)])
            lifted.append(
                replace(part, variables=ring, degree=degree, ranks=monomials.rank_of(table))
            )
        forms.append(add(lifted))
    return forms, f"the polynomial is not a form, so it was homogenised with the variable {extra}"


def by_parameter(entries: Sequence[Entry], parameter: str) -> list[tuple[Form, ...]]:
    """The coefficients of t^0, t^1, ... in each entry: forms of one degree in the rest."""
    ring = entries[0].naming.variables
    column = ring.index(parameter)
    variables = ring[:column] + ring[column + 1 :]
    degree = None
    split = []
    for entry in entries:
        coefficients = {}
        for part in entry.parts().values():
            table = part.exponents()
            for power in np.unique(table[:, column]).tolist():
                degree = part.degree - power if degree is None else degree
                if part.degree - power != degree:
                    raise InputError(
                        f"{entry.place}: apart from {parameter}, a term has degree "
                        f"{part.degree - power}, but another has degree {degree}"
                    )
                mine = table[:, column] == power
                ranks = monomials.rank_of(np.delete(table[mine], column, axis=1))
                values = part.numerators[mine]
                coefficients[power] = Form.collect(
                    variables, degree, ranks, values, part.denominator
                )
        split.append(coefficients)
    zero = Form.zero(variables, degree or 0)
    return [tuple(each.get(i, zero) for i in range(max(each, default=0) + 1)) for each in split]
