"""The last resort for finding addends: a least-squares search, which always may be tried."""

from math import inf

from pof_exact.algebra.power_sums import Over
from pof_exact.certificate.records.addends import Addends
from pof_exact.prove.decomposition.question import Question
from pof_exact.prove.methods import Method


def _search(question: Question) -> Addends | None:
    from pof_exact.prove.decomposition.search.addends import search_addends  # It needs scipy.

    return search_addends(
        question.sums, rank=question.rank, space=question.space, seed=question.seed
    )


def _cost(question: Question) -> float | None:
    sums = question.sums
    return inf if sums.is_classical and sums.over == Over.POSITIVE else None


LEAST_SQUARES = Method("the search", _cost, _search)
