"""The angle or time of each movement, from its own duration. Ranges such as 90° to 150° must join up."""

from dataclasses import replace

from construct.formats.units import number
from construct.reader.motion.movement import SLACK, Movement
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token


def take_durations(movements: list[Movement], reading: Reading) -> list[Movement]:
    """The movements, with a dwell in each gap between their ranges."""
    durations = [each.duration for each in movements if each.duration]
    if len(durations) == len(movements) and all(token.is_range for token in durations):
        movements = sorted(movements, key=lambda each: each.duration.value if each.duration else 0)
    _doubt_running_total(durations, reading)
    _doubt_instants(durations, reading)
    clock = _Clock(reading)
    for movement, following in zip(movements, [*movements[1:], None], strict=False):
        clock.advance(movement, following.duration if following else None)
    return [each for each in clock.movements if not each.is_dwell or 0 not in (each.angle, each.seconds)]


class _Clock:
    """Follows the turn, for as long as it is known how far that has got."""

    def __init__(self, reading: Reading) -> None:
        self.movements: list[Movement] = []
        self._reached: float | None = 0.0
        self._reading = reading

    def advance(self, movement: Movement, next_duration: Token | None) -> None:
        duration = movement.duration or self._until(next_duration)
        if movement.event and movement.event.sudden:
            movement.angle = 0
            self._wait_for_drop(movement.duration)
        elif duration is None or duration.tag == "remainder":
            self._reached = None
        else:
            self._time(movement, duration)
        self.movements.append(movement)

    def _until(self, following: Token | None) -> Token | None:
        """A movement with no duration lasts until the next range starts."""
        if following and following.low and self._reached is not None and following.low > self._reached:
            return replace(following, low=self._reached, value=following.low)
        return None

    def _wait_for_drop(self, when: Token | None) -> None:
        reading = self._reading
        if when is None or self._reached is None or abs(when.value - self._reached) <= SLACK:
            return
        if when.tag != "angle" or when.value < self._reached:
            reading.problems.append(f"{reading.quote(when)} is not where the drop can come. Correct it.")
        else:
            reading.assumptions.append(f"The follower dwells until it drops, at {number(when.value)}°.")
            self.movements.append(Movement("dwell", angle=when.value - self._reached))
            self._reached = when.value

    def _time(self, movement: Movement, duration: Token) -> None:
        start = self._start_of_range(duration) if duration.is_range else (duration.reached and self._reached) or 0.0
        is_empty = duration.is_range and duration.value == start and movement.motion != "fall"
        if duration.value < start or is_empty:
            self._reading.problems.append(f"{self._reading.quote(duration)} ends before it starts. Correct the range.")
        _set_duration(movement, duration, abs(duration.value - start))
        if duration.is_range or duration.reached:
            self._reached = duration.value
        elif self._reached is not None:
            self._reached += duration.value

    def _start_of_range(self, duration: Token) -> float:
        start, reached, reading = duration.low or 0.0, self._reached, self._reading
        if reached is None or abs(start - reached) <= SLACK:
            return start
        where = number(reached) + ("°" if duration.tag == "angle" else " s")
        fault = f"{reading.quote(duration)} does not start at {where}, where the motion has got to"
        if start < reached:
            reading.problems.append(f"{fault}. Correct the range.")
            return reached
        reading.warnings.append(f"{fault}. The gap is read as a dwell.")
        self.movements.append(Movement("dwell"))
        _set_duration(self.movements[-1], duration, start - reached)
        return start


def _set_duration(movement: Movement, like: Token, value: float) -> None:
    if like.tag == "angle":
        movement.angle = value
    else:
        movement.seconds = value


def _doubt_instants(durations: list[Token], reading: Reading) -> None:
    """ "Rises at 90°, dwells at 60°, falls at 90°": instants that do not climb are durations."""
    instants = [token for token in durations if token.tag == "angle"]
    values = [token.value for token in instants]
    if len(instants) < 2 or not all(reading.text[: token.start].lower().endswith("at ") for token in instants):
        return
    if values != sorted(values) or (sum(values) == 360 and values[-1] != 360) or len(set(values)) == 1:
        reading.warnings.append(f"{reading.quote(instants[0])} and the like are read as how long each movement lasts.")
        for token in instants:
            token.reached = False


def _doubt_running_total(durations: list[Token], reading: Reading) -> None:
    """Angles that climb to 360° say where each segment ends."""
    values = [token.value for token in durations if token.tag == "angle" and not token.is_range]
    climbs = len(values) == len(durations) > 1 and values == sorted(set(values)) and values[-1] == 360
    if climbs and not all(token.reached for token in durations[1:]):
        reading.warnings.append("The angles climb to 360°, so each is read as where its segment ends.")
        for token in durations:
            token.reached = True
