"""Words and numbers with two senses, each given the one that its neighbours call for."""

import re

from construct.formats.quantities import unit_named
from construct.reader.words.measures import TAGS
from construct.reader.words.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    SEPARATORS,
    TIMED,
    Token,
    after,
    at,
    before,
    clause,
    first,
    first_but,
    has,
    mentions,
    retag,
    texts_of,
    word_after,
    word_before,
)

_UNIT_IN_NAME = re.compile(r"[(\[,] ?(?:in )?([a-z.°/]{1,11}) ?[)\]]? ?[|:=-]? ?$", re.I)
_UNITS_OF_NAMES = ("mm", "cm", "in", "°", "s", "rpm", "kg", "N", "N/mm")
_BEFORE_AN_ANGLE = ("during", "remainder", "spins", "until", "place", "pressure")
_OF_THE_WHOLE = ("of", "the", "its", "this", "that", "total", "full", "maximum")
_NAMES_OF_SIZES = ("pivots", "pivot", "arm", "long", "width", "radius", "diameter")
_OF_A_HEIGHT = ("lift", "height", "zero", "displacement")
_LEAST_GARBLED_ANGLE = 10  # degrees; no cam has a size of so many inches beside its millimetres


def choose_meaning(tokens: list[Token], index: int, is_metric: bool) -> None:
    token = tokens[index]
    if token.tag in ("law", "steady") and token.says == "uv":
        _whose_velocity(tokens, index)
    elif token.tag == "length" and token.says == "in":
        _doubt_inches(tokens, index, is_metric)
    elif token.tag == "share":
        _whose_share(tokens, index)
    elif token.text == "lift" and word_before(tokens, index).text == "zero":
        token.tag = "filler"
    elif token.text == "that" and at(tokens, index + 1).text == "of":
        # "The diameter of the roller is 20 mm, and that of the shaft 25 mm."
        token.tag = (first(before(tokens, index, LINE), "radius", "diameter") or token).tag
    elif token.text in ("h", "s", "l", "e") and at(tokens, index - 1).tag in _NAMES_OF_SIZES:
        token.tag = "filler" if token.start == tokens[index - 1].end + 1 else token.tag  # "arm length L = 90 mm"
    elif token.text in ("equally", "evenly") and _is_of_untimed_dwells(tokens, index):
        token.tag = "equal-dwells"
    elif token.tag == "dwell":
        _mark_level(tokens, index)


def take_unit_from_name(token: Token, text: str) -> None:
    """As in "Lift (mm) = 40"."""
    named = _UNIT_IN_NAME.search(text[max(0, token.start - 22) : token.start])
    unit = unit_named(named[1]) if named else None
    if named and unit in _UNITS_OF_NAMES and not (unit == "in" and named[0].startswith(",")):
        token.tag, token.says = TAGS[unit], unit


def is_timed(tokens: list[Token], index: int) -> bool:
    """Whether the words around a number make it an angle of the cam."""
    if any(each.text.endswith(("oscillation", "of swing")) for each in before(tokens, index, LINE | QUANTITIES)):
        return False
    earlier, later = word_before(tokens, index), word_after(tokens, index)
    if later.tag == "of-turn" or earlier.tag == "dwell":
        return True
    if at(tokens, index - 1).text == "to" and tokens[index].value == 360:
        return True
    if earlier.tag in MOTIONS:  # "angle of lift = 120"
        return first_but(before(tokens, index), "filler", *MOTIONS).text.startswith(("angle", "duration"))
    follows_turning = earlier.tag == "of-turn" and not earlier.text.endswith("cam")
    names_something_else = later.tag in ("radius", "diameter", "word", "speed")
    return (follows_turning or earlier.tag in _BEFORE_AN_ANGLE) and not names_something_else


def has_own_duration(tokens: list[Token], index: int) -> bool:
    """Whether "the remaining 60%" or "the rest" is a distance, with its own "in 90°" after it."""
    rest = after(tokens, index, SEPARATORS | MOTIONS)
    is_a_duration = first_but(before(tokens, index), "filler", "remainder").tag == "during"
    return not is_a_duration and has(rest, "during") and has(rest, *TIMED)


def _whose_share(tokens: list[Token], index: int) -> None:
    """ "For the next quarter" is of the turn, and the last word of "half of the lift" is not a movement."""
    share = tokens[index]
    if share.value < 1 and _is_share_of_turn(tokens, index):
        share.tag, share.says, share.value = "angle", "turn", 360 * share.value
        return
    for token in after(tokens, index):
        if token.tag in ("rise", "stroke", "home"):
            token.tag = "filler"
        if token.text not in _OF_THE_WHOLE:
            return


def _is_share_of_turn(tokens: list[Token], index: int) -> bool:
    articles = ("the", "a", "an", "its", "other", "second")
    earlier = next((each.tag for each in before(tokens, index) if each.text not in articles), "")
    later = word_after(tokens, index).tag
    is_counted = at(tokens, index - 1).text in ("second", "third", "fourth")
    says_when = earlier == "during" or (earlier == "remainder" and later != "home") or is_counted
    is_of_a_stroke = at(tokens, index + 1).text in ("of", "the", "its") and later in ("rise", "fall", "stroke", "both")
    return says_when and not is_of_a_stroke and not has_own_duration(tokens, index)


def _is_of_untimed_dwells(tokens: list[Token], index: int) -> bool:
    others = clause(tokens, index, LINE | {"comma"})
    return has(others, "dwell") and not has(others, "law", "rise", "fall", "both", *TIMED)


def _mark_level(tokens: list[Token], index: int) -> None:
    """The length in "dwells at a lift of 25 mm" is a height, and not a movement."""
    words: list[Token] = []
    for token in after(tokens, index):
        if token.tag not in ("filler", "length", "bare") and token.text not in _OF_A_HEIGHT:
            break
        words.append(token)
    heights = [token for token in words if token.tag == "length" or token.text in ("zero", "0")]
    if heights and words[0].text == "at":
        retag(words, "filler")
        heights[0].tag = "level"


def _whose_velocity(tokens: list[Token], index: int) -> None:
    """ "Uniform velocity" is the follower's law unless it describes the cam's turning."""
    token, earlier = tokens[index], before(tokens, index)
    is_the_cams = (
        first_but(earlier, "filler", "word", "during").tag in ("spins", "rotation", "speed", "shaft")
        or word_after(tokens, index).tag in ("speed-value", "spins", "rotation")
        or (texts_of(earlier[:2]) == ["has", "cam"] and "motion" not in token.text)
    )
    is_of_a_movement = has(clause(tokens, index, LINE), *MOTIONS) or mentions(
        clause(tokens, index), "motion", "motions", "movement", "movements"
    )
    is_law = not is_the_cams and (token.tag == "law" or is_of_a_movement)
    token.tag = "law" if is_law else "word"


def _doubt_inches(tokens: list[Token], index: int, is_metric: bool) -> None:
    """A " may be a garbled degree sign, and "in" may be a preposition."""
    token = tokens[index]
    may_be_degrees = token.text.endswith('"') and token.value >= _LEAST_GARBLED_ANGLE
    if may_be_degrees and (is_metric or is_timed(tokens, index)):
        token.tag, token.says = "angle", "garbled"
    elif is_metric and token.text.endswith(" in") and word_after(tokens, index).tag in ("diameter", "radius", "long"):
        token.tag, token.says = "bare", ""
