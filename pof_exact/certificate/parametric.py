"""Certificates of kind `parametric`: for which values of t do forms satisfy a relation?

Let A(t) be the matrix whose columns hold the coefficients of the products. There is a relation at
a complex number exactly when A loses column rank there.
"""

from collections.abc import Sequence

import numpy as np
from flint import fmpq_poly

from pof_exact.algebra import monomials
from pof_exact.algebra.elimination import rank_mod
from pof_exact.algebra.modular import PRIME_LIMIT, SMALLEST_PRIME, is_modulus
from pof_exact.algebra.parametric import (
    Parametric,
    as_column,
    product_columns,
    remainder,
    require_few_products,
    vanishes,
    write_polynomial,
)
from pof_exact.algebra.polynomial_matrices import Column, minor_factors, specialise
from pof_exact.certificate.reading import Node, require
from pof_exact.certificate.relations import form_names, read_family, subject
from pof_exact.runtime.limits import MAX_DEGREE, MAX_VARIABLES
from pof_exact.runtime.progress import check_time

# The degree in t of a relation or of a minimal polynomial; factoring takes seconds up to here.
MAX_PARAMETER_DEGREE = 5000
# A longer polynomial is named by its degree in the theorem.
_SHOWN_CHARACTERS = 80


def check(variables: Sequence[str], given: Node, claim: Node, proof: Node) -> str:
    """There is a relation at each listed value and at no other, or else at every value."""
    t = given["parameter"].text()
    given["parameter"].expect(t.isidentifier() and t not in variables, "a name of its own")
    entries = [form.items(most=MAX_DEGREE + 1) for form in given["forms"].items(most=MAX_VARIABLES)]
    given["forms"].expect(entries and all(entries), "one or more lists of coefficients")
    parts = iter(read_family([part for form in entries for part in form], variables))
    family = [[next(parts) for _ in form] for form in entries]
    degree = claim["degree"].integer(1, MAX_DEGREE)
    start = subject(len(family))
    if claim["status"].choice(["independent", "dependent"]) == "dependent":
        _check_relation(family, degree, claim["relation"], fmpq_poly())
        return (
            f"{start} the stated nonzero relation of degree {degree} identically in {t}, and so "
            f"some relation of that degree at every complex value of {t}."
        )

    listed: list[fmpq_poly] = []
    for value in claim["exceptional"].items():
        node = value["polynomial"]
        minimal = fmpq_poly([c.rational() for c in node.items(most=MAX_PARAMETER_DEGREE + 1)])
        irreducible = minimal.degree() > 0 and irreducible_factors([minimal]) == [minimal]
        node.expect(irreducible and minimal not in listed, "new, primitive and irreducible")
        _check_relation(family, degree, value["relation"], minimal)
        listed.append(minimal)
    _check_complete(family, degree, listed, proof)
    if not listed:
        return f"{start} no relation of degree {degree}, at any complex value of {t}."
    cases = " or ".join(_equation(minimal, t) for minimal in listed)
    return (
        f"{start} a relation of degree {degree} at a complex value of {t} if and only if {cases}."
    )


def irreducible_factors(polynomials: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    """Each factor once, with coprime integer coefficients of which the highest is positive."""
    distinct = {str(f): f for f in polynomials}.values()
    factors = {str(g): fmpq_poly(g) for f in distinct for g, _ in f.numer().factor()[1]}
    return sorted(factors.values(), key=lambda g: (g.degree(), -g[0] / g[g.degree()], str(g)))


def _check_relation(
    family: Sequence[Parametric], degree: int, node: Node, minimal: fmpq_poly
) -> None:
    """A vector that A sends to 0 modulo an irreducible polynomial, and that is not 0 modulo it,
    is a nonzero relation at each of its roots. Modulo 0, it makes every maximal minor vanish."""
    names = form_names(len(family))
    weights = as_column([x.form(names, degree) for x in node.items(most=MAX_PARAMETER_DEGREE + 1)])
    nonzero = any(remainder(weight, minimal) for weight in weights.values())
    require(nonzero, "parametric.nonzero", f"{node.path} is zero")
    columns = product_columns(family, degree, np.array(list(weights), dtype=np.int64))
    holds = vanishes(columns, list(weights.values()), minimal)
    require(holds, "parametric.expansion", f"{node.path} does not expand to zero")


def _check_complete(
    family: Sequence[Parametric], degree: int, listed: Sequence[fmpq_poly], proof: Node
) -> None:
    """A loses rank only at the roots of a nonzero maximal minor; each factor is listed or cleared.

    If A loses rank at a root of a primitive irreducible f, then f divides every maximal minor, and
    by Gauss's lemma also modulo p. So full rank at a root of f modulo p clears f.
    """
    total = monomials.count(len(family), degree)
    require_few_products(total)
    columns = product_columns(family, degree, np.arange(total))
    rows = [entry.integer(0, 2**53) for entry in proof["minor"].items(total)]
    proof["minor"].expect(len(set(rows)) == total, "a list of distinct monomials")
    factors = minor_factors(columns, rows)
    require(all(factors), "parametric.minor", "the minor is zero")
    samples = [_check_sample(columns, sample) for sample in proof["samples"].items()]
    for f in irreducible_factors(factors):
        require(
            f in listed or any(f.numer()(value) % p == 0 for value, p in samples),
            "parametric.complete",
            f"a factor of the minor, of degree {f.degree()}, is neither listed nor cleared",
        )


def _check_sample(columns: Sequence[Column], sample: Node) -> tuple[int, int]:
    check_time()
    p = sample["prime"].integer(SMALLEST_PRIME, PRIME_LIMIT)
    integral = all(entry.denom() % p for column in columns for entry in column.values())
    sample["prime"].expect(is_modulus(p) and integral, "a prime that divides no denominator")
    value = sample["value"].integer(0, p - 1)
    rank = rank_mod(specialise(columns, sorted(set().union(*columns)), value, p), p)
    require(rank == len(columns), "parametric.rank", f"the matrix has a kernel at {sample.path}")
    return value, p


def _equation(minimal: fmpq_poly, t: str) -> str:
    text = f"{write_polynomial(minimal, t).replace('**', '^')} = 0"
    if len(text) > _SHOWN_CHARACTERS:
        return f"{t} is a root of the stated polynomial of degree {minimal.degree()}"
    return f"{t} = {-minimal[0] / minimal[1]}" if minimal.degree() == 1 else text
