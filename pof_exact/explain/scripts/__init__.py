"""Scripts in sympy and Macaulay2 that replay a proof without this package."""
