"""From a certificate to its script. The script decides; nothing is checked here."""

from pof_exact.certificate.document import Certificate, Json
from pof_exact.certificate.reading import Node
from pof_exact.explain.scripts.decomposition import Replay
from pof_exact.explain.scripts.program import MAX_CHARACTERS, Program, too_large
from pof_exact.explain.scripts.relations import replay_parametric, replay_relations
from pof_exact.explain.scripts.support import replay_radius, replay_support
from pof_exact.prove.decomposition.workings import Stages

_WRITERS = {
    "support": replay_support,
    "radius": replay_radius,
    "relations": replay_relations,
    "parametric": replay_parametric,
}


def write_script(data: Json, statement: str, language: str) -> str:
    """A script in "sympy" or "macaulay2" that ends with an error unless the claim is proved."""
    if (size := len(Certificate(data).to_json())) > MAX_CHARACTERS:
        raise too_large(f"it has {size:,} characters, and the limit is {MAX_CHARACTERS:,}")
    out = Program(data["variables"])
    if data["kind"] in _WRITERS:
        _WRITERS[data["kind"]](out, *(Node(data)[key] for key in ("input", "claim", "proof")))
    else:
        Replay(out, Stages(data), mixture=data["kind"] == "mixture").write()
    return out.text(statement, language)
