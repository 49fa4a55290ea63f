"""From syntax trees to polynomials, within limits that are tested before the work is done."""
