"""The certificate format and its checker: the only code that a proof relies on, with `algebra`."""
