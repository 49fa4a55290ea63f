"""Each accepted claim as a theorem in words, in a module for each kind. Nothing here checks."""

from pof_exact.certificate.statements.certify import about_addends as about_addends
from pof_exact.certificate.statements.decomposition import decomposed as decomposed
from pof_exact.certificate.statements.decomposition import obstructed as obstructed
from pof_exact.certificate.statements.decomposition import rank_bounded as rank_bounded
from pof_exact.certificate.statements.mixture import components as components
from pof_exact.certificate.statements.mixture import least_components as least_components
from pof_exact.certificate.statements.mixture import no_mixture as no_mixture
from pof_exact.certificate.statements.parametric import relation_always as relation_always
from pof_exact.certificate.statements.parametric import relation_rarely as relation_rarely
from pof_exact.certificate.statements.polynomial_relations import (
    no_polynomial_relation as no_polynomial_relation,
)
from pof_exact.certificate.statements.polynomial_relations import (
    some_polynomial_relations as some_polynomial_relations,
)
from pof_exact.certificate.statements.radius import neighbourhood as neighbourhood
from pof_exact.certificate.statements.relations import no_relation as no_relation
from pof_exact.certificate.statements.relations import some_relations as some_relations
from pof_exact.certificate.statements.support import refuted as refuted
from pof_exact.certificate.statements.support import representation as representation
