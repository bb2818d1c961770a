"""How finely the strokes and the turn are to be divided."""

from typing import Any

from construct.formats.units import number
from construct.motion.segments import MOST_DIVISIONS
from construct.reader.reading import Reading
from construct.reader.words.numerals import COUNTS
from construct.reader.words.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    SEPARATORS,
    Token,
    at,
    claim,
    clause,
    first_but,
    has,
    mentions,
    tagged,
)

_PIECES = ("parts", "divisions", "sectors", "intervals", "steps")
_OF_A_TURN = ("circle", "base circle", "cam", "turn", "revolution", "diagram", "displacement diagram", "base line")
_SPACING_WORDS = ("divisions", "lines", "steps", "sectors", "radials")
_CURVED_WORDS = ("curved", "curves", "curve", "curvilinear")
_STEPS = (5, 90)  # degrees between degree lines


def take_spacing(tokens: list[Token], reading: Reading) -> dict[str, Any]:
    """The keys divisions, interval and stroke_interval. Their numbers are hidden from the later stages."""
    return _divisions(tokens, reading) | _intervals(tokens, reading)


def _divisions(tokens: list[Token], reading: Reading) -> dict[str, float]:
    """ "8 equal parts" may be of each stroke, or of the whole turn."""
    keys: dict[str, float] = {}
    for index, token in enumerate(tokens):
        count = token.value if token.tag == "bare" else COUNTS.get(token.text, 0)
        noun = first_but(tokens[index + 1 : index + 3], "filler") if count >= 3 and count % 1 == 0 else None
        if noun is None or noun.text not in _PIECES:
            continue
        others = clause(tokens, index, LINE)
        if not any(each.text.startswith(("divi", "subdivi", "us", "tak")) for each in (noun, *others)):
            continue
        is_of_turn = not has(others, *MOTIONS) and (mentions(others, *_OF_A_TURN) or count % 12 == 0)
        if is_of_turn and _is_a_step(360 / count):
            keys["interval"] = 360 / count
            reading.give("interval", "Degree lines", f"every {number(360 / count)}°", token, noun)
        elif not is_of_turn and count <= MOST_DIVISIONS / (1 + count % 2):
            keys["divisions"] = count * (1 + count % 2)
            reading.give("divisions", "Divisions", f"{number(keys['divisions'])} to a stroke", token, noun)
            if count % 2:
                reading.warnings.append(f"A stroke must halve, so {reading.quote(token, noun)} is doubled.")
        else:
            continue
        claim(token, noun)
    return keys


def _is_a_step(angle: float) -> bool:
    return _STEPS[0] <= angle <= _STEPS[1] and 360 % angle == 0


def _intervals(tokens: list[Token], reading: Reading) -> dict[str, float]:
    """ "30° intervals, and 15° for the curved parts"."""
    steps = [token for index, token in enumerate(tokens) if _gives_a_step(tokens, index)]
    if not steps:
        return {}
    widest, closest = (choose(steps, key=lambda token: token.value) for choose in (max, min))
    own = clause(tokens, tokens.index(closest), LINE | QUANTITIES | {"comma"})
    is_within_curves = mentions(own, *_CURVED_WORDS) or (has(own, "law") and not has(own, *MOTIONS))
    keys = {"interval": widest.value}
    if is_within_curves and (closest is not widest or closest.value < 30):
        keys = {"interval": widest.value if closest is not widest else 30, "stroke_interval": closest.value}
        if keys["interval"] % closest.value:
            return {}
        reading.give("stroke_interval", "In curved strokes", f"every {number(closest.value)}°", closest)
        claim(closest, *tagged(own, "law"))
    if widest.tag != "claimed":
        reading.give("interval", "Degree lines", f"every {number(widest.value)}°", widest)
        claim(widest)
    return keys


def _gives_a_step(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.tag != "angle" or token.is_range or not _is_a_step(token.value):
        return False
    own = clause(tokens, index, SEPARATORS | QUANTITIES)
    if has(own, "rise", "fall", "dwell") and not mentions(own, *_CURVED_WORDS):
        return False
    is_named = has(own[:4], "interval") or has(tokens[index + 1 : index + 3], "interval")
    is_named = is_named or at(tokens, index + 1).text in _SPACING_WORDS
    sentence = clause(tokens, index, LINE)
    is_of_spacing = has(sentence, "interval") or mentions(sentence, "points", "divide", *_SPACING_WORDS)
    is_in_curves = mentions(own, *_CURVED_WORDS) or (has(own, "law") and not has(sentence, "length", *MOTIONS))
    return is_named or (is_of_spacing and (is_in_curves or at(tokens, index - 1).text == "every"))
