"""`certify` in many variables, and `decompose` on large input beside the first release."""

import argparse
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from concurrent.futures import ProcessPoolExecutor
from io import BytesIO
from pathlib import Path

from pof_exact import Certificate, family
from pof_exact.algebra.form_text import write_form
from tests.benchmarks.large import COMMAND, flops_seconds, written_sums
from tests.benchmarks.measuring import process, target, timed
from tests.instances import random_forms

ROOT, FIRST_RELEASE = Path(__file__).parents[2], "aa39f36"


def certified(n, m):
    """The run of the command on m dense random quadrics in n variables."""
    with tempfile.TemporaryDirectory() as folder:
        text, proof = Path(folder) / "addends.txt", Path(folder) / "proof.json"
        text.write_text("".join(f"{write_form(form)}\n" for form in random_forms(n, m, 2)))
        run = process(COMMAND, "certify", text, "--certificate", proof, "--quiet")
        data = Certificate.load(proof).data
    assert data["claim"]["status"] == "unique"
    dimension = len(data["proof"]["enclosure"]["frame"][0])
    print(
        f"{m} in {n}: {run.seconds:.1f} s, {run.gigabytes:.2f} GB, a frame of {dimension} columns"
    )
    return run


def addends(_):
    few, many = certified(200, 12), certified(100, 40)
    yardstick = flops_seconds()
    print(f"4e12 flops {yardstick:.0f} s")
    target("12 in 200 over the flops", few.seconds / yardstick, most=0.5)
    target("40 in 100 over the flops", many.seconds / yardstick, most=2)
    target("40 in 100, GB", many.gigabytes, most=4)


def most(m):
    run = certified(100, m)
    target("minutes", run.seconds / 60, most=30)
    target("GB", run.gigabytes, most=16)


def decomposed(tree, text):
    command = [sys.executable, "-m", "pof_exact", "decompose", text, "--quiet"]
    command += ["--certificate", text.with_suffix(".json")]
    options = {"cwd": tree, "env": os.environ | {"PYTHONPATH": str(tree)}, "check": True}
    output, seconds = timed(lambda: subprocess.run(command, capture_output=True, **options).stdout)
    assert output.startswith(b"Status: unique")
    return seconds


def release(_):
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "pof_exact"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
        for tree in (folder, ROOT):
            subprocess.run([sys.executable, "-m", "compileall", "-q", "pof_exact"], cwd=tree)
        for m, runs in ((9, 3), (40, 1)):
            with ProcessPoolExecutor(1) as pool:
                text = pool.submit(written_sums, folder, 28, m, 2).result()
            times = [[decomposed(tree, text) for tree in (folder, ROOT)] for _ in range(runs)]
            before, now = map(statistics.median, zip(*times, strict=True))
            print(f"{m} in 28: {FIRST_RELEASE} {before:.1f} s, now {now:.1f} s")
            target("times faster", before / now, least=1.5)


def bilinear(_):
    rows, seconds = timed(lambda: family("bilinear", "1..25", check="unique"))
    last = rows[-1].to_json()["seconds"]["unique"]
    print(f"bilinear, n = 1 to 25: {seconds:.0f} s, of which n = 25 takes {last:.0f} s")
    target("members that are unique", sum(row.status == "unique" for row in rows), least=25)


def main(arguments=None):
    parts = {part.__name__: part for part in (addends, most, release, bilinear)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("m", type=int, nargs="?", default=74, help="the quadrics of `most`")
    options = parser.parse_args(arguments)
    parts[options.part](options.m)


if __name__ == "__main__":
    main()
