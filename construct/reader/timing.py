"""The segments in their order, and the angle or time of each, with the implied dwells."""

from dataclasses import replace
from itertools import pairwise

from construct.formats.units import number
from construct.reader.events import Event
from construct.reader.ordering import place_dwells
from construct.reader.reading import Reading
from construct.reader.segment import SLACK, Segment, left_over
from construct.reader.tokens import Token, beside, clause


def find_segments(events: list[Event], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Segment]:
    _note_lost_signs(tokens, reading)
    segments = [Segment(event.motion, event) for event in _choose(events, reading)]
    segments = place_dwells(_follow_ranges(segments, reading), tokens, rpm, reading) if segments else []
    if not segments:
        return []
    for first, second in pairwise(segments):
        if first.motion == second.motion == "dwell" and first.event and second.event:
            reading.warnings.append(f"Nothing comes between {first.named(reading)} and {second.named(reading)}.")
    return _fill_turn(_repeat(segments, tokens, rpm, reading), tokens, rpm, reading)


def _repeat(segments: list[Segment], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Segment]:
    """A cam of several lobes may give only one, and say that it repeats."""
    words = next((token for token in tokens if token.tag == "repeats"), None)
    left = left_over(segments, rpm)
    if words is None or (left is not None and left <= SLACK):
        return segments
    is_timed = all(each.angle is not None or each.seconds is not None for each in segments)
    lobes = 360 / (360 - left) if is_timed and left is not None and left < 350 else 0
    if not lobes or abs(lobes - round(lobes)) > 1e-6:
        reading.warnings.append(f"In spite of {reading.quote(words)}, the motion is drawn once in the turn.")
        return segments
    reading.warnings.append(f"From {reading.quote(words)}, the motion is drawn {round(lobes)} times in the turn.")
    return [replace(each, borrowed=[*each.borrowed]) for each in segments * round(lobes)]


def _note_lost_signs(tokens: list[Token], reading: Reading) -> None:
    if unsigned := [token for token in tokens if token.tag == "angle" and token.used and token.says in ("", "garbled")]:
        reading.assumptions.append(f"Read as degrees, with no clear sign: {_listed(unsigned, reading)}.")


def _listed(tokens: list[Token], reading: Reading) -> str:
    return ", ".join(reading.words(token).text[:20] for token in tokens[:12]) + ("…" if len(tokens) > 12 else "")


def _choose(events: list[Event], reading: Reading) -> list[Event]:
    """The events that are segments. The others only describe these."""
    moving = ""
    for event in events:
        if event.motion == "stroke" and event.duration:
            event.motion = _direction(event, moving, events, reading)
        elif event.word is event.duration:
            reading.warnings.append(f"No movement is named for {reading.quote(event.word)}. It is read as a dwell.")
        if event.motion in ("rise", "fall") and event.duration:
            moving = event.motion
        immediate = any(token.tag == "immediately" for token in event.extra)
        instant = not event.duration or event.duration.reached
        event.sudden = event.motion == "fall" and instant and (event.sudden or (immediate and not event.law))
    chosen = [event for event in events if event.duration or event.sudden]
    for motion in ("rise", "fall"):
        timed = [event for event in chosen if event.motion == motion]
        untimed = [event for event in events if event.motion == motion and event not in chosen]
        if not timed:
            chosen += sorted(untimed, key=lambda event: (event.word.text == "lift", not event.travel))[:1]
        elif all(event.travel for event in timed):
            # "Rises a further 10 mm" with no angle is a segment that lacks one; "the lift is 40 mm" is not.
            chosen += [each for each in untimed if each.travel and (each.further or each.word.text.endswith("s"))
                       and all(each.travel.value != other.travel.value for other in timed if other.travel)]  # fmt: skip
    falls = [event for event in chosen if event.motion == "fall"]
    if falls and all(event.travel and event.law for event in falls):
        # A return with a law of its own, after falls that have theirs, is one more.
        last_timed = max(event.index for event in chosen)
        chosen += [event for event in events if event.home and event.law and event.index > last_timed][:1]
    if not chosen:
        return []
    first = min(event.index for event in chosen)
    result: list[Event] = []
    ordered = [each for each in events if each in chosen or (each.motion == "dwell" and each.index > first)]
    for event, following in zip(ordered, [*ordered[1:], None], strict=True):
        repeats = any(each and each.motion == "dwell" for each in (result[-1] if result else None, following))
        last = result[-1] if result and result[-1].motion == "dwell" else None
        is_last = following is None and not (last and (not last.duration or last.duration.tag == "remainder"))
        if event in chosen or not repeats or is_last or (following and following not in chosen and event.place):
            result.append(event)
    return result


def _direction(event: Event, previous: str, events: list[Event], reading: Reading) -> str:
    """Which way a stroke goes when its verb does not say."""
    if event.travel and event.travel.low is not None:
        return "rise" if event.travel.value > event.travel.low else "fall"
    if event.travel and (sign := reading.text[: event.travel.start][-2:]) in (" +", " -"):
        return "rise" if sign == " +" else "fall"
    if event.further or (not previous and event.word is not event.duration):
        return previous or "rise"
    falls_later = any(
        each.motion in ("fall", "stroke") and each.duration and each.index > event.index for each in events
    )
    motion = "rise" if not previous or (falls_later and previous == "rise") else "fall"
    reading.warnings.append(f"{reading.quote(*event.tokens)} does not say which way. It is read as a {motion}.")
    return motion


def _follow_ranges(segments: list[Segment], reading: Reading) -> list[Segment]:
    """Take each duration, and check that ranges such as 90° to 150° join up."""
    durations = [segment.event.duration if segment.event else None for segment in segments]
    pairs = list(zip(segments, durations, strict=True))
    if all(token and token.low is not None for token in durations):
        pairs.sort(key=lambda pair: pair[1].value if pair[1] else 0)
    _doubt_running_total([token for token in durations if token], reading)
    result: list[Segment] = []
    reached: float | None = 0.0
    for (segment, token), (_, following) in zip(pairs, [*pairs[1:], pairs[-1]], strict=True):
        result.append(segment)
        is_sudden = segment.event and segment.event.sudden
        if (
            not token
            and not is_sudden
            and following
            and following.low
            and reached is not None
            and following.low > reached
        ):
            token = replace(following, low=reached, value=following.low)  # it lasts until the next range starts
        if segment.event and segment.event.sudden:
            segment.angle = 0
            if token and reached is not None and abs(token.value - reached) > SLACK:
                if token.tag != "angle" or token.value < reached:
                    reading.problems.append(f"{reading.quote(token)} is not where the drop can come. Correct it.")
                else:
                    reading.assumptions.append(f"The follower dwells until it drops, at {number(token.value)}°.")
                    result.insert(-1, Segment("dwell", angle=token.value - reached))
                    reached = token.value
        elif token is None or token.tag == "remainder":
            reached = None
        else:
            slot, sign = ("angle", "°") if token.tag == "angle" else ("seconds", " s")
            start = (reached if token.reached and token.low is None else token.low) or 0.0
            if reached is not None and token.low is not None and abs(start - reached) > SLACK:
                ends = f"{reading.quote(token)} does not start at {number(reached)}{sign}, where the motion has got to"
                if start > reached:
                    reading.warnings.append(f"{ends}. The gap is read as a dwell.")
                    result.insert(-1, Segment("dwell"))
                    setattr(result[-2], slot, start - reached)
                else:
                    reading.problems.append(f"{ends}. Correct the range.")
                    start = reached
            if token.value < start or (token.low is not None and token.value == start and segment.motion != "fall"):
                reading.problems.append(f"{reading.quote(token)} ends before it starts. Correct the range.")
            setattr(segment, slot, abs(token.value - start))
            is_range = token.low is not None or token.reached
            reached = token.value if is_range else None if reached is None else reached + token.value
    return [each for each in result if each.motion != "dwell" or 0 not in (each.angle, each.seconds)]


def _doubt_running_total(durations: list[Token], reading: Reading) -> None:
    """Angles that climb to 360° say where each segment ends."""
    values = [token.value for token in durations if token.tag == "angle" and token.low is None]
    climbs = len(values) == len(durations) > 1 and values == sorted(set(values)) and values[-1] == 360
    if climbs and not all(token.reached for token in durations[1:]):
        reading.warnings.append("The angles climb to 360°, so each is read as where its segment ends.")
        for token in durations:
            token.reached = True


def _closes_turn(event: Event, tokens: list[Token]) -> bool:
    """Whether the words of the last segment say that it takes the turn to its end."""
    words = {token.text for token in clause(tokens, event.index)}
    return event.motion == "dwell" or bool(words & {"last", "final", "remaining"} and "the" in words)


def _fill_turn(segments: list[Segment], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Segment]:
    left = left_over(segments, rpm)
    unknown = [segment for segment in segments if segment.angle is None and segment.seconds is None]
    full = left is not None and left <= SLACK
    if not full or unknown:
        # One that stands among the segments is surely another; one outside them is only reported as unused.
        places = [segment.event.index for segment in segments if segment.event]
        for token in tokens[min(places, default=0) : max(places, default=0)]:
            if token.tag in ("angle", "time") and not token.used and not full:
                token.used = True
                reading.problems.append(
                    f"{reading.quote(token)} belongs to no rise, fall or dwell. Say what the follower does then."
                )
    drop = unknown[0].event if len(unknown) == 1 and unknown[0].motion == "fall" else None
    if drop and not drop.law and left is not None and abs(left) <= SLACK:
        reading.warnings.append(f"The other angles make 360°, so {unknown[0].named(reading)} is read as sudden.")
        unknown[0].angle = 0
        return segments
    if full and all(segment.motion == "dwell" for segment in unknown):
        if unknown and abs(left or 0) <= SLACK:
            reading.warnings.append("A dwell is mentioned, but the other angles make 360° and leave none for it.")
        return [segment for segment in segments if segment not in unknown]
    if not unknown:
        last = segments[-1].event
        if left and all(segment.motion != "dwell" for segment in segments):
            reading.warnings.append(f"No dwell is mentioned, yet the strokes leave {number(left)}° of the turn.")
        if left and left > SLACK and last and _closes_turn(last, tokens):
            reading.problems.append(
                f"The angles add up to {number(360 - left)}°, not 360°. Add {number(left)}° to one."
            )
            return segments
        if left and left > SLACK and last and last.duration and (last.duration.low or last.duration.reached):
            reading.warnings.append(f"The motion stops {number(left)}° short of 360°. The rest is read as a dwell.")
        return segments if left is None else [*segments, Segment("dwell")]
    if unknown == segments[-1:] and unknown[0].motion == "dwell":
        return segments  # an exercise file may leave its last dwell open, and then lists that itself
    shared = all(
        each.motion == "dwell" and (each.borrowed or (each.event and each.event.place == "each")) for each in unknown
    )
    event = unknown[0].event
    ends_turn = event and event.home and unknown[0] is segments[-1]
    is_rest = len(unknown) == 1 and (unknown[0].motion == "dwell" or (event and event.duration) or ends_turn)
    # "Dwells for ," has lost its number, which need not be the rest of the turn.
    is_rest = is_rest and not (event and [token.tag for token in beside(tokens, event.index, 1)] == ["during"])
    if left is not None and not full and (shared or is_rest):
        for segment in unknown:
            segment.angle = left / len(unknown)
        takes = "The dwells share" if len(unknown) > 1 else f"The {unknown[0].motion} takes"
        notes = reading.assumptions if shared or (event and event.duration) else reading.warnings
        notes.append(f"{takes} the rest of the turn, {number(left)}°.")
        return segments
    for segment in unknown:
        if segment is not segments[-1] or segment.motion != "dwell":
            reading.problems.append(f'No angle is given for {segment.named(reading)}. Add one, as in "in 90°".')
    return segments
