"""The command line: arguments, progress and exit codes. No mathematics.

A command's module imports the mathematics inside its functions, so that `--help` starts at once.
"""
