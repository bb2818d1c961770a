"""Tokens put right by their surroundings: instants, restatements and words with two senses."""

import re

from construct.formats.quantities import convert, unit_named
from construct.reader.asides import set_aside
from construct.reader.columns import read_tables
from construct.reader.lists import regroup
from construct.reader.reading import Reading
from construct.reader.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    SEPARATORS,
    Token,
    beside,
    clause,
    neighbour,
)
from construct.reader.verbs import mark_verbs

_UNIT_IN_NAME = re.compile(r"[(\[,] ?(?:in )?([a-z.°/]{1,11}) ?[)\]]? ?[|:=-]? ?$", re.I)
_KINDS = {"mm": "length", "cm": "length", "in": "length", "°": "angle", "s": "time", "rpm": "speed-value"}


def arrange(tokens: list[Token], reading: Reading) -> list[Token]:
    tokens = read_tables(tokens, reading.text)
    set_aside(tokens)
    tokens = regroup(tokens)
    for token in tokens:
        if token.tag == "bare":
            _take_unit_from_name(token, reading.text)
    signed = any(token.tag == "angle" and token.says for token in tokens)
    metric = any(token.tag == "length" and token.says != "in" for token in tokens)
    for index, token in enumerate(tokens):
        if token.tag in ("law", "steady") and token.says == "uv":
            _whose_velocity(tokens, index)
        elif token.tag == "length" and token.says == "in":
            _doubt_inches(tokens, index, metric)
        elif token.tag == "share":
            _whose_share(tokens, index)
        elif token.text == "lift" and neighbour(tokens, index, -1).text == "zero":
            token.tag = "filler"
        elif token.text == "that" and [each.text for each in tokens[index + 1 : index + 2]] == ["of"]:
            # "The diameter of the roller is 20 mm, and that of the shaft 25 mm."
            measures = (each.tag for each in beside(tokens, index, -1, LINE) if each.tag in ("radius", "diameter"))
            token.tag = next(measures, token.tag)
        elif token.tag == "dwell":
            _mark_level(tokens, index)
        if token.tag == "bare" and is_timed(tokens, index) and not (signed and token.value < 10):
            token.tag = "angle"
        if token.tag in ("angle", "time") and token.low is None:
            _mark_instant(tokens, index)
    mark_verbs(tokens)
    for index, token in enumerate(tokens):
        if token.tag == "remainder" or token.tag in QUANTITIES:
            _drop_restatement(tokens, index)
        if token.tag in ("angle", "time") and token.low is None:
            _join_instants(tokens, index)
    return tokens


def is_timed(tokens: list[Token], index: int) -> bool:
    """Whether the words around a number make it an angle of the cam."""
    before, after = neighbour(tokens, index, -1), neighbour(tokens, index, 1)
    if any(each.text.endswith(("oscillation", "of swing")) for each in beside(tokens, index, -1, LINE | QUANTITIES)):
        return False
    if before.tag in MOTIONS:  # "angle of lift = 120"
        before = next((each for each in beside(tokens, index, -1) if each.tag not in MOTIONS | {"filler"}), before)
        if not before.text.startswith(("angle", "duration")) and neighbour(tokens, index, -1).tag != "dwell":
            return after.tag == "of-turn"
        return True
    of_turn = before.tag == "of-turn" and not before.text.endswith("cam")
    return after.tag == "of-turn" or (
        (before.tag in ("during", "remainder", "spins", "until", "place", "pressure") or of_turn)
        and after.tag not in ("radius", "diameter", "word", "speed")
    )


def _take_unit_from_name(token: Token, text: str) -> None:
    """As in "Lift (mm) = 40"."""
    named = _UNIT_IN_NAME.search(text[max(0, token.start - 22) : token.start])
    if named and (unit := unit_named(named[1])) in _KINDS and (named[0][0] != "," or unit != "in"):
        token.tag, token.says = _KINDS[unit], unit


def _whose_share(tokens: list[Token], index: int) -> None:
    """ "For the next quarter" is of the turn, and the last word of "half of the lift" is not a movement."""
    share = tokens[index]
    skipped = ("the", "a", "an", "its", "other", "second")
    before = next((each for each in beside(tokens, index, -1) if each.text not in skipped), share)
    timed = before.tag == "during" or (before.tag == "remainder" and neighbour(tokens, index, 1).tag != "home")
    timed = timed or (index > 0 and tokens[index - 1].text in ("second", "third", "fourth"))
    timed = timed and not any(each.tag in ("angle", "time") for each in _rest_of_clause(tokens, index))
    is_of = any(each.text in ("of", "the", "its") for each in tokens[index + 1 : index + 2])
    if timed and share.value < 1 and not (is_of and neighbour(tokens, index, 1).tag in ("rise", "stroke", "both")):
        share.tag, share.says, share.value = "angle", "turn", 360 * share.value
        return
    for token in beside(tokens, index, 1):
        if token.tag in ("rise", "stroke", "home"):
            token.tag = "filler"
        if token.text not in ("of", "the", "its", "this", "that", "total", "full", "maximum"):
            return


def _rest_of_clause(tokens: list[Token], index: int) -> list[Token]:
    """What follows "the remaining 60%" or "the rest" if that is an object, with its own "in" or "during"."""
    after = [*beside(tokens, index, 1, SEPARATORS | MOTIONS)]
    before = next((each for each in beside(tokens, index, -1) if each.tag not in ("filler", "remainder")), None)
    is_object = not (before and before.tag == "during") and any(each.tag == "during" for each in after)
    return after if is_object else []


def _mark_level(tokens: list[Token], index: int) -> None:
    """The length in "dwells at a lift of 25 mm" is a height, and not a movement."""
    words: list[Token] = []
    for token in beside(tokens, index, 1):
        if token.tag not in ("filler", "length", "bare") and token.text not in (
            "lift",
            "height",
            "zero",
            "displacement",
        ):
            break
        words.append(token)
    heights = [token for token in words if token.tag == "length" or token.text in ("zero", "0")]
    if heights and words[0].text == "at":
        for token in words:
            token.tag = "level" if token is heights[0] else "filler"


def _mark_instant(tokens: list[Token], index: int) -> None:
    """ "Until 180°" and "at 180°" say when, not for how long. 0° and 360° may only frame the turn."""
    token = tokens[index]
    before = [
        each
        for each in beside(tokens, index, -1)
        if each.text not in ("the", "a", "an", "cam", "angle", "of", "θ", "t", "=")
    ]
    first, second = [*before, Token("stop", 0, 0), Token("stop", 0, 0)][:2]
    is_whole = second.tag in ("dwell", "length", "law", "home") or second.text in ("motion", "velocity")
    aims = first.text in ("to", "by") and is_whole and (token.tag == "angle" or tokens[index - 1].text == "=")
    if first.text == "at" or first.tag == "until" or second.tag == "until" or aims:
        token.reached = True
    if neighbour(tokens, index, 1).text in ("position", "mark"):
        token.reached = True
    starts = token.value == 0 and first.text in ("at", "from")
    moves = any(each.tag in ("rise", "fall", "dwell") for each in clause(tokens, index))
    is_turn = token.tag == "angle" and token.value == 360 and not token.reached
    if starts or (is_turn and (not moves or first.tag in ("remainder", "cycle") or first.text == "complete")):
        token.tag = "label"


def _join_instants(tokens: list[Token], index: int) -> None:
    """ "It starts to fall at 180°, and is down at 270°" gives a range."""
    first = tokens[index]
    before = [each.text for each in beside(tokens, index, -1)]
    near = [*before, *(each.text for each in beside(tokens, index, 1))]
    if "from" in before[:1] or (first.reached and {"starts", "begins", "start", "begin"} & {*near[:8]}):
        last = next((each for each in beside(tokens, index, 1, LINE) if each.tag == first.tag), first)
        preposition = tokens[tokens.index(last, index) - 1].text
        if last.low is None and last.value > first.value and (last.reached or preposition == "to"):
            first.low, first.value, first.reached = first.value, last.value, False
            last.tag = "label"


def _whose_velocity(tokens: list[Token], index: int) -> None:
    """ "Uniform velocity" is the follower's law unless it describes the cam's turning."""
    token = tokens[index]
    before = (each.tag for each in beside(tokens, index, -1) if each.tag not in ("filler", "word", "during"))
    after = neighbour(tokens, index, 1).tag
    of_cam = next(before, "") in ("spins", "rotation", "speed", "shaft") or after in (
        "speed-value",
        "spins",
        "rotation",
    )
    subject = [each.text for each in beside(tokens, index, -1)]
    of_cam = of_cam or (subject[:2] == ["has", "cam"] and "motion" not in token.text)
    moves = any(each.tag in MOTIONS for each in clause(tokens, index, LINE))
    moves = moves or any(each.text in ("motion", "motions", "movement", "movements") for each in clause(tokens, index))
    token.tag = "word" if of_cam or (token.tag == "steady" and not moves) else "law"


def _doubt_inches(tokens: list[Token], index: int, metric: bool) -> None:
    """A " may be a garbled degree sign, and "in" may be a preposition."""
    token = tokens[index]
    if token.text.endswith('"') and token.value >= 10 and (metric or is_timed(tokens, index)):
        token.tag, token.says = "angle", "garbled"
    elif metric and token.text.endswith(" in") and neighbour(tokens, index, 1).tag in ("diameter", "radius", "long"):
        token.tag, token.says = "bare", ""


def _drop_restatement(tokens: list[Token], index: int) -> None:
    """ "The remaining 60°" and "a quarter turn (90°)" each give one duration."""
    token = tokens[index]
    if token.tag == "remainder" and any(each.tag in ("angle", "time") for each in _rest_of_clause(tokens, index)):
        token.tag = "during"
    for other in beside(tokens, index, 1, LINE | MOTIONS | {"and", "then", "law"}):
        if other.tag not in QUANTITIES:
            continue
        if token.tag == "remainder" and other.low is None:
            near = neighbour(tokens, index, 1) is other
            if near or other.tag in ("angle", "time"):
                token.tag = "during"
        elif token.tag == other.tag == "angle" and other.low is None and token.says != other.says:
            same = abs(other.value - token.value + (token.low or 0)) < 0.1
            other.tag = "filler" if same else other.tag
        elif token.tag == other.tag == "length" and other is tokens[index + 1] and token.says and other.says:
            same = abs(convert(other.value, other.says, token.says) - token.value) <= 0.03 * token.value
            other.tag = "label" if same and token.says != other.says else other.tag
        return
