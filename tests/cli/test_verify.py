"""`verify` and `explain` with the second checker, and on several files."""

import json
import shutil

import pytest

from pof_exact.cli import verify as command
from pof_exact.second import checker
from pof_exact.second.refusals import Invalid, TooLarge
from tests.certificate.forging import PATHS, changed
from tests.cli.running import run

GOOD, OTHER = PATHS["decompose_unique"], PATHS["support_zeros"]


@pytest.fixture
def folder(tmp_path):
    """A good file, a forgery, a file that is no certificate, and another good file."""
    shutil.copy(GOOD, tmp_path / "n2.json")
    (tmp_path / "n3.json").write_text(json.dumps(changed("support_point", "input", form="x**4")))
    (tmp_path / "n9.json").write_text("{")
    shutil.copy(OTHER, tmp_path / "n10.json")
    (tmp_path / "notes.txt").write_text("not a certificate")
    return tmp_path


def test_both_checkers_accept():
    outcome = run("verify", GOOD, "--second")
    assert outcome.code == 0 and outcome.out.endswith("Both checkers accept it.\n")
    data = run("verify", "-", "--second", "--json", stdin=GOOD.read_text()).json()
    assert (data["accepted"], data["first"], data["second"]) == (True, "accepted", "accepted")


@pytest.mark.parametrize(
    ("name", "error", "status", "words"),
    [
        ("n2.json", Invalid("a.rule", "no"), "disagreement", "the second rejects it"),
        ("n3.json", None, "disagreement", "the first rejects it"),
        ("n2.json", TooLarge("many steps"), "inconclusive", "too large for the second checker"),
        ("n3.json", TooLarge("many steps"), "rejected", "too large for the second checker"),
    ],
)
def test_one_checker_is_not_both(name, error, status, words, folder, monkeypatch):
    def second(content):
        if error:
            raise error

    monkeypatch.setattr(checker, "check_certificate", second)
    found = command._check(str(folder / name), second=True)
    assert not (found.settled or found.data["accepted"] or found.data["theorem"])
    assert found.data["status"] == status and words in found.text and "Proved" not in found.text


def test_one_bad_file_hides_no_other(folder):
    outcome = run("verify", folder, "--second", "--json")
    rows = [(row["file"][len(str(folder)) + 1 :], row["status"]) for row in outcome.json()]
    assert outcome.code == 2 and rows == [
        ("n2.json", "unique"),
        ("n3.json", "rejected"),
        ("n9.json", "error"),
        ("n10.json", "proved"),
    ]
    outcome = run("verify", folder / "n3.json", GOOD)
    assert outcome.code == 1 and outcome.out.endswith("1 of 2 accepted; rejected: 1\n")
    assert run("verify", GOOD, OTHER, "--second").out.endswith("2 of 2 accepted by both checkers\n")


@pytest.mark.parametrize("name", ["verify", "explain"])
def test_an_empty_folder_is_no_success(name, tmp_path):
    outcome = run(name, tmp_path)
    assert outcome.code == 2 and "found no certificate" in outcome.out + outcome.err


def test_explain_writes_one_file_for_each(folder):
    outcome = run("explain", folder, "--format", "latex", "-o", folder / "proofs")
    assert outcome.code == 2 and "n3.json: Rejected" in outcome.err and "n9.json" in outcome.err
    assert {path.name for path in (folder / "proofs").iterdir()} == {"n2.tex", "n10.tex"}
    shutil.copy(GOOD, folder / "proofs" / "n10.json")
    clash = run("explain", folder / "n10.json", folder / "proofs" / "n10.json", "-o", folder)
    assert clash.code == 2 and "both" in clash.err


@pytest.mark.parametrize(
    ("kind", "once", "twice"),
    [
        ("markdown", "decompose_unique.json", "## Theorem"),
        ("latex", r"\begin{document}", r"\begin{theorem}"),
        ("sympy", "def check_certificate", '"format": "pof-exact certificate"'),
    ],
)
def test_explain_joins_several_proofs(kind, once, twice):
    outcome = run("explain", GOOD, OTHER, "--format", kind)
    assert (outcome.code, outcome.out.count(once), outcome.out.count(twice)) == (0, 1, 2)
