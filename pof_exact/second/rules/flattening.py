"""Linear addends, and matrices of their moments: catalecticants and Koszul flattenings."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb, factorial, prod

from ..arithmetic.forms import Monomial, coefficients_in, merged
from ..arithmetic.modular import PRIME_BOUND, foresee_rank, kernel_modulo, rank_modulo, residue
from ..reading import MAX_DEGREE, Node
from ..refusals import require, spend
from .addends import Conjugates, Sums, addend_count
from .scales import LinearAddends, check_fixed_scales, count_in, monomials_in, period_of

# A polynomial modulo the prime, by its monomials.
Equation = dict[Monomial, int]
Subset = tuple[int, ...]


@dataclass(frozen=True)
class Flattening:
    """The catalecticant has one frame, whose only function is the constant 1."""

    n: int
    p: int
    rows: list[int]
    columns: list[int]
    frames: list[list[Equation]]

    @property
    def wedge(self) -> int:
        return len(self.frames[0]) // 2

    @property
    def block_rank(self) -> int:
        return comb(2 * self.wedge, self.wedge)

    @property
    def degrees(self) -> list[int]:
        """Those of the equations."""
        return _sumset(self.rows, [len(z) for z in self.frames[0][0]])

    def row_labels(self) -> list[tuple[Subset, Monomial]]:
        blocks = comb(2 * self.wedge + 1, self.wedge)
        foresee_rank(*(blocks * count_in(self.n, each) for each in (self.rows, self.columns)))
        subsets = combinations(range(2 * self.wedge + 1), self.wedge + 1)
        return [(each, z) for each in subsets for z in monomials_in(self.n, self.rows)]

    def wedged(self, frame: Sequence[Equation]) -> list[list[Equation]]:
        """For each set J of `wedge` indices and each row (I, z): +-y_j z if I is J and j, or 0."""
        labels, table = self.row_labels(), []
        spend(5 * len(labels) * len(frame[0]) * comb(len(frame), self.wedge), "a flattening")
        for smaller in combinations(range(len(frame)), self.wedge):
            entries: list[Equation] = []
            for larger, z in labels:
                extra = [(place, j) for place, j in enumerate(larger) if j not in smaller]
                sign, terms = (-1) ** extra[0][0], frame[extra[0][1]] if len(extra) == 1 else {}
                entries.append({merged(z, x): sign * c for x, c in terms.items()})
            table.append(entries)
        return table

    def transposed(
        self, wedged: Sequence[Sequence[Equation]], moment: Callable[[Monomial], int]
    ) -> list[list[int]]:
        """The columns of the matrix."""
        columns = monomials_in(self.n, self.columns)
        terms = sum(1 + len(f) for entries in wedged for f in entries)
        spend(terms * len(columns) * (5 + self.degrees[-1] + self.columns[-1]), "a flattening")
        return [
            [sum(c * moment(merged(x, z)) for x, c in f.items()) % self.p for f in entries]
            for entries in wedged
            for z in columns
        ]


def _sumset(left: Sequence[int], right: Sequence[int]) -> list[int]:
    return sorted({a + b for a in set(left) for b in set(right)})


def _read_flattening(sums: Sums, proof: Node, p: int) -> Flattening:
    proof.expect(sums.k == 1 and p > max(sums.given), "for linear addends, with a larger prime")
    n, sides = len(sums.variables), []
    for key in ("rows", "columns"):
        sides.append([entry.integer(0, MAX_DEGREE) for entry in proof[key].items(least=1)])
        proof[key].expect(sides[-1] == sorted(set(sides[-1])), "ascending")
    frames: list[list[Equation]] = [[{(): 1}]]
    if node := proof.get("frames"):
        first = node.items(least=1)[0].items(least=1, most=15)
        node.expect(len(first) % 2, "frames of odd size")
        length = len(first[0].items(least=n, most=n + 1))
        terms: list[Monomial] = [(), *((i,) for i in range(n))][n + 1 - length :]
        frames = [
            [
                {z: x.integer(-PRIME_BOUND, PRIME_BOUND) for z, x in zip(terms, y, strict=True)}
                for y in (function.items(length) for function in frame.items(len(first)))
            ]
            for frame in node.items()
        ]
    shape = Flattening(n, p, sides[0], sides[1], frames)
    needed = _sumset(shape.degrees, shape.columns)
    proof.expect(set(needed) <= set(sums.given), "within the given powers")
    return shape


def check_flattening_bound(sums: Sums, rank: int, proof: Node) -> None:
    """Each addend adds at most `block_rank` to the rank of the matrix."""
    p = proof["prime"].prime(coefficients_in(sums.given.values()))
    shape = _read_flattening(sums, proof, p)
    proof.expect(len(shape.frames) == 1, "with at most one frame")
    moments = {}
    for form in sums.given.values():
        for z, c in form.items():
            orders = factorial(len(z)) // prod(map(factorial, Counter(z).values()))
            moments[z] = residue(c, p) * pow(orders, -1, p)
    columns = shape.transposed(shape.wedged(shape.frames[0]), lambda z: moments.get(z, 0))
    found = rank_modulo(columns, len(columns[0]), p)
    require(found > (rank - 1) * shape.block_rank, "flattening.bound", "fewer addends might do")


def check_flattening(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    """A matrix of the highest rank gives equations that as few rivals satisfy too. If their
    multiples leave only the span of the addends' values, each rival is on an addend's line."""
    addends, m = LinearAddends.read(sums, classes, proof), addend_count(classes)
    shape, g = _read_flattening(sums, proof, addends.p), period_of(sums)
    steps, degrees = proof["steps"].integer(0, MAX_DEGREE), shape.degrees
    proof.expect(degrees[0] or (g and g in degrees), "with the next degree beside degree 0")
    equations = [f for frame in shape.frames for f in _equations(shape, frame, addends, m)]

    multipliers = [steps] if len(degrees) == 1 else [j * g for j in range(steps + 1)]
    reached = _sumset(degrees, multipliers)
    size = count_in(shape.n, reached)
    foresee_rank(max(1, len(equations)) * count_in(shape.n, multipliers), size)
    space = monomials_in(shape.n, reached)
    multiples = (
        {merged(x, z): c for x, c in f.items()}
        for z in monomials_in(shape.n, multipliers)
        for f in equations
    )
    spanned = rank_modulo(([f.get(z, 0) for z in space] for f in multiples), size, shape.p)
    require(size - spanned <= m, "flattening.equations", "there may be further solutions")
    lower = [reached[0] - 1] if len(degrees) == 1 else [d for d in reached if d + g in reached]
    require(addends.are_independent(lower), "flattening.independent", "the addends are dependent")
    if len(degrees) == 1:
        check_fixed_scales(sums, addends, min(lower + degrees))


def _equations(
    shape: Flattening, frame: Sequence[Equation], addends: LinearAddends, m: int
) -> list[Equation]:
    wedged, equations = shape.wedged(frame), []
    columns = shape.transposed(wedged, addends.moment)
    rank, kernel = kernel_modulo(columns, len(columns[0]), shape.p)
    require(rank == m * shape.block_rank, "flattening.rank", "the flattening's rank is too low")
    spend(len(kernel) * sum(1 + len(f) for row in wedged for f in row), "the equations")
    for vector in kernel:
        for entries in wedged:
            total: Counter[Monomial] = Counter()
            for factor, f in zip(vector, entries, strict=True):
                total.update({z: factor * c for z, c in f.items()} if factor else {})
            equations.append({z: c % shape.p for z, c in total.items()})
    return equations
