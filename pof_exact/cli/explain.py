"""`pof-exact explain`."""

from pathlib import Path

import click

from pof_exact.cli.display import showing_progress
from pof_exact.cli.options import require_writable, time_limit_option
from pof_exact.cli.supervisor import Stopped, supervised
from pof_exact.runtime.errors import OutOfTime
from pof_exact.runtime.files import write_atomically

_SUFFIXES = {".md": "markdown", ".tex": "latex", ".py": "sympy", ".m2": "macaulay2"}


@click.command("explain")
@click.argument("file", metavar="CERT")
@click.option(
    "--format",
    "kind",
    type=click.Choice(list(_SUFFIXES.values()), case_sensitive=False),
    help="Default: by the suffix of --output, or else markdown.",
)
@click.option("--output", "-o", metavar="FILE", help="Write to this file, not to standard output.")
@time_limit_option
def command(file: str, kind: str | None, output: str | None, time_limit: float | None) -> None:
    """Check a certificate, and write out its theorem and proof, or a script that replays it.

    CERT may be - for standard input. The scripts need only sympy or Macaulay2, and are for small
    certificates. Exit status: 0 written, 1 rejected, 2 not a certificate or too large for a script.
    """
    if output is not None:
        require_writable(output, [file])
    kind = kind or _SUFFIXES.get(Path(output or "").suffix.lower(), "markdown")
    with showing_progress(quiet=True) as display:
        try:
            text, failure = supervised(lambda: _write(file, kind), time_limit, display)
        except (OutOfTime, Stopped) as error:
            text, failure = "", f"Stopped: {error}"
    if failure:
        click.echo(failure, err=True)
        click.get_current_context().exit(1)
    if output is None:
        click.echo(text, nl=False)
    else:
        write_atomically(output, text)


def _write(path: str, kind: str) -> tuple[str, str | None]:
    """The text, or why the certificate is rejected."""
    from pof_exact.certificate.document import Certificate
    from pof_exact.certificate.reading import Rejected
    from pof_exact.explain.api import explain_certificate
    from pof_exact.reading.source import label_of, read_bytes

    certificate = Certificate.from_json(read_bytes(path), label_of(path))
    try:
        return str(explain_certificate(certificate, kind, name=Path(path).name)), None
    except Rejected as error:
        return "", f"Rejected by the rule {error.rule}: {error.detail}"
