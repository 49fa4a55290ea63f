"""The statements that replay a proof about a decomposition or a mixture."""

from itertools import pairwise
from math import comb

from flint import fmpq, fmpq_poly

from pof_exact.algebra import monomials
from pof_exact.algebra.fields import NumberField
from pof_exact.algebra.forms import Form
from pof_exact.certificate.reading import Node
from pof_exact.explain.scripts.program import Program, element, listed, number, require_small
from pof_exact.explain.scripts.support import confine, refute
from pof_exact.prove.decomposition.workings import Stages


class Replay:
    """The forms are called f0 to f3, and h0 to h3 once shifted. U spans the shifted addends."""

    def __init__(self, out: Program, stages: Stages, mixture: bool) -> None:
        self.out, self.stages, self.mixture = out, stages, mixture
        self.sums, self.claim, self.proof = stages.sums, stages.claim, stages.proof
        self.k, self.powers, self.classes = self.sums.degree, list(self.sums.given()), range(0)

    def write(self) -> None:
        out, status = self.out, self.claim["status"].text()
        for d, form in self.sums.given().items():
            factor = {2: 3, 3: 15}.get(d, 1)
            if self.mixture and d:
                out.let(f"m{2 * d}", out.form(form.scale(factor)))
            out.let(f"f{d}", f"Q(1, {factor})*m{2 * d}" if self.mixture and d else out.form(form))
            out.check(
                f"are_forms([f{d}], {d * self.k}, X)", f"f{d} is a form of degree {d * self.k}"
            )
        if status.startswith("none"):
            self._obstruction(self.proof["obstruction"].text())
            return
        self._addends(self.claim["addends"], self.powers)
        if self.mixture:
            for i, rank in zip(self.classes, self.claim["ranks"].value, strict=True):
                psd = f"psd_ranks(symmetric_matrix(q{i}, X), roots{i}) == [{rank}] and {rank} >= 0"
                out.check(psd, f"q{i} is positive semidefinite of rank {rank}")
        if status == "unique" or self.claim.get("subspace"):
            self._unique()
        if self.claim.value.get("isolated"):
            self._isolated()

    def _addends(self, node: Node, powers: list[int]) -> None:
        out, self.classes = self.out, range(1, len(node.items()) + 1)
        for i, entry in zip(self.classes, node.items(), strict=True):
            field = entry["polynomial"].number_field()
            out.comment("Each root t of the polynomial gives an addend q with the weight w.")
            out.let(f"roots{i}", f"real_fields({element(field.polynomial)}, {_cuts(field)})")
            out.let(f"q{i}", out.form(entry["parts"].forms(out.original, self.k)))
            out.let(f"w{i}", element(fmpq_poly(entry["weight"].vector())))
            out.check(f"are_forms([q{i}], {self.k}, X)", f"q{i} is a form of degree {self.k}")
            signs = f"signs_in(w{i}*w{i}, roots{i})" if self.k == 1 else f"signs_in(w{i}, roots{i})"
            out.check(f"{signs} == [1]", f"w{i} is {'not zero' if self.k == 1 else 'positive'}")
        for d in powers:
            out.check(f"{self._power_sum(d)} == f{d}", f"f{d} is the sum of w*q^{d}")

    def _power_sum(self, d: int) -> str:
        terms = (f"root_sum(w{i}{f'*q{i}' * d}, first_of(roots{i}))" for i in self.classes)
        return "P(" + ",\n    ".join([*terms, "0"]) + ")"

    def _parts(self, forms: str) -> str:
        """The rational parts of some polynomials for each class; {i} stands for its number."""
        lists = (f"rational_parts({forms.format(i=i)}, first_of(roots{i}))" for i in self.classes)
        return "joined_lists(" + ",\n    ".join([*lists, "[]", "[]"]) + ")"

    def _unique(self) -> None:
        out = self.out
        self._confine()
        self._no_cubic_relation()
        out.comment("So independent addends are the only such, and the only ones of minimum rank.")
        out.let("spanning", self._parts("[q{i} + 1]" if self.sums.affine else "[q{i}]"))
        out.check(
            "rank_over(spanning, rationals) == size_of(spanning)", "the addends are independent"
        )
        if self.claim.get("subspace"):
            out.check(f"lies_in({self._parts('[q{i}]')}, U, rationals)", "they lie in the subspace")

    def _isolated(self) -> None:
        out, size = self.out, 1 + monomials.count(len(self.out.variables), self.k)
        count = sum(len(entry["parts"].items()) for entry in self.claim["addends"].items())
        require_small(count * size, "the Jacobian")
        by_weight = " + ".join("P(1)" + "*q{i}" * d for d in self.powers)
        by_form = " + ".join(f"P({d})" + "*q{i}" * (d - 1) for d in self.powers if d)
        out.comment("The partial derivatives of the identities are independent.")
        columns = f"joined_lists([{by_weight}], multiples_of({by_form}, products_of(X, {self.k})))"
        out.let("tangents", self._parts(columns))
        out.check("rank_over(tangents, rationals) == size_of(tangents)", "the addends are isolated")

    def _shift(self) -> Form:
        """Defines the shifted sums, and returns the second."""
        out, shift = self.out, self.stages.shift
        if shift:
            out.let("s", out.form(shift))
            out.check(f"are_forms([s], {self.k}, X)", "the shift is a form")
        for d in self.powers:
            terms = (f"{(-1) ** (d - j) * comb(d, j)}*f{j}{'*s' * (d - j)}" for j in range(d + 1))
            out.let(f"h{d}", f"P({', '.join(terms)})" if shift else f"f{d}")
        return self.sums.shifted(shift, 2)

    def _confine(self) -> None:
        out, space = self.out, self.stages.space or ()
        squares = self._shift()
        out.let("U", "X" if self.k == 1 else out.forms(space))
        out.check(f"are_forms(U, {self.k}, X)", f"U has forms of degree {self.k}")
        if self.k > 1 and not self.claim.get("subspace"):
            confine(out, "h2", squares, space, self.proof["enclosure"])

    def _no_cubic_relation(self) -> None:
        if self.k > 1:
            require_small(
                monomials.count(len(self.stages.space or ()), 3), "the matrix of the products"
            )
            self.out.let("cubics", "products_of(U, 3)")
            self.out.check(
                "rank_over(cubics, rationals) == size_of(cubics)", "U has no cubic relation"
            )

    def _obstruction(self, kind: str) -> None:
        out = self.out
        if kind in ("total_weight", "not_sos"):
            out.check(f"{self.k} > 1", "the weights are positive")
        if kind == "total_weight":
            nonzero = f"not all_zero({listed(f'f{d}' for d in self.powers)})"
            out.check(f"sign_in(f0, rationals) <= 0 and {nonzero}", "f0 is no sum of the weights")
        elif kind == "not_sos":
            refute(out, "h2", self._shift(), self.proof["refutation"])
        elif kind == "mean":
            out.check("psd_rank(symmetric_matrix(m2, X), rationals) < 0", "m2 is not psd")
        elif kind == "mismatch":
            self._addends(self.proof["addends"], [2, 3])
            self._unique()
            d = self.powers[0]
            out.check(f"{d} < 2 and {self._power_sum(d)} != f{d}", f"the addends do not give f{d}")
        elif kind == "indefinite":
            self._addends(self.proof["addends"], self.powers)
            self._unique()
            ranks = (
                f"first_of(psd_ranks(symmetric_matrix(q{i}, X), roots{i})) < 0"
                for i in self.classes
            )
            out.check("\n    or ".join(ranks), "an addend is not positive semidefinite")
        elif kind == "outside":
            self._confine()
            d = self.proof["outside"]["power"].value
            require_small(
                monomials.count(len(self.stages.space or ()), d), "the matrix of the products"
            )
            outside = f"not lies_in([h{d}], products_of(U, {d}), rationals)"
            out.check(outside, f"h{d} is no combination of products of U")
        else:
            self._confine()
            self._no_cubic_relation()
            self._pencil(self.proof["pencil"])

    def _pencil(self, node: Node) -> None:
        out, kind = self.out, node["type"].text()
        out.comment(
            "Every decomposition pulls back to one of this quadric and cubic by linear forms."
        )
        out.coordinates(len(self.stages.space or ()))
        for d, form in (self.stages.pulled_back or {}).items():
            out.let(f"g{d}", out.form(form, outer=True))
            out.check(
                f"are_forms([g{d}], {d}, Y) and put_in(g{d}, Y, U) == h{d}", f"g{d} maps to h{d}"
            )
        affine = self.sums.affine
        out.let("Z", "joined_lists([Y0], Y)" if affine else "Y")
        out.let("quadric", "g0*Y0**2 + 2*g1*Y0 + g2" if affine else "g2")
        out.let("cubic", "g0*Y0**3 + 3*g1*Y0**2 + 3*g2*Y0 + g3" if affine else "g3")
        out.let("v", listed(map(number, node["direction"].vector())))
        operator = "pencil_operator(quadric, cubic, Z, {})"
        if kind == "kernel":
            differ = "(rate_along(quadric, Z, v) == 0) != (rate_along(cubic, Z, v) == 0)"
            out.check(differ, "just one of the two is constant along v")
        elif kind == "negative":
            negative = f"{self.k} > 1 and sign_in(put_in(quadric, Z, v), rationals) < 0"
            out.check(negative, "a weight would be negative")
        elif kind == "commutator":
            other = operator.format(listed(map(number, node["other"].vector())))
            out.check(
                f"not do_commute({operator.format('v')}, {other})", "two operators do not commute"
            )
        else:
            diagonal = f"is_real_diagonalisable({operator.format('v')})"
            out.check(f"not {diagonal}", "an operator has no basis of real eigenvectors")


def _cuts(field: NumberField) -> str:
    """Numbers below, between and above the real roots."""
    roots = [root.shortened() for root in field.real_roots]
    if not roots:
        return "[]"
    between = [(left.hi + right.lo) / 2 for left, right in pairwise(roots)]
    return listed(
        map(number, [fmpq(roots[0].lo.floor() - 1), *between, fmpq(roots[-1].hi.ceil() + 1)])
    )
