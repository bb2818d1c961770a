"""How a follower's trace point may move: along a straight axis, or round the pivot of an arm.

A guide's own measure of position is its `reach`: height on the axis, or the arm's angle from the
line that joins the pivot to the cam centre. Lift adds to the reach.
"""

import math
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import Array, Mask, Point, crossed, dotted, lengths, rows, squared

_MISS = -np.inf


@dataclass(frozen=True)
class Slide:
    """An upright axis, `offset` to the right of the cam centre."""

    offset: float = 0.0

    def trace(self, reach: Array) -> tuple[Array, Array, Array]:
        """The trace point, and its first two derivatives by the reach."""
        still = np.zeros_like(reach)
        return rows(self.offset, reach), rows(still, 1.0), rows(still, 0.0)

    def reach_at(self, radius: float) -> float:
        """The reach that puts the trace point at a radius from the cam centre."""
        return math.sqrt(radius**2 - self.offset**2)

    def radii(self, lift: float) -> tuple[float, float]:
        """The bounds of the prime radii from which the guide can give a lift."""
        return abs(self.offset), math.inf

    def near(self, points: Array, margin: float) -> Mask:
        """Which points are within a margin of the trace point's path."""
        return (np.abs(points[..., 0] - self.offset) <= margin) & (points[..., 1] > -margin)

    def reach_on_edges(self, starts: Array, ends: Array) -> Array:
        """The reach at which the trace point crosses each straight edge."""
        run = ends - starts
        share = (self.offset - starts[..., 0]) / run[..., 0]
        return np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, starts[..., 1] + share * run[..., 1], _MISS)

    def reach_on_corners(self, corners: Array, radius: float) -> Array:
        """The reach at which a roller sits on each corner."""
        room = radius**2 - (corners[..., 0] - self.offset) ** 2
        return np.where(room >= 0, corners[..., 1] + np.sqrt(room), _MISS)


@dataclass(frozen=True)
class Arm:
    """An arm whose pivot is `distance` from the cam centre: on the right if `side` is 1, the left if -1."""

    length: float
    distance: float
    side: int = 1

    @property
    def pivot(self) -> Point:
        return Point(self.side * self.distance, 0)

    def along(self, reach: Array) -> Array:
        """Unit vectors from the pivot along the arm."""
        return rows(-self.side * np.cos(reach), np.sin(reach))

    def bearing(self, points: Array) -> Array:
        """The reach at which the arm points at each point."""
        return np.arctan2(points[..., 1], self.distance - self.side * points[..., 0])

    def trace(self, reach: Array) -> tuple[Array, Array, Array]:
        arm = self.along(reach) * self.length
        return arm + tuple(self.pivot), -self.side * squared(arm), -arm

    def reach_at(self, radius: float) -> float:
        return math.acos((self.distance**2 + self.length**2 - radius**2) / (2 * self.distance * self.length))

    def radii(self, lift: float) -> tuple[float, float]:
        furthest = lengths(self.trace(np.array(max(math.pi - lift, 0.0)))[0])
        return abs(self.distance - self.length), float(furthest)

    def near(self, points: Array, margin: float) -> Mask:
        on_arc = np.abs(lengths(points - tuple(self.pivot)) - self.length) <= margin
        return on_arc & (points[..., 1] > -margin)

    def reach_on_edges(self, starts: Array, ends: Array) -> Array:
        run, start = ends - starts, starts - tuple(self.pivot)
        size = dotted(run, run)
        spread = np.sqrt(size * self.length**2 - crossed(start, run) ** 2)
        reaches = []
        for share in ((-dotted(start, run) + spread) / size, (-dotted(start, run) - spread) / size):
            reach = self.bearing(starts + share[..., None] * run)
            reaches.append(np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, reach, _MISS))
        return np.maximum(*reaches)

    def reach_on_corners(self, corners: Array, radius: float) -> Array:
        span = lengths(corners - tuple(self.pivot))
        cosine = (self.length**2 + span**2 - radius**2) / (2 * self.length * span)
        return np.where(cosine <= 1, self.bearing(corners) + np.arccos(cosine), _MISS)


Guide = Slide | Arm
