"""Certificates of kind `relations`: forms satisfy no relation of some degree, or the given ones."""

from collections.abc import Sequence

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form
from pof_exact.algebra.multiplication import substitute
from pof_exact.algebra.value_matrix import highest_rank
from pof_exact.certificate.independence import check_independence, nullities
from pof_exact.certificate.reading import Node, require
from pof_exact.runtime.limits import MAX_DEGREE, MAX_MONOMIALS, MAX_VARIABLES
from pof_exact.runtime.progress import stage


def form_names(m: int) -> tuple[str, ...]:
    """The variables of a relation among m forms."""
    return tuple(f"q{i + 1}" for i in range(m))


def subject(m: int) -> str:
    """How a theorem about m forms begins."""
    names = ", ".join(form_names(m)) if m <= 3 else f"q1, ..., q{m}"
    return f"The form {names} satisfies" if m == 1 else f"The forms {names} satisfy"


def read_family(entries: Sequence[Node], variables: Sequence[str]) -> tuple[Form, ...]:
    """Forms of one degree. Zero has every degree."""
    forms = [entry.form(variables) for entry in entries]
    k = max((form.degree for form in forms), default=0)
    for entry, form in zip(entries, forms, strict=True):
        entry.expect(not form or form.degree == k, f"a form of degree {k}")
    return tuple(form.with_degree(k) for form in forms)


def check(variables: Sequence[str], given: Node, claim: Node, proof: Node) -> str:
    """The relations of a degree are the kernel of the map from products to forms.

    Its dimension is at least the number of products less the number of monomials, and at least
    the number of independent relations that are shown.
    """
    forms = read_family(given["forms"].items(most=MAX_VARIABLES), variables)
    given["forms"].expect(forms, "a list of one or more forms")
    m, degree = len(forms), claim["degree"].integer(1, MAX_DEGREE)
    monomials.require_numberable(m, degree)
    total = monomials.count(m, degree)
    if claim["status"].choice(["independent", "dependent"]) == "independent":
        check_independence(forms, degree, proof["independence"])
        if proof["independence"]["method"].text() == "jacobian":
            return f"{subject(m)} no relation of degree {degree}, nor of any other degree."
        return (
            f"{subject(m)} no relation of degree {degree} or less: the products of degree "
            f"{degree}, {total:,} in all, are linearly independent over the reals."
        )

    relations = claim["relations"].forms(form_names(m), degree)
    claim["relations"].expect(relations, "a list of one or more relations")
    _check_relations(forms, relations)
    lo, hi = (entry.integer(1, MAX_MONOMIALS) for entry in claim["dimension_bounds"].items(2))
    least = max(len(relations), total - highest_rank(forms, degree))
    require(lo <= least, "relations.lower", f"only {least:,} independent relations are shown")
    rank = proof.get("rank")
    most = total if rank is None else sum(nullities(forms, degree, rank))
    require(most <= hi, "relations.upper", f"there may be {most:,} independent relations")
    count = len(relations)
    shown = "the stated relation" if count == 1 else f"the {count:,} stated independent relations"
    size = f"{lo:,}" if lo == hi else f"at least {lo:,} and at most {hi:,}"
    return (
        f"{subject(m)} {shown} of degree {degree}. The real vector space of all relations of "
        f"degree {degree} has dimension {size}."
    )


def _check_relations(forms: Sequence[Form], relations: Sequence[Form]) -> None:
    """Each expands to zero. Each has a monomial that the others lack, so they are independent."""
    ranks, uses = np.unique(np.concatenate([g.ranks for g in relations]), return_counts=True)
    require(
        all((uses[np.searchsorted(ranks, g.ranks)] == 1).any() for g in relations),
        "relations.independent",
        "a relation has no monomial of its own",
    )
    with stage("expand the relations", total=len(relations)) as current:
        for relation in relations:
            vanishes = not substitute(relation, forms)
            require(vanishes, "relations.expansion", "a relation does not expand to zero")
            current.advance()
