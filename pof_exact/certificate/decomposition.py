"""Claims about the decompositions f_d = Σ λ_i q_i^d of given power sums."""

from collections.abc import Sequence

from pof_exact.algebra.forms import Form, span_dimension
from pof_exact.algebra.pencil import Pencil
from pof_exact.algebra.power_sums import Conjugates, PowerSums
from pof_exact.certificate.addends import (
    are_independent,
    check_identities,
    read_addends,
    satisfies,
)
from pof_exact.certificate.enclosure import check_enclosure, check_not_sos
from pof_exact.certificate.independence import check_independence
from pof_exact.certificate.obstruction import check_outside, check_pencil, check_pull_back
from pof_exact.certificate.reading import Node, Rejected, require
from pof_exact.runtime.errors import InputError, LimitError

_STATUSES = ("unique", "found", "none", "none_in_subspace")
_OBSTRUCTIONS = ("total_weight", "not_sos", "outside", "mismatch", "pencil")


def check(variables: tuple[str, ...], given: Node, claim: Node, proof: Node) -> str:
    return check_sums(read_sums(variables, given), claim, proof)[0]


def read_sums(variables: tuple[str, ...], given: Node) -> PowerSums:
    optional = {name: node.form(variables) for name in ("f0", "f1") if (node := given.get(name))}
    try:
        return PowerSums.of(given["f2"].form(variables), given["f3"].form(variables), **optional)
    except LimitError:
        raise
    except InputError as error:
        raise Rejected("format", f"{given.path}: {error}") from error


def check_sums(sums: PowerSums, claim: Node, proof: Node) -> tuple[str, tuple[Conjugates, ...]]:
    """The theorem in words, and the addends (none, if the claim is that there are none)."""
    status = claim["status"].choice(_STATUSES)
    powers = ", ".join(map(str, sums.given()))
    setting = (
        f"f_d = Σ λ_i q_i^d (d = {powers}) with real forms q_i of degree {sums.degree} "
        f"and {'nonzero' if sums.degree == 1 else 'positive'} weights"
    )
    independent = f"{'affinely' if sums.affine else 'linearly'} independent addends"
    only = f"it is, up to order, the only one with {independent}, and the only one of minimum rank"
    if status.startswith("none"):
        subspace = _read_subspace(sums, claim["subspace"]) if status != "none" else None
        why = check_none(sums, subspace, proof)
        scope = "" if subspace is None else " in the stated subspace (others are not excluded)"
        return f"There is no decomposition {setting} that has {independent}{scope}: {why}.", ()

    classes = read_addends(sums, claim["addends"])
    check_identities(sums, classes, list(sums.given()))
    rank = sum(each.field.degree for each in classes)
    statement = f"The stated addends give a decomposition {setting}, of rank {rank}."
    if status == "unique":
        check_unique(sums, classes, None, proof)
        return f"{statement} Among all such decompositions {only}.", classes
    if node := claim.get("subspace"):
        subspace = _read_subspace(sums, node)
        check_unique(sums, classes, subspace, proof)
        statement += f" Among those with all addends in the stated subspace {only}."
    if (node := claim.get("isolated")) and node.boolean():
        from pof_exact.certificate.isolation import check_isolation

        check_isolation(sums, classes, proof["isolation"])
        statement += " It is isolated among the decompositions of its rank."
    return f"{statement} Uniqueness among all decompositions is not claimed.", classes


def _read_subspace(sums: PowerSums, node: Node) -> tuple[Form, ...]:
    node.expect(sums.degree > 1, "absent for k = 1")
    return node.forms(sums.variables, sums.degree)


def _read_shift(sums: PowerSums, proof: Node) -> Form:
    node = proof.get("shift") if sums.affine else None
    variables, degree = sums.variables, sums.degree
    return node.form(variables, degree) if node else Form.zero(variables, degree)


def _confine(
    sums: PowerSums, subspace: Sequence[Form] | None, proof: Node
) -> tuple[Form, Sequence[Form]]:
    """A shift p and a space that holds q_i − p for every decomposition in question.

    For k > 1 the weights are positive, so Σ λ_i (q_i − p)², which the input determines, is a sum of
    squares, and an enclosure of its support is such a space.
    """
    zero = Form.zero(sums.variables, sums.degree)
    if sums.degree == 1:
        return zero, Form.generators(sums.variables)
    if subspace is not None:
        return zero, subspace
    shift = _read_shift(sums, proof)
    space = proof["space"].forms(sums.variables, sums.degree)
    check_enclosure(sums.shifted(shift, 2), space, proof["enclosure"])
    return shift, space


def _check_no_cubic_relation(sums: PowerSums, space: Sequence[Form], proof: Node) -> None:
    """Variables have no relation. A relation of lower degree, times a form, is a cubic one."""
    if sums.degree > 1 and space:
        check_independence(space, 3, proof["independence"])


def check_unique(
    sums: PowerSums, classes: Sequence[Conjugates], subspace: Sequence[Form] | None, proof: Node
) -> None:
    """Tests that the addends are independent and that their space has no cubic relation.

    Then every decomposition pulls back to one of a fixed quadric and cubic by linear forms, where
    one with independent addends is the only such, and the only one of minimum rank.
    """
    require(
        are_independent(classes, sums.affine), "unique.independent", "the addends are dependent"
    )
    space = _confine(sums, subspace, proof)[1]
    _check_no_cubic_relation(sums, space, proof)
    if subspace is not None:
        parts = [part for each in classes for part in each.parts]
        inside = span_dimension([*space, *parts]) == span_dimension(space)
        require(inside, "unique.subspace", "an addend lies outside the subspace")


def check_none(sums: PowerSums, subspace: Sequence[Form] | None, proof: Node) -> str:
    """Why no decomposition has independent addends."""
    obstruction = proof["obstruction"].choice(_OBSTRUCTIONS)
    positive = sums.degree > 1
    if obstruction == "total_weight":
        # Positive weights sum to f0 ≤ 0 only if there are none, and then every sum is zero.
        impossible = (
            positive and sums.f0 is not None and sums.f0 <= 0 and any(sums.given().values())
        )
        require(impossible, "none.total_weight", "f0 can be a sum of weights")
        return "f0 is not positive"
    if obstruction == "not_sos":
        require(positive, "none.positive", "for k = 1, f2 need not be a sum of squares")
        shift = _read_shift(sums, proof)
        check_not_sos(sums.shifted(shift, 2), proof["refutation"])
        return f"{'f2, shifted,' if shift else 'f2'} is not a sum of squares"
    if obstruction == "mismatch":
        # f2 and f3 alone have one decomposition with independent addends, so it must fit the rest.
        proof.expect(not sums.affine, "another obstruction when f0 and f1 are both given")
        classes = read_addends(sums, proof["addends"])
        check_identities(sums, classes, [2, 3])
        check_unique(sums, classes, subspace, proof)
        failing = [d for d in sums.given() if d < 2 and not satisfies(sums, classes, d)]
        require(failing, "none.mismatch", "the addends fit every given sum")
        return f"the only one that fits f2 and f3 does not fit f{min(sums.given())}"
    shift, space = _confine(sums, subspace, proof)
    if obstruction == "outside":
        return check_outside(sums, shift, space, proof["outside"])
    _check_no_cubic_relation(sums, space, proof)
    if positive:
        pencil = check_pull_back(sums, shift, space, proof["pulled_back"])
    else:
        pencil = Pencil.of(sums.given())
    return check_pencil(pencil, positive, proof["pencil"])
