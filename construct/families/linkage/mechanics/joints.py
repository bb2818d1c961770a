"""The kinds of joint. Each is found from those before it, for many phases at once.

A phase says how far the linkage is through its cycle: from 0 to a whole TURN, whatever its drivers do in that time.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import ORIGIN, TURN, Array, Point, crossed, dotted, lengths, rows, squared

Places = Mapping[str, Array]  # by joint, an (x, y) row for each phase

JUST_AFTER = 1e-6  # radians of phase
_EASING = 0.3  # radians of phase on each side of a change point, over which rounding in the givens is taken up
_NO_DISTANCE = 1e-30  # mm; it stands for zero as a divisor


@dataclass(frozen=True)
class Drive:
    """A steady motion through some stops: radians anticlockwise, or millimetres, from the given position."""

    stops: tuple[float, ...]  # the first is 0
    is_turning: bool = False  # it was given in turns, and not as a swing or a travel
    is_full: bool = False  # it reverses only where the linkage can go no further

    @staticmethod
    def to_and_fro(reach: float, strokes: int) -> "Drive":
        return Drive(tuple(reach * (stroke % 2) for stroke in range(strokes + 1)))

    @property
    def distance(self) -> float:
        return float(np.abs(np.diff(self.stops)).sum())

    @property
    def phases(self) -> Array:
        """Of the stops."""
        return np.concatenate([[0], np.abs(np.diff(self.stops)).cumsum()]) / self.distance * TURN

    @property
    def strokes(self) -> int:
        return len(self.stops) - 1

    def at(self, phases: Array) -> Array:
        """It runs on past both ends of the cycle."""
        first, last = np.sign(np.diff(self.stops))[[0, -1]] * self.distance / TURN
        beyond = first * np.minimum(phases, 0) + last * np.maximum(phases - TURN, 0)
        return np.interp(phases, self.phases, self.stops) + beyond


@dataclass(frozen=True)
class Joint:
    name: str

    @property
    def parents(self) -> tuple[str, ...]:
        return ()

    def place(self, found: Places, phases: Array) -> Array:
        raise NotImplementedError


@dataclass(frozen=True)
class Pivot(Joint):
    at: Point

    def place(self, found: Places, phases: Array) -> Array:
        return rows(np.full(len(phases), self.at.x), self.at.y)


@dataclass(frozen=True)
class Crank(Joint):
    """The pin of a driver that turns or rocks."""

    centre: str
    length: float
    start: float
    drive: Drive

    @property
    def parents(self) -> tuple[str, ...]:
        return (self.centre,)

    def place(self, found: Places, phases: Array) -> Array:
        directions = self.start + self.drive.at(phases)
        return found[self.centre] + self.length * rows(np.cos(directions), np.sin(directions))


@dataclass(frozen=True)
class Pusher(Joint):
    """A slider that drives, such as the foot of a ladder."""

    through: Point  # where it starts
    along: Point
    drive: Drive

    def place(self, found: Places, phases: Array) -> Array:
        return np.array(tuple(self.through)) + np.outer(self.drive.at(phases), tuple(self.along))


@dataclass(frozen=True, kw_only=True)
class Sided(Joint):
    """A joint whose formula has a sign, which must change at some phases if the joint is to move smoothly."""

    hand: float = 1.0  # the sign just after the start
    flips: tuple[float, ...] = ()
    passes: tuple[float, ...] = ()  # the flips at which its two parents pass through each other

    def hands(self, phases: Array) -> Array:
        changes = np.searchsorted(self.flips, phases) - np.searchsorted(self.flips, JUST_AFTER)
        return self.hand * (1.0 - 2 * (changes % 2))


@dataclass(frozen=True, kw_only=True)
class Cut(Sided):
    """A joint at one of the two places where an arc cuts a line or another arc."""

    near: Point | None = None
    keeps_side: bool = False
    change_points: tuple[float, ...] = ()  # the phases at which the two cuts meet and part again
    misfits: tuple[float, ...] = ()  # at each of those, the square of the half chord that rounded givens leave
    shortfall: tuple[float, float] | None = None  # the phase and the millimetres, if its links do not quite reach
    is_guessed: bool = False  # the givens do not say which cut it starts on

    @property
    def shortest(self) -> float:
        raise NotImplementedError

    def slack(self, found: Places) -> Array:
        """By how much its links more than reach."""
        raise NotImplementedError

    def chord(self, found: Places) -> tuple[Array, Array, Array]:
        """The line between the two cuts: its middle, its direction, and the square of half its length."""
        raise NotImplementedError

    def place(self, found: Places, phases: Array) -> Array:
        middle, direction, square = self.chord(found)
        for phase, misfit in zip(self.change_points, self.misfits, strict=False):
            square = square - misfit * np.cos(np.clip((phases - phase) / _EASING, -1, 1) * np.pi / 2) ** 2
        return middle + direction * (self.hands(phases) * np.sqrt(square.clip(0)))[:, None]


@dataclass(frozen=True)
class Slider(Cut):
    """The end of a rod, on a fixed straight slide. A positive hand is the cut further along the slide."""

    source: str
    length: float
    through: Point
    along: Point

    @property
    def parents(self) -> tuple[str, ...]:
        return (self.source,)

    @property
    def shortest(self) -> float:
        return self.length

    def slack(self, found: Places) -> Array:
        return self.length - np.abs(crossed(np.array(tuple(self.along)), found[self.source] - tuple(self.through)))

    def chord(self, found: Places) -> tuple[Array, Array, Array]:
        through, along, slack = np.array(tuple(self.through)), np.array(tuple(self.along)), self.slack(found)
        feet = through + np.outer(dotted(found[self.source] - through, along), along)
        return feet, np.broadcast_to(along, feet.shape), slack * (2 * self.length - slack)


@dataclass(frozen=True)
class Pin(Cut):
    """Where two links meet. A positive hand is the cut on the left, looking from the first parent to the second."""

    sources: tuple[str, str]
    lengths: tuple[float, float]

    @property
    def parents(self) -> tuple[str, ...]:
        return self.sources

    @property
    def shortest(self) -> float:
        return min(self.lengths)

    def slack(self, found: Places) -> Array:
        apart, (first, second) = lengths(span(self, found)), self.lengths
        return np.minimum(first + second - apart, apart - abs(first - second))

    def chord(self, found: Places) -> tuple[Array, Array, Array]:
        join, (first, second) = span(self, found), self.lengths
        apart = lengths(join).clip(_NO_DISTANCE)
        along = (apart + (first**2 - second**2) / apart) / 2
        unit = join / apart[:, None]
        return found[self.sources[0]] + unit * along[:, None], squared(unit), first**2 - along**2


@dataclass(frozen=True)
class Carried(Sided):
    """A point of the link that starts at one joint and runs through another. With a drive, it creeps along it."""

    on: tuple[str, str]
    offset: Point = ORIGIN  # x along the link from its first joint, and y to the left
    drive: Drive | None = None

    @property
    def parents(self) -> tuple[str, ...]:
        return self.on

    def distances(self, phases: Array) -> Array:
        return self.offset.x + (self.drive.at(phases) if self.drive else np.zeros(len(phases)))

    def place(self, found: Places, phases: Array) -> Array:
        join = span(self, found)
        unit = join * (self.hands(phases) / lengths(join).clip(_NO_DISTANCE))[:, None]
        return found[self.on[0]] + unit * self.distances(phases)[:, None] + squared(unit) * self.offset.y


Driver = Crank | Pusher | Carried


def span(joint: Joint, found: Places) -> Array:
    """From a joint's first parent to its second."""
    first, second = joint.parents
    return found[second] - found[first]


def drive_of(joint: Joint) -> Drive | None:
    return joint.drive if isinstance(joint, Driver) else None
