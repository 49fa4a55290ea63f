"""Symmetries of forms, which split their relations into the eigenspaces of an abelian group."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import gcd, lcm, prod

from ..arithmetic.forms import Form, Monomial, collected, monomial_count, monomials_of
from ..reading import Node
from ..refusals import require, spend

MAX_SYMMETRIES, MAX_GROUP_ORDER = 10, 512

# Entry i is j or -j if thing i goes to plus or minus the j-th thing, counted from 1.
Signed = tuple[int, ...]


def read_symmetries(listed: Node, forms: Sequence[Form], n: int) -> list[list[Signed]]:
    """The powers of each permutation of the forms, which a change of variables brings about."""
    generators = []
    for symmetry in listed.items(most=MAX_SYMMETRIES):
        on_variables = _read_signed(symmetry["variables"], n)
        on_forms = _read_signed(symmetry["forms"], len(forms))
        for form, j in zip(forms, on_forms, strict=True):
            images = ((*_moved(on_variables, z), c) for z, c in form.items())
            moved = {z: sign * c if j > 0 else -sign * c for z, sign, c in images}
            require(moved == forms[abs(j) - 1], "independence.symmetry", "a form goes elsewhere")
        generators.append(on_forms)
    commute = all(_composed(g, h) == _composed(h, g) for g, h in combinations(generators, 2))
    require(commute, "independence.commute", "the symmetries do not commute")
    cycles = [_cycle(g) for g in generators]
    listed.expect(prod(map(len, cycles)) <= MAX_GROUP_ORDER, "a smaller group")
    return cycles


def blocks_of(
    cycles: Sequence[Sequence[Signed]], m: int, degree: int, p: int
) -> Iterator[tuple[int, list[Form]]]:
    """For each Galois class of characters, its size and a basis of one eigenspace modulo p.

    Relations are defined over the rationals, so conjugate characters have equally many.
    """
    orders = [len(cycle) for cycle in cycles]
    exponent, words = lcm(*orders), list(product(*map(range, orders)))
    roots = (pow(a, (p - 1) // exponent, p) for a in range(1, p))
    root = next(r for r in roots if all(pow(r, j, p) != 1 for j in range(1, exponent)))
    orbits, seen = _orbits(cycles, m, degree), set()
    units = [u for u in range(1, exponent + 1) if gcd(u, exponent) == 1]
    for word in words:
        if word in seen:
            continue
        conjugates = {tuple(u * a % o for a, o in zip(word, orders, strict=True)) for u in units}
        seen |= conjugates
        phases = [
            sum(a * b * exponent // o for a, b, o in zip(word, other, orders, strict=True))
            for other in words
        ]
        character = [pow(root, phase, p) for phase in phases]
        spend(5 * len(orbits) * len(words), "the eigenspaces of the symmetries")
        sums = [
            collected((z, sign * value) for (z, sign), value in zip(orbit, character, strict=True))
            for orbit in orbits
        ]
        yield len(conjugates), [g for g in sums if any(c % p for c in g.values())]


def _orbits(
    cycles: Sequence[Sequence[Signed]], m: int, degree: int
) -> list[list[tuple[Monomial, int]]]:
    """For one product in each orbit, its signed images under all elements of the group."""
    elements = [tuple(range(1, m + 1))]
    for cycle in cycles:
        elements = [_composed(g, h) for g in elements for h in cycle]
    total = monomial_count(m, degree)
    spend(10 * degree * total, f"the products of degree {degree}", 4 * total)
    orbits: list[list[tuple[Monomial, int]]] = []
    seen: set[Monomial] = set()
    for z in monomials_of(m, degree):
        if z not in seen:
            spend(10 * degree * len(elements), "the orbits", 2 * len(orbits) * len(elements))
            orbits.append([_moved(g, z) for g in elements])
            seen.update(image for image, _ in orbits[-1])
    return orbits


def _read_signed(node: Node, size: int) -> Signed:
    images = tuple(entry.integer(-size, size) for entry in node.items(size))
    node.expect(sorted(map(abs, images)) == list(range(1, size + 1)), "a signed permutation")
    return images


def _composed(g: Signed, h: Signed) -> Signed:
    return tuple(g[j - 1] if j > 0 else -g[-j - 1] for j in h)


def _cycle(g: Signed) -> list[Signed]:
    """The distinct powers, from the identity on; the list ends once it is past the limit."""
    powers = [tuple(range(1, len(g) + 1))]
    while (power := _composed(g, powers[-1])) != powers[0] and len(powers) <= MAX_GROUP_ORDER:
        powers.append(power)
    return powers


def _moved(g: Signed, z: Monomial) -> tuple[Monomial, int]:
    """The image of a monomial, and its sign."""
    return tuple(sorted(abs(g[i]) - 1 for i in z)), prod(1 if g[i] > 0 else -1 for i in z)
