"""Exact arithmetic on Python integers and fractions."""
