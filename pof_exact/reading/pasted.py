"""What surrounds a formula pasted from a session or a paper: comments, prompts, labels, markup.

The text has a newline at each end, and every step keeps the number of lines. Patterns begin with a
literal character, which makes a search through a line of 100 MB quick.
"""

import re

from pof_exact.reading.displays import flatten_displays

GREEK = (  # noqa: SIM905
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
).split()

# Julia's #= ... =# may span lines, or end before its line does. A rule such as #==== is no opening.
_COMMENTS = re.compile(r"#(?:=(?!=)(?:[^#=]++|=(?!#)|#(?!=))*+=#|[^\n]*)")
_BLOCK_COMMENTS = re.compile(r"\(\*(?:[^*(]++|\*(?!\))|\((?!\*))*+\*\)")
_C_COMMENTS = re.compile(r"/\*(?:[^*/]++|\*(?!/)|/(?!\*))*+\*/")
# After a formula, -- starts a comment only before words, so that `x -- y` is not cut short.
_DASH_COMMENTS = re.compile(r"--(?:(?<=;--)|(?<=; --)|(?<= --)(?= [^-+*^\n]*?[A-Za-z]{3}))[^\n]*")
_IGNORED_LINES = re.compile(
    r"""\n(?=[ ]*+(?:
        %|//|--(?:[ ]|-*+[ ]*\n|[A-Za-z]{3})|```|o[0-9]+[ ]:|[0-9]+-element[ ]
        | (?:from[ ]\S+[ ])?import[ ]|using[ ]|restart\b|with\(|needsPackage\b|loadPackage\b|LIB[ ]"
    ))[^\n]*""",
    re.VERBOSE,
)
_INPUT = r"i[0-9]+ :(?!=)|In ?\[[0-9]+\]:=?|julia>|sage:|>>>|\.\.\.:?(?= )|>(?= )"
_OUTPUT = r"o[0-9]+ =|Out\[[0-9]+\](?://\w+)?[=:]"
_PROMPTS = re.compile(rf"\n *+(?:{_INPUT}|{_OUTPUT})")
# Where a transcript shows a command and its result, the result counts.
_ANSWERED = re.compile(rf"\n *+(?:{_INPUT})(?![^\n]*QQ *\[)[^\n]*+(?=\n[\s0-9]*+(?:{_OUTPUT}))")
_ECHOED_RING = re.compile(r"(\njulia>[^\n]*(?:@\w*var|polynomial_ring)[^\n]*\n)\([^\n]*")
_RING_OUTPUT = re.compile(r"\no[0-9]+ =[^\n]*(?=\n\s*o[0-9]+ : PolynomialRing)")
# Macaulay2 cuts long output anywhere, even inside a number, and aligns the rest below its start.
_ALIGNED = re.compile(r"\n(o[0-9]+ = |\w+ = (?=\S{60}))[^\n]*+(?:\n+ +\S[^\n]*+)+")
# The habits of other systems: a text to look for first, a pattern, and what it becomes.
_HABITS = [
    (sign, re.compile(pattern), plain)
    for sign, pattern, plain in [
        (";", r";[ ]*(?:%|//)[^\n]*", ";"),
        # MATLAB's continuation; between two operators, the dots stand for missing terms.
        ("...", r"(?<![-+*] )(?<![-+*])\.\.\. *(?=\n *\S)|\.\.\. *(?=\n *[^\s+*-])", r" \\"),
        (".sqrt", r"\b(?:sympy|sp|numpy|np|math)\.(?=sqrt)", ""),
        (".Rational", r"\b(?:sympy|sp)\.(?=Rational)", ""),
        ("ideal", r"\bideal *< *\w+ *\|([^<>]*)>", r"(\1)"),
        ("ideal", r"(?:\b\w+\.)?ideal\((?: *\w+ *, *(?=\[))?", "ideal("),
    ]
]
_NAMED_LETTER = re.compile(r"\\\[([A-Z][a-z]+)\]")
_LATEX = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"\\\\(?= *\n)|\\[,;!]|\\ (?! *\n)|\\left\b|\\right\b|\\q?quad\b|\\[\[\]()]", " "),
        (r"\\cdot\b|\\times\b", "*"),
        (r"\\limits(?![A-Za-z])", ""),
        (r"\\(?:ge|geq|geqslant)(?![A-Za-z])", ">="),
        (r"\\(?:le|leq|leqslant)(?![A-Za-z])", "<="),
        (rf"\\(?:var)?({'|'.join(GREEK)})(?![A-Za-z])", r" \1 "),
        (r"\\(cos|sin|tan)(?= *(?:[({]|\\[dt]?frac))", r" \1"),
        (r"(?<=[a-z]) _", "_"),
    ]
]


def strip_decoration(text: str) -> str:
    """Blank everything that is not a statement, and write displayed formulas on one line."""
    text = _COMMENTS.sub(_blank, text)
    if "(*" in text:
        text = _BLOCK_COMMENTS.sub(_blank, text)
    if "*/" in text:
        text = _C_COMMENTS.sub(_blank, text)
    text = _ECHOED_RING.sub(r"\1", text)
    text = _IGNORED_LINES.sub("\n", _ANSWERED.sub("\n", _RING_OUTPUT.sub("\n", text)))
    text = _DASH_COMMENTS.sub("", flatten_displays(text))
    text = _PROMPTS.sub("\n", _ALIGNED.sub(_continued, text))
    if "\\" in text:
        text = _NAMED_LETTER.sub(lambda match: f" {match[1].lower()}", text)
        for pattern, plain in _LATEX:
            text = pattern.sub(plain, text)
    for sign, pattern, plain in _HABITS:
        if sign in text:
            text = pattern.sub(plain, text)
    return text.replace('"', " ").replace("$", " ")


def _blank(comment: re.Match[str]) -> str:
    return " " + "\n" * comment[0].count("\n")


def _continued(match: re.Match[str]) -> str:
    """Put a backslash before each aligned line."""
    aligned = re.compile(rf" *(\n+) {{{len(match[1])}}}(?! *\w+ *:?=)( *)")
    return aligned.sub(lambda gap: " " * bool(gap[2]) + "\\\n" * len(gap[1]), match[0])
