"""A family as its author gives it, and its member at one n as forms."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from pof_exact.algebra.forms import Form, add
from pof_exact.prove.relations.degrees import common_degree
from pof_exact.prove.relations.symmetries import read_symmetries
from pof_exact.reading.convert import read_inputs, read_parametric
from pof_exact.reading.families import (
    MAX_FORMS,
    MAX_SYMMETRIES,
    USUAL_PARAMETER,
    Listing,
    Substitution,
    read_notation,
)
from pof_exact.reading.tokens import canonical
from pof_exact.reading.writing import to_sympy
from pof_exact.runtime.errors import InputError, LimitError

# With a parameter, symmetries are tried at this value to catch mistakes. No proof rests on them.
_SAMPLE = 2**61 - 1
_HINTS_TRIED = 3


@dataclass(frozen=True)
class Member:
    """The forms at one n, each as its coefficients of the powers of `parameter`, if there is one.

    A symmetry lists the image of each variable: j for variable j, and ~j for its negative.
    """

    coefficients: tuple[tuple[Form, ...], ...]
    parameter: str | None = None
    symmetries: tuple[tuple[int, ...], ...] = ()

    @property
    def forms(self) -> tuple[Form, ...]:
        return tuple(powers[0] for powers in self.coefficients)

    def expressions(self) -> list[Any]:
        """The forms as sympy expressions."""
        import sympy

        t = sympy.Symbol(self.parameter or USUAL_PARAMETER)
        return [sum(t**j * to_sympy(x) for j, x in enumerate(row)) for row in self.coefficients]


@dataclass(frozen=True)
class Family:
    """Forms for each n. Unless another is named, t is the parameter wherever it can be one."""

    name: str
    listing: Callable[[int], Listing]
    parameter: str | None = None

    def member(self, n: int) -> Member:
        """Expand the forms, and check that each symmetry permutes them."""
        try:
            listing = self.listing(n)
            if not listing.polynomials:
                return Member(())
            parts, parameter = _expand(listing, self.parameter)
            k = common_degree(parts, 1)
            member = Member(tuple(tuple(x.with_degree(k) for x in row) for row in parts), parameter)
            forms = [
                add([x.scale(_SAMPLE**j) for j, x in enumerate(row)]) for row in member.coefficients
            ]
            checked = (_checked(*each, forms) for each in listing.symmetries.items())
            return replace(member, symmetries=tuple(dict.fromkeys(checked)))
        except InputError as error:
            raise type(error)(f"at n = {n}: {error}") from None


def read_family(text: str, name: str, label: str, parameter: str | None = None) -> Family:
    """The family that a text in indexed notation describes. Messages call the text `label`."""
    return Family(name, *read_notation(text, label, parameter))


def from_function(
    forms: Callable[[int], Iterable[object]],
    symmetries: Callable[[int], Iterable[Substitution]] | None = None,
    parameter: str | None = None,
) -> Family:
    """The family whose forms and symmetries at n are the values of Python functions."""

    def listing(n: int) -> Listing:
        given = _numbered("symmetry ", symmetries(n), MAX_SYMMETRIES) if symmetries else {}
        return Listing(_numbered("q", forms(n), MAX_FORMS), given)

    name = getattr(forms, "__name__", "")
    return Family(name if name.isidentifier() else "family", listing, parameter)


def _numbered(prefix: str, values: Iterable[Any], most: int) -> dict[str, Any]:
    values = values.values() if isinstance(values, Mapping) else values
    # A sympy matrix can be gone through, but only by indexing.
    listed = isinstance(values, Iterable) or getattr(values, "is_Matrix", False)
    if isinstance(values, str | bytes) or not listed:
        raise InputError(f"the function must return a list, not {type(values).__name__}")
    entries = list(islice(values, most + 1))
    if len(entries) > most:
        raise LimitError(f"the function returns over {most:,} items, the limit")
    return {f"{prefix}{i}": entry for i, entry in enumerate(entries, start=1)}


def _expand(listing: Listing, parameter: str | None) -> tuple[list[tuple[Form, ...]], str | None]:
    if parameter is not None:
        parts = read_parametric(listing.polynomials, parameter, listing.variables)
        return parts, parameter if any(row[1:] for row in parts) else None
    try:
        inputs = read_inputs(listing.polynomials, listing.variables)
    except LimitError:
        raise
    except InputError as error:
        ring = read_inputs(listing.polynomials, listing.variables, homogenise=True).variables
        if USUAL_PARAMETER in ring:
            return _expand(listing, USUAL_PARAMETER)
        raise InputError(f"{error}{_parameter_hint(listing, ring[:-1])}") from None
    if USUAL_PARAMETER in inputs.variables and len(inputs.variables) > 1:
        with suppress(InputError):
            return _expand(listing, USUAL_PARAMETER)
    return [(form,) for form in inputs.forms.values()], None


def _parameter_hint(listing: Listing, variables: Sequence[str]) -> str:
    """Advice for polynomials that are forms in all variables but one."""
    for name in [x for x in variables if x.isalpha()][:_HINTS_TRIED]:
        with suppress(InputError):
            if any(row[0].degree for row in _expand(listing, name)[0]):
                return f"; if {name} is a parameter, declare it as one"
    return ""


def _checked(label: str, given: Substitution, forms: Sequence[Form]) -> tuple[int, ...]:
    """The symmetry as a signed permutation, if it is one and permutes the forms up to sign."""
    try:
        images = _permutation(given, forms[0].variables) if isinstance(given, Mapping) else given
        images = tuple(images) if isinstance(images, Iterable) else (images,)
        read_symmetries(forms, [images])
    except InputError as error:
        raise InputError(f"{label}: {str(error).replace('symmetry 1', 'this map')}") from None
    return tuple(map(int, images))


def _permutation(given: Mapping[Any, Any], variables: Sequence[str]) -> list[int]:
    places = {name: i for i, name in enumerate(variables)}
    images = list(range(len(variables)))
    for source, target in given.items():
        names = canonical(str(source)), canonical(str(target).removeprefix("-"))
        for name in names:
            if name not in places:
                raise InputError(f"{name[:40]} is not a variable of the forms")
        image = places[names[1]]
        images[places[names[0]]] = ~image if str(target).startswith("-") else image
    if len({max(j, ~j) for j in images}) < len(images):
        raise InputError("this map sends two variables to the same one")
    return images
