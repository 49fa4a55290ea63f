"""Values and ranks modulo a prime below 2^20."""

from array import array
from collections.abc import Iterable, Sequence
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


def rank_modulo(vectors: Iterable[Residues], length: int, p: int) -> int:
    """The rank of vectors of residues. Each round clears one entry in all the rows that remain."""
    rows = [packed(vector) for vector in vectors]
    spend(foresee_rank(len(rows), length), "a rank modulo a prime")
    rank = 0
    for column in range(length):
        slot = column % _DROPPED_AT_ONCE
        if column and not slot:
            rows = [row >> _SLOT_BITS * _DROPPED_AT_ONCE for row in rows]
        mask = 2 ** (_SLOT_BITS * (slot + 1)) - 1
        factors = [((row & mask) >> _SLOT_BITS * slot) % p for row in rows]
        if (place := next((i for i, x in enumerate(factors) if x), None)) is None:
            continue
        scale = -pow(factors.pop(place), -1, p)
        entries = unpacked(rows.pop(place), length - column + slot, p)
        pivot, rank = packed([x * scale % p for x in entries]), rank + 1
        for i, factor in enumerate(factors):
            if factor:
                rows[i] += factor * pivot
    return rank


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
