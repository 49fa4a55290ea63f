"""In words: the first and the last step of a proof that all rival addends lie in one span."""

from pof_exact.algebra.power_sums import Setting
from pof_exact.certificate.rules.span import deciding_power
from pof_exact.certificate.statements.wording import counted
from pof_exact.explain.document import Blocks, Heading


def sum_letter(shifted: bool) -> str:
    return "h" if shifted else "f"


def rivals(rank: int, shifted: bool) -> Blocks:
    """Names the space V that the addends of any decomposition of at most this rank span."""
    yield (
        rf"Let $q'_i$, with weights $\lambda'_i$, be any decomposition with at most "
        f"{counted(rank, 'addend')}; complex ones are allowed."
        + " Let $V$ be their span."
        * (not shifted)
    )
    if shifted:
        yield (
            r"Put $s = f_1 / f_0$. By the binomial theorem, the input determines the sums "
            r"$h_d = \sum_i \lambda'_i (q'_i - s)^d$. As $h_1 = 0$, the $q'_i - s$ are dependent, "
            f"and their span $V$ has dimension at most {rank - 1}."
        )


def own_span(size: int, shifted: bool) -> str:
    return f"The ${'q_i - s' if shifted else 'q_i'}$ span a space $U$ of dimension {size}."


def alone_in_span(setting: Setting, shifted: bool) -> Blocks:
    power = deciding_power(setting)
    yield Heading("No other in their span")
    forms = "1 + q_i - s" if shifted else "q_i"
    total = (
        r"$h_0 + 3 h_1 + 3 h_2 + h_3$, with a new variable in place of 1,"
        if shifted
        else f"$f_{{{power}}}$"
    )
    yield (
        f"The products of {power} forms of a basis of $U$ are linearly independent. So we may "
        f"treat that basis as variables. Then {total} is a sum of powers of the independent linear "
        f"forms ${forms}$. Its derivatives of order {(power or 3) - 2} span their squares, and no "
        "other square lies in that span. A decomposition that is no longer has squares that span "
        "the same space, so its addends are multiples of these, with the same terms."
    )
    if shifted:
        yield "The coefficient of the new variable shows that each factor is 1."
    elif len(setting.powers) > 1:
        yield (
            f"The terms of each given power from 1 to {power} are independent too, so they agree "
            "as well. That leaves only scalings which change no term of any given power."
        )
