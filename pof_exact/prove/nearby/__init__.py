"""Nearby functionals: supports of large dense forms, and certified radii."""
