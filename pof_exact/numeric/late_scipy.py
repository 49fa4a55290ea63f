"""`scipy.linalg` and `scipy.sparse`, imported at first use: small problems end before that."""

from typing import Any


def __getattr__(name: str) -> Any:
    if name not in ("linalg", "sparse"):
        raise AttributeError(name)
    import scipy.sparse.linalg

    return getattr(scipy, name)
