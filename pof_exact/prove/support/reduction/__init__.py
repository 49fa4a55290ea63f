"""Exact facial reduction: faces, the spaces of matrices on them, and the step to the next."""
