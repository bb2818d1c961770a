"""How good a cam is: pressure angle, curvature, lost lift, and the least sizes that would do."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower
from construct.geometry.plane import Array, lengths
from construct.motion.programme import Motion

NEGLIGIBLE = 0.003  # mm of lost lift that the outline's own chords could account for


@dataclass(frozen=True)
class Extreme:
    """A greatest or least value, with the motion where it occurs."""

    value: float
    angle: float
    lift: float = 0.0
    velocity: float = 0.0


@dataclass(frozen=True, eq=False)
class Analysis:
    cam: Cam

    @cached_property
    def motion(self) -> Motion:
        return self.cam.programme.sampled(361)

    def pressure_angles(self, home: float | None = None) -> Array:
        reach = self.motion.lift + (self.cam.home if home is None else home)
        return self.cam.follower.pressure_angle(reach, self.motion.velocity, self.cam.turn)

    def cam_radii(self, home: float | None = None) -> Array:
        reach = self.motion.lift + (self.cam.home if home is None else home)
        return self.cam.follower.cam_radius(reach, self.motion.velocity, self.motion.acceleration, self.cam.turn)

    def _greatest(self, values: Array, sign: int = 1) -> Extreme:
        # Of equal peaks the first is named, whatever rounding says.
        first = int(np.argmax(sign * values >= (sign * values).max() - 1e-9))
        columns = values, self.motion.angle, self.motion.lift, self.motion.velocity
        return Extreme(*(float(column[first]) for column in columns))

    @cached_property
    def pitch_point(self) -> Extreme:
        """The greatest pressure angle. A sudden drop is left out: the follower is then in the air."""
        return self._greatest(self.pressure_angles())

    @cached_property
    def sharpest(self) -> Extreme:
        """The least radius of curvature of the convex outline, corners aside; negative if undercut."""
        return self._greatest(self.cam_radii(), -1)

    @property
    def least_radius(self) -> float:
        """As `sharpest`, but 0 for an outline that is sound apart from a corner."""
        least = max(self.sharpest.value, 0.0) if self.cam.given else self.sharpest.value
        return min(least, 0.0) if self.corners else least

    @cached_property
    def corners(self) -> list[float]:
        """The cam angles at which the motion asks for a sharp outward corner."""
        programme = self.cam.programme
        slowing = {angle for angle, jump in programme.jumps("velocity") if jump < 0}
        return sorted(slowing | {round(segment.start, 10) for segment in programme.segments if segment.sudden})

    @cached_property
    def lost_lift(self) -> Extreme:
        """The most by which the follower falls short of the programme."""
        if self.cam.given:
            return Extreme(0.0, 0.0)
        points, states = self.cam.contact_path
        cut_away = states[~shapely.dwithin(self.cam.ring, shapely.points(points), 1e-5)]
        if not len(cut_away):
            return Extreme(0.0, 0.0)
        ends = np.array([(segment.end, segment.end_lift) for segment in self.cam.programme.timed])
        suspects = np.concatenate([cut_away[:: 1 + len(cut_away) // 400], ends])
        lost = suspects[:, 1] - self.cam.actual_lift(suspects[:, 0] - 1e-9)
        angle, lift = suspects[np.argmax(lost)]
        # Between the samples, as a flat face's contact runs straight however long the stroke.
        around = angle + np.linspace(-0.05, 0.05, 51)
        lifts = np.append(self.cam.programme.lift(around), lift)
        lost = np.append(lifts[:-1] - self.cam.actual_lift(around), lost.max())
        worst = int(np.argmax(lost))
        if lost[worst] * self.lever < NEGLIGIBLE:
            return Extreme(0.0, 0.0)
        return Extreme(float(lost[worst]), float(np.append(around, angle)[worst] % math.tau), float(lifts[worst]))

    @property
    def lever(self) -> float:
        """Millimetres that the trace point moves for one unit of lift."""
        return float(lengths(self.cam.follower.guide.trace(np.array(self.cam.home))[1]))

    @cached_property
    def contact_range(self) -> tuple[float, float] | None:
        """How far contact wanders on a wide flat face: across from the cam centre, or out from the pivot."""
        follower = self.cam.follower
        if isinstance(follower, FlatFollower):
            places = self.cam.turn * self.motion.velocity
        elif isinstance(follower, FlatArm):
            contacts = follower.contact(self.cam.home + self.motion.lift, self.motion.velocity, self.cam.turn)
            places = lengths(contacts - tuple(follower.guide.pivot))
        else:
            return None
        return float(places.min()), float(places.max())

    @property
    def min_face_width(self) -> float | None:
        return self.contact_range[1] - self.contact_range[0] if self.contact_range else None

    @property
    def centred_face_width(self) -> float | None:
        """The least width of a sliding face that reaches equally to each side of its stem."""
        follower = self.cam.follower
        if not isinstance(follower, FlatFollower) or not self.contact_range:
            return None
        return 2 * max(abs(place - follower.guide.offset) for place in self.contact_range)

    @cached_property
    def min_base_radius(self) -> float | None:
        """The smallest base radius within both limits, or None if there is none.

        Corners of the motion are left aside, since no size removes them.
        """
        if self.cam.given:
            return None
        return self.smallest_base(self.cam.max_pressure_angle, self.cam.min_curvature_radius)

    def smallest_base(self, pressure_angle: float, curvature_radius: float) -> float | None:
        def suits(base_radius: float) -> bool:
            home = self.cam.follower.home(base_radius)
            return bool(
                self.pressure_angles(home).max() <= pressure_angle and self.cam_radii(home).min() >= curvature_radius
            )

        low, high = self.cam.follower.base_radii(self.cam.programme.height)
        # An arm's pressure angle grows again on a large cam, so look along the range before bisecting.
        gaps = np.linspace(0, high - low, 200)[1:-1] if math.isfinite(high) else np.geomspace(1e-4, 1e7, 24)
        good = next((index for index, gap in enumerate(gaps) if suits(low + gap)), None)
        if good is None:
            return None
        below, above = low + (gaps[good - 1] if good else 0), low + gaps[good]
        while above - below > 2e-4:
            middle = (below + above) / 2
            below, above = (below, middle) if suits(middle) else (middle, above)
        return float(above) if above > 1e-3 else 0.0
