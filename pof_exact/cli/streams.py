"""Text that stays readable on a terminal without Unicode."""

import codecs
import io
import sys
import unicodedata

_PLAIN = {
    "−": "-",
    "–": "-",
    "·": "*",
    "×": "x",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "±": "+-",
    "…": "...",
    "Σ": "sum",
    "∑": "sum",
    "√": "sqrt",
    "∈": "in",
    "λ": "lambda",
}


def tolerate_any_encoding() -> None:
    """Make the standard streams spell out the characters that they cannot encode."""
    codecs.register_error("pof_exact.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pof_exact.spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def _spelled(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    name, plain = unicodedata.name(character, ""), unicodedata.normalize("NFKC", character)
    if name.startswith("GREEK"):
        return name.split()[-1].lower() if character.islower() else name.split()[-1].title()
    if plain.isascii():
        return "^" * name.startswith("SUPERSCRIPT") + plain
    return character.encode("ascii", "backslashreplace").decode()
