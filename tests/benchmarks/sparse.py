"""Sparse test problems of polynomial optimisation, beside an earlier commit of this repository.

Each run is the command `support --json`, as a process; its CPU time counts. A run that is stopped
counts with the time until then, so its ratio is a lower bound.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from io import BytesIO
from pathlib import Path

from pof_exact.algebra.form_text import write_form
from pof_exact.families.table import markdown_table
from pof_exact.reading.convert import read_inputs
from tests import instances
from tests.benchmarks.measuring import target

ROOT = Path(__file__).parents[2]
FIRST_RELEASE = "aa39f36"


def expanded(text):
    return write_form(read_inputs({"form": text}, homogenise=True).forms["form"])


def cases():
    return {
        "Rosenbrock, 10": instances.rosenbrock(10),
        "Rosenbrock, 10, expanded": expanded(instances.rosenbrock(10)),
        "Rosenbrock + 1, 10": instances.rosenbrock(10, 1),
        "Rosenbrock + 1, 20": instances.rosenbrock(20, 1),
        "Böttcher-Wenzel, 3 by 3, constant 5/2": instances.bottcher_wenzel(3, "5/2"),
        "Böttcher-Wenzel, 3 by 3, constant 3": instances.bottcher_wenzel(3, "3"),
        "chained Wood, 14": instances.chained_wood(14),
        "chained singular, 8": instances.chained_singular(8),
        "Broyden tridiagonal, 4": instances.broyden_tridiagonal(4),
        "Broyden tridiagonal, 6, expanded": expanded(instances.broyden_tridiagonal(6)),
        "Broyden banded, 5": instances.broyden_banded(5),
    }


def run(root, text, seconds):
    """The answer of the package in this folder, and its CPU time."""
    command = [sys.executable, "-m", "pof_exact", "support", "-", "--json", "--quiet"]
    before = os.times()
    output = subprocess.run(
        [*command, "--time-limit", str(seconds)],
        input=text.encode(),
        capture_output=True,
        cwd=root,
        env=os.environ | {"PYTHONPATH": str(root)},
    ).stdout
    data, after = json.loads(output), os.times()
    answer = f"{data['status']} {data['dimension'] or data['dimension_bounds'] or ''}"
    return answer, sum(after[2:4]) - sum(before[2:4])


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", default=FIRST_RELEASE)
    parser.add_argument("--seconds", type=float, default=40, help="for each run (default 40)")
    options = parser.parse_args(arguments)
    archive = subprocess.check_output(["git", "archive", options.commit, "pof_exact"], cwd=ROOT)
    rows, ratios = [], []
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
        for root in (folder, ROOT):
            subprocess.run([sys.executable, "-m", "compileall", "-q", "pof_exact"], cwd=root)
        for name, text in cases().items():
            (old, before), (new, now) = (run(x, text, options.seconds) for x in (folder, ROOT))
            ratios.append(before / now)
            cells = {options.commit: f"{old}, {before:.1f} s", "now": f"{new}, {now:.1f} s"}
            rows.append({"form": name, **cells, "ratio": f"{before / now:.1f}"})
    print(markdown_table(rows))
    target("geometric mean of the ratios", statistics.geometric_mean(ratios), least=3)
    target("least ratio", min(ratios), least=1)


if __name__ == "__main__":
    main()
