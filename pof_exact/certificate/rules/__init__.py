"""The rules of the checker. Each function is one lemma, and says so."""
