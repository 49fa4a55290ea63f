"""In words: relations among forms, with or without a parameter, or why there are none."""

from collections.abc import Mapping, Sequence

from flint import fmpq_mat, fmpq_poly

from pof_exact.algebra import monomials
from pof_exact.algebra.evaluation import hashed_points, jacobian_mod
from pof_exact.algebra.forms import Form, coefficient_matrix
from pof_exact.algebra.linear import pivots, submatrix
from pof_exact.algebra.multiplication import products
from pof_exact.algebra.value_matrix import highest_rank
from pof_exact.certificate.records.independence import (
    ByEvaluation,
    ByJacobian,
    BySparseOrder,
    Independence,
)
from pof_exact.certificate.records.parametric import RelationAlways, RelationRarely
from pof_exact.certificate.records.relations import NoRelation, SomeRelations
from pof_exact.explain.document import Block, Blocks, Display, Heading, Written
from pof_exact.explain.formulas import (
    counted,
    matrix,
    names,
    numbered,
    variable_list,
    wrapped,
)
from pof_exact.prove.notation import joined
from pof_exact.reading.convert import latex, latex_name

# The exact matrix of so few products is shown, in place of the argument modulo a prime.
_FEW_PRODUCTS, _FEW_TERMS = 10, 150
_MINOR = "A minor that is not zero modulo a prime is not zero."


def independence(
    letter: str,
    forms: Sequence[Form],
    degree: int,
    proof: Independence,
    extra: str = "",
    *,
    every_degree: bool = False,
) -> Blocks:
    """Shows that the products of `degree` forms, and the form called `extra`, are independent."""
    m, p = len(forms), proof.prime
    total = monomials.count(m, degree)
    these = f"the {counted(total, 'product')} of {degree} of the ${letter}_i$"
    these += f", together with ${extra}$," * bool(extra)
    small = total <= _FEW_PRODUCTS and not extra and sum(map(len, forms)) <= _FEW_TERMS
    if isinstance(proof, ByJacobian) and (every_degree or not small):
        point = hashed_points(proof.seed, 1, len(forms[0].variables), p)[0]
        yield (
            rf"Modulo the prime {p}, the matrix $J$ of the $x_j\, \partial {letter}_i / \partial "
            f"x_j${f', with one more row for ${extra}$,' * bool(extra)} has full row rank at "
            + (
                f"the point $({', '.join(str(int(x)) for x in point)})$"
                if len(point) < 9
                else "a point"
            )
            + "."
        )
        if not extra:
            yield matrix("J", fmpq_mat(jacobian_mod(forms, point, p).astype(int).tolist()))
        yield (
            f"{_MINOR} So the Jacobian has full rank, and these forms satisfy no polynomial "
            f"equation. In particular {these} are linearly independent."
        )
    elif small:
        rows = coefficient_matrix(products(forms, degree))[0]
        minor = submatrix(rows, range(total), pivots(rows))
        yield (
            f"Write the coefficients of {these} as rows, in lexicographic order. The first "
            "independent columns form the invertible matrix"
        )
        yield matrix("A", minor)
        yield "So the products are linearly independent."
    elif isinstance(proof, BySparseOrder):
        yield (
            f"In the order of the certificate, each of {these} has a monomial that no later one "
            "has. The first product in a linear relation could not lose that monomial, so the "
            "products are linearly independent."
        )
    else:
        yield from _values(these, proof)
        yield f"It has full column rank. {_MINOR} So the columns are linearly independent."


def _values(these: str, proof: Independence) -> Blocks:
    yield (
        f"Evaluate {these} modulo the prime {proof.prime}, at the points that SHAKE-128 "
        f"derives from the seed {proof.seed}. A linear relation is in the kernel of the "
        "matrix of these values."
    )
    if isinstance(proof, ByEvaluation) and proof.symmetries:
        yield (
            f"The {counted(len(proof.symmetries), 'signed permutation')} of the variables in "
            f"the certificate permute the forms up to sign, and commute. So the space of "
            "relations splits by the characters of their group, and the matrix into blocks. The "
            "space is rational, so one block for each Galois class of characters gives the rank."
        )


def write_relations(claim: NoRelation | SomeRelations) -> Written:
    forms, m, degree = claim.forms, len(claim.forms), claim.degree
    theorem: list[Block] = [
        f"Consider these {counted(m, 'form')} in {variable_list(claim.variables)}:",
        *numbered("q", forms),
    ]
    if isinstance(claim, NoRelation):
        every = isinstance(claim.independence, ByJacobian)
        theorem.append(
            f"No nonzero real form of {'any degree' if every else f'degree {degree} or less'} "
            f"vanishes at $({names('q', m)})$."
        )
        steps = [*independence("q", forms, degree, claim.independence, every_degree=True)]
        lower = f"A relation of lower degree, times a power of $q_1$, would have degree {degree}."
        return "Forms without a relation", theorem, steps + [lower] * (not every and degree > 1)
    relations = claim.relations
    (lo, hi), total = claim.dimension_bounds, monomials.count(m, degree)
    theorem += [
        f"Each of the following forms of degree {degree} vanishes when they are substituted:",
        *numbered("R", relations),
        f"The real vector space of all such relations of degree {degree} has dimension "
        + (f"{lo:,}." if lo == hi else f"at least {lo:,} and at most {hi:,}."),
    ]
    room = highest_rank(forms, degree)
    steps = [
        Heading("The lower bound"),
        "Each $R_j$ expands to zero in exact arithmetic. Each has a monomial that the others lack, "
        "so they are linearly independent."
        + (
            f" Moreover the {total:,} products lie in a space of dimension {room:,}, so there are "
            f"at least {total - room:,} independent relations."
        )
        * (total - room > len(relations)),
        Heading("The upper bound"),
    ]
    if rank := claim.rank:
        steps += _values(f"the {counted(total, 'product')} of {degree} of the $q_i$", rank)
        steps.append(f"Its kernel has dimension at most {hi:,} modulo the prime. {_MINOR}")
    else:
        steps.append(f"There are only {counted(total, 'product')} of {degree} of the $q_i$.")
    return "Relations among forms", theorem, steps


def write_parametric(claim: RelationAlways | RelationRarely) -> Written:
    t, degree, family = latex_name(claim.parameter), claim.degree, claim.forms
    theorem: list[Block] = [
        f"Consider these forms in {variable_list(claim.variables)}, with a parameter ${t}$:",
        _in_parameter({f"q_{{{i}}}": x for i, x in enumerate(family, 1)}, t),
    ]
    title = "Relations among forms with a parameter"
    if isinstance(claim, RelationAlways):
        theorem += [
            f"For every complex ${t}$ they satisfy a relation of degree {degree}. One for all "
            f"${t}$ is",
            _in_parameter({"R": claim.relation}, t),
        ]
        argument = (
            f"$R$ is not zero, and expands to zero identically in ${t}$. So every maximal minor of "
            f"the matrix of the coefficients of the products vanishes, at every value of ${t}$."
        )
        return title, theorem, [argument]
    values = claim.exceptional
    minimal = {f"p_{{{i}}}": _constants(x.polynomial) for i, x in enumerate(values, 1)}
    shown = {f"R_{{{i}}}": x.relation for i, x in enumerate(values, 1)}
    if values:
        theorem += [
            f"They satisfy a relation of degree {degree} at a complex ${t}$ if and only if ${t}$ "
            "is a root of one of these irreducible polynomials:",
            _in_parameter(minimal, t),
        ]
    else:
        theorem.append(f"At no complex ${t}$ do they satisfy a relation of degree {degree}.")
    total = monomials.count(len(family), degree)
    steps: list[Block] = (
        [
            Heading("At these values"),
            "Modulo $p_j$, the form $R_j$ is not zero, and expands to zero. So it is a relation "
            "at each root of $p_j$.",
            _in_parameter(shown, t),
        ]
        if values
        else []
    )
    steps += [
        Heading("At no other"),
        f"Let $A({t})$ have the coefficients of the {counted(total, 'product')} as columns. There "
        "is a relation exactly where $A$ loses column rank. The minor on the monomials "
        f"the certificate is a nonzero polynomial, so this happens only at its roots. Each "
        "of its irreducible factors $h$ is in the theorem, or else has a root modulo a prime at "
        "which $A$ has full rank. If $A$ lost rank at a complex root of such an "
        "$h$, then $h$ would divide every maximal minor, and by Gauss's lemma also modulo the "
        "prime.",
    ]
    return title, theorem, steps


def _constants(polynomial: fmpq_poly) -> list[Form]:
    return [Form.from_terms((), {(): value}, 0) for value in polynomial.coeffs()]


def _in_parameter(named: Mapping[str, Sequence[Form]], t: str) -> Block:
    parts = [part for each in named.values() for part in each]
    if sum(map(len, parts)) > _FEW_TERMS or any(part.bits() > _FEW_TERMS for part in parts):
        return "(Not printed: see the certificate.)"
    texts = {
        name: joined(x, latex, f"{{{t}}}", "{}^{{{}}}", " ", "({})") for name, x in named.items()
    }
    return Display(tuple(row for name, text in texts.items() for row in wrapped(name, text)))
