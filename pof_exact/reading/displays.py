"""Formulas displayed on three lines, with exponents above and indices below, as in Macaulay2.

         1 4     2
    o2 = -x  - 3x x y       becomes       o2 = (1/4)x_1^4 - 3x_1^2 x_2 y
         4 1     1 2

A display is rewritten only if every digit above and below has exactly one place to go. Otherwise
the text stays, and the line of bare digits is reported later.
"""

import re

_ROW = r"[0-9 ,]*+"
_NUMBERS = re.compile(r"[0-9]+(?:,[0-9]+)*")
_BAR = re.compile(r"[-─]+")
_BARE_ROW = re.compile(rf"\n *+[0-9]{_ROW}\n")
_LEFT_OVER = re.compile(r"^ *[0-9]+(?: +[0-9]+)* *[↪>]?$|─", re.MULTILINE)
ADVICE = (
    "paste one-line output instead (toString in Macaulay2, lprint in Maple, InputForm in "
    "Mathematica, print in sympy)"
)


def is_near_display(text: str, at: int) -> bool:
    """Whether a display that could not be rewritten stands within a few lines of this place."""
    return bool(_LEFT_OVER.search(text, max(0, at - 400), at + 400))


def flatten_displays(text: str) -> str:
    """Write each display on its middle line, and blank the lines above and below."""
    if not _BARE_ROW.search(text):
        return text
    lines = text.split("\n")
    bare = [bool(_BARE_ROW.fullmatch(f"\n{line}\n")) for line in lines]
    for i in range(1, len(lines) - 1):
        if bare[i] or not lines[i].strip():
            continue
        above, below = (lines[j] if bare[j] else "" for j in (i - 1, i + 1))
        # Digits directly between two formulas are the exponents of the second.
        if below and i + 2 < len(lines) and lines[i + 2].strip() and not bare[i + 2]:
            below = ""
        flat = _flatten(above, lines[i], below) if above or below else None
        if flat is not None:
            lines[i] = flat
            lines[i - 1] = "" if above else lines[i - 1]
            lines[i + 1] = "" if below else lines[i + 1]
    return "\n".join(lines)


def _flatten(above: str, middle: str, below: str) -> str | None:
    middle = middle.ljust(max(len(above), len(below)))
    cells = list(middle)
    raised = {match.start(): match[0] for match in _NUMBERS.finditer(above)}
    lowered = {match.start(): match[0] for match in _NUMBERS.finditer(below)}
    for bar in _BAR.finditer(middle):
        columns = range(*bar.span())
        tops, bottoms = ([row.pop(c) for c in columns if c in row] for row in (raised, lowered))
        if not tops and not bottoms:
            continue
        if len(tops) != 1 or len(bottoms) != 1 or max(len(*tops), len(*bottoms)) > len(columns):
            return None
        cells[bar.start() : bar.end()] = [f"({tops[0]}/{bottoms[0]})"] + [""] * (len(columns) - 1)
    for row, template in ((lowered, "_{{{}}}"), (raised, "^{}")):
        for column, digits in row.items():
            base = middle[column - 1 : column]
            if not (base.isalnum() or base == ")") or middle[column : column + len(digits)].strip():
                return None
            cells[column - 1] += template.format(digits)
    return "".join(cells)
