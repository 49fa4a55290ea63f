"""Several certificates on one command line: finding them, and working on each apart."""

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from pof_exact.cli.display import Display
from pof_exact.cli.supervisor import Stopped, supervised
from pof_exact.runtime.errors import InputError, OutOfTime

T = TypeVar("T")


@dataclass(frozen=True)
class Failure:
    """Why there is no result for a file, and the exit status that it calls for."""

    reason: str
    code: int


def is_batch(arguments: tuple[str, ...]) -> bool:
    """A folder counts as several files however many it holds, so that output has one shape."""
    return len(arguments) > 1 or _is_folder(arguments[0])


def certificate_paths(arguments: Iterable[str]) -> list[str]:
    """The files, each once. A folder stands for its `.json` files, or for itself if it has none."""
    paths = []
    for argument in arguments:
        found = Path(argument).glob("[!.]*.[jJ][sS][oO][nN]") if _is_folder(argument) else []
        paths += sorted(map(str, found), key=_in_numeric_order) or [argument]
    return list(dict.fromkeys(paths))


def attempt(
    work: Callable[[str], T], path: str, time_limit: float | None, display: Display
) -> T | Failure:
    """The work on one file, in a process of its own, so that a bad file stops no other."""
    if _is_folder(path):
        return Failure(f"found no certificate (*.json) in the folder {path}", 2)
    try:
        return supervised(lambda: work(path), time_limit, display)
    except InputError as error:
        return Failure(str(error), 2)
    except (OutOfTime, Stopped) as error:
        return Failure(str(error), 1)


def shown(path: str) -> str:
    """A file's name for people. With a line break in it, it could pass for a verdict."""
    return path if path.isprintable() else ascii(path)


def _is_folder(argument: str) -> bool:
    return argument != "-" and os.path.isdir(argument)


def _in_numeric_order(name: str) -> list[str | int]:
    """So that n = 10 comes after n = 9."""
    return [int(x) if i % 2 else x for i, x in enumerate(re.split("([0-9]+)", name))]
