"""A text as a list of statements, `name = expression` or a bare expression, and its variables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

from pof_exact.reading.displays import ADVICE
from pof_exact.reading.grammar.syntax import Parser
from pof_exact.reading.grammar.tree import Listing, Node, Sum
from pof_exact.reading.source import Source
from pof_exact.reading.tokens import INDICES, NAME, canonical
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.limits import MAX_VARIABLES
from pof_exact.runtime.progress import Stage

MAX_STATEMENTS = 100_000
# The one name whose list needs no brackets.
WEIGHTS = "weights"

_WORD = rf"{NAME}(?:\[{INDICES}\]|\({INDICES}\))?"
_HEAD = re.compile(rf"({_WORD})(?:\([\w ,]*\)|\[[\w ,]*\])? *(?::=|=(?!=)|:(?= *[^\s;]))")
# The list may go on over lines that end with a comma.
_LIST = r"(?:[^\n;,]++|,\s*+)*+"
_DECLARATION = re.compile(
    rf"""(?i:variables|vars)\s*(?::=|=|:)\s*({_LIST})
    |@polyvar[ ]([^\n;]*)
    |(?:\w+[ ]*=[ ]*)?(?:QQ|ZZ|RR)[ ]*\[([^\n;]*)\]
    |(?:[\w ,()]{{1,9999}}=[ ]*)?(?:\w+\.)?(?:symbols|var)
     \([ ']*([\w ,:]*?)[ ']*(?:,[ ]*\w+=\w+)*\)""",
    re.VERBOSE,
)
_BOUNDS = r"[0-9]{1,9}(?:(?::|\.\.)[0-9]{1,9})?"
_ITEM = re.compile(
    rf"""[\s,]*+(?:
        (?P<stem>\w+?)(?P<first>[0-9]{{1,9}})(?:
            :(?P<stop>[0-9]{{1,9}})
            |[ ,]*(?:\.\.\.?|…)[ ,]*(?P=stem)(?P<last>[0-9]{{1,9}})
        )
        |(?P<array>\w+)\[(?P<bounds>{_BOUNDS}(?:,[ ]*{_BOUNDS})*)\]
        |(?P<name>{_WORD.replace(" ", "[ ]")})
    )(?=[\s,]|$)""",
    re.VERBOSE,
)
_BARE_DIGITS = re.compile(r"[1-9][0-9]*(?: +[0-9]+)*(?= *\n)")
# Julia separates the entries of [a b] or [a -b] by a space.
_GAP = re.compile(r"(?<=[\w)\]])\s+(?=-?[\w(])")
_DISPLAY = (
    "a line of bare digits: if these are exponents or indices of a display on several lines, they "
    f"are not aligned with it; {ADVICE}"
)


@dataclass(frozen=True)
class Statement:
    """`words` has each name in the expression, with its first position.

    An entry of a list has no name. `within` is the name of the list, if that has one.
    """

    source: Source
    at: int
    name: str | None
    tree: Node
    words: dict[str, int]
    within: str | None = None


@dataclass(frozen=True)
class Script:
    """`called` has the names that stand directly before a bracket, as a function would."""

    source: Source
    statements: tuple[Statement, ...]
    variables: tuple[str, ...] | None
    called: dict[str, int]
    decimals: bool


def parse(source: Source, *, one_a_line: bool, progress: Stage | None = None) -> Script:
    """Read all statements. With `one_a_line`, an unindented minus sign starts an unnamed one."""
    parser, text = Parser(source, progress=progress), source.text
    statements: list[Statement] = []
    variables = None
    while True:
        while parser.accept(";", ":", ","):
            pass
        at = parser.token.start
        if parser.token.kind == "end":
            return Script(source, tuple(statements), variables, parser.called, parser.decimals)
        if declaration := _DECLARATION.match(text, at):
            with source.locating(at):
                declared = read_variables(declaration[declaration.lastindex or 0])
            if variables not in (None, declared):
                raise parser.error("the variables are declared twice, in different ways")
            variables = declared
            parser.seek(declaration.end())
            continue
        digits = _BARE_DIGITS.match(text, at)
        if digits and (statements or text[digits.end() :].strip()):
            raise parser.error(_DISPLAY)
        statements += _statement(parser, one_a_line)
        if len(statements) > MAX_STATEMENTS:
            raise parser.error(f"there are over {MAX_STATEMENTS:,} forms, the limit", LimitError)


def _statement(parser: Parser, one_a_line: bool) -> Iterator[Statement]:
    source, at = parser.source, parser.token.start
    head = _HEAD.match(source.text, at)
    parser.words, parser.new_form = {}, None
    if head:
        parser.seek(head.end())
        if parser.token.kind == "end" or (
            parser.starts_line() and _HEAD.match(source.text, parser.token.start)
        ):
            raise source.error(at, f"nothing follows {head[0]}")
    elif one_a_line:
        before = source.text[max(0, at - 200) : at].rpartition("\n")[2]
        indent = len(before) - len(before.lstrip())
        parser.new_form = re.compile(rf"\n {{0,{indent + 1}}}-")
    start = parser.token.start
    name = canonical(head[1]) if head else None
    tree: Node = parser.sum()
    if name == WEIGHTS and parser.token.text == ",":
        terms = [tree]
        while parser.accept(",") and parser.token.kind != "end":
            terms.append(parser.sum())
        tree = Listing(start, tuple(terms))
    if parser.token.text == "=" and not parser.starts_line():
        raise parser.error("'=' must follow a name at the start of a statement")
    ends = parser.token.kind == "end" or parser.token.text in (";", ":", ",")
    if not ends and not parser.starts_line():
        raise parser.unexpected("an operator or the end of the statement")
    items = list(_items(tree))
    if len(items) == 1:
        is_row = source.text[start] == "[" and parser.last.text == "]"
        if is_row and (gap := _GAP.search(source.text, start, parser.last.end)):
            cause = "does this space separate two forms, or multiply? Write a comma or *"
            raise source.error(gap.end(), cause)
        yield Statement(source, at, name, tree, parser.words)
    else:
        yield from (Statement(source, item.at, None, item, parser.words, name) for item in items)


def _items(node: Node) -> Iterator[Node]:
    """The entries of a list, or of lists in a list; or the expression itself."""
    if isinstance(node, Sum) and len(node.terms) == 1 and isinstance(node.terms[0], Sum | Listing):
        yield from _items(node.terms[0])
    elif isinstance(node, Listing):
        for item in node.items:
            yield from _items(item)
    else:
        yield node


def read_variables(text: str) -> tuple[str, ...]:
    """The names in a list such as `x, y, z`, `x1..x5`, `x[1:3]` or, as in sympy, `x1:4`."""
    text = text.replace("'", " ").strip().rstrip(":")
    if text[:1] + text[-1:] in ("()", "[]", "{}"):
        text = text[1:-1]
    text = text.rstrip(", \n")
    names: list[str] = []
    position = 0
    while position < len(text):
        item = _ITEM.match(text, position)
        if not item:
            raise InputError(f"{text[position:].strip(', ')[:30]!r} is not a list of variables")
        position = item.end()
        stem, ranges = _ranges(item)
        if len(names) + prod(map(len, ranges)) > MAX_VARIABLES:
            raise LimitError(f"there are over {MAX_VARIABLES:,} variables, the limit")
        if not all(ranges) or not re.fullmatch(NAME, stem + "0" * bool(ranges)):
            raise InputError(f"{item[0].strip(', ')[:30]!r} names no variable")
        names += [stem + "_".join(map(str, indices)) for indices in product(*ranges)]
    if not names:
        raise InputError("the list of variables is empty")
    return tuple(names)


def _ranges(item: re.Match[str]) -> tuple[str, list[range]]:
    if item["name"]:
        return canonical(item["name"]), []
    if item["stem"]:
        stop = int(item["stop"]) if item["stop"] else int(item["last"]) + 1
        return item["stem"], [range(int(item["first"]), stop)]
    bounds = [re.findall("[0-9]+", each) for each in item["bounds"].split(",")]
    return item["array"] + "_", [range(int(each[0]), int(each[-1]) + 1) for each in bounds]
