"""Exact foundations: forms, exact and modular linear algebra, real number fields."""

from pof_exact.runtime.pickling import register_flint

# Whatever holds a value of FLINT imports this package, so every result pickles and copies.
register_flint()
