"""A wedge cam's travel, which stands where another cam has its angles."""

import re

from construct.formats.quantities import convert
from construct.formats.units import number
from construct.reader.motion.movement import Movement
from construct.reader.motion.timing import refuse_stray_durations
from construct.reader.reading import Reading
from construct.reader.words.tokens import LINE, Token, at, claim, clause, has, retag, tagged, use, word_before

_OF_TRAVEL = re.compile(
    r" of (?:the |its )?(?:(?:cam|wedge)(?:'s)? ?)?"
    r"(?:travel|movement|stroke|translation|motion|length|\b(?<=cam)|\b(?<=wedge))",
    re.I,
)
_CAM_MOVES = re.compile(
    r"(?:cam|wedge) (?:\w+ )?(?:moves|travels|slides|advances|translates)"
    r"(?: (?:through|by|a|the|further|another|next|first|last|final))* $",
    re.I,
)
_SPEED = re.compile(r"(\d{1,4}(?:\.\d{1,4})?) ?([cm]?m|in)/s(?:ec)?")
_WHOLE_TRAVEL = re.compile(
    r"(?:(?:cam|wedge)(?:'s)? (?:\w+ ){0,3}?(?:travel|stroke|length)"
    r"|cam (?:which|that) (?:moves|travels|slides)|(?:total|full|overall) (?:travel|length))"
    r"(?: (?:of|is|=|the|cam|wedge))* $",
    re.I,
)


def mark_travel(tokens: list[Token], text: str) -> None:
    """Each length that the cam travels is tagged as an angle, in the unit of the first length."""
    lengths = tagged(tokens, "length")
    unit = next((token.says for token in lengths if token.says), "mm")
    for index, token in enumerate(tokens):
        if token.tag != "length":
            continue
        opening = max(0, token.start - 60)
        cam_moves, of_travel = _CAM_MOVES.search(text, opening, token.start), _OF_TRAVEL.match(text, token.end)
        is_the_cams_length = at(tokens, index + 1).text == "long" and word_before(tokens, index).tag == "cam-kind"
        if is_the_cams_length or _WHOLE_TRAVEL.search(text, opening, token.start):
            token.tag = "whole-travel"
        elif cam_moves or of_travel or _is_a_duration(tokens, index):
            token.tag = "angle"
            start, end = cam_moves.start() if cam_moves else token.start, of_travel.end() if of_travel else token.end
            retag([each for each in tokens if start <= each.start < end and each is not token], "filler")
        else:
            continue
        factor = convert(1, token.says or unit, unit)
        token.value, token.low, token.says = token.value * factor, token.low and token.low * factor, "travel"


def take_drive(tokens: list[Token], reading: Reading) -> dict[str, float | str]:
    """The keys speed and direction. The follower only goes up and down, so any side is the wedge's."""
    drive: dict[str, float | str] = {}
    unit = next((token.says for token in tagged(tokens, "length") if token.says), "mm")
    for token in tagged(tokens, "other"):
        if (speed := _SPEED.fullmatch(token.text)) and "speed" not in drive:
            drive["speed"] = value = convert(float(speed[1]), speed[2], unit)
            reading.give("cam.speed", "Cam's speed", f"{number(value, 4)} {unit}/s", token)
            claim(token)
    for side in tagged(tokens, "side")[-1:]:  # "from left to right"
        drive["direction"] = side.says
        reading.give("cam.direction", "Cam slides to the", side.says, side)
        claim(*tagged(clause(tokens, tokens.index(side)), "side"), side)
    return drive


def _is_a_duration(tokens: list[Token], index: int) -> bool:
    if word_before(tokens, index).tag in ("during", "remainder"):
        return True
    if word_before(tokens, index).tag == "dwell":
        return at(tokens, index - 1).text != "at"
    return tokens[index].is_range and has(clause(tokens, index, LINE), "length", "dwell", "home")


def complete_travel(movements: list[Movement], tokens: list[Token], reading: Reading) -> list[Movement]:
    """One movement may take what is left of the whole travel."""
    refuse_stray_durations(movements, tokens, reading)
    unknown, wholes = [each for each in movements if not each.is_timed], tagged(tokens, "whole-travel")
    left = wholes[0].value - sum(each.angle or 0 for each in movements) if wholes else 0
    if wholes and left > 1e-6 and len(unknown) <= 1:
        if not unknown:
            movements = [*movements, *(unknown := [Movement("dwell")])]
        unknown[0].angle = left
        reading.assumptions.append(f"The {unknown[0].motion} takes the rest of the travel, {number(left, 3)}.")
    use(*(token for token in wholes if left > -1e-6 and token.value == wholes[0].value))
    retag(wholes, "other")
    for each in movements:
        if not each.is_timed:
            reading.problems.append(
                f'No travel is given for {each.named(reading)}. Add it, as in "over 60 mm of travel".'
            )
    return movements
