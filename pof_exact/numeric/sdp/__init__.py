"""Floating-point solvers for Gram and moment matrices."""
