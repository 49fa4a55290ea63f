"""The ways to bound a support. Each module says when its method applies, and what it costs."""
