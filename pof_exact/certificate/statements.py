"""Each accepted claim as a theorem in words. Nothing here checks."""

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

# A longer polynomial is named by its degree in the theorem.
_SHOWN_CHARACTERS = 80
_DEFECTS = {
    Defect.KERNEL: "just one of the quadric and the cubic is constant along some direction",
    Defect.NEGATIVE: "a weight would be negative",
    Defect.COMMUTATOR: "two operators that the addends would diagonalise do not commute",
    Defect.SPECTRUM: (
        "an operator that the addends would diagonalise has no basis of real eigenvectors"
    ),
}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + "s" * (number != 1)


def _setting(sums: PowerSums) -> str:
    return (
        f"f_d = Σ λ_i q_i^d (d = {', '.join(map(str, sums.given()))}) with real forms q_i of "
        f"degree {sums.degree} and {'nonzero' if sums.degree == 1 else 'positive'} weights"
    )


def _independent(sums: PowerSums) -> str:
    return f"{'affinely' if sums.affine else 'linearly'} independent addends"


def decomposed(claim: Decomposed) -> str:
    text = f"The stated addends give a decomposition {_setting(claim.sums)}, of rank {claim.rank}."
    only = (
        f"it is, up to order, the only one with {_independent(claim.sums)}, and the only one of "
        "minimum rank"
    )
    if claim.status == Status.UNIQUE:
        return f"{text} Among all such decompositions {only}."
    if claim.confinement:
        text += f" Among those with all addends in the stated subspace {only}."
    if claim.isolation:
        text += " It is isolated among the decompositions of its rank."
    return f"{text} Uniqueness among all decompositions is not claimed."


def obstructed(claim: Obstructed) -> str:
    scope = "" if claim.subspace is None else " in the stated subspace (others are not excluded)"
    return (
        f"There is no decomposition {_setting(claim.sums)} that has {_independent(claim.sums)}"
        f"{scope}: {_why(claim.sums, claim.obstruction)}."
    )


def _why(sums: PowerSums, obstruction: Obstruction) -> str:
    match obstruction:
        case TotalWeight():
            return "f0 is not positive"
        case NotSquares(shift):
            return f"{'f2, shifted,' if shift else 'f2'} is not a sum of squares"
        case Mismatch():
            return f"the only one that fits f2 and f3 does not fit f{min(sums.given())}"
        case Outside(confinement, d):
            name = f"f{d}, shifted," if confinement.shift else f"f{d}"
            return f"{name} is not a polynomial of degree {d} in the forms that the addends may be"
        case NotDiagonal(defect=defect):
            return _DEFECTS[defect.type]


def components(claim: Components) -> str:
    text = (
        "The stated weights and covariances give a mixture of "
        f"{counted(claim.decomposed.rank, 'centred Gaussian')} with the moment forms m2, m4 and "
        "m6. Each covariance is positive semidefinite, of the stated rank."
    )
    if claim.status == Status.UNIQUE:
        return (
            f"{text} Up to order, it is the only such mixture with affinely independent "
            "covariances, and every other one has more components."
        )
    if claim.decomposed.isolation:
        text += " No other such mixture with as many components is near."
    return f"{text} Uniqueness is not claimed, nor that the components are distinct."


def no_mixture(claim: NoMixture) -> str:
    start = "These are not the moments of any mixture of centred Gaussians"
    if isinstance(claim.obstruction, IndefiniteMean):
        return f"{start}: m2 is not positive semidefinite."
    if isinstance(claim.obstruction, IndefiniteAddend):
        return f"{start}: they force a covariance that is not positive semidefinite."
    why = _why(claim.sums, claim.obstruction)
    if isinstance(claim.obstruction, NotDiagonal):
        return (
            "No mixture of centred Gaussians with affinely independent covariances has these "
            f"moments: {why}."
        )
    return f"{start}: {why}, where f0 = 1, f1 = m2, f2 = m4/3 and f3 = m6/15."


def _form(claim: AboutSquares) -> str:
    return f"The form of degree {claim.form.degree} in {counted(len(claim.variables), 'variable')}"


def refuted(claim: Refuted) -> str:
    return f"{_form(claim)} is not a sum of squares of real forms."


def representation(claim: Representation) -> str:
    lower, degree = len(claim.basis), claim.basis.real.field.degree
    listed = f"the span of the {counted(lower, 'listed form')}"
    listed += f" over a real number field of degree {degree}" * (degree > 1)
    sentences = [
        f"{_form(claim)} is a sum of squares.",
        f"Its support over the reals has dimension {lower}: it is {listed}."
        if claim.status == Status.PROVED
        else f"Its support over the reals contains {listed}, and has dimension at most "
        f"{claim.upper}.",
        claim.unique and "Its Gram matrix is unique.",
        claim.second_gram and "It has more than one Gram matrix.",
        claim.nondegenerate and "One functional exposes the support: the dual is nondegenerate.",
        claim.degeneracy and "No single functional exposes the support: the dual is degenerate.",
    ]
    return " ".join(each for each in sentences if isinstance(each, str))


def neighbourhood(claim: Neighbourhood) -> str:
    allowed = claim.monomials
    where = "" if allowed is None else f", in the {len(allowed)} listed monomials,"
    return (
        f"Let q be the {len(claim.forms)} given forms of degree {claim.forms[0].degree} in "
        f"{len(claim.variables)} variables, and let p be any real forms of that degree{where} with "
        f"Σ |p_i − q_i|² ≤ ({claim.radius})² in the Euclidean norm of the coefficients. For all "
        "positive weights, Σ λ_i p_i² has a unique Gram matrix, and its support is the span of the "
        "p_i. That span is the kernel of a psd moment matrix on "
        f"{'all' if allowed is None else 'the listed'} monomials."
        + (" The p_i satisfy no relation of degree 3." if claim.cubic else "")
    )


def _subject(m: int) -> str:
    names = ", ".join(form_names(m)) if m <= 3 else f"q1, ..., q{m}"
    return f"The form {names} satisfies" if m == 1 else f"The forms {names} satisfy"


def no_relation(claim: NoRelation) -> str:
    m, degree = len(claim.forms), claim.degree
    if isinstance(claim.independence, ByJacobian):
        return f"{_subject(m)} no relation of degree {degree}, nor of any other degree."
    return (
        f"{_subject(m)} no relation of degree {degree} or less: the products of degree {degree}, "
        f"{monomials.count(m, degree):,} in all, are linearly independent over the reals."
    )


def some_relations(claim: SomeRelations) -> str:
    count, (lo, hi) = len(claim.relations), claim.dimension_bounds
    shown = "the stated relation" if count == 1 else f"the {count:,} stated independent relations"
    size = f"{lo:,}" if lo == hi else f"at least {lo:,} and at most {hi:,}"
    return (
        f"{_subject(len(claim.forms))} {shown} of degree {claim.degree}. The real vector space of "
        f"all relations of degree {claim.degree} has dimension {size}."
    )


def relation_always(claim: RelationAlways) -> str:
    t = claim.parameter
    return (
        f"{_subject(len(claim.forms))} the stated nonzero relation of degree {claim.degree} "
        f"identically in {t}, and so some relation of that degree at every complex value of {t}."
    )


def relation_rarely(claim: RelationRarely) -> str:
    start, degree, t = _subject(len(claim.forms)), claim.degree, claim.parameter
    if not claim.exceptional:
        return f"{start} no relation of degree {degree}, at any complex value of {t}."
    cases = " or ".join(_equation(each.polynomial, t) for each in claim.exceptional)
    return (
        f"{start} a relation of degree {degree} at a complex value of {t} if and only if {cases}."
    )


def _equation(minimal: fmpq_poly, t: str) -> str:
    text = f"{write_polynomial(minimal, t).replace('**', '^')} = 0"
    if len(text) > _SHOWN_CHARACTERS:
        return f"{t} is a root of the stated polynomial of degree {minimal.degree()}"
    return f"{t} = {-minimal[0] / minimal[1]}" if minimal.degree() == 1 else text
