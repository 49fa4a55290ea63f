"""Samples from an array, a .npy file or a CSV file."""

import io
import os
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pof_exact.algebra.definite import Floats
from pof_exact.reading.source import decode, label_of, read_bytes
from pof_exact.reading.spreadsheet import Sheet, float_of, read_sheet
from pof_exact.runtime.errors import InputError, LimitError
from pof_exact.runtime.progress import check_time

# A covariance in this many dimensions has 5,050 entries, and EM handles each for each sample.
MAX_DIMENSION = 100
# Sums of the squares of numbers within this factor of 1 neither overflow nor vanish.
_LARGEST = 1e140
_NPY = b"\x93NUMPY"
_ADVICE = "; if the column is no coordinate, choose the others with --columns"
# Entries of the largest array that is formed from one chunk of samples.
_CHUNK_ENTRIES = 2**21
# Fewer numbers in a row than these could count up by chance.
_SHORTEST_INDEX = 5


def read_samples(
    source: Any, columns: Sequence[str | int] | None = None
) -> tuple[NDArray[Any], tuple[str, ...]]:
    """The samples as rows, and notes on how they were read. A .npy file stays on the disk.

    `columns` picks columns by their names, or by their numbers from 1.
    """
    if not isinstance(source, str | os.PathLike):
        return _picked(as_samples(source, "the samples"), columns), ()
    label = label_of(source)
    if os.path.isfile(source) and os.access(source, os.R_OK):
        with open(source, "rb") as stream:
            if stream.read(len(_NPY)) == _NPY:
                return _picked(as_samples(_load(source, label, "r"), label), columns), ()
    data = read_bytes(source)
    if data.startswith(_NPY):
        return _picked(as_samples(_load(io.BytesIO(data), label, None), label), columns), ()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{label} is a workbook or an archive; save the samples as CSV or .npy")
    return _from_sheet(read_sheet(decode(data, label), label), columns)


def as_samples(values: Any, label: str) -> NDArray[Any]:
    """A finite real array with one row for each sample."""
    try:
        array = np.asarray(values)
        array = array.astype(np.float64) if array.dtype == object else array
    except (TypeError, ValueError) as error:
        raise InputError(f"{label} must be rows of equally many numbers") from error
    if array.dtype.kind not in "fiub":
        raise InputError(f"{label} must hold real numbers, not {array.dtype}")
    array = array[:, None] if array.ndim == 1 else array
    if array.ndim != 2 or not array.size:
        raise InputError(f"{label} must have one row for each sample, not the shape {array.shape}")
    if array.shape[1] > MAX_DIMENSION:
        raise LimitError(
            f"{label}: {array.shape[1]:,} columns are over the limit of {MAX_DIMENSION}; "
            "each row must be one sample"
        )
    start, largest = 0, 0.0
    for chunk in chunks(array, array.shape[1]):
        if len(bad := np.argwhere(~np.isfinite(chunk))):
            place = f"row {start + bad[0, 0] + 1}, column {bad[0, 1] + 1}"
            raise InputError(f"{label}, {place}: the value is missing or infinite")
        start, largest = start + len(chunk), max(largest, np.abs(chunk).max())
    if largest and not 1 / _LARGEST < largest < _LARGEST:
        cause = f"at sizes near {largest:.0e}, covariances do not fit in floating point"
        raise LimitError(f"{label}: {cause}; rescale the data")
    return array


def chunks(samples: NDArray[Any], width: int) -> Iterator[Floats]:
    """A few rows at a time, for work that takes `width` numbers for each."""
    step = max(1, _CHUNK_ENTRIES // width)
    for start in range(0, len(samples), step):
        check_time()
        yield np.asarray(samples[start : start + step], dtype=np.float64)


def _load(source: Any, label: str, mode: Any) -> NDArray[Any]:
    try:
        return np.load(source, mmap_mode=mode, allow_pickle=False)
    except (ValueError, OSError, EOFError, SyntaxError, TypeError) as error:
        raise InputError(f"{label} is not a whole .npy file of numbers: {error}") from error


def _picked(samples: NDArray[Any], columns: Sequence[str | int] | None) -> NDArray[Any]:
    return samples if columns is None else samples[:, _places(columns, None, samples.shape[1])]


def _places(columns: Sequence[str | int], names: list[str] | None, width: int) -> list[int]:
    known = {str(j + 1): j for j in range(width)} | {x: j for j, x in enumerate(names or ())}
    for column in columns:
        if str(column) not in known:
            choice = ", ".join(names) if names else f"1 to {width}"
            raise InputError(f"there is no column {str(column)[:30]!r}; there are {choice[:200]}")
    if not columns:
        raise InputError("no column is chosen")
    return [known[str(column)] for column in columns]


def _from_sheet(
    sheet: Sheet, columns: Sequence[str | int] | None
) -> tuple[NDArray[Any], tuple[str, ...]]:
    width, notes = len(sheet.rows[0]), []
    counts = sheet.names is None and width > 1 and sheet.rows[0] == _counting(sheet.rows[0])
    if counts and any(not cell.lstrip("-").isdigit() for row in sheet.rows[1:] for cell in row):
        sheet = Sheet(sheet.label, sheet.rows[0], sheet.lines[1:], sheet.rows[1:])
        notes.append("the first row numbers the columns, so it is left out")
    if columns is not None:
        places = _places(columns, sheet.names, width)
    else:
        places = list(range(int(width > 1 and _is_index(sheet)), width))
        notes += ["the first column numbers the rows, so it is left out"] * (places[0] == 1)
        if sheet.names is not None:
            empty = list(filter(sheet.is_empty, places))
            notes += [f"the column {sheet.names[j][:30]} is empty" for j in empty]
            places = [j for j in places if j not in empty]
    if sheet.names is not None:
        notes.append(f"the coordinates are {', '.join(sheet.names[j] for j in places)[:200]}")
    cells = sheet.numbers(places, _ADVICE * (columns is None))
    values = np.array([[float_of(cell) for cell in row] for row in cells])
    if len(bad := np.argwhere(~np.isfinite(values))):
        i, j = bad[0]
        raise sheet.error(i, places[j], f"{cells[i][j][:30]!r} is no finite number")
    return as_samples(values, sheet.label), tuple(notes)


def _is_index(sheet: Sheet) -> bool:
    """Whether the first column counts up, or is the one that pandas and R leave unnamed."""
    column = [row[0] for row in sheet.rows]
    if sheet.names is not None and not sheet.names[0]:
        return True
    return len(column) >= _SHORTEST_INDEX and column == _counting(column)


def _counting(cells: list[str]) -> list[str]:
    """What the cells would be if they counted from 0 or 1, after an empty corner."""
    if cells[0] == "" and len(cells) > 1:
        return ["", *_counting(cells[1:])]
    return [str(j + (cells[0] == "1")) for j in range(len(cells))]
