"""The words of a script that are no variables: names of earlier statements, and stray calls."""

from collections.abc import Collection

from pof_exact.reading.advice import could_be_called, foreign_call
from pof_exact.reading.grammar.statements import Script
from pof_exact.reading.naming import Place, is_greek


def find_definitions(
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
            used[each.name] = each.name in script.declared.used
    return used


def require_clear_definitions(
    script: Script, defined: Collection[str], variables: Collection[str], inferred: bool
) -> None:
    """Refuse a name that would be a definition in one place and a variable in another."""
    glued = {name for name in variables if inferred and not is_greek(name) and name[1:].isalpha()}
    for each in script.statements:
        if each.name in variables and each.name in defined:
            cause = f"{each.name} is defined here, but is used earlier or inside a longer word"
            raise script.source.error(each.at, cause)
        if each.name is None or each.words:
            continue
        if each.name in variables:
            cause = f"{each.name} is declared as a variable, but is given a value here"
            raise script.source.error(each.at, cause)
        for word in glued:
            if word.startswith(each.name) and (rest := word[len(each.name) :]) in variables:
                cause = f"{word} could be one variable or {each.name}*{rest}; write the * out"
                raise script.source.error(each.at, cause)


def is_unlikely_factor(word: str, script: Script) -> bool:
    """Whether the word, where a function would stand, is unlikely to be a factor."""
    at = script.called.get(word, 0) + len(word)
    before_bracket = script.source.text.startswith("(", at)
    return could_be_called(word) or (before_bracket and word.isalpha() and len(word) > 1)


def require_no_calls(script: Script, suspects: Collection[str]) -> None:
    for word, at in script.called.items():
        if word in suspects:
            cause = f"{foreign_call(word)}; if {word[:40]} is a variable, write a * after it"
            raise script.source.error(at, cause)
