"""A figure's finished lines as one set of points, and those of them that run along a given curve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, compress

import numpy as np
import shapely

from construct.check.comparison.offsets import Indices, along
from construct.check.comparison.strands import Strand, straight_sides, with_slant
from construct.check.ink.strokes import SPACING, nearest, runs
from construct.geometry.plane import Array, Mask, crossed, lengths

SLACK = 0.5  # mm beyond the tolerance, within which a line still runs along a curve
ANCHOR = 3.0  # mm; a line that runs along a curve for less only crosses it
_PARALLEL = 0.045  # the sine of the angle within which a straight line lies along a curve
_SKIPPED = 2.5  # mm of a line that may be passed over between two parts that are taken


@dataclass(frozen=True, eq=False)
class Match:
    """One curve, and the lines that run along it."""

    curve: Array  # in even steps
    covered: Mask  # of the curve
    taken: Mask  # of the points of all the lines


@dataclass(frozen=True, eq=False)
class Lines:
    """In millimetres of paper from the figure's origin."""

    strands: Sequence[Strand]
    scale: float
    tolerance: float
    readable: shapely.Geometry | None = None

    @cached_property
    def keys(self) -> Array:
        return np.concatenate([with_slant(each.points) for each in self.strands])

    @property
    def places(self) -> Array:
        return self.keys[:, :2]

    @cached_property
    def weights(self) -> Array:
        return np.concatenate([each.weights for each in self.strands])

    @cached_property
    def spans(self) -> list[Indices]:
        """The indices of each strand's points among them all."""
        ends = list(accumulate(len(each.points) for each in self.strands))
        return np.split(np.arange(ends[-1]), ends[:-1])

    def runs(self, mask: Mask) -> Iterator[tuple[Indices, Indices]]:
        """Each unbroken run of some points, and the points of its strand that lie just beyond its ends."""
        for span in self.spans:
            for run in runs(mask[span], closed=False) if mask[span].any() else ():
                yield span[run], span[[at for at in (run[0] - 1, run[-1] + 1) if 0 <= at < len(span)]]

    def unseen(self, places: Array) -> Mask:
        return np.zeros(len(places), bool) if self.readable is None else ~shapely.contains_xy(self.readable, places)

    def nearby(self, places: Array, taken: Mask) -> Indices:
        """The points at some places, of the lines that are partly taken. A line that grazed them had stood for them."""
        own = np.concatenate([span for span in self.spans if taken[span].any()])
        found = own[nearest(places, self.places[own])]
        return found[lengths(self.places[found] - places) < SPACING]

    @cached_property
    def _ruled(self) -> list[Indices]:
        """The straight lines."""
        pairs = zip(self.spans, self.strands, strict=True)
        return [span[side] for span, strand in pairs for side in straight_sides(strand.points)]

    def _nearest_along(self, keys: Array, band: float) -> tuple[Indices, Mask]:
        """For each step of a curve, the nearest point that is not on a straight line across it, and whether any is.

        Projectors may cross a shallow curve so closely that one of them is always near it.
        """
        own, ways = nearest(keys, self.keys), np.zeros((len(self.keys), 2))
        if self._ruled:
            ends = self.places[[[side[0], side[-1]] for side in self._ruled]]
            leaves = reach(ends.reshape(-1, 2), keys[:, :2]).reshape(-1, 2).max(axis=1) > 2 * band
            for side, (first, last) in compress(zip(self._ruled, ends, strict=True), leaves):
                ways[side] = (last - first) / lengths(last - first)
        headings = np.gradient(keys[:, :2], axis=0)
        is_across = np.abs(crossed(ways[own], headings)) > _PARALLEL * lengths(headings)
        if is_across.any() and len(others := np.flatnonzero(~ways.any(axis=1))):
            own[is_across] = others[nearest(keys[is_across], self.keys[others])]
            is_across[:] = False
        return own, ~is_across

    def match(self, curve: Array) -> Match:
        """For a curve of the figure."""
        steps, tolerance = along(curve * self.scale, SPACING), max(self.tolerance, 1.0)
        keys = with_slant(steps)
        own, is_own = self._nearest_along(keys, tolerance + SLACK)
        covered = is_own & (np.linalg.norm(keys - self.keys[own], axis=1) <= tolerance + SLACK)
        taken = np.zeros(len(self.keys), dtype=bool)
        taken[own[covered]] = True
        for run, beyond in list(self.runs(~taken)):
            if len(beyond) == 2 and len(run) * SPACING <= _SKIPPED:
                away = reach(self.places[[*beyond, *run]], steps)
                taken[run] = away[2:].max() <= away[:2].max() + SPACING
        for span in self.spans:
            taken[span] &= taken[span].sum() * SPACING >= min(ANCHOR, 0.6 * SPACING * len(span))
        if taken.any() and (lost := covered & ~taken[own]).any():
            taken[self.nearby(steps[lost], taken)] = True
        # Round a tight bend no line has the curve's direction, and it is enough that one is there.
        if taken.any() and not covered.all():
            covered |= reach(steps, self.places[taken]) <= tolerance
        return Match(steps, covered | self.unseen(steps), taken)


def reach(points: Array, others: Array) -> Array:
    """From each point to the nearest of the others."""
    return lengths(points - others[nearest(points, others)])
