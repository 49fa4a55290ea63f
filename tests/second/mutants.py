"""Seeded changes of stored certificates, and the verdict of the first checker on them."""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

from pof_exact import InputError, Rejected, verify
from tests.certificate.forging import fixture

ODD_VALUES = [
    *(None, True, False, -1, 0, 1, 2, 7, 1.5, [], {}, [[]], ["1"], ["0", "1"]),
    *("", "0", "1", "-1", "1/0", "x", "x**2", "x - x", "2*3", " x", "x^2", "١"),
]


def places(value):
    """Each (container, key) below a JSON value."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def mutants(name, count):
    """The JSON texts of certificates that differ from a stored one in one place."""
    rng = random.Random(name)
    for _ in range(count):
        data = fixture(name)
        spots = [(owner, key) for owner, key in places(data) if key != "format"]
        owner, key = rng.choice(spots)
        value, choice = owner[key], rng.random()
        if choice < 0.1:
            del owner[key]
        elif choice < 0.2:
            owner[key] = rng.choice(ODD_VALUES)
        elif choice < 0.3:
            other, place = rng.choice(spots)
            owner[key] = json.loads(json.dumps(other[place]))
        else:
            owner[key] = _nudged(value, rng)
        yield json.dumps(data)


def _nudged(value, rng):
    """A value of the same type, so that the mutant gets as far as the mathematics."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + rng.choice([-2, -1, 1, 2])
    if isinstance(value, dict):
        return value | {"remark": "also"}
    if isinstance(value, list):
        return rng.choice([value[::-1], value[1:], value + value[:1]])
    if not isinstance(value, str):
        return "0"
    digits = [match.start() for match in re.finditer(r"(?<!\*\*)[0-9]", value)]
    if digits and rng.random() < 0.6:
        place = rng.choice(digits)
        return f"{value[:place]}{rng.randint(0, 9)}{value[place + 1 :]}"
    negated = value[1:] if value.startswith("-") else f"-{value}"
    return rng.choice([negated, value.replace(" + ", " - ", 1), value.split(" ")[0]])


def forgeries(folder):
    """The JSON texts of all forgeries that the tests of the first checker make."""
    script = (
        "import json, pathlib, pytest, sys\n"
        "pytest.main(['-q', 'tests/certificate'])\n"
        "from tests.certificate.forging import FORGED\n"
        "pathlib.Path(sys.argv[1]).write_text(json.dumps(FORGED))"
    )
    command = [sys.executable, "-c", script, folder / "forged"]
    subprocess.run(command, cwd=Path(__file__).parents[2], check=True, capture_output=True)
    texts = json.loads((folder / "forged").read_text())
    assert texts
    return texts


def first_accepts(text):
    """True or False; None if the first checker gives no verdict."""
    try:
        verify(json.loads(text))
    except Rejected:
        return False
    except InputError:
        return None
    return True
