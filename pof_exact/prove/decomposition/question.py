"""The problems that the methods of a decomposition are set."""

from dataclasses import dataclass

from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import PowerSums, Setting
from pof_exact.certificate.records.addends import Addends


@dataclass(frozen=True)
class Question:
    """Power sums to decompose, with what is known or wished about the addends.

    They lie in the span of the independent forms `space`, and there are `rank` of them. If f0 and
    f1 are given, they are shifted by `shift`, or else by their mean. `known` is a decomposition
    that has been found already.
    """

    sums: PowerSums
    shift: Form | None = None
    space: tuple[Form, ...] | None = None
    rank: int | None = None
    seed: int = 0
    known: Addends | None = None


@dataclass(frozen=True)
class Candidate:
    """Addends that may be the only ones of least rank for their own power sums."""

    setting: Setting
    addends: Addends
    seed: int = 0
