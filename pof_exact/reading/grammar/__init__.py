"""From tokens to syntax trees: expressions, indexed notation, and the statements of a file."""
