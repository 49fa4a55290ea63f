"""Certificates put together from JSON, as a forger would."""

from pof_exact import Certificate


def build(kind, variables, given, claim, proof, version=1):
    header = {"format": "pof-exact certificate", "version": version, "kind": kind}
    body = {"variables": list(variables), "claim": claim, "proof": proof, "input": given}
    return Certificate(header | body)
