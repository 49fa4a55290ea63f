"""Polynomials as people type and paste them. No text is ever evaluated as code.

The steps, one module each: `source` decodes and tidies the text, `tokens` and `syntax` turn it into
trees (`bulk` takes long runs of plain terms at once), `statements` finds the names and the
declarations, `naming` decides what the variables are, and `expand` bounds and expands the trees.
"""
