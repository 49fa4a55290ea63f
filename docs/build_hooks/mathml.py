"""A MkDocs hook that sets formulas as MathML, so that the manual needs no script and no network."""

import html
import logging
import re
from typing import Any

from latex2mathml.converter import convert

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
_log = logging.getLogger("mkdocs.hooks.mathml")


def on_page_content(content: str, page: Any, **_: Any) -> str:
    def formula(match: re.Match[str]) -> str:
        markup = convert(
            html.unescape(match[2]), display="block" if match[1] == "div" else "inline"
        )
        for command in re.findall(r">(\\[A-Za-z]+)<", markup):
            _log.warning("%s: unknown command %s", page.file.src_uri, command)
        return markup

    return _FORMULA.sub(formula, content)
