"""Names that have moved, for the modules that still import them from here."""

from pof_exact.certificate.rejection import Rejected as Rejected
from pof_exact.certificate.rejection import require as require
