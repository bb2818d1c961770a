"""Reading a cam back: from an outline and a follower to the motion that they give."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np
import shapely

from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.contact import resting_reach
from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower, Follower
from construct.geometry.plane import Array, crossed, lengths

_MOST_VERTICES = 20_000


@dataclass(frozen=True, eq=False)
class GivenCam(Cam):
    """A cam whose outline came first."""

    given: ClassVar[bool] = True
    shape: Array = field(kw_only=True)
    lowest: float = field(kw_only=True)

    @cached_property
    def home(self) -> float:
        return self.lowest

    @cached_property
    def outline(self) -> Array:
        return self.shape

    def contact(self, angles: Array, lifts: Array, velocities: Array) -> Array:
        # A measured velocity is only roughly right, and a roller does not need it to find the nearest point.
        return self.pitch(angles, lifts) if self.follower.kind != "flat" else super().contact(angles, lifts, velocities)


def thinned(outline: Array) -> Array:
    """Without the points that add nothing to the shape. A rough scan loses some of its roughness too."""
    line, tolerance = shapely.linestrings(outline), 1e-4
    while (
        len(points := shapely.get_coordinates(shapely.simplify(line, tolerance, preserve_topology=False)))
        > _MOST_VERTICES
    ):
        tolerance *= 4
    return points


def roughness(outline: Array) -> float:
    """How far the outline's points usually stand from the line through their neighbours, in mm."""
    points = outline[:-1]
    before, chord = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - np.roll(points, 1, axis=0)
    gaps = np.sort(np.abs(crossed(before, chord)) / np.maximum(lengths(chord), 1e-12))
    return float(gaps[int(0.9 * len(gaps))])


def reach_finder(follower: Follower, outline: Array, turn: int) -> Callable[[Array], Array]:
    """The follower's reach at any cam angles."""
    if isinstance(follower, FlatArm) or (isinstance(follower, FlatFollower) and math.isinf(follower.width)):
        # A wide face bridges every hollow, so only the convex hull matters.
        outline = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(outline)))[::-1]
    return lambda angles: resting_reach(follower, outline, turn, angles)
