"""A curve that a point traces while something turns."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, Literal, Self

import numpy as np

from construct.formats.units import Unit
from construct.formats.wording import subscript
from construct.geometry.plane import TURN, Array, Box, Mask, Point, lengths
from construct.problem.answers import Fraction, Working
from construct.problem.exercise import Part
from construct.problem.targets import Ground, Plotted

FIGURE = "locus"
_CHORD = 0.004  # mm between the curve and its chords


@dataclass(frozen=True)
class Reach:
    """Where the tangent and normal are asked for: the curve's first point at this height, or this far from O."""

    measure: Literal["height", "radius"]
    length: float

    def of(self, points: Array) -> Array:
        return points[:, 1] if self.measure == "height" else lengths(points)


@dataclass(frozen=True)
class CurveFact:
    """One of a curve's own answers."""

    key: str  # in JSON
    name: str
    value: float | list[float]  # in the exercise's unit, or in degrees
    working: Working

    @staticmethod
    def of_length(
        unit: Unit, key: str, name: str, symbol: str, length: float, formula: Fraction, substitution: Fraction | None
    ) -> "CurveFact":
        return CurveFact(key, name, length / unit.size, Working(symbol, unit(length), formula, substitution))


@dataclass(frozen=True, eq=False, kw_only=True)
class Locus(Part, ABC):
    """Angles count what has turned since the start, and are never negative."""

    angle_name: ClassVar[str] = "Angle"
    other_divisions: ClassVar[tuple[int, ...]] = (12, 8, 16, 6, 10, 18)  # that a student may rightly use

    turns: float
    divisions: int  # in each turn
    reach: Reach | None = None

    @property
    @abstractmethod
    def name(self) -> str:
        """As in "epicycloid"."""

    @property
    def origin_name(self) -> str:
        return "O"

    @abstractmethod
    def at(self, angles: Array) -> Array:
        """The closed form."""

    @abstractmethod
    def heading(self, angle: float) -> Point:
        """The closed form's rate of change."""

    @abstractmethod
    def constructed(self, angle: float) -> Point:
        """The same point, as the instruments find it."""

    @abstractmethod
    def ground(self) -> Ground: ...

    @abstractmethod
    def facts(self, unit: Unit) -> list[CurveFact]: ...

    def stepped(self, parts: int) -> Self | None:
        """What comes of stepping off a circumference in this many chords, if the curve needs one."""
        return None

    def square_to_base(self, point: Point) -> Point:
        """The direction through a point, on one side of which the normal lies."""
        return point

    @property
    def hidden(self) -> Mask | None:
        """Which of `points` lie behind something."""
        return None

    @property
    def end(self) -> float:
        return TURN * self.turns

    @property
    def part_angle(self) -> float:
        return TURN / self.divisions

    @property
    def whole_parts(self) -> int:
        return math.floor(self.turns * self.divisions + 1e-6)

    @property
    def remainder(self) -> float:
        """The angle from the last whole part to the end."""
        left = self.end - self.whole_parts * self.part_angle
        return left if left > 1e-5 else 0.0

    @cached_property
    def stations(self) -> list[Plotted]:
        angles = [part * self.part_angle for part in range(self.whole_parts + 1)] + [self.end] * bool(self.remainder)
        return [Plotted(f"P{subscript(index)}", angle, self.constructed(angle)) for index, angle in enumerate(angles)]

    @cached_property
    def angles(self) -> Array:
        """Close enough for straight lines between their points, and with every station among them."""
        angles = np.array([station.angle for station in self.stations])
        while True:
            middles, points = (angles[:-1] + angles[1:]) / 2, self.at(angles)
            sags = lengths(self.at(middles) - (points[:-1] + points[1:]) / 2)
            is_coarse = (sags > _CHORD) | (np.diff(angles) > 0.1)  # an S can cross its chord's middle
            if not is_coarse.any():
                return angles
            angles = np.sort(np.concatenate([angles, middles[is_coarse]]))

    @cached_property
    def points(self) -> Array:
        points = self.at(self.angles)
        if math.dist(points[0], points[-1]) < 1e-7:
            points[-1] = points[0]
        return points

    @cached_property
    def size(self) -> float:
        """For ticks and margins to be in proportion."""
        box = Box.around(self.points)
        return max(box.width, box.height)

    def point(self, angle: float) -> Point:
        return Point.of(self.at(np.array([angle]))[0])

    @cached_property
    def normal_angle(self) -> float | None:
        """Where the curve first has the reach that is asked for, if it ever does."""
        if self.reach is None:
            return None
        reach, angles = self.reach, self.angles

        def excess(angle: float) -> float:
            return float(reach.of(self.at(np.array([angle])))[0]) - reach.length

        excesses = reach.of(self.points) - reach.length
        for (low, high), (before, after) in zip(pairwise(angles.tolist()), pairwise(excesses.tolist()), strict=True):
            if abs(before) < 1e-9:  # it may only touch, as at the top of an arch
                return low
            if before * after < 0 and abs(after) >= 1e-9:
                for _ in range(50):
                    middle = (low + high) / 2
                    low, high = (middle, high) if excess(middle) * before > 0 else (low, middle)
                return low
        return self.end if abs(excesses[-1]) < 1e-9 else None


def stepped_share(parts: int) -> float:
    """Dividers step off chords, not arcs. That is a taught method, and gives this share of the true length."""
    return math.sin(math.pi / parts) / (math.pi / parts)
