"""In words: the steps of the proof about a decomposition."""

from collections.abc import Iterable, Sequence

from flint import fmpq_mat

from pof_exact.algebra import monomials
from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.forms import Form
from pof_exact.algebra.power_sums import Conjugates
from pof_exact.certificate.records.decomposition import Decomposed
from pof_exact.certificate.records.independence import Sample
from pof_exact.certificate.records.obstruction import (
    Defect,
    Mismatch,
    NotDiagonal,
    NotSquares,
    Outside,
    PencilDefect,
    TotalWeight,
)
from pof_exact.explain.document import Block, Blocks, Heading
from pof_exact.explain.formulas import counted, equations, matrix, numbered, vector
from pof_exact.explain.proofs.enclosure import enclosure, refutation
from pof_exact.explain.proofs.relations import independence
from pof_exact.prove.decomposition.workings import Stages
from pof_exact.prove.notation import Notation, Parts
from pof_exact.reading.convert import latex_name

# Beyond this many addends, the pull-back and its eigenproblem are not worked out for show.
_MOST_WORKED = 12


def addends(classes: Sequence[Conjugates]) -> Blocks:
    """The rational addends together, and then each class of conjugates."""
    rational: dict[str, Parts] = {}
    for i, each in enumerate((x for x in classes if x.field.degree == 1), start=1):
        style = Notation(each.field.real_roots[0], each.parts[0].variables)
        rational |= {f"q_{{{i}}}": each.parts, rf"\lambda_{{{i}}}": style.number(each.weight)}
    yield from equations(
        dict(sorted(rational.items(), key=lambda x: x[0][0] != "q")), "claim.addends"
    )
    for each in (x for x in classes if x.field.degree > 1):
        root = each.field.real_roots[0]
        style = Notation(root, each.parts[0].variables)
        t = latex_name(style.symbol)
        yield (
            f"Each of the {each.field.degree} real roots ${t}$ of $p$ gives an addend and its "
            "weight:"
        )
        named = {"p": style.number(each.field.polynomial), "q": each.parts}
        yield from equations(named | {r"\lambda": style.number(each.weight)}, root)


def identities(stages: Stages, shown: Iterable[Block] = ()) -> Blocks:
    yield Heading("The identities")
    if shown := list(shown):
        yield from ["Consider the following addends.", *shown]
    irrational = any(each.field.degree > 1 for each in stages.classes or ())
    mismatch = isinstance(stages.proof, Mismatch)
    yield (
        rf"Expanding $\sum_i \lambda_i q_i^d$ in exact arithmetic gives $f_d$"
        f"{' for $d = 2, 3$' * mismatch}."
        + (
            " The sum over the roots of a polynomial is a trace, and so is rational. Isolating "
            "intervals show that the roots are real, and give the signs of the weights."
        )
        * irrational
    )


def uniqueness(stages: Stages) -> Blocks:
    """From the confinement to the comparison of two characteristic polynomials."""
    yield from _confinement(stages)
    if not stages.space:
        yield (
            "That space is zero. So independent addends are at most one, and the sums determine it."
        )
        return
    count = sum(each.field.degree for each in stages.classes or ())
    worked = max(count, len(stages.space)) <= _MOST_WORKED
    yield from _pull_back(stages, worked)
    yield from _pencil(stages, worked)
    yield (
        "The coefficients of our addends show that their $L_i$ are linearly independent, so $M$ "
        f"has rank {count}. Every decomposition therefore has at least "
        f"{counted(count, 'addend')}, with equality exactly if they are independent. In that case "
        r"the characteristic polynomial of $T_v$ is $\prod_i (X - L_i(v))$ for all $v$. It "
        "depends on $Q$ and $C$ alone, and by unique factorisation in $X$ and $v$ it determines "
        "the $L_i$ up to order. Their squares are linearly independent, so $Q$ determines the "
        "weights."
    )
    if worked and stages.pencil and stages.direction:
        yield f"For example, $v =$ {vector(stages.direction)} gives"
        yield matrix("T_v", stages.pencil.operator(stages.direction))


def obstruction(stages: Stages) -> Blocks:
    proof, sums = stages.proof, stages.sums
    if isinstance(proof, TotalWeight):
        yield (
            r"Positive weights have a sum $f_0 \le 0$ only if there are none. Then every $f_d$ is "
            "zero."
        )
    elif isinstance(proof, NotSquares):
        yield from _squares(stages)
        yield from refutation(_name(stages, 2), sums.shifted(stages.shift, 2), proof.refutation)
    elif isinstance(proof, Mismatch):
        yield from identities(stages, addends(stages.classes or ()))
        yield from uniqueness(stages)
        yield Heading("The mismatch")
        yield (
            "So only these independent addends give $f_2$ and $f_3$. They do not give "
            f"$f_{min(sums.given())}$."
        )
    elif isinstance(proof, Outside):
        yield from _confinement(stages)
        yield from _outside(stages, proof)
    elif isinstance(proof, NotDiagonal):
        yield from _confinement(stages)
        yield from _pull_back(stages, worked=True)
        yield from _pencil(stages, worked=True)
        yield from _failure(stages, proof.defect)


def isolation(claim: Decomposed, proof: Sample) -> Blocks:
    sums, count = claim.sums, claim.rank
    size = count * (1 + monomials.count(len(sums.variables), sums.degree))
    yield Heading("Isolation")
    yield (
        r"The partial derivatives of $(\lambda, q) \mapsto \sum_d \sum_i \lambda_i q_i^d$ are "
        r"$\sum_d q_i^d$ and $\lambda_i \sum_d d\, q_i^{d-1} z$, for the monomials $z$. Over "
        "conjugate addends they span the same space as their rational parts. The values of these "
        f"{size:,} polynomials at the points that SHAKE-128 derives from the seed "
        f"{proof.seed} are linearly independent modulo the prime {proof.prime}. "
        "So the derivative is injective, and hence so is the map, near the addends."
    )


def _name(stages: Stages, power: int) -> str:
    return f"h_{power}" if stages.shift else f"f_{power}"


def _squares(stages: Stages) -> Blocks:
    """Introduces the shifted sums, of which the second is a sum of squares."""
    if not stages.shift:
        yield (
            r"In any decomposition, $f_2$ is the sum of the squares of the $\sqrt{\lambda_i}\, "
            "q_i$."
        )
        return
    yield r"Put $h_d = \sum_j \binom{d}{j} (-s)^{d-j} f_j$ with the shift $s$:"
    shifted = stages.sums.shifted(stages.shift, 2)
    yield from equations({"s": stages.shift})
    yield from equations({"h_2": shifted})
    yield (
        r"In any decomposition, $h_d = \sum_i \lambda_i (q_i - s)^d$. So $h_2$ is the sum of the "
        r"squares of the $\sqrt{\lambda_i}\, (q_i - s)$."
    )


def _confinement(stages: Stages) -> Blocks:
    sums, node = stages.sums, stages.confinement and stages.confinement.enclosure
    if sums.degree == 1:
        yield "Let $u_j$ be the variables."
        return
    if node is None:
        yield "We consider only decompositions whose addends lie in the span of the $u_j$."
        return
    yield Heading("Where the addends lie")
    yield from _squares(stages)
    space = FieldForms.of(sums.variables, sums.degree, stages.space or ())
    addend = "q_i - s" if stages.shift else "q_i"
    yield f"We show that each ${addend}$ " + ("lies in the span of" if len(space) else "is zero.")
    yield from numbered("u", space)
    yield from enclosure(_name(stages, 2), sums.shifted(stages.shift, 2), space, node)
    yield "Comparing coefficients shows that $W$ lies in the span of the $u_j$."


def _pull_back(stages: Stages, worked: bool) -> Blocks:
    yield Heading("The pull-back")
    if (confined := stages.confinement) and confined.independence:
        yield from independence("u", confined.space, 3, confined.independence)
    addend = "q_i - s" if stages.shift else "q_i"
    yield (
        r"The substitution $\varphi \colon Y_j \mapsto u_j$ is thus injective on forms of degree "
        rf"up to 3. In any decomposition ${addend} = \varphi(l_i)$ for linear forms $l_i$, and "
        r"$g_d = \sum_i \lambda_i l_i^d$ is the only form with $\varphi(g_d) = "
        f"{_name(stages, 2)[0]}_d$. So the $g_d$ are the same for all "
        f"decompositions{':' if worked else '.'}"
    )
    if worked:
        yield from equations({f"g_{d}": g for d, g in (stages.pulled_back or {}).items()})


def _pencil(stages: Stages, worked: bool) -> Blocks:
    yield Heading("The eigenproblem")
    start = "Put $L_i = l_i$, $Q = g_2$ and $C = g_3$."
    if stages.sums.affine:
        start = (
            r"Put $L_i = Y_0 + l_i$ with a new variable $Y_0$. Then $Q = \sum_i \lambda_i L_i^2$ "
            r"and $C = \sum_i \lambda_i L_i^3$ are determined by the $g_d$."
        )
    yield (
        f"{start} The addends are independent exactly if the $L_i$ are. Let $M$ be the symmetric "
        r"matrix of $Q$, and $M_v$ that of $\frac13 \partial_v C$. If the columns of $A$ are the "
        r"coefficients of the $L_i$, then $M = A \Lambda A^T$ and $M_v = A \Lambda D_v A^T$, with "
        r"diagonal matrices of the $\lambda_i$ and of the $L_i(v)$."
    )
    if worked and stages.pencil:
        yield matrix("M", stages.pencil.matrix)
    yield (
        "Cut both matrices down to the pivot rows and columns of $M$, and put $T_v = M_v M^{-1}$. "
        "If the $L_i$ are independent, those rows of $A$ form an invertible matrix $B$, and "
        "$T_v = B D_v B^{-1}$."
    )


def _outside(stages: Stages, outside: Outside) -> Blocks:
    power, name = outside.power, _name(stages, outside.power)
    yield Heading("The obstruction")
    yield f"So ${name}$ would be a combination of the products of {power} of the $u_j$."
    if isinstance(outside.proof, Form):
        yield "But consider the functional whose value at each monomial is the coefficient in"
        yield from equations({"E": outside.proof})
        yield f"It vanishes on every such product, and not on ${name}$."
    else:
        yield from independence("u", stages.space or (), power, outside.proof, name)


def _failure(stages: Stages, defect: PencilDefect) -> Blocks:
    pencil, direction = stages.pencil, list(defect.direction)
    assert pencil is not None
    column = fmpq_mat(pencil.size, 1, direction)
    yield Heading("The obstruction")
    yield f"Let $v$ be {vector(direction)}."
    if defect.type == Defect.KERNEL:
        yield (
            "With independent $L_i$, each of $M v$ and $M_v$ is zero exactly if all $L_i(v) = 0$. "
            "But"
        )
        yield matrix("(M v)^T", (pencil.matrix * column).transpose())
        yield matrix("M_v", pencil.slice(direction))
        yield "and just one of them is zero."
    elif defect.type == Defect.NEGATIVE:
        yield r"Then $v^T M v$ is negative, although it is $\sum_i \lambda_i L_i(v)^2$."
    elif other := defect.other:
        yield f"Let $w$ be {vector(other)}. Then $B$ would diagonalise both of"
        yield matrix("T_v", pencil.operator(direction))
        yield matrix("T_w", pencil.operator(other))
        yield "But they do not commute."
    else:
        yield matrix("T_v", pencil.operator(direction))
        yield (
            "would be similar to a real diagonal matrix. But its minimal polynomial has a "
            "multiple or a non-real root."
        )
