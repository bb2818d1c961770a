"""A rise, fall or dwell while it is being read."""

from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from construct.reader.motion.event import Event
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token

SLACK = 0.02  # degrees


@dataclass(eq=False)
class Movement:
    """A segment as far as it is known."""

    motion: str
    event: Event | None = None  # None for an implied dwell
    angle: float | None = None
    seconds: float | None = None
    lift: float | None = None
    law: str | None = None
    ratio: float | None = None
    borrowed: list[Token] = field(default_factory=list)  # words from other sentences

    @property
    def is_dwell(self) -> bool:
        return self.motion == "dwell"

    @property
    def is_timed(self) -> bool:
        return self.angle is not None or self.seconds is not None

    @property
    def duration(self) -> Token | None:
        return self.event.duration if self.event else None

    @property
    def place(self) -> str:
        return self.event.place if self.event else ""

    def table(self, degrees_a_second: float) -> dict[str, Any]:
        values = {"motion": self.motion, "lift": self.lift, "angle": self.angle, "seconds": self.seconds}
        values |= {"law": self.law, "acceleration_ratio": self.ratio}
        if self.event and self.event.blend:
            values["blend"] = self.event.blend * (self.angle or (self.seconds or 0) * degrees_a_second)
        return {key: value for key, value in values.items() if value is not None}

    def named(self, reading: Reading) -> str:
        """As a message refers to it."""
        if self.event is None:
            return f"the {self.motion}"
        return f"the {self.motion} {reading.quote(self.event.word, self.event.duration or self.event.word)}"


def strokes(movements: list[Movement]) -> list[Movement]:
    return [each for each in movements if not each.is_dwell]


def height_of(movements: list[Movement]) -> float:
    """From the follower's lowest place to its highest."""
    levels = [*accumulate((each.lift or 0) * (1 if each.motion == "rise" else -1) for each in movements), 0]
    return max(levels) - min(levels)


def degrees_a_second(movements: list[Movement], rpm: float | None) -> float:
    """0 if the speed is not given, and does not follow from the times."""
    time = sum(each.seconds or 0 for each in movements)
    return 6 * rpm if rpm else (360 - sum(each.angle or 0 for each in movements)) / time if time else 0


def left_over(movements: list[Movement], rpm: float | None) -> float | None:
    """The degrees of the turn that no movement has yet, if that can be known."""
    time = sum(each.seconds or 0 for each in movements)
    if time and not rpm:
        return None
    return 360 - sum(each.angle or 0 for each in movements) - time * 6 * (rpm or 0)
