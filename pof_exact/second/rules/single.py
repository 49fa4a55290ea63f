"""Identifiability of a single addend."""

from collections.abc import Sequence

from ..reading import Node
from ..refusals import require
from .addends import Conjugates, Sums, addend_count


def check_single(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    """Sums that are not all zero need an addend, and with just one they are its term."""
    counts = 0 in sums.given or all(each.parts[0] for each in classes)
    require(addend_count(classes) <= 1 and counts, "single.rank", "fewer addends might do")
