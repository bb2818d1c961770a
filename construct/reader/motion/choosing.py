"""Which of the movements mentioned are segments. The others only describe these."""

from construct.reader.motion.event import Event
from construct.reader.reading import Reading
from construct.reader.words.tokens import has

_STATES = ("closed", "shut", "open")


def choose_segments(events: list[Event], reading: Reading) -> list[Event]:
    _settle_directions(events, reading)
    _drop_between_others(events, reading)
    chosen = [event for event in events if event.duration or event.sudden]
    for motion in ("rise", "fall"):
        chosen += _untimed([event for event in events if event.motion == motion], chosen)
    falls = [event for event in chosen if event.motion == "fall"]
    if falls and all(event.travel and event.law for event in falls):
        # A return with a law of its own, after falls that have theirs, is one more.
        last = max(event.index for event in chosen)
        chosen += [event for event in events if event.home and event.law and event.index > last][:1]
    return _with_untimed_dwells(events, chosen) if chosen else []


def _settle_directions(events: list[Event], reading: Reading) -> None:
    previous = ""
    for event in events:
        if event.motion == "stroke" and event.duration:
            event.motion = _direction(event, previous, events, reading)
        elif event.motion == previous and event.word.text in _STATES and not (event.travel or event.law):
            event.motion = "dwell"  # once it has closed, "the valve is closed" is no second fall
        elif event.word is event.duration:
            reading.warnings.append(f"No movement is named for {reading.quote(event.word)}. It is read as a dwell.")
        if event.motion in ("rise", "fall") and event.duration:
            previous = event.motion
        takes_no_time = not event.duration or event.duration.reached
        comes_at_once = has(event.extra, "immediately") and not event.law
        event.sudden = event.motion == "fall" and takes_no_time and (event.sudden or comes_at_once)


def _drop_between_others(events: list[Event], reading: Reading) -> None:
    """A "drop" of its own length, with no time and no law, told between two timed movements, is sudden."""
    for earlier, event, later in zip(events, events[1:], events[2:], strict=False):
        is_a_bare_drop = event.word.text.startswith("drop") and event.travel and not (event.duration or event.law)
        if is_a_bare_drop and not event.sudden and earlier.duration and later.duration and event.sequenced:
            event.sudden = True
            reading.warnings.append(f"{reading.quote(*event.tokens)} has no angle, so it is read as sudden.")


def _direction(event: Event, previous: str, events: list[Event], reading: Reading) -> str:
    """Which way a stroke goes when its verb does not say."""
    if event.travel and event.travel.is_range:
        return "rise" if event.travel.extent > 0 else "fall"
    if event.travel and (sign := reading.text[: event.travel.start][-2:]) in (" +", " -"):
        return "rise" if sign == " +" else "fall"
    if event.further or (not previous and event.word is not event.duration):
        return previous or "rise"
    later = [each for each in events if each.duration and each.index > event.index]
    may_fall_later = any(each.motion in ("fall", "stroke") for each in later)
    motion = "rise" if not previous or (may_fall_later and previous == "rise") else "fall"
    reading.warnings.append(f"{reading.quote(*event.tokens)} does not say which way. It is read as a {motion}.")
    return motion


def _untimed(alike: list[Event], chosen: list[Event]) -> list[Event]:
    """Of the rises, or of the falls, those that are segments although they lack a duration."""
    timed = [event for event in alike if event in chosen]
    untimed = [event for event in alike if event not in chosen]
    if not timed:
        return sorted(untimed, key=lambda event: (event.word.text == "lift", not event.travel))[:1]
    lifts = [event.travel.value for event in timed if event.travel]
    if len(lifts) < len(timed):
        return []
    # "Rises a further 10 mm" is one; "the lift is 40 mm" is not.
    return [
        each for each in untimed if each.travel and each.travel.value not in lifts and (each.further or each.is_told)
    ]


def _with_untimed_dwells(events: list[Event], chosen: list[Event]) -> list[Event]:
    """A dwell with no duration counts, unless it only repeats the one beside it."""
    start = min(event.index for event in chosen)
    ordered = [each for each in events if each in chosen or (each.motion == "dwell" and each.index > start)]
    result: list[Event] = []
    for event, following in zip(ordered, [*ordered[1:], None], strict=True):
        last = result[-1] if result and result[-1].motion == "dwell" else None
        if following is None:
            counts = last is None or bool(last.duration and last.duration.tag != "remainder")
        else:
            stands_alone = last is None and following.motion != "dwell"
            counts = stands_alone or (following not in chosen and bool(event.place))
        if event in chosen or counts:
            result.append(event)
    return result
