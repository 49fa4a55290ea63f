"""Several written proofs, or several scripts, as one file."""

from collections.abc import Sequence

from pof_exact.explain.scripts.replay import program

_BEGIN, _END = "\\begin{document}", "\\end{document}"


def joined(texts: Sequence[str], format: str) -> str:
    """One text in the format of the given ones. What they share comes once."""
    if format == "markdown":
        return "\n".join(texts)
    if format == "latex":
        heads, _, bodies = zip(*(text.partition(_BEGIN) for text in texts), strict=True)
        preamble = dict.fromkeys(line for head in heads for line in head.splitlines(keepends=True))
        pages = "\\clearpage".join(body.rpartition(_END)[0] for body in bodies)
        return "".join([*preamble, _BEGIN, pages, _END, "\n"])
    return program(format) + "\n".join(text.removeprefix(program(format)) for text in texts)
