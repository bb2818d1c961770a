"""The parts (a), (b) of a problem that draws one motion for several followers."""

from dataclasses import replace
from itertools import pairwise
from string import ascii_lowercase

from construct.reader.mechanism.fact import FOLLOWER_KEYS, Fact
from construct.reader.reading import Reading
from construct.reader.words.tokens import MOTIONS, SENTENCE, TIMED, Token, after, before, has, mentions

_OF_ITS_END = {"radius", "diameter", "face_width"}
_FOLLOWER_WORDS = ("follower", "follower's", "stem", "rod")

Part = list[Fact]


def find_parts(facts: list[Fact], tokens: list[Token], reading: Reading) -> list[Part]:
    """Nothing if there is only one follower."""
    return _listed(facts, tokens) or _two_kinds(facts, tokens, reading) or _in_line_and_offset(facts, tokens, reading)


def _opening(tokens: list[Token], index: int) -> int:
    """Where the sentence or the item of a list starts."""
    return next((place for place in range(index, -1, -1) if tokens[place].tag in SENTENCE), 0)


def _keys(*parts: Part) -> set[str]:
    return {fact.key for part in parts for fact in part}


def _listed(facts: list[Fact], tokens: list[Token]) -> list[Part]:
    """The items of a list that describe different followers."""
    items: dict[int, Part] = {}
    for fact in facts:
        if tokens[start := _opening(tokens, fact.index)].tag == "marker":
            items.setdefault(start, []).append(fact)
    listed = [fact for item in items.values() for fact in item]
    varied = {key for key in FOLLOWER_KEYS if len({fact.value for fact in listed if fact.key == key}) > 1}
    parts = [item for item in items.values() if varied and _keys(item) & (varied | {"kind", "offset"})]
    # The "(a)" of "Q.2 (a)" has the whole problem after it.
    if len(parts) > 2 and not _keys(parts[0]) & varied and has(tokens[parts[0][0].index : parts[1][0].index], *TIMED):
        parts = parts[1:]
    if len(parts) < 2:
        return []
    # What follows the last item's own words, and no other item has, is said of them all.
    common = _keys(parts[-1]) - _keys(*parts[:-1]) - (_OF_ITS_END if "kind" in varied else set())
    if not any(fact.key == "kind" for fact in facts if fact not in parts[0]):
        common |= _keys(parts[0]) - _keys(*parts[1:])  # "(a) a roller follower in line, (b) the same one offset"
    common.discard("offset")
    return [[fact for fact in part if fact.key not in common] for part in parts[: len(ascii_lowercase)]]


def _two_kinds(facts: list[Fact], tokens: list[Token], reading: Reading) -> list[Part]:
    """ "Draw it again for a roller", "for a roller follower and a flat one"."""
    earliest = {fact.value: fact for fact in reversed(facts) if fact.key == "kind"}
    kinds = sorted(earliest.values(), key=lambda fact: fact.index)
    betweens = [tokens[one.index : other.index] for one, other in pairwise(kinds)]
    are_one_list = all(has(words, "and", "comma") and not has(words, "stop", *TIMED) for words in betweens)
    if len(kinds) < 2 or not (are_one_list or (len(kinds) == 2 and has(tokens, "also"))):
        return []
    reading.warnings.append("More than one follower is described, so each is drawn as a part.")
    return [[fact for fact in facts if _suits(fact, kind.value)] for kind in kinds]


def _suits(fact: Fact, kind: float | str) -> bool:
    if fact.key == "kind":
        return fact.value == kind
    if fact.key == "face_width":
        return kind == "flat"
    return fact.key in _OF_ITS_END and kind in ("roller", "spherical")


def _in_line_and_offset(facts: list[Fact], tokens: list[Token], reading: Reading) -> list[Part]:
    offsets = {fact.value: fact for fact in facts if fact.key == "offset"}
    if len(offsets) == 1 and 0 not in offsets:
        (offset,) = offsets.values()
        if has(before(tokens, offset.index, SENTENCE), "also") or _has_a_silent_sibling(tokens, offset):
            offsets = {0: replace(offset, value=0, tokens=())} | offsets
    if len(offsets) != 2 or 0 not in offsets:
        return []
    reading.warnings.append("The follower is described both in line and offset, so each is drawn as a part.")
    return [
        [fact for fact in facts if (fact.key, fact.value) == ("offset", value)] or [own]
        for value, own in offsets.items()
    ]


def _has_a_silent_sibling(tokens: list[Token], offset: Fact) -> bool:
    """Whether the offset is case (b), and case (a) places the follower in words that gave nothing."""
    start = _opening(tokens, offset.index)
    sibling = _opening(tokens, start - 2) if start > 1 and tokens[start].opens_part else start
    if sibling == start or not tokens[sibling].opens_part:
        return False
    words = after(tokens, sibling, SENTENCE)
    is_of_its_place = has(words, "axis", "centre") or (
        mentions(words, *_FOLLOWER_WORDS) and has(before(tokens, sibling, ("stop",)), "surface")
    )
    return is_of_its_place and not has(words, "length", "kind", "rotation", "law", *TIMED, *MOTIONS)
