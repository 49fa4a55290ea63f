"""Proofs as text, LaTeX and scripts, and pictures."""
