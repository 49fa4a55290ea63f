"""Algebraic relations among forms."""
