"""The degrees in a question about relations."""

from collections.abc import Sequence

from pof_exact.algebra import monomials
from pof_exact.algebra.forms import Form
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.limits import MAX_VARIABLES


def common_degree(family: Sequence[Sequence[Form]], degree: int) -> int:
    """The degree of the forms, each given by its parts, if the question about them makes sense."""
    if not isinstance(degree, int) or isinstance(degree, bool) or degree < 1:
        raise InputError(f"the degree of a relation must be a positive integer, not {degree!r}")
    if not family:
        raise InputError("there are no forms")
    if len(family) > MAX_VARIABLES:
        raise LimitError(f"there are {len(family):,} forms; the limit is {MAX_VARIABLES:,}")
    monomials.require_numberable(len(family), degree)
    if len({part.variables for parts in family for part in parts}) != 1:
        raise InputError("the forms must have the same variables")
    degrees = [(part.degree, i) for i, parts in enumerate(family, 1) for part in parts if part]
    k, first = degrees[0] if degrees else (0, 1)
    for other, i in degrees:
        if other != k:
            raise InputError(
                f"the forms must have one degree, but q{first} has degree {k} and q{i} has degree "
                f"{other}; multiply by powers of a new variable to ask about mixed degrees"
            )
    return k
