"""The outline that can be cut: what is left of a blank when the follower is swept round it.

The contact point's path may loop, but all of it lies in the swept region and the true outline is
part of it. So the outline is the one cell of that path's network which holds the cam centre.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np
import shapely

from construct.geometry.plane import Array, lengths
from construct.motion.programme import Programme, Segment

TOLERANCE = 0.0004  # mm between a chord and its curve; steep flanks magnify it in the lift
_FALLING = 1e7  # stands for the unbounded velocity of a sudden drop

State = tuple[Array, Array, Array]  # cam angle, lift, velocity
Leg = Callable[[Array], State]
Tracker = Callable[[Array, Array, Array], Array]


def track(programme: Programme, tracker: Tracker, tolerance: float = TOLERANCE) -> tuple[Array, Array]:
    """The closed path of some point of the follower, and the (angle, lift) rows that gave it."""
    legs = [_refined(leg, tracker, tolerance) for leg in _legs(programme)]
    points, states = (np.concatenate(column) for column in zip(*legs, strict=True))
    moved = np.concatenate([[True], lengths(np.diff(points, axis=0)) > 1e-7])
    points, states = points[moved], states[moved]
    points[-1] = points[0]
    return points, states


def sweep(programme: Programme, count: int) -> State:
    """The whole motion at `count` places on each smooth leg: rough, but far quicker to follow than `track`."""
    t = np.linspace(0, 1, count)
    angles, lifts, velocities = np.concatenate([leg(t) for leg in _legs(programme)], axis=1)
    return angles, lifts, velocities


def innermost(paths: list[Array]) -> Array:
    """The boundary of the cell that holds the origin, closed and anticlockwise."""
    network = shapely.union_all([shapely.linestrings(path) for path in paths])
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(network)))
    cell = cells[np.argmin(shapely.distance(cells, shapely.Point(0, 0)))]
    ring = cell.exterior if cell.exterior.is_ccw else cell.exterior.reverse()
    return shapely.get_coordinates(ring)


def _legs(programme: Programme) -> Iterator[Leg]:
    """The motion as one unbroken path: where the velocity jumps, it passes through every value between."""
    segments = programme.segments
    for segment, following in zip(segments, segments[1:] + segments[:1], strict=True):
        for first, last in segment.pieces:
            yield _piece(segment, first, last)
        before, after = _velocity(segment, np.ones(1))[0], _velocity(following, np.zeros(1))[0]
        if abs(before - after) > 1e-9 * programme.height:
            yield _corner(segment, before / programme.height, after / programme.height, programme.height)


def _velocity(segment: Segment, u: Array) -> Array:
    return np.full_like(u, math.copysign(_FALLING, segment.travel)) if segment.sudden else segment.at(u).velocity


def _piece(segment: Segment, first: float, last: float) -> Leg:
    def leg(t: Array) -> State:
        u = first + (last - first) * t
        motion = segment.at(u)
        return motion.angle, motion.lift, _velocity(segment, u) if segment.sudden else motion.velocity

    return leg


def _corner(segment: Segment, before: float, after: float, scale: float) -> Leg:
    def leg(t: Array) -> State:
        slope = np.arctan(before) + (np.arctan(after) - np.arctan(before)) * t
        return np.full_like(t, segment.end), np.full_like(t, segment.end_lift), scale * np.tan(slope)

    return leg


def _refined(leg: Leg, tracker: Tracker, tolerance: float) -> tuple[Array, Array]:
    """Sample a leg, then cut each chord that strays into as many parts as its sag calls for."""
    t = np.linspace(0, 1, 25)
    for _ in range(6):
        points, middles = tracker(*leg(t)), tracker(*leg((t[:-1] + t[1:]) / 2))
        chords, bulges = np.diff(points, axis=0), middles - points[:-1]
        share = np.clip((bulges * chords).sum(axis=1) / np.maximum(lengths(chords) ** 2, 1e-30), 0, 1)
        sag = lengths(bulges - chords * share[:, None])
        if sag.max() <= tolerance:
            break
        parts = np.clip(np.ceil(np.sqrt(sag / tolerance * np.where(sag > tolerance, 1.1, 1))), 1, 32)
        ends = np.concatenate([[0], np.cumsum(parts)])
        t = np.interp(np.arange(ends[-1] + 1), ends, t)
    state = leg(t)
    return tracker(*state), np.column_stack(state[:2])
