"""The grammar of indexed notation: sums, products and lists over indices."""
