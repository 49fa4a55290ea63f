"""The examples in the README, the manual and the docstrings run, and print what they show."""

import doctest
import os
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import pof_exact

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```(python|pycon|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    if BLOCK.search(page.read_text(encoding="utf-8"))
]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block):
    """Each `$` line, with its continuations, is a command. Its output is checked if it is shown."""
    path = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
    for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, shown = re.fullmatch(r"((?:.*\\\n)*.*)\n((?s:.*))", entry).groups()
        done = subprocess.run(
            command,
            shell=True,
            capture_output=True,
            encoding="utf-8",
            env={**os.environ, "PATH": path, "PYTHONUTF8": "1"},
        )
        assert "Traceback" not in done.stderr, done.stderr
        assert shown or done.returncode == 0, f"{command}\n{done.stderr}"
        matches = (
            doctest.OutputChecker().check_output(shown, output, FLAGS)
            for output in (done.stdout, done.stderr + done.stdout)
        )
        assert not shown or any(matches), f"{command}\n{done.stderr}{done.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "console":
            run_console(block)
        elif language == "python":
            exec(compile(block, page.name, "exec"), names)  # noqa: S102
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs


def test_docstrings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = pkgutil.walk_packages(pof_exact.__path__, "pof_exact.")
    modules = [import_module(each.name) for each in found if not each.name.endswith("__main__")]
    results = [doctest.testmod(module, optionflags=FLAGS) for module in modules]
    assert sum(result.attempted for result in results)
    assert not sum(result.failed for result in results)


def test_every_public_name_is_in_the_manual():
    page = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    for name in pof_exact.__all__:
        assert getattr(pof_exact, name) is not None
        assert f"::: pof_exact.{name}\n" in page
