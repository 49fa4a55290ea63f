"""In words: why the squares of a form lie in a space, or why there are none."""

from flint import fmpq_poly

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import Q
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Ranks
from pof_exact.algebra.points import Evaluator, Point
from pof_exact.certificate.records.enclosure import (
    ByChain,
    ByNearby,
    ByZeros,
    Enclosure,
    NegativePoint,
    Refutation,
)
from pof_exact.certificate.rules.enclosure import starting_monomials
from pof_exact.certificate.rules.pruning import all_monomials
from pof_exact.explain.document import Blocks
from pof_exact.explain.formulas import counted, equations, generator, matrix, numbered, width
from pof_exact.explain.proofs.nearby import nearby_lemma
from pof_exact.prove.notation import Notation
from pof_exact.prove.support.moments import Step, chain_steps
from pof_exact.reading.convert import latex

_MOST_LISTED, _WIDEST_POINT = 30, 60
_FUNCTIONALS = (
    "For a linear functional $E$ on the forms of degree {degree}, the moment matrix on a list of "
    "forms $v_a$ has the entries $E(v_a v_b)$. We write $E$ as the polynomial whose coefficient at "
    "each monomial is the value of $E$ there."
)


def enclosure(name: str, form: Form, space: FieldForms, proof: Enclosure) -> Blocks:
    """Shows that each form in a representation of `name` lies in a space W, and describes W."""
    ranks = starting_monomials(form, proof)
    yield from _monomials(name, form, ranks)
    if isinstance(proof, ByChain) and not proof.functionals:
        yield f"Put $W = V$, a space of dimension {len(ranks):,}."
    elif isinstance(proof, ByZeros):
        yield from _zeros(name, form, proof.zeros)
    elif isinstance(proof, ByNearby):
        yield _FUNCTIONALS.format(degree=form.degree)
        yield from nearby_lemma(space.rational() or (), proof.nearby, ranks)
        yield (
            "So some functional $E'$ has a positive semidefinite moment matrix on $V$ whose "
            "kernel is the span $W$ of the $u_i$. It vanishes on all products $u_i u_j$, and "
            rf"${name}$ is a combination of those. Hence $0 = E'({name}) = \sum_j E'(p_j^2)$ has "
            "no negative term, and each $p_j$ lies in $W$."
        )
    else:
        steps = chain_steps(form, proof)
        yield from _chain(name, form, steps, space.real)
        size = len(steps[-1].kernel) if steps else len(ranks)
        yield f"So each $p_j$ lies in $W = V_{{{len(steps)}}}$, a space of dimension {size:,}."


def refutation(name: str, form: Form, proof: Refutation) -> Blocks:
    """Shows that `name` is no sum of squares."""
    if isinstance(proof, NegativePoint):
        point = proof.point
        style = Notation(point.real, form.variables)
        places, values = Evaluator(len(form.variables), form.degree, form.ranks)(point)
        total = fmpq_poly([1]) * (form.numerators[places] * values).sum() / form.denominator
        value = style.latex(style.number(point.real.field.reduce(total)))
        shown = (
            f"the negative value ${value}$" if width(value) <= _WIDEST_POINT else "a negative value"
        )
        yield (
            f"A sum of squares is nowhere negative, but ${name}$ takes {shown} at "
            f"{_point(point, form)}.{generator(point.real, form.variables)}"
        )
        return
    yield from _monomials(name, form, starting_monomials(form, proof))
    *steps, last = chain_steps(form, proof)
    yield from _chain(name, form, steps, Q, last.functional.real)
    yield "Consider the functional"
    yield from equations({"E": last.functional.parts()[0]}, last.face.real)
    yield f"Its moment matrix on the basis of $V_{{{len(steps)}}}$ is positive semidefinite:"
    yield matrix("M", last.moments, variables=form.variables)
    style = Notation(last.face.real, form.variables)
    value = style.latex(style.number(last.functional.value(form)))
    shown = f" = {value}" * (width(value) <= _WIDEST_POINT)
    yield f"So $E({name}) = \\sum_j E(p_j^2) \\ge 0$. But $E({name}){shown} < 0$, a contradiction."


def _monomials(name: str, form: Form, ranks: Ranks) -> Blocks:
    k, total = form.degree // 2, len(all_monomials(form))
    start = f"Let ${name} = \\sum_j p_j^2$. Then the $p_j$ are forms of degree {k}"
    if len(ranks) == total:
        yield (
            f"{start}. They lie in the span $V$ of all {counted(total, 'monomial')} of that degree."
        )
    else:
        yield (
            rf"{start}. Suppose that they use only monomials in a set $S$, that $z \in S$, that "
            f"${name}$ has no term $z^2$, and that $z^2$ is not a product of two other monomials "
            "in $S$. Then the squares of the coefficients of $z$ in the $p_j$ have the sum 0, so "
            f"$z$ may leave $S$. Repeating this leaves {len(ranks):,} of the {total:,} monomials. "
            "Let $V$ be their span."
        )
    if 0 < len(ranks) <= _MOST_LISTED:
        units = FieldForms.monomials(form.variables, k, ranks).rational() or ()
        yield "In order, they are " + ", ".join(f"${latex(z)}$" for z in units) + "."


def _chain(
    name: str, form: Form, steps: list[Step], known: RealField, real: RealField | None = None
) -> Blocks:
    real = real or (steps[0].face.real if steps else known)
    field = generator(real, form.variables) * (real != known)
    yield _FUNCTIONALS.format(degree=form.degree) + f" Put $V_0 = V$.{field}"
    if steps:
        yield (
            f"If the $p_j$ lie in a space on which the moment matrix of $E$ is positive "
            f"semidefinite, and $E({name}) = 0$, then $\\sum_j E(p_j^2) = 0$ has no negative term. "
            "So each $p_j$ lies in the kernel of that matrix."
        )
    for i, step in enumerate(steps, start=1):
        yield "The functional"
        yield from equations({f"E_{{{i}}}": step.functional.parts()[0]}, real)
        yield f"vanishes on ${name}$. Its moment matrix on the basis of $V_{{{i - 1}}}$,"
        yield matrix(f"M_{{{i}}}", step.moments, variables=form.variables)
        rank = len(step.face) - len(step.kernel)
        kernel = "has the basis" if len(step.kernel) else "is zero."
        yield f"is positive semidefinite of rank {rank}. Its kernel $V_{{{i}}}$ {kernel}"
        yield from numbered("v", step.kernel)


def _zeros(name: str, form: Form, points: tuple[Point, ...]) -> Blocks:
    yield f"The form ${name}$ vanishes at {counted(len(points), 'real point')}:"
    shown = [_point(point, form) for point in points[:_MOST_LISTED]]
    if len(points) > _MOST_LISTED or not all(each.startswith("$") for each in shown):
        yield "see the certificate."
    elif all(point.real.field.degree == 1 for point in points):
        yield ", ".join(shown) + "."
    else:
        for point, text in zip(points, shown, strict=True):
            yield f"{text}.{generator(point.real, form.variables)}"
    yield (
        "Where a sum of squares vanishes, each square does. So each $p_j$ lies in the space $W$ of "
        "the forms in $V$ that vanish at these points. Its dimension is that of $V$ less the rank "
        "of the matrix of the values of the monomials at the points. The sum of the evaluations at "
        "the points is a functional with a positive semidefinite moment matrix and the kernel $W$."
    )


def _point(point: Point, form: Form) -> str:
    style = Notation(point.real, form.variables)
    values = (style.number(point.coordinates.get(i, 0)) for i in range(len(form.variables)))
    text = "(" + ", ".join(map(style.latex, values)) + ")"
    return f"${text}$" if width(text) <= _WIDEST_POINT else "the point in the certificate"
