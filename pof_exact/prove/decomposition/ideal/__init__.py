"""The ideal of the derivatives: where to look at it, and how to read the addends off it."""
