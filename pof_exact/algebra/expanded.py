"""Forms as expanded text, such as `3/2*x**2*y - y**3`: the only syntax inside certificates."""

import re
from collections.abc import Sequence

from flint import fmpq

from pof_exact.algebra.errors import InputError
from pof_exact.algebra.forms import Form
from pof_exact.algebra.rationals import read_integer, read_rational, write_rational


def write_form(form: Form) -> str:
    """Text that `read_form` and sympy read."""
    pieces = []
    for powers, value in form.terms().items():
        factors = [
            name if power == 1 else f"{name}**{power}"
            for name, power in zip(form.variables, powers, strict=True)
            if power
        ]
        if abs(value) != 1 or not factors:
            factors.insert(0, write_rational(abs(value)))
        pieces.append((" - " if value < 0 else " + ") + "*".join(factors))
    text = "".join(pieces) or " + 0"
    return text[3:] if text[1] == "+" else "-" + text[3:]


def read_form(text: str, variables: Sequence[str], degree: int | None = None) -> Form:
    """The form that `write_form` wrote."""
    terms: dict[tuple[int, ...], fmpq] = {}
    for term in text.replace(" - ", " + -").split(" + "):
        value, powers = fmpq(-1 if term.startswith("-") else 1), [0] * len(variables)
        for factor in re.split(r"(?<!\*)\*(?!\*)", term.removeprefix("-")):
            name, stars, power = factor.partition("**")
            if name in variables and (not stars or power.isdigit()):
                powers[variables.index(name)] += read_integer(power) if stars else 1
            elif factor[:1].isdigit():
                value *= read_rational(factor)
            else:
                raise InputError(f"{factor[:40]!r} is neither a number nor a power of a variable")
        terms[tuple(powers)] = terms.get(tuple(powers), 0) + value
    return Form.from_terms(variables, terms, degree)
