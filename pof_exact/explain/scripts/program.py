"""A script in the few constructs that Python and Macaulay2 share, and its text in each language.

Statements are assignments and calls of the functions in sympy.txt and macaulay2.txt. The variables
are always called x1, x2, ..., so nothing that a user wrote becomes code.
"""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib.resources import files
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.pencil import coordinates
from pof_exact.runtime.errors import LimitError

# Past these sizes a script takes minutes: characters of data, and rows of an exact elimination.
MAX_CHARACTERS, MAX_ROWS = 400_000, 400
# Python does not read longer integers.
_LONG_NUMBER = re.compile(r"\d{4000}")
_WIDTH = 90
_SPELLED = str.maketrans({"Σ": "sum", "λ": "lambda", "−": "-", "≤": "<=", "²": "^2", "_": ""})
_PYTHON_START = """import sys
from itertools import combinations_with_replacement
from math import isqrt, prod

from sympy import QQ, Matrix, Rational, ceiling, eye, floor, invert, ring
from sympy.polys.matrices import DomainMatrix

R, {names} = ring("{names}", QQ)
Q = QQ"""
_MACAULAY2_START = "R = QQ[{names}];\nQ = (a, b) -> a / b;"


class Program:
    """Statements, in the order in which they are added."""

    def __init__(self, variables: Sequence[str]) -> None:
        self.original = tuple(variables)
        self.variables = tuple(f"x{i + 1}" for i in range(len(variables)))
        self.outer: tuple[str, ...] = ()
        self.lines: list[str] = []
        self.let("X", listed(self.variables))
        self.let("rationals", "real_field(t, -1, 1)")

    def let(self, name: str, value: str) -> str:
        self.lines.append(f"{name} = {value}")
        return name

    def check(self, condition: str, message: str) -> None:
        self.lines.append(f'require({condition},\n    "{message}")')

    def comment(self, text: str) -> None:
        self.lines.append(
            "\n" + textwrap.fill(text, 100, initial_indent="# ", subsequent_indent="# ")
        )

    def coordinates(self, size: int) -> str:
        """The list of new variables Y1, Y2, ..., which stand for the forms of a list."""
        self.outer = ("Y0", *coordinates(size))
        return self.let("Y", listed(self.outer[1:]))

    def form(self, parts: Form | Sequence[Form], *, outer: bool = False) -> str:
        """The polynomial Σ t^j·parts[j], in the variables x, or else Y."""
        terms = []
        for j, part in enumerate([parts] if isinstance(parts, Form) else parts):
            names = coordinates(len(part.variables)) if outer else self.variables
            text = write_form(replace(part, variables=names[: len(part.variables)]))
            power = f"*t**{j}".removesuffix("**1") * bool(j)
            terms += [term + power for term in re.split(r" (?=[-+] )", text) if part]
        return _sum(terms)

    def forms(self, forms: FieldForms | Sequence[Form]) -> str:
        return column(map(self.form, forms.parts() if isinstance(forms, FieldForms) else forms))

    def field(self, name: str, real: RealField) -> str:
        if real.field.degree == 1:
            return "rationals"
        ends = f"{number(real.lo)}, {number(real.hi)}"
        return self.let(name, f"real_field({element(real.field.polynomial)}, {ends})")

    def text(self, statement: str, language: str) -> str:
        body = "\n".join(self.lines)
        if len(body) > MAX_CHARACTERS:
            raise too_large(f"it would have {len(body):,} characters of data")
        if _LONG_NUMBER.search(body):
            raise too_large("it would have a number of 4,000 digits or more")
        names = ", ".join([*self.variables, *self.outer, "t"])
        renamed = ", ".join(
            f"{x} = {old}" for x, old in zip(self.variables, self.original, strict=True)
        )
        heading = f"{statement} The script fails unless every step holds. Variables: {renamed}."
        heading = heading.translate(_SPELLED).encode("ascii", "backslashreplace").decode()
        end = 'print("The theorem is proved.")'
        if language == "macaulay2":
            body = "\n".join(map(_in_macaulay2, self.lines))
        mark, start = ("# ", _PYTHON_START) if language == "sympy" else ("-- ", _MACAULAY2_START)
        run = "python FILE" if language == "sympy" else "M2 --script FILE"
        top = textwrap.fill(
            f"{heading} Run it with: {run}", 100, initial_indent=mark, subsequent_indent=mark
        )
        return (
            "\n\n".join([top, start.format(names=names), *_definitions(language, body), body, end])
            + "\n"
        )


def too_large(why: str) -> LimitError:
    return LimitError(
        f"the certificate is too large for a script: {why}; `pof-exact verify` checks it, and the "
        "formats markdown and latex take any size"
    )


def require_small(rows: int, what: str) -> None:
    if rows > MAX_ROWS:
        raise too_large(f"{what} has {rows:,} rows, and the limit is {MAX_ROWS}")


def number(value: fmpq | int | str) -> str:
    return re.sub(r"(\d+)/(\d+)", r"Q(\1, \2)", str(value))


def element(value: Any) -> str:
    """A rational number, or a polynomial in t."""
    terms = enumerate((fmpq_poly([1]) * value).coeffs())
    powers = [f"{c}{f'*t**{j}' * bool(j)}" for j, c in terms if c != 0]
    return _sum([f"+ {term}".replace("+ -", "- ") for term in reversed(powers)])


def listed(items: Iterable[str]) -> str:
    return "[" + ", ".join(items) + "]"


def column(items: Iterable[str]) -> str:
    """A list with one item a line."""
    return "[" + ",".join("\n    " + item.replace("\n", "\n    ") for item in items) + "]"


def matrix(entries: FieldMatrix | fmpq_mat) -> str:
    rows = entries.entries() if isinstance(entries, FieldMatrix) else entries.tolist()
    return column(
        listed(number(x) if isinstance(x, fmpq) else element(x) for x in row) for row in rows
    )


def _sum(terms: Sequence[str]) -> str:
    """P adds its arguments, one for each line, so that no expression nests deeply."""
    lines = [""]
    for term in terms:
        term = number(term) if term[0] in "+-" else f"+ {number(term)}"
        if lines[-1] and len(lines[-1]) + len(term) > _WIDTH:
            lines.append("")
        lines[-1] += " " + term
    return "P(" + ",\n    ".join(line.strip().removeprefix("+ ") or "0" for line in lines) + ")"


def _in_macaulay2(statement: str) -> str:
    if statement.startswith("\n#"):
        return statement.replace("\n#", "\n--")
    code, quote, message = statement.partition('"')
    code = re.sub(r"_([a-z])", lambda match: match[1].upper(), code).replace("**", "^")
    return code.replace("[", "{").replace("]", "}") + quote + message + ";"


def _definitions(language: str, body: str) -> list[str]:
    """Those functions of the language's library that the body needs."""
    library = (files(__package__) / f"{language}.txt").read_text(encoding="utf-8")
    blocks = {
        re.findall(r"^(?:def )?(\w+)(?:\(| = )", x, re.MULTILINE)[0]: x
        for x in library.strip().split("\n\n")
    }
    needed: set[str] = set()
    pending = [body]
    while pending:
        new = set(re.findall(r"\w+", pending.pop())) & blocks.keys() - needed
        needed |= new
        pending += [blocks[name] for name in new]
    return [block for name, block in blocks.items() if name in needed]
