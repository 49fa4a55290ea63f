"""A lower bound on the number of linear addends, from the derivatives of a derivative."""

from ..arithmetic.forms import Form, along, collected
from ..arithmetic.matrices import echelon
from ..reading import Node
from ..refusals import require, spend
from .addends import Sums


def check_length(sums: Sums, rank: int, proof: Node) -> None:
    """The derivatives of Df, modulo those of DDf, have no more dimensions than f has addends."""
    d = proof["power"].integer(2, max(sums.given))
    proof.expect(sums.k == 1 and d in sums.given, "about a given sum of linear addends")
    direction = proof["direction"].vector(len(sums.variables))
    once = along(sums.given[d], direction)
    gained = _apolar_length(once) - _apolar_length(along(once, direction))
    require(gained >= rank, "length.bound", "the derivatives allow fewer addends")


def _apolar_length(form: Form) -> int:
    total, level = 0, [form]
    while level := list(echelon(level).values()):
        total += len(level)
        spend(sum(20 * len(z) ** 2 for f in level for z in f), "the derivatives of a form")
        level = [_partial(f, i) for f in level for i in {i for z in f for i in z}]
    return total


def _partial(form: Form, i: int) -> Form:
    places = ((z, c, j) for z, c in form.items() for j, x in enumerate(z) if x == i)
    return collected((z[:j] + z[j + 1 :], c) for z, c, j in places)
