import copy
import pickle
import subprocess
import sys

import flint
import pytest

import pof_exact
from pof_exact.runtime.pickling import register_flint
from pof_exact.runtime.precision import workprec
from tests.specimens import MAKERS, SUMS

register_flint()

BIG = flint.fmpq(2**20000 + 1, 3)
RINGS = [
    flint.fmpz_mpoly_ctx.get(("x", "y"), "lex"),
    flint.fmpq_mpoly_ctx.get(("b", "a"), "degrevlex"),
    flint.nmod_mpoly_ctx.get(("x", "y"), modulus=7),
]
EXACT = [
    flint.fmpz_poly([1, -(2**64)]),
    flint.fmpq_poly([BIG, 0, 1]),
    flint.fmpq_poly(),
    flint.fmpz_mat([[1, 2, 3]]),
    flint.fmpq_mat([[BIG], [2]]),
    flint.fmpq_mat(0, 3),
    flint.nmod(3, 7),
    flint.nmod_poly([1, 2], 7),
    flint.nmod_mat([[1, 2]], 7),
    *((ring.gen(0) - 2 * ring.gen(1)) ** 2 for ring in RINGS),
    RINGS[1].constant(0),
]


def copies(value):
    return [pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]


@pytest.mark.parametrize("value", EXACT, ids=lambda value: type(value).__name__)
def test_exact_values_come_back_equal(value):
    assert all(type(each) is type(value) and each == value for each in copies(value))


def test_balls_keep_their_middle_and_lose_no_point():
    with workprec(500):
        balls = [flint.arb(k).sqrt() / 7 for k in range(40)] + [flint.arb(2**400 + 1)]
        packed = [
            flint.arb_mat([balls]),
            flint.arb_poly(balls),
            flint.acb_mat([[flint.acb(1, x) for x in balls]]),
        ]
    for matrix, polynomial, complex_matrix in copies(packed):
        imaginary = [z.imag for z in complex_matrix.entries()]
        for each in (matrix.entries(), polynomial.coeffs(), imaginary):
            for new, old in zip(each, balls, strict=True):
                assert new.mid() == old.mid()
                assert float(old.rad()) <= float(new.rad()) <= 1.000001 * float(old.rad())
    assert not any(x.is_finite() for x in copies(flint.arb(1) / 0))


def shown(value):
    """All that a user can read of a value. This also fills its cached properties."""
    members = {name: getattr(value, name) for name in dir(value) if not name.startswith("_")}
    texts = {name: repr(each) for name, each in members.items() if not callable(each)}
    texts["text"] = str(value)
    if hasattr(value, "to_json"):
        texts["json"] = repr(value.to_json())
    return type(value).__name__, {k: v for k, v in texts.items() if " at 0x" not in v}


def test_every_result_is_the_same_after_a_copy_and_in_a_fresh_process(tmp_path):
    pickles, expected = [], []
    for name, make in MAKERS.items():
        value = make()
        before, early_copy = pickle.dumps(value), copy.deepcopy(value)
        texts = shown(value)
        assert shown(early_copy) == shown(copy.deepcopy(value)) == texts, name
        pickles += [before, pickle.dumps(value)]
        expected += [texts, texts]
    script = (
        "import pickle, sys\n"
        "values = list(map(pickle.loads, pickle.load(sys.stdin.buffer)))\n"
        "for each in values: pickle.dumps(each)\n"
        f"from {__name__} import shown\n"
        "pickle.dump(list(map(shown, values)), sys.stdout.buffer)"
    )
    root = pof_exact.__path__[0] + "/.."
    output = subprocess.check_output(
        [sys.executable, "-c", script], input=pickle.dumps(pickles), cwd=root
    )
    assert pickle.loads(output) == expected


@pytest.mark.slow
def test_joblib_returns_results_from_its_workers():
    script = (
        "from joblib import Parallel, delayed; from pof_exact import decompose\n"
        f"results = Parallel(2)(delayed(decompose)(*{SUMS}, seed=k) for k in range(2))\n"
        "print(*(each.status for each in results))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "unique unique\n"
