"""Certificates of kind `mixture`: the centred Gaussian mixtures with given moments to degree 6."""

from collections.abc import Sequence

from flint import fmpq

from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import Over, PowerSums, constant
from pof_exact.certificate.records.addends import Addends, Confinement, read_addends
from pof_exact.certificate.records.decomposition import AboutSums, Decomposed
from pof_exact.certificate.records.node import Node
from pof_exact.certificate.records.obstruction import Obstruction, read_obstruction
from pof_exact.certificate.records.record import Claim, Json, Record, record
from pof_exact.certificate.status import Status


def sums_of_moments(m2: Form, m4: Form, m6: Form) -> PowerSums:
    """If Y has covariance Σ and q = xᵀΣx, then E (Y·x)^(2d) = (2d − 1)!!·q^d."""
    forms = constant(m2.variables, 1), m2, m4.scale(fmpq(1, 3)), m6.scale(fmpq(1, 15))
    return PowerSums(m2.variables, 2, (0, 1, 2, 3), Over.POSITIVE, forms)


def moments_of_sums(sums: PowerSums) -> dict[str, Form]:
    return {"m2": sums.mean, "m4": sums.f2.scale(3), "m6": sums.f3.scale(15)}


@record
class Components(Claim):
    """A decomposition whose quadrics are psd, with one of `ranks` for each class."""

    KIND = "mixture"
    decomposed: Decomposed
    ranks: tuple[int, ...]

    @property
    def variables(self) -> tuple[str, ...]:
        return self.decomposed.variables

    @property
    def status(self) -> Status:
        return self.decomposed.status

    @property
    def version(self) -> int:
        return self.decomposed.version

    def sections(self) -> tuple[Json, Json, Json]:
        _, said, proof = self.decomposed.sections()
        return moments_of_sums(self.decomposed.sums), said | {"ranks": self.ranks}, proof


@record
class IndefiniteMean(Record):
    """m2 is not psd."""

    def members(self) -> Json:
        return {"obstruction": "mean"}


@record
class IndefiniteAddend(Record):
    """These are the only independent addends, and one of them is not psd."""

    confinement: Confinement
    addends: Addends

    def members(self) -> Json:
        return self.confinement.members() | {"obstruction": "indefinite", "addends": self.addends}


@record
class NoMixture(AboutSums):
    KIND = "mixture"
    obstruction: Obstruction | IndefiniteMean | IndefiniteAddend
    status = Status.NONE

    def sections(self) -> tuple[Json, Json, Json]:
        return moments_of_sums(self.sums), {}, self.obstruction.members()


def read_mixture(variables: Sequence[str], given: Node, claim: Node, proof: Node) -> Claim:
    given.expect(variables, "moments in one or more variables")
    sums = sums_of_moments(*(given[f"m{d}"].form(variables, d) for d in (2, 4, 6)))
    if claim.status(Status.UNIQUE, Status.FOUND, Status.NONE) != Status.NONE:
        claim.expect(claim.get("subspace") is None, "without a subspace")
        claim.expect(claim.get("another") is None, "without another decomposition")
        decomposed = Decomposed.read(sums, claim, proof)
        ranks = claim["ranks"].items(len(decomposed.addends))
        return Components(decomposed, tuple(each.integer(0, len(variables)) for each in ranks))
    if proof["obstruction"].text() == "mean":
        return NoMixture(sums, IndefiniteMean())
    if proof["obstruction"].text() == "indefinite":
        addends = read_addends(proof["addends"], variables, 2)
        return NoMixture(sums, IndefiniteAddend(Confinement.read(proof, sums, None), addends))
    return NoMixture(sums, read_obstruction(proof, sums, None))
