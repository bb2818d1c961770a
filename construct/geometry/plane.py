"""Points and boxes, one at a time or as arrays of (x, y) rows. Angles turn anticlockwise."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
TURN = 2 * math.pi


@dataclass(frozen=True, slots=True)
class Point:
    """A position, or the step from one position to another."""

    x: float
    y: float

    @staticmethod
    def of(pair: Iterable[float]) -> "Point":
        x, y = pair
        return Point(float(x), float(y))

    @staticmethod
    def polar(radius: float, direction: float) -> "Point":
        return Point(radius * math.cos(direction), radius * math.sin(direction))

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y))

    def __add__(self, other: "Point") -> "Point":
        return Point(self.x + other.x, self.y + other.y)

    def __sub__(self, other: "Point") -> "Point":
        return Point(self.x - other.x, self.y - other.y)

    def __mul__(self, factor: float) -> "Point":
        return Point(self.x * factor, self.y * factor)

    @property
    def length(self) -> float:
        return math.hypot(self.x, self.y)

    @property
    def direction(self) -> float:
        return math.atan2(self.y, self.x)

    @property
    def unit(self) -> "Point":
        return Point.polar(1, self.direction)

    @property
    def square(self) -> "Point":
        """Turned a right angle."""
        return Point(-self.y, self.x)

    def dot(self, other: "Point") -> float:
        return self.x * other.x + self.y * other.y

    def cross(self, other: "Point") -> float:
        return self.x * other.y - self.y * other.x

    def turned(self, angle: float) -> "Point":
        """Turned about the origin."""
        return self * math.cos(angle) + self.square * math.sin(angle)

    def towards(self, other: "Point", fraction: float) -> "Point":
        return self + (other - self) * fraction


ORIGIN = Point(0, 0)
UP, DOWN, LEFT, RIGHT = Point(0, 1), Point(0, -1), Point(-1, 0), Point(1, 0)


@dataclass(frozen=True, slots=True)
class Box:
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Array) -> "Box":
        return Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())

    @staticmethod
    def joining(boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*((b.left, b.bottom, b.right, b.top) for b in boxes), strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return Point((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def turned(self, angle: float) -> "Box":
        """The upright box round this one when it is turned about the origin."""
        corners = [(x, y) for x in (self.left, self.right) for y in (self.bottom, self.top)]
        return Box.around(turned(np.array(corners, dtype=float), angle))

    def holds(self, point: Point) -> bool:
        return self.left <= point.x <= self.right and self.bottom <= point.y <= self.top

    def meets(self, other: "Box") -> bool:
        across = self.left <= other.right and other.left <= self.right
        return across and self.bottom <= other.top and other.bottom <= self.top


def rows(x: Array | float, y: Array | float) -> Array:
    """(x, y) rows from columns, either of which may be one number."""
    points = np.empty((*np.broadcast(x, y).shape, 2))  # five times as quick as np.stack on short columns
    points[..., 0], points[..., 1] = x, y
    return points


def as_rows(points: Iterable[Point]) -> Array:
    return np.array([(point.x, point.y) for point in points], dtype=float)


def turned(points: Array, angle: Array | float) -> Array:
    """Rows turned about the origin, all by one angle or each by its own."""
    cos, sin = np.cos(angle), np.sin(angle)
    x, y = points[..., 0], points[..., 1]
    return rows(x * cos - y * sin, x * sin + y * cos)


def squared(vectors: Array) -> Array:
    """Rows turned a right angle."""
    return rows(-vectors[..., 1], vectors[..., 0])


def lengths(vectors: Array) -> Array:
    return np.hypot(vectors[..., 0], vectors[..., 1])


def crossed(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def dotted(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 0] + first[..., 1] * second[..., 1]
