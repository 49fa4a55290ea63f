"""Polynomials as people type and paste them. No text is ever evaluated as code.

`source` decodes and tidies a text, `tokens` and `grammar` turn it into trees, `naming` decides what
the variables are, and `expansion` multiplies out. `reader` joins these steps, and `convert` is the
way in from Python. `families` reads the same grammar once for each n.
"""
