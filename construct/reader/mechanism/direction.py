"""The way that the follower points from the cam centre, where it is not straight up."""

import math
import re
from typing import Any

from construct.errors import quoted
from construct.formats.units import number
from construct.reader.mechanism.fact import Fact
from construct.reader.mechanism.review import roller_radius
from construct.reader.reading import Reading
from construct.reader.words.tokens import (
    DURATIONS,
    LINE,
    MOTIONS,
    Token,
    after,
    at,
    before,
    claim,
    clause,
    first,
    first_but,
    has,
    mentions,
    retag,
    tagged,
    use,
)

_OPPOSITE = {"left": "right", "right": "left"}
_SLOPE = re.compile(
    r" ?(?:(clockwise|anti-?clockwise|counter-?clockwise) )?(?:(?:to|on) the (?:right|left) )?"
    r"(?:(?:to|from|with|of|above) (?:the )?(horizontal|vertical)|(?:cent(?:re|er) ?line|axis|line|incline|slope)\b)",
    re.I,
)
_INCLINED = ("inclined", "sloping", "slopes", "leans", "leaning", "tilted", "slanted", "slope", "inclination")
_DATUMS = ("vertical", "horizontal")
_BELOW = re.compile(
    r"(?:below|beneath|under(?:neath)?|(?:on|against) the (?:underside|bottom) of) (?:the |its |a )?(?:\w+ )?cam"
    r"|(?:point(?:s|ing)|hang(?:s|ing)|fac(?:es|ing)) (?:\w+ly |straight )?down",
    re.I,
)
_PLUMB = re.compile(r"(?:vertically|directly) above|(?:on|in) the same vertical", re.I)
_AXIS_LEVEL = re.compile(r"\b(?:axis|line|path)\b[^.;,]{0,30}?\d ?(?:[cm]m|in\.?) (?:above|below)\b", re.I)
_POINTS = ("points", "pointing", "faces", "facing", "directed")
_NOT_A_MOVE = ("offset", "pivot", "axis", "in-line", "oscillating", "arm")


def take_direction(tokens: list[Token], reading: Reading) -> list[Fact]:
    """Moves to the left and right become rises and falls. A slope is hidden from the later stages."""
    if sideways := _from_moves(tokens):
        reading.assumptions.append(
            f"The follower lies to the {sideways.value} of the cam, so a move that way is a rise."
        )
    fact = _from_slope(tokens, sideways, reading) or sideways or _from_place(tokens, reading)
    if fact:
        use(*fact.tokens, *(token for token in tagged(tokens, "level-line")))
    if fact and fact.value in _OPPOSITE and (level := _AXIS_LEVEL.search(reading.text)):
        # For a follower that points up, the same words would give its nearest approach.
        retag([each for each in tagged(tokens, "above", "centre") if each.start < level.end() <= each.end], "offset")
    return [fact] if fact else []


def take_axial_moves(tokens: list[Token], reading: Reading) -> None:
    """A drum or an end cam is drawn with its axis upright, however it lies."""
    if sideways := _from_moves(tokens):
        reading.assumptions.append(f"The cam is drawn upright, with a move to the {sideways.value} as a rise.")


def offset_from_slope(data: dict[str, Any], reading: Reading) -> None:
    """A follower that starts straight above the cam centre, and then moves at a slope, is offset."""
    cam, follower, plumb = data["cam"], data["follower"], _PLUMB.search(reading.text)
    if plumb is None or not isinstance(follower.get("direction"), int | float):
        return
    base = cam.get("base_radius")
    nearest = base + roller_radius(follower) if isinstance(base, int | float) else cam.get("nearest_approach")
    if not nearest or data["parts"] or "offset" in follower or follower.get("kind") == "flat":
        reading.warnings.append(f"{quoted(plumb[0])} is not used to place the follower's sloping line.")
        return
    follower["offset"] = -nearest * math.sin(math.radians(follower["direction"]))
    reading.assumptions.append(
        f"The follower starts straight above the cam centre, so its sloping line is offset by "
        f"{number(abs(follower['offset']), 2)}."
    )


def _from_moves(tokens: list[Token]) -> Fact | None:
    """ "It moves 15 mm to the right in 90°": the first such move is away from the cam."""
    fact = None
    for index, side in enumerate(tokens):
        others = clause(tokens, index, LINE | {"and", "then"}) if side.tag == "side" else []
        own = clause(tokens, index) if others else []
        verb = first(own, "rise", "fall") or first(own, "stroke")
        if not has(others, *DURATIONS) or has(own, *_NOT_A_MOVE) or not (verb or has(own, "length")):
            continue
        if _describes_a_thing(tokens, index):
            continue
        if mentions(after(tokens, index)[:3], *_DATUMS):  # "30° to the right of the vertical" is a slope
            continue
        goes_back = verb is not None and verb.tag == "fall"
        fact = fact or Fact("direction", _OPPOSITE[side.says] if goes_back else side.says, (side,), index)
        claim(side)
        if verb is None or verb.tag == "stroke":
            (verb or side).tag = "rise" if side.says == fact.value else "fall"
        retag(tagged([side], "claimed"), "filler")
    return fact


def _describes_a_thing(tokens: list[Token], index: int) -> bool:
    """ "The right-hand pedal", but not "to the right"."""
    follows_an_article = at(tokens, index - 1).text in ("the", "a", "its")
    return follows_an_article and not at(tokens, index - 2).text.startswith(("to", "on"))


def _is_of_the_follower(tokens: list[Token], index: int) -> bool:
    others = clause(tokens, index, LINE)
    return has(others, "axis", "kind") or any(re.match("follower|reciprocat|path", each.text) for each in others)


def _from_slope(tokens: list[Token], sideways: Fact | None, reading: Reading) -> Fact | None:
    """ "Its axis is at 60° to the horizontal", "on a 30° centre line"."""
    for index, angle in enumerate(tokens):
        if angle.tag != "angle" or angle.is_range or not 0 < angle.value < 90:
            continue
        words = _SLOPE.match(reading.text, angle.end)
        if not (words or mentions(before(tokens, index)[:5], *_INCLINED)) or not _is_of_the_follower(tokens, index):
            continue
        sense, datum = ((each or "").lower() for each in (words.groups() if words else ("", "")))
        datum = datum or next((each.text for each in before(tokens, index)[:3] if each.text in _DATUMS), "")
        side = first(clause(tokens, index, LINE | {"length"}), "side")
        senses = [each for each in tagged(after(tokens, index)[:1], "rotation") if sense]
        named_side = (side and side.says) or (sideways and sideways.value)
        is_left = sense != "clockwise" if sense and datum == "vertical" else named_side == "left"
        bearing = angle.value if datum == "vertical" else 90 - angle.value
        if not (datum and (named_side or (sense and datum == "vertical"))):
            reading.warnings.append(
                f"The follower's slope, {reading.quote(angle)}, is taken from the {datum or 'horizontal'}, "
                f"and up to the {'left' if is_left else 'right'}. Compare it with any figure."
            )
        claim(angle, *senses, *filter(None, [side]))
        return Fact("direction", 360 - bearing if is_left else bearing, (angle,), index)
    return None


def _from_place(tokens: list[Token], reading: Reading) -> Fact | None:
    """ "The follower is horizontal", "lies to the left of the cam", "hangs below it"."""
    level = next((each for each in tagged(tokens, "level-line") if _is_its_axis(tokens, tokens.index(each))), None)
    for index, token in enumerate(tokens):
        is_a_bare_side = token.tag == "side" and not has(clause(tokens, index, LINE), "length", "offset", "face")
        is_pointed_to = token.tag == "side" and (
            _follows_pointing(tokens, index) or _lies_across(tokens, index, reading)
        )
        if (is_a_bare_side or is_pointed_to) and _is_of_the_follower(tokens, index):
            is_its_only_sense = not has(tokens, "offset", "pivot", "pivots") and _is_pointing(tokens, index)
            if level or is_pointed_to or is_its_only_sense:
                claim(token)
                return Fact("direction", token.says, (token,), index)
        elif token.tag in ("above", "centre", "word") and _hangs_below(tokens, index, reading.text):
            _turn_over(tokens, token, reading)
            return Fact("direction", "down", (token,), index)
    if level:
        reading.warnings.append(f"{reading.quote(level)} does not say which side. The follower is put to the right.")
        return Fact("direction", "right", (level,), tokens.index(level))
    return None


def _hangs_below(tokens: list[Token], index: int, text: str) -> bool:
    return (
        bool(_BELOW.match(text, tokens[index].start))
        and _is_of_the_follower(tokens, index)
        and not has(before(tokens, index), "pivot")
    )


def _is_its_axis(tokens: list[Token], index: int) -> bool:
    """A flat follower's face is level too, and so is a diagram's scale."""
    is_of_a_face = at(tokens, index + 1).text in ("surface", "face", "flat", "scale") or has(
        before(tokens, index)[:3], "face", "scale"
    )
    is_of_a_face = is_of_a_face or mentions(before(tokens, index)[:2], "surface") or mentions(tokens, "vertically")
    return (
        _is_of_the_follower(tokens, index) and not is_of_a_face and not has(clause(tokens, index), "diagram", "scale")
    )


def _follows_pointing(tokens: list[Token], index: int) -> bool:
    """ "Pointing to the left" is never an offset's side, whatever else the sentence gives. An arm may point so too."""
    verb = first_but(before(tokens, index), "filler", "level-line")
    return verb.text in _POINTS and not has(tokens, "pivot", "pivots", "oscillating", "arm")


def _lies_across(tokens: list[Token], index: int, reading: Reading) -> bool:
    """With its axis so far above or below the shaft, a follower "to the left of the cam" points that way."""
    is_measured = has(clause(tokens, index), "offset") or first_but(before(tokens, index), "filler").tag == "length"
    return not is_measured and not has(tokens, "pivot", "pivots", "arm") and bool(_AXIS_LEVEL.search(reading.text))


def _is_pointing(tokens: list[Token], index: int) -> bool:
    earlier = before(tokens, index)
    return mentions(earlier, "points", "pointing", "lies", "sits", "is", "placed", "located") and not has(
        earlier, *MOTIONS
    )


def _turn_over(tokens: list[Token], words: Token, reading: Reading) -> None:
    """Below its cam, a follower that first goes down is going outwards."""
    end = found.end() if (found := _BELOW.match(reading.text, words.start)) else words.end
    claim(*(token for token in tagged(tokens, "rise", "fall", "place") if words.start <= token.start < end))
    moves = [token for token in tagged(tokens, "rise", "fall") if has(clause(tokens, tokens.index(token)), *DURATIONS)]
    if moves and moves[0].tag == "fall" and moves[0].says != "back":
        reading.assumptions.append("The follower is below the cam, so a move downwards is a rise.")
        for token in tagged(tokens, "rise", "fall"):
            if token.says != "back" and not token.text.startswith(("lift", "out", "in")):
                token.tag = "rise" if token.tag == "fall" else "fall"
