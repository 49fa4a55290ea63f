"""Floating-point proposals. Nothing here is trusted."""
