"""A rise, fall or dwell while it is being read."""

from dataclasses import dataclass, field
from typing import Any

from construct.reader.events import Event
from construct.reader.reading import Reading
from construct.reader.tokens import Token

SLACK = 0.02  # degrees


@dataclass(eq=False)
class Segment:
    """A segment as far as it is known."""

    motion: str
    event: Event | None = None  # None for an implied dwell
    angle: float | None = None
    seconds: float | None = None
    lift: float | None = None
    law: str | None = None
    ratio: float | None = None
    borrowed: list[Token] = field(default_factory=list)  # words from other sentences

    def table(self) -> dict[str, Any]:
        values = {"motion": self.motion, "lift": self.lift, "angle": self.angle, "seconds": self.seconds}
        values |= {"law": self.law, "acceleration_ratio": self.ratio}
        return {key: value for key, value in values.items() if value is not None}

    def named(self, reading: Reading) -> str:
        """As a message refers to it."""
        if self.event is None:
            return f"the {self.motion}"
        return f"the {self.motion} {reading.quote(self.event.word, self.event.duration or self.event.word)}"


def left_over(segments: list[Segment], rpm: float | None) -> float | None:
    """The degrees of the turn that no segment has yet, if that can be known."""
    time = sum(segment.seconds or 0 for segment in segments)
    if time and not rpm:
        return None
    return 360 - sum(segment.angle or 0 for segment in segments) - time * 6 * (rpm or 0)
