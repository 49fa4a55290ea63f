"""The statements that replay a proof about relations."""

import numpy as np
from flint import fmpq_poly

from pof_exact.algebra import monomials
from pof_exact.algebra.evaluation import hashed_points
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.certificate.reading import Node
from pof_exact.certificate.relations import form_names, read_family
from pof_exact.explain.scripts.program import Program, column, element, listed, require_small

# A determinant of polynomials is much slower than a rank: each of its rows counts this much.
_MINOR_COST = 6


def replay_relations(out: Program, given: Node, claim: Node, proof: Node) -> None:
    forms = read_family(given["forms"].items(), out.original)
    m, degree, node = len(forms), claim["degree"].value, proof.get("independence")
    out.let("U", out.forms(forms))
    out.check(f"are_forms(U, {forms[0].degree}, X)", "the forms have one degree")
    independent = claim["status"].text() == "independent"
    if independent and node and node["method"].text() == "jacobian":
        point = hashed_points(node["seed"].value, 1, len(out.variables), node["prime"].value)[0]
        rank = f"jacobian_rank(U, {listed(f'P({int(x)})' for x in point)})"
        out.check(f"{rank} == size_of(U)", "the Jacobian has full rank, so there is no relation")
        return
    require_small(monomials.count(m, degree), "the matrix of the products")
    out.let("all_products", f"products_of(U, {degree})")
    out.let("nullity", "size_of(all_products) - rank_over(all_products, rationals)")
    if independent:
        out.check("nullity == 0", "the products are linearly independent")
        return
    out.coordinates(m)
    relations, (lo, hi) = (
        claim["relations"].forms(form_names(m), degree),
        claim["dimension_bounds"].value,
    )
    for i, relation in enumerate(relations, start=1):
        out.let(f"R{i}", out.form(relation, outer=True))
        out.check(
            f"are_forms([R{i}], {degree}, Y) and put_in(R{i}, Y, U) == 0", f"R{i} is a relation"
        )
    every = listed(f"R{i + 1}" for i in range(len(relations)))
    out.check(f"rank_over({every}, rationals) == {len(relations)}", "the relations are independent")
    out.check(f"{lo} <= nullity and nullity <= {hi}", "the dimension is within its bounds")


def replay_parametric(out: Program, given: Node, claim: Node, proof: Node) -> None:
    family = [read_family(form.items(), out.original) for form in given["forms"].items()]
    m, degree = len(family), claim["degree"].value
    k = max(part.degree for form in family for part in form)
    out.comment("The parameter is called t.")
    out.let("U", column(map(out.form, family)))
    out.check(f"are_forms(U, {k}, X)", "the forms have one degree")
    out.coordinates(m)

    def relation(name: str, node: Node) -> None:
        out.let(name, out.form(node.forms(form_names(m), degree), outer=True))
        out.check(f"are_forms([{name}], {degree}, Y)", f"{name} has degree {degree}")

    if claim["status"].text() == "dependent":
        relation("R1", claim["relation"])
        out.check("R1 != 0 and put_in(R1, Y, U) == 0", "R1 is a relation for every t")
        return
    require_small(_MINOR_COST * monomials.count(m, degree), "the minor")
    values = claim["exceptional"].items()
    for i, value in enumerate(values, start=1):
        out.let(f"p{i}", element(fmpq_poly(value["polynomial"].vector())))
        relation(f"R{i}", value["relation"])
        out.check(
            f"is_irreducible(p{i}) and R{i} % p{i} != 0", f"R{i} is not zero at the roots of p{i}"
        )
        out.check(f"(put_in(R{i}, Y, U)) % p{i} == 0", f"R{i} is a relation there")
    rows = np.array(sorted(proof["minor"].value))
    out.let("minor_rows", out.forms(FieldForms.monomials(out.original, k * degree, rows)))
    known = listed(f"p{i + 1}" for i in range(len(values)))
    regular = f"regular_elsewhere(products_of(U, {degree}), minor_rows, {known})"
    out.check(regular, "there is no relation at any other t")
