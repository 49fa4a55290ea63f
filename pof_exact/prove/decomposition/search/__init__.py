"""Past the theorem: addends from a numerical fit of all the sums at once."""
