"""Which line round the centre is the finished one: the heaviest, the coloured one, or the innermost smooth one.

Nothing here knows the exercise.
"""

from dataclasses import replace

import numpy as np

from construct.check.photos.colours import coloured_inks
from construct.check.photos.flatten import FlatPage
from construct.check.photos.smoothest import trace_smoothest
from construct.check.photos.strokes import Ink, Trace, nearest, runs, smoothed, turns
from construct.check.photos.tracing import trace_outline
from construct.geometry.plane import TURN, lengths

_SAME_WEIGHT = 0.78  # a line with this share of another's ink looks as heavy
_MUCH_LIGHTER = 0.5
_MOST_CORNERS = 8  # of a cam; a path along rollers, faces or a grid has more
_LEAST_LIFT = 1.0  # mm; with less, a line is a circle


def finished_outline(page: FlatPage, ink: Ink, furthest: float) -> Trace:
    """The finished line round the origin, within `furthest` mm of it."""
    grey = _in_one_colour(ink, furthest)
    pens = [replace(ink, image=image) for image in coloured_inks(page, ink.origin, furthest)]
    chosen, best = ink, grey
    for pen in pens:
        if _goes_round(pen, furthest):
            line = _in_one_colour(pen, furthest)
            if _is_outline(line) and _is_preferred(line, best, ink, over_colour=chosen is not ink):
                chosen, best = pen, line
    return best if chosen is ink else replace(best, weight=_weight(best, ink))


def _strip(ink: Ink, furthest: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    radii = np.arange(5, furthest, 0.2, dtype=np.float32)
    directions = np.linspace(0, TURN, 120, endpoint=False, dtype=np.float32)[:, None] + np.float32(0.013)
    return ink.around(radii, directions), radii, directions


def _goes_round(pen: Ink, furthest: float) -> bool:
    heaviest = _strip(pen, furthest)[0].max(axis=1)
    return bool(np.percentile(heaviest, 5) > max(0.3 * np.median(heaviest), 0.03))


def _in_one_colour(ink: Ink, furthest: float) -> Trace:
    heaviest = trace_outline(ink, furthest)
    if not _has_equals(heaviest, ink, furthest):
        return heaviest
    smoothest = trace_smoothest(ink, furthest, _usual_weight(heaviest, ink, furthest))
    if _is_whole(smoothest) and not _runs_along_faces(smoothest, ink):
        return smoothest
    if heaviest.doubt or _is_circle(heaviest) or not _runs_along_faces(heaviest, ink):
        return heaviest
    return replace(heaviest, doubt="The outline cannot be told from the lines that touch it. Go over it more heavily.")


def _crossings(trace: Trace, ink: Ink, furthest: float) -> np.ndarray:
    """The weights of the other lines that rays from the centre cross, as shares of this line's."""
    strip, radii, directions = _strip(ink, min(furthest, float(lengths(trace.points).max()) + 30))
    own = np.interp(directions, np.arctan2(*trace.points.T[::-1]), lengths(trace.points), period=TURN)
    inner = strip[:, 1:-1]
    is_line = (inner > strip[:, :-2]) & (inner >= strip[:, 2:]) & (inner > 0.3 * trace.weight)
    return inner[is_line & (np.abs(radii[1:-1] - own) > 1)] / trace.weight


def _has_equals(trace: Trace, ink: Ink, furthest: float) -> bool:
    others = _crossings(trace, ink, furthest)
    share = _MUCH_LIGHTER if trace.doubt else 0.9 * _SAME_WEIGHT
    return bool(np.percentile(others, 60) > share) if len(others) > 40 else bool(trace.doubt)


def _usual_weight(trace: Trace, ink: Ink, furthest: float) -> float:
    """Where lines of one weight overlap they weigh more, and the heaviest path has sought those places out."""
    others = _crossings(trace, ink, furthest)
    return trace.weight * float(np.clip(np.median(others) if len(others) else 1, _SAME_WEIGHT, 1))


def _is_circle(trace: Trace) -> bool:
    return bool(np.ptp(lengths(trace.points)) < _LEAST_LIFT)


def _is_whole(trace: Trace) -> bool:
    corners = len(runs(turns(trace.points, closed=True, span=4) > 0.6, closed=True))
    return bool(trace.drawn.all()) and corners <= _MOST_CORNERS and not _is_circle(trace)


def _is_outline(trace: Trace) -> bool:
    return _is_whole(trace) and not trace.doubt


def _runs_along_faces(trace: Trace, ink: Ink) -> bool:
    """A flat follower's faces enclose nearly the outline, but each runs straight on past its neighbours."""
    tangents = np.gradient(smoothed(trace.points, 1.0, closed=True), axis=0)
    tangents /= np.maximum(lengths(tangents), 1e-9)[:, None]
    ahead = ink.at(trace.points[:, None] + tangents[:, None] * np.array([-13, -11, -9, 9, 11, 13])[:, None])
    return bool((np.sort(ahead, axis=1)[:, 1] > 0.6 * trace.weight).mean() > 0.55)


def _weight(trace: Trace, ink: Ink) -> float:
    return float(np.median(ink.weights(trace.points, closed=True)))


def _is_preferred(coloured: Trace, other: Trace, ink: Ink, over_colour: bool) -> bool:
    """Colour marks the finished line, unless it marks the pitch curve, or another line is much the heavier."""
    if not _is_outline(other):
        return True
    near, usual, far = np.percentile(
        lengths(coloured.points - other.points[nearest(coloured.points, other.points)]), (8, 50, 92)
    )
    if usual > 2.5 and far - near < 1.2 + 0.05 * usual:  # parallel, so the outer is the pitch curve
        is_inner = lengths(coloured.points).mean() < lengths(other.points).mean()
        return bool(is_inner) or _weight(other, ink) < 0.5 * _weight(coloured, ink)
    if far < 0.5:
        return False  # they are one line, and grey is the sharper picture of it
    return _weight(coloured, ink) > (1.0 if over_colour else 0.45) * _weight(other, ink)
