"""Relations of the least degree, and relations among any polynomials over a number field."""
