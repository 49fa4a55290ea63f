"""The grammar of indexed notation. Each rule gives a function of the indices; no text is run.

condition  = conjunction {"or" conjunction}
conjunction = comparison {"and" comparison}
comparison = "not" comparison | sum {("<" | "<=" | ">" | ">=" | "==" | "!=") sum}
sum        = product {("+" | "-") product}
product    = signed {["*" | "/" | "//" | "%" | "mod"] signed}
signed     = {"+" | "-"} atom [superscript | "^" signed]
atom       = number | name ["[" sums "]"] | function "(" sums ")" | "(" condition ")"
           | ("sum" | "prod") "(" sum loops ")"
loops      = {"for" range {"," range} | "if" condition}
range      = names ("in" | "=") sum ".." sum | sum less names {less names} less sum
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from flint import fmpq

from pof_exact.algebra.errors import InputError, LimitError
from pof_exact.algebra.parsing.source import Source
from pof_exact.algebra.parsing.tokens import NAME, Scanner, read_number, read_superscript
from pof_exact.families.arithmetic import (
    COMPARISONS,
    FUNCTIONS,
    Scope,
    Value,
    bounded,
    integer,
    number,
    quotient,
    remainder,
)
from pof_exact.families.loops import Expression, Filter, Loops, Range

# Each level becomes up to three brackets of the text that the ordinary parser reads.
MAX_NESTING = 20
MAX_CLAUSES = 20

_KEYWORDS = frozenset({"for", "if", "in", "and", "or", "not", "mod"})
_NAMES = rf"{NAME}(?:\s*,\s*{NAME})*+"
_LISTED = re.compile(rf"{_NAMES}\s*(?:in\b|=)")
_CHAINED = re.compile(rf"{_NAMES}\s*[<≤]")


class Reader(Scanner):
    """Reads expressions. Outside brackets, a line goes on only with a keyword such as `for`."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.used: set[str] = set()  # The names met in expressions since this was reset.
        self._nesting = self._brackets = 0

    def at(self, *texts: str) -> bool:
        """Whether one of these continues the statement."""
        return self.token.text in texts and (self._brackets > 0 or not self.starts_line())

    def condition(self) -> Expression:
        return self._joined("or", any, lambda: self._joined("and", all, self._comparison))

    def _joined(
        self, word: str, join: Callable[[Iterator[bool]], bool], read: Callable[[], Expression]
    ) -> Expression:
        parts = [read()]
        while self.accept(word):
            parts.append(read())
        if len(parts) == 1:
            return parts[0]
        return lambda scope: fmpq(join(number(x(scope), "a condition") != 0 for x in parts))

    def _comparison(self) -> Expression:
        if self.accept("not"):
            with self._nested():
                inner = self._comparison()
            return lambda scope: fmpq(number(inner(scope), "a condition") == 0)
        sides, tests = [self.sum()], []
        while self.at(*COMPARISONS):
            tests.append(COMPARISONS[self.take().text])
            sides.append(self.sum())

        def compare(scope: Scope) -> Value:
            values = [number(side(scope), "a side of a comparison") for side in sides]
            return fmpq(all(test(*values[i : i + 2]) for i, test in enumerate(tests)))

        return compare if tests else sides[0]

    def sum(self) -> Expression:
        terms = [self._product()]
        while self.at("+", "-"):
            negative = self.take().text == "-"
            terms.append(_negative(self._product()) if negative else self._product())
        return terms[0] if len(terms) == 1 else lambda scope: scope.add([x(scope) for x in terms])

    def _product(self) -> Expression:
        steps = [("*", self._signed())]
        while True:
            if self.at("*", "/", "%", "mod"):
                token = self.take()
                sign = "//" if self.source.text.startswith("//", token.start) else token.text
                steps.append((sign, self._signed()))
            elif self._at_factor():
                steps.append(("*", self._signed()))
            else:
                return steps[0][1] if len(steps) == 1 else lambda scope: _multiply(scope, steps)

    def _at_factor(self) -> bool:
        text = self.token.text
        return (
            (self.token.kind == "name" or text == "(") and text not in _KEYWORDS and self.at(text)
        )

    def _signed(self) -> Expression:
        negative = False
        while self.token.text in ("+", "-"):
            negative ^= self.take().text == "-"
        return _negative(self._power()) if negative else self._power()

    def _power(self) -> Expression:
        base = self._atom()
        if self.token.kind == "superscript":
            exponent = self._constant(lambda text: fmpq(read_superscript(text)))
        elif self.accept("^"):
            with self._nested():
                exponent = self._signed()
        else:
            return base
        return lambda scope: scope.power(base(scope), exponent(scope))

    def _constant(self, read: Callable[[str], fmpq]) -> Expression:
        with self.source.locating(self.token.start):
            value = bounded(read(self.token.text))
        self.take()
        return lambda _: value

    def _atom(self) -> Expression:
        if self.token.kind == "number":
            return self._constant(read_number)
        if self.token.text == "(":
            with self.bracketed("()"):
                return self.condition()
        name = self.name("a number, a name or a bracket")
        if self.at("(") and (name in FUNCTIONS or name in ("sum", "prod")):
            return self._call(name) if name in FUNCTIONS else self._aggregate(name)
        if self.at("(") and name != "n" and self.token.start == self.last.end:
            raise self.error(
                f"{name[:30]} is no function: write x[i] for an index, * for a product"
            )
        if self.at("["):
            indices = self._arguments("[]")
            return lambda scope: scope.variable(
                name, [integer(x(scope), "an index") for x in indices]
            )
        self.used.add(name)
        return lambda scope: _look_up(scope, name)

    def name(self, wanted: str = "a name") -> str:
        if self.token.kind != "name" or self.token.text in _KEYWORDS:
            raise self.unexpected(wanted)
        return self.take().text

    def names(self) -> list[str]:
        names = [self.name()]
        while self.accept(","):
            names.append(self.name())
        return names

    def _arguments(self, brackets: str) -> list[Expression]:
        with self.bracketed(brackets):
            arguments = [self.sum()]
            while self.accept(","):
                arguments.append(self.sum())
        return arguments

    def _call(self, name: str) -> Expression:
        at, (wanted, function) = self.last.start, FUNCTIONS[name]
        arguments = self._arguments("()")
        if wanted not in (None, len(arguments)):
            raise self.source.error(at, f"{name} takes {wanted} argument" + "s" * (wanted != 1))
        return lambda scope: bounded(
            fmpq(function(*(number(x(scope), f"an argument of {name}") for x in arguments)))
        )

    def _aggregate(self, name: str) -> Expression:
        with self.bracketed("()"):
            start, term = self.token.start, self.sum()
            if self.token.text != "for":
                raise self.unexpected(f"'for', as in {name}(x[i] for 1 <= i <= n)")
            loops = self.loops(start)
        join = Scope.add if name == "sum" else Scope.multiply
        return lambda scope: join(scope, [term(scope) for _ in loops.run(scope)])

    def loops(self, start: int) -> Loops:
        """The `for` and `if` clauses of the expression that began at `start`."""
        clauses: list[Range | Filter] = []
        while self.accept("for", "if"):
            if self.last.text == "if":
                clauses.append(Filter(self.condition()))
            else:
                clauses += self._ranges(clauses)
                while self.accept(","):
                    clauses += self._ranges(clauses)
        if len(clauses) > MAX_CLAUSES:
            raise self.error(f"there are over {MAX_CLAUSES} indices and conditions", LimitError)
        return Loops(tuple(clauses), cost=self.last.end - start)

    def _ranges(self, earlier: Sequence[Range | Filter]) -> list[Range]:
        """The ranges in `i, j in 1..n`, or in a chain such as `1 <= i < j, k <= n`."""
        if _LISTED.match(self.source.text, self.token.start):
            names = self.names()
            self.take()
            low = self.sum()
            self.expect("..")
            high = self.sum()
            return [Range(name, ((low, False),), (high, False)) for name in names]
        known = {"n", *(clause.name for clause in earlier if isinstance(clause, Range))}
        lows, strict, groups = [self.sum()], self._less(), []
        while self.token.text not in known and _CHAINED.match(self.source.text, self.token.start):
            names = self.names()
            groups.append((names, tuple((low, strict) for low in lows)))
            lows, strict = [_index(name) for name in names], self._less()
        if not groups:
            raise self.unexpected("a new index with both its bounds, as in 1 <= i <= n")
        high = self.sum(), strict
        return [Range(name, below, high) for names, below in groups for name in names]

    def _less(self) -> bool:
        """Read `<` or `<=`, and say whether it is strict."""
        if not self.accept("<", "<="):
            raise self.unexpected("a range such as 1 <= i <= n or i in 1..n")
        return self.last.text == "<"

    @contextmanager
    def bracketed(self, brackets: str) -> Iterator[None]:
        self.expect(brackets[0])
        opening = self.last.start
        with self._nested(brackets=1):
            yield
        if self.token.kind == "end":
            raise self.source.error(opening, f"this {brackets[0]!r} is never closed")
        self.expect(brackets[1])

    @contextmanager
    def _nested(self, brackets: int = 0) -> Iterator[None]:
        if self._nesting == MAX_NESTING:
            cause = f"brackets and powers are nested over {MAX_NESTING} deep, the limit"
            raise self.error(cause, LimitError)
        self._nesting, self._brackets = self._nesting + 1, self._brackets + brackets
        yield
        self._nesting, self._brackets = self._nesting - 1, self._brackets - brackets


def integer_function(text: str, label: str = "the expression") -> Callable[[int], int]:
    """The function that an expression in n, such as `ceil((n+1)*(n+2)/6)`, stands for."""
    reader = Reader(Source.of(text, label))
    expression = reader.sum()
    if reader.token.kind != "end":
        raise reader.unexpected("an operator")

    def value(n: int) -> int:
        try:
            return integer(expression(Scope({"n": fmpq(n)})), "the value")
        except InputError as error:
            raise type(error)(f"{label}, at n = {n}: {error}") from None

    return value


def _index(name: str) -> Expression:
    return lambda scope: scope.indices[name]


def _look_up(scope: Scope, name: str) -> Value:
    if name in scope.indices:
        return scope.indices[name]
    letter, _, suffix = name.rpartition("_")
    if letter and suffix in scope.indices:
        raise InputError(f"write {letter[:30]}[{suffix[:30]}] for a variable with an index")
    return scope.variable(name, ())


def _negative(operand: Expression) -> Expression:
    return lambda scope: scope.multiply([fmpq(-1), operand(scope)])


def _multiply(scope: Scope, steps: Sequence[tuple[str, Expression]]) -> Value:
    factors: list[Value] = []
    for sign, operand in steps:
        value = operand(scope)
        if sign in ("*", "/"):
            factors.append(value if sign == "*" else scope.power(value, fmpq(-1)))
        else:
            factors = [(quotient if sign == "//" else remainder)(scope.multiply(factors), value)]
    return scope.multiply(factors)
