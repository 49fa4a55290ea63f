"""Running the command line from a test."""

import json
from typing import NamedTuple

from click.testing import CliRunner

from pof_exact.cli.main import cli


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)


def run(*arguments, stdin=None):
    """Run a command without starting Python again. An exception that escapes fails the test."""
    result = CliRunner().invoke(cli, list(map(str, arguments)), stdin, catch_exceptions=False)
    assert "internal error" not in result.output, result.output
    return Outcome(result.exit_code, result.stdout, result.stderr)
