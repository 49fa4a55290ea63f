"""Certificates of kind `decompose`: claims about the decompositions f_d = Σ λ_i q_i^d."""

from collections.abc import Sequence

from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import PowerSums
from pof_exact.certificate.records.addends import Addends, Confinement, read_addends
from pof_exact.certificate.records.independence import MAX_SEED, Sample, read_prime
from pof_exact.certificate.records.node import Node
from pof_exact.certificate.records.obstruction import Obstruction, read_obstruction
from pof_exact.certificate.records.record import Claim, Json, record
from pof_exact.certificate.status import Status


@record
class AboutSums(Claim):
    KIND = "decompose"
    sums: PowerSums

    @property
    def variables(self) -> tuple[str, ...]:
        return self.sums.variables

    def _given(self) -> Json:
        return {f"f{power}": form for power, form in self.sums.given().items()}


@record
class Decomposed(AboutSums):
    """The addends give the sums.

    With a confinement they are unique: among all, or among those in `subspace`. With `isolation`,
    no other decomposition of their rank is near.
    """

    addends: Addends
    confinement: Confinement | None = None
    subspace: tuple[Form, ...] | None = None
    isolation: Sample | None = None

    @property
    def status(self) -> Status:
        return Status.UNIQUE if self.confinement and self.subspace is None else Status.FOUND

    @property
    def rank(self) -> int:
        return sum(each.field.degree for each in self.addends)

    @classmethod
    def read(cls, sums: PowerSums, claim: Node, proof: Node) -> "Decomposed":
        addends = read_addends(claim["addends"], sums.variables, sums.degree)
        if claim.status(Status.UNIQUE, Status.FOUND) == Status.UNIQUE:
            return cls(sums, addends, Confinement.read(proof, sums, None))
        subspace = claim.optional("subspace", lambda node: _read_subspace(node, sums))
        confinement = None if subspace is None else Confinement.read(proof, sums, subspace)
        isolation = None
        if claim.optional("isolated", Node.boolean):
            node = proof["isolation"]
            p = read_prime(node, [x for each in addends for x in each.denominators()])
            isolation = Sample(p, node["seed"].integer(0, MAX_SEED))
        return cls(sums, addends, confinement, subspace, isolation)

    def sections(self) -> tuple[Json, Json, Json]:
        said = {"addends": self.addends, "subspace": self.subspace}
        proof = self.confinement.members() if self.confinement else {}
        isolated = {"isolated": True if self.isolation else None}
        return self._given(), said | isolated, proof | {"isolation": self.isolation}


@record
class Obstructed(AboutSums):
    """No decomposition has independent addends: at all, or within `subspace`."""

    obstruction: Obstruction
    subspace: tuple[Form, ...] | None = None

    @property
    def status(self) -> Status:
        return Status.NONE if self.subspace is None else Status.NONE_IN_SUBSPACE

    def sections(self) -> tuple[Json, Json, Json]:
        return self._given(), {"subspace": self.subspace}, self.obstruction.members()


def read_decomposition(variables: Sequence[str], given: Node, claim: Node, proof: Node) -> Claim:
    optional = {name: node.form(variables) for name in ("f0", "f1") if (node := given.get(name))}
    with given.malformed():
        sums = PowerSums.of(given["f2"].form(variables), given["f3"].form(variables), **optional)
    status = claim.status(Status.UNIQUE, Status.FOUND, Status.NONE, Status.NONE_IN_SUBSPACE)
    if status in (Status.UNIQUE, Status.FOUND):
        return Decomposed.read(sums, claim, proof)
    subspace = None if status == Status.NONE else _read_subspace(claim["subspace"], sums)
    return Obstructed(sums, read_obstruction(proof, sums, subspace), subspace)


def _read_subspace(node: Node, sums: PowerSums) -> tuple[Form, ...]:
    node.expect(sums.degree > 1, "absent for k = 1")
    return node.forms(sums.variables, sums.degree)
