"""Supports beside `triples`, which only looks for a sum of squares.

FILE is a JSON list of {"name": ..., "form": ...}, or has one form a line. Without a file, the
bundled examples are taken. Each run has a process of its own, forked after the imports.
"""

import argparse
import json
import multiprocessing
import statistics
from pathlib import Path

from pof_exact import sos_support
from pof_exact.cli.example import examples, suggested_arguments
from pof_exact.families.table import markdown_table
from pof_exact.reading.convert import read_inputs
from pof_exact.reading.writing import to_sympy
from tests.benchmarks.measuring import target, timed

WARM_UP = "x^4 + y^4 + z^4 + w^4 - x*y*z*w + x^3*y"


def ours(form):
    result = sos_support(form)
    return result.status + f" {result.dimension}" * (result.dimension is not None)


def theirs(form):
    """The form as a plain sum of squares, by the semidefinite method, with no multiplier."""
    from triples.core import SDPSOS

    return "none" if SDPSOS(form, lift_degree_limit=0) is None else "solved"


def within(seconds, method, form):
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def work():
        try:
            sender.send(timed(lambda: method(form)))
        except Exception as error:
            sender.send((type(error).__name__, None))

    child = multiprocessing.get_context("fork").Process(target=work)
    child.start()
    answer = receiver.recv() if receiver.poll(seconds) else ("out of time", None)
    child.kill()
    child.join()
    return answer


def listed(path):
    if path is None:
        return {
            name: text
            for name, text in examples().items()
            if suggested_arguments(text)[0] == "support"
        }
    text = path.read_text(encoding="utf-8-sig")
    if text.lstrip().startswith("["):
        return {case["name"]: case["form"] for case in json.loads(text)}
    lines = enumerate(text.splitlines(), start=1)
    return {f"line {i}": line for i, line in lines if line.strip() and not line.startswith("#")}


def expression(text):
    return to_sympy(read_inputs({"form": text}, homogenise=True).forms["form"])


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE")
    parser.add_argument("--seconds", type=float, default=60, help="for each run (default 60)")
    options = parser.parse_args(arguments)
    for method in (ours, theirs):
        method(expression(WARM_UP))
    rows, both = [], []
    for name, text in listed(options.file).items():
        (status, our), (found, their) = (
            within(options.seconds, x, expression(text)) for x in (ours, theirs)
        )
        rows.append(
            {
                "form": name,
                "we": status,
                "our seconds": our and f"{our:.2f}",
                "triples": found,
                "its seconds": their and f"{their:.2f}",
            }
        )
        both += [(our or options.seconds, their)] * (found == "solved")
    print(markdown_table(rows))
    if both:
        our, their = map(statistics.median, zip(*both, strict=True))
        print(
            f"medians on the {len(both)} forms that triples solves: {our:.3f} s and {their:.3f} s"
        )
        target("our median over its median", our / their, most=1)


if __name__ == "__main__":
    main()
