"""The entry point of the checker: the envelope, then one module for each kind of claim."""

import os
import re
from dataclasses import dataclass
from importlib import import_module

from pof_exact.certificate.document import FORMAT, VERSION, Certificate, Json
from pof_exact.certificate.reading import Node, require
from pof_exact.runtime.limits import MAX_VARIABLES
from pof_exact.runtime.progress import stage

# Each module has check(variables, given, claim, proof), which returns the theorem in words.
_MODULES = {
    "decompose": "decomposition",
    "support": "support",
    "relations": "relations",
    "parametric": "parametric",
    "radius": "radius",
    "mixture": "mixture",
}
_NAME = re.compile(r"[^\W\d]\w{0,63}")


@dataclass(frozen=True)
class Theorem:
    """What the checker has established about the input inside a certificate."""

    kind: str
    status: str
    statement: str

    def __str__(self) -> str:
        return self.statement


def verify(certificate: Certificate | Json | str | os.PathLike[str]) -> Theorem:
    """Check a certificate, or the file at a path, and return the theorem that it proves.

    Raises `Rejected` if the proof fails, and `InputError` if the file cannot be read, is no
    certificate, or is past a limit.
    """
    if isinstance(certificate, str | os.PathLike):
        certificate = Certificate.load(certificate)
    root = Node(certificate.data if isinstance(certificate, Certificate) else certificate)
    root["format"].choice([FORMAT])
    version = root["version"].integer(1, 2**31)
    require(
        version <= VERSION, "envelope.version", f"format version {version} needs a newer release"
    )
    kind = root["kind"].choice(_MODULES)
    variables = tuple(entry.text() for entry in root["variables"].items(most=MAX_VARIABLES))
    require(
        all(_NAME.fullmatch(x) and x.isidentifier() for x in variables)
        and len(set(variables)) == len(variables),
        "envelope.variables",
        "the variables must be distinct names",
    )
    check = import_module(f"pof_exact.certificate.{_MODULES[kind]}").check
    statement = check(variables, root["input"], root["claim"], root["proof"])
    status = root["claim"]["status"].text()
    root.require_all_read()
    return Theorem(kind, status, statement)


def checked(certificate: Certificate) -> Theorem:
    """Verify a certificate that a prover has just made, as the last stage of its work."""
    with stage("check") as current:
        theorem = verify(certificate)
        current.note("the checker accepts the certificate")
    return theorem
