"""The angles and times at which a problem asks for the follower's lift, velocity, acceleration and the like."""

import math
import re
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

import numpy as np

from construct.formats.quantities import convert
from construct.formats.units import number
from construct.motion.instants import MOST_INSTANTS
from construct.motion.laws import LAWS
from construct.reader.motion.movement import Movement, degrees_a_second, strokes
from construct.reader.reading import Reading
from construct.reader.senses.asides import ASKING_WORDS, LIMIT_WORDS
from construct.reader.words.tokens import (
    LINE,
    QUANTITIES,
    STOP,
    TIMED,
    Token,
    after,
    at,
    before,
    claim,
    first_but,
    has,
    mentions,
    retag,
    tagged,
)

_RATES = ("velocity", "velocities", "acceleration", "accelerations", "jerk", "force", "torque")
_HEIGHTS = {"lift", "displacement", "position", "height", "rise", "speed", "far", "risen", "moved", "s", "v", "values"}
_HEIGHTS |= {"high", "fast"}
_ASKING = (*ASKING_WORDS, "give", "state", "obtain", "how", "report", "list", "write")
_WHEN = ("at", "when", "after", "for", "corresponding")
_LEAD_TAGS = ("filler", "spins", "of-turn", "shaft", "marker")
_LEAD_WORDS = {"θ", "φ", "theta", "t", "time", "times", "angle", "angles", "instant", "position", "positions", "been"}
_LEAD_WORDS |= {"equals", "reaches", "moved", "moment", "point", "angular"}
_LOPSIDED = ("modified-uv", "double-harmonic")  # laws whose shape depends on more than their name
_LONGEST_LEAD = 10  # tokens from "when" to the number
_RISE = r"rise|lift|ascent|out(?:ward)? ?stroke|opening"
_FALL = r"return|fall|descent|in(?:ward)? ?stroke|closing"
_WITHIN = re.compile(
    r"(?: of (?:the )?(?:cam )?rotation)? (from|after|into|of|during|in|on) (?:the |its )?"
    rf"(?:(?:start|beginning|commencement) of (?:the |its )?)?(?:({_RISE})|{_FALL})\b",
    re.I,
)
_PLACES = {0: "start|beginning|commencement|begins|starts", 0.5: r"middle|mid-? ?point|half-? ?way|mid", 1: "ends?|top"}
_PLACE = "|".join(_PLACES.values())
_STROKE = rf"(?:the |its )?(?:{_RISE}|stroke|motion|{_FALL})"
_MOMENT = re.compile(
    rf"\b(?:{_PLACE})(?:,? (?:and )?(?:at )?(?:the )?(?:{_PLACE})){{0,2}}(?: of| through)?[ -]{_STROKE}\b"
    rf"|\b(?:as|when) {_STROKE} (?:begins|starts|ends)\b",
    re.I,
)
_HAS_GONE = re.compile(
    r"\b(?:(?:when|after|where) (?:it|the follower) has (?:risen|fallen|moved|travell?ed|been (?:lifted|raised))"
    r"(?: by| through)?|(?:when|where) (?:the|its) (?:lift|displacement) is|at (?:a (?:lift|displacement) of)?) ?$",
    re.I,
)
_COUNTED_FROM = re.compile(r" (?:after|into|from) (?:the|its) (?:start|beginning|rise|return|fall|lift)", re.I)
_AT_A_PLACE = re.compile(r"\b(?:when|where|at (?:the |a )?(?:point|instant|position|moment))\b[^.,;?]{0,60}", re.I)


@dataclass(frozen=True)
class Moment:
    """An angle or a time, counted from the start of the turn or from a place in a stroke."""

    words: Token
    amount: float = 0  # infinite for a place that is not understood
    is_time: bool = False
    stroke: str = ""  # rise or fall
    share: float = 0  # of that stroke, already gone
    may_be_of_turn: bool = False  # "at 200° during the return"
    is_a_step: bool = False  # "at 20° intervals"
    is_a_lift: bool = False  # `amount` is how far the follower has gone in the stroke, in the unit of `words`

    def of_the_turn(self) -> "Moment":
        """For a cam whose lift begins with the turn."""
        is_counted = self.stroke == "rise" and not (self.is_a_lift or self.share)
        return replace(self, stroke="") if is_counted else self


def take_moments(tokens: list[Token], text: str) -> list[Moment]:
    """Their numbers are hidden from the later stages."""
    moments = []
    for index, token in enumerate(tokens):
        is_number = token.tag in ("bare", *TIMED) and not token.is_range
        cue = (index if _COUNTED_FROM.match(text, token.end) else _cue(tokens, index)) if is_number else None
        numbers = _listed_from(tokens, index) if cue is not None else []
        if cue is not None and has(numbers, *TIMED) and _is_asked(tokens, cue, tokens.index(numbers[-1])):
            is_a_step = at(tokens, index + 1).tag == "interval" and token.tag == "angle" and token.value > 0
            moments += [Moment(token, token.value, is_a_step=True)] if is_a_step else _numbered(numbers, text)
            claim(*numbers, *tagged(tokens[cue:index], "spins", "of-turn", "shaft", "stroke"))
            _hide_movements(tokens, cue)
    return moments + _part_way(tokens, text) + _named(tokens, text)


def _part_way(tokens: list[Token], text: str) -> list[Moment]:
    """ "The velocity when it has risen 10 mm", "the jerk at one third of the rise"."""
    moments = []
    for index, token in enumerate(tokens):
        earlier = before(tokens, index, STOP) if token.tag in ("length", "share") and not token.is_range else []
        lead = _HAS_GONE.search(text, max(0, token.start - 60), token.start) if earlier else None
        is_asked = mentions(earlier, *_ASKING) and (mentions(earlier, *_RATES) or has(earlier, "pressure"))
        if lead is None or not is_asked or has(after(tokens, index, LINE), "law", *TIMED):
            continue
        within = _WITHIN.match(text, token.end)
        if token.tag == "share" and not (within and token.value < 1):
            continue
        stroke = "fall" if re.search(_FALL, lead[0] + (within[0] if within else ""), re.I) else "rise"
        if token.tag == "length":
            moments.append(Moment(token, token.value, stroke=stroke, is_a_lift=True))
        else:
            moments.append(Moment(token, stroke=stroke, share=token.value))
        end = within.end() if within else token.end
        claim(*(each for each in tokens if lead.start() <= each.start < end))
    return moments


def _hide_movements(tokens: list[Token], cue: int) -> None:
    """The "lift" of "find the lift at 50°" is what is asked for, and gives nothing."""
    words = before(tokens, cue, (*LINE, *QUANTITIES, "law"))
    asking = next((place for place, token in enumerate(words) if token.text in _ASKING), 0)
    retag(tagged(words[:asking], "rise", "stroke"), "word")


def _cue(tokens: list[Token], index: int) -> int | None:
    """Where the "when" of "when the cam has turned 50°" is."""
    lead = before(tokens, index, ("stop",))[:_LONGEST_LEAD]
    for distance, token in enumerate(lead, 1):
        # "For 60°" is a duration, but "for θ = 60°" is not.
        if token.text in _WHEN and (token.text != "for" or mentions(lead[:distance], *_LEAD_WORDS)):
            return index - distance
        if token.tag not in (*_LEAD_TAGS, "comma") and token.text not in _LEAD_WORDS:
            return None
    return None


def _listed_from(tokens: list[Token], index: int) -> list[Token]:
    """ "30°, 60° and at θ = 90°"."""
    numbers = [tokens[index]]
    for token in tokens[index + 1 :]:
        if token.tag in ("bare", *TIMED) and not token.is_range:
            numbers.append(token)
        elif token.tag not in ("comma", "and", "marker", "of-turn") and token.text not in (
            "at",
            "=",
            "θ",
            "t",
            "after",
        ):
            break
    return numbers


def _is_asked(tokens: list[Token], cue: int, last: int) -> bool:
    """Whether the words before the cue, or straight after the numbers, want a value there."""
    opens_sentence = at(tokens, cue - 1).tag in LINE | {"comma"}
    if opens_sentence and first_but(after(tokens, last, LINE), "comma", "of-turn").text in _ASKING:
        return True
    earlier = before(tokens, cue, ("stop", "law", "length", "dwell"))
    if mentions(earlier[:3], "kept", "keep", "fixed", *LIMIT_WORDS) or _is_told(before(tokens, cue)):
        return False
    wants_a_rate = (
        mentions(earlier, *_RATES)
        or mentions(earlier[:5], "v")
        or has(earlier, "pressure", "curvature", "peaks", "show")
    )
    return wants_a_rate or (mentions(earlier, *_HEIGHTS, "them", "these") and mentions(earlier, *_ASKING))


def _is_told(words: list[Token]) -> bool:
    """ "… if the follower rises when the cam turns 90°" gives the motion."""
    return any(token.text.endswith("s") for token in tagged(words, "rise", "fall")) or has(words, "home", "sudden")


def _numbered(numbers: list[Token], text: str) -> list[Moment]:
    within, is_time = _WITHIN.match(text, numbers[-1].end), numbers[-1].tag == "time"
    stroke = "" if within is None else "rise" if within[2] else "fall"
    is_vague = within is not None and within[1].lower() in ("during", "in", "on")
    return [
        Moment(token, token.value, token.tag == "time" or (token.tag == "bare" and is_time), stroke, 0, is_vague)
        for token in numbers
    ]


def _named(tokens: list[Token], text: str) -> list[Moment]:
    """ "The acceleration at the start of the rise", "the velocity at mid-stroke"."""
    moments = []
    for index, token in enumerate(tokens):
        if (token.text in _RATES or token.tag == "pressure") and mentions(before(tokens, index, STOP), *_ASKING):
            rest = after(tokens, index, ("stop", "law", "claimed", *TIMED))
            end = rest[-1].end if rest else token.end
            named = [each for found in _MOMENT.finditer(text, token.end, end) for each in _in_a_stroke(found)]
            is_numbered = at(tokens, index + len(rest) + 1).tag == "claimed"
            other = (
                None if named or is_numbered or token.tag == "pressure" else _AT_A_PLACE.search(text, token.end, end)
            )
            is_a_speed = other and re.search(r"rpm|r\.p|rotat|runs|speed", other[0], re.I)
            moments += [Moment(Token("word", *other.span()), math.inf)] if other and not is_a_speed else named
    return moments


def _in_a_stroke(found: re.Match[str]) -> list[Moment]:
    stroke = "fall" if re.search(_FALL, found[0], re.I) else "rise"
    return [
        Moment(Token("word", *found.span()), stroke=stroke, share=share)
        for share, words in _PLACES.items()
        if re.search(rf"\b(?:{words})\b", found[0], re.I)
    ]


def values_asked(
    moments: list[Moment], movements: list[Movement], rpm: float | None, unit: str, reading: Reading
) -> dict[str, Any]:
    """The keys `at` and `at_seconds`."""
    keys: dict[str, list[float]] = {"at": [], "at_seconds": []}
    for moment in [each for asked in moments for each in _spelt_out(asked, movements, unit)]:
        key = "at_seconds" if moment.is_time and not moment.stroke else "at"
        value = _within_stroke(moment, movements, rpm) if moment.stroke else moment.amount
        if moment.amount == math.inf:
            reading.warnings.append(f"No values are given for {reading.quote(moment.words)}. Name the cam angle there.")
        elif value is None or (key == "at" and value > 360) or len(keys[key]) == MOST_INSTANTS:
            reading.warnings.append(f"The values at {reading.quote(moment.words)} cannot be worked out.")
        elif value not in keys[key]:
            keys[key].append(value)
            reading.give(key, "Values at", number(value, 4) + ("°" if key == "at" else " s"), moment.words)
    return keys


def _spelt_out(moment: Moment, movements: list[Movement], unit: str) -> list[Moment]:
    """A step as each of its multiples, and a lift as the share of its stroke's angle at which it is reached."""
    if moment.is_a_step:
        is_whole_turn = len({each.motion for each in strokes(movements)}) != 1
        end = 360 if is_whole_turn else sum(each.angle or 0 for each in movements)
        count = int(end / moment.amount + 1e-9)
        steps = [Moment(moment.words, moment.amount * step) for step in range(min(count, MOST_INSTANTS) + 1)]
        return steps if 0 < count < MOST_INSTANTS else [replace(moment, amount=math.inf)]
    if not moment.is_a_lift:
        return [moment]
    stroke = next((each for each in movements if each.motion == moment.stroke), None)
    gone = convert(moment.amount, moment.words.says or unit, unit)
    if (
        not (stroke and stroke.law in LAWS and stroke.lift and gone <= stroke.lift)
        or stroke.ratio
        or stroke.law in _LOPSIDED
    ):
        return [Moment(moment.words, math.inf)]
    shares = np.linspace(0, 1, 20_001)
    share = np.interp(gone / stroke.lift, LAWS[stroke.law]().rates(shares)[0], shares)
    return [Moment(moment.words, stroke=moment.stroke, share=float(share))]


def _within_stroke(moment: Moment, movements: list[Movement], rpm: float | None) -> float | None:
    """The cam angle, if the stroke's own angles are known."""
    rate = degrees_a_second(movements, rpm)
    angles = [each.angle or (each.seconds or 0) * rate for each in movements]
    for movement, angle, end in zip(movements, angles, accumulate(angles), strict=True):
        if movement.motion == moment.stroke and (rate or not moment.is_time):
            amount = moment.amount * (rate if moment.is_time else 1)
            is_of_turn = amount > angle or (moment.may_be_of_turn and amount >= end - angle)
            return amount if is_of_turn else round(end - angle + moment.share * angle + amount, 5)
    return None
