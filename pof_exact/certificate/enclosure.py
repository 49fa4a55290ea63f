"""Upper bounds: a space that holds every form in every sum-of-squares representation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Ranks
from pof_exact.certificate.gram import read_field, read_forms, read_gram, represents
from pof_exact.certificate.pruning import all_monomials, surviving_monomials
from pof_exact.certificate.reading import Node, require
from pof_exact.certificate.zeros import Point, conditions, signs_at


@dataclass(frozen=True)
class Enclosure:
    """The support lies in a space of at most this dimension.

    If `exposed`, that space is the kernel of one psd moment matrix on all monomials, whose
    functional vanishes on the form.
    """

    method: str
    dimension: int
    exposed: bool


def check_enclosure(form: Form, space: Sequence[Form], proof: Node) -> Enclosure:
    """Every form in every real sum-of-squares representation of `form` lies in span(space)."""
    spanning = FieldForms.of(form.variables, form.degree // 2, space)
    proof.expect(form.degree % 2 == 0, "a proof about a form of even degree")
    return enclose(form, spanning, proof, represented=False)


def enclose(form: Form, space: FieldForms, proof: Node, *, represented: bool) -> Enclosure:
    """Bound the support. Unless `represented`, show that it lies in the span of `space` too.

    `represented` says that the form is known to have a positive definite Gram matrix on `space`.
    That span then lies in the support, and only dimensions remain to be compared.
    """
    method = proof["method"].choice(["monomials", "zeros", "chain", "nearby"])
    ranks = _monomials(form, proof)
    exposed = len(ranks) == len(all_monomials(form))
    if method == "zeros":
        dimension, inside = _by_zeros(form, space, ranks, proof, represented)
    elif method == "nearby":
        dimension, inside = _by_nearby(form, space, ranks, proof, represented), True
    elif method == "monomials" and represented:
        dimension, inside = len(ranks), True
    else:
        real = space.real if space.real.field.degree > 1 else read_field(proof)
        steps = proof["functionals"].items(most=len(ranks)) if method == "chain" else []
        face, space = _descend(form, ranks, steps, real), space.inside(real)
        dimension, exposed = len(face), exposed and len(steps) <= 1
        inside = represented or space.stack(face).matrix.rank() == space.matrix.rank()
    require(inside, "enclosure.space", "the proof leaves room for squares outside the space")
    return Enclosure(method, dimension, exposed)


def check_not_sos(form: Form, proof: Node) -> None:
    """The form is no sum of squares of real forms.

    Lemma. A sum of squares is nowhere negative. If its squares lie in a space V and a functional
    E has a psd moment matrix on V, then E(form) = Σ E(q²) ≥ 0.
    """
    if proof["method"].choice(["point", "functional"]) == "point":
        signs = signs_at([form], [Point.read(proof["point"], form.variables)])
        require(signs == [{-1}], "refutation.point", "the form is not negative at the point")
        return
    proof.expect(form.degree % 2 == 0, "a point, since the degree is odd")
    ranks, real = _monomials(form, proof), read_field(proof)
    face = _descend(form, ranks, proof["functionals"].items(most=len(ranks)), real)
    functional = read_forms([proof["separating"]], form.variables, form.degree, real)
    require(
        functional.moments(face).psd_rank() is not None,
        "refutation.psd",
        "the moment matrix of the separating functional is not positive semidefinite",
    )
    require(
        real.sign(functional.value(form)) < 0,
        "refutation.negative",
        "the separating functional is not negative on the form",
    )


def _monomials(form: Form, proof: Node) -> Ranks:
    return surviving_monomials(form) if proof["pruned"].boolean() else all_monomials(form)


def _descend(form: Form, ranks: Ranks, functionals: Sequence[Node], real: RealField) -> FieldForms:
    """A basis of the last space in a chain that starts from the monomials.

    Lemma. Let the squares lie in V, let E(form) = 0, and let the moment matrix of E be psd on V.
    Then 0 = Σ E(q²) has no negative term, so each q lies in the kernel of that matrix.
    """
    face = FieldForms.monomials(form.variables, form.degree // 2, ranks, real)
    for node in functionals:
        functional = read_forms([node], form.variables, form.degree, real)
        moments = functional.moments(face)
        require(functional.value(form) == 0, "chain.value", f"{node.path} is not zero on the form")
        require(
            moments.psd_rank() is not None,
            "chain.psd",
            f"the moment matrix of {node.path} is not positive semidefinite",
        )
        face = face.combine(moments.kernel())
    return face


def _by_zeros(
    form: Form, space: FieldForms, ranks: Ranks, proof: Node, represented: bool
) -> tuple[int, bool]:
    """A bound on the dimension of W, the forms in these monomials that vanish at the points.

    Lemma. Where a sum of squares vanishes, each square does, so the support lies in W. The sum of
    the evaluations is a psd functional with kernel W. A subspace of W of full dimension is W.
    """
    points = [Point.read(node, form.variables) for node in proof["zeros"].items()]
    require(
        all(signs == {0} for signs in signs_at([form], points)),
        "zeros.vanish",
        "the form does not vanish at every point",
    )
    rank = len(space) if represented else space.matrix.rank()
    wanted = len(ranks) - rank
    dimension = len(ranks) - conditions(points, len(form.variables), space.degree, ranks, wanted)
    if represented or not rank:
        return dimension, represented or not dimension
    vanish = all(signs == {0} for signs in signs_at(space.rational() or (), points))
    return dimension, vanish and dimension <= rank and bool(np.isin(space.ranks, ranks).all())


def _by_nearby(form: Form, space: FieldForms, ranks: Ranks, proof: Node, represented: bool) -> int:
    """The span of `space` is the kernel of a psd moment matrix on these monomials.

    Lemma. That functional vanishes on all products of two forms of the space, hence on the form
    if it is a combination of them. So it is a chain of length one.
    """
    from pof_exact.certificate.nearby import check_nearby

    forms = space.rational() or ()
    proof.expect(forms, "another method, since the space is zero or not rational")
    require(
        represented
        or represents(read_gram(proof["products"], len(space), space.real), space, form),
        "enclosure.products",
        "the form is not the stated combination of products of the space",
    )
    check_nearby(forms, proof["nearby"], ranks)
    return len(forms)
