"""Tracing the finished lines of a figure, whatever their shape, among its construction lines.

Nothing here knows the exercise, so nothing can draw a line toward the right answer. Every line on the paper is
followed, and those are kept that are as heavy as the heaviest curve.
"""

import numpy as np

from construct.check.comparison.offsets import along, length_of
from construct.check.comparison.strands import Strand
from construct.check.ink.strokes import FAINTEST, SPACING, Ink, long_runs, running_median, runs, smoothed
from construct.check.photos.ridges import centre_lines, joined, near_ends
from construct.geometry.plane import Array, Box, Mask, lengths

_SHORTEST = 2.0  # mm; less is a dot or a crossing
_LONG = 12.0  # mm; less may be lettering
_HEAVIEST = 25.0  # mm of line from which the finished weight is taken
_CLEARLY = 1.35  # times the weight of the construction lines
_FADED = (0.45, 0.72)  # the bounds of the share of its usual weight below which a finished line has stopped
_DIP = 3.0  # mm for which it may fall lower
_CORNER_GAP = 1.6  # mm between the two sides of a corner or a cusp
_LEAST_SLOPE = 0.12
_DASHES = (15.0, 3)  # a line is dashed where this many millimetres of it have this many breaks


def trace_lines(ink: Ink, box: Box, with_dashed: bool = False) -> list[Strand]:
    """The heavy lines within a box and, if asked, the dashed ones, which are drawn lighter."""
    lines = [_weighed(ink, line) for line in centre_lines(ink, box) if length_of(line) >= _SHORTEST]
    long = [each for each in lines if len(each.points) * SPACING >= _LONG]
    if not long:
        return []
    weights = np.concatenate([each.weights for each in long])
    curved = weights[np.concatenate([each.freehand for each in long])]
    level, usual = _heaviest(weights), float(np.median(weights))
    # Links and frames may be heavier than the curve, which need only stand out from the construction.
    has_heavy_curve = len(curved) * SPACING >= _HEAVIEST and _heaviest(curved) > min(_CLEARLY * usual, 0.7 * level)
    level = _heaviest(curved) if has_heavy_curve else level
    lighter = weights[weights < 0.75 * level]
    construction = float(np.median(lighter)) if len(lighter) * SPACING > 2 * _HEAVIEST else 0.0
    least = max(float(np.clip(_CLEARLY * construction, *np.multiply(_FADED, level))), FAINTEST)
    finished = []
    for line in lines:
        kept = _heavy(line.weights, least, level)
        if with_dashed:
            # A few dashes may be cut off from the rest, and a blurred picture runs them together.
            is_dashes = line.dashed | (len(line.points) * SPACING < _LONG) | _sloping(line.points)
            kept |= is_dashes & (line.weights > max(0.25 * level, FAINTEST))
        if not has_heavy_curve:  # then a curve in the same pencil as the construction is the finished one
            kept |= line.freehand & (line.weights > max(0.85 * usual, FAINTEST))
        kept = long_runs(_without_dips(kept), _SHORTEST, closed=False)
        finished += [line.part(run) for run in runs(kept, closed=False)]
    return _round_corners(finished)


def _weighed(ink: Ink, line: Array) -> Strand:
    points = along(line, SPACING)
    points[1:-1] = smoothed(points, 0.3, closed=False)[1:-1]
    inked = ink.at(points[None])[0]
    weights = running_median(inked, 4.0, closed=False)
    return Strand(points, _dashed(inked, running_median(inked, 9.0, closed=False)), weights)


def _dashed(inked: Array, usual: Array) -> Mask:
    is_bare = inked < 0.65 * usual
    breaks = np.flatnonzero(is_bare[1:] & ~is_bare[:-1])
    dashed, (length, count) = np.zeros(len(inked), dtype=bool), _DASHES
    for first, last in zip(breaks, breaks[count - 1 :], strict=False):
        if (last - first) * SPACING <= length:
            dash = (last - first) // (count - 1)
            dashed[max(first - dash, 0) : last + dash + 1] = True
    return dashed


def _sloping(points: Array) -> Mask:
    """As no projector is."""
    steps = np.abs(np.gradient(smoothed(points, 1.0, closed=False), axis=0))
    return steps.min(axis=1) > _LEAST_SLOPE * steps.max(axis=1)


def _heaviest(weights: Array) -> float:
    heavy = np.sort(weights)[-min(round(_HEAVIEST / SPACING), len(weights))]
    return float(np.median(weights[weights >= 0.72 * heavy]))


def _heavy(weights: Array, least: float, level: float) -> Mask:
    """A stretch that is only just heavy enough must be long, or run on from one that is plainly so."""
    kept = weights > least
    for run in runs(kept, closed=False):
        kept[run] = len(run) * SPACING >= _LONG or (weights[run] > _FADED[1] * level).sum() * SPACING >= _SHORTEST
    return kept


def _without_dips(kept: Mask) -> Mask:
    filled = kept.copy()
    for run in runs(~kept, closed=False):
        filled[run] = run[0] > 0 and run[-1] < len(kept) - 1 and len(run) * SPACING <= _DIP
    return filled


def _round_corners(strands: list[Strand]) -> list[Strand]:
    """Strands joined where their ends meet at any angle."""
    if not strands:
        return []
    ends, first, second = near_ends([each.points for each in strands], _CORNER_GAP)
    order = np.argsort(lengths(ends[first] - ends[second]))
    tables = [np.column_stack([each.points, each.dashed, each.weights]) for each in strands]
    lines = joined(tables, list(zip(first[order].tolist(), second[order].tolist(), strict=True)))
    evened = (along(line[:, :2], SPACING, line[:, 2], line[:, 3]) for line in lines)
    return [Strand(line[:, :2], line[:, 2] > 0.5, line[:, 3]) for line in evened]
