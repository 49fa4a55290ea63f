"""Statements about relations."""

from flint import fmpq_poly

from pof_exact.algebra import monomials
from pof_exact.algebra.parametric import write_polynomial
from pof_exact.algebra.power_sums import PowerSums
from pof_exact.certificate.records.decomposition import Decomposed, Obstructed
from pof_exact.certificate.records.independence import ByJacobian
from pof_exact.certificate.records.mixture import (
    Components,
    IndefiniteAddend,
    IndefiniteMean,
    NoMixture,
)
from pof_exact.certificate.records.nearby import Neighbourhood
from pof_exact.certificate.records.obstruction import (
    Defect,
    Mismatch,
    NotDiagonal,
    NotSquares,
    Obstruction,
    Outside,
    TotalWeight,
)
from pof_exact.certificate.records.parametric import RelationAlways, RelationRarely
from pof_exact.certificate.records.relations import NoRelation, SomeRelations, form_names
from pof_exact.certificate.records.support import AboutSquares, Refuted, Representation
from pof_exact.certificate.status import Status

from pof_exact.certificate.records.places import place_of
from pof_exact.certificate.statements.letters import statement
from pof_exact.certificate.statements.wording import counted, listed

def subject(m: int) -> str:
    names = listed("q", m)
    return f"The form {names} satisfies" if m == 1 else f"The forms {names} satisfy"


@statement
def no_relation(claim: NoRelation) -> str:
    m, degree = len(claim.forms), claim.degree
    if isinstance(claim.independence, ByJacobian):
        return f"{subject(m)} no relation of degree {degree}, nor of any other degree."
    return (
        f"{subject(m)} no relation of degree {degree} or less: the products of degree {degree}, "
        f"{monomials.count(m, degree):,} in all, are linearly independent over the reals."
    )


@statement
def some_relations(claim: SomeRelations) -> str:
    count, (lo, hi) = len(claim.relations), claim.dimension_bounds
    shown = "a nonzero relation" if count == 1 else f"{count:,} linearly independent relations"
    size = f"{lo:,}" if lo == hi else f"at least {lo:,} and at most {hi:,}"
    return (
        f"{subject(len(claim.forms))} {shown} of degree {claim.degree}, as listed in the "
        f"certificate. The real vector space of all relations of degree {claim.degree} has "
        f"dimension {size}."
    )


