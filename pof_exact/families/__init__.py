"""Families of forms that depend on a size n, and studies of random ones."""
