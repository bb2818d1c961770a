"""The follower's path along a flat cam, and the walls that its roller sweeps out.

x is the distance along the cam and y the lift. An angle is a share of the whole length, as 2π is of a turn.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from construct.geometry.plane import TURN, Array, lengths, rows
from construct.motion.envelope import TOLERANCE, innermost
from construct.motion.programme import Motion, Programme, Segment

UPPER, LOWER = 1, -1
NEGLIGIBLE = 0.003  # mm that a wall's own chords could account for
_TRIED = 257  # places on a smooth piece at which its bending is measured
_MOST_SUSPECTS = 200  # places at which the roller is lowered onto an undercut wall


@dataclass(frozen=True)
class Worst:
    value: float
    angle: float


@dataclass(frozen=True, eq=False)
class Track:
    programme: Programme
    length: float
    roller: float  # its radius; 0 for a knife-edge
    repeats: bool  # the two ends are one place, as round a cylinder
    _walls: dict[int, Array] = field(default_factory=dict, init=False, repr=False)

    @property
    def per_radian(self) -> float:
        """For a cylinder, its radius."""
        return self.length / TURN

    def at_radius(self, radius: float) -> "Track":
        """The development of another cylinder on the same axis."""
        return replace(self, length=TURN * radius)

    def slope(self, velocity: ArrayLike) -> Array:
        """The signed pressure angle for a lift per radian."""
        return np.arctan(np.asarray(velocity, dtype=float) / self.per_radian)

    def _beside(self, states: Array, side: int) -> Array:
        angles, lifts, headings = states.T
        reach = side * self.roller
        return rows(angles * self.per_radian - reach * np.sin(headings), lifts + reach * np.cos(headings))

    @cached_property
    def _states(self) -> Array:
        """(angle, lift, heading) rows. At a corner the heading swings through every direction between."""
        legs = [self._leg(segment, piece) for segment in self.programme.segments for piece in segment.pieces]
        onward = [leg[0, 2] for leg in legs[1:]] + [legs[0][0, 2] if self.repeats else legs[-1][-1, 2]]
        pairs = zip(legs, onward, strict=True)
        return np.concatenate([part for leg, heading in pairs for part in (leg, self._swung(leg[-1], heading))])

    def _leg(self, segment: Segment, piece: tuple[float, float]) -> Array:
        def states(u: Array) -> Array:
            motion = segment.at(u)
            headings = np.full_like(u, -math.pi / 2) if segment.sudden else self.slope(motion.velocity)
            return np.column_stack([motion.angle, motion.lift, headings])

        tried = np.linspace(*piece, _TRIED)
        rough = states(tried)
        turns = np.abs(np.diff(rough[:, 2]))
        sags = (lengths(np.diff(self._beside(rough, 0), axis=0)) + self.roller * turns) * turns / 8
        chords = np.concatenate([[0], np.cumsum(np.sqrt(2 * sags / TOLERANCE) + 8 / _TRIED)])
        return states(np.interp(np.linspace(0, chords[-1], math.ceil(chords[-1]) + 1), chords, tried))

    def _swung(self, state: Array, heading: float) -> Array:
        count = int(abs(heading - state[2]) * math.sqrt(self.roller / (4 * TOLERANCE)))
        states = np.tile(state, (count, 1))
        states[:, 2] = np.linspace(state[2], heading, count + 2)[1:-1]
        return states

    @cached_property
    def pitch(self) -> Array:
        return _distinct(self._beside(self._states, 0).round(8) + 0.0)

    def wall(self, side: int) -> Array:
        """The wall that can be cut, from left to right. It never loops."""
        if side not in self._walls:
            self._walls[side] = self._envelope(side) if self.roller else self.pitch
        return self._walls[side]

    def _envelope(self, side: int) -> Array:
        states = self._states
        if self.repeats:
            laps = math.ceil(2 * self.roller / self.length)
            path = self._laps(self._beside(states, side), laps)
            first, last = 0.0, self.length
        else:
            # The roller at each end cuts with its whole rim.
            before, after = self._swung(states[0], side * math.pi / 2), self._swung(states[-1], -side * math.pi / 2)
            path = self._beside(np.concatenate([before[::-1], states, after]), side)
            touched = self._beside(states, side)[:, 0]
            first, last = float(touched.min()), float(touched.max())
        return _between(_lowest(_distinct(path) * (1, -side)) * (1, -side), first, last)

    def _laps(self, points: Array, laps: int = 1) -> Array:
        """With further turns on each side."""
        shifts = range(-laps, laps + 1) if self.repeats else [0]
        return np.concatenate([points + np.array([lap * self.length, 0]) for lap in shifts])

    def rough_wall(self, side: int, count: int = 28) -> Array:
        """Far quicker than `wall`, and the same within a pencil line where nothing is undercut."""
        motion = self.programme.sampled(count)
        points = self._beside(np.column_stack([motion.angle, motion.lift, self.slope(motion.velocity)]), side)
        return rows(np.maximum.accumulate(points[:, 0]), points[:, 1])

    def touching(self, angles: Array, lifts: Array, side: int) -> Array:
        """Where the roller bears on a wall at stations, or comes nearest to it if that part is cut away."""
        wanted = self._beside(np.column_stack([angles, lifts, self.slope(self.programme.at(angles).velocity)]), side)
        links = shapely.shortest_line(shapely.linestrings(self._laps(self.wall(side))), shapely.points(wanted))
        nearest = shapely.get_coordinates(links)[::2]
        return np.where((lengths(nearest - wanted) < NEGLIGIBLE)[:, None], wanted, nearest)

    def height_of(self, side: int, angles: Array) -> Array:
        """A wall's height on the verticals at some angles."""
        across, heights = self.wall(side).T
        return np.interp(angles * self.per_radian, np.maximum.accumulate(across), heights)

    @cached_property
    def _motion(self) -> Motion:
        return self.programme.sampled(361)

    def _greatest(self, values: Array) -> Worst:
        # Of equal peaks the first is named, whatever rounding says.
        first = int(np.argmax(values >= values.max() - 1e-9))
        return Worst(float(values[first]), round(float(self._motion.angle[first]), 9))

    @cached_property
    def steepest(self) -> Worst:
        """The greatest pressure angle. A sudden drop is left out: the follower is then in the air."""
        return self._greatest(np.abs(self.slope(self._motion.velocity)))

    def tightest(self, side: int) -> Worst:
        """The pitch line's least radius of curvature where it bends round a wall, corners aside."""
        bend = self._motion.acceleration / self.per_radian**2 * np.cos(self.slope(self._motion.velocity)) ** 3
        most = self._greatest(side * bend)
        return Worst(1 / most.value if most.value > 1e-12 else math.inf, most.angle)

    def corners(self, side: int) -> list[float]:
        """The angles at which the pitch line turns a sharp corner round a wall."""
        jumps = self.programme.jumps("velocity")
        drops = [segment.start for segment in self.programme.segments if segment.sudden]
        inner = [angle for angle, jump in jumps if side * jump > 0 and (self.repeats or 1e-9 < angle < TURN - 1e-9)]
        return sorted({round(angle, 8) % (round(TURN, 8) if self.repeats else math.inf) for angle in [*inner, *drops]})

    def lost_lift(self, side: int) -> Worst:
        """The most by which the roller can stray from its path towards a wall, where that is cut away."""
        if not self.roller:
            return Worst(0.0, 0.0)
        wall = shapely.linestrings(self._laps(self.wall(side)))
        shapely.prepare(wall)
        cut_away = self._states[~shapely.dwithin(wall, shapely.points(self._beside(self._states, side)), 1e-5)]
        cut_away = cut_away[np.abs(cut_away[:, 2]) < math.pi / 2]
        suspects = cut_away[:: 1 + len(cut_away) // _MOST_SUSPECTS]
        points = shapely.get_coordinates(shapely.segmentize(wall, max(self.roller / 200, self.length / 20_000)))
        gaps = [self._gap(points, angle, lift, side) for angle, lift, _ in suspects]
        if not gaps or max(gaps) < NEGLIGIBLE:
            return Worst(0.0, 0.0)
        worst = int(np.argmax(np.array(gaps) >= max(gaps) - 1e-7))
        return Worst(gaps[worst], round(float(suspects[worst, 0]), 9))

    def _gap(self, wall: Array, angle: float, lift: float, side: int) -> float:
        across = wall[:, 0] - angle * self.per_radian
        near = np.abs(across) <= self.roller + 1e-6
        rim = np.sqrt(np.maximum(self.roller**2 - across[near] ** 2, 0))
        return float((side * (wall[near, 1] - lift) - rim).min()) if near.any() else 0.0


def _distinct(points: Array) -> Array:
    return points[np.concatenate([[True], lengths(np.diff(points, axis=0)) > 1e-7])]


def _lowest(path: Array) -> Array:
    """The underside of a path that may loop, from left to right."""
    deep = np.array([path[:, 0].mean(), path[:, 1].min() - 1])
    lifted = path - deep
    left, right = lifted[:, 0].min() - 1, lifted[:, 0].max() + 1
    beneath = [(right, lifted[-1, 1]), (right, -1), (left, -1), (left, lifted[0, 1]), lifted[0]]
    ring = innermost([np.concatenate([lifted, beneath])])[:-1]
    ring = np.roll(ring, -int(np.argmin(lengths(ring - (right, -1)))), axis=0)
    return ring[-2:0:-1] + deep


def _between(curve: Array, first: float, last: float) -> Array:
    across, heights = np.maximum.accumulate(curve[:, 0]), curve[:, 1]
    inside = curve[(across > first + 1e-7) & (across < last - 1e-7)]
    start, end = np.interp([first + 1e-7, last - 1e-7], across, heights)
    return _distinct(np.concatenate([[(first, start)], inside, [(last, end)]]))
