"""Finding linear addends by linear algebra on the moments that their power sums hold."""
