"""Tokens put right by their surroundings: "respectively", restatements and words with two senses."""

import re
from itertools import groupby

from construct.exercise.prose.columns import read_tables
from construct.exercise.prose.reading import Reading
from construct.exercise.prose.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    SEPARATORS,
    Token,
    beside,
    clause,
    neighbour,
)
from construct.exercise.quantities import unit_named

_UNIT_IN_NAME = re.compile(r"[(\[,] ?(?:in )?([a-z.°/]{1,11}) ?[)\]]? ?[|:=-]? ?$", re.I)
_KINDS = {"mm": "length", "cm": "length", "in": "length", "°": "angle", "s": "time", "rpm": "speed-value"}
_HEADS = MOTIONS | {"base", "least", "prime", "kind", "shaft", "offset"}


def arrange(tokens: list[Token], reading: Reading) -> list[Token]:
    tokens = _distribute(read_tables(tokens, reading.text))
    for token in tokens:
        if token.tag == "bare":
            _take_unit_from_name(token, reading.text)
    metric = any(token.tag == "length" and token.says != "in" for token in tokens)
    for index, token in enumerate(tokens):
        if token.tag in ("law", "steady") and token.says == "uv":
            _whose_velocity(tokens, index)
        elif token.tag == "scale":
            _set_scale_aside(tokens, index)
        elif token.tag == "length" and token.says == "in":
            _doubt_inches(tokens, index, metric)
        elif token.tag == "share":
            _drop_whole(tokens, index)
        elif token.tag == "dwell":
            _mark_level(tokens, index)
        if token.tag == "bare" and is_timed(tokens, index):
            token.tag = "angle"
        if token.tag in ("angle", "time") and token.low is None:
            _mark_instant(tokens, index)
    for index, token in enumerate(tokens):
        if token.tag == "remainder" or token.tag in QUANTITIES:
            _drop_restatement(tokens, index)
    return tokens


def is_timed(tokens: list[Token], index: int) -> bool:
    """Whether the words around a number make it an angle of the cam."""
    before, after = neighbour(tokens, index, -1), neighbour(tokens, index, 1)
    if before.tag in MOTIONS:  # "angle of lift = 120"
        before = next((each for each in beside(tokens, index, -1) if each.tag not in MOTIONS | {"filler"}), before)
        if not before.text.startswith(("angle", "duration")) and neighbour(tokens, index, -1).tag != "dwell":
            return after.tag == "of-turn"
        return True
    return after.tag == "of-turn" or (
        before.tag in ("during", "remainder", "spins", "until", "place", "of-turn", "pressure")
        and after.tag not in ("radius", "diameter", "word", "speed")
    )


def _take_unit_from_name(token: Token, text: str) -> None:
    """As in "Lift (mm) = 40"."""
    named = _UNIT_IN_NAME.search(text[max(0, token.start - 22) : token.start])
    if named and (unit := unit_named(named[1])) in _KINDS and (named[0][0] != "," or unit != "in"):
        token.tag, token.says = _KINDS[unit], unit


def _drop_whole(tokens: list[Token], index: int) -> None:
    """The last word of "half of the lift" is not a movement."""
    for token in beside(tokens, index, 1):
        if token.tag in ("rise", "stroke", "home"):
            token.tag = "filler"
        if token.text not in ("of", "the", "its", "this", "that", "total", "full", "maximum"):
            return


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
    before = [each for each in beside(tokens, index, -1) if each.text not in ("the", "a", "an", "cam", "angle", "of")]
    first, second = [*before, Token("stop", 0, 0), Token("stop", 0, 0)][:2]
    aims = first.text in ("to", "by") and second.tag in ("dwell", "length", "law", "home") and token.tag == "angle"
    if first.text == "at" or first.tag == "until" or second.tag == "until" or aims:
        token.reached = True
    starts = token.value == 0 and first.text in ("at", "from")
    moves = any(each.tag in ("rise", "fall", "dwell") for each in clause(tokens, index))
    is_turn = token.tag == "angle" and token.value == 360 and not token.reached
    if starts or (is_turn and (not moves or first.tag in ("remainder", "cycle") or first.text == "complete")):
        token.tag = "label"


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
    moves = any(each.tag in MOTIONS for each in clause(tokens, index, LINE))
    token.tag = "word" if of_cam or (token.tag == "steady" and not moves) else "law"


def _set_scale_aside(tokens: list[Token], index: int) -> None:
    """The numbers of a drawing's scale are not the cam's."""
    for step in (1, -1) if tokens[index].text.startswith("represent") else (1,):
        for token in beside(tokens, index, step, LINE | MOTIONS - {"stroke"} | {"radius", "diameter", "base", "kind"}):
            if token.tag in QUANTITIES:
                token.tag = "other"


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
        return


def _distribute(tokens: list[Token]) -> list[Token]:
    """Move each value of "rise and return take 90° and 60° respectively" beside its own name."""
    result: list[Token] = []
    for _, group in groupby(tokens, lambda token: token.tag in LINE):
        sentence = list(group)
        if len(sentence) < 120:
            for tag in ("angle", "time", "length", "law", "bare"):
                sentence = _pair_off(sentence, tag)
        result += sentence
    return result


def _pair_off(sentence: list[Token], tag: str) -> list[Token]:
    places = [index for index, token in enumerate(sentence) if token.tag == tag]
    if len(places) < 2:
        return sentence
    links = {token.tag if token.text != "motion" else tag for token in sentence[places[0] : places[-1]]}
    if not links <= {tag, "comma", "and", "filler", "of-turn"}:
        return sentence
    respectively = any(token.tag == "respectively" for token in sentence)
    before, after = sentence[: places[0]], sentence[places[-1] + 1 :]
    for side in (before, after) if respectively else (before,):
        names = [each for token in side for each in _one_motion_each(token)]
        if any(token.tag == "rise" for token in names):
            names = [token for token in names if token.tag != "stroke"]
        groups = [list(group) for split, group in groupby(names, lambda token: token.tag in SEPARATORS) if not split]
        heads = [group for group in groups if any(token.tag in _HEADS for token in group)]
        if len(heads) < len(places) or (len(heads) > len(places) and not respectively):
            continue
        heads = heads[-len(places) :] if side is before else heads[: len(places)]
        for head, place in zip(heads, places, strict=True):
            head.append(sentence[place])
        paired = [token for group in groups for token in (*group, Token("comma", group[-1].end, group[-1].end))]
        return paired + after if side is before else before + paired
    return sentence


def _one_motion_each(token: Token) -> list[Token]:
    if token.tag != "both":
        return [token]
    tags = (
        ("fall", "and", "rise") if re.match("ret|fall|desc|in|low|clos|down", token.text) else ("rise", "and", "fall")
    )
    return [Token(tag, token.start, token.end, token.text) for tag in tags]
