"""The scale that a problem sets for the base line of its displacement diagram."""

import re
from dataclasses import dataclass
from itertools import pairwise

from construct.formats.quantities import convert
from construct.formats.units import number
from construct.reader.reading import Reading
from construct.reader.words.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    TIMED,
    Token,
    after,
    at,
    before,
    claim,
    clause,
    first,
    has,
    mentions,
    tagged,
)

_SCALES = (2, 100)  # mm for 30° that a diagram can have
_EQUALS = re.compile(r"[=:/≡]|\b(?:equals?|per|represent\w*|stands?|correspond\w*|for|to|be)\b", re.I)
_LONGEST_EQUATION = 8  # tokens from one side to the other
_OF_A_SCALE = ("diagram", "graph", "axis", "base line", "abscissa", "stand", "stands")
_MOVES = ("rise", "fall", "dwell")
_BASE_LINE = re.compile(
    r"(?:base ?line|(?:diagram|graph) with a base|(?:length of (?:the )?(?:\w+ )?)?(diagram|graph)),?"
    r"(?: (?:is|of|length|to|be|should|must|=)){0,3} $",
    re.I,
)
_DIVISIONS_OF = re.compile(r"\b([1-9]\d?) (?:equal )?(?:divisions|parts)(?:,? each)? of $", re.I)
_LOOK_BACK = 40  # characters


@dataclass(frozen=True)
class StatedScale:
    """So many millimetres stand for so many degrees or seconds."""

    millimetres: float
    amount: float
    is_time: bool
    words: tuple[Token, ...]


def take_scale(tokens: list[Token], text: str) -> StatedScale | None:
    """Its numbers are hidden from the later stages."""
    for token, following in pairwise(tokens):
        if token.tag == "bare" and following.tag == "interval":
            token.tag = "angle"  # it has lost its sign
    for index, token in enumerate(tokens):
        if token.tag not in ("length", *TIMED) or token.is_range or not token.value:
            continue
        if partner := _equated_with(tokens, index, text):
            length, amount = (token, partner) if token.tag == "length" else (partner, token)
            scale = StatedScale(_millimetres(length), amount.value, amount.tag == "time", (token, partner))
        elif token.tag == "length" and (degrees := _share_of_base_line(tokens, index, text)):
            names = tagged([*before(tokens, index)[:2], at(tokens, index + 1)], "base", "long")
            scale = StatedScale(_millimetres(token), degrees, False, (token, *names))
        else:
            continue
        claim(*scale.words)
        return scale
    return None


def _millimetres(length: Token) -> float:
    return convert(length.value, length.says or "mm", "mm")


def _equated_with(tokens: list[Token], index: int, text: str) -> Token | None:
    """The other side of "30° = 8 mm" or "15 mm to represent each 30°"."""
    token, later = tokens[index], after(tokens, index, ("stop", "marker"))[:_LONGEST_EQUATION]
    partner = first(later, *QUANTITIES)
    if partner is None or partner.is_range or not partner.value:
        return None
    between, sentence = later[: later.index(partner)], clause(tokens, index, LINE)
    is_a_pair = len(tagged([token, partner], "length")) == len(tagged([token, partner], *TIMED)) == 1
    is_of_a_move = has(between, "law", "comma", "and", "line", *_MOVES) or has(before(tokens, index)[:3], *_MOVES)
    is_of_a_diagram = (has(sentence, "diagram") or mentions(sentence, *_OF_A_SCALE)) and not has(
        sentence, "law", *_MOVES
    )
    is_of_each = at(tokens, index - 1).text in ("each", "every") and not has(sentence, "law", *MOTIONS)
    is_a_scale = is_a_pair and not is_of_a_move and (has(sentence, "scale") or is_of_a_diagram or is_of_each)
    return partner if is_a_scale and _EQUALS.search(text, token.end, partner.start) else None


def _share_of_base_line(tokens: list[Token], index: int, text: str) -> float:
    """The degrees that a length stands for in "a base line 180 mm long" or "12 divisions of 8 mm"; else 0."""
    start, following = tokens[index].start, at(tokens, index + 1)
    if divisions := _DIVISIONS_OF.search(text, max(0, start - _LOOK_BACK), start):
        return 360 / int(divisions[1])
    named = _BASE_LINE.search(text, max(0, start - _LOOK_BACK), start)
    is_its_length = named and (not named[1] or "length" in named[0].lower() or following.tag == "long")
    return 360 if is_its_length or following.text in ("base line", "baseline") else 0


def scale_asked(scale: StatedScale | None, degrees_a_second: float, reading: Reading) -> dict[str, float]:
    """The key diagram_scale."""
    if scale is None:
        return {}
    degrees = scale.amount * (degrees_a_second if scale.is_time else 1)
    for_30_degrees = scale.millimetres * 30 / degrees if degrees else 0
    if not _SCALES[0] <= for_30_degrees <= _SCALES[1]:
        reading.warnings.append(f"The scale {reading.quote(*scale.words)} cannot be used, so another is chosen.")
        return {}
    reading.give("diagram_scale", "Diagram scale", f"{number(for_30_degrees, 3)} mm for 30°", *scale.words)
    return {"diagram_scale": for_30_degrees}
