"""The scripts accept what the checker accepts, and fail on forgeries, without this package."""

import json
import random
import re
import shutil
import subprocess
import sys

import pytest

from pof_exact import InputError, LimitError, Rejected, explain_certificate, relations, verify
from pof_exact.explain.scripts.replay import write_script
from tests.benchmarks.instances import random_forms
from tests.certificate.forging import NAMES, fixture

LANGUAGES = [
    "sympy",
    pytest.param(
        "macaulay2",
        marks=[
            pytest.mark.slow,
            pytest.mark.skipif(not shutil.which("M2"), reason="Macaulay2 is not installed"),
        ],
    ),
]
# A fixture, and a replacement in its JSON that makes the claim false or the proof wrong.
FORGERIES = [
    ("decompose_unique", '"weight": ["1"]', '"weight": ["2"]'),
    ("decompose_unique", '"x*y - y**2"]', '"x*y + y**2"]'),
    ("decompose_irrational", "2*x**6", "3*x**6"),
    ("decompose_shifted", '"f0": "', '"f0": "5'),
    ("support_chain", '"gram": ["1", "1"], "enc', '"gram": ["1", "2"], "enc'),
    ("support_chain", "20*x**4", "-20*x**4"),
    ("support_zeros", '"X4": "-1"', '"X4": "-2"'),
    ("support_zeros", '"X4": "-1"', '"X4": "1"'),
    ("support_field", '"interval": ["2", "3"]', '"interval": ["-1", "0"]'),
    ("support_separated", "- 3*x**2*y**2*z**2", "- 1*x**2*y**2*z**2"),
    ("support_point", "- 3*x**2*y**2", "- 2*x**2*y**2"),
    ("support_nearby", '"singular_value": "', '"singular_value": "99'),
    ("support_nearby", '"eigenvalue": "', '"eigenvalue": "99'),
    ("support_bounded", "[2, 3]", "[2, 2]"),
    ("radius", '"radius": "', '"radius": "9999'),
    ("relations_jacobian", "y**2", "x**2 + x*z + y*z"),
    ("relations_evaluation", '"degree": 3', '"degree": 4'),
    ("relations_dependent", '"x*y"', '"2*x*y"'),
    ("parametric", '["-3", "1"]', '["-4", "1"]'),
    ("mixture_unique", '"ranks": [2, 1]', '"ranks": [2, 2]'),
    ("mixture_none_mean", "x**2 - y**2", "x**2 + y**2"),
]


def succeeds(script, language, folder):
    """Whether the script ends well. It must not crash, and says so if it fails."""
    if language == "sympy":
        assert "import pof_exact" not in script and "from pof_exact" not in script
        try:
            exec(compile(script, "script", "exec"), {"print": lambda *_: None})  # noqa: S102
        except SystemExit as stop:
            assert str(stop.code).startswith("FAILED")
            return False
        return True
    (folder / "proof.m2").write_text(script, encoding="ascii")
    done = subprocess.run(
        ["M2", "--script", "proof.m2"], cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == 0 or done.stderr.startswith("FAILED"), done.stderr
    return done.returncode == 0 and done.stdout.endswith("The theorem is proved.\n")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", NAMES)
def test_a_stored_certificate_is_replayed(name, language, tmp_path):
    assert succeeds(explain_certificate(fixture(name), language), language, tmp_path)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(("name", "old", "new"), FORGERIES)
def test_a_forgery_fails(name, old, new, language, tmp_path):
    text = json.dumps(fixture(name))
    assert old in text
    data = json.loads(text.replace(old, new, 1))
    with pytest.raises(Rejected):
        verify(data)
    assert not succeeds(write_script(data, "A forgery.", language), language, tmp_path)


@pytest.mark.parametrize("name", [name for name in NAMES if "none" not in name])
def test_changed_addends_and_bases_fail(name, tmp_path):
    """One digit of a weight, a form of the support or a relation is changed in the script."""
    script, rng = explain_certificate(fixture(name), "sympy"), random.Random(name)
    places = [
        m.end() for m in re.finditer(r"^(?:w\d+|q\d+|R\d+) = P\(|^G = \[\n +\[", script, re.M)
    ]
    for place in rng.sample(places, min(2, len(places))):
        assert not succeeds(f"{script[:place]}7*t**0 + {script[place:]}", "sympy", tmp_path)
    assert succeeds(script, "sympy", tmp_path)


def test_the_script_stands_alone(tmp_path):
    (tmp_path / "proof.py").write_text(explain_certificate(fixture("decompose_unique"), "sympy"))
    bar = (
        "import runpy, sys; sys.modules.update(pof_exact=None, flint=None); "
        "runpy.run_path('proof.py')"
    )
    done = subprocess.run([sys.executable, "-c", bar], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.endswith("The theorem is proved.\n"), done.stderr


@pytest.mark.parametrize("language", LANGUAGES)
def test_names_never_become_code(language, tmp_path):
    result = relations(["exit^2", "exit*é", "é^2 + R*t"], variables="exit é R t", degree=2)
    script = explain_certificate(result, language)
    assert script.isascii()
    assert succeeds(script, language, tmp_path)


def test_a_large_certificate_is_refused_with_the_way_out():
    with pytest.raises(LimitError, match=r"too large for a script.*pof-exact verify") as caught:
        explain_certificate(relations(random_forms(7, 14, 2)), "sympy")
    assert isinstance(caught.value, InputError)
