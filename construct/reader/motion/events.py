"""The rises, falls and dwells that a statement mentions, each with its own duration, lift and law."""

from dataclasses import replace

from construct.reader.motion.event import Event
from construct.reader.motion.implied import add_implied
from construct.reader.motion.pairing import is_level, pair_values
from construct.reader.senses.meanings import is_timed
from construct.reader.words.tokens import (
    DURATIONS,
    LINE,
    MOTIONS,
    SENTENCE,
    SEPARATORS,
    TIMED,
    Token,
    after,
    at,
    before,
    clause,
    first,
    has,
    mentions,
    tagged,
    word_after,
    word_before,
)

_SEQUENCE_WORDS = ("then", "next", "followed by", "finally", "last", "final", "again", "following")
_LONGEST_MOVEMENT = 60  # tokens
_LEAST_BARE_ANGLE = 10  # degrees


def find_events(tokens: list[Token], swings: bool) -> list[Event]:
    """`swings` says that the follower oscillates, so that some of the angles are its lifts."""
    for index, token in enumerate(tokens):
        may_be_swing = swings and token.tag == "angle" and not token.is_range and token.says not in ("", "turn")
        if not token.used and (token.tag == "bare" or (may_be_swing and not is_timed(tokens, index))):
            _tell_lift_from_angle(tokens, index, "swing" if swings else "length")
    events = _anchors(tokens)
    pair_values(events, tokens)
    for event in events:
        _qualify(event, tokens)
    events = _in_order_of_time(add_implied(events, tokens), tokens)
    return _join_dwells([each for event in events for each in _split(event)])


def _tell_lift_from_angle(tokens: list[Token], index: int, lift: str) -> None:
    """For a number whose unit does not tell."""
    token, following = tokens[index], word_after(tokens, index)
    word = first(before(tokens, index), "further", *MOTIONS) or following
    has_no_verb = not has(clause(tokens, index), "further", "spins", *MOTIONS)
    if lift == "swing" and token.tag == "angle" and has_no_verb and has(after(tokens, index), *DURATIONS):
        token.tag = lift  # "is tipped through 20° during 120°"
        return
    if word.tag not in MOTIONS | {"further"} or (token.tag == "bare" and following.tag == "word"):
        return
    others = [each for each in clause(tokens, index) if not each.used]
    lacks_lift = word.tag != "dwell" and not has(others, "length", "swing")
    names_lift = word.tag == "stroke" or word.text == "lift"
    if lacks_lift and (names_lift or has(others, "bare", *DURATIONS)):
        token.tag = lift
    elif token.value >= _LEAST_BARE_ANGLE:
        token.tag = "angle"


def _anchors(tokens: list[Token]) -> list[Event]:
    """One event for each movement, however many words name it."""
    events: list[Event] = []
    for index, token in enumerate(tokens):
        if _is_verbless_stroke(tokens, index):
            events.append(Event("stroke", token, index, travel=token))
            token.used = True
        elif events and _carries_on(tokens, events[-1], index):
            events.append(Event(events[-1].motion, token, index, travel=token, to_level=is_level(tokens, index)))
            token.used = True
        elif _names_a_movement(tokens, index):
            motion = {"home": "fall", "further": "stroke"}.get(token.tag, token.tag)
            if events and events[-1].motion == motion and _is_same_movement(tokens, events[-1].index, index):
                events[-1].extra.append(token)
            else:
                events.append(Event(motion, token, index))
    return events


def _is_verbless_stroke(tokens: list[Token], index: int) -> bool:
    """ "Takes the follower from 0 to 20 mm in 90°" is a stroke, whatever its verb."""
    if tokens[index].tag != "length" or not tokens[index].is_range:
        return False
    others = clause(tokens, index)
    return has(others, *TIMED) and not has(others, "home", "further", *MOTIONS)


def _carries_on(tokens: list[Token], last: Event, index: int) -> bool:
    """The second length of "falls 10 mm at once, and then 20 mm in 90°" shares the verb of the first."""
    if tokens[index].tag != "length" or tokens[index].used or last.motion not in ("rise", "fall"):
        return False
    between, others = tokens[last.index : index], clause(tokens, index)
    follows_a_whole_stroke = has(between, "length") and has(between, "sudden", "immediately", *DURATIONS)
    is_joined_on = has(between, "and", "then") and not has(between, *LINE)
    has_no_verb = not has(others, "home", "further", "word", "kind", *MOTIONS)
    return follows_a_whole_stroke and is_joined_on and has_no_verb and has(others, *DURATIONS)


def _own_clause(tokens: list[Token], index: int) -> list[Token]:
    return clause(tokens, index, SEPARATORS | {"dwell"} if tokens[index].tag == "home" else SEPARATORS)


def _names_a_movement(tokens: list[Token], index: int) -> bool:
    """A vague word, such as "stroke" or "further", does so only where no plainer one does."""
    tag = tokens[index].tag
    if tag not in ("stroke", "home", "further"):
        return tag in MOTIONS
    others = _own_clause(tokens, index)
    if has(others, "rise", "fall", "both"):
        return False
    if tag == "stroke":
        return not has(others, "home") and (has(others, "length") or not has(others, "dwell"))
    if tag == "further":
        return not has(others, "stroke") and word_after(tokens, index).tag in ("length", "swing")
    return True


def _is_same_movement(tokens: list[Token], earlier: int, index: int) -> bool:
    between = tokens[earlier:index]
    if len(between) > _LONGEST_MOVEMENT or has(between, *LINE):
        return False
    if tokens[index].tag == "home":  # "falls in 90° to its start", but not "falls in 90°, and is home in 60°"
        return not (
            has(between, *SEPARATORS) and has(between, *DURATIONS) and has(_own_clause(tokens, index), *DURATIONS)
        )
    return not has(between, *SEPARATORS, *DURATIONS)


def _qualify(event: Event, tokens: list[Token]) -> None:
    """Take in the other words of an event's clause."""
    words = [event.word, *event.extra, *clause(tokens, event.index, SEPARATORS | MOTIONS)]
    opening = before(tokens, event.index, SENTENCE | MOTIONS)
    if event.motion == "dwell":
        places = [each.says for each in tagged(words, "place", "dwell") if each.says]
        places = places or [each.says for each in tagged(opening, "place") if "after" in each.text][:1]
        is_plural = event.word.text == "dwells" or at(tokens, event.index + 1).text in ("periods", "angles")
        if is_plural and not places and mentions(after(tokens, event.index)[-1:], "each"):
            places = ["each"]
        levels = [each for each in tagged(words, "level", "length") if not each.used]
        event.place, event.level = places[-1] if places else "", levels[-1] if levels else None
    else:
        event.home, event.further = has(words, "home"), has(words, "further")
        drops_straight = event.motion == "fall" and any("straight down" in each.text for each in tagged(words, "fall"))
        event.sudden = has(words, "sudden") or drops_straight
    event.extra += tagged(words, "immediately")
    if event.sudden and event.duration and not event.duration.is_range and event.duration.value:
        lasts = event.law or word_before(tokens, tokens.index(event.duration)).tag == "during"
        event.duration.reached = event.duration.reached or not lasts
    event.sequenced = mentions([*opening, *clause(tokens, event.index)], *_SEQUENCE_WORDS)


def _in_order_of_time(events: list[Event], tokens: list[Token]) -> list[Event]:
    """ "It falls in 90° after a dwell of 30°" names them in the wrong order."""
    breaks = LINE | {"and", "then"}
    for position in range(1, len(events)):
        earlier, event = events[position - 1 : position + 1]
        if word_before(tokens, event.index).tag == "after" and earlier.duration and event.duration:
            leads_on = has(after(tokens, event.index, breaks), *MOTIONS)
            if not leads_on and not has(tokens[earlier.index : event.index], *breaks):
                events[position - 1 : position + 1] = event, earlier
    return events


def _join_dwells(events: list[Event]) -> list[Event]:
    """Given only when it dwells and how high, the follower moves in the gaps."""
    timed = [(event, event.duration, event.level) for event in events if event.duration]
    dwells = [(event, when, level) for event, when, level in timed if event.motion == "dwell" and level]
    if len(dwells) < max(2, len(timed)) or not all(when.is_range for _, when, _ in dwells[1:]):
        return events
    joined = [event for event in events if not event.duration]
    for (event, when, level), (_, later, height) in zip(dwells, [*dwells[1:], dwells[0]], strict=True):
        gap = replace(later, low=when.value, value=later.low or 360)
        motion = "rise" if height.value > level.value else "fall"
        travel = replace(height, tag="length")
        joined += [event, Event(motion, travel, event.index, gap, travel, to_level=True)]
    return joined


def _split(event: Event) -> list[Event]:
    """ "Rise and fall take 90° each" is two events."""
    return [replace(event, motion=motion) for motion in ("rise", "fall")] if event.motion == "both" else [event]
