"""Fractions of unique sums that somebody else has measured, to compare with."""

import csv
import io
import os
from dataclasses import dataclass, replace

from pof_exact.algebra.errors import InputError
from pof_exact.algebra.parsing.source import label_of, read_text
from pof_exact.families.study.rows import UniquenessRow, wilson_interval

_COLUMNS = ("distribution", "m_minus_n", "n", "fraction_unique")
# The paper's number of samples, for a file that has no column `samples`.
_SAMPLES = 20


@dataclass(frozen=True)
class Published:
    """The fraction and the number of samples, by number of variables and number of forms."""

    fractions: dict[tuple[int, int], tuple[float, int]]

    def beside(self, row: UniquenessRow) -> UniquenessRow:
        """The row with its published fraction; the two agree if their intervals meet."""
        if (row.variables, row.m) not in self.fractions:
            return row
        fraction, samples = self.fractions[row.variables, row.m]
        low, high = wilson_interval(fraction * samples, samples)
        agrees = low <= row.interval[1] and row.interval[0] <= high
        return replace(row, published=fraction, agrees=agrees)


def read_published(path: str | os.PathLike[str], distribution: str) -> Published:
    """The rows of a CSV file that are about this distribution."""
    reader = csv.DictReader(io.StringIO(read_text(path), newline=""), skipinitialspace=True)
    fractions = {}
    try:
        if missing := [name for name in _COLUMNS if name not in (reader.fieldnames or ())]:
            raise ValueError(f"the header lacks {', '.join(missing)}")
        for record in reader:
            n, excess = _number(record, "n", int), _number(record, "m_minus_n", int)
            fraction = _number(record, "fraction_unique", float)
            samples = _number(record, "samples", int) if "samples" in record else _SAMPLES
            if not (0 <= fraction <= 1 and 0 < samples < 2**53):
                raise ValueError("fraction_unique must lie in [0, 1], and samples be positive")
            if (record["distribution"] or "").strip().lower() == distribution:
                fractions[int(n), int(n + excess)] = (fraction, int(samples))
    except (ValueError, csv.Error) as error:
        raise InputError(f"{label_of(path)}, line {max(reader.line_num, 1)}: {error}") from error
    return Published(fractions)


def _number(record: dict[str, str | None], column: str, kind: type[int] | type[float]) -> float:
    try:
        return kind(record[column] or "")
    except ValueError:
        wanted = "an integer" if kind is int else "a number"
        raise ValueError(f"{column} must be {wanted}") from None
