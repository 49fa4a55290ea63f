"""Exact foundations: forms, parsing, exact and modular linear algebra, real number fields."""
