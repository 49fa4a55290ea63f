"""Making and saving figures. Matplotlib is an optional extra, so it is imported late."""

import os
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from pof_exact.runtime.errors import InputError
from pof_exact.runtime.files import write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FORMATS = ("png", "pdf", "svg")


def new_figure(width: float, height: float) -> "Figure":
    """A figure that belongs to no window, and that Jupyter shows when a cell ends with it."""
    _require_matplotlib()
    from matplotlib.figure import Figure

    class Shown(Figure):
        def _repr_png_(self) -> bytes:
            return render(self, "shown.png", 80)

    return Shown(figsize=(width, height), layout="constrained")


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that the name of the file asks for, if it can be drawn here."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise InputError(f"cannot draw {path}: its name must end in .png, .pdf or .svg")
    _require_matplotlib()
    return suffix


def render(figure: "Figure", path: str | os.PathLike[str], dpi: int = 130) -> bytes:
    """The content for a file of this name."""
    content = BytesIO()
    figure.savefig(content, format=picture_format(path), dpi=dpi)
    return content.getvalue()


def save(figure: "Figure", path: str | os.PathLike[str]) -> None:
    write_atomically(path, render(figure, path))


def _require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            'a plot needs matplotlib: run pip install ".[plot]" in a clone of pof_exact'
        )
