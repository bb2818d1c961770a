"""Words that could change the cam, and were not used. No default is taken in silence while one of them stands."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from construct.reader.accounting.numbers import is_strange
from construct.reader.reading import Reading
from construct.reader.scope.refusals import figure_in
from construct.reader.senses.asides import ASKING_WORDS
from construct.reader.words.numerals import COUNTS
from construct.reader.words.tokens import (
    DURATIONS,
    LINE,
    MOTIONS,
    NEGATIONS,
    STOP,
    Token,
    at,
    before,
    clause,
    has,
    mentions,
    tagged,
    word_after,
    word_before,
)

_OF_THE_FOLLOWER = ("offset", "axis", "centre", "pivot", "kind", "in-line", *MOTIONS)
_OF_ROTATION = re.compile(r"wise|clock|^(?:counter|anti|contra|reversed?|opposite|backwards?)$")
_OUT_OF_LINE = re.compile(r"^(?:displaced|shifted|misses|aside|sideways|laterally|off|non)$")
_SHOWING = ("show", "shown", "indicate", "mark", "label", "state", "insert", "include", "add")
_OF_A_KIND = ("edge", "edged", "faced", "ended", "footed", "shaped")
_ROUNDING = ("modified", "rounded", "blended", "blends", "smoothed", "eased")
_STAGES = ("stages", "steps", "parts", "instalments")
_PHASES = ("retardation", "deceleration")
_MODIFIERS = ("modified", "half", "semi", "inverse", "inverted", "skewed", "asymmetric", "unsymmetrical", "combined")
_OF_THE_TURN = (
    (
        re.compile(r"\bfrom (?:behind|the (?:rear|back|far side|other side))\b", re.I),
        "The cam is drawn as it is seen {}. From the front it turns the other way.",
    ),
    (
        re.compile(r"\b(?:turn|rotat|revolv|run)\w* (?:in )?(?:the )?(?:other|opposite|reverse)\b(?: \w+)?", re.I),
        "{} may reverse the cam, but one direction is worked. For the other, paste the problem again and name it.",
    ),
)

Tables = dict[str, Any]


def account_for_meanings(tokens: list[Token], data: Tables, reading: Reading) -> None:
    for index, token in enumerate(tokens):
        doubt = (
            _qualified(tokens, index, reading) if token.used or token.text == "cam" else _unused(tokens, index, data)
        )
        if doubt:
            reading.warnings.append(doubt.replace("{}", reading.quote(token), 1))
    if data.get("follower") or data.get("parts"):
        reading.warnings += _doubts_of_defaults(tokens, data, reading)
        reading.warnings += _doubts_of_the_turn(reading)


def _unused(tokens: list[Token], index: int, data: Tables) -> str:
    token = tokens[index]
    is_drawn = bool(data.get("follower") or data.get("parts"))
    if token.tag == "cam-kind":
        return "{} is drawn as a plate cam with the motion given." if "family" not in data else "{} is not used."
    if token.tag == "cam-name" and token.text.startswith(("second", "other", "another", "two", "both")):
        return "In spite of {}, one cam is drawn, with all the motion that is given."
    if token.tag == "other-case":
        return "Only the first case is worked. For {}, paste the problem again with that in its place."
    if doubt := _of_the_motion(tokens, index, data):
        return doubt
    if token.tag == "formula":
        return "The formula {} is not read."
    if token.tag == "radial" and is_drawn and at(tokens, index - 1).text == "is" and not data["parts"]:
        return "In spite of {}, the follower is drawn offset."
    if token.text == "follower" and is_drawn and _is_an_unknown_kind(at(tokens, index - 1)):
        return f'"{at(tokens, index - 1).text[:30]} follower" is not a kind that is known. Compare the one drawn.'
    if token.tag == "respectively" and not _is_asked(tokens, index):
        return "The list before {} could not be paired with its names. Compare each value."
    if token.text in _PHASES and token.tag == "word" and _is_of_a_law(tokens, index):
        return "{} is not understood, and may belong to a law of motion."
    if token.tag == "sudden" and not any(
        0 in (each.get("angle"), each.get("length")) for each in data.get("segments", ())
    ):
        return "In spite of {}, no fall is drawn as sudden." if has(clause(tokens, index), *MOTIONS) else ""
    if token.tag == "side" and is_drawn and _is_of_the_follower(tokens, index):
        return "{} is not used: it is given to no offset, pivot or direction."
    if (
        token.tag in ("pivot", "arm")
        and is_drawn
        and _is_of_the_follower(tokens, index)
        and not _has_key(data, "arm_length")
    ):
        return "In spite of {}, the follower is drawn as sliding, since its arm and pivot have no sizes."
    return ""


def _of_the_motion(tokens: list[Token], index: int, data: Tables) -> str:
    token = tokens[index]
    if token.tag == "halves":
        return "Each {} of the stroke is drawn with half of its lift, in half of its time."
    if token.text in _ROUNDING and token.tag == "word" and has(clause(tokens, index, LINE), "law"):
        return "{} is not used, and may change the law of motion."
    if _is_a_top_dwell(tokens, index) and not _dwells_at_the_top(data):
        return "In spite of {}, the follower does not dwell at the top."
    if _counts_more_stages(tokens, index, data):
        return "In spite of {} stages, fewer are drawn. Give each stage its own lift and angle."
    is_beside_a_dwell = at(tokens, index + 1).tag == "dwell" and not has(clause(tokens, index), *DURATIONS)
    if is_beside_a_dwell and token.tag == "word" and is_strange(token):
        return "{} is not understood, and may say where the dwell comes or how long it is."
    return ""


def _counts_more_stages(tokens: list[Token], index: int, data: Tables) -> bool:
    """ "A lift in two equal stages"."""
    count = COUNTS.get(tokens[index].text, 0) if tokens[index].tag == "word" else 0
    if not count or word_after(tokens, index).text not in _STAGES or not has(clause(tokens, index), "rise", "fall"):
        return False
    motions = [each["motion"] for each in data.get("segments", ())]
    return max(motions.count("rise"), motions.count("fall")) < count


def _is_a_top_dwell(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.tag not in ("dwell", "place") or token.says not in ("top", "each"):
        return False
    return token.tag == "dwell" or has(clause(tokens, index), "dwell")


def _dwells_at_the_top(data: Tables) -> bool:
    """A cam that is given by its shape or by a table is not doubted."""
    motions = [each["motion"] for each in data.get("segments", ())]
    return not motions or ("rise", "dwell") in pairwise([*motions, motions[0]])


def _is_an_unknown_kind(word: Token) -> bool:
    return word.tag == "word" and (word.text in _OF_A_KIND or is_strange(word))


def _is_asked(tokens: list[Token], index: int) -> bool:
    return mentions(before(tokens, index, STOP), *_SHOWING, *ASKING_WORDS, "draw", "sketch", "plot")


def _is_of_a_law(tokens: list[Token], index: int) -> bool:
    return has(clause(tokens, index, LINE), "law", "rise", "fall", "both") and not _is_asked(tokens, index)


def _is_of_the_follower(tokens: list[Token], index: int) -> bool:
    others = clause(tokens, index, LINE)
    return has(others, *_OF_THE_FOLLOWER) or any("follower" in token.text for token in others)


def _has_key(data: Tables, key: str) -> bool:
    return any(key in table for table in (data.get("follower", {}), *data.get("parts", ())))


def _qualified(tokens: list[Token], index: int, reading: Reading) -> str:
    """A word that is used may be denied, or changed by the one before it."""
    token, previous = tokens[index], at(tokens, index - 1)
    if token.tag in ("law", "kind", "rotation", "offset", "side") and mentions(
        before(tokens, index)[:3], *NEGATIONS, "except"
    ):
        return "{} is used, although the words before it may deny it."
    touches = reading.text[previous.end : token.start] in (" ", "-")
    is_changed = touches and (previous.text in _MODIFIERS or (previous.tag == "word" and is_strange(previous)))
    if is_changed and token.tag in ("law", "rotation"):
        return f"{reading.quote(previous)} is not understood, and may change the meaning of {{}}."
    if is_changed and token.text == "cam" and at(tokens, index - 2).text in ("a", "an"):
        return (
            f"{reading.quote(previous, token)} is not a kind of cam that is known by name. It is drawn as a plate cam."
        )
    return ""


def _doubts_of_defaults(tokens: list[Token], data: Tables, reading: Reading) -> Iterator[str]:
    has_rotation = "rotation" in data["cam"] or data.get("family") == "wedge-cam"
    for index, token in enumerate(tokens):
        if not has_rotation and _may_give_rotation(tokens, index):
            yield f"The cam is taken to turn clockwise, but {reading.quote(token)} may say otherwise."
        is_loose = token.tag == "word" and _OUT_OF_LINE.match(token.text)
        if is_loose and not _has_key(data, "offset") and has(clause(tokens, index), "axis", "centre", "kind"):
            yield f"The follower is taken to be in line, but {reading.quote(token)} may say otherwise."
    if not has_rotation and (figure := figure_in(tokens, reading)):
        yield f"A figure cannot be read ({figure}). Compare the rotation and the follower's place with it."


def _doubts_of_the_turn(reading: Reading) -> Iterator[str]:
    for pattern, doubt in _OF_THE_TURN:
        if found := pattern.search(reading.text):
            yield doubt.format(reading.quote(Token("word", *found.span())))


def _may_give_rotation(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.tag == "word" and _OF_ROTATION.search(token.text):
        return token.text not in ("otherwise", "likewise") and (len(token.text) > 8 or _is_of_turning(tokens, index))
    if token.text in ("direction", "sense", "arrow"):
        return _is_of_turning(tokens, index) and not mentions(clause(tokens, index, LINE), *_SHOWING)
    # "The cam turns." and "Rotation: ," have lost their word.
    is_turning = token.tag == "spins" or token.text == "rotation"
    is_all_that_is_said = word_before(tokens, index).tag == "stop" and word_after(tokens, index).tag == "stop"
    return is_turning and is_all_that_is_said and not mentions(before(tokens, index, LINE), "as", "when", "while")


def _is_of_turning(tokens: list[Token], index: int) -> bool:
    others = clause(tokens, index)
    return has(others, "spins") or any("rotation" in token.text for token in tagged(others, "of-turn")) or not others
