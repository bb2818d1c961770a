"""Dwells put in their places, where a statement does not tell the motion in order."""

import re
from itertools import pairwise

from construct.reader.motion.movement import SLACK, Movement, left_over, strokes
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token, first, has, tagged, use

_STARTS_HIGH = re.compile(r"(?:start|begin|initial)[^.]{1,40}(?:high|top|raised|upper|maximum|fall|descen)", re.I)


def place_dwells(movements: list[Movement], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Movement]:
    """A list of data may name a dwell anywhere, so put it where it belongs between one rise and one fall."""
    if any(each.duration and each.duration.is_range for each in movements):
        return movements
    if alike := _with_equal_dwells(movements, tokens):
        return alike
    moves = strokes(movements)
    if [move.motion for move in moves] == ["fall", "rise"] and movements[0] is moves[0]:
        if _STARTS_HIGH.search(reading.text) or _follows(moves[1]):
            return movements
        reading.warnings.append("The fall is named before the rise, but the turn is taken to start with the rise.")
        swapped = {moves[0]: moves[1], moves[1]: moves[0]}
        movements = [swapped.get(each, each) for each in movements]
    steps = [second for earlier, second in pairwise(movements) if earlier.motion == second.motion != "dwell"]
    between_steps = [each for each in movements if each.place == "step"]
    if len(steps) == len(between_steps) == 1:
        rest = [each for each in movements if each not in between_steps]
        return [*rest[: rest.index(steps[0])], *between_steps, *rest[rest.index(steps[0]) :]]
    if [move.motion for move in strokes(movements)] == ["rise", "fall"]:
        return _round_one_lobe(movements, tokens, rpm, reading)
    return movements


def _with_equal_dwells(movements: list[Movement], tokens: list[Token]) -> list[Movement]:
    """ "Two equal dwells", "a dwell of 30° after each stroke". Nothing if neither is said."""
    words = tagged(tokens, "equal-dwells")[:1]
    model = next((each for each in movements if each.place == "each"), None)
    if model is None:
        if not words or any(each.is_dwell and (each.angle or each.seconds) for each in movements):
            return []
        model = Movement("dwell", angle=_duration_after(words[0], tokens))
    return [
        each
        for move in strokes(movements)
        for each in (move, Movement("dwell", model.event, model.angle, model.seconds, borrowed=words))
    ]


def _round_one_lobe(
    movements: list[Movement], tokens: list[Token], rpm: float | None, reading: Reading
) -> list[Movement]:
    rise, fall = strokes(movements)
    between = movements[movements.index(rise) + 1 : movements.index(fall)]
    lows = [dwell for dwell in between if dwell.place == "bottom"]
    movements = [*(each for each in movements if each not in lows), *lows]
    tops = [each for each in movements if each.place == "top" and each not in between]
    if len(between) > len(lows):  # another at the top may be the same dwell, described twice
        return [each for each in movements if each not in tops or each.angle or each.seconds]
    later = movements[movements.index(fall) + 1 :]
    if not tops and later and _is_unplaced(later[0]) and not has(tokens, "no-dwell", "immediately"):
        leaves_another = len(later) > 1 or (left_over(movements, rpm) or 0) > SLACK
        if leaves_another:
            reading.warnings.append(f"It is not said where {later[0].named(reading)} comes. It is put after the rise.")
            tops = later[:1]
    rest = [each for each in movements if each not in tops]
    return [*rest[: rest.index(rise) + 1], *tops, *rest[rest.index(rise) + 1 :]]


def _is_unplaced(dwell: Movement) -> bool:
    """An item of data such as "dwell = 30°"."""
    event = dwell.event
    is_an_item = event and not event.place and not event.sequenced and event.word.text in ("dwell", "pause")
    return bool(is_an_item and (dwell.angle or dwell.seconds))


def _follows(movement: Movement) -> bool:
    return bool(movement.event and (movement.event.sequenced or movement.event.is_told))


def _duration_after(words: Token, tokens: list[Token]) -> float | None:
    """The 30° of "two equal dwells of 30°"."""
    index = tokens.index(words)
    spare = first((token for token in tokens[index : index + 5] if not token.used), "angle")
    if spare is None:
        return None
    use(spare)
    return spare.value
