"""Angles and times that say when, and not for how long, and quantities that are said twice."""

from construct.formats.quantities import convert
from construct.reader.senses.meanings import has_own_duration
from construct.reader.words.tokens import (
    LINE,
    MOTIONS,
    NOTHING,
    QUANTITIES,
    TIMED,
    Token,
    after,
    at,
    before,
    clause,
    first,
    has,
    mentions,
    word_after,
)

_SKIPPED = ("the", "a", "an", "cam", "angle", "of", "θ", "t", "=")
_SAME_ANGLE = 0.1  # degrees
_SAME_LENGTH = 0.03  # of a length, which is rounded when it is given again in another unit


def mark_instant(tokens: list[Token], index: int) -> None:
    """ "Until 180°" and "at 180°" say when. 0° and 360° may only frame the turn."""
    token = tokens[index]
    nearest, further, *_ = [*(each for each in before(tokens, index) if each.text not in _SKIPPED), NOTHING, NOTHING]
    # "Dwells to 180°", but not "is equal to 180°".
    follows_a_whole = further.tag in ("dwell", "length", "law", "home") or further.text in ("motion", "velocity")
    is_clear = token.tag == "angle" or at(tokens, index - 1).text == "="
    is_aimed_at = nearest.text in ("to", "by") and follows_a_whole and is_clear
    is_a_place = nearest.text == "at" or word_after(tokens, index).text in ("position", "mark")
    if is_aimed_at or is_a_place or _goes_on_counting(tokens, index, nearest) or "until" in (nearest.tag, further.tag):
        token.reached = True

    is_the_start = token.value == 0 and (nearest.text in ("at", "from") or _precedes_a_duration(tokens, index))
    names_the_turn = nearest.tag in ("remainder", "cycle") or nearest.text == "complete"
    is_full_turn = token.tag == "angle" and token.value == 360 and not token.reached
    if is_the_start or (is_full_turn and (names_the_turn or not has(clause(tokens, index), "rise", "fall", "dwell"))):
        token.tag = "label"


def _goes_on_counting(tokens: list[Token], index: int, preposition: Token) -> bool:
    """After "until 180°", "by 300°" is counted from the start too. The cam itself "turns by" an amount."""
    token = tokens[index]
    if preposition.text not in ("by", "to") or has(before(tokens, index), "spins"):
        return False
    earlier = first(reversed(tokens[:index]), token.tag)
    return bool(earlier and (earlier.reached or earlier.is_range) and earlier.value < token.value)


def _precedes_a_duration(tokens: list[Token], index: int) -> bool:
    """ "Dwell (0°, 60° duration)"."""
    return at(tokens, index + 2).tag == tokens[index].tag and at(tokens, index + 3).text == "duration"


def join_instants(tokens: list[Token], index: int) -> None:
    """ "It starts to fall at 180°, and is down at 270°" gives a range."""
    start, earlier = tokens[index], before(tokens, index)
    begins = start.reached and mentions([*earlier, *after(tokens, index)][:8], "starts", "begins", "start", "begin")
    end = first(after(tokens, index, LINE), start.tag) if begins or mentions(earlier[:1], "from") else None
    if end is None or end.is_range or end.value <= start.value:
        return
    if end.reached or tokens[tokens.index(end, index) - 1].text == "to":
        start.low, start.value, start.reached = start.value, end.value, False
        end.tag = "label"


def drop_restatement(tokens: list[Token], index: int) -> None:
    """ "The remaining 60°", "a quarter turn (90°)" and "1 in (25 mm)" each give one quantity."""
    token = tokens[index]
    if token.tag == "remainder" and has_own_duration(tokens, index):
        token.tag = "during"
    other = first(after(tokens, index, LINE | MOTIONS | {"and", "then", "law"}), *QUANTITIES)
    if other is None or other.is_range:
        return
    if token.tag == "remainder":
        if other.tag in TIMED or word_after(tokens, index) is other:
            token.tag = "during"
    elif token.says == other.says:
        return
    elif token.tag == other.tag == "angle" and abs(other.value - token.extent) < _SAME_ANGLE:
        other.tag = "filler"
    elif other is tokens[index + 1] and _is_same_length(token, other):
        other.tag = "label"


def _is_same_length(token: Token, other: Token) -> bool:
    if not (token.tag == other.tag == "length" and token.says and other.says):
        return False
    return abs(convert(other.value, other.says, token.says) - token.value) <= _SAME_LENGTH * token.value
