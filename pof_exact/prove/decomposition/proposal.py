"""What the stages of a decomposition hand on, before anything is checked."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.addends import write_addends
from pof_exact.certificate.checker import Theorem, checked
from pof_exact.certificate.document import Certificate, Json, build
from pof_exact.certificate.reading import Rejected
from pof_exact.prove.results import Result, shortened

# A proof modulo a prime is handed to the checker untried. It fails only if the prime is unlucky.
_ATTEMPTS = 3


@dataclass(frozen=True)
class Witness:
    """Why a hypothesis of the theorem fails, or why there is no decomposition.

    `data` holds the exact objects as text. A failed hypothesis has its own `result`, with a checked
    certificate; any other witness is part of the certificate of the decomposition.
    """

    kind: str
    description: str
    data: Json
    result: Result | None = None

    def to_json(self) -> Json:
        return {"kind": self.kind, "description": self.description, **self.data}

    def lines(self) -> list[str]:
        lines = [f"Witness: {self.description}"]
        for key, value in self.data.items():
            text = json.dumps(value, ensure_ascii=False).replace('"', "")
            lines.append(f"  {key.replace('_', ' ')} = {shortened(text)}")
        return lines


@dataclass(frozen=True)
class Finding:
    """An answer with the claim and the proof for its certificate; without a claim there is none."""

    status: str
    reason: str | None = None
    classes: tuple[Conjugates, ...] = ()
    claim: Json = field(default_factory=dict)
    proof: Json = field(default_factory=dict)
    witness: Witness | None = None

    @property
    def isolated(self) -> bool:
        return self.status == "unique" or "isolated" in self.claim

    @classmethod
    def of_addends(cls, status: str, classes: tuple[Conjugates, ...], proof: Json) -> "Finding":
        claim = {"status": status, "addends": write_addends(classes)}
        return cls(status, None, classes, claim, proof)

    @classmethod
    def none(cls, reason: str, proof: Json, witness: Witness | None = None) -> "Finding":
        return cls("none", reason, (), {"status": "none"}, proof, witness)


@dataclass(frozen=True)
class Confinement:
    """Each addend, less the shift, lies in the span of `space`: independent forms.

    `proof` has the members of a certificate that show it; none, if that is assumed or obvious.
    """

    shift: Form
    space: tuple[Form, ...]
    proof: Json

    @classmethod
    def proved(cls, shift: Form, space: tuple[Form, ...], enclosure: Json) -> "Confinement":
        proof = {"space": list(map(write_form, space)), "enclosure": enclosure}
        return cls(shift, space, write_shift(shift) | proof)


def certified(
    kind: str, variables: Sequence[str], given: Json, find: Callable[[int], Finding], seed: int
) -> tuple[Finding, Certificate | None, Theorem | None]:
    """The finding for a seed, once the checker has accepted its certificate."""
    for attempt in range(seed, seed + _ATTEMPTS):
        finding = find(attempt)
        if not finding.claim:
            return finding, None, None
        certificate = build(kind, variables, given, finding.claim, finding.proof)
        try:
            return finding, certificate, checked(certificate)
        except Rejected as rejection:
            reason = f"the checker rejected the proposed proof: {rejection}; try another seed"
    return Finding("inconclusive", reason), None, None


def write_shift(shift: Form) -> Json:
    """The member `shift` of a proof, which is left out if it is zero."""
    return {"shift": write_form(shift)} if shift else {}
