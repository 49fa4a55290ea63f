"""Mixtures: what exact moments prove, many subspaces, and samples beside scikit-learn."""

import argparse
import json
import subprocess
import sys
import time
import warnings
from collections import Counter
from itertools import product

import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn.mixture import GaussianMixture

from pof_exact import CentredGaussianMixture, sample_mixture
from pof_exact.families.sizes import read_sizes
from pof_exact.families.table import markdown_table
from pof_exact.mixtures.exact import exact_mixture
from tests.benchmarks.measuring import target, timed
from tests.mixtures.planting import moment_forms, moment_text, planted, random_mixture, recovered
from tests.mixtures.real_data import TABLES, patches, split, table

# (n, m, rank of each covariance)
SAMPLED = [(3, 2, 3), (5, 4, 5), (10, 5, 10), (3, 3, 1), (5, 4, 2), (10, 5, 3)]
# (variables, dimension, number)
SUBSPACES = [(5, 2, 7), (6, 1, 30), (8, 2, 20), (10, 3, 15), (10, 2, 40)]


def outcome(n, m, rank, seed):
    weights, covariances = random_mixture(n, m, rank, seed)
    result = exact_mixture(moment_forms(weights, covariances), None, 0)
    if result.status not in ("unique", "found"):
        return result.status
    if recovered(result) == planted(weights, covariances):
        return "identifiable" if result.status == "found" and result.identifiable else result.status
    # Dependent covariances are outside the theorem: a shorter mixture can have their moments.
    rows = [[1, *np.ravel(matrix)] for matrix in covariances]
    assert result.status == "found" or np.linalg.matrix_rank(rows) < m, (n, m, rank, seed)
    return "other"


def rates(sizes, count):
    """Each cell counts what came back as planted and `identifiable`; in brackets, as `unique`."""
    rows = []
    for n, excess in product(sizes, (-1, 0)):
        row, start = {"n": n, "m": n + excess}, time.perf_counter()
        for name, rank in {"full rank": n, "rank 1": 1, "rank 2": 2, "rank 3": 3}.items():
            tally = Counter(outcome(n, n + excess, rank, seed) for seed in range(count))
            unique = tally.pop("unique", 0)
            identifiable = unique + tally.pop("identifiable", 0)
            rest = "".join(f", {number} {status}" for status, number in tally.items())
            row[name] = f"{identifiable} ({unique}){rest}"
        rows.append(row | {"seconds each": f"{(time.perf_counter() - start) / (4 * count):.2f}"})
        print(rows[-1], flush=True)
    return rows


def through_the_command(n, dimension, m, seed):
    """Whether the planted mixture is proved the only one of any length, and the seconds."""
    weights, covariances = random_mixture(n, m, dimension, seed)
    command = [sys.executable, "-m", "pof_exact", "mixture", "-", "--json"]
    text = moment_text(weights, covariances)
    done, seconds = timed(
        lambda: subprocess.run(command, input=text, capture_output=True, text=True)
    )
    answer = json.loads(done.stdout)
    found = sorted((each["weight"], each["covariance"]) for each in answer["components"])
    proved = answer.get("identifiable") and "of any length" in answer["theorem"]
    return bool(proved and found == planted(weights, covariances)), seconds


def many_subspaces(count):
    rows, missed, slowest = [], 0, 0
    for n, dimension, m in SUBSPACES:
        runs = [through_the_command(n, dimension, m, seed) for seed in range(count)]
        proved, seconds = zip(*runs, strict=True)
        missed, slowest = missed + count - sum(proved), max(slowest, *seconds)
        size = {"variables": n, "dimension": dimension, "subspaces": m}
        rows.append(
            size | {"proved": f"{sum(proved)} of {count}", "most seconds": f"{max(seconds):.1f}"}
        )
    print(markdown_table(rows))
    target("unions of subspaces that are not proved", missed, most=0)
    target("the slowest of them, in seconds", slowest, most=60)


def error(truth, estimate):
    """The relative Frobenius error of the covariances, matched as well as they can be."""
    costs = ((truth[:, None] - estimate[None]) ** 2).sum(axis=(2, 3))
    return np.sqrt(costs[linear_sum_assignment(costs)].sum() / (truth**2).sum())


def against_sklearn(count):
    rows = []
    for n, m, rank in SAMPLED:
        errors, times, chosen = np.zeros((count, 2)), np.zeros((count, 3)), 0
        for seed in range(count):
            weights, covariances = random_mixture(n, m, rank, seed)
            samples = sample_mixture(weights, covariances, 10**5, seed=seed)
            estimators = (
                CentredGaussianMixture(m),
                GaussianMixture(m, n_init=5, random_state=seed),
                CentredGaussianMixture(),
            )
            for j, estimator in enumerate(estimators):
                start = time.perf_counter()
                with warnings.catch_warnings(action="ignore"):
                    estimator.fit(samples)
                times[seed, j] = time.perf_counter() - start
            errors[seed] = [error(np.array(covariances), x.covariances_) for x in estimators[:2]]
            chosen += estimators[2].n_components_ == m
        ours, theirs = errors.T
        rows.append(
            {
                "n": n,
                "m": m,
                "rank": rank,
                "our error": f"{ours.mean():.4f}",
                "scikit-learn's": f"{theirs.mean():.4f}",
                "we lose": f"{(ours > theirs).sum()} of {count}",
                "worst ratio": f"{(ours / theirs).max():.3f}",
                "our seconds": f"{times[:, 0].mean():.1f}",
                "its seconds": f"{times[:, 1].mean():.1f}",
                "m found unaided": f"{chosen} of {count}, in {times[:, 2].mean():.1f} s",
            }
        )
    return rows


def beside_sklearn(rows, m, seed):
    """Our held-out score and scikit-learn's, and then the two times."""
    fitted, held_out = split(rows, seed)
    ours = CentredGaussianMixture(m, random_state=seed)
    theirs, seconds = GaussianMixture(m, n_init=5, random_state=seed), []
    for estimator in (ours, theirs):
        start = time.process_time()
        with warnings.catch_warnings(action="ignore"):
            estimator.fit(fitted)
        seconds.append(time.process_time() - start)
    # Our density is on the span of the rows. Its own gains a constant in each other direction.
    empty = fitted.shape[1] - np.linalg.matrix_rank(fitted, tol=1e-4)
    gain = -empty * np.log(2 * np.pi * theirs.reg_covar) / 2
    return ours.score(held_out), theirs.score(held_out) - gain, *seconds


def on_real_data(count):
    sets = {name.replace("_", " "): table(name) for name in TABLES}
    sets |= {"8 x 8 patches": patches(8).round(6)}
    rows, ratios = [], {}
    for (name, data), m in product(sets.items(), (2, 5)):
        ours, theirs, *seconds = np.median([beside_sklearn(data, m, x) for x in range(count)], 0)
        ratios[name, m] = seconds[0] / seconds[1]
        rows.append(
            {
                "data": name,
                "m": m,
                "our score": f"{ours:.1f}",
                "scikit-learn's": f"{theirs:.1f}",
                "our seconds": f"{seconds[0]:.3f}",
                "times its": f"{ratios[name, m]:.1f}",
            }
        )
    print(markdown_table(rows))
    target(
        "breast cancer, 2 components, time over scikit-learn's", ratios["breast cancer", 2], most=3
    )
    target("the largest such ratio", max(ratios.values()), most=3)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["exact", "subspaces", "samples", "real"])
    parser.add_argument("--n", default="3..10")
    parser.add_argument("--count", type=int, help="instances for each cell (default 20, or 5)")
    options = parser.parse_args(arguments)
    if options.part == "exact":
        print(markdown_table(rates(read_sizes(options.n), options.count or 20)))
    elif options.part == "subspaces":
        many_subspaces(options.count or 5)
    elif options.part == "real":
        on_real_data(options.count or 5)
    else:
        print(markdown_table(against_sklearn(options.count or 5)))


if __name__ == "__main__":
    main()
