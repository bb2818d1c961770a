"""The finished lines of a figure, before anything says which of them is which."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.check.comparison.offsets import Indices
from construct.check.ink.strokes import SPACING, runs, smoothed, turns
from construct.geometry.plane import Array, Mask, crossed, lengths, rows

_SHARP = 0.6  # radians of turn over 2.4 mm, at which a line has a corner
_RULED = 0.22  # mm by which a line may stray from a rule's or a compass's
_SHORTEST_CURVE = 12.0  # mm from end to end; less may be lettering
SLANT = 0.9  # two lines at right angles count as twice this many millimetres apart


@dataclass(frozen=True, eq=False)
class Strand:
    """One unbroken line, in even steps of `SPACING` mm of paper."""

    points: Array
    dashed: Mask
    weights: Array  # its ink at each point

    @staticmethod
    def solid(points: Array) -> "Strand":
        return Strand(points, np.zeros(len(points), dtype=bool), np.ones(len(points)))

    def part(self, indices: Indices) -> "Strand":
        return Strand(self.points[indices], self.dashed[indices], self.weights[indices])

    @cached_property
    def freehand(self) -> Mask:
        return freehand(self.points)


def freehand(points: Array) -> Mask:
    """The parts of a line, between its corners, that neither a rule nor a compass could have drawn."""
    found = np.zeros(len(points), dtype=bool)
    if len(points) * SPACING >= _SHORTEST_CURVE:
        for run in runs(turns(points, False, 3) < _SHARP, closed=False):
            found[run] = lengths(np.ptp(points[run], axis=0)) >= _SHORTEST_CURVE and not is_ruled(points[run])
    return found


def straight_sides(points: Array) -> Iterator[Indices]:
    """The long parts of a line, between its corners, that a rule could have drawn."""
    for run in runs(turns(points, False, 3) < _SHARP, closed=False) if len(points) * SPACING > _SHORTEST_CURVE else ():
        arms = points[run] - points[run[0]]
        length = float(lengths(arms[-1]))
        if length >= _SHORTEST_CURVE and np.abs(crossed(arms, arms[-1])).max() < _RULED * length:
            yield run


def is_ruled(points: Array) -> bool:
    own = points - points.mean(axis=0)
    across = own @ np.linalg.eigh(own.T @ own)[1][:, 0]
    centre = np.linalg.lstsq(np.column_stack([2 * own, np.ones(len(own))]), (own**2).sum(axis=1))[0][:2]
    radii = lengths(own - centre)
    return any(np.percentile(np.abs(each - np.median(each)), 90) < _RULED for each in (across, radii))


def with_slant(points: Array) -> Array:
    """Rows of x, y and two numbers for the line's direction, so that a line which only crosses another is not near it.

    The direction fades at a corner, where it means little.
    """
    steps = np.gradient(points, axis=0)
    doubled = 2 * np.arctan2(steps[:, 1], steps[:, 0])
    return np.column_stack([points, SLANT * smoothed(rows(np.cos(doubled), np.sin(doubled)), 0.6, False)])
