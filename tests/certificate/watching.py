"""Runs the checker with every operator and call watched, and prints the unconfirmed ones.

FLINT's operators cannot be patched, so the source of `algebra` and `certificate` is rewritten as it
is imported. Run this in a fresh process, with the certificates to check as its arguments.
"""

import ast
import operator
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path

import numpy as np

# What works on one entry at a time. Any other method of a polynomial, matrix or ball is reported.
PLAIN_METHODS = {
    *("coeffs", "degree", "derivative", "left_shift", "numer", "denom", "height_bits", "is_zero"),
    *("entries", "tolist", "table", "nrows", "ncols", "transpose", "numer_denom"),
    *("monoms", "mid", "man_exp", "is_finite"),
}
NUMPY_OPERATIONS = {
    *("matmul", "dot", "vdot", "inner", "tensordot", "convolve", "polymul"),
    *("sort", "argsort", "lexsort", "partition", "argpartition", "searchsorted", "unique"),
    *("isin", "intersect1d", "union1d", "setdiff1d"),
}
OPERATORS = {
    ast.Mult: "mul", ast.MatMult: "matmul", ast.Div: "truediv",
    ast.FloorDiv: "floordiv", ast.Mod: "mod", ast.Pow: "pow",
}  # fmt: skip

found = set()


def is_intricate(value):
    """Whether it is a polynomial, a matrix or a ball of FLINT, or an array that holds one."""
    if isinstance(value, np.ndarray):
        return value.dtype == object and any(map(is_intricate, value.flat))
    kind = type(value)
    endings = ("poly", "mat", "arb", "acb")
    return kind.__module__.startswith("flint") and kind.__name__.endswith(endings)


def watch_operator(name, place, a, b):
    plain = name.removeprefix("i")
    arrays = plain == "matmul" and isinstance(a, np.ndarray)
    if arrays or (is_intricate(a) and (plain == "pow" or is_intricate(b))):
        found.add(f"{place} {name}")
    return getattr(operator, name)(a, b)


def watch_call(place, function):
    name, owner = getattr(function, "__name__", ""), getattr(function, "__self__", None)
    module = getattr(function, "__module__", None) or ""
    if isinstance(owner, np.ndarray):
        unconfirmed = name in NUMPY_OPERATIONS and not (name == "dot" and owner.dtype == object)
    elif module.startswith(("numpy", "scipy")):
        unconfirmed = name in NUMPY_OPERATIONS or "linalg" in module or "scipy" in module
    else:
        unconfirmed = is_intricate(function) or (is_intricate(owner) and name not in PLAIN_METHODS)
    if unconfirmed:
        found.add(f"{place} {name}")
    return function


class Watcher(ast.NodeTransformer):
    def __init__(self, path):
        self.path = path

    def call(self, name, *arguments):
        return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])

    def place(self, node):
        return ast.Constant(f"{self.path}:{node.lineno}")

    def visit_BinOp(self, node):
        self.generic_visit(node)
        if type(node.op) not in OPERATORS:
            return node
        name = ast.Constant(OPERATORS[type(node.op)])
        return self.call("watch_operator", name, self.place(node), node.left, node.right)

    def visit_AugAssign(self, node):
        self.generic_visit(node)
        if type(node.op) not in OPERATORS:
            return node
        name = ast.Constant("i" + OPERATORS[type(node.op)])
        old = ast.parse(ast.unparse(node.target), mode="eval").body
        new = self.call("watch_operator", name, self.place(node), old, node.value)
        return ast.copy_location(ast.Assign([node.target], new), node)

    def visit_Call(self, node):
        self.generic_visit(node)
        node.func = self.call("watch_call", self.place(node), node.func)
        return node


def run_watched(source, path, namespace):
    tree = ast.fix_missing_locations(Watcher(path).visit(ast.parse(source)))
    namespace |= {"watch_operator": watch_operator, "watch_call": watch_call}
    exec(compile(tree, path, "exec"), namespace)  # noqa: S102


def main(files):
    plain = SourceFileLoader.exec_module

    def exec_module(loader, module):
        if not module.__name__.startswith(("pof_exact.algebra.", "pof_exact.certificate.")):
            return plain(loader, module)
        source = Path(loader.path).read_text(encoding="utf-8")
        return run_watched(source, module.__name__.removeprefix("pof_exact."), vars(module))

    SourceFileLoader.exec_module = exec_module
    from pof_exact.certificate.checker import verify

    for file in files:
        verify(file)
    print(*sorted(found), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
