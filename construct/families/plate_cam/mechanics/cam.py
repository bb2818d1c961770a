"""A cam with its follower. Points are in the cam's own frame: at angle 0, with the follower on top."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
import shapely
from numpy.typing import ArrayLike

from construct.families.plate_cam.mechanics.contact import resting_reach
from construct.families.plate_cam.mechanics.followers import Follower
from construct.geometry.plane import Array, Point, as_rows, lengths, turned
from construct.motion.envelope import TOLERANCE, innermost, track
from construct.motion.programme import Programme

CLOCKWISE, ANTICLOCKWISE = -1, 1


@dataclass(frozen=True, eq=False)
class Cam:
    programme: Programme
    follower: Follower
    base_radius: float
    turn: int = CLOCKWISE
    shaft_diameter: float | None = None
    max_pressure_angle: float = math.radians(30)
    min_curvature_radius: float = 0.0
    bearing: float = 0.0  # the follower's direction, clockwise from up; the whole drawing is turned by it
    given: ClassVar[bool] = False  # the outline came first, and the programme was read from it

    @cached_property
    def home(self) -> float:
        """The follower's reach at its lowest position."""
        return self.follower.home(self.base_radius)

    def trace(self, lift: float) -> Point:
        """The trace point at a lift, with the follower above the cam."""
        return Point.of(self.follower.guide.trace(np.array(self.home + lift))[0])

    @property
    def prime_radius(self) -> float:
        return self.trace(0).length

    def drawn(self, points: Array) -> Array:
        """Points of the cam's own frame, where they lie on the paper."""
        return turned(points, -self.bearing) if self.bearing else points

    def inverted(self, points: Array, angles: ArrayLike) -> Array:
        """Points of the fixed frame, carried round the still cam to where they meet it at `angles`."""
        return turned(points, -self.turn * np.asarray(angles, dtype=float))

    def pitch(self, angles: ArrayLike, lifts: ArrayLike | None = None) -> Array:
        """The pitch curve at cam angles. Give `lifts` to choose a side of a sudden drop."""
        lift = self.programme.lift(angles) if lifts is None else np.asarray(lifts, dtype=float)
        return self.inverted(self.follower.guide.trace(self.home + lift)[0], angles)

    def contact(self, angles: Array, lifts: Array, velocities: Array) -> Array:
        """Where the follower would touch, were nothing undercut."""
        return self.inverted(self.follower.contact(self.home + lifts, velocities, self.turn), angles)

    def pitch_curve(self, tolerance: float = TOLERANCE) -> Array:
        return track(self.programme, lambda angles, lifts, _: self.pitch(angles, lifts), tolerance)[0]

    @cached_property
    def contact_path(self) -> tuple[Array, Array]:
        """The contact point's path, loops and all, with the (angle, lift) rows that gave it."""
        return track(self.programme, self.contact)

    @cached_property
    def outline(self) -> Array:
        """The profile that can be cut: closed, anticlockwise, and never a loop."""
        paths = [self.contact_path[0]]
        for edge in range(len(self.follower.corners(np.zeros(1)))):
            paths.append(self._edge_path(edge))
        if len(paths) > 1:
            # A narrow face cuts along its whole width wherever its motion has a corner.
            for segment in self.programme.segments:
                face = np.concatenate(self.follower.corners(np.array([self.home + segment.end_lift])))
                paths.append(self.inverted(face, segment.end))
        ring = innermost(paths)[:-1]
        ring = np.roll(ring, -int(np.argmin(lengths(ring - paths[0][0]))), axis=0)
        return np.concatenate([ring, ring[:1]])

    def _edge_path(self, edge: int) -> Array:
        def corner(angles: Array, lifts: Array, _: Array) -> Array:
            return self.inverted(self.follower.corners(self.home + lifts)[edge], angles)

        return track(self.programme, corner)[0]

    @cached_property
    def ring(self) -> shapely.LinearRing:
        """The outline, ready for distance queries."""
        ring = shapely.LinearRing(self.outline)
        shapely.prepare(ring)
        return ring

    @property
    def greatest_radius(self) -> float:
        return float(lengths(self.outline).max())

    def actual_lift(self, angles: ArrayLike) -> Array:
        """The lift that the outline really gives."""
        at = np.atleast_1d(np.asarray(angles, dtype=float))
        return resting_reach(self.follower, self.outline, self.turn, at) - self.home

    def touching(self, angles: Array, lifts: Array) -> Array:
        """The points of the outline where the follower bears."""
        wanted = shapely.points(self.contact(angles, lifts, self.programme.at(angles).velocity))
        return as_rows(Point.of(line.coords[0]) for line in shapely.shortest_line(self.ring, wanted))
