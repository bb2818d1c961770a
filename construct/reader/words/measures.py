"""The quantities of a statement: numbers with their units, ranges, and fractions of a turn."""

import math
import re

from construct.formats.quantities import convert, unit_named
from construct.reader.words.numerals import Numeral, numeral_at
from construct.reader.words.tokens import Token

# The tag of a quantity in each unit, and the unit in which that tag is counted. A length keeps its own.
TAGS = dict.fromkeys(("mm", "cm", "in", "m"), "length") | {"°": "angle", "rad": "angle", "s": "time", "ms": "time"}
TAGS |= dict.fromkeys(("rpm", "rev/s", "rad/s"), "speed-value") | dict.fromkeys(("kg", "g", "lb"), "mass")
TAGS |= dict.fromkeys(("N", "kN", "lbf"), "force") | dict.fromkeys(("N/mm", "N/cm", "N/m", "lbf/in"), "stiffness")
_COUNTED_IN = {"angle": "°", "time": "s", "speed-value": "rpm", "mass": "kg", "force": "N", "stiffness": "N/mm"}

_RATE = r"(?:rev|rot|rad|deg|cycle|turn|stroke|time)[a-z]*\.?"
_RATE += r"(?: per | a | in a | in one | every | ?/ ?)(?:min|s)[a-z]*\b|rad ?s\^?-1"
_STIFFNESS = r"(?:k?n|lbf?)(?: per | ?/ ?)(?:[cm]?m|in)\b"
_UNIT = re.compile(
    rf"(?: of)?(?: an?(?= ))?[ \n-]?(r\. ?p\. ?m|{_RATE}(?!\^?2)|{_STIFFNESS}|[°\"%]|[a-z]+(?:/[a-z]+\^?\d?)?)", re.I
)
_OF_A_TURN = re.compile(
    r" ?(?:th|rd)?[ \n-]?(?:of\s)?(?:(?:an?|the|its|one)\s)?(?:(?:full|complete|whole|total)\s)?"
    r"(?:(?:cam(?:'s)?|cam ?shaft)\s)?(?:revolutions?|revs?|rotations?|turns?|cycle)\b(?!/| per)",
    re.I,
)
_NOT_INCHES = re.compile(
    r"[ \n-]?(?:\d|[βθ] ?=|line\b|(?:the\s)?(?:first|next|last|remaining)\b)|\s(?:an?|the|one|half)\s", re.I
)
_INITIALS = re.compile(r"s\.? ?h\.? ?m\b", re.I)  # their S is not seconds
_OTHER_UNIT = re.compile(r"[km]?pa|kw|hp|ft|feet|minutes?|.*/.*", re.I)
_TO = re.compile(
    r"\s?(?:-{1,2}>?|(?:up )?to|till|until|through|thru|→|\.\.+"
    r"|[≤<]=? ?(?:θ|theta|[tφ]) ?[≤<]=?)\s?(?:(?:θ|theta|t) ?= ?)?",
    re.I,
)
_BETWEEN = re.compile(r"between (?:. ?= ?)?$", re.I)
_AND = re.compile(r"\sand\s(?:(?:θ|t) ?= ?)?", re.I)
_RIGHT_ANGLE = re.compile(r"(?:a|one) right angle\b(?! to)", re.I)
_ONE_SECOND = re.compile(
    r"(?:(?<=\bfirst )|(?<=\bnext )|(?<=\blast )|(?<=\bfinal )|(?<=\b(?:in|or) a ))second\b(?! dwell| half)"
)
_IN_A_SERIES = re.compile(r"(?:next|last|first|second|final|other|remaining) $", re.I)
_THOUSANDS = re.compile(r"\d+,\d{3}")
_RANGES = ("bare", "angle", "length", "time")
_HUGE = 1e9


def quantity_at(text: str, start: int) -> Token | None:
    """The quantity or range that starts here, if one does."""
    low = _single(text, start)
    if low is None or low.tag not in _RANGES:
        return low
    link = _TO.match(text, low.end)
    if link is None and _BETWEEN.search(text[max(0, start - 12) : start]):
        link = _AND.match(text, low.end)
    high = _single(text, link.end()) if link else None
    if link is None or high is None or not _can_be_a_range(low, high):
        return low
    typed = low if high.tag == "bare" else high
    begins = convert(low.value, low.says, typed.says) if low.tag == "length" else low.value
    ends = 360 if typed.tag == "angle" and high.value == 0 else high.value
    if typed.tag == "bare" and ends <= begins and "-" in link[0]:
        return low
    return Token("angle" if typed.tag == "bare" else typed.tag, start, high.end, "", typed.says, ends, begins)


def _can_be_a_range(low: Token, high: Token) -> bool:
    return high.tag in _RANGES and (low.tag in ("bare", high.tag) or (low.tag, high.tag) == ("angle", "bare"))


def _single(text: str, start: int) -> Token | None:
    if right_angle := _RIGHT_ANGLE.match(text, start):
        return Token("angle", start, right_angle.end(), says="°", value=90)
    if second := _ONE_SECOND.match(text, start):
        return Token("time", start, second.end(), says="s", value=1)
    numeral = numeral_at(text, start)
    if numeral is None:
        return None
    if not numeral.value < _HUGE:
        return Token("other", start, numeral.end)
    if numeral.value < 1 and (turn := _OF_A_TURN.match(text, numeral.end)):
        return Token("angle", start, turn.end(), says="turn", value=360 * numeral.value)
    unit = _UNIT.match(text, numeral.end)
    if unit and numeral.value == 1 and unit_named(unit[1]) == "rev":
        return None  # the vocabulary's "one revolution"
    return (unit and _with_unit(text, start, numeral, unit)) or _without_unit(text, start, numeral)


def _with_unit(text: str, start: int, numeral: Numeral, found: re.Match[str]) -> Token | None:
    spelling, value, end = found[1].lower(), numeral.value, found.end()
    if spelling == "%":
        if turn := _OF_A_TURN.match(text, end):
            return Token("angle", start, turn.end(), says="turn", value=3.6 * value)
        return Token("share", start, end, value=value / 100)
    unit = unit_named(spelling.replace(" per ", "/").replace(" ", ""))
    if re.fullmatch(_RATE, spelling):
        unit = "rpm" if "min" in spelling else "rev/s"
        value /= math.tau if spelling.startswith("rad") else 360 if spelling.startswith("deg") else 1
    if re.fullmatch("minutes?|mins?", spelling) and value < 1:
        unit, value = "s", 60 * value
    follows_of = " of" in found[0]  # "3/4 of an inch" is a length, but "20 of an inch" is not
    if (spelling == "in" and _NOT_INCHES.match(text, end)) or _INITIALS.match(text, found.start(1)):
        return None
    if unit == "m" and value >= 1:
        return Token("other", start, end)  # marks, or nothing to do with a cam
    if unit in TAGS and numeral.form != "ordinal" and (value < 1 or not follows_of):
        tag = TAGS[unit]
        if unit in ("rpm", "N", "N/m") and _THOUSANDS.fullmatch(text, start, numeral.end):
            value *= 1000
        return Token(tag, start, end, says=unit, value=convert(value, unit, _COUNTED_IN.get(tag, unit)))
    is_foreign = _OTHER_UNIT.fullmatch(spelling) and numeral.form == "digits" and not follows_of
    return Token("other", start, end) if is_foreign else None


def _without_unit(text: str, start: int, numeral: Numeral) -> Token | None:
    form, value, end = numeral.form, numeral.value, numeral.end
    if form == "pi":
        return Token("angle", start, end, says="rad", value=math.degrees(value))
    if form == "count" or (form == "ordinal" and not _IN_A_SERIES.search(text[max(0, start - 10) : start])):
        return None  # "two lifts" and "the third step" measure nothing
    if form == "fraction" and text[end : end + 2].lower() in ("rd", "th"):
        return Token("share", start, end + 2, value=value)
    is_bare = form == "digits" or (form == "fraction" and text[end : end + 4].lower() != " of ")
    return Token("bare" if is_bare else "share", start, end, value=value)
