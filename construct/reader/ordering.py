"""Dwells put in their places, where a statement does not tell the motion in order."""

import re
from itertools import pairwise

from construct.reader.reading import Reading
from construct.reader.segment import SLACK, Segment, left_over
from construct.reader.tokens import Token

_STARTS_HIGH = re.compile(r"(?:start|begin|initial)[^.]{1,40}(?:high|top|raised|upper|maximum|fall|descen)", re.I)


def place_dwells(segments: list[Segment], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Segment]:
    """A list of data may name a dwell anywhere, so put it where it belongs between one rise and one fall."""
    moves = [segment for segment in segments if segment.motion != "dwell"]
    dwells = [segment for segment in segments if segment.motion == "dwell"]
    if any(each.event and each.event.duration and each.event.duration.low is not None for each in segments):
        return segments
    equal = next((token for token in tokens if token.tag == "equal-dwells"), None)
    each_end = next((dwell for dwell in dwells if dwell.event and dwell.event.place == "each"), None)
    if each_end or (equal and not any(dwell.angle or dwell.seconds for dwell in dwells)):
        given = _duration_after(equal, tokens) if equal and not each_end else None
        angle, seconds = (each_end.angle, each_end.seconds) if each_end else (given, None)
        event = each_end.event if each_end else None
        borrowed = [equal] if equal else []
        return [each for move in moves for each in (move, Segment("dwell", event, angle, seconds, borrowed=borrowed))]
    if [move.motion for move in moves] == ["fall", "rise"] and segments[0] is moves[0]:
        if _STARTS_HIGH.search(reading.text) or _follows(moves[1]):
            return segments
        reading.warnings.append("The fall is named before the rise, but the turn is taken to start with the rise.")
        swapped = {moves[0]: moves[1], moves[1]: moves[0]}
        segments, moves = [swapped.get(each, each) for each in segments], moves[::-1]
    steps = [second for first, second in pairwise(segments) if first.motion == second.motion != "dwell"]
    between = [dwell for dwell in dwells if dwell.event and dwell.event.place == "step"]
    if len(steps) == len(between) == 1:
        rest = [each for each in segments if each not in between]
        return [*rest[: rest.index(steps[0])], *between, *rest[rest.index(steps[0]) :]]
    if [move.motion for move in moves] != ["rise", "fall"]:
        return segments
    rise, fall = moves
    for dwell in segments[segments.index(rise) + 1 : segments.index(fall)]:
        if dwell.event and dwell.event.place == "bottom":
            segments = [*(each for each in segments if each is not dwell), dwell]
    between = segments[segments.index(rise) + 1 : segments.index(fall)]
    tops = [dwell for dwell in dwells if dwell.event and dwell.event.place == "top" and dwell not in between]
    if between and tops:  # the same dwell, described twice
        return [each for each in segments if each not in tops or each.angle or each.seconds]
    after = segments[segments.index(fall) + 1 :]
    if not between and not tops and after and (first := after[0]).event and (first.angle or first.seconds):
        left = left_over(segments, rpm)
        vague = not first.event.place and not first.event.sequenced and first.event.word.text in ("dwell", "pause")
        stated = any(token.tag in ("no-dwell", "immediately") for token in tokens)
        if vague and not stated and (len(after) > 1 or (left is not None and left > SLACK)):
            reading.warnings.append(f"It is not said where {first.named(reading)} comes. It is put after the rise.")
            tops = [first]
    rest = [segment for segment in segments if segment not in tops]
    return [*rest[: rest.index(rise) + 1], *tops, *rest[rest.index(rise) + 1 :]]


def _follows(segment: Segment) -> bool:
    """Whether it is told as a step of a story, and not as an item of data."""
    return bool(segment.event and (segment.event.sequenced or segment.event.word.text.endswith("s")))


def _duration_after(words: Token, tokens: list[Token]) -> float | None:
    """The 30° of "two equal dwells of 30°"."""
    index = tokens.index(words)
    spare = next((token for token in tokens[index : index + 5] if token.tag == "angle" and not token.used), None)
    if spare:
        spare.used = True
    return spare.value if spare else None
