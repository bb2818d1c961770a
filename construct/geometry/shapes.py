"""What a pencil can put on paper. A shape's role says what it means, and picks its pen."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from construct.geometry.plane import ORIGIN, TURN, Array, Box, Point, as_rows, rows, turned

Arrows = Literal["", "start", "end", "both"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Shape:
    role: str = "construction"
    angle: float | None = None  # the cam angle of the station that it belongs to

    def trail(self) -> Array:
        """Points along the shape, close enough to measure its extent."""
        raise NotImplementedError

    def moved(self, shift: Point) -> Self:
        raise NotImplementedError

    def turned(self, angle: float) -> Self:
        """Turned anticlockwise about the origin."""
        raise NotImplementedError

    @property
    def lettering(self) -> str:
        return ""

    @cached_property
    def box(self) -> Box:
        return Box.around(self.trail())


@dataclass(frozen=True, eq=False)
class Spot(Shape):
    """A shape at one place, whose lettering prefers to lie in the direction `side`."""

    at: Point
    side: Point = field(default=ORIGIN, kw_only=True)

    def trail(self) -> Array:
        return as_rows([self.at])

    def moved(self, shift: Point) -> Self:
        return replace(self, at=self.at + shift)

    def turned(self, angle: float) -> Self:
        return replace(self, at=self.at.turned(angle), side=self.side.turned(angle))


@dataclass(frozen=True, eq=False)
class Dot(Spot):
    """A marked point and its name."""

    label: str = ""

    @property
    def lettering(self) -> str:
        return self.label


@dataclass(frozen=True, eq=False)
class Text(Spot):
    """Words beside `at`, or centred on it if there is no `side`. They may go to one of `others` instead."""

    text: str
    others: tuple[Point, ...] = ()
    leader: bool = False
    about: Point | None = None  # the centre of the circle that the leader should be radial to

    @property
    def lettering(self) -> str:
        return self.text

    def moved(self, shift: Point) -> Self:
        others = tuple(other + shift for other in self.others)
        return replace(self, at=self.at + shift, others=others, about=self.about and self.about + shift)

    def turned(self, angle: float) -> Self:
        others = tuple(other.turned(angle) for other in self.others)
        return replace(super().turned(angle), others=others, about=self.about and self.about.turned(angle))


@dataclass(frozen=True, eq=False)
class Line(Shape):
    start: Point
    end: Point
    arrows: Arrows = ""

    @property
    def along(self) -> Point:
        return (self.end - self.start).unit

    @property
    def middle(self) -> Point:
        return self.start.towards(self.end, 0.5)

    def trail(self) -> Array:
        return as_rows([self.start, self.end])

    def moved(self, shift: Point) -> Self:
        return replace(self, start=self.start + shift, end=self.end + shift)

    def turned(self, angle: float) -> Self:
        return replace(self, start=self.start.turned(angle), end=self.end.turned(angle))


@dataclass(frozen=True, eq=False)
class Round(Shape):
    """What a compass draws."""

    centre: Point
    radius: float

    @property
    def span(self) -> tuple[float, float]:
        return 0.0, TURN

    def point(self, direction: float) -> Point:
        return self.centre + Point.polar(self.radius, direction)

    def trail(self) -> Array:
        first, last = self.span
        around = np.linspace(first, last, 2 + math.ceil((last - first) / 0.07))
        return rows(self.centre.x + self.radius * np.cos(around), self.centre.y + self.radius * np.sin(around))

    def moved(self, shift: Point) -> Self:
        return replace(self, centre=self.centre + shift)

    def turned(self, angle: float) -> Self:
        return replace(self, centre=self.centre.turned(angle))


@dataclass(frozen=True, eq=False)
class Circle(Round):
    pass


@dataclass(frozen=True, eq=False)
class Arc(Round):
    """Anticlockwise from the direction `start` to `end`, which is the greater."""

    start: float
    end: float
    arrows: Arrows = ""
    backwards: bool = False  # the hand swings it from `end` to `start`

    @property
    def span(self) -> tuple[float, float]:
        return self.start, self.end

    def turned(self, angle: float) -> Self:
        return replace(super().turned(angle), start=self.start + angle, end=self.end + angle)


@dataclass(frozen=True, eq=False)
class Curve(Shape):
    """A line through many points; closed when the last repeats the first."""

    points: Array

    def trail(self) -> Array:
        return self.points

    def moved(self, shift: Point) -> Self:
        return replace(self, points=self.points + np.array([shift.x, shift.y]))

    def turned(self, angle: float) -> Self:
        return replace(self, points=turned(self.points, angle))
