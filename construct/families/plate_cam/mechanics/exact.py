"""The exact motion of a follower on a cam made of circles and straight flanks.

On each stretch of the outline the follower's reach has a closed form, which runs on smoothly past the stretch's ends.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower, Follower
from construct.formats.outlines.circles import Stretch
from construct.formats.units import degrees
from construct.geometry.plane import TURN, UP, Array, Point, lengths, turned
from construct.motion.law import Law, Peak, Rates
from construct.motion.laws import SimpleHarmonic
from construct.motion.programme import Programme

_STEP = 2e-3  # radians between the five places from which a closed form's derivatives are taken
_DIFFERENCES = np.array([[0, 0, 12, 0, 0], [1, -8, 0, 8, -1], [-1, 16, -30, 16, -1], [-6, 12, 0, -12, 6]]) / 12
_BRIEF = 1e-6  # radians; a flat face passes over a straight flank at once


@dataclass(frozen=True)
class Ride:
    """The cam angles through which the follower bears on one stretch."""

    stretch: Stretch
    follower: Follower
    turn: int
    start: float
    end: float

    def reach(self, angles: Array) -> Array:
        follower, circle, turns = self.follower, self.stretch.circle, self.turn * angles
        if circle is None:
            along = self.stretch.end - self.stretch.start
            clear = Point.polar(follower.radius, self.stretch.normals[0])
            ends = (self.stretch.start + clear - along * 0.2, self.stretch.end + clear + along * 0.2)
            return follower.guide.reach_on_edges(*(turned(np.array([*end]), turns) for end in ends))
        centres = turned(np.array([*circle.centre], dtype=float), turns)
        if isinstance(follower, FlatArm):
            return follower.guide.bearing(centres) + np.arcsin(
                circle.radius / lengths(centres - [*follower.guide.pivot])
            )
        if isinstance(follower, FlatFollower):
            return centres[..., 1] + circle.radius
        return follower.guide.reach_on_corners(centres, circle.radius + follower.radius)

    def rates(self, angles: Array) -> Array:
        """Four rows: the reach, and its derivatives per radian."""
        with np.errstate(invalid="ignore", divide="ignore"):
            reaches = self.reach(angles + _STEP * np.arange(-2, 3)[:, None])
            return _DIFFERENCES @ reaches / _STEP ** np.arange(4)[:, None]

    def rate(self, order: int, angle: float) -> float:
        return float(self.rates(np.array([angle]))[order, 0])

    @property
    def is_dwell(self) -> bool:
        return self.stretch.circle is not None and self.stretch.circle.centre.length < 1e-6

    @property
    def way(self) -> int:
        return 0 if self.is_dwell else 1 if self.rate(1, (self.start + self.end) / 2) > 0 else -1

    def cut(self, angles: Sequence[float]) -> list["Ride"]:
        inner = sorted(angle for angle in angles if self.start + _BRIEF < angle < self.end - _BRIEF)
        return [
            Ride(self.stretch, self.follower, self.turn, *span) for span in pairwise([self.start, *inner, self.end])
        ]

    def turning_points(self) -> list[float]:
        angles = np.linspace(self.start, self.end, 74)
        speeds, found = self.rates(angles)[1], []
        for index in [] if self.is_dwell else np.flatnonzero(speeds[:-1] * speeds[1:] < 0):
            angle = float(angles[index : index + 2].mean())
            for _ in range(5):
                angle -= self.rate(1, angle) / self.rate(2, angle)
            found.append(math.radians(round(math.degrees(angle), 6)))
        return found


class ExactLaw(Law):
    """One stroke, which may pass over several stretches."""

    name, title, short = "", "no standard law", "no standard law"

    def __init__(self, rides: Sequence[Ride]) -> None:
        self.rides, self._start, self._span = rides, rides[0].start, rides[-1].end - rides[0].start
        self._first = rides[0].rate(0, self._start)
        self._travel = rides[-1].rate(0, rides[-1].end) - self._first

    def rates(self, u: Array) -> Rates:
        rates, owners = np.empty((4, *u.shape)), np.searchsorted(self.breaks, u, side="right")
        for index, ride in enumerate(self.rides):
            rates[:, owners == index] = ride.rates(self._start + self._span * u[owners == index])
        rates[0] -= self._first
        lift, velocity, acceleration, jerk = (
            rate * self._span**order / self._travel for order, rate in enumerate(rates)
        )
        return lift, velocity, acceleration, jerk

    @property
    def breaks(self) -> tuple[float, ...]:
        return tuple((ride.start - self._start) / self._span for ride in self.rides[1:])

    @cached_property
    def peaks(self) -> tuple[Peak, Peak]:
        places = [np.linspace(ride.start, ride.end, 721) for ride in self.rides]
        rates = np.abs(np.hstack([ride.rates(angles) for ride, angles in zip(self.rides, places, strict=True)]))

        def peak(order: int, symbol: str) -> Peak:
            where = f"{symbol} is greatest at {degrees(np.concatenate(places)[rates[order].argmax()], 1)}"
            return Peak(
                float(rates[order].max() * self._span**order / abs(self._travel)), where=where, has_formula=False
            )

        return peak(1, "v"), peak(2, "a")


def exact_programme(stretches: Sequence[Stretch], follower: Follower, turn: int) -> tuple[Programme, float]:
    """With the lowest reach. The caller must confirm it, since a follower may not bear where a closed form has it."""
    rides = []
    for stretch in stretches:
        ends = zip((stretch.start, stretch.end), stretch.normals, strict=True)
        start, end = [_meeting(follower, turn, *each) for each in ends][::-turn]
        span = TURN if len(stretches) == 1 else (end - start + _BRIEF / 2) % TURN - _BRIEF / 2
        for first in (start, start - TURN) if len(stretches) > 1 else (0.0,):  # 0° may cut it in two
            ride = Ride(stretch, follower, turn, max(first, 0.0), min(first + span, TURN))
            rides += ride.cut(ride.turning_points()) if ride.end - ride.start > _BRIEF else []
    rides.sort(key=lambda ride: ride.start)
    moves = []
    for way, group in groupby(rides, lambda ride: ride.way):
        own = list(group)
        travel = own[-1].rate(0, own[-1].end) - own[0].rate(0, own[0].start)
        moves.append((own[-1].end - own[0].start, travel if way else 0.0, _named(ExactLaw(own)) if way else None))
    return Programme.of(moves), min(ride.rate(0, ride.start) for ride in rides)


def _named(law: ExactLaw) -> Law:
    """An eccentric under a flat face is the one that has a name."""
    u, harmonic = np.linspace(0, 1, 19), SimpleHarmonic()
    return harmonic if np.abs(law.rates(u)[0] - harmonic.rates(u)[0]).max() < 1e-7 else law


def _meeting(follower: Follower, turn: int, point: Point, normal: float) -> float:
    """The cam angle at which the follower bears on a point of the outline."""
    outwards = Point.polar(1, normal)
    if isinstance(follower, FlatArm):
        own, fixed = outwards, UP.turned(-follower.guide.side * follower.home(point.dot(outwards)))
    elif isinstance(follower, FlatFollower):
        own, fixed = outwards, UP
    else:
        own = point + outwards * follower.radius
        fixed = Point.of(follower.guide.trace(np.array(follower.guide.reach_at(own.length)))[0])
    return turn * (fixed.direction - own.direction) % TURN
