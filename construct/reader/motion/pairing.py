"""Each duration, lift, law and ratio paired with the movement that it stands beside."""

from construct.reader.motion.event import Event
from construct.reader.words.tokens import (
    DURATIONS,
    LINE,
    MOTIONS,
    SENTENCE,
    Ruler,
    Token,
    after,
    at,
    before,
    clause,
    first,
    has,
    mentions,
    tagged,
)

# What an event may have, the tags that can fill it, and the widest gap that they may cross.
_SLOTS = (
    ("duration", DURATIONS, 9),
    ("travel", ("length", "swing", "share"), 6),
    ("law", ("law",), 9),
    ("ratio", ("ratio",), 12),
)
# What a pair is worth, against the gap that it crosses.
_WORTH, _WORTH_OF_A_NOUN = 12.0, 9.5
_ALONE_TOGETHER = 12.0  # outweighs a chain of pairs that each cross a comma
_VALUE_FIRST = 0.05  # only breaks a tie
_LOOKS_BACK = 1  # "of 60°" measures what comes before it
_ORIGINS = ("start", "base", "base circle", "original", "starting", "initial")
_OF_A_DISTANCE = ("by", "through", "be", "have", "follower", "distance")


def pair_values(events: list[Event], tokens: list[Token]) -> None:
    ruler = Ruler(tokens)
    for slot, tags, reach in _SLOTS:
        values = [index for index, token in enumerate(tokens) if token.tag in tags and not token.used]
        values = [index for index in values if tokens[index].tag != "share" or tokens[index].value <= 1]
        if slot == "law":
            values = [index for index in values if not _is_general(tokens, index)]
        for event, index in _best_pairs(events, values, slot, tokens, ruler, reach):
            setattr(event, slot, tokens[index])
            tokens[index].used = True
            if slot == "travel":
                event.to_level = tokens[index].reached or is_level(tokens, index)


def _is_general(tokens: list[Token], index: int) -> bool:
    """Whether a law is said of every stroke, as in "both with SHM" or "moves with SHM as follows:"."""
    others = clause(tokens, index)
    if has(others, "rise", "fall"):
        return mentions(tagged(others, "all"), "both")
    if has(others, "both"):
        return False
    opens = not has(before(tokens, index, SENTENCE), *MOTIONS)
    heads_a_list = (first(after(tokens, index, SENTENCE), "line", *MOTIONS) or tokens[index]).tag == "line"
    has_numbers = has(clause(tokens, index, LINE), "angle", "time", "length")
    return has(others, "all") or at(tokens, index + 1).text == "cam" or (opens and heads_a_list and not has_numbers)


def _best_pairs(
    events: list[Event], values: list[int], slot: str, tokens: list[Token], ruler: Ruler, reach: float
) -> list[tuple[Event, int]]:
    """Pairs of neighbours: as many as can be, and then as close as can be."""
    event_at = {event.index: event for event in events}

    def pair(left: int, right: int) -> tuple[Event, int]:
        return (event_at[left], right) if left in event_at else (event_at[right], left)

    def worth(left: int, right: int) -> float:
        if (left in event_at) == (right in event_at):
            return 0
        event, value = pair(left, right)
        gap = ruler.gap(left, right)
        if value == left:
            gap += _VALUE_FIRST + _LOOKS_BACK * (slot == "duration" and at(tokens, value - 1).text in ("of", "="))
        if gap > reach or getattr(event, slot) or (event.motion == "dwell" and slot != "duration"):
            return 0
        if event.motion == "stroke" and event.word.says != "verb":
            return _WORTH_OF_A_NOUN - gap
        return _WORTH - gap + _ALONE_TOGETHER * (slot == "duration" and _are_alone(tokens, left, right))

    places = sorted([*event_at, *values])
    best = [0.0] * (len(places) + 1)  # the worth of the first so many places
    for count in range(2, len(places) + 1):
        best[count] = max(best[count - 1], best[count - 2] + worth(*places[count - 2 : count]))
    pairs, count = [], len(places)
    while count >= 2:
        is_paired = best[count] > best[count - 1]
        if is_paired:
            pairs.append(pair(*places[count - 2 : count]))
        count -= 2 if is_paired else 1
    return pairs


def _are_alone(tokens: list[Token], left: int, right: int) -> bool:
    """Whether a movement and a duration have a clause to themselves, as in ", 60° dwell,"."""
    others = clause(tokens, left)
    return tokens[right] in others and len(tagged(others, *MOTIONS, *DURATIONS)) == 1


def is_level(tokens: list[Token], index: int) -> bool:
    """ "Rises to 40 mm", "falls to a height of 10 mm", "is 30 mm above its start"."""
    earlier, later = before(tokens, index), after(tokens, index)
    if mentions(later[:1], "above") and mentions(later[:3], *_ORIGINS):
        return True
    for position, token in enumerate(earlier):
        previous = at(earlier, position + 1).text
        if token.text in ("to", "until") or token.text.startswith("reach"):
            is_infinitive = previous in ("is", "are", "has") and has(earlier[:3], "word")
            return not (tokens[index].is_range or previous == "equal" or is_infinitive)
        is_noun = token.text in ("lift", "rise") and previous not in ("to", "")
        describes = token.tag in ("filler", "word", "stroke") and token.says != "verb"
        if not (is_noun or describes) or token.text in _OF_A_DISTANCE:
            return False
    return False
