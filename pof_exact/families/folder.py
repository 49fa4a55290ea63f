"""The folder that a sweep saves its certificates in."""

import os
from pathlib import Path

from pof_exact.runtime.errors import InputError


def prepare_folder(path: str | os.PathLike[str]) -> Path:
    """Make the folder if need be, and refuse, before any long work, one that cannot be written."""
    if os.fspath(path) in ("", "-"):
        raise InputError(f"cannot write to {os.fspath(path)!r}: give the name of a folder")
    folder = Path(path)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {path}: {error.strerror}") from error
    if not os.access(folder, os.W_OK | os.X_OK):
        raise InputError(f"cannot write to the folder {path}: permission denied")
    return folder
