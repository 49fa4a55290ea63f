"""The primes for the ideal of the derivatives."""

from collections.abc import Iterator, Sequence

from pof_exact.algebra.evaluation import suitable_primes


def primes_for(denominators: Sequence[int], seed: int) -> Iterator[int]:
    """Large primes that divide none of the denominators."""
    return (p for p in suitable_primes([], seed) if all(x % p for x in denominators))
