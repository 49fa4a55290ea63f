"""A written proof as blocks, which are set as Markdown or as LaTeX.

Prose is ours alone, with $mathematics$ and `code`. A user's names enter only as formulas, through
`latex_name`.
"""

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

_INLINE = re.compile(r"(\$[^$]*\$|`[^`]*`)")
_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage{amsmath,amssymb,amsthm}
\newtheorem*{theorem}{Theorem}
\allowdisplaybreaks
\setlength{\textwidth}{16cm}
\setlength{\textheight}{22.5cm}
\setlength{\oddsidemargin}{0cm}
\setlength{\topmargin}{-1cm}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\emergencystretch}{3em}
\begin{document}"""


@dataclass(frozen=True)
class Display:
    """Rows of a formula, aligned at their first &."""

    rows: tuple[str, ...]


@dataclass(frozen=True)
class Heading:
    """The name of a step of the proof."""

    text: str


Block = str | Display | Heading
Blocks = Iterator[Block]
# A title, a theorem and its proof.
Written = tuple[str, list[Block], list[Block]]


@dataclass(frozen=True)
class Document:
    """A theorem, its proof, and how to repeat the computations of the proof."""

    title: str
    theorem: list[Block]
    proof: list[Block]
    checking: str
    commands: tuple[str, ...]

    def markdown(self) -> str:
        def blocks(listed: Iterable[Block]) -> Iterator[str]:
            for block in listed:
                if isinstance(block, Display):
                    yield (
                        "$$\n\\begin{aligned}\n"
                        + " \\\\\n".join(block.rows)
                        + "\n\\end{aligned}\n$$"
                    )
                else:
                    yield f"### {block.text}" if isinstance(block, Heading) else block

        parts = [
            *(f"# {self.title}", "## Theorem", *blocks(self.theorem)),
            *("## Proof", *blocks(self.proof), "∎"),
            *("## Checking", self.checking, "```sh\n" + "\n".join(self.commands) + "\n```"),
        ]
        return "\n\n".join(parts) + "\n"

    def latex(self) -> str:
        def blocks(listed: Iterable[Block]) -> str:
            text = ""
            for block in listed:
                if isinstance(block, Display):
                    text += "\\begin{align*}\n" + " \\\\\n".join(block.rows) + "\n\\end{align*}\n"
                elif isinstance(block, Heading):
                    text += f"\n\\medskip\\textbf{{{_tex(block.text)}.}}\n"
                else:
                    text += "\n" * (not text.endswith("}\n")) + _tex(block) + "\n"
            return text.strip("\n")

        parts = [
            _PREAMBLE,
            rf"\section*{{{self.title}}}",
            f"\\begin{{theorem}}\n{blocks(self.theorem)}\n\\end{{theorem}}",
            f"\\begin{{proof}}\n{blocks(self.proof)}\n\\end{{proof}}",
            "\\subsection*{Checking}\n" + _tex(self.checking),
            "{\\small\\begin{verbatim}\n" + "\n".join(self.commands) + "\n\\end{verbatim}}",
            r"\end{document}",
        ]
        return "\n\n".join(parts) + "\n"


def _tex(prose: str) -> str:
    pieces = (
        r"\texttt{" + piece[1:-1].replace("_", r"\_") + "}" if piece.startswith("`") else piece
        for piece in _INLINE.split(prose)
    )
    return textwrap.fill("".join(pieces), 100, break_long_words=False, break_on_hyphens=False)
