"""Parsed texts as polynomials in one ring."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from pof_exact.algebra.form_text import write_form
from pof_exact.algebra.forms import Form
from pof_exact.reading.expansion.planner import Planner
from pof_exact.reading.expansion.term_sums import Parts, Total
from pof_exact.reading.grammar import tree
from pof_exact.reading.grammar.statements import Script, Statement
from pof_exact.reading.grammar.syntax import Parser
from pof_exact.reading.naming import (
    Naming,
    Place,
    name_declared,
    name_undeclared,
    require_clear_numbers,
)
from pof_exact.reading.polynomials import Polynomial, over_q_if_possible
from pof_exact.runtime.errors import InputError


@dataclass(frozen=True, eq=False)
class Entry:
    """A statement, ready to expand. `used` says whether a later statement refers to its name."""

    statement: Statement
    used: bool
    total: Total
    planner: Planner
    naming: Naming

    @property
    def place(self) -> str:
        return self.statement.source.place(self.statement.at)

    def parts(self) -> Parts:
        """The homogeneous parts by degree."""
        with self.statement.source.locating(self.statement.at):
            return self.total.expanded

    def polynomial(self) -> Polynomial:
        return replace(self.planner.polynomial(self.parts()), place=self.place)

    def form(self) -> Form:
        """The polynomial, which must be a form. Zero gets degree 0."""
        parts = sorted(self.parts().values(), key=lambda part: (-len(part), -part.degree))
        if len(parts) < 2:
            return parts[0] if parts else Form.zero(self.naming.variables, 0)
        usual, odd = parts[0], parts[-1]
        source, name = self.statement.source, self.statement.name or "the polynomial"
        cause = (
            f"{name} is not a form (a homogeneous polynomial): {_first_monomial(usual)} has degree "
            f"{usual.degree}, but {_first_monomial(odd)} has degree {odd.degree}"
        )
        cause += "".join(f"; {note}" for note in self.naming.notes)
        raise source.error(self._position_of(odd.degree), cause)

    def _position_of(self, degree: int) -> int:
        """Where the first term that can have this degree stands."""

        def can_have(node: tree.Node) -> bool:
            size = self.planner.plan(tree.Sum(node.at, (node,))).size
            return size.terms > 0 and size.low <= degree <= size.high

        whole = self.statement.tree
        if not isinstance(whole, tree.Sum) or not self.statement.source.text:
            return self.statement.at
        found = next(filter(can_have, whole.terms), whole)
        if isinstance(found, tree.Terms):
            parser = Parser(self.statement.source, found.at)
            found = next(filter(can_have, (parser.product() for _ in found.counts)), found)
        return found.at


@dataclass(frozen=True)
class Reading:
    """The entries of each script. `notes` are readings that the user should hear about."""

    variables: tuple[str, ...]
    entries: tuple[tuple[Entry, ...], ...]
    notes: tuple[str, ...]
    decimals: bool


def read_scripts(
    scripts: Sequence[Script],
    variables: Sequence[str] | None = None,
    known: Collection[str] = (),
    orders: Sequence[Sequence[str]] = (),
    parameter: str | None = None,
) -> Reading:
    """Put scripts into one ring.

    `known` are the variables of inputs that were not text, and `orders` the orders they suggest.
    A `parameter` is a variable of the ring whether it is listed or not.
    """
    for script in scripts:
        if script.variables and variables and set(script.variables) != set(variables):
            raise InputError(f"{script.source.label} declares other variables than the rest")
        variables = variables or script.variables
    if parameter is not None:
        known = {*known, parameter}
        variables = variables and list(dict.fromkeys([*variables, parameter]))
    words: dict[str, Place] = {}
    definitions = [_definitions(script, variables or known, words) for script in scripts]
    naming = name_declared(words, variables) if variables else name_undeclared(words, known, orders)
    if stray := [name for name in known if name not in naming.variables]:
        raise InputError(f"{stray[0]} is not among the variables")
    own = {name: (i,) for i, name in enumerate(naming.variables)}
    naming = replace(naming, meanings=naming.meanings | own)
    entries = []
    for script, used in zip(scripts, definitions, strict=True):
        require_clear_numbers(script.source, naming.variables)
        for each in script.statements:
            if each.name in used and each.name in own:
                cause = f"{each.name} is defined here, but is used earlier or inside a longer word"
                raise script.source.error(each.at, cause)
        if not variables:
            _require_no_calls(script, naming, used)
        entries.append(_plan(script, used, naming))
    # In this order no expansion recurses through a long chain of names.
    for entry in (entry for each in entries for entry in each if entry.used):
        entry.parts()
    decimals = any(script.decimals for script in scripts)
    return Reading(naming.variables, tuple(entries), naming.notes, decimals)


def the_polynomial(script: Script, entries: Sequence[Entry]) -> Entry:
    """The one polynomial of a script, not counting those that only serve to define it."""
    results = [entry for entry in entries if not entry.used]
    if not results:
        raise InputError(f"{script.source.label} is empty: it holds no polynomial")
    if len(results) > 1:
        cause = "a second polynomial starts here, but one is expected; is an operator missing?"
        raise script.source.error(results[1].statement.at, cause)
    return results[0]


def expand(entries: Sequence[Entry]) -> list[Polynomial]:
    """The polynomials of the entries, over one field."""
    return over_q_if_possible([entry.polynomial() for entry in entries])


def _definitions(
    script: Script, variables: Collection[str], words: dict[str, Place]
) -> dict[str, bool]:
    """The names that stand for their statements, and whether each is used. Adds to `words`."""
    used: dict[str, bool] = {}
    places: dict[str, int] = {}
    last = None
    for each in script.statements:
        for word, at in each.words.items() if each.words is not last else ():
            if word in used:
                used[word] = True
            else:
                words.setdefault(word, (script.source, at))
        last = each.words
        if each.name is None:
            continue
        if each.name in places:
            first = script.source.line(places[each.name])
            raise script.source.error(each.at, f"{each.name} is already defined in line {first}")
        places[each.name] = each.at
        if each.name not in variables and each.name not in each.words:
            used[each.name] = False
    return used


def _require_no_calls(script: Script, naming: Naming, defined: Collection[str]) -> None:
    for word, at in script.called.items():
        product = len(naming.meanings.get(word, ())) > 1
        if word not in defined and word.isalpha() and len(word) > 1 and not product:
            cause = f"{word}(...) is no polynomial; if {word} is a variable, write {word}*(...)"
            raise script.source.error(at, cause)


def _plan(script: Script, used: dict[str, bool], naming: Naming) -> tuple[Entry, ...]:
    planner = Planner(script.source, naming)
    entries = []
    for each in script.statements:
        referred = used.get(each.name or "", False)
        total = planner.plan(each.tree, each.name if referred else None)
        entries.append(Entry(each, referred, total, planner, naming))
    return tuple(entries)


def _first_monomial(form: Form) -> str:
    if form.degree == 0:
        return "a constant term"
    monomial = Form.collect(form.variables, form.degree, form.ranks[:1], [1])
    return write_form(monomial).replace("**", "^")
