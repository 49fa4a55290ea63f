"""Tables of moments as text: a row holds an exponent for each variable, and the moment."""

import re

from flint import fmpq

from pof_exact.mixtures.moments import DEGREES, Moments, of_entries
from pof_exact.reading.spreadsheet import Sheet, read_sheet
from pof_exact.reading.tokens import read_number
from pof_exact.runtime.errors import InputError

_ROW = re.compile(r'^[ \t"(\[]*\d+["\s,;|:=)\]]+[+−-]?[.,]?\d[^*^\n]*$', re.MULTILINE)
_FORMULA = re.compile(r"^[^#\n]*[*^²]|^\W*[A-Za-z]\w* *:?=", re.MULTILINE)
_VALUE_NAME = re.compile(r"moments?|values?|expectation|mean", re.IGNORECASE)
_POWER = re.compile(r"([0-9]{1,4})(?:[.,]0*)?(?:[eE]\+?0+)?")
_DEFINITION = re.compile(r"^\W*[mM]_?\d\s*:?=", re.MULTILINE)
_BRACKETED = re.compile(
    r'^[ \t"]*[(\[]([\d\s,]+?),?[)\]]"?\s*[:=,;\s]\s*(.*?),?[ \t\r]*$', re.MULTILINE
)
_NAME = re.compile(r"[A-Za-z]\w{0,63}", re.ASCII)
_NUMBER = re.compile(r"([+-]?)((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?:/(\d+))?")
# People list moments up to about this degree.
_USUAL_DEGREE = 12


def is_table(text: str) -> bool:
    """Whether the text has no line `m2 = ...`, and has rows of numbers or at least no formula."""
    text = text.replace("\r", "\n")
    return not _DEFINITION.search(text) and bool(_ROW.search(text) or not _FORMULA.search(text))


def of_text(text: str, label: str) -> Moments:
    """From rows with the exponent of each variable and then the moment, or `(2, 0) = 1/2`."""
    text = _BRACKETED.sub(lambda row: ";".join([*row[1].replace(",", " ").split(), row[2]]), text)
    sheet = read_sheet(text, label)
    try:
        return _of_sheet(sheet)
    except InputError as error:
        raise _what_it_is_instead(sheet, error) from None


def _what_it_is_instead(sheet: Sheet, error: InputError) -> InputError:
    """The error for a table that cannot be read, if its whole shape tells more than one cell."""
    columns = _columns(sheet)
    whole = _exponents(sheet, list(filter(sheet.has_numbers, columns)))
    valued = any(map(sheet.has_numbers, _value_columns(sheet)))
    if not valued and len(whole) == len(sheet.rows) and set(map(sum, whole)) >= set(DEGREES[:2]):
        return InputError(
            f"{sheet.label} has exponents, but the column of moments is missing or empty: a row "
            "needs the exponents and then the moment"
        )
    if not valued and 2 * len(_exponents(sheet, columns[:-1])) < len(sheet.rows):
        return InputError(f"{error}; if the rows are samples and not moments, add --samples")
    return error


def _exponents(sheet: Sheet, columns: list[int]) -> set[tuple[int, ...]]:
    """The distinct exponents of usual degrees that these columns hold."""
    rows = ([_POWER.fullmatch(row[j]) for j in columns] for row in sheet.rows)
    powers = {tuple(int(each[1]) for each in row if each) for row in rows if row and all(row)}
    return {each for each in powers if sum(each) <= _USUAL_DEGREE}


def _of_sheet(sheet: Sheet) -> Moments:
    *exponents, last = _columns(sheet)
    if not exponents:
        raise sheet.error(0, 0, "a row needs the exponents and then the moment")
    entries, decimals = [], False
    for i, (cell,) in enumerate(sheet.numbers([last])):
        try:
            value = _exact(cell)
        except InputError as error:
            raise sheet.error(i, last, str(error)) from None
        decimals |= value.q != 1 and "/" not in cell
        powers = tuple(_power(sheet, i, j) for j in exponents)
        entries.append((f"{sheet.label}, line {sheet.lines[i]}", powers, value))
    names = [sheet.names[j] for j in exponents] if sheet.names else []
    usable = names and all(map(_NAME.fullmatch, names)) and len(set(names)) == len(names)
    return of_entries(entries, tuple(names) if usable else None, decimals, sheet.label)


def _columns(sheet: Sheet) -> list[int]:
    """Those of the exponents, then that of the moments: the last, unless its name gives another."""
    named = _value_columns(sheet)[-1:]
    return [j for j in range(len(sheet.rows[0])) if j not in named and sheet.has_numbers(j)] + named


def _value_columns(sheet: Sheet) -> list[int]:
    return [j for j, name in enumerate(sheet.names or ()) if _VALUE_NAME.fullmatch(name)]


def _power(sheet: Sheet, row: int, column: int) -> int:
    match = _POWER.fullmatch(sheet.rows[row][column])
    if match is None:
        raise sheet.error(row, column, f"{sheet.rows[row][column][:30]!r} is no exponent")
    return int(match[1])


def _exact(cell: str) -> fmpq:
    match = _NUMBER.fullmatch(cell)
    if match is None:
        raise InputError(f"{cell[:30]!r} is no number")
    divisor = read_number(match[3] or "1")
    if divisor == 0:
        raise InputError("division by zero")
    return read_number(match[2]) / divisor * (-1 if match[1] == "-" else 1)
