"""A clean statement cut into tokens: quantities, vocabulary, punctuation and other words."""

import re

from construct.errors import InputError
from construct.reader.words.markers import Markers
from construct.reader.words.measures import quantity_at
from construct.reader.words.ratios import ratio_at
from construct.reader.words.tokens import QUANTITIES, Token, at, before, has
from construct.reader.words.vocabulary import phrase_at

MOST_VALUES, MOST_TOKENS = 1200, 6000
_FULL_LINE = 50  # characters, past which a line may have been wrapped

_WORD = re.compile(r"(?:[^\W\d]|(?i:beta|theta|phi))_?\d(?= ?=)|[α-ορ-ω]_?[a-z]?\d(?![\d.°])|[^\W\d]+(?:'s)?")
# "s = 10(1 - cos θ)": a symbol set equal to something with an angle or a time in it.
_FORMULA = re.compile(
    r"(?<![\w'])[syxfhzrδ](?: ?\( ?(?:[θφtx]|theta) ?\))? ?= ?"
    r"(?=(?:[^a-z\n,;]|(?<![a-z])[a-z](?![a-z])){0,40}?"
    r"(?:cos|sin|theta|\d[θφ]|[θφ](?! ?[=\d]|_| (?!rad)[a-z]{2})|[\d)] ?t\b))"
    r"(?:cos|sin|theta|[a-z](?![a-z])|\.(?=\d)|[^a-z\n,;.]){3,90}",
    re.I,
)
_ENTRY = re.compile(
    r" (?:- )?(?!(?i:dia|rad|wide|long|of|to|with|during|in|for|and)\w*\b(?! of| ?=))([A-Za-z])[A-Za-z .'/]{0,45}[=:]"
)
_ITEM_WITH_NO_SIGN = re.compile(r" (?:Angle of|Motion|Type of|Law|Speed)\b")
_GOES_ON = re.compile(r" ?(?:in\b|dia|rad|thick|wide|long|with|during|of|and|to|bore|roller)\w*\b(?! of| ?[=:])", re.I)
_LAST_MEASURE = re.compile(r" ?(?:dia|diameter|radius)\.?(?:[,;.]|$)", re.I | re.M)  # "3 in. DIA,"
_ABBREVIATION = re.compile(r"(?:\b(?:[a-z]\. ?[a-z]|diam?|rad|rev|deg|ins?|secs?|rpm|shm|etc)|\d(?:in|deg|sec))$", re.I)
_NEVER_LAST = re.compile(r"\b(?:(?<!per )(?<!/)min|max|approx|fig|no|i\.e|e\.g|viz|i|e)$", re.I)
_PUNCTUATION = {".": "stop", "?": "stop", "!": "stop", ";": "line", ",": "comma", "=": "filler"}
_UNFINISHED = {"filler", "during", "and", "then", "comma", "least", "spins"}
_AWAIT_A_NUMBER = {"rise", "fall", "radius", "diameter", "offset"}


def scan(text: str) -> list[Token]:
    tokens: list[Token] = []
    markers = Markers(text)
    position = values = 0
    while position < len(text):
        token = None if text[position] == " " else _token_at(text, position, tokens, markers)
        if token is None:
            position += 1
            continue
        token.text, position = text[token.start : token.end].lower(), token.end
        tokens.append(token)
        values += token.tag in QUANTITIES or token.tag == "law"
        _check_limits(values, len(tokens))
        if token.tag in QUANTITIES and not token.is_range and _is_followed_by_entry(text, token):
            tokens.append(Token("line", position, position))
    return tokens


def _check_limits(values: int, tokens: int) -> None:
    if values > MOST_VALUES:
        raise InputError(f"The statement is past the limit of {MOST_VALUES:,} numbers and laws. Paste one problem.")
    if tokens > MOST_TOKENS:
        raise InputError(f"The statement is past the limit of {MOST_TOKENS:,} words and signs. Paste one problem.")


def _token_at(text: str, start: int, earlier: list[Token], markers: Markers) -> Token | None:
    token = markers.at(start, at(earlier, len(earlier) - 1)) or _words_at(text, start)
    if token is None and (tag := _sign_at(text, start, earlier)):
        return Token(tag, start, start + 1)
    return token


def _is_followed_by_entry(text: str, number: Token) -> bool:
    """Whether a new "name = value" follows a number, as when a list is copied into one line."""
    if _ITEM_WITH_NO_SIGN.match(text, number.end):
        return True
    entry = _ENTRY.match(text, number.end)
    is_a_value = text[max(0, number.start - 2) : number.start].strip() in ("=", ":")
    return bool(entry and (entry[1].isupper() or is_a_value))


def _words_at(text: str, start: int) -> Token | None:
    if not text[start].isalnum() and text[start] not in ".&":
        return None
    if formula := _FORMULA.match(text, start):
        return Token("formula", start, start + len(formula[0].rstrip()))
    phrase, quantity = phrase_at(text, start), ratio_at(text, start) or quantity_at(text, start)
    if quantity and (phrase is None or quantity.end > phrase.end):
        return quantity
    if phrase:
        return phrase
    if text[start] == "Ø":
        return Token("diameter", start, start + 1)
    if word := _WORD.match(text, start):
        return Token("word", start, word.end())
    return Token("other", start, start + 1) if text[start].isdigit() else None


def _sign_at(text: str, start: int, earlier: list[Token]) -> str:
    """The tag of a mark of punctuation, if it parts anything."""
    sign, previous = text[start], text[max(0, start - 8) : start]
    if sign == "\n":
        return _line_end(text, start, earlier)
    if sign == "." and _NEVER_LAST.search(previous):
        return ""
    if sign == "." and _ABBREVIATION.search(previous):
        return "line" if _ends_after_abbreviation(text, start, earlier) else ""
    return _PUNCTUATION.get(sign, "")


def _ends_after_abbreviation(text: str, start: int, earlier: list[Token]) -> bool:
    """ "Shaft dia. 20 mm" goes on, but "20 mm dia. Lift" does not."""
    following = text[start + 1 : start + 3].strip()[:1]
    if following.isdigit():
        names_size = at(earlier, len(earlier) - 1).tag in ("diameter", "radius")
        return not names_size or has(before(earlier, len(earlier))[:4], *QUANTITIES)
    if _LAST_MEASURE.match(text, start + 1):
        return False
    is_all_capitals = text[max(0, start - 8) : start].isupper()
    return following.isupper() and not (is_all_capitals and _GOES_ON.match(text, start + 1))


def _line_end(text: str, start: int, earlier: list[Token]) -> str:
    """Whether a line's end is a break in the sense, or only the edge of the page."""
    if not earlier or text[start - 1] in ":=":
        return "comma"
    if text[start - 1] == "\n":
        return "" if text[max(0, start - 2)] in ":=" else "stop"
    last = earlier[-1]
    if text[start - 1] == "." or last.tag == "comma":
        return "line"
    is_full = start - text.rfind("\n", 0, start) > _FULL_LINE
    dangles = last.tag in _UNFINISHED and last.text not in ("cam", "follower", "circle")
    if dangles or (is_full and text[start + 1 : start + 2].islower()):
        return ""
    return "comma" if is_full and last.tag in _AWAIT_A_NUMBER else "line"
