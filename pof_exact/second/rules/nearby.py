"""Nearby functionals: some functional has a psd moment matrix whose kernel is a given space."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from ..arithmetic.definiteness import (
    foresee_definiteness,
    frobenius_above,
    is_definite,
    root_above,
    spectral_above,
)
from ..arithmetic.forms import (
    Form,
    Monomial,
    collected,
    combination,
    merged,
    substituted,
    sum_of_products,
)
from ..arithmetic.matrices import (
    Matrix,
    matrix_product,
    plus_identity,
    rank_of,
    sparse_rows,
    transposed,
)
from ..arithmetic.polynomials import Number
from ..reading import Names, Node
from ..refusals import require, spend

# The format keeps integers below this, for checkers that multiply in floating point.
MAGNITUDE = 2**52


def check_nearby(
    space: Sequence[Form], zs: Sequence[Monomial], variables: Names, proof: Node, radius: Number = 0
) -> None:
    """The lemma holds, on the monomials `zs`, for every tuple within `radius` of the space."""
    proof.expect(0 < len(space) <= len(zs), "about a nonzero space of forms")
    require(_use_only(space, zs), "nearby.monomials", "the space has other monomials")
    size, k = len(space) * len(zs), len(zs[0])
    foresee_definiteness(size)
    basis, stretch = _read_basis(space, zs, variables, proof)
    node = proof.get("syzygies")
    further = [] if node is None else _read_syzygies(node, basis, zs, variables)
    functional = proof["functional"].form(variables, 2 * k)
    sigma, mu, tau = (proof[key].positive() for key in ("singular_value", "eigenvalue", "penalty"))
    moments = [[functional.get(merged(a, b), 0) for b in zs] for a in zs]
    pairs = defaultdict(list)
    for a, y in enumerate(zs):
        for b, z in enumerate(zs):
            pairs[merged(y, z)].append((a, b))
    c, residual = max(map(len, pairs.values())), frobenius_above(matrix_product(basis, moments))

    def is_safe(distance: Number) -> bool:
        moved = distance + root_above(size) / 2
        singular = sigma - root_above(c + 2) * moved - root_above(size * len(further)) / 2
        r = residual + (distance and spectral_above(moments) * distance)
        return singular > 0 and (mu - tau * moved**2) * singular > root_above(c) * r

    require(is_safe(0), "nearby.distance", "the functional is not near enough")
    rounded = _nearest(basis)
    gram = _nearest(matrix_product(transposed(rounded), rounded))
    penalised = [
        [x + tau * y for x, y in zip(*rows, strict=True)]
        for rows in zip(moments, gram, strict=True)
    ]
    definite = is_definite(plus_identity(penalised, -mu))
    require(definite, "nearby.moments", "the moment matrix is not definite off the space")
    further = _nearest(further)
    longest = sum(map(longest_row, (rounded, transposed(rounded), transposed(further))))
    require(max(ceil(sigma**2), longest) < MAGNITUDE, "nearby.magnitude", "the basis is too long")
    normal = _normal_matrix(rounded, gram, list(pairs.values()), further)
    definite = is_definite(plus_identity(normal, -ceil(sigma**2)))
    require(definite, "nearby.singular_value", "the singular value is smaller")
    require(is_safe(radius * stretch), "radius.margin", "the functional does not reach that far")


def rows_on(forms: Sequence[Form], zs: Sequence[Monomial]) -> Matrix:
    return [[form.get(z, 0) for z in zs] for form in forms]


def longest_row(matrix: Matrix) -> Number:
    """The largest squared norm of a row."""
    return max((sum(x * x for x in row) for row in matrix), default=0)


def _use_only(forms: Sequence[Form], zs: Sequence[Monomial]) -> bool:
    return set(zs).issuperset(z for form in forms for z in form)


def _nearest(matrix: Matrix) -> Matrix:
    return [[floor(x + Fraction(1, 2)) for x in row] for row in matrix]


def _read_basis(
    space: Sequence[Form], zs: Sequence[Monomial], variables: Names, proof: Node
) -> tuple[Matrix, Number]:
    """The basis u, and a bound on how far it moves when the forms of the space move by 1."""
    transform = proof["basis"].matrix(len(space), len(space))
    require(rank_of(sparse_rows(transform)) == len(space), "nearby.basis", "it is singular")
    basis, stretch = matrix_product(transform, rows_on(space, zs)), spectral_above(transform)
    if (node := proof.get("variables")) is None:
        return basis, stretch
    linear = [entry.form(variables, 1) for entry in node.items(len(variables))]
    images = [substituted({z: 1}, linear) for z in zs]
    onto = _use_only(images, zs) and rank_of(images) == len(zs)
    require(onto, "nearby.variables", "the substitution does not keep the span of the monomials")
    change = rows_on(images, zs)
    return matrix_product(basis, change), stretch * spectral_above(change)


def _read_syzygies(node: Node, basis: Matrix, zs: Sequence[Monomial], variables: Names) -> Matrix:
    """The further columns of K, as rows."""
    count = len(node["generators"].items(least=1, most=len(basis)))
    weights = node["generators"].matrix(count, len(basis))
    generators = [collected(zip(zs, row, strict=True)) for row in matrix_product(weights, basis)]
    rows = []
    for entry in node["multipliers"].items(most=len(basis) * len(zs)):
        multipliers = [each.form(variables, len(zs[0])) for each in entry.items(count)]
        entry.expect(_use_only(multipliers, zs), "forms in the same monomials")
        require(not sum_of_products(generators, multipliers), "nearby.syzygy", "it is not zero")
        of_basis = [combination(column, multipliers) for column in transposed(weights)]
        rows.append([x for row in rows_on(of_basis, zs) for x in row])
    return matrix_product(node["mixing"].matrix(len(rows), len(rows)), rows)


def _normal_matrix(
    u: Matrix, gram: Matrix, pairs: Sequence[Sequence[tuple[int, int]]], further: Matrix
) -> Matrix:
    """C C^T + K K^T, where the product u_i z_a has the row i D + a."""
    n, d = len(u), len(gram)
    places = [(i, a) for i in range(n) for a in range(d)]
    of_c = [[(i * d + a, u[i][b]) for a, b in each for i in range(n) if u[i][b]] for each in pairs]
    columns = of_c + [list(row.items()) for row in sparse_rows(further)]
    spend(3 * (n * d) ** 2 + sum(len(column) ** 2 for column in columns), "the matrix of products")
    koszul = [[(i == j) * gram[a][b] - u[j][a] * u[i][b] for j, b in places] for i, a in places]
    for column in columns:
        for r, x in column:
            row = koszul[r]
            for s, y in column:
                row[s] += x * y
    return koszul
