"""The lift and the law of each rise and fall, from its own words or from those said of them all."""

import re
from collections.abc import Callable
from itertools import pairwise, takewhile

from construct.formats.units import number
from construct.reader.events import Event
from construct.reader.reading import Reading
from construct.reader.segment import Segment
from construct.reader.tokens import LINE, SENTENCE, Token, beside, clause

Measure = Callable[[Token], float]  # a length or a swing in the exercise's units


def settle_lifts(segments: list[Segment], events: list[Event], measure: Measure, reading: Reading) -> None:
    moves = [segment for segment in segments if segment.motion != "dwell"]
    own = [segment.event for segment in segments]
    stated = [event.travel for event in events if event not in own and event.travel and not _is_story(event, moves)]
    for token in (other.travel for other in events if other not in own):
        if token:
            token.used = False
    for token in stated:
        token.used = token.tag != "share"
    stated = [token for token in stated if token.used]
    heights = [event.level for event in events if event.level]
    stroke = max(map(measure, stated), default=None) or max(map(measure, heights), default=0) or None
    _doubt_heights(moves, measure, reading)
    level = peak = 0.0
    levels = [level]
    for index, move in enumerate(moves):
        event = move.event
        assert event is not None
        if level < 0 and move.motion == "fall" and (event.word.says == "back" or event.word.tag == "home"):
            move.motion = "rise"  # a return from below
        if event.travel and (event.travel.value or event.travel.low or event.to_level or move.motion == "rise"):
            move.lift = _own_lift(move, event, event.travel, level, stroke or peak, measure, reading)
        else:
            move.lift = _implied_lift(moves[index:], level, stroke, measure)
            move.borrowed += stated[:1] if move.motion == "rise" else []
            if move.lift and move.motion == "fall" and level > 0 and not event.home and len(moves) > 2:
                reading.assumptions.append(f"The lift of {move.named(reading)} works out as {number(move.lift, 3)}.")
        if move.lift is None and (move.motion == "rise" or index == 0 or moves[0].lift is not None):
            reading.problems.append(f'No lift is given for {move.named(reading)}. Add one, as in "by 20 mm".')
        level += (move.lift or 0) * (1 if move.motion == "rise" else -1)
        peak = max(peak, level)
        levels.append(level)
    for token in heights:
        token.used = not measure(token) or any(abs(token.value - each) < 1e-6 for each in levels)
    if all(move.lift for move in moves):
        sizes = [max(levels) - min(levels), *(move.lift or 0 for move in moves)]
        for token in stated:
            agrees = sizes[:1] if measure(token) == stroke else sizes
            if moves and all(abs(measure(token) - size) > 1e-6 for size in agrees):
                reading.problems.append(
                    f"The lift is given as {reading.quote(token)}, but the motion makes it {number(sizes[0], 3)}. "
                    "Correct one of them."
                )


def _is_story(event: Event, moves: list[Segment]) -> bool:
    """Whether a movement such as "pushed forward 200 mm" is beside the point, the rises having their own lifts."""
    rises = [move.event for move in moves if move.motion == "rise" and move.event]
    names_lift = re.search("lift|stroke|ris|rais|fall|travel|displacement|throw|height|swing", event.word.text)
    return not names_lift and bool(rises) and all(rise.travel and rise.travel.tag != "share" for rise in rises)


def _doubt_heights(moves: list[Segment], measure: Measure, reading: Reading) -> None:
    """A list of lifts that ends with a fall of 0 gives heights, not distances."""
    events = [move.event for move in moves if move.event and move.event.travel]
    last = events[-1].travel if len(events) == len(moves) > 2 else None
    if last and not measure(last) and not events[-1].to_level:
        reading.warnings.append("The last fall is given as 0, so each lift is read as the height reached.")
        for event in events:
            event.to_level = True


def _own_lift(
    move: Segment, event: Event, travel: Token, level: float, stroke: float, measure: Measure, reading: Reading
) -> float | None:
    amount = travel.value * stroke if travel.tag == "share" else measure(travel)
    if event.to_level:
        amount = amount - level if move.motion == "rise" else level - amount
        if level and amount > 0:
            reading.assumptions.append(f"{reading.quote(event.word, travel)} gives the height reached.")
    return amount if amount > 0 else None


def _implied_lift(moves: list[Segment], level: float, stroke: float | None, measure: Measure) -> float | None:
    """A rise goes on to the full stroke and a fall to the start, less what the next ones like it cover."""

    def given(move: Segment) -> float | None:
        travel = move.event.travel if move.event and not move.event.to_level else None
        return measure(travel) if travel and travel.tag != "share" else None

    move, *later = moves
    alike = list(takewhile(lambda other: other.motion == move.motion, later))
    if move.event and move.event.home and level and (level > 0) == (move.motion == "fall"):
        return abs(level)
    if (level > 1e-9) if move.motion == "fall" else (level < -1e-9):
        distance = abs(level)
    elif stroke is not None:
        distance = stroke - abs(level)
    else:
        back = [given(other) for other in takewhile(lambda other: other.motion != move.motion, later[len(alike) :])]
        distance = sum(filter(None, back)) - abs(level) if all(back) else 0
    covered = [given(other) for other in alike]
    distance -= sum(filter(None, covered))
    return distance if all(covered) and distance > 1e-9 else None


def settle_laws(segments: list[Segment], events: list[Event], tokens: list[Token], reading: Reading) -> None:
    moves = [segment for segment in segments if segment.motion != "dwell" and segment.angle != 0]
    own = [segment.event for segment in segments]
    others = [event for event in events if event not in own]
    for slot in ("ratio", "law"):
        found = {move: getattr(move.event, slot) for move in moves if getattr(move.event, slot)}
        for event in others:
            if (token := getattr(event, slot)) and event.motion != "stroke":
                _share(token, [move for move in moves if move.motion == event.motion], found, reading)
        general = [getattr(event, slot) for event in others if event.motion == "stroke" and getattr(event, slot)]
        general += [token for token in tokens if token.tag == slot and not token.used]
        general.sort(key=lambda token: token.start)
        for token in general:
            if len({each.says for each in general}) > 1:  # each then follows its own stroke
                targets = [move for move in moves if move.event and move.event.word.start < token.start][-1:]
            else:
                uar = [move for move in moves if move.event and move.event.law and move.event.law.says == "uar"]
                targets = [move for move in (uar if slot == "ratio" and uar else moves) if move not in found]
            _share(token, targets or moves, found, reading)
        for move, token in found.items():
            if slot == "ratio":
                move.ratio = token.value
            else:
                move.law = token.says
    _complete_laws(moves, events, tokens, reading)


def _share(token: Token, moves: list[Segment], found: dict[Segment, Token], reading: Reading) -> None:
    """Give a law or a ratio to the strokes that have none."""
    token.used = True
    lacking = [move for move in moves if move not in found]
    for move in lacking:
        found[move] = token
        move.borrowed.append(token)
    if (
        moves
        and not lacking
        and all((found[move].says, found[move].value) != (token.says, token.value) for move in moves)
    ):
        reading.warnings.append(
            f"{reading.quote(token)} is not used, since each stroke that it could describe has another."
        )


def join_halves(segments: list[Segment], reading: Reading) -> list[Segment]:
    """A stroke of uniform acceleration and then one of uniform retardation are the two halves of one."""
    joined: list[Segment] = []
    for segment in segments:
        words = segment.event.law.text if segment.event and segment.event.law else ""
        if not re.search("retard|decel", words) or re.search(r"(?<!de )(?<!de)accel", words):
            joined.append(segment)
            continue
        first = joined[-1] if joined else segment
        if (
            first is not segment
            and (first.motion, first.law) == (segment.motion, "uar")
            and _same_speed(first, segment)
        ):
            assert first.angle and first.lift and segment.angle and segment.lift and segment.event
            first.ratio = segment.angle / first.angle
            first.angle, first.lift = first.angle + segment.angle, first.lift + segment.lift
            first.borrowed += segment.event.tokens
            reading.warnings.append(f"The retardation of {segment.named(reading)} is joined to the stroke before it.")
        else:
            reading.warnings.append(f"Retardation alone is named for {segment.named(reading)}. It is drawn as UAR.")
            joined.append(segment)
    return joined


def _same_speed(first: Segment, second: Segment) -> bool:
    if not (first.angle and first.lift and second.angle and second.lift):
        return False
    return abs(first.lift / first.angle - second.lift / second.angle) < 1e-6


def _shares_line(event: Event, tokens: list[Token]) -> bool:
    is_size = event.word.text == "lift" and event.travel and event.law not in clause(tokens, event.index)
    return not (event.duration or is_size) and event.law in clause(tokens, event.index, LINE)


def _is_own(event: Event, tokens: list[Token]) -> bool:
    if event.law is None:
        return False
    first, last = sorted((tokens.index(event.law), event.index))
    between = {token.tag for token in tokens[first + 1 : last]}
    return not between if event.law.start < event.word.start else not between & {"comma", "line", "all"}


def _opening_law(earlier: Segment, move: Segment, tokens: list[Token]) -> Token | None:
    """The law of "With SHM it rises in 90° and falls in 60°", which may cover the whole sentence."""
    law = earlier.event.law if earlier.event else None
    if law is None or move.event is None or any(token.tag == "unknown-law" for token in tokens):
        return None
    index = tokens.index(law)
    opens = [token.text for token in beside(tokens, index, -1, SENTENCE)] in (["with"], ["using"])
    return law if opens and not any(token.tag in SENTENCE for token in tokens[index : move.event.index]) else None


def _complete_laws(moves: list[Segment], events: list[Event], tokens: list[Token], reading: Reading) -> None:
    named = [token for token in tokens if token.tag == "law" and token.says != "same"]
    previous = None
    for move in moves:
        move.law = previous if move.law == "same" else move.law or ("uar" if move.ratio else None)
        previous = move.law
    for move in moves:
        if move.ratio and move.law != "uar":
            move.ratio = None
            reading.warnings.append(f"The ratio of acceleration to retardation is not used for {move.named(reading)}.")
    for earlier, move in pairwise(moves):
        if move.law is None and (law := _opening_law(earlier, move, tokens)):
            reading.warnings.append(f"{reading.quote(law)} is used for {move.named(reading)} too.")
            move.law = law.says
            move.borrowed.append(law)
    lacking = [move for move in moves if move.law is None]
    # One law, named apart from the strokes, may be meant for each. One in a stroke's own clause is not.
    owned = any(move.event and _is_own(move.event, tokens) for move in moves)
    owned = owned or any(event.law and event.motion != "stroke" and _shares_line(event, tokens) for event in events)
    starts = [move.event.word.start for move in moves if move.event]
    owned = owned or any(min(starts, default=0) < token.start < max(starts, default=0) for token in named)
    unknown = any(token.tag == "unknown-law" for token in tokens)
    if lacking and len(named) == 1 and not unknown and not owned:
        reading.warnings.append(f"Only one law is named, {reading.quote(named[0])}, so it is used for every stroke.")
        for move in lacking:
            move.law = named[0].says
            move.borrowed.append(named[0])
    elif not unknown:
        for move in lacking:
            reading.problems.append(f'No law of motion is given for {move.named(reading)}. Add one, as in "with SHM".')
