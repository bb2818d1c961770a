"""A stroke that is told in two halves, each with its own law."""

import re
from dataclasses import replace

from construct.reader.words.tokens import LINE, TIMED, Token, first, has, retag, tagged

_SECOND = ("second", "latter", "other", "remaining", "next", "last")
_SLOWS = re.compile("retard|decel")
_OF_THE_STROKE = ("of", "the", "its", "this")
_FARTHEST = 20  # tokens between the two halves, and from the second to its law


def join_halves(tokens: list[Token]) -> list[Token]:
    """Speeding up and then slowing down is one law. Any other pair of laws makes two strokes."""
    for index in range(1, len(tokens)):
        if not _is_half(tokens, index, ("first",)):
            continue
        stretch = _up_to_a_break(tokens[index : index + 2 * _FARTHEST])
        second = next((place for place in range(1, len(stretch)) if _is_half(stretch, place, _SECOND)), 0)
        opening, closing = first(stretch[:second], "law"), first(stretch[second:], "law")
        if not (opening and closing) or has(stretch[:second], "length", "dwell", *TIMED):
            continue
        named = _stroke_named(stretch)
        if opening.says == closing.says == "uar" and not _SLOWS.search(opening.text) and "accel" not in closing.text:
            is_told_already = has(_up_to_a_break(tokens[index::-1]), "rise", "fall")
            retag(
                [stretch[0], stretch[second], closing, tokens[index - 1], *(named if is_told_already else ())], "filler"
            )
        elif named and (parted := _two_strokes(stretch, named[0], opening, closing)):
            return [*tokens[: index - 1], *parted, *tokens[index + len(stretch) :]]
    return tokens


def _is_half(tokens: list[Token], index: int, ordinals: tuple[str, ...]) -> bool:
    return tokens[index].tag == "share" and tokens[index].value == 0.5 and tokens[index - 1].text in ordinals


def _up_to_a_break(tokens: list[Token]) -> list[Token]:
    return tokens[: next((place for place, token in enumerate(tokens) if token.tag in LINE), None)]


def _stroke_named(stretch: list[Token]) -> list[Token]:
    """The "fall" of "half of the fall"."""
    word = next((token for token in stretch[1:] if token.text not in _OF_THE_STROKE), stretch[0])
    return tagged([word], "rise", "fall")


def _two_strokes(stretch: list[Token], stroke: Token, *laws: Token) -> list[Token]:
    """Each has half of the lift in half of the time, which the words leave open, so it is raised as a Check."""
    durations = tagged(stretch, *TIMED)
    if len(durations) != 1 or durations[0].is_range or len(tagged(stretch, "rise", "fall", "dwell", "length")) > 1:
        return []
    half, stop = replace(durations[0], value=durations[0].value / 2), Token("stop", stroke.end, stroke.end)
    shares = tagged(stretch, "share")
    strokes = [
        each
        for law, share in zip(laws, shares, strict=False)
        for each in (replace(stroke), share, law, replace(half), stop)
    ]
    return [*strokes, replace(stretch[0], tag="halves")]
