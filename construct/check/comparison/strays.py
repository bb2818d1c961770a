"""The lines that belong to a drawing of a curve, though they do not run along it. They are its errors."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from construct.check.comparison.bridging import bend, bridge
from construct.check.comparison.detours import detours
from construct.check.comparison.matching import ANCHOR, SLACK, Lines, Match, reach
from construct.check.comparison.offsets import Indices, is_closed, length_of
from construct.check.comparison.others import OtherLines
from construct.check.comparison.strands import freehand, is_ruled, straight_sides
from construct.check.ink.strokes import SPACING, long_runs, nearest, runs, turns
from construct.geometry.plane import Array, Mask, lengths

_JOINT = 2.0  # mm between an end of one line and another that it joins
KINK = 0.7  # radians of turn over 2.4 mm
_CORNER, _HAIRPIN = 1.6, 2.4  # radians of turn over 4 mm
_SHORTEST = 6.0  # mm; a shorter stray may be a stroke of a letter
_SCRAP = 9.0  # mm
_LONG = 12.0  # mm; a ruled line that is longer is something else, such as a link
_RUN_ON = 3.5  # mm that a hand may carry a line past an open end
_TICK = 0.3  # of a tick and its label, the least that is the tick
_CROWD = 1.6  # mm within which other strokes show a line to be part of some lettering
_BRIDGED = (4.0, 60.0, 9.0)  # mm: the shortest and the longest gap that is searched, and how far to each side
_MOST_SEARCHED = 700  # points
_MOSTLY = 0.8  # of a curve; with less covered, it may be drawn anywhere


@dataclass(frozen=True, eq=False)
class Strays:
    lines: Lines
    match: Match
    others: OtherLines

    def among(self, loose: list[Indices], explained: Mask) -> list[Indices]:
        """Of the lines that were left over. `explained` are the points that lie along something else."""
        found = list(self._elsewhere(loose))
        # With a whole curve found in another place, the gaps in the true one hold only clutter.
        if sum(map(len, found)) <= _MOSTLY * (~self.match.covered).sum():
            found += [*map(self._within, loose), *self._bridges(explained)]
            found += filter(self._is_as_heavy, detours(self.lines, self.match, loose, explained))
        return self._without_frames([run for run in found if len(run)])

    def _without_frames(self, found: list[Indices]) -> list[Indices]:
        """A curve may run on into the ruled edges of its blank, which lie further off than any of it does."""
        places, curve = self.lines.places, self.match.curve
        curved = [run[freehand(places[run])] for run in found]
        if not sum(map(len, curved)):
            return found
        furthest = _bound(reach(places[np.concatenate(curved)], curve))
        sides = (run[own] for run in found for own in runs(turns(places[run], False, 3) < KINK, closed=False))
        frames = [side for side in sides if self._is_link(side) and reach(places[side], curve).max() > furthest]
        if not frames:
            return found
        near = (np.setdiff1d(run, np.concatenate(frames)) for run in found)
        return [run[reach(places[run], curve) <= furthest] for run in near if len(run)]

    def _within(self, run: Indices) -> Indices:
        """As much of a line that was left over as is the curve gone wrong."""
        rules = (self._in_its_stead, self._into_a_gap, self._overshoot) if self.match.taken.any() else ()
        return next((found for rule in rules if len(found := rule(run))), run[:0])

    def _elsewhere(self, loose: list[Indices]) -> Iterator[Indices]:
        """If much of the curve is bare: the chief freehand lines, and any others that lie no further off."""
        places, match = self.lines.places, self.match
        drawn = [(run, freehand(places[run])) for run in loose] if match.covered.mean() < _MOSTLY else []
        drawn = [
            (run, is_free) for run, is_free in drawn if is_free.mean() > 0.5 or is_free.sum() > len(match.curve) / 2
        ]
        curves, room = [run[is_free] for run, is_free in drawn], shapely.box(*shapely.linestrings(match.curve).bounds)
        # Another view may stand beside the figure, with curves of its own.
        in_place = [each for each in curves if shapely.contains_xy(room.buffer(ANCHOR), places[each]).any()]
        if curves := in_place or curves:
            chief = np.concatenate([each for each in curves if len(each) > 0.5 * max(map(len, curves))])
            furthest = _bound(reach(places[chief], match.curve))
            for run, is_free in drawn:
                is_near = reach(places[run], match.curve) <= furthest
                yield run[is_near & (is_near[is_free].mean() > 0.5)]

    def _bridges(self, explained: Mask) -> Iterator[Indices]:
        """Where the line leaves the curve and comes back to it, the way that it takes."""
        (shortest, longest, aside), places, curve = _BRIDGED, self.lines.places, self.match.curve
        closed, taken = is_closed(curve), np.flatnonzero(self.match.taken)
        # A stroke of a letter may cover a little of the curve in the middle of a gap.
        for gap in runs(~long_runs(self.match.covered, _SHORTEST, closed), closed) if len(taken) else ():
            is_inner = closed or (gap[0] > 0 and gap[-1] < len(curve) - 1)
            if not (is_inner and shortest <= len(gap) * SPACING <= longest):
                continue
            first, last = taken[nearest(curve[gap[[0, -1]]], places[taken])]
            away = reach(places, curve[gap])
            nodes = np.concatenate([[first], np.argsort(away)[: min((away < aside).sum(), _MOST_SEARCHED)], [last]])
            if first != last and (way := bridge(self.lines.keys[nodes])) is not None:
                own = nodes[way]
                is_direct = length_of(places[own]) < 1.5 * len(gap) * SPACING + 8
                # Lettering may hide a short stretch, and the way through it then has corners.
                is_smooth = len(gap) * SPACING > _LONG or bend(places[own]) < bend(curve[gap]) + KINK
                is_line = len(own) * SPACING > shortest and is_smooth
                if is_direct and is_line and explained[own].mean() < 0.7:
                    yield own

    def _in_its_stead(self, run: Indices) -> Indices:
        """A whole line that joins the curve's own, and fills a gap in it or runs beside it."""
        points, length = self.lines.places[run], len(run) * SPACING
        is_joined = reach(points[[0, -1]], self.lines.places[self.match.taken]) < _JOINT
        if length < _SHORTEST or not is_joined.any() or not self._is_as_heavy(run):
            return run[:0]
        kinks, in_gap = len(runs(turns(points, False, 3) > KINK, closed=False)), self._in_gap(run)
        is_curve, is_drawn_freely = freehand(points).mean() > 0.5, not kinks and not is_ruled(points)
        if in_gap.mean() > 0.3 or (is_curve and in_gap.sum() * SPACING > ANCHOR):
            is_own = is_curve or is_drawn_freely or (is_joined.all() and kinks * _SHORTEST < length - 2)
        else:
            is_own = is_joined.all() and is_drawn_freely and length > _LONG
        return run if is_own else run[:0]

    def _into_a_gap(self, run: Indices) -> Indices:
        """The curve's own line, carried on beside a gap until it meets something else."""
        for _, onward in self._carried_on(run):
            feet = nearest(self.lines.places[onward], self.match.curve) if len(onward) * SPACING >= _SHORTEST else []
            in_gap = self._is_thin[feet] if len(feet) else np.zeros(1)
            if in_gap.mean() > 0.4 and not self._is_link(onward) and self._is_as_heavy(onward):
                return onward
        return run[:0]

    def _overshoot(self, run: Indices) -> Indices:
        """Past a tip or an end, the curve is still covered by a line that goes too far."""
        curve, ways = self.match.curve, self._carried_on(run)
        for joint, excess in ways:
            place = self.lines.places[[joint]]
            is_end = not is_closed(curve) and reach(place, curve[[0, -1]])[0] < ANCHOR
            least = _RUN_ON if is_end else 0.0
            if len(ways) == 1 and not is_end and not _is_tip(curve, _HAIRPIN)[nearest(place, curve)[0]]:
                least = _SHORTEST  # one side of a corner may lead to a stroke of its label
            elif len(ways) == 1 and len(excess) < len(run):  # it turns into a ruled line, or else into a letter
                is_ruled_on = any(map(len, straight_sides(self.lines.places[run])))
                least = max(least, _JOINT) if is_ruled_on else _SHORTEST
            beyond = reach(self.lines.places[excess], curve).max() if len(excess) else 0.0
            is_past = beyond > least and (is_end or _is_tip(curve)[nearest(place, curve)[0]])
            if not is_past or (is_end and self._is_construction(excess, beyond)):
                continue
            if not self._is_link(excess) and self._is_as_heavy(excess) and not self._is_crowded(excess):
                return excess
        return run[:0]

    def _is_construction(self, excess: Indices, beyond: float) -> bool:
        """A curve may end in line with a construction line, or with a tick whose label is a "1"."""
        along = self.others.along_any(self.lines.keys[excess]).mean()
        return bool(along > _MOSTLY or (along > _TICK and beyond < _SHORTEST))

    def _carried_on(self, run: Indices) -> list[tuple[int, Indices]]:
        """Each point of the curve's own line from which a run goes on, and the run as far as its first kink."""
        span = next(each for each in self.lines.spans if each[0] <= run[0] <= each[-1])
        ways = ((run[0] - 1, run), (run[-1] + 1, run[::-1]))
        joints = [(at, onward) for at, onward in ways if span[0] <= at <= span[-1] and self.match.taken[at]]
        is_kinked = turns(self.lines.places[span], False, 3) > KINK
        return [(at, onward[~np.logical_or.accumulate(is_kinked[onward - span[0]])]) for at, onward in joints]

    @cached_property
    def _is_thin(self) -> Mask:
        """Where the curve is bare, or has only scraps along it, which may be strokes of letters."""
        long = [run for run, _ in self.lines.runs(self.match.taken) if len(run) * SPACING > _SCRAP]
        if not long:
            return ~self.match.covered
        away = reach(self.match.curve, self.lines.places[np.concatenate(long)])
        return ~self.match.covered | (away > self.lines.tolerance + SLACK)

    def _in_gap(self, run: Indices) -> Mask:
        return ~self.match.covered[nearest(self.lines.places[run], self.match.curve)]

    def _is_link(self, run: Indices) -> bool:
        points = self.lines.places[run]
        return len(run) * SPACING >= _LONG and length_of(points) < 1.002 * float(lengths(points[0] - points[-1])) + 0.1

    def _is_as_heavy(self, run: Indices) -> bool:
        weights = self.lines.weights
        return bool(np.percentile(weights[run], 25) > 0.75 * np.median(weights[self.match.taken]))

    def _is_crowded(self, run: Indices) -> bool:
        others, places = ~self.match.taken, self.lines.places
        others[max(run.min() - 5, 0) : run.max() + 6] = False
        return bool(others.any() and (reach(places[others], places[run]) < _CROWD).sum() > len(run))


def _bound(errors: Array) -> float:
    """A little more than the largest."""
    return 1.15 * float(errors.max()) + 1


def _is_tip(curve: Array, turn: float = _CORNER) -> Mask:
    """Within 3 mm of where a curve turns so sharply."""
    closed = is_closed(curve)
    tips = turns(curve, closed, 5) > turn
    return np.convolve(np.pad(tips, 8, "wrap" if closed else "constant"), np.ones(17), "valid") > 0
