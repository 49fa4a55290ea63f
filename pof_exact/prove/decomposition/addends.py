"""Real addends, one for each root of a class."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.records.record import Json
from pof_exact.prove.notation import Notation, Parts


@dataclass(frozen=True)
class Addend:
    """A weight and a form over the real number field that `notation` writes."""

    notation: Notation
    weight: Parts
    form: Parts

    def to_json(self) -> Json:
        data = {"weight": self.notation.text(self.weight), "form": self.notation.text(self.form)}
        return data | ({"field": field} if (field := self.notation.field()) else {})

    def to_sympy(self) -> tuple[Any, Any]:
        """The weight and the form, with square roots or `CRootOf` for irrational numbers."""
        pair = self.notation.sympy(self.weight), self.notation.sympy(self.form)
        return pair if len(self.form) == 1 else (pair[0].expand(), pair[1].expand())


def real_addends(
    classes: Sequence[Conjugates], symbols: tuple[Any, ...] | None = None
) -> list[Addend]:
    """The addends of each class in turn, by ascending root."""
    addends = []
    for each in classes:
        for root in each.field.real_roots:
            notation = Notation(root.shortened(), each.parts[0].variables, symbols)
            weight = notation.number(each.field.reduce(each.weight))
            addends.append(Addend(notation, weight, each.parts))
    return addends
