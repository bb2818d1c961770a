"""The lift of each rise and fall, from its own words or from those said of them all."""

import re
from collections.abc import Callable
from itertools import takewhile

from construct.formats.units import number
from construct.reader.motion.event import Event
from construct.reader.motion.movement import Movement, strokes
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token

Measure = Callable[[Token], float]  # a length or a swing in the exercise's units

_NAMES_A_LIFT = re.compile("lift|stroke|ris|rais|fall|travel|displacement|throw|height|swing")
_HAIR = 1e-6  # of the exercise's unit


def settle_lifts(movements: list[Movement], events: list[Event], measure: Measure, reading: Reading) -> None:
    moves = strokes(movements)
    stated = _stated_lifts(movements, events)
    heights = [event.level for event in events if event.level]
    whole = max(map(measure, stated), default=0) or max(map(measure, heights), default=0)
    _doubt_heights(moves, measure, reading)
    levels = [0.0]
    for index, move in enumerate(moves):
        event, level = move.event, levels[-1]
        assert event is not None
        if level < 0 and move.motion == "fall" and (event.word.says == "back" or event.word.tag == "home"):
            move.motion = "rise"  # a return from below
        travel = event.travel
        if travel and (travel.value or travel.low or event.to_level or move.motion == "rise"):
            amount = travel.value * (whole or max(levels)) if travel.tag == "share" else measure(travel)
            move.lift = _own_lift(move, event, amount, level, reading)
        else:
            move.lift = _implied_lift(moves[index:], level, whole, measure)
            move.borrowed += stated[:1] if move.motion == "rise" else []
            if move.lift and move.motion == "fall" and level > 0 and not event.home and len(moves) > 2:
                reading.assumptions.append(f"The lift of {move.named(reading)} works out as {number(move.lift, 3)}.")
        # A fall's lift follows from the rise's, so it is not asked for twice.
        if move.lift is None and (move.motion == "rise" or index == 0 or moves[0].lift is not None):
            reading.problems.append(f'No lift is given for {move.named(reading)}. Add one, as in "by 20 mm".')
        levels.append(level + (move.lift or 0) * (1 if move.motion == "rise" else -1))
    for token in heights:
        token.used = not measure(token) or any(abs(token.value - each) < _HAIR for each in levels)
    if moves and all(move.lift for move in moves):
        _check_stated(stated, whole, max(levels) - min(levels), moves, measure, reading)


def _stated_lifts(movements: list[Movement], events: list[Event]) -> list[Token]:
    """Those given apart from any segment, as in "the stroke is 40 mm"."""
    own = [each.event for each in movements]
    rises = [each.event for each in movements if each.motion == "rise" and each.event]
    rises_have_lifts = rises and all(rise.travel and rise.travel.tag != "share" for rise in rises)
    stated = []
    for event in events:
        if event.travel and event not in own:
            # "The carton is pushed forward 200 mm" is only part of the story.
            is_story = rises_have_lifts and not _NAMES_A_LIFT.search(event.word.text)
            event.travel.used = not is_story and event.travel.tag != "share"
            stated += [event.travel] * event.travel.used
    return stated


def _check_stated(
    stated: list[Token], whole: float, height: float, moves: list[Movement], measure: Measure, reading: Reading
) -> None:
    """The greatest must be the motion's height, and any other one stroke's lift."""
    for token in stated:
        allowed = [height] if measure(token) == whole else [height, *(move.lift or 0 for move in moves)]
        if all(abs(measure(token) - lift) > _HAIR for lift in allowed):
            reading.problems.append(
                f"The lift is given as {reading.quote(token)}, but the motion makes it {number(height, 3)}. "
                "Correct one of them."
            )


def _doubt_heights(moves: list[Movement], measure: Measure, reading: Reading) -> None:
    """A list of lifts that ends with a fall of 0 gives heights, not distances."""
    events = [move.event for move in moves if move.event and move.event.travel]
    last = events[-1].travel if len(events) == len(moves) > 2 else None
    if last and not measure(last) and not events[-1].to_level:
        reading.warnings.append("The last fall is given as 0, so each lift is read as the height reached.")
        for event in events:
            event.to_level = True


def _own_lift(move: Movement, event: Event, amount: float, level: float, reading: Reading) -> float | None:
    if event.to_level:
        amount = amount - level if move.motion == "rise" else level - amount
        if level and amount > 0:
            words = reading.quote(event.word, event.travel or event.word)
            reading.assumptions.append(f"{words} gives the height reached.")
    return amount if amount > 0 else None


def _implied_lift(moves: list[Movement], level: float, whole: float, measure: Measure) -> float | None:
    """A rise goes on to the whole stroke and a fall to the start, less what the next ones like it cover."""

    def given(move: Movement) -> float:
        travel = move.event.travel if move.event and not move.event.to_level else None
        return measure(travel) if travel and travel.tag != "share" else 0

    move, *later = moves
    alike = list(takewhile(lambda other: other.motion == move.motion, later))
    heads_home = level > _HAIR if move.motion == "fall" else level < -_HAIR
    if heads_home and move.event and move.event.home:
        return abs(level)
    if heads_home:
        distance = abs(level)
    elif whole:
        distance = whole - abs(level)
    else:
        back = [given(other) for other in takewhile(lambda other: other.motion != move.motion, later[len(alike) :])]
        distance = sum(back) - abs(level) if all(back) else 0
    covered = [given(other) for other in alike]
    distance -= sum(covered)
    return distance if all(covered) and distance > _HAIR else None
