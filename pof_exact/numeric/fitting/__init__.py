"""Least-squares fits of addends, and searches for real points."""
