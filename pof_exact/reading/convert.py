"""Forms from whatever a caller has, and forms as sympy and LaTeX."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from pof_exact.algebra.forms import Form
from pof_exact.reading.inhomogeneous import by_parameter, homogenised
from pof_exact.reading.naming import GREEK
from pof_exact.reading.objects import ObjectReader
from pof_exact.reading.reader import Entry, Reading, read_scripts
from pof_exact.reading.source import Source
from pof_exact.reading.statements import Script, Statement, parse, read_variables
from pof_exact.runtime.errors import InputError

# The capitals that LaTeX has a command for.
_CAPITAL_GREEK = re.compile("Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega")


@dataclass(frozen=True)
class Inputs:
    """Forms in one ring.

    `symbols` are the caller's own sympy objects for `variables`, or None if there were none.
    `decimals` says whether a coefficient was a decimal fraction, and so perhaps rounded.
    """

    forms: dict[str, Form]
    variables: tuple[str, ...]
    symbols: tuple[Any, ...] | None = None
    notes: tuple[str, ...] = ()
    decimals: bool = False


def read_inputs(
    named: Mapping[str, object],
    variables: Sequence[Any] | str | None = None,
    homogenise: bool = False,
) -> Inputs:
    """Read strings, numbers, forms, and sympy's and FLINT's polynomials. Zero gets degree 0.

    The variables are ordered as given, or else as in a polynomial that lists them all, or else
    naturally. With `homogenise`, one more is added if some polynomial is not a form.
    """
    forms = {name: value for name, value in named.items() if isinstance(value, Form)}
    rings = {form.variables for form in forms.values()}
    if len(forms) == len(named) and len(rings) == 1 and variables is None:
        return Inputs(forms, rings.pop())

    objects = ObjectReader()
    reading, entries = _read(named, variables, objects)
    values, note = homogenised(entries) if homogenise else ([x.form() for x in entries], None)
    notes = reading.notes + ((note,) if note else ())
    if objects.floats:
        notes += ("each float is read as the decimal that it prints as",)
    ring = values[0].variables if values else reading.variables
    own = [objects.symbols.get(name) for name in ring]
    symbols = _symbols(ring, own) if any(each is not None for each in own) else None
    forms = dict(zip(named, values, strict=True))
    return Inputs(forms, ring, symbols, notes, reading.decimals or objects.floats)


def read_parametric(
    named: Mapping[str, object], parameter: Any, variables: Sequence[Any] | str | None = None
) -> list[tuple[Form, ...]]:
    """One or more polynomials, each as its coefficients of the powers of the parameter."""
    objects = ObjectReader()
    name = objects.name(parameter)
    return by_parameter(_read(named, variables, objects, name)[1], name)


def _read(
    named: Mapping[str, object],
    variables: Sequence[Any] | str | None,
    objects: ObjectReader,
    parameter: str | None = None,
) -> tuple[Reading, list[Entry]]:
    if isinstance(variables, str):
        variables = read_variables(variables)
    declared = None if variables is None else [objects.name(each) for each in variables]
    scripts = [_script(name, value, objects) for name, value in named.items()]
    reading = read_scripts(scripts, declared, objects.symbols, objects.orders, parameter)
    return reading, [the_polynomial(*each) for each in zip(scripts, reading.entries, strict=True)]


def _script(name: str, value: object, objects: ObjectReader) -> Script:
    if isinstance(value, str):
        return parse(Source.of(value, name), one_a_line=False)
    source = Source("", name)
    with source.locating(0):
        return Script(
            source, (Statement(source, 0, None, objects.read(value), {}),), None, {}, False
        )


def the_polynomial(script: Script, entries: Sequence[Entry]) -> Entry:
    """The one polynomial of a script, not counting those that only serve to define it."""
    results = [entry for entry in entries if not entry.used]
    if not results:
        raise InputError(f"{script.source.label} is empty: it holds no polynomial")
    if len(results) > 1:
        cause = "a second polynomial starts here, but one is expected; is an operator missing?"
        raise script.source.error(results[1].statement.at, cause)
    return results[0]


def _symbols(variables: Sequence[str], own: Sequence[Any]) -> tuple[Any, ...]:
    import sympy

    pairs = zip(variables, own, strict=True)
    return tuple(sympy.Symbol(name) if symbol is None else symbol for name, symbol in pairs)


def to_sympy(form: Form, symbols: Sequence[Any] | None = None) -> Any:
    """The form as an expanded sympy expression, in `symbols` or in plain symbols."""
    import sympy

    symbols = _symbols(form.variables, symbols or [None] * len(form.variables))
    terms = (
        sympy.Mul(
            sympy.Rational(int(value.p), int(value.q)),
            *(symbol**power for symbol, power in zip(symbols, powers, strict=True) if power),
        )
        for powers, value in form.terms().items()
    )
    return sympy.Add(*terms)


def latex(form: Form) -> str:
    """The form as a LaTeX formula."""
    names = [latex_name(name) for name in form.variables]
    pieces = []
    for powers, value in form.terms().items():
        factors = [
            name if power == 1 else f"{name}^{{{power}}}"
            for name, power in zip(names, powers, strict=True)
            if power
        ]
        if abs(value) != 1 or not factors:
            factors.insert(0, latex_number(abs(value)))
        pieces.append(("- " if value < 0 else "+ ") + " ".join(factors))
    return re.sub(r"^\+ |(?<=^-) ", "", " ".join(pieces)) or "0"


def latex_number(value: fmpq) -> str:
    if value.q == 1:
        return str(value)
    return "-" * (value < 0) + rf"\frac{{{abs(value.p)}}}{{{value.q}}}"


def latex_name(name: str) -> str:
    """A variable in plain ASCII LaTeX: x12 and x_12 get a subscript, alpha and α become \\alpha."""
    stem, *indices = [x for x in re.split(r"_|(?<=[^\d_])(?=\d+(?:_|$))", name) if x] or ["v"]
    subscript = ",".join(map(_latex_word, indices))
    return _latex_word(stem) + (f"_{{{subscript}}}" if indices else "")


def _latex_word(word: str) -> str:
    if len(word) == 1 and not word.isascii():
        described = unicodedata.name(word, "").replace("LAMDA", "LAMBDA").split()
        if described[:1] == ["GREEK"]:
            word = described[-1].lower() if word.islower() else described[-1].capitalize()
    if word in GREEK or _CAPITAL_GREEK.fullmatch(word):
        return "\\" + word
    plain = "".join(x if x.isascii() and x.isalnum() else f"u{ord(x):04x}" for x in word)
    return plain if len(plain) == 1 or plain.isdigit() else rf"\mathit{{{plain}}}"
