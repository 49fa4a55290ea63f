"""The grammar of indexed notation. Each rule gives a function of the indices; no text is run.

condition  = conjunction {"or" conjunction}
conjunction = comparison {"and" comparison}
comparison = "not" comparison | residue {("<" | "<=" | ">" | ">=" | "==" | "!=") residue}
           | residue ("==" | "!=") sum ("mod" sum | "(" "mod" sum ")")
residue    = sum ["mod" sum]
sum        = product {("+" | "-") product}
product    = signed {["*" | "/" | "//" | "%"] signed}
signed     = {"+" | "-"} atom [superscript | "^" signed]
atom       = number | name ["[" residues "]"] | function "(" residues ")" | "(" condition ")"
           | ("sum" | "prod") "(" sum loops ")"
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from flint import fmpq

from pof_exact.reading.indexed.arithmetic import (
    COMPARISONS,
    FUNCTIONS,
    Scope,
    Value,
    bounded,
    integer,
    number,
    remainder,
)
from pof_exact.reading.indexed.loops import Expression, read_loops
from pof_exact.reading.source import Source
from pof_exact.reading.tokens import LETTER, Scanner, read_number, read_superscript
from pof_exact.runtime.errors import InputError, LimitError

# Each level becomes up to three brackets of the text that the ordinary parser reads.
MAX_NESTING = 20

_KEYWORDS = frozenset({"for", "if", "where", "in", "and", "or", "not", "mod"})
_SUBSCRIPTED = re.compile(rf"({LETTER}+)_(?=[({{])")
_MODULUS = re.compile(r"\(\s*mod\b")
_CLOSED = {"(": "()", "{": "{}"}


class Reader(Scanner):
    """Reads expressions. Outside brackets, a line goes on only with a keyword such as `for`."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.used: set[str] = set()  # The names met in expressions since this was reset.
        self.indices: set[str] = set()  # The names of all indices so far.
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
        sides = [self.residue()]
        tests: list[Callable[[fmpq, fmpq], bool]] = []
        while self.at(*COMPARISONS):
            sign = self.take().text
            side, modulus = self.sum(), self._modulus()
            if modulus and not tests and sign[0] not in "<>":
                return _congruence(sides[0], side, modulus, equal=sign not in ("!=", "≢"))
            if sign in ("≡", "≢"):
                raise self.unexpected("a modulus, as in i + j ≡ 0 (mod n)")
            tests.append(COMPARISONS[sign])
            sides.append(_reduced(side, modulus))

        def compare(scope: Scope) -> Value:
            values = [number(side(scope), "a side of a comparison") for side in sides]
            return fmpq(all(test(*values[i : i + 2]) for i, test in enumerate(tests)))

        return compare if tests else sides[0]

    def residue(self) -> Expression:
        return _reduced(self.sum(), self._modulus())

    def _modulus(self) -> Expression | None:
        if not self._looking_at(_MODULUS):
            return self.sum() if self.accept("mod") else None
        with self.bracketed("()"):
            self.take()
            return self.sum()

    def _looking_at(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.source.text, self.token.start)

    def sum(self) -> Expression:
        terms = [self._product()]
        while self.at("+", "-"):
            negative = self.take().text == "-"
            terms.append(_negative(self._product()) if negative else self._product())
        return terms[0] if len(terms) == 1 else lambda scope: scope.add([x(scope) for x in terms])

    def _product(self) -> Expression:
        steps = [("*", self._signed())]
        while True:
            if self.at("*", "/", "%"):
                token = self.take()
                sign = "//" if self.source.text.startswith("//", token.start) else token.text
                steps.append((sign, self._signed()))
            elif self._at_factor():
                steps.append(("", self._signed()))
            elif len(steps) == 1:
                return steps[0][1]
            else:
                return lambda scope: scope.product([(sign, x(scope)) for sign, x in steps])

    def _at_factor(self) -> bool:
        text = self.token.text
        if text in _KEYWORDS or not self.at(text) or self._looking_at(_MODULUS):
            return False
        return self.token.kind == "name" or text == "(" or bool(self._looking_at(_SUBSCRIPTED))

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
        if self.token.text in _CLOSED:
            with self.bracketed(_CLOSED[self.token.text]):
                return self.condition()
        if subscripted := self._looking_at(_SUBSCRIPTED):
            self.seek(subscripted.end())
            return self._variable(subscripted[1], _CLOSED[self.token.text])
        name = self.name("a number, a name or a bracket")
        if self.at("(") and (name in FUNCTIONS or name in ("sum", "prod")):
            return self._call(name) if name in FUNCTIONS else self._aggregate(name)
        attached = self.token.start == self.last.end and not self._looking_at(_MODULUS)
        if self.at("(") and attached and name not in ("n", "t"):
            raise self.error(
                f"{name[:30]} is no function: write x[i] for an index, * for a product"
            )
        if self.at("["):
            return self._variable(name, "[]")
        self.used.update([name, *name.split("_")])
        return lambda scope: scope.look_up(name)

    def _variable(self, letter: str, brackets: str) -> Expression:
        indices = self.arguments(brackets)
        while self.at("["):
            indices += self.arguments("[]")
        return lambda scope: scope.variable(
            letter, [integer(x(scope), "an index") for x in indices]
        )

    def name(self, wanted: str = "a name") -> str:
        if self.token.kind != "name" or self.token.text in _KEYWORDS:
            raise self.unexpected(wanted)
        return self.take().text

    def names(self) -> list[str]:
        names = [self.name()]
        while self.accept(","):
            names.append(self.name())
        return names

    def arguments(self, brackets: str) -> list[Expression]:
        with self.bracketed(brackets):
            arguments = [self.residue()]
            while self.accept(","):
                arguments.append(self.residue())
        return arguments

    def _call(self, name: str) -> Expression:
        at, (wanted, function) = self.last.start, FUNCTIONS[name]
        arguments = self.arguments("()")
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
            loops = read_loops(self, start)
        join = Scope.add if name == "sum" else Scope.multiply
        return lambda scope: join(scope, [term(scope) for _ in loops.run(scope)])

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
    expression = reader.residue()
    if reader.token.kind != "end":
        raise reader.unexpected("an operator")

    def value(n: int) -> int:
        try:
            return integer(expression(Scope({"n": fmpq(n)})), "the value")
        except InputError as error:
            raise type(error)(f"{label}, at n = {n}: {error}") from None

    return value


def _negative(operand: Expression) -> Expression:
    return lambda scope: scope.multiply([fmpq(-1), operand(scope)])


def _congruence(
    left: Expression, right: Expression, modulus: Expression, equal: bool
) -> Expression:
    def holds(scope: Scope) -> Value:
        size = modulus(scope)
        return fmpq((remainder(left(scope), size) == remainder(right(scope), size)) == equal)

    return holds


def _reduced(value: Expression, modulus: Expression | None) -> Expression:
    return (lambda scope: remainder(value(scope), modulus(scope))) if modulus else value
