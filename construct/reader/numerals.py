"""The quantities of a statement: numbers with units, ranges, fractions of a turn, and ratios."""

import math
import re

from construct.formats.quantities import convert, unit_named
from construct.reader.tokens import Token
from construct.reader.vocabulary import FRACTION_WORDS, MULTIPLE_WORDS, NUMBER_WORDS

_COUNT = "|".join(sorted(NUMBER_WORDS, key=len, reverse=True))
_NUMBER = (
    r"(?:(?P<whole>\d{1,3})[ -](?=\d\d?/(?:[2348]|16|32)\b))?(?P<over>\d{1,4}) ?/ ?(?P<under>[1-9]\d{0,3})(?!\d)"
    r"|(?P<times>\d{0,3}) ?π(?: ?/ ?(?P<parts>[1-9]\d?))?"
    r"|(?P<digits>\d+(?:[.,]\d+)?|(?:(?<![\w.])|(?<=\b[ØR]))\.\d+)"
    rf"|(?:(?P<count>an?|{_COUNT})[ -])?(?P<fraction>{'|'.join(FRACTION_WORDS)})s?(?:\b|(?=way))"
    rf"|(?P<tens>{_COUNT})(?:[ -](?P<ones>{_COUNT}))?\b|(?P<multiple>{'|'.join(MULTIPLE_WORDS)})\b"
)
_NUMERAL = re.compile(_NUMBER, re.I)
_RATE = r"(?:rev|rot|rad|deg|cycle|turn|stroke|time)[a-z]*\.?"
_RATE += r"(?: per | a | in a | in one | every | ?/ ?)(?:min|s)[a-z]*\b|rad ?s\^?-1"
_UNIT = re.compile(rf"(?: of)?(?: an?(?= ))?[ \n-]?(r\. ?p\. ?m|{_RATE}|[°\"%]|[a-z]+(?:/[a-z]+\d?)?)", re.I)
_OF_A_TURN = re.compile(
    r"(?:th|rd)?[ \n-]?(?:of\s)?(?:(?:an?|the|its|one)\s)?(?:(?:full|complete|whole|total)\s)?"
    r"(?:(?:cam(?:'s)?|cam ?shaft)\s)?(?:revolutions?|revs?|rotations?|turns?|cycle)\b(?!/| per)",
    re.I,
)
_NOT_INCHES = re.compile(
    r"[ \n-]?(?:\d|line\b|(?:the\s)?(?:first|next|last|remaining)\b)|\s(?:an?|the|one|half)\s", re.I
)
_FOREIGN = re.compile(r"kg|g|k?n|lbf?|[km]?pa|kw|hp|ft|feet|min|minutes?|.*/.*", re.I)
_TO = re.compile(
    r"\s?(?:-{1,2}>?|(?:up )?to|till|until|through|thru|→|\.\.+"
    r"|[≤<]=? ?(?:θ|theta|[tφ]) ?[≤<]=?)\s?(?:(?:θ|theta|t) ?= ?)?",
    re.I,
)
_HUNDREDS = re.compile(r"(?:one|two|three)[ -](hundred)(?: and)?[ -]?", re.I)
_RIGHT_ANGLE = re.compile(r"(?:a|one) right angle\b(?! to)", re.I)
_ONE_SECOND = re.compile(
    r"(?:(?<=\bfirst )|(?<=\bnext )|(?<=\blast )|(?<=\bfinal )|(?<=\b(?:in|or) a ))second\b(?! dwell| half)"
)
_AND_A_HALF = re.compile(r"[ -]and[ -](?:a|one)[ -]half", re.I)
_AND = re.compile(r"\sand\s(?:(?:θ|t) ?= ?)?", re.I)
_KINDS = {"mm": "length", "cm": "length", "in": "length", "m": "length", "°": "angle", "rad": "angle"}
_KINDS |= {"s": "time", "ms": "time", "rpm": "speed-value", "rev/s": "speed-value", "rad/s": "speed-value"}
_STANDARD = {"angle": "°", "time": "s", "speed-value": "rpm"}

_PHASE = r"(?:(accelerat)|retard|decelerat)\w+( period| time| angle| phase)?"
_WHEN = r"(?: (?:during|on|in|for) (?:the )?(?:\w+ stroke|\w+))?"
_RATIO = re.compile(rf"{_PHASE}{_WHEN}(?: (?:is|being|to be|equals?|equal to|as|of the follower)){{0,3}} ?=? ?", re.I)
_RATIO_END = re.compile(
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
    rf"accelerat\w+{_TAKES} ([1-9]\d{{0,2}}) ?(?:°|deg\w*)[a-z ,;]{{1,40}}?"
    rf"(?:retard|decelerat)\w+{_TAKES} ([1-9]\d{{0,2}}) ?(?:°|deg\w*)",
    re.I,
)


def quantity_at(text: str, start: int) -> Token | None:
    """The quantity or range that starts here, if one does."""
    first = _single(text, start)
    if first is None or first.tag not in ("bare", "angle", "length", "time"):
        return first
    between = re.search(r"(?i)between (?:. ?= ?)?$", text[max(0, start - 12) : start])
    link = _TO.match(text, first.end) or (_AND.match(text, first.end) if between else None)
    last = _single(text, link.end()) if link else None
    if last is None or last.tag not in ("bare", "angle", "length", "time"):
        return first
    if first.tag not in ("bare", last.tag) and (last.tag != "bare" or first.tag != "angle"):
        return first
    tag, unit = (first.tag, first.says) if last.tag == "bare" else (last.tag, last.says)
    end = 360 if tag == "angle" and last.value == 0 else last.value
    low = convert(first.value, first.says, unit) if first.tag == "length" else first.value
    if end <= low and tag == "bare" and link and "-" in link[0]:
        return first
    return Token("angle" if tag == "bare" else tag, start, last.end, says=unit, value=end, low=low)


def ratio_at(text: str, start: int) -> Token | None:
    """A comparison of acceleration with retardation, as the one over the other."""
    if (found := _RATIO_OF.match(text, start)) and re.search("ratio\\b|=", found[0], re.I):
        first, timed, second, end = found[1], bool(found[2]), found[3], found.end()
        value = float(found[5]) / float(found[6] or 1)
    elif found := _PERIODS.match(text, start):
        first, timed, second, end = "accelerat", True, "", found.end()
        value = float(found[1]) / float(found[2])
    elif (
        (opening := _RATIO.match(text, start))
        and (numeral := _NUMERAL.match(text, opening.end()))
        and (close := _RATIO_END.match(text, numeral.end()))
    ):
        first, timed, second, end = opening[1], bool(opening[2] or close[2]), close[1], close.end()
        value = _value(numeral) / (100 if "%" in close[0] else 1)
        timed = timed or bool(re.search("period|time |long", close[0], re.I))
    else:
        return None
    if bool(first) == bool(second) or not 0 < value < math.inf:
        return None
    # The phase that takes longer has the smaller rate.
    return Token("ratio", start, end, value=value if bool(first) != bool(timed) else 1 / value)


def _single(text: str, start: int) -> Token | None:
    if right_angle := _RIGHT_ANGLE.match(text, start):
        return Token("angle", start, right_angle.end(), says="°", value=90)
    if _ONE_SECOND.match(text, start):
        return Token("time", start, start + len("second"), says="s", value=1)
    numeral = _NUMERAL.match(text, start)
    if numeral is None:
        return None
    value, end = _value(numeral), numeral.end()
    if hundreds := _HUNDREDS.match(text, start):
        rest = _NUMERAL.match(text, hundreds.end())
        rest = rest if rest and rest["tens"] else None
        value = 100 * value + (_value(rest) if rest else 0)
        end = rest.end() if rest else hundreds.end(1)
    elif numeral["tens"] and (half := _AND_A_HALF.match(text, end)):
        value, end = value + 0.5, half.end()
    if not value < 1e9:
        return Token("other", start, end)
    ordinal = (numeral["fraction"] or "half").lower() not in ("half", "quarter") and not numeral["count"]
    if value < 1 and (turn := _OF_A_TURN.match(text, end)):
        return Token("angle", start, turn.end(), says="turn", value=360 * value)
    if found := _UNIT.match(text, end):
        spelling = found[1].lower()
        if spelling == "%":
            turn = _OF_A_TURN.match(text, found.end())
            tag, size = ("angle", 3.6) if turn else ("share", 0.01)
            return Token(tag, start, (turn or found).end(), says="turn" if turn else "", value=value * size)
        unit = unit_named(spelling.replace(" ", ""))
        if re.fullmatch(_RATE, spelling):
            unit = "rpm" if "min" in spelling else "rad/s" if spelling.startswith("rad") else "rev/s"
            value /= 2 * math.pi if unit == "rpm" and spelling.startswith("rad") else 1
            value /= 360 if spelling.startswith("deg") else 1
        if unit == "in" and spelling == "in" and _NOT_INCHES.match(text, found.end()):
            unit = None
        if unit == "m" and value >= 1:
            return Token("other", start, found.end())  # marks, or nothing to do with a cam
        if unit == "rev" and value == 1:
            return None  # the vocabulary's "one revolution"
        if unit in _KINDS and not ordinal and (value < 1 or " of" not in found[0]):
            if unit == "rpm" and re.fullmatch(r"\d+,\d{3}", numeral[0]):
                value *= 1000
            tag = _KINDS[unit]
            return Token(tag, start, found.end(), says=unit, value=convert(value, unit, _STANDARD.get(tag, unit)))
        if _FOREIGN.fullmatch(spelling) and numeral["digits"] and " of" not in found[0] and spelling != "min":
            return Token("other", start, found.end())
    if numeral["times"] is not None:
        return Token("angle", start, end, says="rad", value=math.degrees(value))
    if ordinal and text[max(0, start - 5) : start].lower().endswith(
        ("next ", "last ", "irst ", "inal ", "ther ", "ning ")
    ):
        return Token("share", start, end, value=value)
    if numeral["tens"] or ordinal:
        return None  # "two lifts" and "the third step" measure nothing
    if numeral["over"] and text[end : end + 2].lower() in ("rd", "th"):
        return Token("share", start, end + 2, value=value)
    is_share = numeral["fraction"] or numeral["multiple"] or (numeral["over"] and text[end : end + 4].lower() == " of ")
    return Token("share" if is_share else "bare", start, end, value=value)


def _value(numeral: re.Match[str]) -> float:
    def word(name: str) -> str:
        return (numeral[name] or "").casefold().replace("ı", "i").replace("i̇", "i")

    if numeral["over"]:
        return int(numeral["whole"] or 0) + int(numeral["over"]) / int(numeral["under"])
    if numeral["times"] is not None:
        return int(numeral["times"] or 1) * math.pi / int(numeral["parts"] or 1)
    if numeral["digits"]:
        return float(numeral["digits"].replace(",", "."))
    if numeral["fraction"]:
        return NUMBER_WORDS.get(word("count"), 1) / FRACTION_WORDS[word("fraction")]
    if numeral["multiple"]:
        return MULTIPLE_WORDS[word("multiple")]
    return NUMBER_WORDS[word("tens")] + NUMBER_WORDS.get(word("ones"), 0)
