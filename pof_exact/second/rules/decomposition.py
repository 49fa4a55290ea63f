"""The kind `decompose`: addends of given power sums, their uniqueness, or that there are none."""

from ..reading import Names, Node
from .addends import Conjugates, Sums, check_identities, read_addends
from .isolation import check_isolation
from .obstructions import check_none
from .uniqueness import Subspace, check_unique


def check_decomposition(variables: Names, given: Node, claim: Node, proof: Node) -> None:
    sums = _read_sums(variables, given)
    status = claim["status"].choice(["unique", "found", "none", "none_in_subspace"])
    if status == "none":
        check_none(sums, None, proof)
    elif status == "none_in_subspace":
        check_none(sums, _read_subspace(sums, claim["subspace"]), proof)
    else:
        check_addends(sums, claim, proof)


def check_addends(sums: Sums, claim: Node, proof: Node) -> list[Conjugates]:
    """The addends of a claim with the status `unique` or `found`."""
    classes = read_addends(sums, claim["addends"])
    check_identities(sums, classes, sums.given)
    if claim["status"].text() == "unique":
        check_unique(sums, classes, None, proof)
        return classes
    if node := claim.get("subspace"):
        check_unique(sums, classes, _read_subspace(sums, node), proof)
    if claim.flag("isolated"):
        check_isolation(sums, classes, proof["isolation"])
    return classes


def _read_sums(variables: Names, given: Node) -> Sums:
    nodes = {0: given.get("f0"), 1: given.get("f1"), 2: given["f2"], 3: given["f3"]}
    graded = {d: node.graded_form(variables) for d, node in nodes.items() if node}
    k = next((degree // d for d, (form, degree) in graded.items() if d and form), 1)
    matching = all(degree == d * k for d, (form, degree) in graded.items() if form)
    given.expect(k > 0 and matching, "sums f_d of degree d k")
    return Sums(variables, k, {d: form for d, (form, _) in graded.items()})


def _read_subspace(sums: Sums, node: Node) -> Subspace:
    node.expect(sums.k > 1, "absent for k = 1")
    return node.forms(sums.variables, sums.k)
