"""How much memory a computation may have, and what becomes of one that runs out of it."""

import errno
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import wraps
from pathlib import Path, PurePosixPath
from typing import ParamSpec, TypeVar

from pof_exact.runtime.errors import OutOfMemory

P = ParamSpec("P")
T = TypeVar("T")

# The file with the limit of a control group, by the type of its file system: versions 2 and 1.
_LIMIT_FILES = {"cgroup2": "memory.max", "cgroup": "memory.limit_in_bytes"}


def machine_memory() -> int:
    """The bytes that all our processes share: the machine's, or a container's or batch job's."""
    import psutil

    return min([psutil.virtual_memory().total, *group_limits(Path("/"))])


def address_space_left() -> float:
    """The bytes that this one process may still take under `ulimit -v`."""
    if sys.platform == "win32":
        return math.inf
    import resource

    import psutil

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return math.inf
    return max(0, limit - psutil.Process().memory_info().vms)


def group_limits(root: Path) -> Iterator[int]:
    """The memory limits of this process's control group on Linux, and of all groups above it.

    Slurm, for one, limits the job, and runs each task some levels further down.
    """
    groups = {}
    for line in _lines(root / "proc/self/cgroup"):
        _, controllers, group = line.split(":", 2)
        if not controllers or "memory" in controllers.split(","):
            groups["cgroup" if controllers else "cgroup2"] = PurePosixPath(group)
    for line in _lines(root / "proc/self/mountinfo"):
        mount, _, system = line.partition(" - ")
        (top, mount_point), kind = mount.split(" ")[3:5], system.partition(" ")[0]
        if kind not in groups:
            continue
        # A container mounts only its own part of the tree, which begins at `top`.
        own = groups[kind].relative_to(top) if groups[kind].is_relative_to(top) else PurePosixPath()
        for group_path in (own, *own.parents):
            limit = _lines(root / mount_point.lstrip("/") / group_path / _LIMIT_FILES[kind])
            yield from map(int, filter(str.isdecimal, limit))


def _lines(path: Path) -> list[str]:
    with suppress(OSError):
        return path.read_text(errors="replace").splitlines()
    return []


def within_memory(function: Callable[P, T]) -> Callable[P, T]:
    """Make the function raise `OutOfMemory`, which is a `LimitError`, when an allocation fails."""

    @wraps(function)
    def guarded(*arguments: P.args, **options: P.kwargs) -> T:
        try:
            return function(*arguments, **options)
        except (MemoryError, OSError, ImportError) as error:
            if isinstance(error, OutOfMemory) or not _is_lack_of_memory(error):
                raise
            detail = str(error).strip().rpartition("\n")[2]
        # Out here the traceback is gone, and with it the arrays that filled the memory.
        raise OutOfMemory("the computation ran out of memory" + f": {detail}" * bool(detail))

    return guarded


def _is_lack_of_memory(error: Exception) -> bool:
    if isinstance(error, ImportError):  # A library that is loaded late may find no room.
        return "failed to map segment" in str(error)
    return not isinstance(error, OSError) or error.errno == errno.ENOMEM
