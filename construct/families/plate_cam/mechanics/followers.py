"""Followers: where each kind touches the cam, and what it asks of the cam's shape.

Everything here is seen from the fixed frame, with the follower above the cam. `turn` is 1 for an
anticlockwise cam and -1 for a clockwise one.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from construct.families.plate_cam.mechanics.guides import Arm, Guide, Slide
from construct.geometry.plane import Array, Mask, crossed, dotted, lengths, rows, squared


class Follower(ABC):
    kind: str
    guide: Guide
    radius: float  # of the roller or sphere; 0 for the others

    @abstractmethod
    def home(self, base_radius: float) -> float:
        """The reach at which it rests on the base circle."""

    @abstractmethod
    def base_radii(self, lift: float) -> tuple[float, float]:
        """The bounds of the base radii with which it can give a lift."""

    @abstractmethod
    def contact(self, reach: Array, velocity: Array, turn: int) -> Array:
        """Where it touches a cam that gives it this motion."""

    @abstractmethod
    def cam_radius(self, reach: Array, velocity: Array, acceleration: Array, turn: int) -> Array:
        """The convex outline's radius of curvature: negative where undercut, infinite where hollow."""

    @abstractmethod
    def rest(self, starts: Array, ends: Array) -> Array:
        """The reach at which each edge of an anticlockwise outline would stop it."""

    def pressure_angle(self, reach: Array, velocity: Array, turn: int) -> Array:
        return np.zeros_like(reach)

    def near(self, points: Array, margin: float) -> Mask:
        """Which points it might touch if they moved by up to a margin."""
        return points[..., 1] > -margin

    def corners(self, reach: Array) -> list[Array]:
        """The sharp edges that also cut into the cam."""
        return []


@dataclass(frozen=True)
class RoundFollower(Follower):
    """A roller, a sphere or, with no radius, a knife-edge. The trace point is its centre."""

    kind: str
    guide: Guide
    radius: float = 0.0

    def home(self, base_radius: float) -> float:
        return self.guide.reach_at(base_radius + self.radius)

    def base_radii(self, lift: float) -> tuple[float, float]:
        least, greatest = self.guide.radii(lift)
        return max(least - self.radius, 0), greatest - self.radius

    def normal(self, reach: Array, velocity: Array, turn: int) -> Array:
        """The pitch curve's outward unit normal."""
        trace, travel, _ = self.guide.trace(reach)
        normal = trace + turn * squared(travel) * velocity[..., None]
        return normal / lengths(normal)[..., None]

    def contact(self, reach: Array, velocity: Array, turn: int) -> Array:
        return self.guide.trace(reach)[0] - self.radius * self.normal(reach, velocity, turn)

    def pressure_angle(self, reach: Array, velocity: Array, turn: int) -> Array:
        normal, travel = self.normal(reach, velocity, turn), self.guide.trace(reach)[1]
        return np.abs(np.arctan2(crossed(normal, travel), dotted(normal, travel)))

    def cam_radius(self, reach: Array, velocity: Array, acceleration: Array, turn: int) -> Array:
        trace, travel, bend = self.guide.trace(reach)
        speed, push = velocity[..., None], acceleration[..., None]
        tangent = travel * speed - turn * squared(trace)
        second = bend * speed**2 + travel * push - 2 * turn * squared(travel) * speed - trace
        curvature = -turn * crossed(tangent, second) / lengths(tangent) ** 3
        return np.where(curvature > 1e-12, 1 / np.maximum(curvature, 1e-12) - self.radius, np.inf)

    def near(self, points: Array, margin: float) -> Mask:
        return self.guide.near(points, margin + self.radius)

    def rest(self, starts: Array, ends: Array) -> Array:
        outward = -squared(ends - starts) * (self.radius / lengths(ends - starts))[..., None]
        on_edges = self.guide.reach_on_edges(starts + outward, ends + outward)
        return np.maximum(on_edges, self.guide.reach_on_corners(starts, self.radius))


@dataclass(frozen=True)
class FlatFollower(Follower):
    """A face square to a sliding axis. The trace point is where the axis meets it."""

    guide: Slide
    width: float = math.inf
    kind = "flat"
    radius = 0.0

    @property
    def edges(self) -> tuple[float, float]:
        return self.guide.offset - self.width / 2, self.guide.offset + self.width / 2

    def home(self, base_radius: float) -> float:
        # A narrow face set to one side rests on its edge even during a dwell.
        return math.sqrt(base_radius**2 - max(abs(self.guide.offset) - self.width / 2, 0) ** 2)

    def base_radii(self, lift: float) -> tuple[float, float]:
        return self.guide.radii(lift)

    def contact(self, reach: Array, velocity: Array, turn: int) -> Array:
        return rows(np.clip(turn * velocity, *self.edges), reach)

    def cam_radius(self, reach: Array, velocity: Array, acceleration: Array, turn: int) -> Array:
        across = np.clip(turn * velocity, *self.edges)
        radius = reach + acceleration
        for edge in filter(math.isfinite, self.edges):
            knife = RoundFollower("knife-edge", Slide(edge)).cam_radius(reach, velocity, acceleration, turn)
            radius = np.where(across == edge, knife, radius)
        return radius

    def near(self, points: Array, margin: float) -> Mask:
        return self.guide.near(points, margin + self.width / 2) & (points[..., 1] > -margin)

    def corners(self, reach: Array) -> list[Array]:
        return [rows(edge, reach) for edge in self.edges if math.isfinite(edge)]

    def rest(self, starts: Array, ends: Array) -> Array:
        reach = np.where(np.abs(starts[..., 0] - self.guide.offset) <= self.width / 2, starts[..., 1], -np.inf)
        for edge in filter(math.isfinite, self.edges):
            reach = np.maximum(reach, Slide(edge).reach_on_edges(starts, ends))
        return reach


@dataclass(frozen=True)
class FlatArm(Follower):
    """An oscillating face in line with its pivot, and as long as the contact needs."""

    guide: Arm
    kind = "flat"
    radius = 0.0

    def home(self, base_radius: float) -> float:
        return math.asin(base_radius / self.guide.distance)

    def base_radii(self, lift: float) -> tuple[float, float]:
        return 0.0, self.guide.distance * math.cos(min(lift, math.pi / 2))

    def _rolling(self, velocity: Array, turn: int) -> Array:
        # The face's rate of turning round the cam. At zero the arm keeps pace, and contact runs off the face.
        return np.maximum(1 + turn * self.guide.side * velocity, 1e-2)

    def contact(self, reach: Array, velocity: Array, turn: int) -> Array:
        distance = self.guide.distance * np.cos(reach) / self._rolling(velocity, turn)
        return self.guide.along(reach) * distance[..., None] + tuple(self.guide.pivot)

    def cam_radius(self, reach: Array, velocity: Array, acceleration: Array, turn: int) -> Array:
        rolling = self._rolling(velocity, turn)
        bend = np.sin(reach) * (1 - (velocity / rolling) ** 2) + np.cos(reach) * acceleration / rolling**3
        return self.guide.distance * bend

    def rest(self, starts: Array, ends: Array) -> Array:
        return self.guide.bearing(starts)
