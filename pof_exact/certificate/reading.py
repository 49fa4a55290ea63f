"""Typed, bounded access to the untrusted JSON of a certificate."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly

from pof_exact.algebra.fields import NumberField, RealField
from pof_exact.algebra.form_text import read_form
from pof_exact.algebra.forms import Form
from pof_exact.algebra.rationals import read_rational
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.limits import MAX_FIELD_DEGREE


class Rejected(Exception):
    """A certificate does not prove its claim. `rule` names the test that it failed."""

    def __init__(self, rule: str, detail: str) -> None:
        super().__init__(rule, detail)
        self.rule = rule
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.detail} (rule {self.rule})"


def require(condition: object, rule: str, detail: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise Rejected(rule, detail)


@dataclass(frozen=True)
class Node:
    """A value in a certificate. Anything of the wrong type or size is rejected as `format`."""

    value: Any
    path: str = "certificate"
    _read: set[tuple[int, str]] = field(default_factory=set, repr=False)

    def expect(self, condition: object, what: str) -> None:
        """Reject the certificate unless this value is `what`."""
        if not condition:
            raise Rejected("format", f"{self.path} must be {what}")

    def get(self, key: str) -> "Node | None":
        """The member `key`, or None if it is absent or null."""
        self.expect(isinstance(self.value, dict), "an object")
        self._read.add((id(self.value), key))
        member = self.value.get(key)
        return None if member is None else Node(member, f"{self.path}.{key}", self._read)

    def __getitem__(self, key: str) -> "Node":
        member = self.get(key)
        if member is None:
            raise Rejected("format", f"{self.path} lacks the key {key!r}")
        return member

    def items(self, length: int | None = None, *, most: int | None = None) -> list["Node"]:
        """The entries of a list, of exactly `length` or of at most `most` entries."""
        self.expect(isinstance(self.value, list), "a list")
        self.expect(length in (None, len(self.value)), f"a list of length {length}")
        self.expect(most is None or len(self.value) <= most, f"a list of length at most {most}")
        return [Node(entry, f"{self.path}[{i}]", self._read) for i, entry in enumerate(self.value)]

    def text(self) -> str:
        self.expect(isinstance(self.value, str), "a string")
        return self.value

    def choice(self, options: Collection[str]) -> str:
        self.expect(self.text() in options, "one of " + ", ".join(options))
        return self.value

    def boolean(self) -> bool:
        self.expect(isinstance(self.value, bool), "true or false")
        return self.value

    def integer(self, lo: int, hi: int) -> int:
        """A JSON integer from lo to hi, both included."""
        inside = type(self.value) is int and lo <= self.value <= hi
        self.expect(inside, f"an integer from {lo} to {hi}")
        return self.value

    def rational(self) -> fmpq:
        with self._malformed():
            return read_rational(self.text())

    def vector(self, length: int | None = None) -> list[fmpq]:
        return [entry.rational() for entry in self.items(length)]

    def matrix(self, rows: int, columns: int) -> fmpq_mat:
        entries = [entry for row in self.items(rows) for entry in row.vector(columns)]
        return fmpq_mat(rows, columns, entries)

    def form(self, variables: Sequence[str], degree: int | None = None) -> Form:
        with self._malformed():
            return read_form(self.text(), variables, degree)

    def forms(self, variables: Sequence[str], degree: int | None = None) -> tuple[Form, ...]:
        return tuple(entry.form(variables, degree) for entry in self.items())

    def number_field(self) -> NumberField:
        """A field, given by the coefficients of its polynomial, constant term first."""
        coefficients = [entry.rational() for entry in self.items(most=MAX_FIELD_DEGREE + 1)]
        with self._malformed():
            return NumberField(fmpq_poly(coefficients))

    def real_field(self) -> RealField:
        """A field {polynomial, interval}; the interval must hold exactly one root."""
        real = RealField(self["polynomial"].number_field(), *self["interval"].vector(2))
        with self._malformed():
            self.expect(real.index >= 0, "a real field")
        return real

    def require_all_read(self) -> None:
        """Reject keys that no rule has read: they could pass for part of what was proved."""
        pending = [(self.path, self.value)]
        while pending:
            path, value = pending.pop()
            if isinstance(value, dict):
                for key, member in value.items():
                    unknown = (id(value), key) not in self._read
                    if unknown:
                        raise Rejected("format", f"{path} has the unchecked key {key!r:.40}")
                    pending.append((f"{path}.{key}", member))
            elif isinstance(value, list):
                pending += [(f"{path}[]", x) for x in value if isinstance(x, dict | list)]

    @contextmanager
    def _malformed(self) -> Iterator[None]:
        try:
            yield
        except LimitError:
            raise
        except InputError as error:
            raise Rejected("format", f"{self.path}: {error}") from error
