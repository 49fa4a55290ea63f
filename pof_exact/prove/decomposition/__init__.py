"""From power sums to addends, by the theorem."""
