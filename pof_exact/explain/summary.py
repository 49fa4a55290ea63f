"""The input and the claim of an accepted certificate, in a few lines of text."""

from collections.abc import Iterator, Sequence
from typing import Any

from pof_exact.certificate.document import Json

_LONGEST_LINE, _MOST_LINES = 400, 12


def summary(data: Json) -> str:
    """What the theorem's "stated" and "listed" objects are. Long ones are cut short."""
    given, claim = data["input"], data["claim"]
    t = given.get("parameter") or next(x for x in ("t", "t'") if x not in data["variables"])
    blocks = [f"Variables: {_cut(', '.join(data['variables']))}"]
    for title, lines in (("Input", _input(given, t)), ("Claim", _claim(claim, t))):
        if listed := [f"  {_cut(line)}" for line in lines]:
            hidden = len(listed) - _MOST_LINES
            more = [f"  and {hidden:,} more lines"] * (hidden > 0)
            blocks.append("\n".join([f"{title}:", *listed[:_MOST_LINES], *more]))
    return "\n".join(blocks)


def _input(given: Json, t: str) -> Iterator[str]:
    for key, value in given.items():
        if key == "forms":
            yield from _numbered("q", value, t)
        elif key != "parameter" and value is not None:
            yield f"{'f' if key == 'form' else key} = {value}"


def _claim(claim: Json, t: str) -> Iterator[str]:
    for i, addend in enumerate(claim.get("addends") or (), start=1):
        roots = f", for each root {t} of {_sum(addend['polynomial'], t)}" * (
            len(addend["parts"]) > 1
        )
        yield f"q{i} = {_sum(addend['parts'], t)}    with weight {_sum(addend['weight'], t)}{roots}"
    for key, letter in (("basis", "u"), ("subspace", "subspace form "), ("relations", "relation ")):
        yield from _numbered(letter, claim.get(key) or (), t)
    if field := claim.get("field"):
        lo, hi = field["interval"]
        yield f"where {t} is the root of {_sum(field['polynomial'], t)} in [{lo}, {hi}]"
    for key in ("relation", "monomials"):
        if claim.get(key):
            yield f"{key} = {_sum(claim[key], t)}"
    if claim.get("ranks"):
        yield f"ranks = {', '.join(map(str, claim['ranks']))}"


def _numbered(letter: str, forms: Sequence[Any], t: str) -> Iterator[str]:
    return (f"{letter}{i} = {_sum(form, t)}" for i, form in enumerate(forms, start=1))


def _sum(parts: str | Sequence[str], t: str) -> str:
    """A value, or the polynomial in t that has these coefficients."""
    if isinstance(parts, str):
        return parts
    terms = (f"({x})*{t}{f'^{j}' * (j > 1)}" if j else x for j, x in enumerate(parts) if x != "0")
    return " + ".join(terms).replace("(1)*", "") or "0"


def _cut(line: str) -> str:
    if len(line) <= _LONGEST_LINE:
        return line.replace("**", "^")
    return f"{_cut(line[: _LONGEST_LINE // 4].rsplit(' ', 1)[0])} ... ({len(line):,} characters)"
