"""The second checker: the standard library alone, and nothing of the rest of `pof_exact`.

`explain` joins these modules into one script. So they are ASCII, import each other only by
`from .module import name`, and never define one name twice.
"""
