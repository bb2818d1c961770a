"""The side of the cam centre on which an offset or a pivot lies."""

import math
import re
from dataclasses import replace

from construct.formats.quantities import convert
from construct.formats.units import number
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
        reading.warnings.append(f"The side of {words} is not clear. It is taken to the right.")
    else:
        reading.assumptions.append("The offset is to the right.")
    return fact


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
