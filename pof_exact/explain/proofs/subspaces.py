"""In words: Gaussians on separate subspaces are the only mixture with their moments."""

from pof_exact.algebra import monomials
from pof_exact.algebra.catalecticant import forms_on
from pof_exact.algebra.covariances import subspace_dimensions
from pof_exact.algebra.power_sums import Setting
from pof_exact.certificate.records.addends import Addends
from pof_exact.certificate.records.subspaces import BySubspaces
from pof_exact.explain.document import Blocks, Heading

# Up to this size, a reader may find the ranks over the rationals.
_MOST_BY_HAND = 20


def subspaces(setting: Setting, addends: Addends, proof: BySubspaces) -> Blocks:
    dimensions, n = subspace_dimensions(addends), len(setting.variables)
    cubics, quartics, size = forms_on(dimensions, 3), forms_on(dimensions, 4), monomials.count(n, 3)
    yield Heading("Two ranks")
    yield (
        r"Write $q_i$ as a sum of squares of independent linear forms, and let $U_i$ be their "
        "span. Its dimension is the rank of the covariance. Let $U_i^d$ be the span of the "
        f"products of $d$ forms of $U_i$. The dimensions of the $U_i^3$ add up to {cubics}, and "
        f"those of the $U_i^4$ to {quartics}."
    )
    rank, solutions = f"rank {cubics}", f"dimension {quartics}"
    if size > _MOST_BY_HAND:
        rank += f" modulo the prime {proof.prime}, and so no less over the rationals"
        solutions += " modulo the same prime, and so no more over the rationals"
    yield (
        "Let $W$ be the span of the third derivatives of $f_3$. They are the rows of its "
        f"catalecticant, up to factors in the columns. That matrix of size {size} has {rank}. As "
        "$W$ lies in the sum of the $U_i^3$, that sum is direct and equals $W$. Taking derivatives "
        "shows that the sum of the $U_i^d$ is direct for every $d > 3$ too."
    )
    yield (
        "The quartics whose first derivatives all lie in $W$ solve a system of linear equations. "
        f"Its solutions have {solutions}. Hence they are the sum of the $U_i^4$."
    )
    yield Heading("Each component lies in one subspace")
    yield (
        r"Take any mixture with our moments, with the weights $\mu_j$ and the positive "
        "semidefinite quadrics $p_j$, and define $V_j$ for $p_j$ like $U_i$ for $q_i$. The "
        r"catalecticant of $15 p_j^3$ holds the means $\mathbb{E}\,y(Z) z(Z)$ of its Gaussian $Z$, "
        "for the cubic monomials $y$ and $z$. So it is positive semidefinite, and its kernel is "
        "the cubics that vanish where $Z$ lives. A cubic in the kernel of the sum is therefore in "
        "each of these kernels. By duality, $v^3$ lies in $W$ for each $v$ in $V_j$."
    )
    yield (
        r"Let $v \ne 0$. Then $v^3 = \sum_i h_i$ and $v^4 = \sum_i g_i$, with $h_i$ in $U_i^3$ and "
        r"$g_i$ in $U_i^4$. The derivative of $g_i$ along a vector $a$ is $4 v(a) h_i$, since the "
        "sum $W$ is direct. So $g_i$ is a multiple of $v^4$, and as some $g_i$ is not zero, $v$ "
        "lies in that $U_i$. A real vector space is no finite union of proper subspaces, so all of "
        "$V_j$ lies in one $U_i$."
    )
    yield Heading("No other mixture")
    yield (
        "Fix an $i$ for which $q_i$ is not zero, and sum over the nonzero $p_j$ that belong to "
        r"$U_i$. The sums of the $U_i^4$ and of the $U_i^6$ are direct, so "
        r"$\sum_j \mu_j p_j^2 = \lambda_i q_i^2$ and $\sum_j \mu_j p_j^3 = \lambda_i q_i^3$. Hence "
        r"$\sum_j \mu_j p_j (p_j - q_i)^2 = q_i^2 r_i$, where "
        r"$r_i = \sum_j \mu_j p_j - \lambda_i q_i$. The left side is nowhere negative, and so "
        "neither is $r_i$."
    )
    yield (
        r"But $\sum_i r_i = f_1 - f_1 = 0$. So every $r_i$ is zero, each of those $p_j$ equals "
        r"$q_i$, and their weights add up to $\lambda_i$. In both mixtures the rest of the total "
        "weight 1 belongs to the covariance zero. Our covariances are distinct, so the other "
        "mixture is ours, except that it may list a covariance more than once."
    )
