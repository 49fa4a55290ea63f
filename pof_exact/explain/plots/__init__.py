"""Pictures. `pof_exact.plots` is their public face."""
