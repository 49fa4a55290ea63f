"""The contents of a certificate as frozen records. No other package knows a key of the file."""
