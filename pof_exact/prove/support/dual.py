"""Whether one functional on all monomials exposes a known support."""

from dataclasses import replace

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.forms import Form
from pof_exact.certificate.records.support import Degeneracy
from pof_exact.certificate.rules.pruning import all_monomials
from pof_exact.numeric.sdp.central_path import pack, unpack
from pof_exact.numeric.sdp.deep_path import COMPLEMENT, LEG_BITS, SPACE, Definite
from pof_exact.prove.support.reduction.face_guesses import guesses
from pof_exact.prove.support.reduction.faces import (
    as_functional,
    block_diagonal,
    entry_count,
    sign_classes,
)
from pof_exact.prove.support.reduction.matrix_spaces import MatrixSpace
from pof_exact.prove.support.reduction.semidefinite import decide, full_depth

# The question is a side issue, so it is left open where the search would take many seconds.
_MOST_ENTRIES = 1_000_000


def expose_or_refute(form: Form, basis: FieldForms) -> FieldForms | Degeneracy | None:
    """An exposing functional, or the witness that there is none, or None if neither is found.

    The candidates are the functionals that kill every multiple of the support. Either one of
    them is definite on the monomials outside the support, or a sum of squares of forms in those
    monomials is such a multiple.
    """
    if witness := _monomial_witness(basis):
        return witness
    classes, real = sign_classes(form, all_monomials(form)), basis.real
    if entry_count(form, classes) * real.field.degree > _MOST_ENTRIES:
        return None
    reduced, pivots = basis.matrix.echelon()
    leading, ring = basis.ranks[pivots], (form.variables, basis.degree)
    echelon = replace(basis, matrix=reduced)
    first, *others = (
        echelon.select(np.flatnonzero(np.isin(leading, each)).tolist()).times(
            FieldForms.monomials(*ring, each, real)
        )
        for each in classes
    )
    n, k = len(form.variables), basis.degree
    tables = [monomials.product_ranks(n, k, each, k, each) for each in classes]
    ranks = monomials.distinct(pack(tables))
    functionals = FieldMatrix.from_entries(real, first.stack(*others).at(ranks)).kernel()
    outside = [rest for each in classes if len(rest := np.setdiff1d(each, leading))]
    entries = pack([monomials.product_ranks(n, k, each, k, each) for each in outside])
    generators = functionals.select(None, np.searchsorted(ranks, entries))
    space = MatrixSpace(tuple(map(len, outside)), generators)
    blocks = [FieldForms.monomials(*ring, each, real) for each in outside]

    for block, place in zip(blocks, unpack(np.arange(len(entries)), space.sizes), strict=True):
        for i, column in enumerate(place.diagonal()):
            if generators.select(None, [column]).is_zero():
                return _witness(basis, block.select([i]))
    for guess in guesses(space, COMPLEMENT, real.field.degree, full_depth(space)):
        if isinstance(guess, Definite) and guess.side == SPACE:
            if coefficients := space.round_element(guess):
                return as_functional(form, ranks, coefficients @ functionals)
            continue
        if isinstance(guess, Definite):
            images, grams = space.identity(), space.round_complement(guess)
        else:
            images = guess.images
            answer = decide(space.compressed(images), real.field.degree, guess.depth + LEG_BITS)
            grams = answer if isinstance(answer, list) else None
        if grams:
            first, *others = (b.combine(rows) for b, rows in zip(blocks, images, strict=True))
            return _witness(basis, first.stack(*others), block_diagonal(grams, real))
    return None


def _monomial_witness(basis: FieldForms) -> Degeneracy | None:
    """A monomial outside the support whose square is a multiple of a monomial inside it."""
    reduced, pivots = basis.matrix.echelon()
    alone = np.count_nonzero(reduced.entries() != 0, axis=1) == 1
    inside = basis.ranks[pivots][alone]
    powers = monomials.exponents(len(basis.variables), basis.degree)
    for rank in inside:
        roots = np.setdiff1d(np.flatnonzero((2 * powers >= powers[rank]).all(axis=1)), inside)
        if len(roots):
            root = FieldForms.monomials(basis.variables, basis.degree, roots[:1], basis.real)
            cofactor = monomials.rank_of(2 * powers[roots[:1]] - powers[rank])
            return _witness(basis, root, ranks=cofactor)
    return None


def _witness(
    basis: FieldForms,
    forms: FieldForms,
    gram: FieldMatrix | None = None,
    ranks: monomials.Ranks | None = None,
) -> Degeneracy:
    """Solve for multipliers in the given monomials (default: all). The default matrix is (1)."""
    real, ring = basis.real, (basis.variables, basis.degree)
    gram = gram or FieldMatrix.from_entries(real, np.ones((1, 1), dtype=object))
    ranks = np.arange(monomials.count(len(ring[0]), ring[1])) if ranks is None else ranks
    total = FieldForms.from_parts(ring[0], 2 * ring[1], real, [forms.dot(forms.combine(gram))])
    system = basis.times(FieldForms.monomials(*ring, ranks, real)).stack(total)
    reduced, pivots = system.matrix.T.echelon()
    solution = np.zeros(len(system), dtype=object)
    solution[pivots] = reduced.select(None, [len(system) - 1]).entries()[:, 0]
    rows = FieldMatrix.from_entries(real, solution[:-1].reshape(len(basis), len(ranks)))
    return Degeneracy(forms, gram, FieldForms(*ring, ranks, rows))
