"""Durations that belong to a movement named elsewhere, or to none."""

from dataclasses import replace

from construct.reader.motion.event import Event
from construct.reader.motion.pairing import is_level
from construct.reader.words.tokens import (
    MOTIONS,
    SENTENCE,
    TIMED,
    Token,
    before,
    clause,
    first,
    has,
    mentions,
    tagged,
    use,
)

_FARTHEST_DURATION = 30  # tokens after its movement


def add_implied(events: list[Event], tokens: list[Token]) -> list[Event]:
    for event in events:
        if event.ratio and event.ratio.lasts and event.duration is None and event.travel:
            event.duration = replace(event.ratio, tag="angle", says="°", value=event.ratio.lasts)
    _adopt_durations(events, tokens)
    events = sorted([*events, *_unnamed(tokens, events)], key=lambda event: event.index)
    for position, event in enumerate(events):
        if event.duration is None and event.motion in ("fall", "dwell"):
            _mirror(event, events[:position], tokens)
    return events


def _adopt_durations(events: list[Event], tokens: list[Token]) -> None:
    """ "The follower rises 30 mm. This takes 120°." """
    for event, following in zip(events, [*events[1:], None], strict=False):
        if event.duration is None and event.motion != "stroke":
            stretch = tokens[event.index : following.index if following else None][:_FARTHEST_DURATION]
            spare = [each for each in tagged(stretch, *TIMED) if not each.used]
            if len(spare) == 1 and len(tagged(stretch[: stretch.index(spare[0])], *SENTENCE)) == 1:
                event.duration, spare[0].used = spare[0], True


def _mirror(event: Event, earlier: list[Event], tokens: list[Token]) -> None:
    """ "It returns in the same angle", "the return is a mirror image of the rise"."""
    word = first(clause(tokens, event.index), "mirror")
    if word is None:
        return
    may_be_of_the_law = word.text.startswith(("same as", "equal to")) and not has(before(tokens, event.index), "during")
    kinds = ("dwell",) if event.motion == "dwell" else ("rise", "stroke")
    model = next((each for each in reversed(earlier) if each.motion in kinds and each.duration), None)
    if model and model.duration and not may_be_of_the_law:
        event.duration = replace(model.duration, start=word.start, end=word.end, value=model.duration.extent, low=None)
        event.law = event.law or (model.law if word.text.startswith("mirror") else None)


def _unnamed(tokens: list[Token], named: list[Event]) -> list[Event]:
    """A duration with an unknown verb is a stroke if a lift or a law is beside it, and may otherwise be a dwell."""
    timed = [event.index for event in named if event.duration]
    events = []
    for index, token in enumerate(tokens):
        if token.tag not in TIMED or token.used or has(others := clause(tokens, index), *MOTIONS):
            continue
        spare = [each for each in others if not each.used]
        travel, law = first(spare, "length", "swing") or first(spare, "share"), first(spare, "law")
        goes_on = mentions(others, "next", "remaining", "final")
        is_among_them = timed and index < timed[-1] and mentions(others, "for", "during")
        if travel or law:
            to_level = bool(travel and is_level(tokens, tokens.index(travel)))
            events.append(Event("stroke", token, index, token, travel, law, to_level=to_level))
            use(*events[-1].tokens)
        elif timed and timed[0] < index and (goes_on or is_among_them):
            events.append(Event("dwell", token, index, token))
            use(token)
    return events
