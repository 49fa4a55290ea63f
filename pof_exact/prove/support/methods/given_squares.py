"""A lower bound from squares that are known to add up to the form.

Condition: the caller has such squares. Cost: multiplying them out.
"""

from dataclasses import replace

from pof_exact.algebra import linear, monomials
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.forms import span_dimension
from pof_exact.algebra.multiplication import dot
from pof_exact.certificate.records.enclosure import ByChain
from pof_exact.prove.support.problem import Method, Problem, SupportFinding


def _attempt(problem: Problem, known: SupportFinding) -> SupportFinding:
    form, squares = problem.form, problem.squares
    if dot(squares, squares) != form:
        return known
    basis = FieldForms.of(form.variables, form.degree // 2, squares)
    gram = FieldMatrix.of(linear.identity(len(squares)))
    if span_dimension(squares) < len(squares):
        reduced, pivots = basis.matrix.echelon()
        coordinates = basis.matrix.select(None, pivots)
        basis, gram = replace(basis, matrix=reduced), coordinates.T @ gram @ coordinates
    total = monomials.count(len(form.variables), basis.degree)
    return known.represented(basis, gram, total, ByChain(False))


METHOD = Method("given squares", lambda problem, known: bool(problem.squares), _attempt)
