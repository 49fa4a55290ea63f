"""Phrases that the statements share."""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)


def listed(letter: str, last: int, first: int = 1) -> str:
    """Such as q1, q2, q3, or q1, ..., q9, as one of our formulas."""
    every = [f"{letter}{i}" for i in range(first, last + 1)]
    return "$" + ", ".join(every if len(every) <= 3 else [every[0], "...", every[-1]]) + "$"
