"""Values and ranks modulo a prime below 2^20."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from hashlib import shake_128
from struct import pack, unpack
from sys import byteorder

from ..refusals import foresee, spend
from .forms import Form, Monomial
from .polynomials import Number

PRIME_BOUND = 2**20
LARGEST_PRIMES = (1048573, 1048571, 1048559)
# A vector is packed into one integer, with 64 bits for each entry. A product of two residues has
# 40 bits, so 2^24 of them can be added before an entry runs into the next.
_SLOT_BITS = 64
# The entries of a packed vector that are multiplied and added in the time of one step.
_SLOTS_IN_A_STEP = 16
# Dropping cleared entries costs a pass over the rows, so it waits until there are this many.
_DROPPED_AT_ONCE = 16

Residues = Sequence[int]


def residue(x: Number, p: int) -> int:
    return x.numerator * pow(x.denominator, -1, p) % p


def packed(vector: Residues) -> int:
    return int.from_bytes(pack(f"<{len(vector)}Q", *vector), "little")


def unpacked(vector: int, length: int, p: int) -> list[int]:
    return [x % p for x in unpack(f"<{length}Q", vector.to_bytes(8 * length, "little"))]


def foresee_rank(rows: int, columns: int) -> int:
    """The steps of an elimination, unless they are too many."""
    short, long = sorted((rows, columns))
    steps = short**2 * (3 * long - short) // (6 * _SLOTS_IN_A_STEP) + 5 * rows * columns
    foresee(steps, f"the rank of a matrix of size {rows:,} by {columns:,}", rows * columns // 4)
    return steps


def _pivot_rows(vectors: Iterable[Residues], length: int, p: int) -> Iterator[int]:
    """For each column, the packed rest of a row that starts there with -1, or else 0.

    Each round clears the first entry, and drops it.
    """
    rows = [packed(vector) for vector in vectors]
    spend(foresee_rank(len(rows), length), "a rank modulo a prime")
    first = 2**_SLOT_BITS - 1
    for left in range(length, 0, -1):
        place = next((i for i, row in enumerate(rows) if (row & first) % p), None)
        pivot = 0
        if place is not None:
            entries = unpacked(rows.pop(place), left, p)
            scale = -pow(entries[0], -1, p)
            pivot = packed([x * scale % p for x in entries])
        for i, row in enumerate(rows):
            factor = (row & first) % p
            rows[i] = (row + factor * pivot if factor else row) >> _SLOT_BITS
        yield pivot


def rank_modulo(vectors: Iterable[Residues], length: int, p: int) -> int:
    """The rank of vectors of residues."""
    return sum(map(bool, _pivot_rows(vectors, length, p)))


def kernel_modulo(
    vectors: Iterable[Residues], length: int, p: int, most: int | None = None
) -> tuple[int, list[list[int]]]:
    """The rank, and a basis of the vectors orthogonal to these, or `most` vectors of one."""
    pivots = list(_pivot_rows(vectors, length, p))
    free = [j for j, pivot in enumerate(pivots) if not pivot]
    slots = {j: slot for slot, j in enumerate(free[:most])}
    spend(length**2 * (1 + len(slots) // _SLOTS_IN_A_STEP), "a kernel modulo a prime")
    solved = [1 << _SLOT_BITS * slots[j] if j in slots else 0 for j in range(length)]
    for j in reversed(range(length)):
        if pivots[j]:
            terms = zip(unpacked(pivots[j], length - j, p), solved[j:], strict=True)
            solved[j] = packed(unpacked(sum(c * x for c, x in terms if c), len(slots), p))
    entries = (unpacked(x, len(slots), p) for x in solved)
    return length - len(free), [list(vector) for vector in zip(*entries, strict=True)]


class Points:
    """The hashed points of a seed. A function on them is the list of its values modulo p."""

    def __init__(self, seed: int, count: int, n: int, p: int) -> None:
        spend(2 * count * n, "the hashed points", count * n)
        words = array("I", shake_128(f"pof-exact {seed}".encode()).digest(4 * count * n))
        if byteorder == "big":
            words.byteswap()
        self.count, self.p = count, p
        self.variables = [[word % p for word in words[i::n]] for i in range(n)]

    def times(self, left: Residues, right: Residues) -> list[int]:
        p = self.p
        return [x * y % p for x, y in zip(left, right, strict=True)]

    def product(self, factors: Monomial, functions: Sequence[Residues]) -> Residues:
        spend(self.count * (1 + len(factors)), "the values of products")
        values = functions[factors[0]] if factors else [1] * self.count
        for i in factors[1:]:
            values = self.times(values, functions[i])
        return values

    def evaluate(self, form: Form, functions: Sequence[Residues] | None = None) -> list[int]:
        """A rational form in the variables, or in the given functions."""
        functions = self.variables if functions is None else functions
        foresee(self.count * sum(map(len, form)), "the values of a form")
        terms = (residue(c, self.p) * packed(self.product(z, functions)) for z, c in form.items())
        return unpacked(sum(terms), self.count, self.p)
