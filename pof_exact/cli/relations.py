"""`pof-exact relations`."""

from typing import TYPE_CHECKING, Any

import click

from pof_exact.cli.answering import answer
from pof_exact.cli.options import answer_options, relation_options

if TYPE_CHECKING:
    from pof_exact.prove.results import Result


@click.command("relations")
@click.argument("file")
@relation_options
@click.option(
    "--parameter",
    metavar="NAME",
    help="Treat this name as a parameter; find its exceptional values.",
)
@answer_options
def command(
    file: str,
    degree: int,
    basis: bool,
    first: bool,
    parameter: str | None,
    seed: int,
    **options: Any,
) -> None:
    """Prove that forms satisfy no homogeneous relation of a degree, or find one.

    FILE (- for standard input) holds forms of one degree, one a line. A relation calls them q1,
    q2, ... in that order.

    \b
    Try:  pof-exact example veronese | pof-exact relations - --degree 2
    """

    if basis and parameter is not None:
        raise click.UsageError("--basis cannot be combined with --parameter")

    def compute() -> "Result":
        from pof_exact.cli.inputs import read_list, read_parametric_list

        if parameter is not None:
            family, name = read_parametric_list(file, parameter)
            from pof_exact.prove.relations.parametric import find_parametric

            return find_parametric(family, name, degree=degree, seed=seed)
        forms = read_list(file)
        from pof_exact.prove.relations.api import relations

        return relations(forms, degree=degree, basis=basis, first=first, seed=seed)

    answer(compute, inputs=[file], blank={"relation": None}, **options)
