"""The options that commands share, and the checks on their values."""

import math
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from pof_exact.runtime.errors import InputError


def _finite(ctx: click.Context, parameter: click.Parameter, value: float | None) -> float | None:
    if value is not None and math.isnan(value):
        raise click.BadParameter("it must be a number of seconds")
    return None if value == math.inf else value


json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
certificate_option = click.option(
    "--certificate", metavar="OUT", help="Save the proof to this file."
)
time_limit_option = click.option(
    "--time-limit",
    type=click.FloatRange(min=0, min_open=True),
    callback=_finite,
    metavar="SECONDS",
    help="Stop after this long, with the best that is proved by then.",
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="The seed of all random choices (default 0).",
)
plot_option = click.option("--plot", metavar="FILE", help="Draw the result (.png, .pdf or .svg).")
solver_option = click.option(
    "--solver",
    metavar="NAME",
    help="Let this solver of cvxpy, such as MOSEK, propose Gram matrices.",
)
quiet_option = click.option("--quiet", "-q", is_flag=True, help="Show no progress.")


def draw_result(result: Any) -> Any:
    """The figure for `--plot`."""
    from pof_exact.explain.plots.results import plot_result

    return plot_result(result)


def answer_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add `seed`, and the options that `answer` takes: as_json, certificate, time_limit, quiet."""
    for option in (quiet_option, seed_option, time_limit_option, certificate_option, json_option):
        function = option(function)
    return function


def require_writable(path: str, inputs: Iterable[str | None] = ()) -> None:
    """Refuse, before any long work, an output file that cannot be written or that is an input."""
    if path in ("", "-"):
        raise InputError(f"cannot write {path!r}: give the name of a file")
    target = Path(os.path.realpath(path))
    if target.is_dir() or path.endswith(("/", os.sep)):
        raise InputError(f"cannot write {path}: it is a folder")
    if os.path.exists(path) and not os.path.isfile(path):
        return
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
    if not all(os.access(each, os.W_OK) for each in (target.parent, target) if each.exists()):
        raise InputError(f"cannot write {path}: permission denied")
    if any(_same_file(path, each) for each in inputs if each is not None):
        raise InputError(f"cannot write {path}: it is the input")


def _same_file(path: str, source: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.stat(0 if source == "-" else source))
    except OSError:
        return False
