"""The answer of `decompose`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.records.record import Json
from pof_exact.prove.decomposition.addends import Addend, real_addends
from pof_exact.prove.decomposition.proposal import Witness
from pof_exact.prove.decomposition.workings import Stages, Workings
from pof_exact.prove.results import SHOWN_CHARACTERS, Result, latex_text, shortened


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Decomposition(Result):
    """Weights and addends: `unique`, `found`, `none` or `inconclusive`.

    `identifiable` says whether this is the only decomposition of the least rank, if that is proved
    either way, and `rank_bounds` bound that rank. `isolated` says that no other decomposition of
    this rank is near. `witness` shows which hypothesis fails, or why there is no decomposition.
    """

    classes: tuple[Conjugates, ...] = ()
    isolated: bool = False
    identifiable: bool | None = None
    rank_bounds: tuple[int, int | None] | None = None
    others: tuple[Conjugates, ...] = ()
    witness: Witness | None = None
    symbols: tuple[Any, ...] | None = None

    @cached_property
    def _real(self) -> list[Addend]:
        return real_addends(self.classes, self.symbols)

    @property
    def addends(self) -> list[tuple[Any, Any]]:
        """The pairs (weight, form) in sympy: rational ones first, then conjugates side by side."""
        return list(self._sympy)

    @cached_property
    def _sympy(self) -> list[tuple[Any, Any]]:
        return [addend.to_sympy() for addend in self._real]

    @property
    def rank(self) -> int | None:
        """The number of addends, if there is a decomposition."""
        return len(self._real) if self.status in ("unique", "found") else None

    @property
    def workings(self) -> Workings | None:
        """The Gram matrix, the support, φ and the other objects of the proof, in sympy."""
        return Workings(Stages.of(self.certificate), self.symbols) if self.certificate else None

    def to_json(self) -> Json:
        return super().to_json() | {
            "rank": self.rank,
            "addends": [addend.to_json() for addend in self._real],
            "isolated": self.isolated or None,
            "identifiable": self.identifiable,
            "rank_bounds": self.rank_bounds and list(self.rank_bounds),
            "witness": self.witness and self.witness.to_json(),
        }

    def lines(self) -> list[str]:
        lines = [] if self.rank is None else [f"{self.rank} addend{'s' * (self.rank != 1)}:"]
        for i, addend in enumerate(self._real, start=1):
            weight, form = (
                shortened(addend.notation.text(x)) for x in (addend.weight, addend.form)
            )
            lines.append(f"  q{i} = {form}    with weight {weight}")
            lines += [" " * 7 + shortened(line) for line in addend.notation.where()]
        return (
            lines
            + [""] * bool(lines and self.witness)
            + (self.witness.lines() if self.witness else [])
        )

    def formulas(self) -> list[str]:
        rows = []
        for i, addend in enumerate(self._real, start=1):
            weight, form = (addend.notation.latex(x) for x in (addend.weight, addend.form))
            if len(weight + form) > SHOWN_CHARACTERS:
                weight, form = (latex_text(f"addends[{i - 1}][{j}]")[0] for j in (0, 1))
            row = rf"\lambda_{{{i}}} = {weight},\quad q_{{{i}}} = {form}"
            rows.append(r",\quad ".join([row, *addend.notation.where_latex()]))
        return rows
