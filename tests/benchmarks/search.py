"""How often the search recovers random trace-free quadrics past the theorem's rank."""

import argparse
import statistics

from pof_exact import decompose
from pof_exact.families.table import markdown_table
from tests.benchmarks.measuring import timed
from tests.instances import random_weights, trace_free_quadrics
from tests.prove.planting import rational_addends, sums_of

SIZES = [(4, 5), (5, 7), (6, 10), (8, 15)]


def trial(n, m, seed):
    forms, weights = trace_free_quadrics(n, m, seed), random_weights(m, seed)
    result, seconds = timed(lambda: decompose(**sums_of(weights, forms)))
    planted = set(zip(weights, forms, strict=True))
    rational = all(each.field.degree == 1 for each in result.classes)
    return rational and rational_addends(result) == planted, result.isolated, seconds


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=30)
    count, rows = parser.parse_args(arguments).count, []
    for n, m in SIZES:
        recovered, isolated, seconds = zip(
            *(trial(n, m, seed) for seed in range(count)), strict=True
        )
        rates = {"recovered": f"{sum(recovered)} of {count}", "proved isolated": sum(isolated)}
        rows.append(
            {"n": n, "m": m, **rates, "median seconds": f"{statistics.median(seconds):.1f}"}
        )
    print(markdown_table(rows))


if __name__ == "__main__":
    main()
