"""Words that name a movement only in some company: "away", "back", "rotates" and "one revolution"."""

import re
from itertools import pairwise

from construct.reader.words.tokens import (
    DURATIONS,
    MOTIONS,
    SENTENCE,
    SEPARATORS,
    STOP,
    Token,
    after,
    at,
    before,
    clause,
    first_but,
    has,
    retag,
    tagged,
    texts_of,
    word_after,
    word_before,
)

_PARTICLES = dict.fromkeys(("up", "away", "out"), "rise") | dict.fromkeys(("down", "back", "toward", "towards"), "fall")
_TURNING_WORDS = {"turn", "pivot", "pivots", "rock", "rocks", "tilt", "tilts"}
_ORDINALS = ("second", "third", "fourth", "fifth", "sixth", "next", "last", "other")
_SWINGING_PARTS = ("follower", "arm", "lever", "rocker")
_WIDEST_SWING = 90  # degrees


def mark_verbs(tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if token.tag == "spins" or token.text in _TURNING_WORDS:
            _whose_turning(tokens, index)
        elif token.tag == "word" and token.text in _PARTICLES:
            _whose_particle(tokens, index)
        elif token.text in ("former", "latter") and word_after(tokens, index).tag in SEPARATORS | {"stroke", "law"}:
            named = [*dict.fromkeys(each.tag for each in tagged(tokens[:index], "rise", "fall"))]
            token.tag = named[token.text == "latter"] if len(named) == 2 else token.tag
        elif token.text in ("θd", "θ_d") and not has(tokens, "fall", "both", "home"):
            token.tag = "fall"  # d for descent, and not for dwell
        elif token.text in _ORDINALS and (model := _share_left_unsaid(tokens, index)):
            token.tag, token.says, token.value = "angle", "turn", model.value
        elif token.tag == "cycle" and _is_a_snails_rise(tokens, index):
            token.tag, token.says, token.value = "angle", "turn", 360


def _share_left_unsaid(tokens: list[Token], index: int) -> Token | None:
    """After "the first quarter turn", "in the second," is another quarter."""
    is_alone = texts_of(before(tokens, index)[:1]) == ["the"] and word_before(tokens, index).tag == "during"
    if not is_alone or first_but(after(tokens, index), "filler").tag not in ("stop", "law"):
        return None
    shares = (token for word, token in pairwise(tokens[:index]) if word.text == "first" and token.says == "turn")
    return next(shares, None)


def _whose_turning(tokens: list[Token], index: int) -> None:
    """ "The arm is to rotate 18°" is a stroke, and not the cam's turning."""
    amount = first_but(after(tokens, index), "filler", "rotation", "arm")
    is_a_swing = amount.tag == "angle" and not amount.is_range and amount.value < _WIDEST_SWING
    if is_a_swing and not re.search("cam|shaft", _what_turns(tokens, index)):
        tokens[index].tag, tokens[index].says = "stroke", "verb"


def _what_turns(tokens: list[Token], index: int) -> str:
    acted_on = next((each.text for each in tokens[index + 1 : index + 3] if each.text != "the"), "")
    if acted_on in _SWINGING_PARTS or (acted_on == "it" and has(tokens, "pivot", "oscillating")):
        return acted_on
    # A verb that opens its clause shares the subject of the one before.
    opens_clause = index > 0 and tokens[index - 1].tag in SEPARATORS
    earlier = tagged(
        before(tokens, index, SENTENCE if opens_clause else SEPARATORS), "arm", "shaft", "filler", "of-turn"
    )
    return next((each.text for each in earlier if re.search("cam|shaft|follower|arm|lever|rocker", each.text)), "cam")


def _own_words(tokens: list[Token], index: int) -> list[Token]:
    """Its clause, short of a movement that comes after its duration, as when a list has lost its bullets."""
    later = after(tokens, index)
    ends = (place for place, token in enumerate(later) if token.tag in MOTIONS and has(later[:place], *DURATIONS))
    return before(tokens, index) + later[: next(ends, None)]


def _whose_particle(tokens: list[Token], index: int) -> None:
    """ "Sends it 20 mm away in 90°" has a direction, whatever its verb."""
    token, others = tokens[index], _own_words(tokens, index)
    is_part_of_verb = token.text in ("up", "out") and word_before(tokens, index).text.startswith(("tak", "mak", "carr"))
    is_undirected = not has(others, "rise", "fall", "dwell", "both", "pivot", "offset", "axis")
    if has(others, *DURATIONS) and is_undirected and not is_part_of_verb:
        token.tag, token.says = _PARTICLES[token.text], "back" if token.text == "back" else ""
        retag(tagged(others, "centre"), "word")
    elif token.text == "away" and has(others, "centre") and at(tokens, index - 1).tag == "length":
        # The second of "(a) through the cam axis, (b) 12 mm away from it".
        earlier = before(tokens, index, STOP)
        if has(earlier, "in-line") and any(each.opens_part for each in earlier):
            token.tag = "offset"


def _is_a_snails_rise(tokens: list[Token], index: int) -> bool:
    """A snail cam "rises over one revolution, and drops at once"."""
    others = clause(tokens, index)
    if word_before(tokens, index).tag != "during" or not has(others, "rise") or has(others, *DURATIONS):
        return False
    is_timed = any(each.value != 360 for each in tagged(clause(tokens, index, SENTENCE), *DURATIONS))
    return not is_timed and has(tokens, "sudden", "immediately")
