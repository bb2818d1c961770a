"""The side of the cam centre on which an offset or a pivot lies."""

import math
import re
from dataclasses import replace
from typing import Any

from construct.formats.quantities import convert
from construct.formats.units import number
from construct.formats.wording import all_of
from construct.reader.mechanism.fact import Fact
from construct.reader.reading import Reading
from construct.reader.words.tokens import (
    LINE,
    SENTENCE,
    Token,
    after,
    before,
    clause,
    first,
    first_but,
    has,
    mentions,
    retag,
    sentences,
    tagged,
)

_PURPOSE = re.compile(
    r"\b(?:reduc|lessen|minimi[sz]|decreas|lower|eas|improv)\w+ (?:\w+ ){0,4}?"
    r"(?:bending|stress|pressure angle|side thrust)([^.;]{0,80})",
    re.I,
)
_ON_THE_RETURN = re.compile(r"return|fall|descen|way down", re.I)
_FARTHEST_SIDE = 10  # tokens after the offset
_TO_THE_RIGHT, _UNCLEAR = "The offset is to the right.", "is not clear. It is taken to the right."
_OFFSET_LEVEL = re.compile(
    r"(?:offset|\d ?(?:[cm]m|in))[^.;,]{0,30}?\b(?:(above|up(?:wards?)?)|below|beneath|down(?:wards?)?)\b", re.I
)
# Where a positive offset lies on the page, and where a negative one, once the figure is turned.
_SIDES_WHEN_POINTING = {"down": ("left of", "right of"), "left": ("above", "below"), "right": ("below", "above")}


def offset_fact(fact: Fact, tokens: list[Token], reading: Reading) -> Fact:
    """The offset with its sign: to the right is positive."""
    distance, words, side = float(fact.value), reading.quote(*fact.tokens), _side(tokens, fact.index)
    if side:
        is_left = (side.says == "left") != _is_the_cams_side(tokens, tokens.index(side))
        return replace(fact, value=-distance if is_left else distance, tokens=(*fact.tokens, side))
    if not distance:
        return fact
    if reading.text[: fact.tokens[0].start].endswith((" -", "=-")):
        reading.warnings.append(f"The minus sign in {words} puts the offset to the left.")
        return replace(fact, value=-distance)
    if purpose := _PURPOSE.search(reading.text):
        return replace(fact, value=distance * _helpful_side(purpose, tokens, reading))
    if any(token.says == "left" for token in tokens):
        reading.warnings.append(f"The side of {words} {_UNCLEAR}")
    else:
        reading.assumptions.append(_TO_THE_RIGHT)
    return fact


def turn_offsets(data: dict[str, Any], tokens: list[Token], reading: Reading) -> None:
    """A problem names an offset's side as the page shows it, but the file as it is with the follower pointing up."""
    direction = data["follower"].get("direction")
    followers = [each for each in (data["follower"], *data["parts"]) if each.get("offset")]
    if direction not in _SIDES_WHEN_POINTING or not followers:
        return
    sides = _SIDES_WHEN_POINTING[direction]
    sentences_of_offset = (
        each for each in re.split(r"[.;]\s", reading.text) if re.search("off.?set|axis|line|path", each, re.I)
    )
    level = next(filter(None, map(_OFFSET_LEVEL.search, sentences_of_offset)), None)
    for follower in followers:
        if direction == "down" and any(token.used for token in tagged(tokens, "side")):
            follower["offset"] *= -1
        elif direction != "down" and level:
            follower["offset"] = abs(follower["offset"]) * (1 if bool(level[1]) == (sides[0] == "above") else -1)
    reading.assumptions = [each for each in reading.assumptions if each != _TO_THE_RIGHT]
    reading.warnings = [each for each in reading.warnings if not each.endswith(_UNCLEAR)]
    places = all_of(list(dict.fromkeys(sides[each["offset"] < 0] for each in followers)))
    reading.warnings.append(f"The follower points {direction}, and its axis is put {places} the cam centre.")


def _helpful_side(purpose: re.Match[str], tokens: list[Token], reading: Reading) -> int:
    """A clockwise cam comes up on the left, and so pushes there while it lifts."""
    is_clockwise = not any(token.says == "anticlockwise" for token in tokens)
    on_the_rise = not _ON_THE_RETURN.search(purpose[1])
    is_left = is_clockwise == on_the_rise
    reading.assumptions.append(
        f"The offset is to the {'left' if is_left else 'right'}, where the cam touches the follower during the "
        f"{'rise' if on_the_rise else 'fall'}."
    )
    return -1 if is_left else 1


def join_pivot_coordinates(tokens: list[Token], reading: Reading) -> None:
    """ "60 mm to the left of and 45 mm above the cam centre" is one distance."""
    for sentence in sentences(tokens, SENTENCE):
        ways = {
            way.tag: (token, way)
            for index, token in enumerate(sentence)
            if token.tag == "length" and has(sentence[:index], "pivot")
            for way in [first_but(sentence[index + 1 :], "filler", "word", "level-line")]
            if way.tag == "side" or way.text.startswith(("above", "below"))
        }
        if len(ways) != 2 or "side" not in ways:
            continue
        across, side = ways.pop("side")
        ((up, above),) = ways.values()
        words = reading.quote(across, side, up, above)
        start, end = sorted((sentence.index(across), sentence.index(up)))
        across.value = math.hypot(across.value, convert(up.value, up.says or "mm", across.says or "mm"))
        retag(
            [each for each in sentence[start : end + 2] if each not in (across, side) and each.tag != "centre"],
            "filler",
        )
        retag([above] * (above.tag != "centre"), "filler")
        across.start, across.end = sentence[start].start, sentence[end].end
        reading.assumptions.append(
            f"From {words}, the pivot is {number(across.value, 2)} from the cam centre. The figure is turned to suit."
        )


def pivot_facts(fact: Fact, tokens: list[Token]) -> list[Fact]:
    side = _side(tokens, fact.index)
    return [fact, Fact("pivot_side", side.says, (side,), fact.index)] if side else [fact]


def _is_the_cams_side(tokens: list[Token], index: int) -> bool:
    """ "The cam centre is 12 mm to the left of the follower" puts the follower on the right."""
    later = after(tokens, index)[:4]
    is_of_the_follower = mentions(later[:2], "of") and any(re.search("follower|line of", each.text) for each in later)
    return is_of_the_follower and has(before(tokens, index), "centre", "shaft")


def _side(tokens: list[Token], index: int) -> Token | None:
    """Left or right: beside the number if it is there, and otherwise anywhere, if only one is named."""
    ends = LINE | {"length"}
    near, anywhere = first(after(tokens, index, ends) + before(tokens, index, ends), "side"), tagged(tokens, "side")
    if near or len(anywhere) != 1:
        return near
    place = tokens.index(anywhere[0])
    is_about_it = has(clause(tokens, place, SENTENCE), "offset", "axis", "centre", "pivot")
    return anywhere[0] if is_about_it or 0 < place - index < _FARTHEST_SIDE else None
