"""Rows of results as a table that reads well in a terminal and renders as Markdown."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Table(Generic[Item]):
    """A result that is a sequence of rows, and whose text is Markdown."""

    rows: tuple[Item, ...]

    def __iter__(self) -> Iterator[Item]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: int) -> Item:
        return self.rows[index]

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return str(self)


def markdown_table(rows: Sequence[Mapping[str, object]]) -> str:
    """An aligned table of rows with the same keys, without the columns that are None throughout."""
    columns = []
    for name in rows[0]:
        if any(row[name] is not None for row in rows):
            cells = ["" if row[name] is None else str(row[name]) for row in rows]
            width = max(3, *map(len, [name, *cells]))
            columns.append([x.rjust(width) for x in [name, "-" * (width - 1) + ":", *cells]])
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*columns, strict=True))
