"""A clean statement cut into tokens: quantities, vocabulary, punctuation and other words."""

import re
from itertools import takewhile

from construct.errors import InputError
from construct.reader.numerals import quantity_at, ratio_at
from construct.reader.tokens import QUANTITIES, SEPARATORS, Token
from construct.reader.vocabulary import PHRASES


def _loosened(pattern: str) -> str:
    """A space may be a hyphen, a line end or nothing, except in a look-behind, whose width is fixed."""
    return re.sub(r"\(\?<[^)]*\)|( \??)", lambda found: r"[ \n-]{0,2}" if found[1] else found[0], pattern)


_PHRASE = re.compile("(?:" + "|".join(f"({_loosened(each)})" for _, _, each in PHRASES) + r")(?![^\W\d])", re.I)
_WORD = re.compile(r"[^\W\d]\d(?= ?=)|[^\W\d]+(?:'s)?")
_LABEL = re.compile(
    r"(?:fig(?:ure)?s?|example|problem|question|exercise|table|chapter|unit|page|task|activity|prob|ex|q|grade|paper|module"
    r"|section|sheet|homework|hw|assignment|tutorial|quiz|lab|marks|total(?=:))[.:]? ?(?:no\.? ?|#)?"
    r"(?:[a-z]-?)?\d+(?:[.-]\d+)*(?! ?(?:°|mm|cm|in\b|deg|\d))"
    r"|[(\[]? ?\d{1,3} ?(?:marks?|pts?|points?)\b[)\]]?|[(\[]\d{1,3}(?: ?[+x×=] ?\d{1,3}){0,4} ?m?[)\]](?=\s*$|\n)"
    r"|[(\[][^()\n\d]{0,30}(?:19[5-9]|20[0-4])\d(?:[-/]\d{2,4})?(?:, \d\d? ?m\w*)?[)\]]"
    r"|(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|fall|spring|summer|winter)[., -]{1,2}20[0-4]\d"
    r"(?! ?(?:°|mm|[\d.]))|20[0-4][1-9](?![\d.,]| ?[°a-z])|p[1-3]\b|^p\d+(?:[.-]\d+)*"
    r"|\d+ ?: ?\d+(?![\d°]| ?(?:mm|deg|to|-))|(?:[an]|co|po|bt?l?|[lk])[0-6]\b(?! ?=)|[23]d\b"
    r"|[a-d]-\d\b|[sw]-\d\d\b|#\d+",
    re.I,
)
_HEADING_NUMBER = re.compile(r"\d+(?:[.-]\d+)+\.(?= )|\d\d?(?:[.-]\d+)?(?= (?!Ris|Dwe|Fal|Lif)[A-Z][a-z ])|\d+\.(?= )")
_LETTER_MARKER = re.compile(
    r"\((?:[a-h]|[ivx]{1,4})\)|(?<![\w(/.])(?:[a-h]|[ivx]{1,4})\)|case[ -](?:[a-h1-9]|i+)\b", re.I
)
_LINE_MARKER = re.compile(r"[-*>](?!\d)|(?:[a-h]|[ivx]{1,4})\.(?= )|\d\.\d\d?(?= (?-i:[A-Z][a-z]{2}))", re.I)
_COUNTER = re.compile(r"\(?(\d{1,3})(?:\)|\.(?!\d))")
_ENTRY = re.compile(
    r" (?:- )?(?!(?i:dia|rad|wide|long|of|to|with|during|in|for|and)\w*\b(?! of| ?=))([A-Za-z])[A-Za-z .'/]{0,45}[=:]"
)
_GOES_ON = re.compile(r" ?(?:in\b|dia|rad|thick|wide|long|with|during|of|and|to|bore|roller)\w*\b(?! of| ?[=:])", re.I)
_ANY_MARKER = re.compile(
    r"\d+(?:\.\d+){2,}\.?|(?:step|stage|segment|phase|interval) \d\d?\b(?! ?°)|•|[-*] (?=[a-z][a-z ]{2,30}[:=])", re.I
)
_CAPITAL = re.compile(r" ?[A-Z]")
_ABBREVIATION = re.compile(r"(?:\b(?:[a-z]\.[a-z]|diam?|rad|rev|deg|ins?|secs?|rpm|shm|etc)|\d(?:in|deg|sec))$", re.I)
_NEVER_LAST = re.compile(r"\b(?:min|max|approx|fig|no|i\.e|e\.g|viz|i|e)$", re.I)
_UNFINISHED = {"filler", "during", "and", "then", "comma", "least", "spins"}
_MOST_VALUES, _MOST_TOKENS = 1200, 6000
_FULL_LINE = 50  # characters, past which a line may have been wrapped


def scan(text: str) -> list[Token]:
    tokens: list[Token] = []
    position = counted = values = 0
    while position < len(text):
        if text[position] == " ":
            position += 1
            continue
        token, counted = _marker_at(text, position, tokens, counted)
        token = token or _words_at(text, position) or _sign_at(text, position, tokens)
        if token is None:
            position += 1
            continue
        token.text, position = text[token.start : token.end].lower(), token.end
        tokens.append(token)
        values += token.tag in QUANTITIES or token.tag == "law"
        if values > _MOST_VALUES:
            raise InputError(
                f"The statement is past the limit of {_MOST_VALUES:,} numbers and laws. Paste one problem."
            )
        if len(tokens) > _MOST_TOKENS:
            raise InputError(f"The statement is past the limit of {_MOST_TOKENS:,} words and signs. Paste one problem.")
        if token.tag in QUANTITIES and token.low is None and _starts_entry(text, token):
            tokens.append(Token("line", position, position))
    return tokens


def _starts_entry(text: str, number: Token) -> bool:
    """Whether a new "name = value" follows a number, as when a list is copied into one line."""
    entry = _ENTRY.match(text, number.end)
    return bool(entry and (entry[1].isupper() or text[max(0, number.start - 2) : number.start].strip() in ("=", ":")))


def _marker_at(text: str, start: int, before: list[Token], counted: int) -> tuple[Token | None, int]:
    """A list's bullet, letter or number, or a label; and the last number of the list so far."""
    line_start = start == 0 or text[start - 1] == "\n"
    if counter := _COUNTER.match(text, start):
        number = int(counter[1])
        opens_clause = line_start or text[max(0, start - 2) : start].strip() in (".", ":", ";", ",")
        opens_clause = opens_clause or any(each.text in ("and", "when", "if", "or") for each in before[-1:])
        is_listed = number == counted + 1 and counted > 0
        opens_clause = opens_clause or (is_listed and bool(_CAPITAL.match(text, counter.end())))
        is_first = number == 1 and (line_start or re.search(r"\b2[.)](?!\d)", text[start : start + 600]))
        if (opens_clause or counter[0][0] == "(" or counter[0] == "1)") and (is_listed or is_first):
            return Token("marker", start, counter.end(), says="counted"), number
    if found := _LETTER_MARKER.match(text, start):
        return Token("marker", start, found.end(), says="counted"), counted
    if found := _ANY_MARKER.match(text, start) or (_LINE_MARKER.match(text, start) if line_start else None):
        return Token("marker", start, found.end()), counted
    if found := _LABEL.match(text, start) or (
        _HEADING_NUMBER.match(text, start) if start == 0 or (line_start and not counted) else None
    ):
        return Token("label", start, found.end()), counted
    return None, counted


def _words_at(text: str, start: int) -> Token | None:
    if not text[start].isalnum() and text[start] not in ".&":
        return None
    phrase = _PHRASE.match(text, start)
    quantity = ratio_at(text, start) or quantity_at(text, start)
    if quantity and (not phrase or quantity.end > phrase.end()):
        return quantity
    if phrase and phrase.lastindex and phrase.end() > start:
        tag, says, _ = PHRASES[phrase.lastindex - 1]
        return Token(tag, start, phrase.end(), says=says)
    if text[start] == "Ø":
        return Token("diameter", start, start + 1)
    word = _WORD.match(text, start)
    if word is None and text[start].isdigit():
        return Token("other", start, start + 1)
    return Token("word", start, word.end()) if word else None


def _sign_at(text: str, start: int, before: list[Token]) -> Token | None:
    sign, previous, following = text[start], text[max(0, start - 8) : start], text[start + 1 : start + 3].strip()
    if sign == "\n":
        tag = _line_end(text, start, before)
    elif sign == "." and _NEVER_LAST.search(previous):
        tag = ""
    elif sign == "." and _ABBREVIATION.search(previous):
        # "Shaft dia. 20 mm" goes on, but "20 mm dia. Lift" does not.
        awaits = before and before[-1].tag in ("diameter", "radius") and not _has_number(before[-4:])
        opens = following[:1].isupper() and not (previous.isupper() and _GOES_ON.match(text, start + 1))
        tag = "line" if opens or (following[:1].isdigit() and not awaits) else ""
    else:
        tag = {".": "stop", "?": "stop", "!": "stop", ";": "line", ",": "comma", "=": "filler"}.get(sign, "")
    return Token(tag, start, start + 1) if tag else None


def _has_number(tokens: list[Token]) -> bool:
    own = takewhile(lambda token: token.tag not in SEPARATORS, reversed(tokens))
    return any(token.tag in QUANTITIES for token in own)


def _line_end(text: str, start: int, before: list[Token]) -> str:
    """Whether a line's end is a break in the sense, or only the edge of the page."""
    last, first = text[start - 1], text[start + 1 : start + 2]
    if last in ":=" or not before:
        return "comma"
    if last == "\n":
        return "" if text[max(0, start - 2)] in ":=" else "stop"
    if last == "." or before[-1].tag == "comma":
        return "line"
    is_full = start - text.rfind("\n", 0, start) > _FULL_LINE
    dangles = before[-1].tag in _UNFINISHED and before[-1].text not in ("cam", "follower", "circle")
    if dangles or (is_full and first.islower()):
        return ""
    return "comma" if is_full and before[-1].tag in ("rise", "fall", "radius", "diameter", "offset") else "line"
