"""The further pages that a problem asks for, and its method."""

from typing import Any

from construct.reader.reading import Reading
from construct.reader.senses.asides import ASKING_WORDS
from construct.reader.words.tokens import STOP, Token, before, claim, first, mentions, tagged

_PAGES = {"pressure": "pressure-angle", "curvature": "curvature"}
_WRITING_WORDS = ("write", "derive", "give", "state", "obtain", "develop", "express", "deduce", *ASKING_WORDS)


def take_equations(tokens: list[Token]) -> None:
    """ "Equation" is a request only after a word such as "write"."""
    for index, token in enumerate(tokens):
        if token.says == "equations" and mentions(before(tokens, index, STOP), *_WRITING_WORDS):
            claim(token)
        elif token.says == "equations":
            token.tag, token.says = "word", ""


def pages_asked(tokens: list[Token], offered: tuple[str, ...], reading: Reading) -> dict[str, Any]:
    asked = {
        _PAGES.get(token.tag, token.says): token
        for token in tokens
        if token.tag in ("show", *_PAGES) or token.says == "equations"
    }
    # The handout always works out the peaks, so these need no page of their own.
    if peaks := first(tokens, "peaks"):
        reading.give("answers", "Asked for", "peak velocity and acceleration", peaks)
    requests: dict[str, Any] = {"show": [page for page in asked if page in offered]}
    for page in requests["show"]:
        reading.give("show", "Asked for", page, asked[page])
    for method in tagged(tokens, "projection")[:1] if "pressure-angle" in offered else ():
        reading.give("method", "Method", "projection", method)
        requests["method"] = "projection"
    return requests
