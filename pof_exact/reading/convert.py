"""Forms from whatever a caller has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pof_exact.algebra.forms import Form
from pof_exact.reading.inhomogeneous import by_parameter, homogenised
from pof_exact.reading.objects import ObjectReader
from pof_exact.reading.reader import Entry, Reading, read_scripts
from pof_exact.reading.source import Source
from pof_exact.reading.statements import Script, Statement, parse, read_variables
from pof_exact.reading.writing import as_symbols
from pof_exact.reading.writing import latex as latex
from pof_exact.reading.writing import latex_name as latex_name
from pof_exact.reading.writing import latex_number as latex_number
from pof_exact.reading.writing import to_sympy as to_sympy
from pof_exact.runtime.errors import InputError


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
    symbols = as_symbols(ring, own) if any(each is not None for each in own) else None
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
