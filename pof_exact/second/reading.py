"""The values in a certificate. Anything of the wrong type or size fails the rule `format`."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from .arithmetic.factoring import is_irreducible, is_prime
from .arithmetic.fields import RATIONALS, Field
from .arithmetic.forms import Form, Monomial, collected
from .arithmetic.matrices import Matrix
from .arithmetic.modular import PRIME_BOUND
from .arithmetic.polynomials import (
    Number,
    Polynomial,
    integer_steps,
    primitive,
    roots_between,
    sturm_chain,
    trimmed,
)
from .refusals import Invalid, TooLarge, spend

MAX_VARIABLES, MAX_DEGREE, MAX_FIELD_DEGREE = 1000, 1000, 256

Names = Sequence[str]

_RATIONAL = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")
_POWER = re.compile(r"([^*]+)(?:\*\*([0-9]{1,4}))?")
# Python reads this many digits at once, however it is configured.
_DIGITS_AT_ONCE = 640


@dataclass(frozen=True)
class Node:
    """A value and its place, with the version of the file and the members read so far."""

    value: Any
    path: str = "certificate"
    version: int = 1
    seen: set[tuple[int, str]] = field(default_factory=set)

    def expect(self, condition: object, what: str) -> None:
        if not condition:
            raise Invalid("format", f"{self.path} must be {what}")

    def since(self, version: int) -> "Node":
        """This value, which older versions of the format do not have."""
        self.expect(self.version >= version, f"in a file of version {version} or later")
        return self

    def get(self, key: str) -> "Node | None":
        """An optional member."""
        self.expect(isinstance(self.value, dict), "an object")
        self.seen.add((id(self.value), key))
        member = self.value.get(key)
        return (
            None if member is None else Node(member, f"{self.path}.{key}", self.version, self.seen)
        )

    def __getitem__(self, key: str) -> "Node":
        if (member := self.get(key)) is None:
            raise Invalid("format", f"{self.path} lacks the key {key!r}")
        return member

    def items(self, length: int | None = None, least: int = 0, most: int = 2**53) -> list["Node"]:
        self.expect(isinstance(self.value, list), "a list")
        self.expect(length in (None, len(self.value)), f"a list of length {length}")
        self.expect(least <= len(self.value) <= most, f"a list of {least} to {most} entries")
        return [
            Node(x, f"{self.path}[{i}]", self.version, self.seen) for i, x in enumerate(self.value)
        ]

    def require_all_read(self) -> None:
        """A member that no rule has read could pass for part of what was proved."""
        if isinstance(self.value, dict):
            for key in self.value:
                self.expect((id(self.value), key) in self.seen, f"without the key {key!a:.40}")
                if member := self.get(key):
                    member.require_all_read()
        elif isinstance(self.value, list):
            for entry in self.items():
                entry.require_all_read()

    def text(self) -> str:
        self.expect(isinstance(self.value, str), "a string")
        return self.value

    def choice(self, options: Collection[str]) -> str:
        self.expect(self.text() in options, "one of " + ", ".join(options))
        return self.value

    def boolean(self) -> bool:
        self.expect(isinstance(self.value, bool), "true or false")
        return self.value

    def flag(self, key: str) -> bool | None:
        """An optional member that is true or false."""
        member = self.get(key)
        return None if member is None else member.boolean()

    def integer(self, lo: int, hi: int) -> int:
        self.expect(type(self.value) is int and lo <= self.value <= hi, f"from {lo} to {hi}")
        return self.value

    def prime(self, numbers: Collection[Number]) -> int:
        """A prime modulo which the numbers can be read."""
        p = self.integer(5, PRIME_BOUND)
        self.expect(is_prime(p), "a prime")
        self.expect(all(x.denominator % p for x in numbers), "prime to every denominator")
        return p

    def seed(self) -> int:
        return self.integer(0, 2**32 - 1)

    def rational(self) -> Number:
        return self._rational(self.text())

    def positive(self) -> Number:
        value = self.rational()
        self.expect(value > 0, "positive")
        return value

    def vector(self, length: int | None = None, most: int = 2**53) -> list[Number]:
        return [entry.rational() for entry in self.items(length, most=most)]

    def matrix(self, rows: int, columns: int) -> Matrix:
        return [row.vector(columns) for row in self.items(rows)]

    def graded_form(self, variables: Names) -> tuple[Form, int]:
        """A form, and the degree of its terms as they are written."""
        text = self.text()
        if _RATIONAL.fullmatch(text):
            return collected([((), self.rational())]), 0
        places = {name: i for i, name in enumerate(variables)}
        pieces = re.split(" ([+-]) ", " - " + text[1:] if text[:1] == "-" else " + " + text)
        degree = len(self._term(pieces[1], pieces[2], places)[0])
        spend(
            5 * len(text) + len(pieces) * degree, "reading a form", len(pieces) * (1 + degree // 8)
        )
        terms = []
        for sign, piece in zip(pieces[1::2], pieces[2::2], strict=True):
            terms.append(self._term(sign, piece, places))
            self.expect(len(terms[-1][0]) == degree, "homogeneous")
        return collected(terms), degree

    def form(self, variables: Names, degree: int, real: Field | None = None) -> Form:
        """A form of this degree: a rational one, or else one over the field `real`."""
        if real is not None:
            parts = [part.form(variables, degree) for part in self._parts(real)]
            keys = {z for part in parts for z in part}
            return {z: real.element(part.get(z, 0) for part in parts) for z in keys}
        form, written = self.graded_form(variables)
        is_zero = not form and _RATIONAL.fullmatch(self.value)
        self.expect(written == degree or is_zero, f"a form of degree {degree}")
        return form

    def forms(self, variables: Names, degree: int, real: Field | None = None) -> list[Form]:
        return [entry.form(variables, degree, real) for entry in self.items()]

    def irreducible(self) -> Polynomial:
        """The polynomial of a number field."""
        polynomial = trimmed(self.vector(most=MAX_FIELD_DEGREE + 1))
        self.expect(is_irreducible(polynomial), "irreducible")
        return primitive(polynomial)

    def own_field(self) -> Field:
        """The real number field in the member `field`, or else the rationals."""
        if (member := self.get("field")) is None:
            return RATIONALS
        polynomial, (lo, hi) = member["polynomial"].irreducible(), member["interval"].vector(2)
        member.expect(len(polynomial) > 2, "of degree 2 or more")
        member.expect(roots_between(sturm_chain(polynomial), lo, hi) == 1, "around one root")
        return Field(polynomial, Fraction(lo), Fraction(hi))

    def number(self, real: Field) -> Number:
        return real.element(part.rational() for part in self._parts(real))

    def gram(self, size: int, real: Field) -> Matrix:
        """A square matrix by its rows, or a rational diagonal one by its entries."""
        rows = self.items(size)
        spend(size**2, "a Gram matrix", size**2)
        if all(isinstance(row.value, str) for row in rows):
            return [[0] * i + [x] + [0] * (size - i - 1) for i, x in enumerate(self.vector())]
        if real.degree == 1:
            return self.matrix(size, size)
        return [[entry.number(real) for entry in row.items(size)] for row in rows]

    def _parts(self, real: Field) -> list["Node"]:
        return self.items(most=real.degree) if isinstance(self.value, list) else [self]

    def _rational(self, text: str) -> Number:
        match = _RATIONAL.fullmatch(text)
        if not match or not (denominator := _digits(match[3] or "1")):
            raise Invalid("format", f"{self.path}: {text!a:.40} is not a rational number")
        numerator = -_digits(match[2]) if match[1] else _digits(match[2])
        return numerator if denominator == 1 else Fraction(numerator, denominator)

    def _term(self, sign: str, text: str, places: dict[str, int]) -> tuple[Monomial, Number]:
        coefficient, factors = 1, []
        if text[:1].isdigit():
            number, _, text = text.partition("*")
            coefficient = self._rational(number)
        for piece in re.split(r"(?<!\*)\*(?!\*)", text):
            power = _POWER.fullmatch(piece)
            if not power or power[1] not in places:
                raise Invalid("format", f"{self.path}: {piece!a:.40} is no power of a variable")
            factors += [places[power[1]]] * int(power[2] or 1)
            if len(factors) > MAX_DEGREE:
                raise TooLarge(f"{self.path} has a term of degree over {MAX_DEGREE}")
        return tuple(sorted(factors)), -coefficient if sign == "-" else coefficient


def _digits(text: str) -> int:
    if len(text) <= _DIGITS_AT_ONCE:
        return int(text)
    spend(integer_steps(4 * len(text)), "reading a number")
    half = len(text) // 2
    return _digits(text[:-half]) * 10**half + _digits(text[-half:])
