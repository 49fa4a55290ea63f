"""Certificates of kind `relations`: forms satisfy no relation of some degree, or the given ones."""

from collections.abc import Sequence

import numpy as np

from pof_exact.algebra import monomials
from pof_exact.algebra.arrays import among, numbered
from pof_exact.algebra.forms import Form
from pof_exact.algebra.multiplication import substitute
from pof_exact.algebra.value_matrix import highest_rank
from pof_exact.certificate.records.relations import NoRelation, SomeRelations
from pof_exact.certificate.rejection import require
from pof_exact.certificate.rules.independence import check_independence, nullities
from pof_exact.runtime.progress import stage


def check_no_relation(claim: NoRelation) -> None:
    check_independence(claim.forms, claim.degree, claim.independence)


def check_some_relations(claim: SomeRelations) -> None:
    """The relations of a degree are the kernel of the map from products to forms.

    Its dimension is at least the number of products less the number of monomials, and at least
    the number of independent relations that are shown.
    """
    forms, degree, (lo, hi) = claim.forms, claim.degree, claim.dimension_bounds
    total = monomials.count(len(forms), degree)
    _check_relations(forms, claim.relations)
    least = max(len(claim.relations), total - highest_rank(forms, degree))
    require(lo <= least, "relations.lower", f"only {least:,} independent relations are shown")
    most = total if claim.rank is None else sum(nullities(forms, degree, claim.rank))
    require(most <= hi, "relations.upper", f"there may be {most:,} independent relations")


def _check_relations(forms: Sequence[Form], relations: Sequence[Form]) -> None:
    """Each expands to zero. Each has a monomial that the others lack, so they are independent."""
    ranks, places = numbered(np.concatenate([g.ranks for g in relations]))
    alone = ranks[np.bincount(places) == 1]
    require(
        all(among(g.ranks, alone).any() for g in relations),
        "relations.independent",
        "a relation has no monomial of its own",
    )
    with stage("expand the relations", total=len(relations)) as current:
        for relation in relations:
            vanishes = not substitute(relation, forms)
            require(vanishes, "relations.expansion", "a relation does not expand to zero")
            current.advance()
