"""Errors, limits, progress and files."""
