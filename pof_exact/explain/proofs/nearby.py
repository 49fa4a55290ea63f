"""In words: the nearby functional, and the radius that it gives."""

from collections.abc import Sequence

from flint import arb, fmpq

from pof_exact.algebra.forms import Form
from pof_exact.algebra.monomials import Ranks
from pof_exact.certificate.records.nearby import NearbyFunctional, Neighbourhood
from pof_exact.certificate.rules.nearby import measure_nearby
from pof_exact.certificate.rules.pruning import all_monomials
from pof_exact.certificate.rules.radius import moment_norm
from pof_exact.explain.document import Block, Blocks, Display, Heading, Written
from pof_exact.explain.formulas import counted, equations, matrix, names, numbered, variable_list
from pof_exact.reading.convert import latex_number


def nearby_lemma(
    space: Sequence[Form], proof: NearbyFunctional, ranks: Ranks, radius: fmpq | None = None
) -> Blocks:
    """Shows that a functional exposes the span of u, or of any tuple within the radius."""
    nearby = measure_nearby(space, proof, ranks)
    margins, size = nearby.margins, len(space) * len(ranks)
    if nearby.change is not None:
        yield (
            "We work after an invertible linear change of the variables that maps $V$ onto itself. "
            "It respects products, so it takes exposing functionals to "
            "exposing functionals."
        )
    yield (
        f"Let $z_a$ be the {len(ranks):,} monomials of $V$. At most $c = {margins.pairs}$ pairs "
        "$(a, b)$ have the same product $z_a z_b$. Norms are Euclidean in the coefficients. Let "
        "the rows of $B$ be the coefficients of the basis $T u$ of the span of the $u_i$, and let "
        r"$\tilde B$ be $B$ rounded to integers, where"
    )
    yield matrix("T", nearby.transform)
    further = nearby.syzygies.nrows()
    listed = f" and {further:,} more, which expand to zero" * bool(further)
    yield (
        f"For a basis $b_i$, let $C$ have the coefficients of the {size:,} products $b_i z_a$ as "
        f"rows. Let the columns of $K$ be the Koszul syzygies $b_i b_j - b_j b_i${listed}, so "
        r"that $K^T C = 0$. Let $\tilde C$ and $\tilde K$ be made of the rounded entries. Finally "
        r"let $M$ be the moment matrix on $V$ of the functional $\hat E$:"
    )
    yield from equations({r"\hat E": proof.functional})
    yield f"Exact tests of positive definiteness, of sizes {size:,} and {len(ranks):,}, show that"
    yield Display(
        (
            rf"\tilde C \tilde C^T + \tilde K \tilde K^T &\succ \sigma^2 I, "
            rf"& \sigma &{_about(margins.singular_value)},",
            rf"M + \tau \tilde B^T \tilde B &\succ \mu I, & \mu &{_about(margins.eigenvalue)}, "
            rf"\quad \tau {_about(margins.penalty)}.",
        )
    )
    distance = radius * nearby.stretch() if radius else fmpq(0)
    moved, residual = margins.rounding + distance, margins.residual + moment_norm(nearby) * distance
    basis = "the basis $T p$, for any tuple $p$ within the radius" if radius else "the basis $B$"
    yield (
        rf"Now let $C$ belong to {basis}. That basis is within $\delta {_about(moved)}$ of "
        r"$\tilde B$, so $[C\ K]$ is within $\sqrt{c + 2}\,\delta + \rho$ of $[\tilde C\ \tilde "
        rf"K]$, where $\rho {_about(margins.syzygy_rounding)}$ bounds the rounding of further "
        r"syzygies. As $K^T C = 0$, each nonzero singular value of $C$ is at least $\sigma' = "
        r"\sigma - \sqrt{c + 2}\,\delta - \rho$. Hence some functional $E'$ with $C E' = 0$ lies "
        rf"within $r / \sigma'$ of $\hat E$, where $r {_about(residual)}$ bounds $\|C \hat E\|$. "
        "The moment matrix of $E'$ has the basis in its kernel, and differs from $M$ by at most "
        r"$\sqrt{c}\, r / \sigma'$. Orthogonally to the basis, $M$ is at least $\mu' = \mu - \tau "
        r"\delta^2$. The exact values satisfy"
    )
    yield Display((r"\sigma' &> 0, \qquad \mu' \sigma' > \sqrt{c}\, r.",))


def write_radius(claim: Neighbourhood) -> Written:
    forms, variables, allowed, cubic = claim.forms, claim.variables, claim.monomials, claim.cubic
    k, m, radius = forms[0].degree, len(forms), claim.radius
    ranks = allowed.ranks if allowed else all_monomials(Form.zero(variables, 2 * k))
    which = "the monomials of $s$" if allowed else f"all monomials of degree {k}"
    theorem: list[Block] = [
        f"Let $V$ be the span of {which} in {variable_list(variables)}, and let",
        *numbered("u", forms),
        *(equations({"s": allowed}) if allowed else ()),
        rf"Let ${names('p', m)}$ be real forms in $V$ with $\sum_i \|p_i - u_i\|^2 \le "
        r"\varepsilon^2$ in the Euclidean norm of the coefficients, where $\varepsilon = "
        rf"{latex_number(radius)}$. Then for all positive weights, $f = \sum_i \lambda_i p_i^2$ "
        "has a unique Gram matrix, and its sum-of-squares support is the span of the $p_i$."
        + " The $p_i$ satisfy no relation of degree 3."
        * bool(cubic),
    ]
    pruned = (
        " Every square in a representation of $f$ comes from $V$: pruning the monomials of any "
        "combination of products from $V$ leaves at most those of $V$."
    )
    steps: list[Block] = [
        Heading("An exposing functional"),
        "The moment matrix of a linear functional $E$ has the entries $E(z_a z_b)$, for monomials "
        "$z_a$ and $z_b$." + pruned * bool(allowed),
        *nearby_lemma(forms, claim.nearby, ranks, radius),
        "So the moment matrix of $E'$ is positive semidefinite, with the span of the $p_i$ as its "
        r"kernel. If $f = \sum_j g_j^2$, then $0 = E'(f) = \sum_j E'(g_j^2)$ puts each $g_j$ "
        "there.",
        Heading("One Gram matrix"),
        r"Since $[C\ K]$ has full row rank, every syzygy of the $p_i$ is a combination of Koszul "
        "syzygies. A linear or quadratic relation would give another. Two Gram matrices on the "
        "span of the $p_i$ differ by a quadratic relation, so there is only one.",
    ]
    if cubic:
        products = counted(m * (m + 1) * (m + 2) // 6, "product")
        steps += [
            Heading("No cubic relation"),
            "An exact test of definiteness bounds from below the least singular value of the "
            f"matrix of the coefficients of the {products} $u_i u_j u_l$. Within "
            r"the radius that matrix moves by at most $\sqrt{(3k)!/k!^3}\,((\nu + \varepsilon)^3 "
            rf"- \nu^3)$, where $k = {k}$ and $\nu$ bounds the spectral norm of the coefficients "
            "of $u$. This is less than the bound, so the products stay independent.",
        ]
    return "A unique Gram matrix for all nearby forms", theorem, steps


def _about(value: fmpq) -> str:
    """An equals sign and a short integer, or else four digits."""
    if value.q == 1 and abs(value) < 10**12:
        return f"= {value}"
    digits, _, exponent = arb(value).str(4, radius=False).partition("e")
    return rf"\approx {digits}" + (rf" \cdot 10^{{{int(exponent)}}}" if exponent else "")
