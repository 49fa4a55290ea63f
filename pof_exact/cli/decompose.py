"""`pof-exact decompose`."""

from typing import TYPE_CHECKING, Any

import click

from pof_exact.cli.answering import answer
from pof_exact.cli.display import note
from pof_exact.cli.options import answer_options, draw_result, plot_option

if TYPE_CHECKING:
    from pof_exact.prove.results import Result


@click.command("decompose")
@click.argument("file")
@click.option(
    "--subspace",
    metavar="FILE",
    help="Look for addends only in the span of these forms, one a line.",
)
@click.option(
    "--shift", metavar="FORM", help="Subtract this form from each addend; needs f0 and f1."
)
@click.option(
    "--rank", type=click.IntRange(min=1), metavar="M", help="The number of addends to search for."
)
@click.option(
    "--approximate", is_flag=True, help="Give an estimate with its residual, for rounded input."
)
@plot_option
@answer_options
def command(
    file: str,
    subspace: str | None,
    shift: str | None,
    rank: int | None,
    approximate: bool,
    seed: int,
    **options: Any,
) -> None:
    """Find weights w and forms q with f2 = sum w*q^2 and f3 = sum w*q^3, and prove them unique.

    FILE (- for standard input) has lines `f2 = ...` and `f3 = ...`, and optionally `f0 = ...` and
    `f1 = ...` for the sums of w and of w*q.

    \b
    Try:  pof-exact example binary_tutorial | pof-exact decompose -
    """

    def compute() -> "Result":
        from pof_exact.cli.inputs import read_power_sums

        forms, space, decimals = read_power_sums(file, subspace, shift)
        from pof_exact.prove.decomposition.api import decompose

        given: dict[str, Any] = {**forms, "subspace": space, "rank": rank}
        result = decompose(**given, approximate=approximate, seed=seed)
        if decimals and result.status in ("none", "inconclusive") and not approximate:
            note("decimals are read exactly; if they are rounded, try `decompose --approximate`")
        return result

    answer(compute, inputs=[file, subspace], blank={"addends": []}, draw=draw_result, **options)
