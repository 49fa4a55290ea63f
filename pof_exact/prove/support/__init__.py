"""The sum-of-squares support of a form."""
