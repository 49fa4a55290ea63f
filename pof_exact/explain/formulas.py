"""Forms and matrices as displays that fit a page, or as a sentence that says where they are."""

import re
from collections.abc import Mapping, Sequence

from flint import fmpq, fmpq_mat

from pof_exact.algebra.field_forms import FieldForms
from pof_exact.algebra.field_matrices import FieldMatrix, Q
from pof_exact.algebra.fields import RealField
from pof_exact.algebra.forms import Form
from pof_exact.explain.document import Block, Blocks, Display
from pof_exact.prove.notation import Notation, Parts
from pof_exact.reading.convert import latex_name, latex_number

# Widths in digits: of a line, and of a line set in the small type of a wide matrix.
_LINE, _SMALL_LINE = 72, 105
# A display with more rows than this is left to the certificate, as is a matrix of a larger size.
_MOST_ROWS, _LARGEST_MATRIX = 45, 21
_MOST_TERMS, _MOST_BITS = 400, 170
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")


def width(formula: str) -> float:
    """About how many digits wide the formula is set."""
    formula = _FRACTION.sub(lambda parts: max(parts[1], parts[2], key=len) + "0", formula)
    formula = re.sub(r"\\(?:left|right|mathit)|[\s{}^_&]", "", formula)
    return len(re.sub(r"\\[a-zA-Z]+", "0", formula)) + 1.5 * len(re.findall("[-+=]", formula))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def names(letter: str, count: int) -> str:
    """Such as u_1, u_2, u_3, or u_1, ..., u_9."""
    every = [f"{letter}_{{{i}}}" for i in range(1, count + 1)]
    return ", ".join(every if count <= 3 else [every[0], r"\dots", every[-1]])


def variable_list(variables: Sequence[str]) -> str:
    """The variables, for running text."""
    shown = [f"${latex_name(name)}$" for name in variables]
    if not 0 < len(shown) <= 12:
        return counted(len(shown), "variable")
    return ", ".join(shown)


def equations(named: Mapping[str, Parts | Form], real: RealField = Q) -> Blocks:
    """Each name with its form, or where to find them."""
    listed = {name: [x] if isinstance(x, Form) else list(x) for name, x in named.items()}
    parts = [part for each in listed.values() for part in each]
    if not listed:
        return
    terms = sum(map(len, parts))
    rows = []
    if terms <= _MOST_TERMS and all(_bits(part) <= _MOST_BITS for part in parts):
        style = Notation(real, parts[0].variables if parts else ())
        rows = [row for name, each in listed.items() for row in wrapped(name, style.latex(each))]
    if 0 < len(rows) <= _MOST_ROWS:
        yield Display(tuple(_side_by_side(rows)))
    else:
        first, *others = listed
        which = f"${first}$" + (f" to ${others[-1]}$" if others else "")
        yield f"(Not printed: {which}, with {counted(terms, 'term')}; see the certificate.)"


def numbered(letter: str, forms: FieldForms | Sequence[Form]) -> Blocks:
    listed, real = (forms.parts(), forms.real) if isinstance(forms, FieldForms) else (forms, Q)
    return equations({f"{letter}_{{{i + 1}}}": listed[i] for i in range(len(listed))}, real)


def wrapped(name: str, formula: str) -> list[str]:
    """The rows of name = formula, broken before signs."""
    plain = formula.replace(r"\left(", "(").replace(r"\right)", ")")
    rows = [f"{name} &= "]
    for piece in re.split(r" (?=[-+] )", plain):
        if width(rows[-1] + piece) > _LINE and not rows[-1].endswith("= "):
            rows.append(r"&\quad {}")
        rows[-1] += piece + " "
    return [row.rstrip() for row in rows]


def matrix(name: str, entries: FieldMatrix | fmpq_mat, variables: Sequence[str] = ()) -> Block:
    """The matrix, or its size. `variables` are names that its field's generator must avoid."""
    entries = entries if isinstance(entries, FieldMatrix) else FieldMatrix.of(entries)
    height, length = entries.shape
    if min(entries.shape) > 0 and max(entries.shape) <= _LARGEST_MATRIX:
        style = Notation(entries.real, tuple(variables))
        cells = [[style.latex(style.number(x)) for x in row] for row in entries.entries()]
        total = sum(max(map(width, column)) + 2 for column in zip(*cells, strict=True))
        body = r" \\ ".join(" & ".join(row) for row in cells)
        if total + width(name) <= _LINE:
            body = body.replace(r" \\ ", r" \\[2pt] ") if r"\frac" in body else body
            array = rf"\begin{{array}}{{{'r' * length}}} {body} \end{{array}}"
            return Display((rf"{name} &= \left({array}\right)",))
        if total + width(name) <= _SMALL_LINE:
            return Display(
                (rf"{name} &= \left(\begin{{smallmatrix}} {body} \end{{smallmatrix}}\right)",)
            )
    return rf"(Not printed: ${name}$, of size ${height} \times {length}$; see the certificate.)"


def vector(values: Sequence[fmpq]) -> str:
    """A short vector in brackets, or its place."""
    text = "(" + ", ".join(map(latex_number, values)) + ")"
    return f"${text}$" if width(text) <= _LINE else "the vector in the certificate"


def generator(real: RealField, variables: Sequence[str]) -> str:
    """A sentence that says what the field's generator is; nothing for Q."""
    if real.field.degree == 1:
        return ""
    style, ends = (
        Notation(real, tuple(variables)),
        f"[{latex_number(real.lo)}, {latex_number(real.hi)}]",
    )
    polynomial = style.latex(style.number(real.field.polynomial))
    if width(polynomial + ends) > 4 * _LINE:
        what = f"the real algebraic number of degree {real.field.degree} that the certificate names"
    else:
        what = f"the root of ${polynomial}$ in ${ends}$"
    return f" Here ${latex_name(style.symbol)}$ is {what}."


def _bits(form: Form) -> int:
    return max(form.bits(), form.denominator.bit_length())


def _side_by_side(rows: list[str]) -> list[str]:
    """Many short equations are set in columns."""
    columns = min(4, int(_LINE // (max(map(width, rows)) + 6)))
    if columns < 2 or len(rows) < 4 or any(row.startswith("&") for row in rows):
        return rows
    return [" & ".join(rows[i : i + columns]) for i in range(0, len(rows), columns)]
