"""`pof-exact verify`."""

from typing import Any

import click

from pof_exact.cli.answering import Answer, answer
from pof_exact.cli.options import json_option, quiet_option, time_limit_option


@click.command("verify")
@click.argument("file", metavar="CERT")
@json_option
@time_limit_option
@quiet_option
def command(file: str, **options: Any) -> None:
    """Check a certificate in exact arithmetic, and print the theorem that it proves.

    CERT may be - for standard input. No solver is used, and nothing in the file is trusted. Exit
    status: 0 accepted, 1 rejected, 2 not a certificate.
    """
    answer(lambda: _check(file), inputs=[file], blank={"accepted": False}, **options)


def _check(path: str) -> Answer:
    from pof_exact.certificate.checker import checked
    from pof_exact.certificate.document import Certificate
    from pof_exact.certificate.reading import Rejected
    from pof_exact.explain.summary import summary
    from pof_exact.reading.source import label_of, read_bytes

    certificate = Certificate.from_json(read_bytes(path), label_of(path))
    try:
        theorem = checked(certificate)
    except Rejected as error:
        data = {"accepted": False, "status": "rejected", "rule": error.rule, "reason": error.detail}
        text = f"Rejected by the rule {error.rule}: {error.detail}"
        return Answer(text, {**data, "theorem": None}, settled=False)
    data = {"accepted": True, "status": theorem.status, "kind": theorem.kind, "reason": None}
    heading = f"Accepted: {theorem.kind}, {theorem.status}"
    text = f"{heading}\n\n{summary(certificate.data)}\n\nProved: {theorem}"
    return Answer(text, {**data, "theorem": theorem.statement}, settled=True)
