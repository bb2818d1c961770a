"""Tracing an outline that is no heavier than its construction, by its shape alone.

Rollers, faces and the pitch curve all lie outside the outline, and only circles and station lines inside it. So it
is the innermost line that goes round without a corner and is not a circle. Nothing here knows the exercise.
"""

from typing import Any

import cv2
import numpy as np

from construct.check.ink.strokes import Ink, Trace, drawn_part, nearest, smoothed
from construct.check.photos.mending import mended
from construct.geometry.plane import TURN, Array, Mask, lengths, rows

_COLUMNS = 360
_STEP = 0.2  # mm between rows
_NEAREST = 6.0  # mm from the centre
_SLOPES = np.arange(-9, 10)  # rows crossed in one column
# Costs, where a column of bare paper is 1.
_BEND, _CORNER = 0.02, 0.8  # for a change of slope by one, and for each further one
_OUTER = 0.05  # with another line from 0.8 to 2 mm inside it
_ARC, _CIRCLE = 0.02, 0.06  # along an arc about the centre, and along a whole circle


def trace_smoothest(ink: Ink, furthest: float, level: float) -> Trace:
    """`level` is the weight of all the lines."""
    radii = np.arange(_NEAREST, furthest, _STEP, dtype=np.float32)
    directions = np.arange(_COLUMNS, dtype=np.float32)[:, None] * np.float32(TURN / _COLUMNS)
    strip = ink.around(radii, directions)
    inked = np.flatnonzero((strip > 0.5 * level).any(axis=0))
    count = max(int(inked.max(initial=0)) + 5, 2 * len(_SLOPES))
    shares, radii = strip[:, :count] / level, radii[:count]
    costs = _costs(shares)
    found = _cheapest(costs, radii)
    points = _points(ink, radii[found])
    is_inside = (found[:, None] - np.arange(len(radii))) * _STEP > 1
    inner = _points(ink, radii[_cheapest(np.where(is_inside, costs, 1), radii)])
    if are_parallel(inner, points) and _drawn(ink, inner, level).mean() > 0.9:
        points = inner
    points = mended(ink, points, closed=True)
    drawn = _drawn(ink, points, level)
    return Trace(points, drawn, np.zeros_like(drawn), level)


def are_parallel(one: Array, other: Array) -> bool:
    """Whether two loops are an even distance apart, as an outline and its pitch curve are."""
    near, usual, far = np.percentile(lengths(one - other[nearest(one, other)]), (8, 50, 92))
    is_circle = np.ptp(lengths(one)) < 0.5 * np.ptp(lengths(other))
    return bool(usual > 1.5 and far - near < 1.0 + 0.05 * usual and not is_circle)


def _drawn(ink: Ink, points: Array, level: float) -> Mask:
    return drawn_part(ink.weights(points, closed=True), 1.6 * level, closed=True)


def _costs(shares: Any) -> Any:
    wide = cv2.dilate(shares, np.ones((1, 3), np.uint8))
    arcs = cv2.morphologyEx(np.pad(wide, ((30, 30), (0, 0)), "wrap"), cv2.MORPH_OPEN, np.ones((31, 1), np.uint8))
    is_arc = cv2.dilate(arcs[30:-30], np.ones((1, 3), np.uint8)) > 0.5
    is_circle = is_arc.mean(axis=0) > 0.9
    inked = np.minimum(shares / 0.65, 1)
    just_inside = np.roll(cv2.dilate(inked * ~is_circle, np.ones((1, 7), np.uint8)), 7, axis=1)
    return np.maximum(1 - inked, np.maximum(_ARC * is_arc, _CIRCLE * is_circle)) + _OUTER * just_inside


def _cheapest(costs: Any, radii: Any) -> Any:
    """The row in each column. The search's state is the row that it has reached, and the slope that it came by."""
    lead, count = _COLUMNS // 4, len(radii)
    origins = (np.arange(count) - _SLOPES[:, None]).clip(0, count - 1)
    flat_origins = origins + count * np.arange(len(_SLOPES))[:, None]
    stride = np.hypot(1, _SLOPES[:, None] * _STEP / (radii * TURN / _COLUMNS)).astype(np.float32)
    costs = (costs[np.arange(-lead, _COLUMNS + lead) % _COLUMNS] + 0.005).astype(np.float32)
    totals = np.zeros((len(costs), len(_SLOPES), count), np.float32)
    for column in range(1, len(costs)):
        before = totals[column - 1]
        turned = before.copy()
        np.minimum(turned[1:], before[:-1] + _BEND, out=turned[1:])
        np.minimum(turned[:-1], before[1:] + _BEND, out=turned[:-1])
        for change in (1, 2, 4):
            np.minimum(turned[change:], turned[:-change] + change * _CORNER, out=turned[change:])
            np.minimum(turned[:-change], turned[change:] + change * _CORNER, out=turned[:-change])
        totals[column] = turned.take(flat_origins) + stride * costs[column]
    changes = np.abs(_SLOPES[:, None] - _SLOPES)
    turning = np.where(changes, _BEND + (changes - 1) * _CORNER, 0)
    slope, row = (int(each) for each in np.unravel_index(totals[-1].argmin(), totals[-1].shape))
    path = [row]
    for total in totals[-2::-1]:
        row = origins[slope, row]
        slope = int((total[:, row] + turning[slope]).argmin())
        path.append(row)
    return np.array(path[::-1][lead : lead + _COLUMNS])


def _points(ink: Ink, radii: Array) -> Array:
    directions = np.arange(_COLUMNS + 1) * TURN / _COLUMNS
    radii = smoothed(radii.astype(float), 0.4, closed=True)[np.arange(_COLUMNS + 1) % _COLUMNS]
    return ink.settled(rows(radii * np.cos(directions), radii * np.sin(directions)), closed=True)
