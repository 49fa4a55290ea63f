"""Limits on the size of a problem, tested before anything is allocated."""

from pathlib import Path

from pof_exact.runtime import progress
from pof_exact.runtime.errors import LimitError

MAX_FILE_BYTES = 2**30
MAX_VARIABLES = 1000
MAX_DEGREE = 1000
MAX_DIGITS = 1_000_000
# Monomials are numbered, and their numbers pass through float64 in `product_ranks`.
MAX_MONOMIALS = 2**53
# Past this degree, factoring and root isolation stop being a matter of seconds.
MAX_FIELD_DEGREE = 256
# The monomials of a Gram matrix: quadrics in 76 variables. Past the first figure its search takes
# days; past the second degree, their scales differ by more than doubles resolve.
MAX_GRAM_SIZE, MAX_GRAM_DEGREE = 3000, 100
# Pairs of monomials that pruning compares.
MAX_PAIRS = 10**8
# The variables of an exact diagonalisation, which takes minutes at this size.
MAX_PENCIL_SIZE = 500

# Below this, an estimate is not worth a line of output or a look at the machine.
_NEGLIGIBLE_BYTES = 2**28
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def require_memory(size: float, what: str) -> None:
    """Announce that `what` takes about `size` bytes, or refuse it if the machine has fewer."""
    if size < _NEGLIGIBLE_BYTES:
        return
    total = machine_memory()
    if size > total:
        raise LimitError(
            f"{what} needs about {_gigabytes(size)} of memory; this machine has {_gigabytes(total)}"
        )
    progress.announce(f"{what} needs about {_gigabytes(size)} of memory")


def machine_memory() -> int:
    """The bytes of physical memory, or the container's limit if that is lower."""
    import psutil

    sizes = [psutil.virtual_memory().total]
    for path in _CONTAINER_LIMITS:
        try:
            sizes.append(int(Path(path).read_text()))
        except (OSError, ValueError):
            continue
    return min(sizes)


def _gigabytes(size: float) -> str:
    if size > 1e18:
        return f"10^{int(int(size).bit_length() * 0.30103) - 9} GB"
    return f"{size / 1e9:,.1f} GB"
