"""From given addends to a theorem about them, without their power sums."""
