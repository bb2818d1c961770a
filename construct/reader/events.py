"""The rises, falls and dwells that a statement mentions, each with its own duration, lift and law."""

from dataclasses import dataclass, field, replace

from construct.reader.layout import is_timed
from construct.reader.tokens import LINE, MOTIONS, SENTENCE, SEPARATORS, Ruler, Token, beside, clause, neighbour

_DURATIONS = {"angle", "time", "remainder"}
_WORTH = 12.0  # of a match, against the gap that it crosses


@dataclass(eq=False)
class Event:
    """One mention of a movement. With a duration it is a segment; without, it may describe other ones."""

    motion: str  # rise, fall, dwell, both, or stroke when the words give no direction
    word: Token
    index: int
    duration: Token | None = None
    travel: Token | None = None
    law: Token | None = None
    ratio: Token | None = None
    level: Token | None = None  # the height of a dwell
    place: str = ""  # of a dwell: top, bottom or each
    to_level: bool = False  # the travel is the height reached, not the distance gone
    home: bool = False  # it ends where the follower started
    further: bool = False
    sudden: bool = False
    sequenced: bool = False  # its words say that it follows the one before
    extra: list[Token] = field(default_factory=list)

    @property
    def tokens(self) -> list[Token]:
        return [each for each in (self.word, self.duration, self.travel, self.law, self.ratio, *self.extra) if each]


def find_events(tokens: list[Token], swings: bool) -> list[Event]:
    """`swings` says that the follower oscillates, so that some of the angles are its lifts."""
    _type_numbers(tokens, swings)
    events = _anchors(tokens)
    ruler = Ruler(tokens)
    for slot, tags, reach in (
        ("duration", ("angle", "time", "remainder"), 9),
        ("travel", ("length", "swing", "share"), 6),
        ("law", ("law",), 9),
        ("ratio", ("ratio",), 12),
    ):
        values = [index for index, token in enumerate(tokens) if token.tag in tags and not token.used]
        if slot == "law":
            values = [index for index in values if not _is_general(tokens, index, events)]
        for event, index in _match(events, values, tokens, ruler, reach, moving=slot != "duration"):
            setattr(event, slot, tokens[index])
            tokens[index].used = True
            if slot == "travel":
                event.to_level = tokens[index].reached or _is_level(tokens, index)
    for event in events:
        _qualify(event, tokens)
    _adopt_durations(events, tokens)
    events = sorted([*events, *_unnamed(tokens, events)], key=lambda event: event.index)
    _mirror(events, tokens)
    return _join_dwells([each for event in _in_order_of_time(events, tokens) for each in _split(event)])


def _type_numbers(tokens: list[Token], swings: bool) -> None:
    """Tell lifts from angles where the unit does not."""
    for index, token in enumerate(tokens):
        undecided = token.tag == "bare" or (swings and token.tag == "angle" and token.low is None)
        if token.used or not undecided or (token.tag == "angle" and token.says in ("", "turn")):
            continue
        if token.tag == "angle" and is_timed(tokens, index):
            continue
        before = next((each for each in beside(tokens, index, -1) if each.tag in MOTIONS | {"further"}), None)
        word = before or neighbour(tokens, index, 1)
        if word.tag not in MOTIONS | {"further"} or (token.tag == "bare" and neighbour(tokens, index, 1).tag == "word"):
            continue
        others = [each for each in clause(tokens, index) if not each.used]
        has_lift = any(each.tag in ("length", "swing") for each in others)
        has_angle = any(each.tag in ("angle", "time", "remainder", "bare") for each in others)
        is_lift = word.tag != "dwell" and not has_lift and (has_angle or word.tag == "stroke" or word.text == "lift")
        if is_lift or token.value >= 10:
            token.tag = ("swing" if swings else "length") if is_lift else "angle"


def _anchors(tokens: list[Token]) -> list[Event]:
    """One event for each movement, however many words name it."""
    events: list[Event] = []
    for index, token in enumerate(tokens):
        if token.tag == "length" and token.low is not None and _is_verbless(tokens, index):
            events.append(Event("stroke", token, index, travel=token))
            token.used = True
        if token.tag not in MOTIONS | {"home", "further"}:
            continue
        others = {
            each.tag for each in clause(tokens, index, SEPARATORS | ({"dwell"} if token.tag == "home" else set()))
        }
        if token.tag in ("stroke", "home", "further") and others & {"rise", "fall", "both"}:
            continue
        if token.tag == "stroke" and ("home" in others or ("dwell" in others and "length" not in others)):
            continue
        if token.tag == "further" and (
            "stroke" in others or neighbour(tokens, index, 1).tag not in ("length", "swing")
        ):
            continue
        between = {each.tag for each in tokens[events[-1].index : index]} if events else {"stop"}
        motion = {"home": "fall", "further": "stroke"}.get(token.tag, token.tag)
        apart = LINE | _DURATIONS | (set() if token.tag == "home" else {"comma", "and", "then"})
        if token.tag == "home" and events and events[-1].motion == "fall" and not between & LINE:
            is_another = between & SEPARATORS and between & _DURATIONS and others & _DURATIONS
            apart = apart if is_another else frozenset()
        if events and events[-1].motion == motion and not between & apart:
            events[-1].extra.append(token)
        else:
            events.append(Event(motion, token, index))
    return events


def _is_verbless(tokens: list[Token], index: int) -> bool:
    """ "Takes the follower from 0 to 20 mm in 90°" is a stroke, whatever its verb."""
    tags = {each.tag for each in clause(tokens, index)}
    return bool(tags & {"angle", "time"}) and not tags & (MOTIONS | {"home", "further"})


def _is_general(tokens: list[Token], index: int, events: list[Event]) -> bool:
    """Whether a law is said of every stroke, as in "both with SHM"."""
    others = clause(tokens, index)
    if any(each.tag in ("rise", "fall") for each in others):
        return any(each.tag == "all" and each.text == "both" for each in others)
    if any(each.tag == "both" for each in others):
        return False
    opens = not any(each.tag in MOTIONS for each in beside(tokens, index, -1, SENTENCE))
    has_numbers = any(each.tag in ("angle", "time", "length") for each in clause(tokens, index, LINE))
    follows = next((each.tag for each in beside(tokens, index, 1, SENTENCE) if each.tag in MOTIONS | {"line"}), "")
    return any(each.tag == "all" for each in others) or (opens and not has_numbers and follows == "line")


def _match(
    events: list[Event], values: list[int], tokens: list[Token], ruler: Ruler, reach: float, moving: bool
) -> list[tuple[Event, int]]:
    """Pair values with the events next to them: as many pairs as can be, and then as close as can be."""
    at = {event.index: event for event in events}
    places = sorted([*at, *values])
    best = [0.0] * (len(places) + 1)
    for count in range(2, len(places) + 1):
        first, second = places[count - 2 : count]
        best[count] = best[count - 1]
        event = at.get(first) or at.get(second)
        if event and (first in at) != (second in at) and not (moving and event.motion == "dwell"):
            gap = ruler.gap(first, second) + (0.05 if second in at else 0)
            # "Of 60°" looks back to what it measures.
            gap += 1 if second in at and not moving and tokens[first - 1].text in ("of", "=") else 0
            worth = _WORTH if event.motion != "stroke" or event.word.says == "verb" else _WORTH - 2.5
            if gap <= reach:
                best[count] = max(best[count], best[count - 2] + worth - gap)
    pairs, count = [], len(places)
    while count >= 2:
        if best[count] == best[count - 1]:
            count -= 1
            continue
        first, second = places[count - 2 : count]
        pairs.append((at[first], second) if first in at else (at[second], first))
        count -= 2
    return pairs


def _is_level(tokens: list[Token], index: int) -> bool:
    """ "Rises to 40 mm", "falls to a height of 10 mm"."""
    before, after = list(beside(tokens, index, -1)), [each.text for each in beside(tokens, index, 1)]
    if after[:1] == ["above"] and {"start", "base", "base circle", "original", "starting", "initial"} & {*after[:3]}:
        return True
    for token, earlier in zip(before, [*before[1:], tokens[index]], strict=False):
        if token.text in ("to", "until") or token.text.startswith("reach"):
            is_infinitive = earlier.text in ("is", "are", "has") and any(each.tag == "word" for each in before[:3])
            return tokens[index].low is None and earlier.text != "equal" and not is_infinitive
        is_noun = token.text in ("lift", "rise") and earlier.text != "to" and earlier is not tokens[index]
        describes = token.tag in ("filler", "word", "stroke") and token.says != "verb"
        if not (is_noun or describes) or token.text in ("by", "through", "be", "have", "follower", "distance"):
            return False
    return False


def _qualify(event: Event, tokens: list[Token]) -> None:
    """Take in the other words of an event's clause."""
    for token in [event.word, *event.extra, *clause(tokens, event.index, LINE | MOTIONS | {"comma", "and", "then"})]:
        if event.motion == "dwell" and token.tag in ("place", "dwell") and token.says:
            event.place = token.says
        elif event.motion == "dwell" and token.tag in ("level", "length") and not token.used:
            event.level = token
        elif event.motion != "dwell" and token.tag in ("home", "further", "sudden"):
            setattr(event, token.tag, True)
        elif event.motion == "fall" and token.tag == "fall" and "straight down" in token.text:
            event.sudden = True
        elif token.tag == "immediately" and token is not event.word:
            event.extra.append(token)
    if event.sudden and event.duration and event.duration.low is None:
        lasts = neighbour(tokens, tokens.index(event.duration), -1).tag == "during"
        event.duration.reached = event.duration.reached or not (lasts or event.law or not event.duration.value)
    opening = list(beside(tokens, event.index, -1, SENTENCE | MOTIONS))
    if event.motion == "dwell" and not event.place:
        event.place = next((each.says for each in opening if each.tag == "place" and "after" in each.text), "")
    words = {each.text for each in (*opening, *clause(tokens, event.index))}
    event.sequenced = bool(words & {"then", "next", "followed by", "finally", "last", "final", "again", "following"})


def _adopt_durations(events: list[Event], tokens: list[Token]) -> None:
    """ "The follower rises 30 mm. This takes 120°." """
    for event, following in zip(events, [*events[1:], None], strict=False):
        if event.duration is None and event.motion != "stroke":
            stretch = tokens[event.index : following.index if following else None][:30]
            spare = [each for each in stretch if each.tag in ("angle", "time") and not each.used]
            if len(spare) == 1 and sum(each.tag in SENTENCE for each in stretch[: stretch.index(spare[0])]) == 1:
                event.duration, spare[0].used = spare[0], True


def _mirror(events: list[Event], tokens: list[Token]) -> None:
    """ "It returns in the same angle", "the return is a mirror image of the rise"."""
    for position, event in enumerate(events):
        word = next((each for each in clause(tokens, event.index) if each.tag == "mirror"), None)
        if word and word.text.startswith(("same as", "equal to")):  # it may be the law that is the same
            word = word if any(each.tag == "during" for each in beside(tokens, event.index, -1)) else None
        kinds = ("dwell",) if event.motion == "dwell" else ("rise", "stroke")
        model = next((each for each in events[:position][::-1] if each.motion in kinds and each.duration), None)
        if word and model and model.duration and not event.duration and event.motion in ("fall", "dwell"):
            extent = model.duration.value - (model.duration.low or 0)
            event.duration = replace(model.duration, start=word.start, end=word.end, value=extent, low=None)
            event.law = event.law or (model.law if word.text.startswith("mirror") else None)


def _unnamed(tokens: list[Token], named: list[Event]) -> list[Event]:
    """A duration with an unknown verb is a stroke if a lift or a law is beside it, and may otherwise be a dwell."""
    timed = [event.index for event in named if event.duration]
    events = []
    for index, token in enumerate(tokens):
        if token.tag in ("angle", "time") and not token.used:
            others = clause(tokens, index)
            spare = {
                each.tag: each for each in others if each.tag in ("length", "swing", "share", "law") and not each.used
            }
            if spare and not any(each.tag in MOTIONS for each in others):
                travel = spare.get("length") or spare.get("swing") or spare.get("share")
                events.append(Event("stroke", token, index, token, travel, spare.get("law")))
                events[-1].to_level = bool(travel and _is_level(tokens, tokens.index(travel)))
                for each in (token, *spare.values()):
                    each.used = True
            elif timed and timed[0] < index and not any(each.tag in MOTIONS for each in others):
                words = {each.text for each in others}
                if words & {"next", "remaining", "final"} or (index < timed[-1] and words & {"for", "during"}):
                    events.append(Event("dwell", token, index, token))
                    token.used = True
    return events


def _in_order_of_time(events: list[Event], tokens: list[Token]) -> list[Event]:
    """ "It falls in 90° after a dwell of 30°" names them in the wrong order."""
    for position in range(1, len(events)):
        earlier, event = events[position - 1 : position + 1]
        if neighbour(tokens, event.index, -1).tag == "after" and earlier.duration and event.duration:
            between = {each.tag for each in tokens[earlier.index : event.index]}
            leads_on = any(each.tag in MOTIONS for each in beside(tokens, event.index, 1, LINE | {"and", "then"}))
            if not between & (LINE | {"and", "then"}) and not leads_on:
                events[position - 1 : position + 1] = event, earlier
    return events


def _join_dwells(events: list[Event]) -> list[Event]:
    """Given only when it dwells and how high, the follower moves in the gaps."""
    timed = [(event, event.duration, event.level) for event in events if event.duration]
    dwells = [(event, when, level) for event, when, level in timed if event.motion == "dwell" and level]
    if len(dwells) < max(2, len(timed)) or any(when.low is None for _, when, _ in dwells[1:]):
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
