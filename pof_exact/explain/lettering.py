"""The letters of a written proof.

An author writes LaTeX with whatever letters suit the argument. A user's names enter only through
`theirs`. So when the document is complete, each other letter in a formula is known to be ours, and
is replaced wherever it could be taken for one of those names. Words and constants, such as
\\operatorname{rank} or \\mathbb{E}, are left as they are; write a transpose as ^\\top.
"""

import re
from collections.abc import Callable, Iterable, Sequence

from pof_exact.certificate.statements.letters import greek, substitutes
from pof_exact.reading.writing import latex_name, latex_names

_TOKEN = re.compile(
    r"\x02(?P<name>.*?)\x03"
    r"|\\begin\{array\}\{\w*\}|\\(?:begin|end|text|mathbb|mathrm|operatorname)\{[^}]*\}"
    r"|\\\\(?:\[\w+\])?|\\(?P<command>[a-zA-Z]+)|(?P<letter>[a-zA-Z])"
)


def theirs(name: str) -> str:
    """What stands for a user's name in a formula, until the document is set."""
    return f"\x02{name}\x03"


def lettering(formulas: Iterable[str], names: Sequence[str]) -> Callable[[str], str]:
    """The function that gives each of a document's formulas its final letters."""
    ours = {_letter(token) for formula in formulas for token in _TOKEN.finditer(formula)} - {""}
    chosen = substitutes(ours, names)
    shown = dict(zip(names, latex_names(names), strict=True))

    def final(token: re.Match[str]) -> str:
        if token["name"]:
            return shown[token["name"]]
        letter = _letter(token)
        if chosen.get(letter, letter) == letter:
            return token[0]
        text = latex_name(chosen[letter])
        return text if len(text) == 1 else f"{{{text}}}"

    return lambda formula: _TOKEN.sub(final, formula)


def _letter(token: re.Match[str]) -> str:
    """The letter of ours that a token is, if any."""
    command = token["command"] or ""
    return greek(command) if greek(command) != command else token["letter"] or ""
