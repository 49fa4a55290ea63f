"""`python -m pof_exact` is the command `pof-exact`."""

from pof_exact.cli.main import main

if __name__ == "__main__":
    main()
