"""The groove that a roller sweeps out. Its inner wall is the plate cam's outline; this adds the outer one."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from construct.families.developed.track import NEGLIGIBLE, Worst
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.model import CamExercise
from construct.geometry.plane import Array, crossed, lengths
from construct.motion.envelope import track

_HAIR = 1e-4  # radians between the three points that give a curvature


def outer_contact(cam: Cam, angles: Array, lifts: Array, velocities: Array) -> Array:
    """Straight across the roller from where the inner wall would touch it."""
    return 2 * cam.pitch(angles, lifts) - cam.contact(angles, lifts, velocities)


def outermost(path: Array) -> Array:
    """The boundary of all that a closed path goes round, closed and anticlockwise."""
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(shapely.linestrings(path)))))
    ring = max(shapely.get_parts(shapely.union_all(cells)), key=lambda piece: piece.area).exterior
    points = shapely.get_coordinates(ring if ring.is_ccw else ring.reverse())[:-1]
    points = np.roll(points, -int(np.argmin(lengths(points - path[0]))), axis=0)
    return np.concatenate([points, points[:1]])


@dataclass(frozen=True, eq=False)
class Groove:
    """Points are in the cam's own frame, as a Cam's are."""

    cam: Cam

    @cached_property
    def contact_path(self) -> tuple[Array, Array]:
        """The outer contact's path, loops and all, with the (angle, lift) rows that gave it."""
        return track(self.cam.programme, lambda *state: outer_contact(self.cam, *state))

    @cached_property
    def outer(self) -> Array:
        return outermost(self.contact_path[0])

    @property
    def greatest_radius(self) -> float:
        return self.cam.trace(self.cam.programme.height).length + self.cam.follower.radius

    def touching(self, angles: Array, lifts: Array) -> Array:
        """Where the roller bears on the outer wall, or comes nearest to it if that part is cut away."""
        wanted = outer_contact(self.cam, angles, lifts, self.cam.programme.at(angles).velocity)
        links = shapely.shortest_line(shapely.linestrings(self.outer), shapely.points(wanted))
        nearest = shapely.get_coordinates(links)[::2]
        return np.where((lengths(nearest - wanted) < NEGLIGIBLE)[:, None], wanted, nearest)

    @cached_property
    def play(self) -> Worst:
        """The widest gap between the roller and the outer wall."""
        points, states = self.contact_path
        wall = shapely.linestrings(self.outer)
        shapely.prepare(wall)
        cut_away = states[~shapely.dwithin(wall, shapely.points(points), 1e-5)]
        gaps = shapely.distance(wall, shapely.points(self.cam.pitch(*cut_away.T))) - self.cam.follower.radius
        if not len(gaps) or gaps.max() < NEGLIGIBLE:
            return Worst(0.0, 0.0)
        return Worst(float(gaps.max()), float(cut_away[np.argmax(gaps), 0] % math.tau))

    @cached_property
    def tightest_hollow(self) -> float:
        """The pitch curve's least radius where it is hollow, corners aside."""
        motion = self.cam.programme.sampled(181)
        before, at, after = (
            self.cam.pitch(
                motion.angle + step, motion.lift + motion.velocity * step + motion.acceleration * step**2 / 2
            )
            for step in (-_HAIR, 0, _HAIR)
        )
        bends = self.cam.turn * 2 * crossed(at - before, after - at)
        curvature = (bends / (lengths(at - before) * lengths(after - at) * lengths(after - before))).max()
        return float(1 / curvature) if curvature > 1e-9 else math.inf


@lru_cache(8)
def groove_of(cam: Cam) -> Groove:
    return Groove(cam)


def disc_radius(exercise: CamExercise, cam: Cam) -> float:
    """As given, or else a round size that leaves a rim outside the groove."""
    if diameter := exercise.data.get("disc", {}).get("diameter"):
        return float(diameter) * exercise.unit.size / 2
    return exercise.unit.round_size(2.16 * groove_of(cam).greatest_radius) / 2
