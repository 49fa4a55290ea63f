"""`pof-exact study`."""

import json
from collections.abc import Callable
from typing import Any, NoReturn

import click

from pof_exact.cli.display import showing_progress
from pof_exact.cli.options import (
    json_option,
    plot_option,
    quiet_option,
    require_writable,
    seed_option,
    time_limit_option,
)

_SWEEP_OPTIONS = (
    seed_option,
    click.option(
        "--workers", type=int, metavar="N", help="Local processes (default: one for each core)."
    ),
    click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers."),
    click.option(
        "--save", metavar="FILE", help="Keep each finished sample in this file, and resume from it."
    ),
    click.option(
        "--certificate", metavar="FOLDER", help="Save each sample's proof in this folder."
    ),
    plot_option,
    json_option,
    time_limit_option,
    quiet_option,
)


def _sweep_options(function: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_SWEEP_OPTIONS):
        function = option(function)
    return function


def _sizes_option(default: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    text = f"The values of n, such as 8, 8..12 or 2,4,7..9 (default {default})."
    return click.option("--n", default=default, metavar="RANGE", help=text)


@click.group("study")
def command() -> None:
    """Run a random experiment, in which a certificate settles each sample.

    \b
    Try:  pof-exact study unique-sos --n 3..6 --m n-1 --samples 10
    """


@command.command("unique-sos")
@_sizes_option("3..8")
@click.option(
    "--m",
    multiple=True,
    default=["n"],
    metavar="EXPRESSION",
    help="The number of quadrics, such as n+1, or m(n) for ceil((n+1)*(n+2)/6) (default n). "
    "Repeat it for several curves.",
)
@click.option(
    "--variables",
    default="n",
    metavar="EXPRESSION",
    help="The number of variables, such as 2*n (default n).",
)
@click.option("--samples", default=20, metavar="N", help="Samples for each row (default 20).")
@click.option(
    "--distribution",
    type=click.Choice(["gaussian", "gramian"], case_sensitive=False),
    default="gaussian",
    help="Gaussian (the default) or Gauss-Gramian quadrics.",
)
@click.option("--compare", metavar="CSV", help="Show published fractions beside the results.")
@_sweep_options
def unique_sos(**options: Any) -> None:
    """Count the unique sums of squares of random trace-free quadrics.

    Each sample is proved to have one Gram matrix, proved to have several, or counted as
    inconclusive. The exit status is 1 if over 5% of the samples are inconclusive.
    """
    _run("unique-sos", **options)


@command.command("beta")
@_sizes_option("2..7")
@click.option("--k", default=2, metavar="K", help="The degree of the forms (default 2).")
@_sweep_options
def beta(**options: Any) -> None:
    """Bound the number of forms that have no cubic relation.

    This is the paper's beta_k(n). A certificate for random forms gives the lower bound, and a count
    of dimensions the upper bound.
    """
    _run("beta", **options)


@command.command("typical-length")
@_sizes_option("3..10")
@_sweep_options
def typical_length(**options: Any) -> None:
    """Bound the largest typical length of a unique sum of squares.

    The lower bound m comes with m quadrics and a radius, within which every tuple is proved to
    have a unique Gram matrix. A count of dimensions gives the upper bound.
    """
    _run("typical-length", **options)


def _run(
    experiment: str,
    certificate: str | None,
    plot: str | None,
    as_json: bool,
    quiet: bool,
    **options: Any,
) -> NoReturn:
    from pof_exact.explain.plots.figures import picture_format, save
    from pof_exact.explain.plots.study import plot_study
    from pof_exact.studies.api import study

    if plot is not None:
        require_writable(plot, [options["save"], options.get("compare")])
        picture_format(plot)
    with showing_progress(quiet):
        result = study(experiment, certificates=certificate, **options)
    click.echo(json.dumps(result.to_json(), indent=2) if as_json else result)
    if plot is not None:
        save(plot_study(result), plot)
    click.get_current_context().exit(0 if result.settled else 1)
