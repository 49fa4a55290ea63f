"""Any support or refutation, by a chain of exact functionals from the monomials down.

Condition: each face lies over a field of low degree. Cost: about the cube of the number of
products of two monomials, for each step of the chain.
"""

from dataclasses import replace

from pof_exact.algebra.field_matrices import Q
from pof_exact.certificate.records.enclosure import ByChain, Separation
from pof_exact.prove.support.methods import negative_point
from pof_exact.prove.support.problem import Method, Problem, SupportFinding
from pof_exact.prove.support.reduction.faces import (
    Face,
    Reduction,
    inner_representation,
    reduce_face,
)
from pof_exact.prove.support.reduction.semidefinite import MAX_DEGREE

# Past this many entries it would take many minutes.
_MOST_ENTRIES = 12_000_000
# Up to here it takes some seconds over the rationals: the price of a mere witness.
_WITNESS_ENTRIES = 300_000
# The rational hull of a support over a larger field is too wide to be of use, and slow to find.
_BRIEF_DEGREE = 4


def _applies(problem: Problem, known: SupportFinding) -> bool:
    return problem.entries <= (_WITNESS_ENTRIES if known.crowded else _MOST_ENTRIES)


def _attempt(problem: Problem, known: SupportFinding) -> SupportFinding:
    most = 1 if known.crowded else _BRIEF_DEGREE if problem.brief else MAX_DEGREE
    reduction = reduce_face(Face.of_monomials(problem.form, problem.ranks, Q), most)
    face = reduction.face
    if reduction.gram is not None:
        return _represented(known, reduction, face, problem.pruned)
    if reduction.separating is not None:
        known = replace(
            known, refutation=Separation(problem.pruned, face.chain, reduction.separating)
        )
    elif known.crowded:
        return known
    else:
        reason = (
            f"no face below one of dimension {len(face.basis)} was recognised over a number field "
            f"of degree at most {most}"
        )
        if inner := inner_representation(face, most):
            return _represented(replace(known, reason=reason), inner, face, problem.pruned)
        none = "" if known.found else ", and no sum of squares over a smaller field was found"
        known = replace(known, reason=reason + none)
    return negative_point.METHOD.attempt(problem, known) if problem.small else known


def _represented(
    known: SupportFinding, inner: Reduction, outer: Face, pruned: bool
) -> SupportFinding:
    """A Gram matrix on the inner face, enclosed by the chain that led to the outer one."""
    assert inner.gram is not None
    basis, gram, chain = inner.face.basis, inner.gram, inner.face.chain[: len(outer.chain)]
    enclosure, upper = ByChain(pruned, chain), len(outer.basis)
    if basis.real != Q and basis.rational() is not None:
        rational = reduce_face(inner.face.over_rationals())
        if rational.gram is not None and not rational.face.chain:
            enclosure = replace(enclosure, field=basis.real if chain else Q)
            basis, gram = rational.face.basis, rational.gram
    return known.represented(basis, gram, upper, enclosure)


METHOD = Method("facial reduction", _applies, _attempt)
