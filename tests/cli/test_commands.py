"""The commands: their output, their files and their exit codes."""

import json
import os
import signal
import subprocess
import sys

import pytest
import sympy

from pof_exact.cli.example import examples, suggested_arguments
from tests.certificate.forging import FIXTURES
from tests.cli.running import run

SUMS = "f2 = x^4 + 2*x^2*y^2\nf3 = x^6 + 2*x^3*y^3\n"
ADDENDS = [{"weight": "1", "form": "x**2"}, {"weight": "2", "form": "x*y"}]


@pytest.mark.parametrize("name", examples())
def test_each_example_is_settled_by_the_command_that_it_suggests(name):
    text = run("example", name).out
    assert name in run("example").out
    assert run(*suggested_arguments(text), stdin=text).code == 0


def test_the_tutorial_from_a_file_to_a_verified_certificate(tmp_path):
    (tmp_path / "in.txt").write_text(run("example", "binary_tutorial").out)
    done = run("decompose", tmp_path / "in.txt", "--certificate", tmp_path / "proof.json")
    assert done.code == 0
    assert "q1 = x^2 - 2*x*y + y^2" in done.out and "Proved:" in done.out
    assert "diagonalise" in done.err and "diagonalise" not in done.out
    checked = run("verify", tmp_path / "proof.json")
    assert checked.code == 0
    assert done.out.partition("Proved:")[2].strip() in checked.out
    assert "f2 = 2*x^4 - 2*x^3*y" in checked.out and "q1 = x^2 - 2*x*y + y^2" in checked.out


@pytest.mark.parametrize(
    "content",
    [
        SUMS.encode("utf-8-sig"),
        SUMS.encode("utf-16"),
        SUMS.encode("utf-16-le"),
        SUMS.replace("\n", "\r\n").encode(),
        SUMS.replace("\n", "\r").encode(),
        ("# Schätzung\n" + SUMS).encode("cp1252"),
        "F2 := x⁴ + 2x²y²;\nF3 := x⁶\n   + 2x³y³;".encode(),
        b"f_3 = x^6 + 2 x^3 y^3; f_2 = x^4 + 2 x^2 y^2",
    ],
)
def test_files_as_they_are_saved(content):
    assert run("decompose", "-", "--json", stdin=content).json()["addends"] == ADDENDS


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        ("decompose", "", "empty"),
        ("decompose", "f2 = x^4", "line 1: f3 is missing"),
        ("decompose", "f2 = x^4\nf3 = x^5", "line 2: f3 has degree 5"),
        ("decompose", "f2 = x^3\nf3 = x^6", "line 1: f2 has degree 3"),
        ("decompose", "f2 = x^4\n\nf3 = x^6/0", "line 3: division by zero"),
        ("decompose", SUMS + "f2 = y^4", "already defined in line 1"),
        ("support", "x^2\ny^2", "line 2"),
        ("relations", "x^2\ny^3/x", "line 2"),
        ("support", "x^1000 + y^1000", "the limit is"),
        ("support", "x^600 + y^600 + z^600", "the limit is"),
        ("support", " + ".join(f"x{i}^4" for i in range(100)), "the limit is"),
        ("verify", "f2 = x^4", "not a certificate"),
    ],
)
def test_bad_input(command, text, message):
    done = run(command, "-", stdin=text)
    assert (done.code, done.out) == (2, "")
    assert message in done.err


def test_an_irrational_addend_in_json():
    addends = run("decompose", "-", "--json", stdin=examples()["irrational"]).json()["addends"]
    assert len(addends) == 2
    for addend in addends:
        field = addend["field"]
        polynomial = sympy.Poly(field["polynomial"], sympy.Symbol(field["symbol"]))
        assert polynomial.count_roots(*map(sympy.Rational, field["interval"])) == 1


def test_support_homogenises_and_says_so():
    done = run("support", "-", "--json", stdin="(x^2 - 1)^2")
    assert "homogenised" in done.err
    keys = ("status", "dimension", "dimension_bounds", "unique_gram", "dual_nondegenerate")
    assert [done.json()[key] for key in keys] == ["proved", 1, [1, 1], True, True]


def test_a_subspace_from_a_file(tmp_path):
    (tmp_path / "space.txt").write_text("x^2\nx*y\n")
    done = run("decompose", "-", "--json", "--subspace", tmp_path / "space.txt", stdin=SUMS)
    assert done.json()["addends"] == ADDENDS


def test_a_forged_certificate_is_rejected():
    text = (FIXTURES / "decompose_unique.json").read_text().replace("2*x**4", "3*x**4")
    done = run("verify", "-", "--json", stdin=text)
    assert (done.code, done.json()["rule"]) == (1, "addends.identity")


def test_no_output_replaces_an_input_or_goes_nowhere(tmp_path):
    path = tmp_path / "in.txt"
    path.write_text(SUMS)
    for target in (path, tmp_path, tmp_path / "missing" / "proof.json"):
        assert run("decompose", path, "--certificate", target).code == 2
    assert path.read_text() == SUMS


def test_a_time_limit_leaves_an_old_certificate_alone(tmp_path):
    (tmp_path / "proof.json").write_text("old")
    options = ("--json", "--time-limit", "0.0001", "--certificate", tmp_path / "proof.json")
    done = run("decompose", "-", *options, stdin=SUMS)
    assert (done.code, done.json()["status"], done.json()["addends"]) == (1, "inconclusive", [])
    assert (tmp_path / "proof.json").read_text() == "old"


def test_ctrl_c_stops_cleanly():
    command = [
        sys.executable,
        "-m",
        "pof_exact",
        *["family", "squares", "--n", "2,24", "--check", "relations", "--json"],
    ]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        command, start_new_session=True, preexec_fn=_default_interrupt, **pipes
    ) as child:
        assert "n = 2, relations" in child.stderr.readline()
        child.stderr.readline()  # The estimate of memory for n = 24.
        os.killpg(child.pid, signal.SIGINT)
        out, err = child.communicate()
    assert child.returncode == 130 and "Traceback" not in err
    assert json.loads(out)[0]["relations"] == "independent"


def _default_interrupt():
    """A test run in the background inherits an ignored SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def test_help_imports_no_mathematics():
    script = (
        "import sys; from pof_exact.cli.main import cli\n"
        "for name in cli.list_commands(None): cli([name, '--help'], standalone_mode=False)\n"
        "assert not {'cvxpy', 'sympy', 'scipy', 'matplotlib'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
