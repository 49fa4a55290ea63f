"""Rows of results as a table that reads well in a terminal and renders as Markdown."""

from collections.abc import Mapping, Sequence


def markdown_table(rows: Sequence[Mapping[str, object]]) -> str:
    """An aligned table of rows with the same keys, without the columns that are None throughout."""
    columns = []
    for name in rows[0]:
        if any(row[name] is not None for row in rows):
            cells = ["" if row[name] is None else str(row[name]) for row in rows]
            width = max(3, *map(len, [name, *cells]))
            columns.append([x.rjust(width) for x in [name, "-" * (width - 1) + ":", *cells]])
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*columns, strict=True))
