"""One table of examples against each method: none may be wrong, and each must settle its own."""

from dataclasses import replace

import pytest

from pof_exact.certificate.checker import certified
from pof_exact.prove.support import chooser
from pof_exact.prove.support.methods import (
    cliques,
    coordinate_zeros,
    exposing,
    facial_reduction,
    given_squares,
    negative_point,
    real_zeros,
    rounding,
    sign_zeros,
    widening,
    zero_survey,
)
from pof_exact.prove.support.problem import Problem
from pof_exact.reading.convert import read_inputs
from tests.instances import bottcher_wenzel, broyden_tridiagonal, chained_singular, rosenbrock

# For each name the polynomial, and the dimension of its support or None if it has none.
EXAMPLES = {
    "definite": ("(x^2 + y^2 + z^2)^2 + (x*y - z^2)^2 + (x*z + y*z - x^2)^2", 6),
    "cube": ("(x^2 - w^2)^2 + 2*(y^2 - w^2)^2 + (z^2 - w^2)^2", 3),
    "bilinear": ("(a*x + b*y + b*x + 2*a*y)^2", 1),
    "chain": ("x^4 + (y^2 - x*z)^2", 2),
    "Rosenbrock": (rosenbrock(4), 9),
    "singular": (chained_singular(4), 5),
    "irrational": (broyden_tridiagonal(2), 4),
    "diagonal zeros": (bottcher_wenzel(2, "3"), 6),
    "negative": ("x^4 - 3*x^2*y^2 + y^4", None),
    "Motzkin": ("x^4*y^2 + x^2*y^4 + z^6 - 3*x^2*y^2*z^2", None),
}
# For each method: whether it starts from the typed squares, and the examples that it must settle.
METHODS = {
    "coordinate zeros": (coordinate_zeros.METHOD, True, {"bilinear"}),
    "widening": (widening.METHOD, True, {"definite", "cube", "chain", "Rosenbrock", "singular"}),
    "exposing": (exposing.METHOD, True, {"definite", "cube"}),
    "real zeros": (real_zeros.METHOD, True, {"cube"}),
    "rounding": (rounding.METHOD, False, {"definite", "cube"}),
    "cliques": (cliques.METHOD, False, {"definite"}),
    "sign zeros": (sign_zeros.METHOD, False, {"diagonal zeros"}),
    "negative point": (negative_point.METHOD, False, {"negative"}),
    "facial reduction": (facial_reduction.METHOD, False, set(EXAMPLES)),
}


@pytest.mark.parametrize("example", EXAMPLES)
@pytest.mark.parametrize("name", METHODS)
def test_each_method_on_each_example(name, example, monkeypatch):
    (method, typed, settles), (text, dimension) = METHODS[name], EXAMPLES[example]
    monkeypatch.setattr(chooser, "BY_INSPECTION", [given_squares.METHOD])
    inputs = read_inputs({"form": text}, homogenise=True)
    problem = Problem(inputs.forms["form"], inputs.squares("form") * typed)
    forced = [
        replace(each, applies=lambda problem, known: not typed or bool(known.part))
        for each in [zero_survey.METHOD] * typed + [method]
    ]
    known = chooser.solve(problem, forced)
    assert known.settled or example not in settles
    if known.claim:
        assert certified(known.claim)[1].status == known.status
    if known.found:
        assert len(known.found.basis) <= dimension <= known.found.upper
    assert known.refutation is None or dimension is None
