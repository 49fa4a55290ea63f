"""The errors that a user is meant to see."""


class InputError(ValueError):
    """The input is malformed. The message names the cause and the place."""


class LimitError(InputError):
    """The input is past a stated limit, or its problem does not fit in memory."""


class OutOfTime(Exception):
    """The time limit has passed."""
