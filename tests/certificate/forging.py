"""Tools for forging certificates and for showing which rule stops them, in both checkers."""

import json
import pkgutil
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from unittest import mock

import pytest

from pof_exact import certificate
from pof_exact.certificate.checker import verify
from pof_exact.certificate.rejection import Rejected, require
from pof_exact.second.checker import check_certificate
from pof_exact.second.refusals import Invalid

FIXTURES = Path(__file__).parent / "fixtures" / "v1"
# The stored certificates of every version, by their names.
PATHS = {path.stem: path for path in sorted(FIXTURES.parent.glob("v*/*.json"))}
NAMES = sorted(PATHS)
# Every forgery that the tests have made so far, for the checker in Macaulay2.
FORGED = []


def fixture(name):
    """A fresh copy of the JSON of a stored certificate."""
    return json.loads(PATHS[name].read_text(encoding="utf-8"))


def changed(name, part, **members):
    """A stored certificate with other members in its input, claim or proof."""
    data = fixture(name)
    data[part] |= members
    return data


def assert_rejected(rule, data):
    """The first checker rejects by `rule`. Returns the rule by which the second rejects.

    That may be another one, if the certificate breaks several.
    """
    with pytest.raises(Rejected) as caught:
        verify(data)
    assert caught.value.rule == rule, str(caught.value)
    FORGED.append(json.dumps(data))
    with pytest.raises(Invalid) as second:
        check_certificate(FORGED[-1])
    return second.value.rule


def assert_only(rule, data):
    """Both checkers reject by `rule`, and the first without that rule accepts."""
    assert assert_rejected(rule, data) == rule

    def lenient(condition, name, detail):
        require(condition or name == rule, name, detail)

    modules = [
        import_module(found.name)
        for found in pkgutil.walk_packages(certificate.__path__, "pof_exact.certificate.")
    ]
    with ExitStack() as patches:
        for module in modules:
            if getattr(module, "require", None) is require:
                patches.enter_context(mock.patch.object(module, "require", lenient))
        verify(data)
