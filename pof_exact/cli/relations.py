"""`pof-exact relations`."""

from typing import TYPE_CHECKING, Any

import click

from pof_exact.cli.answering import answer
from pof_exact.cli.options import answer_options, relation_options

if TYPE_CHECKING:
    from pof_exact.prove.results import Result


@click.command("relations")
@click.argument("file")
@relation_options(default=None)
@click.option(
    "--parameter",
    metavar="NAME",
    help="Treat this name as a parameter; find its exceptional values.",
)
@answer_options
def command(
    file: str,
    degree: int | str | None,
    basis: bool,
    first: bool,
    parameter: str | None,
    seed: int,
    **options: Any,
) -> None:
    """Find a relation among polynomials, or prove that there is none.

    FILE (- for standard input) holds polynomials, one a line. A relation calls them q1, q2, ...
    in that order, and is shown in their own names too. Unless they are forms of one degree, the
    default is a relation of the least total degree, or a proof that there is none at all.

    \b
    Try:  pof-exact example veronese | pof-exact relations - --degree least
    """

    if basis and parameter is not None:
        raise click.UsageError("--basis cannot be combined with --parameter")

    def compute() -> "Result":
        from pof_exact.cli.inputs import read_parameter, read_statements

        name = None if parameter is None else read_parameter(parameter)
        statements = read_statements(file, name)
        from pof_exact.prove.relations.api import named_relations

        return named_relations(
            statements, degree=degree, basis=basis, first=first, parameter=name, seed=seed
        )

    answer(compute, inputs=[file], blank={"relation": None}, **options)
