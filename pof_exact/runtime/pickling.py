"""Pickling and copying FLINT's polynomials, matrices and balls, which python-flint lacks.

Each is reduced to its constructor and its entries, so a pickle holds nothing of this module but
the two functions that rebuild a ring and a ball.
"""

import copyreg
from collections.abc import Callable
from typing import Any

import flint

from pof_exact.runtime.precision import workprec

Reduction = tuple[Callable[..., Any], tuple[Any, ...]]

# FLINT keeps the radius of a ball in this many bits.
_RADIUS_BITS = 30


def register_flint() -> None:
    """Teach `pickle` and `copy` the types of FLINT. Importing `algebra` does it."""
    for names, reduce in _REDUCERS.items():
        for name in names.split():
            copyreg.pickle(getattr(flint, name), reduce)


def _ring(kind: Any, names: tuple[str, ...], options: dict[str, Any]) -> Any:
    return kind.get(names, **options)


def _reduce_ring(ring: Any) -> Reduction:
    modulus = {"modulus": ring.modulus()} if hasattr(ring, "modulus") else {}
    return _ring, (type(ring), ring.names(), {"ordering": ring.ordering().value, **modulus})


def _ball(middle: tuple[int, int], radius: tuple[int, int]) -> Any:
    """The middle is exact. FLINT rounds the radius up, so the ball holds the original."""
    with workprec(int(middle[0]).bit_length() + _RADIUS_BITS):
        return flint.arb(middle, radius)


def _reduce_ball(ball: Any) -> Reduction:
    if not ball.is_finite():
        return flint.arb, (float(ball.mid()), float(ball.rad()))
    return _ball, (ball.mid().man_exp(), ball.rad().man_exp())


_REDUCERS: dict[str, Callable[[Any], Reduction]] = {
    "fmpz_poly fmpq_poly arb_poly acb_poly": lambda p: (type(p), (p.coeffs(),)),
    "fmpz_mat fmpq_mat arb_mat acb_mat": lambda m: (type(m), (m.nrows(), m.ncols(), m.entries())),
    "fmpz_mpoly fmpq_mpoly nmod_mpoly": lambda p: (type(p), (p.to_dict(), p.context())),
    "fmpz_mpoly_ctx fmpq_mpoly_ctx nmod_mpoly_ctx": _reduce_ring,
    "nmod": lambda x: (flint.nmod, (int(x), x.modulus())),
    "nmod_poly": lambda p: (flint.nmod_poly, (list(map(int, p.coeffs())), p.modulus())),
    "nmod_mat": lambda m: (
        flint.nmod_mat,
        (m.nrows(), m.ncols(), list(map(int, m.entries())), m.modulus()),
    ),
    "arb": _reduce_ball,
    "acb": lambda z: (flint.acb, (z.real, z.imag)),
}
