"""Identifiability of a single addend."""

from collections.abc import Sequence

from ..reading import Node
from ..refusals import require
from .addends import Conjugates, Sums, addend_count


def check_single(sums: Sums, classes: Sequence[Conjugates], proof: Node) -> None:
    """Sums that are not all zero need an addend, and with just one they are its term."""
    most = int(any(sums.given.values()))
    require(addend_count(classes) <= most, "single.rank", "fewer addends might do")
