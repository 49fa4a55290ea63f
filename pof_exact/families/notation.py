"""A family in indexed notation: the statements of its file, and what they list at each n.

statement = [label "="] (sum loops | "[" sum loops "]")
          | "symmetry" map {"," map} loops
          | "parameter" ["="] name
          | "indices" "modulo" sum
map       = name ["[" names "]"] "->" sum
"""

import re
from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass

from flint import fmpq

from pof_exact.families.definition import (
    MAX_FORMS,
    MAX_SYMMETRIES,
    USUAL_PARAMETER,
    Family,
    Listing,
)
from pof_exact.reading.indexed.arithmetic import Scope, Variable, integer
from pof_exact.reading.indexed.expressions import Reader
from pof_exact.reading.indexed.loops import Expression, Loops, read_loops
from pof_exact.reading.naming import GREEK, natural_order
from pof_exact.reading.source import Source
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.limits import MAX_VARIABLES

MAX_CHARACTERS = 1_000_000

_LABEL = re.compile(r"\w+ *(?:\[[\w, ]*\] *|\{[\w, ]*\} *)?:?=(?!=)")
_SUBSCRIPTED = re.compile(r"([^_]+)_([^\d]+)")
_SIGNED_VARIABLE = re.compile(r"(?P<minus>\(\(-1\)\*)?(?P<name>\w+)(?(minus)\))")


@dataclass(frozen=True)
class _Map:
    """The image of each variable with this letter and this many indices."""

    letter: str
    indices: tuple[str, ...]
    image: Expression

    def images(self, scope: Scope, variables: dict[str, Variable]) -> dict[str, str]:
        found = {}
        for name, (letter, indices) in variables.items():
            if (letter, len(indices)) == (self.letter, len(self.indices)):
                with scope.binding(dict(zip(self.indices, map(fmpq, indices), strict=True))):
                    image = self.image(scope)
                match = _SIGNED_VARIABLE.fullmatch(image) if isinstance(image, str) else None
                if not match:
                    raise InputError(f"the image of {name} must be a variable or its negative")
                found[name] = "-" * bool(match["minus"]) + match["name"]
        if not found:
            raise InputError(f"the forms have no such variable {self.letter[:30]}")
        return found


@dataclass(frozen=True)
class _Statement:
    """Forms, or symmetries if there are `maps`, for each combination of indices."""

    place: str
    loops: Loops
    form: Expression | None = None
    maps: tuple[_Map, ...] = ()

    def label(self, scope: Scope) -> str:
        """The line, with the values that its indices have now."""
        values = [f"{x} = {scope.indices[x]}" for x in self.loops.indices() if x in scope.indices]
        return self.place + f" ({', '.join(values)})" * bool(values)

    @contextmanager
    def locating(self, scope: Scope) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise type(error)(f"{self.label(scope)}: {error}") from None


def read_family(text: str, name: str, label: str, parameter: str | None = None) -> Family:
    """The family that a text describes. Messages call the text `label`."""
    if len(text) > MAX_CHARACTERS:
        raise LimitError(f"{label} is over the limit of {MAX_CHARACTERS:,} characters for a family")
    reader = Reader(Source.of(text, label))
    statements: list[_Statement] = []
    modulus: _Statement | None = None
    margin = len(reader.source.text)
    while reader.token.kind != "end":
        start = reader.token.start
        place = reader.source.place(start)
        before, margin = margin, start - reader.source.text.rfind("\n", 0, start)
        if reader.token.text == "+" or (reader.token.text == "-" and margin > before):
            raise reader.error("to continue a line, end it with the operator or with a backslash")
        if reader.accept("parameter"):
            reader.accept("=", ":")
            if parameter not in (None, declared := reader.name()):
                raise reader.source.error(start, "a family can have only one parameter")
            parameter = declared
        elif reader.accept("indices"):
            if modulus or not reader.accept("modulo", "mod"):
                raise reader.source.error(start, "expected one line `indices modulo n`")
            modulus = _Statement(place, Loops((), 0), reader.sum())
        elif reader.accept("symmetry"):
            maps = _read_maps(reader)
            statements.append(_Statement(place, read_loops(reader, start), maps=maps))
        else:
            statements.append(_read_forms(reader, place))
        while reader.at(";", ","):
            reader.take()
        if reader.token.kind != "end" and not reader.starts_line():
            raise reader.unexpected("the end of the line")
    if not any(statement.form for statement in statements):
        raise InputError(
            f"{label} holds no forms; a line such as `x[i]^2 for 1 <= i <= n` gives some"
        )
    numbers = {"n", parameter or USUAL_PARAMETER, *reader.indices}
    return Family(name, lambda n: _listing(statements, modulus, numbers, n), parameter)


def _read_forms(reader: Reader, place: str) -> _Statement:
    start = reader.token.start
    if label := _LABEL.match(reader.source.text, start):
        if reader.token.text in ("n", "variables"):
            raise reader.error(f"a family does not set {reader.token.text}; remove this line")
        reader.seek(label.end())
    reader.used.clear()
    with reader.bracketed("[]") if reader.token.text == "[" else nullcontext():
        form = reader.sum()
        used = set(reader.used)
        loops = read_loops(reader, start)
    if loops.indices() and used.isdisjoint(loops.indices()):
        cause = f"the form does not depend on {loops.indices()[0][:30]}; write an index as x[i]"
        raise reader.source.error(start, cause)
    return _Statement(place, loops, form)


def _read_maps(reader: Reader) -> tuple[_Map, ...]:
    reader.accept(":")
    maps: list[_Map] = []
    while not maps or reader.accept(","):
        letter = reader.name("a map such as x[i] -> x[n + 1 - i]")
        indices: list[str] = []
        if subscripted := _SUBSCRIPTED.fullmatch(letter):
            letter, indices = subscripted[1], subscripted[2].split("_")
        elif reader.at("["):
            with reader.bracketed("[]"):
                indices = reader.names()
        if not reader.accept("→", "↦") and not (reader.accept("-") and reader.accept(">")):
            raise reader.unexpected("'->'")
        maps.append(_Map(letter, tuple(indices), reader.sum()))
    return tuple(maps)


def _listing(
    statements: Sequence[_Statement], modulus: _Statement | None, numbers: Set[str], n: int
) -> Listing:
    scope = Scope({"n": fmpq(n)})
    if modulus and modulus.form:
        with modulus.locating(scope):
            scope.modulus = integer(modulus.form(scope), "the modulus")
            if scope.modulus < 1:
                raise InputError("the modulus must be positive")
    scope.variables = {}
    polynomials = {}
    for statement in statements:
        with statement.locating(scope):
            if statement.form is None:
                continue
            for _ in statement.loops.run(scope):
                polynomials[statement.label(scope)] = scope.text(statement.form(scope))
                _require_at_most(len(polynomials), MAX_FORMS, "forms")
                _require_at_most(len(scope.variables), MAX_VARIABLES, "variables")
    variables, symmetries = dict(scope.variables), {}
    _refuse_run_together({letter for letter, _ in variables.values()}, numbers)
    for statement in statements if polynomials else ():
        with statement.locating(scope):
            for _ in statement.loops.run(scope) if statement.maps else ():
                scope.spend(statement.loops.cost * len(variables))
                images = [each.images(scope, variables) for each in statement.maps]
                symmetries[statement.label(scope)] = {x: y for m in images for x, y in m.items()}
                _require_at_most(len(symmetries), MAX_SYMMETRIES, "symmetries")
    return Listing(polynomials, symmetries, natural_order(variables) or None)


def _refuse_run_together(letters: Set[str], numbers: Set[str]) -> None:
    """A name such as `tx` or `xy` is most likely a product, and would pass as a new variable."""
    known = letters | numbers
    for name in sorted(letters - numbers):
        parts = name if name in GREEK else name[:-1]
        if len(name) > 1 and name.isalpha() and all(part in known for part in parts):
            raise InputError(
                f"{name[:30]} could be one variable or a product: "
                f"write {'*'.join(name[:30])}, or choose another name"
            )


def _require_at_most(count: int, most: int, what: str) -> None:
    if count > most:
        raise LimitError(f"there are over {most:,} {what}, the limit")
