"""Statements about sums of squares."""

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

def _form(claim: AboutSquares) -> str:
    return f"The form of degree {claim.form.degree} in {counted(len(claim.variables), 'variable')}"


@statement
def refuted(claim: Refuted) -> str:
    return f"{_form(claim)} is not a sum of squares of real forms."


@statement
def representation(claim: Representation) -> str:
    lower, degree = len(claim.basis), claim.basis.real.field.degree
    span = f"the span of the {counted(lower, 'listed form')}"
    span += f" over a real number field of degree {degree}" * (degree > 1)
    sentences = [
        f"{_form(claim)} is a sum of squares.",
        f"Its support over the reals has dimension {lower}: it is {span}."
        if claim.status == Status.PROVED
        else f"Its support over the reals contains {span}, and has dimension at most "
        f"{claim.upper}.",
        claim.unique and "Its Gram matrix is unique.",
        claim.second_gram and "It has more than one Gram matrix.",
        claim.nondegenerate and "One functional exposes the support: the dual is nondegenerate.",
        claim.degeneracy and "No single functional exposes the support: the dual is degenerate.",
    ]
    return " ".join(each for each in sentences if isinstance(each, str))


