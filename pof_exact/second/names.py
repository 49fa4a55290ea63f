"""The names of variables and parameters."""

import re

_NAME = re.compile(r"[^\W\d]\w{0,63}")
# Letters that print as a blank, so that a name with them would read as several words.
_FILLERS = re.compile("[\u115f\u1160\u3164\uffa0\U00013441\U00013442]")


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and text.isidentifier() and not _FILLERS.search(text)
