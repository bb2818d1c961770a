"""The follower's motion over one turn: its rises, falls and dwells in order."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from construct.geometry.plane import TURN, Array
from construct.motion.laws import Law

_JUST_INSIDE = 1e-12  # picks the side of a break whose formula applies


@dataclass(frozen=True, eq=False)
class Motion:
    """Cam angles, with the lift and its derivatives per radian at each."""

    angle: Array
    lift: Array
    velocity: Array
    acceleration: Array
    jerk: Array

    @staticmethod
    def joining(parts: Iterable["Motion"]) -> "Motion":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return Motion(*(np.concatenate(column) for column in columns))


@dataclass(frozen=True)
class Segment:
    """A rise, fall or dwell. One with no angle is a drop, or a given cam's step up. Only a stroke has a law."""

    start: float
    end: float
    start_lift: float
    end_lift: float
    law: Law | None = None

    @property
    def angle(self) -> float:
        return self.end - self.start

    @property
    def travel(self) -> float:
        """The change of lift: negative for a fall."""
        return self.end_lift - self.start_lift

    @property
    def motion(self) -> str:
        return "dwell" if self.travel == 0 else "rise" if self.travel > 0 else "fall"

    @property
    def sudden(self) -> bool:
        return self.angle == 0

    @property
    def pieces(self) -> list[tuple[float, float]]:
        """The ranges, as fractions of the segment, over which the motion is smooth."""
        edges = (0.0, *(self.law.breaks if self.law else ()), 1.0)
        return [(first + _JUST_INSIDE, last - _JUST_INSIDE) for first, last in pairwise(edges)]

    def at(self, u: Array) -> Motion:
        """The motion at fractions `u` of the segment."""
        angle = self.start + self.angle * u
        if self.law is None:
            still = np.zeros_like(u)
            return Motion(angle, self.start_lift + self.travel * u, still, still, still)
        lift, *rates = (rate * self.travel / self.angle**order for order, rate in enumerate(self.law.rates(u)))
        return Motion(angle, self.start_lift + lift, *rates)

    def sampled(self, count: int) -> Motion:
        """`count` places on each smooth piece, with both sides of every break."""
        return self.at(np.concatenate([np.linspace(first, last, count) for first, last in self.pieces]))


@dataclass(frozen=True)
class Programme:
    """Segments that fill one turn and end at the lift where they began. The lowest lift is 0."""

    segments: tuple[Segment, ...]
    doubt: float = 1e-6  # the least jump in a rate that is surely real, as a share of the lift

    @staticmethod
    def of(moves: Iterable[tuple[float, float, Law | None]]) -> "Programme":
        """From each segment's (angle, signed travel, law). Rounding errors are closed up."""
        angles, travels, laws = zip(*moves, strict=True)
        edges = list(accumulate(angles, initial=0.0))
        edges = [edge / edges[-1] * TURN for edge in edges]
        levels = list(accumulate(travels, initial=0.0))
        levels = [0.0 if level == levels[-1] else level for level in levels]
        lowest, slack = min(levels), 1e-9 * max(map(abs, levels))
        levels = [level - lowest if level - lowest > slack else 0.0 for level in levels]
        spans = zip(pairwise(edges), pairwise(levels), laws, strict=True)
        return Programme(tuple(Segment(*span, *lifts, law) for span, lifts, law in spans))

    @cached_property
    def height(self) -> float:
        """The greatest lift."""
        return max(segment.end_lift for segment in self.segments)

    @property
    def strokes(self) -> list[Segment]:
        return [segment for segment in self.segments if segment.law]

    @cached_property
    def timed(self) -> list[Segment]:
        """Every segment but the sudden drops."""
        return [segment for segment in self.segments if not segment.sudden]

    def at(self, angles: ArrayLike) -> Motion:
        """The motion at any cam angles. A boundary belongs to the segment that starts there."""
        given = np.atleast_1d(np.asarray(angles, dtype=float))
        within = given % TURN
        owners = np.searchsorted([segment.start for segment in self.timed], within, side="right") - 1
        columns = np.empty((4, *within.shape))
        for owner in set(owners.ravel().tolist()):
            segment, own = self.timed[owner], owners == owner
            part = segment.at((within[own] - segment.start) / segment.angle)
            columns[:, own] = part.lift, part.velocity, part.acceleration, part.jerk
        return Motion(given, *columns)

    def lift(self, angles: ArrayLike) -> Array:
        return self.at(angles).lift

    def sampled(self, count: int) -> Motion:
        return Motion.joining(segment.sampled(count) for segment in self.timed)

    def jumps(self, rate: Literal["velocity", "acceleration"]) -> list[tuple[float, float]]:
        """The cam angle and size of each instant change in a rate. A sudden drop counts as having none."""
        ends = [segment.at(np.array(piece)) for segment in self.segments for piece in segment.pieces]
        jumps = [
            (round(float(after.angle[0]), 10), float(getattr(after, rate)[0] - getattr(before, rate)[1]))
            for before, after in zip(ends[-1:] + ends[:-1], ends, strict=True)
        ]
        return [(angle, jump) for angle, jump in jumps if abs(jump) > self.doubt * self.height]
