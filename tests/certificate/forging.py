"""Tools for forging certificates and for showing which rule stops them."""

import json
import pkgutil
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from unittest import mock

import pytest

from pof_exact import certificate
from pof_exact.certificate.checker import verify
from pof_exact.certificate.reading import Rejected, require

FIXTURES = Path(__file__).parent / "fixtures" / "v1"
NAMES = sorted(path.stem for path in FIXTURES.glob("*.json"))


def fixture(name):
    """A fresh copy of the JSON of a stored certificate."""
    return json.loads((FIXTURES / f"{name}.json").read_text(encoding="utf-8"))


def changed(name, part, **members):
    """A stored certificate with other members in its input, claim or proof."""
    data = fixture(name)
    data[part] |= members
    return data


def assert_rejected(rule, data):
    with pytest.raises(Rejected) as caught:
        verify(data)
    assert caught.value.rule == rule, str(caught.value)


def assert_only(rule, data):
    """`rule` rejects the certificate, and the checker without that rule accepts it."""
    assert_rejected(rule, data)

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
