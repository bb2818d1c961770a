"""What a comparison finds: a drawing's errors, what is missing, and its score."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from construct.check.comparison.attempts import Attempt
from construct.geometry.plane import Array
from construct.problem.targets import Target

WITHIN_MARKS, CLOSENESS_MARKS = 70, 30
CORNER = 0.5  # mm that tracing may round off a sharp corner
MOST_LISTED = 100  # measurements; more are a whole curve, which must not lack its dwells either


@dataclass(frozen=True)
class StationError:
    label: str
    angle: float  # through the cycle, in degrees
    error: float | None  # positive outside a loop, above a graph or left of a path; None where nothing is drawn


@dataclass(frozen=True, eq=False)
class Assessment:
    """Everything is in millimetres of paper."""

    attempt: Attempt
    tolerance: float
    curve: Array  # the true one, lying as the drawing does
    course: Array  # even steps along it, as rows of x, y and the angle through the cycle
    errors: Array  # of each point of the drawing
    max_error: float
    worst_at: float
    complete: float  # the share of the curve that is there
    missing_at: float | None  # an angle in the longest gap
    stations: list[StationError]
    gaps: Sequence[Array] = ()  # the pieces of the true curve for which nothing was drawn
    turn: float = 0.0  # through which the true curve was turned to lie so
    is_misdashed: bool = False  # the part that is seen is drawn as if it were hidden
    veers_off: bool = False  # at the longest gap the line does not stop, but turns away and is lost

    @property
    def target(self) -> Target:
        return self.attempt.target

    @property
    def name(self) -> str:
        return self.target.name

    def place(self, angle: float) -> Array:
        """Roughly where the true curve is at an angle."""
        return self.course[np.abs(self.course[:, 2] - angle).argmin(), :2]

    @property
    def is_near(self) -> bool:
        return round(self.max_error, 2) <= self.tolerance

    @property
    def is_right_line(self) -> bool:
        return self.complete == 1 and self.is_near

    @property
    def passed(self) -> bool:
        return self.is_right_line and not self.attempt.misruled

    @property
    def within(self) -> float:
        """The share of what is there that lies within the tolerance."""
        return float((np.abs(self.errors[self.attempt.trace.drawn]).round(2) <= self.tolerance).mean())

    @property
    def closeness(self) -> float:
        """1 up to half the tolerance, falling to 0 at three times it."""
        return float(np.clip((3 - self.max_error / self.tolerance) / 2.5, 0, 1))

    @property
    def score(self) -> float:
        return self.complete * (round(WITHIN_MARKS * self.within) + round(CLOSENESS_MARKS * self.closeness))
