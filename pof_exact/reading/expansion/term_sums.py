"""Sums of terms, some with brackets, and their expansion into forms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from itertools import chain, compress

import numpy as np
from flint import fmpq

from pof_exact.algebra import monomials
from pof_exact.algebra.form_text import BLOCK_TERMS, collect_fractions, exponent_table
from pof_exact.algebra.forms import Form, add
from pof_exact.algebra.multiplication import dot
from pof_exact.reading.expansion.size import HIGHEST_REPEATED_POWER, Size
from pof_exact.reading.grammar.tree import Terms
from pof_exact.reading.naming import Naming
from pof_exact.runtime.progress import check_time

# A polynomial, as its nonzero homogeneous parts by degree.
Parts = dict[int, Form]
Factors = tuple[tuple["Total", int], ...]
# Numerators, denominators, and for each factor its term, its variable and its exponent.
_Block = tuple[list[int], list[int], monomials.Ranks, monomials.Ranks, monomials.Ranks]


@dataclass(slots=True)
class Term:
    """coefficient · Π variable^power · Π bracket^exponent."""

    coefficient: fmpq
    powers: dict[int, int] = field(default_factory=dict)
    brackets: Factors = ()

    @property
    def constant(self) -> bool:
        return not self.powers and not self.brackets


@dataclass(frozen=True, eq=False)
class Total:
    """A sum: `plain` is expanded already, and each of `products` has at least one factor."""

    plain: Parts
    products: tuple[tuple[Parts, Factors], ...]
    size: Size

    @cached_property
    def expanded(self) -> Parts:
        """The last multiplications of all products are done together, as one `dot` a degree."""
        pairs = []
        for scale, brackets in self.products:
            *rest, last = (x for total, e in brackets for x in _repeated(total.expanded, e))
            check_time()
            if rest:
                pairs.append((reduce(_multiply, rest), _multiply(scale, last)))
            else:
                pairs.append((last, scale))
        return _gather(chain(self.plain.values(), _products(pairs)))


def _gather(forms: Iterable[Form]) -> Parts:
    by_degree = defaultdict(list)
    for form in forms:
        by_degree[form.degree].append(form)
    sums = (each[0] if len(each) == 1 else add(each) for each in by_degree.values())
    return {form.degree: form for form in sums if form}


def _products(pairs: Iterable[tuple[Parts, Parts]]) -> Iterator[Form]:
    groups = defaultdict(list)
    for left, right in pairs:
        for a in left.values():
            for b in right.values():
                if b.degree == 0:
                    yield a.scale(b.coefficients()[0])
                elif a.degree == 0:
                    yield b.scale(a.coefficients()[0])
                else:
                    groups[a.degree, b.degree].append((a, b))
    for group in groups.values():
        yield dot([a for a, _ in group], [b for _, b in group])


def _multiply(left: Parts, right: Parts) -> Parts:
    return _gather(_products([(left, right)]))


def _repeated(base: Parts, exponent: int) -> list[Parts]:
    """Factors whose product is the power."""
    if not base:
        return [base]
    if exponent <= HIGHEST_REPEATED_POWER:
        return [base] * exponent
    variables = next(iter(base.values())).variables
    polynomial = reduce(lambda a, b: a + b, (form.to_flint() for form in base.values()))
    groups: dict[int, dict[tuple[int, ...], fmpq]] = defaultdict(dict)
    for powers, value in (polynomial**exponent).terms():
        groups[int(sum(powers))][powers] = value
    return [{degree: Form.from_terms(variables, group) for degree, group in groups.items()}]


def plain_sum(naming: Naming, terms: Sequence[Term], runs: Sequence[Terms]) -> tuple[Parts, Size]:
    """The sum of single terms, their brackets left aside, and of runs that were read in bulk."""
    n = len(naming.variables)
    used = np.zeros(n, dtype=bool)
    ranks = defaultdict(list)
    numerators, denominators = defaultdict[int, list[int]](list), defaultdict[int, list[int]](list)
    singles = (_of_terms(terms[i : i + BLOCK_TERMS]) for i in range(0, len(terms), BLOCK_TERMS))
    for tops, bottoms, owners, indices, powers in chain(
        singles, (_of_run(naming, x) for x in runs)
    ):
        check_time()
        used[indices] = True
        table = exponent_table(len(tops), n, owners, indices, powers)
        degrees = table.sum(axis=1)
        for degree in np.flatnonzero(np.bincount(degrees)).tolist():
            mine = degrees == degree
            ranks[degree].append(monomials.rank_of(table if mine.all() else table[mine]))
            numerators[degree] += compress(tops, mine.tolist())
            denominators[degree] += compress(bottoms, mine.tolist())
    parts = _gather(
        collect_fractions(naming.variables, d, np.concatenate(each), numerators[d], denominators[d])
        for d, each in ranks.items()
    )
    return parts, Size.of(parts, np.flatnonzero(used).tolist())


def _of_terms(terms: Sequence[Term]) -> _Block:
    factors = [(t, *factor) for t, term in enumerate(terms) for factor in term.powers.items()]
    owners, indices, powers = np.array(factors, dtype=np.int64).reshape(-1, 3).T
    values = [term.coefficient for term in terms]
    return [int(x.p) for x in values], [int(x.q) for x in values], owners, indices, powers


def _of_run(naming: Naming, run: Terms) -> _Block:
    """A word that is a product stands for several factors; its exponent belongs to the last."""
    codes = np.flatnonzero(np.bincount(run.factors))
    lengths = np.zeros(len(run.powers), dtype=np.int64)
    spelled = []
    for code in codes.tolist():
        word, exponent = run.powers[code]
        *first, last = naming.meanings[word]
        spelled += [*((index, 1) for index in first), (last, exponent)]
        lengths[code] = len(first) + 1
    indices, powers = np.array(spelled, dtype=np.int64).reshape(-1, 2).T
    owners = np.repeat(np.arange(len(run.counts)), run.counts)
    places = (np.cumsum(lengths) - lengths)[run.factors]
    if len(spelled) > len(codes):
        sizes = lengths[run.factors]
        owners = np.repeat(owners, sizes)
        places = np.repeat(places - np.cumsum(sizes) + sizes, sizes) + np.arange(len(owners))
    return run.numerators, run.denominators, owners, indices[places], powers[places]
