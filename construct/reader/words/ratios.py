"""A stroke's acceleration compared with its retardation, by their sizes or by the time that each takes."""

import math
import re
from dataclasses import replace

from construct.reader.words.numerals import Numeral, numeral_at
from construct.reader.words.tokens import Token

_STEADY = r"(?:(?:uniform|constant) )?"
_PHASE = rf"{_STEADY}(?:(accelerat)|retard|decelerat)\w+( period| time| angle| phase)?"
_WHEN = r"(?: (?:during|on|in|for) (?:the )?(?:\w+ stroke|\w+))?"
_IS = re.compile(rf"{_PHASE}{_WHEN}(?: (?:is|being|to be|equals?|equal to|as|of the follower)){{0,3}} ?=? ?", re.I)
_TIMES_THE_OTHER = re.compile(
    rf"(?:th|rd| ?%)? ?(?:(?:times|x|×|of|that|the|as|large|great|long|period|time) ){{0,5}}{_PHASE}", re.I
)
_RATIO_OF = re.compile(
    rf"(?:ratio of (?:the )?)?{_PHASE} ?(?:to|and|[:/]) ?(?:the )?"
    rf"{_PHASE}(?: ratio| are in the ratio| in the ratio)?(?: is| being| of| as| ?=)? ?"
    r"(\d{1,3}(?:\.\d{1,4})?)(?: ?(?:[:/]|to) ?([1-9]\d{0,2}))?",
    re.I,
)
_TAKES = r"(?: (?:period|angle|phase|is|of|for|during|over|takes|occupies|uniformly|the|first|next|=)){1,6}"
_PERIODS = re.compile(
    rf"{_STEADY}accelerat\w+{_TAKES} ([1-9]\d{{0,2}}) ?(?:°|deg\w*)"
    r"(?:(?!ris|fall|return|lower|descen|dwell)[a-z ,;]){1,40}?"
    rf"(?:retard|decelerat)\w+{_TAKES} ([1-9]\d{{0,2}}) ?(?:°|deg\w*)",
    re.I,
)


_THE_REST = r"[a-z ,]{1,40}?(?:retard|decelerat)\w+"
_FIRST_PERIOD = re.compile(
    r"accelerat\w+ (?:period|angle|phase)(?: is| being| of| ?=) ?([1-9]\d{0,2}) ?(?:°|deg\w*)"
    rf"|{_STEADY}accelerat\w+ (?:for|during|over) the first ([1-9]\d{{0,2}}) ?(?:°|deg\w*){_THE_REST}"
    r" (?:for|during|over) the (?:rest|remainder)(?: of (?:the|its) \w+)?"
    rf"|first ([1-9]\d{{0,2}}) ?(?:°|deg\w*)[a-z ]{{1,40}}?accelerat\w+,?"
    rf" and (?:then|(?:for )?the (?:rest|remain\w+)){_THE_REST}",
    re.I,
)
_FIRST_SHARE = re.compile(rf"{_STEADY}accelerat\w+ (?:for|during|over) the first ", re.I)
_REST_SLOWS = re.compile(
    rf"(?:rd|th)?{_THE_REST} (?:for|during|over) the (?:rest|remainder)(?: of (?:the|its) \w+)?", re.I
)


def ratio_at(text: str, start: int) -> Token | None:
    """The token's value is the acceleration over the retardation; or, if it says "°", how long the first lasts."""
    if (found := _RATIO_OF.match(text, start)) and re.search(r"ratio\b|=", found[0], re.I):
        value = float(found[5]) / float(found[6] or 1)
        return _ratio(start, found.end(), value, (found[1], found[3]), of_times=bool(found[2]))
    if found := _PERIODS.match(text, start):
        speeding, slowing = float(found[1]), float(found[2])
        return Token("ratio", start, found.end(), value=slowing / speeding, lasts=speeding + slowing)
    if found := _FIRST_PERIOD.match(text, start):
        return Token("ratio", start, found.end(), says="°", value=float(found[found.lastindex or 1]))
    if (found := _FIRST_SHARE.match(text, start)) and (share := _share_before_the_rest(text, found.end())):
        return Token("ratio", start, share.end, value=1 / share.value - 1)
    opening = _IS.match(text, start)
    numeral = numeral_at(text, opening.end()) if opening else None
    close = _TIMES_THE_OTHER.match(text, numeral.end) if numeral else None
    if not (opening and numeral and close):
        return None
    of_times = bool(opening[2] or close[2] or re.search("period|time |long", close[0], re.I))
    value = numeral.value / (100 if "%" in close[0] else 1)
    return _ratio(start, close.end(), value, (opening[1], close[1]), of_times)


def _share_before_the_rest(text: str, start: int) -> Numeral | None:
    """ "… third of the rise, and deceleration for the rest"."""
    share = numeral_at(text, start)
    rest = _REST_SLOWS.match(text, share.end) if share and 0 < share.value < 1 else None
    return replace(share, end=rest.end()) if share and rest else None


def _ratio(
    start: int, end: int, value: float, speeds_up: tuple[str | None, str | None], of_times: bool
) -> Token | None:
    """`speeds_up` says which of the two phases named is the acceleration. The longer phase has the smaller rate."""
    first, second = map(bool, speeds_up)
    if first == second or not 0 < value < math.inf:
        return None
    return Token("ratio", start, end, value=value if first != of_times else 1 / value)
