"""Certificates of kind `parametric`: for which values of t do forms satisfy a relation?

Let A(t) be the matrix whose columns hold the coefficients of the products. There is a relation at
a complex number exactly when A loses column rank there.
"""

from collections.abc import Sequence

import numpy as np
from flint import fmpq_poly

from pof_exact.algebra.elimination import rank_mod
from pof_exact.algebra.parametric import (
    Parametric,
    as_column,
    product_columns,
    remainder,
    vanishes,
)
from pof_exact.algebra.polynomial_matrices import Column, minor_factors, specialise
from pof_exact.certificate.records.parametric import (
    AboutParameter,
    RegularValue,
    RelationAlways,
    RelationRarely,
)
from pof_exact.certificate.rejection import require
from pof_exact.runtime.progress import check_time


def check_always(claim: RelationAlways) -> None:
    _check_relation(claim, claim.relation, fmpq_poly())


def check_rarely(claim: RelationRarely) -> None:
    """There is a relation at each listed value and at no other."""
    listed: list[fmpq_poly] = []
    for each in claim.exceptional:
        minimal = each.polynomial
        require(
            minimal.degree() > 0
            and irreducible_factors([minimal]) == [minimal]
            and minimal not in listed,
            "format",
            "each exceptional polynomial must be new, primitive and irreducible",
        )
        _check_relation(claim, each.relation, minimal)
        listed.append(minimal)
    _check_complete(claim, listed)


def irreducible_factors(polynomials: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    """Each factor once, with coprime integer coefficients of which the highest is positive."""
    distinct = {str(f): f for f in polynomials}.values()
    factors = {str(g): fmpq_poly(g) for f in distinct for g, _ in f.numer().factor()[1]}
    return sorted(factors.values(), key=lambda g: (g.degree(), -g[0] / g[g.degree()], str(g)))


def _check_relation(claim: AboutParameter, relation: Parametric, minimal: fmpq_poly) -> None:
    """A vector that A sends to 0 modulo an irreducible polynomial, and that is not 0 modulo it,
    is a nonzero relation at each of its roots. Modulo 0, it makes every maximal minor vanish."""
    weights = as_column(relation)
    nonzero = any(remainder(weight, minimal) for weight in weights.values())
    require(nonzero, "parametric.nonzero", "a relation is zero")
    columns = product_columns(claim.forms, claim.degree, np.array(list(weights), dtype=np.int64))
    holds = vanishes(columns, list(weights.values()), minimal)
    require(holds, "parametric.expansion", "a relation does not expand to zero")


def _check_complete(claim: RelationRarely, listed: Sequence[fmpq_poly]) -> None:
    """A loses rank only at the roots of a nonzero maximal minor; each factor is listed or cleared.

    If A loses rank at a root of a primitive irreducible f, then f divides every maximal minor, and
    by Gauss's lemma also modulo p. So full rank at a root of f modulo p clears f.
    """
    columns = product_columns(claim.forms, claim.degree, np.arange(len(claim.minor)))
    factors = minor_factors(columns, list(claim.minor))
    require(all(factors), "parametric.minor", "the minor is zero")
    samples = [_check_sample(columns, sample) for sample in claim.samples]
    for f in irreducible_factors(factors):
        require(
            f in listed or any(f.numer()(value) % p == 0 for value, p in samples),
            "parametric.complete",
            f"a factor of the minor, of degree {f.degree()}, is neither listed nor cleared",
        )


def _check_sample(columns: Sequence[Column], sample: RegularValue) -> tuple[int, int]:
    check_time()
    value, p = sample.value, sample.prime
    rank = rank_mod(specialise(columns, sorted(set().union(*columns)), value, p), p)
    require(
        rank == len(columns), "parametric.rank", f"the matrix has a kernel at {value} modulo {p}"
    )
    return value, p
