"""Where a curve doubles back, one way may stray while the other covers it, so that no gap shows the error."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from construct.check.comparison.bridging import bend, bridge
from construct.check.comparison.matching import Lines, Match, reach
from construct.check.comparison.offsets import Indices
from construct.check.ink.strokes import SPACING, nearest, runs, turns
from construct.geometry.plane import Array, Mask, crossed, dotted, lengths

_NEAR = 2.5  # mm from the curve, at which a branch may first be seen
_LEAD = 7  # points over which its direction is taken
_SPAN = (7.0, 50.0)  # mm between the two ends of a detour
_FACING = 0.7  # the cosine of the angle between a branch and the way to the other
_SMOOTH = 0.8  # radians of turn over 3.2 mm
_MOST_SEARCHED = 500  # points
_MOST_BRANCHES = 40
_SHORTEST_SPUR, _BENT, _BESIDE = 9.0, 0.5, 7.0  # mm: its length, from its chord, and from the curve
_EXPLAINED = 0.5  # of a way; with more along other lines, it is one of those
_DOUBLED = 2.0  # mm between two ways that may cover one another


def detours(lines: Lines, match: Match, loose: list[Indices], explained: Mask) -> Iterator[Indices]:
    """The smooth ways that branch off such a stretch, and come back to it."""
    yield from (spur for spur in _spurs(lines.places, match.curve, loose) if explained[spur].mean() < _EXPLAINED)
    places, free = lines.places, np.flatnonzero(~match.taken)
    for (first, onward), (last, back) in combinations(_branches(places, match.curve, loose)[:_MOST_BRANCHES], 2):
        chord = places[last] - places[first]
        span = float(lengths(chord))
        are_facing = min(dotted(onward, chord), dotted(back, -chord)) > _FACING * span
        if not (_SPAN[0] < span < _SPAN[1] and are_facing and _is_doubled(match.curve, places[first], places[last])):
            continue
        away = lengths(places[free] - (places[first] + chord / 2))
        nodes = np.concatenate(
            [[first], free[np.argsort(away)[: min((away < span / 2).sum(), _MOST_SEARCHED)]], [last]]
        )
        if (way := bridge(lines.keys[nodes])) is not None:
            own = nodes[way]
            if bend(places[own]) < _SMOOTH and explained[own].mean() < _EXPLAINED:
                yield own


def _spurs(places: Array, curve: Array, loose: list[Indices]) -> Iterator[Indices]:
    """Those whose way back is lost in lettering: long bent strokes that start on the curve, and keep beside it."""
    for own in (run[side] for run in loose for side in runs(turns(places[run], False, 3) < _SMOOTH, closed=False)):
        points, length = places[own], len(own) * SPACING
        if length < _SHORTEST_SPUR:
            continue
        away, feet = reach(points, curve), curve[nearest(points[[0, -1]], curve)]
        chord = points[-1] - points[0]
        is_bent = np.abs(crossed(points - points[0], chord)).max() > _BENT * lengths(chord)
        is_beside = away.max() < _BESIDE and lengths(feet[1] - feet[0]) > 0.6 * length
        if away[[0, -1]].min() < _DOUBLED and is_bent and is_beside and _is_doubled(curve, *feet):
            yield own


def _branches(places: Array, curve: Array, loose: list[Indices]) -> list[tuple[int, Array]]:
    """The ends of lines that start by a curve and draw away from it, each with its direction."""
    pairs = [(way[0], way[_LEAD]) for run in loose if len(run) > _LEAD for way in (run, run[::-1])]
    if not pairs:
        return []
    ends, leads = np.array(pairs).T
    steps, away = places[leads] - places[ends], reach(places[ends], curve)
    is_straight = lengths(steps) > 0.9 * _LEAD * SPACING
    is_branch = is_straight & (away < _NEAR) & (reach(places[leads], curve) > away)
    return [(end, step / lengths(step)) for end, step in zip(ends[is_branch], steps[is_branch], strict=True)]


def _is_doubled(curve: Array, first: Array, last: Array) -> bool:
    """Whether a curve goes twice, or very nearly, along the stretch that is nearest to the line between two points."""
    feet = curve[nearest(np.linspace(first, last, 40), curve)]
    return bool((reach(curve, feet) < _DOUBLED).sum() * SPACING > 1.6 * (lengths(feet[0] - feet[-1]) + 2 * _DOUBLED))
