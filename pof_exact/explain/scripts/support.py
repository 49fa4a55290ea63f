"""The statements that replay a proof about a support or a radius."""

from collections.abc import Sequence
from math import factorial

from flint import fmpq, fmpq_mat, fmpq_poly

from pof_exact.algebra import monomials
from pof_exact.algebra.definite import is_positive_definite
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.fields import RealField, exact_value
from pof_exact.algebra.forms import Form
from pof_exact.algebra.linear import identity, pivots
from pof_exact.algebra.monomials import Ranks
from pof_exact.certificate.gram import read_field, read_forms, read_gram
from pof_exact.certificate.nearby import read_nearby
from pof_exact.certificate.pruning import all_monomials
from pof_exact.certificate.reading import Node
from pof_exact.certificate.zeros import Point
from pof_exact.explain.scripts.program import (
    Program,
    column,
    element,
    listed,
    matrix,
    number,
    require_small,
)
from pof_exact.prove.support.moments import chain_steps, starting_monomials, values_at

# The values at real zeros are approximated to these numbers of bits, until the rows stand apart.
_PRECISIONS = (16, 64, 256, 1024, 4096)
# The matrix of a nearby functional is dense, and its exact elimination slow: it counts this much.
_NEARBY_COST = 2


def replay_support(out: Program, given: Node, claim: Node, proof: Node) -> None:
    form = given["form"].form(out.original)
    out.let("f", out.form(form))
    out.check(f"are_forms([f], {form.degree}, X)", "f is a form")
    if claim["status"].text() == "not_sos":
        refute(out, "f", form, proof["refutation"])
        return
    k, real = form.degree // 2, read_field(claim)
    basis = read_forms(claim["basis"].items(), out.original, k, real)
    (lower, upper), field = claim["dimension_bounds"].value, out.field("K", real)
    out.comment("A positive definite Gram matrix on independent forms puts them into the support.")
    out.let("U", out.forms(basis))
    out.let("G", matrix(read_gram(proof["gram"], len(basis), real)))
    out.check(f"are_forms(U, {k}, X) and rank_over(U, {field}) == {lower}", "U is independent")
    out.check(f"gram_form(G, U, U, {field}) == f", "G is a Gram matrix of f on U")
    out.check(f"psd_rank(G, {field}) == size_of(U)", "G is positive definite")
    if node := proof.get("enclosure"):
        dimension, exposed = enclose(out, "f", form, basis, node)
    else:
        dimension, exposed = f"size_of(products_of(X, {k}))", True
    out.check(f"{dimension} <= {upper}", f"the support has dimension at most {upper}")
    unique, nondegenerate = claim.value.get("unique_gram"), claim.value.get("dual_nondegenerate")
    if claim["status"].text() == "proved" or unique or nondegenerate is not None:
        out.check(f"{lower} == {upper}", "U spans the support")
    if unique:
        require_small(monomials.count(lower, 2) * real.field.degree, "the matrix of the products")
        out.comment("Two Gram matrices differ by a quadratic relation on the support.")
        out.let("pairs2", "products_of(U, 2)")
        out.check(f"rank_over(pairs2, {field}) == size_of(pairs2)", "the Gram matrix is unique")
    elif unique is not None:
        out.let("G2", matrix(read_gram(proof["second_gram"], len(basis), real)))
        out.check(f"gram_form(G2, U, U, {field}) == f", "G2 gives f too")
        out.check(f"psd_rank(G2, {field}) >= 0 and G2 != G", "G2 is a second Gram matrix")
    if nondegenerate:
        out.check(
            f"{int(exposed)} == 1", "the enclosure used all monomials and at most one functional"
        )
    elif nondegenerate is not None:
        _degeneracy(out, basis, field, proof["degeneracy"])


def _degeneracy(out: Program, basis: FieldForms, field: str, node: Node) -> None:
    ring = basis.variables, basis.degree, basis.real
    outside = read_forms(node["forms"].items(), *ring)
    out.comment(
        "A functional that exposes U would vanish on this sum of squares, so on each square."
    )
    out.let("W", out.forms(outside))
    out.let("H", matrix(read_gram(node["gram"], len(outside), basis.real)))
    out.let("multipliers", out.forms(read_forms(node["multipliers"].items(), *ring)))
    out.let("unit", matrix(identity(len(basis))))
    out.check(
        f"are_forms(joined_lists(W, multipliers), {basis.degree}, X)", "the witness has forms"
    )
    out.check(f"not lies_in(W, U, {field})", "W leaves the support")
    out.check(f"psd_rank(H, {field}) == size_of(W)", "H is positive definite")
    same = f"gram_form(H, W, W, {field}) == gram_form(unit, U, multipliers, {field})"
    out.check(same, "the sum of squares is a multiple of the support, so the dual is degenerate")


def enclose(
    out: Program, name: str, form: Form, space: FieldForms, proof: Node
) -> tuple[str, bool]:
    """Shows that the squares lie in a space that holds U or lies in it, as the method has it.

    Returns an expression for a bound on its dimension, and whether one functional exposes it.
    """
    ranks, method = _start(out, name, form, proof), proof["method"].text()
    exposed = len(ranks) == len(all_monomials(form))
    if method == "zeros":
        return f"size_of(V0) - {_zeros(out, name, form, ranks, proof)}", exposed
    if method == "nearby":
        out.check(
            f"lies_in([{name}], products_of(U, 2), rationals)", f"{name} is made of products of U"
        )
        _nearby(out, space.rational() or (), proof["nearby"], ranks, fmpq(0))
        return "size_of(U)", exposed
    steps, field = _chain(out, name, form, proof, space.real)
    return f"rank_over(V{steps}, {field})", exposed and steps <= 1


def confine(out: Program, name: str, form: Form, space: Sequence[Form], proof: Node) -> None:
    """Shows that the squares lie in the span of U."""
    spanning = FieldForms.of(form.variables, form.degree // 2, space)
    dimension, method = enclose(out, name, form, spanning, proof)[0], proof["method"].text()
    if method == "zeros":
        for i, _ in enumerate(proof["zeros"].items(), start=1):
            out.check(f"all_zero(values_at(U, point{i}, field{i}))", f"U vanishes at point {i}")
        inside = f"lies_in(U, V0, rationals) and {dimension} <= rank_over(U, rationals)"
        out.check(inside, "U spans the forms that vanish there")
    elif method != "nearby":
        out.check(
            dimension.replace("rank_over", "lies_in").replace(",", ", U,"), "the squares lie in U"
        )


def refute(out: Program, name: str, form: Form, proof: Node) -> None:
    """Shows that the form is no sum of squares."""
    if proof["method"].text() == "point":
        _point(out, 1, Point.read(proof["point"], form.variables))
        value = f"first_of(values_at([{name}], point1, field1))"
        out.check(f"sign_in({value}, field1) < 0", f"{name} is negative at the point")
        return
    _start(out, name, form, proof)
    steps, field = _chain(out, name, form, proof, read_field(proof))
    separating = read_forms([proof["separating"]], form.variables, form.degree, read_field(proof))
    out.comment("A functional with a psd moment matrix is not negative on a sum of such squares.")
    out.let("E", out.form(separating.parts()[0]))
    out.check(
        f"psd_rank(moment_matrix(E, V{steps}, {field}), {field}) >= 0", "its moment matrix is psd"
    )
    out.check(f"sign_in(value_on(E, {name}, {field}), {field}) < 0", f"E is negative on {name}")


def replay_radius(out: Program, given: Node, claim: Node, proof: Node) -> None:
    forms = given["forms"].forms(out.original)
    k, radius = forms[0].degree, claim["radius"].rational()
    out.let("U", out.forms(forms))
    out.let("V0", f"products_of(X, {k})")
    ranks = all_monomials(Form.zero(out.original, 2 * k))
    if allowed := claim.get("monomials"):
        ranks = allowed.form(out.original, k).ranks
        out.comment("The forms move within these monomials, and pruning leaves no others.")
        out.let("V1", out.forms(FieldForms.monomials(out.original, k, ranks)))
        out.let("fullest", "gram_form([[1]], [P(sum(V1))], [P(sum(V1))], rationals)")
        out.let("V0", "surviving_monomials(fullest, V0)")
        out.check("V0 == V1", "pruning leaves just these monomials")
    out.check(
        f"size_of(U) < size_of(V0) and {int(bool(proof['nearby'].get('syzygies')))} == 0",
        "there are more monomials than forms, and only Koszul syzygies are used",
    )
    _nearby(out, forms, proof["nearby"], ranks, radius)
    if claim["no_cubic_relation"].boolean():
        require_small(_NEARBY_COST * monomials.count(len(forms), 3), "the matrix of the products")
        out.let("cubics", f"rows_of(coefficient_rows(products_of(U, 3), products_of(X, {3 * k})))")
        drift = f"cubic_drift(U, V0, radius, {factorial(3 * k) // factorial(k) ** 3})"
        out.check(
            f"stay_independent(cubics, {drift})", "no cubic relation arises within the radius"
        )


def _start(out: Program, name: str, form: Form, proof: Node) -> Ranks:
    require_small(len(all_monomials(form)), "the moment matrix")
    every = f"products_of(X, {form.degree // 2})"
    out.comment(f"Every square in a representation of {name} is that of a form in V0.")
    out.let("V0", f"surviving_monomials({name}, {every})" if proof["pruned"].boolean() else every)
    return starting_monomials(form, proof)


def _chain(out: Program, name: str, form: Form, proof: Node, real: RealField) -> tuple[int, str]:
    """Defines V1, V2, ..., and returns how many there are and the name of their field."""
    real = real if real.field.degree > 1 else read_field(proof)
    field, steps = out.field("K", real), chain_steps(form, proof, real)
    steps = steps[: len(steps) - bool(proof.get("separating"))]
    for i, step in enumerate(steps, start=1):
        out.comment(
            f"E{i} vanishes on {name} and is psd on V{i - 1}, so the forms lie in its kernel V{i}."
        )
        out.let(f"E{i}", out.form(step.functional.parts()[0]))
        out.let(f"V{i}", out.forms(step.kernel))
        out.let(f"rank{i}", f"psd_rank(moment_matrix(E{i}, V{i - 1}, {field}), {field})")
        out.check(
            f"value_on(E{i}, {name}, {field}) == 0 and rank{i} >= 0",
            f"E{i} is zero on {name}, and psd",
        )
        inside = f"lies_in(V{i}, V{i - 1}, {field}) and kills_all(E{i}, V{i}, V{i - 1}, {field})"
        whole = f"rank{i} + rank_over(V{i}, {field}) == rank_over(V{i - 1}, {field})"
        out.check(f"{inside}\n    and {whole}", f"V{i} spans its kernel")
    return len(steps), field


def _point(out: Program, i: int, point: Point) -> None:
    out.let(f"field{i}", out.field(f"K{i}", point.real))
    out.let(
        f"point{i}", listed(element(point.coordinates.get(j, 0)) for j in range(len(out.variables)))
    )


def _zeros(out: Program, name: str, form: Form, ranks: Ranks, proof: Node) -> int:
    """Defines the points, and returns a number of independent conditions that they put on V0."""
    points = [Point.read(node, form.variables) for node in proof["zeros"].items()]
    require_small(len(points), "the matrix of the zeros")
    face = FieldForms.monomials(form.variables, form.degree // 2, ranks)
    values = [values_at(face, point) for point in points]
    out.comment(f"Where {name} vanishes, each of its squares does.")
    for i, point in enumerate(points, start=1):
        _point(out, i, point)
        out.check(
            f"all_zero(values_at([{name}], point{i}, field{i}))", f"{name} vanishes at point {i}"
        )
    if all(point.real.field.degree == 1 for point in points):
        chosen = (
            pivots(fmpq_mat([[x[0] for x in row] for row in values]).transpose())
            if points and len(ranks)
            else []
        )
        rows, bound = column(f"values_at(V0, point{i + 1}, rationals)" for i in chosen), fmpq(0)
    else:
        chosen, (near, error) = list(range(len(points))), _approximated(points, values)
        for i, row in enumerate(near.tolist(), start=1):
            out.let(f"near{i}", listed(map(number, row)))
            within = (
                f"are_within(values_at(V0, point{i}, field{i}), near{i}, {number(error)}, field{i})"
            )
            out.check(within, f"the values at point {i} are near these")
        rows, bound = listed(f"near{i + 1}" for i in chosen), error * len(ranks)
    if chosen:
        out.check(
            f"stay_independent({rows}, Q(1, 1)*{number(bound)})", "the conditions are independent"
        )
    return len(chosen)


def _approximated(points: list[Point], values: list[list[fmpq_poly]]) -> tuple[fmpq_mat, fmpq]:
    """Rational rows near the values, and a bound on each error that leaves them independent."""
    size = len(values[0])
    for bits in _PRECISIONS:
        error = fmpq(1, 2**bits)
        near = fmpq_mat(
            [
                [
                    (exact_value(point.real.approximate(x, 4 * bits)) / error).round() * error
                    if x != 0
                    else 0
                    for x in row
                ]
                for point, row in zip(points, values, strict=True)
            ]
        )
        if is_positive_definite(
            near * near.transpose() - identity(len(points)) * (error * size) ** 2
        ):
            break
    return near, error


def _nearby(out: Program, space: Sequence[Form], proof: Node, ranks: Ranks, radius: fmpq) -> None:
    require_small(_NEARBY_COST * len(space) * len(ranks), "the matrix of the nearby functional")
    nearby, variables = read_nearby(space, proof, ranks), space[0].variables
    margins, change = nearby.margins, proof.get("variables")
    out.comment("An exposing functional lies near E, so the squares lie in the span of U.")
    out.let("linear", out.forms(change.forms(variables, 1)) if change else "X")
    out.let("T", matrix(nearby.transform))
    out.let("E", out.form(proof["functional"].form(variables, 2 * space[0].degree)))
    out.let("further", matrix(nearby.syzygies))
    out.let("radius", f"Q({radius.p}, {radius.q})")
    constants = listed(map(number, (margins.singular_value, margins.eigenvalue, margins.penalty)))
    call = f"exposed_nearby(U, V0, linear, T, E, further, {constants}, radius)"
    out.check(call, "the inequalities of the nearby functional hold")
