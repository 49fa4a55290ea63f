"""Decide, for each n, the statement on antisymmetric multipliers in docs/bilinear.md.

All is computed modulo one odd prime, and with nothing of the package but its reader of ranges.
"""

import argparse
import time
from collections import Counter, defaultdict
from itertools import combinations_with_replacement

import numpy as np
from flint import nmod_mat

from pof_exact.families.sizes import read_sizes

# Below 2^20, so that a sum of 2^23 products of residues fits in 64 bits.
PRIME = 1_000_003


def triples(n):
    return [t for t in combinations_with_replacement(range(n), 3) if sum(t) % n == 0]


def equations(n):
    """Σ_t ℓ_t(x)² Σ_c g[t, c] x_c = 0, one for each monomial; g[t, c] is unknown number tn + c."""
    rows = defaultdict(Counter)
    for t, triple in enumerate(triples(n)):
        for a in triple:
            for b in triple:
                for c in range(n):
                    rows[tuple(sorted((a, b, c)))][t * n + c] += 1
    return list(rows.values())


def kernel(matrix):
    """A basis, as columns."""
    height, width = matrix.shape
    basis, nullity = nmod_mat(height, width, matrix.ravel().tolist(), PRIME).nullspace()
    columns = [[int(basis[i, j]) for j in range(nullity)] for i in range(width)]
    return np.array(columns, dtype=np.int64).reshape(width, nullity)


def substitutions(rows, size):
    """Free unknowns; pairs (unknown, row) in an order in which each row gives its unknown from
    earlier ones; and the rows that remain. Most rows have three terms, so few unknowns are free."""
    missing, rows_of = [set(row) for row in rows], defaultdict(list)
    by_count = defaultdict(set)
    for i, row in enumerate(rows):
        by_count[len(row)].add(i)
        for unknown in row:
            rows_of[unknown].append(i)
    free, steps = [], {}
    for _ in range(size):
        count = min(k for k, waiting in by_count.items() if k and waiting)
        i = next(iter(by_count[count]))
        unknown = min(missing[i])
        if count == 1:
            steps[i] = unknown
        else:
            free.append(unknown)
        for j in rows_of[unknown]:
            by_count[len(missing[j])].remove(j)
            missing[j].remove(unknown)
            by_count[len(missing[j])].add(j)
    rest = [row for i, row in enumerate(rows) if i not in steps]
    return free, [(unknown, rows[i]) for i, unknown in steps.items()], rest


def linear_syzygies(n):
    """A basis of the linear syzygies of the squares, as an array [t, c, number of the syzygy]."""
    m, rows = len(triples(n)), equations(n)
    free, steps, rest = substitutions(rows, m * n)
    values = np.zeros((m * n, len(free)), dtype=np.int64)
    values[free, range(len(free))] = 1

    def value_of(row, table):
        return np.array(list(row.values())) @ table[list(row)] % PRIME

    for unknown, row in steps:
        values[unknown] = -value_of(row, values) * pow(row[unknown], -1, PRIME) % PRIME
    conditions = np.array([value_of(row, values) for row in rest], dtype=np.int64)
    basis = values @ kernel(conditions.reshape(len(rest), len(free))) % PRIME
    assert not any(value_of(row, basis).any() for row in rows)
    return basis.reshape(m, n, basis.shape[1])


def antisymmetric_dimension(syzygies):
    """The dimension of the space of antisymmetric A_t whose columns A_t[·, d] are all syzygies.

    Column d is `syzygies @ y_d`. The y_d are taken in turn; `earlier[c]` maps the solutions so far
    to y_c. Once there are none, and the rows so far leave no y_d, no later column can be nonzero.
    """
    _, n, count = syzygies.shape
    earlier, dimension = [], 0
    for d in range(n):
        rows = [[syzygies[:, c], syzygies[:, d] @ earlier[c] % PRIME] for c in range(d)]
        rows.append([syzygies[:, d], np.zeros((len(syzygies), dimension), dtype=np.int64)])
        solutions = kernel(np.block(rows))
        if not solutions.size:
            return 0
        new, old = solutions[:count], solutions[count:]
        earlier, dimension = [*(each @ old % PRIME for each in earlier), new], solutions.shape[1]
    return dimension


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--n", default="2..40", help="the sizes (default 2..40)")
    settled = True
    print("  n  linear syzygies  antisymmetric  seconds")
    for n in read_sizes(parser.parse_args(arguments).n):
        start = time.process_time()
        syzygies = linear_syzygies(n)
        left = antisymmetric_dimension(syzygies)
        print(
            f"{n:3} {syzygies.shape[2]:16} {left:14} {time.process_time() - start:8.1f}", flush=True
        )
        settled &= left == 0
    return 0 if settled else 1


if __name__ == "__main__":
    raise SystemExit(main())
