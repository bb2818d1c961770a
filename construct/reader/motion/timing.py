"""The movements in their order, each with its angle or time, made up to a whole turn."""

from dataclasses import replace
from itertools import pairwise

from construct.formats.units import number
from construct.reader.motion.choosing import choose_segments
from construct.reader.motion.event import Event
from construct.reader.motion.movement import SLACK, Movement, left_over
from construct.reader.motion.ordering import place_dwells
from construct.reader.motion.ranges import take_durations
from construct.reader.reading import Reading, some
from construct.reader.words.tokens import TIMED, Token, after, clause, first, has, mentions, tagged, use

_LEAST_LOBE = 10  # degrees


def find_movements(events: list[Event], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Movement]:
    """Those that the statement gives, which may not fill the turn."""
    if unsigned := [token.text for token in tagged(tokens, "angle") if token.used and token.says in ("", "garbled")]:
        notes = reading.warnings if has(tokens, "time") else reading.assumptions  # they may be seconds too
        notes.append(f"Read as degrees, with no clear sign: {some([each[:20] for each in unsigned])}.")
    movements = [Movement(event.motion, event) for event in choose_segments(events, reading)]
    if not movements:
        return []
    movements = place_dwells(take_durations(movements, reading), tokens, rpm, reading)
    for earlier, later in pairwise(movements):
        if earlier.is_dwell and later.is_dwell and earlier.event and later.event:
            reading.warnings.append(f"Nothing comes between {earlier.named(reading)} and {later.named(reading)}.")
    return _repeat(movements, tokens, rpm, reading)


def _repeat(movements: list[Movement], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Movement]:
    """A cam of several lobes may give only one, and say that it repeats."""
    words, left = first(tokens, "repeats"), left_over(movements, rpm)
    # Times with no speed make one turn, and "then it repeats" says only that.
    if words is None or (left <= SLACK if left is not None else "repeat" in words.text):
        return movements
    lobe = 360 - left if left is not None and all(each.is_timed for each in movements) else 0
    lobes = 360 / lobe if lobe > _LEAST_LOBE else 0
    if not lobes or abs(lobes - round(lobes)) > 1e-6:
        reading.warnings.append(f"In spite of {reading.quote(words)}, the motion is drawn once in the turn.")
        return movements
    reading.warnings.append(f"From {reading.quote(words)}, the motion is drawn {round(lobes)} times in the turn.")
    return [replace(each, borrowed=[*each.borrowed]) for each in movements * round(lobes)]


def fill_turn(movements: list[Movement], tokens: list[Token], rpm: float | None, reading: Reading) -> list[Movement]:
    """Give what is left of the turn to the movement that the statement means it for."""
    left = left_over(movements, rpm)
    unknown = [each for each in movements if not each.is_timed]
    is_full = left is not None and left <= SLACK
    if not is_full:
        refuse_stray_durations(movements, tokens, reading)
    if left is not None and left < -SLACK:
        _refuse_total(movements, left, rpm, reading)
        return movements
    if is_full and (closed := _close_full_turn(movements, unknown, reading)):
        return closed
    if not unknown:
        return movements if left is None else _add_last_dwell(movements, left, tokens, rpm, reading)
    if unknown == movements[-1:] and unknown[0].is_dwell:
        return movements  # an exercise file may leave its last dwell open, and then lists that itself
    if left is None or is_full or not _share_the_rest(movements, unknown, left, tokens, reading):
        refuse_untimed([each for each in unknown if each is not movements[-1] or not each.is_dwell], reading)
    return movements


def refuse_untimed(movements: list[Movement], reading: Reading) -> None:
    for each in movements:
        if not each.is_timed:
            reading.problems.append(f'No angle is given for {each.named(reading)}. Add one, as in "in 90°".')


def refuse_stray_durations(movements: list[Movement], tokens: list[Token], reading: Reading) -> None:
    """One that stands among the movements is surely another; one outside them is only reported as unused."""
    places = [each.event.index for each in movements if each.event]
    for token in tagged(tokens[min(places, default=0) : max(places, default=0)], *TIMED):
        if not token.used:
            use(token)
            reading.problems.append(
                f"{reading.quote(token)} belongs to no rise, fall or dwell. Say what the follower does then."
            )


def _refuse_total(movements: list[Movement], left: float, rpm: float | None, reading: Reading) -> None:
    angles = [number(each.angle or (each.seconds or 0) * 6 * (rpm or 0)) for each in movements if each.is_timed]
    speed = f" at {number(rpm)} rpm" if rpm and any(each.seconds for each in movements) else ""
    terms = f" ({some(angles).replace(',', ' +')})" if len(angles) > 1 else ""
    cure = f"Add {number(left)}° to one." if left > 0 else f"Take {number(-left)}° off them."
    reading.problems.append(f"The angles{speed} add up to {number(360 - left)}°{terms}, not 360°. {cure}")


def _close_full_turn(movements: list[Movement], unknown: list[Movement], reading: Reading) -> list[Movement]:
    """With no angle left, a fall with no law is sudden and a dwell is none. Nothing if a stroke still needs one."""
    event = unknown[0].event if len(unknown) == 1 else None
    if event and event.motion == "fall" and not event.law:
        reading.warnings.append(f"The other angles make 360°, so {unknown[0].named(reading)} is read as sudden.")
        unknown[0].angle = 0
        return movements
    if not all(each.is_dwell for each in unknown):
        return []
    if unknown:
        reading.warnings.append("A dwell is mentioned, but the other angles make 360° and leave none for it.")
    return [each for each in movements if each not in unknown]


def _add_last_dwell(
    movements: list[Movement], left: float, tokens: list[Token], rpm: float | None, reading: Reading
) -> list[Movement]:
    last = movements[-1]
    if not any(each.is_dwell for each in movements):
        reading.warnings.append(f"No dwell is mentioned, yet the strokes leave {number(left)}° of the turn.")
    if last.event and _closes_turn(last.event, tokens):
        _refuse_total(movements, left, rpm, reading)
        return movements
    if last.duration and (last.duration.low or last.duration.reached):
        reading.warnings.append(f"The motion stops {number(left)}° short of 360°. The rest is read as a dwell.")
    return [*movements, Movement("dwell")]


def _closes_turn(event: Event, tokens: list[Token]) -> bool:
    """Whether the words of the last movement say that it takes the turn to its end."""
    words = clause(tokens, event.index)
    return event.motion == "dwell" or (mentions(words, "last", "final", "remaining") and mentions(words, "the"))


def _share_the_rest(
    movements: list[Movement], unknown: list[Movement], left: float, tokens: list[Token], reading: Reading
) -> bool:
    event = unknown[0].event
    are_equal_dwells = all(each.is_dwell and (each.borrowed or each.place == "each") for each in unknown)
    if are_equal_dwells:
        notes, who = reading.assumptions, "The dwells share" if len(unknown) > 1 else "The dwell takes"
    elif _goes_out_and_back(movements, tokens):
        notes, who = reading.warnings, "No angles are given, so the rise and the fall share"
    elif len(unknown) == 1 and _may_take_the_rest(unknown[0], movements, tokens):
        notes, who = (
            reading.assumptions if event and event.duration else reading.warnings,
            f"The {unknown[0].motion} takes",
        )
    else:
        return False
    for each in unknown:
        each.angle = left / len(unknown)
    notes.append(f"{who} {'the rest of ' * (left < 360)}the turn, {number(left)}°.")
    return True


def _has_lost_its_number(movement: Movement, tokens: list[Token]) -> bool:
    """ "Dwells for ," need not mean the rest of the turn."""
    return bool(movement.event and [token.tag for token in after(tokens, movement.event.index)] == ["during"])


def _may_take_the_rest(movement: Movement, movements: list[Movement], tokens: list[Token]) -> bool:
    event = movement.event
    goes_home = event and (event.home or (event.word.says == "back" and event.is_told and len(movements) > 3))
    goes_home_last = goes_home and movement is movements[-1]
    is_meant = movement.is_dwell or movement.duration or goes_home_last
    return bool(is_meant) and not _has_lost_its_number(movement, tokens)


def _goes_out_and_back(movements: list[Movement], tokens: list[Token]) -> bool:
    """ "It rises and falls once in each revolution"."""
    if [each.motion for each in movements] != ["rise", "fall"] or has(tokens, "dwell", "angle", "time"):
        return False
    rise, fall = (each.event for each in movements)
    is_one_phrase = rise and fall and rise.word is fall.word
    return bool(is_one_phrase or has(tokens, "cycle", "no-dwell")) and not any(
        _has_lost_its_number(each, tokens) for each in movements
    )
