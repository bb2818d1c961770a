"""Which line round the centre is the finished one: the heaviest, the coloured one, or the innermost smooth one.

Nothing here knows the exercise.
"""

from dataclasses import replace

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, FlatPage
from construct.check.ink.strokes import FAINTEST, SPACING, Ink, Trace, long_runs, nearest, runs, smoothed, turns
from construct.check.photos.colours import coloured_inks
from construct.check.photos.smoothest import are_parallel, trace_smoothest
from construct.check.photos.tracing import trace_outline
from construct.geometry.plane import TURN, Array, lengths

_SAME_WEIGHT = 0.68  # a line with this share of another's ink looks as heavy
_OVERLAPPED = 0.5  # and with this, if the other has sought out the places where lines overlap
_MOST_CORNERS = 8  # of a cam; a path along rollers, faces or a grid has more
_LEAST_COLOURED = 0.45  # of a turn
_LONE_LINE = 2.0  # mm of colour on a ray, beyond which the pen has drawn the construction too
_LEAST_SATURATION = 0.2  # a line's colour over its darkness; warm light gives graphite nearly as much
_FAINTEST_PEN = 0.1  # a crowd of fainter lines is the paper's ruling
_LONGEST_HIDDEN = 12.0  # mm of a coloured flank that may lie under a dark line
_FADED = 6.0  # mm for which compression may lose a thin line's colour
_LEVEL = 0.05  # the slope of a dwell, as it is traced
_LEAST_LIFT = 1.0  # mm; with less, a line is a circle


def finished_outline(page: FlatPage, ink: Ink, furthest: float) -> Trace:
    """The finished line round the origin, within `furthest` mm of it."""
    grey = _in_one_colour(ink, furthest)
    best = grey
    for image in coloured_inks(page, ink.origin, furthest):
        line = _coloured_line(replace(ink, image=image), ink, furthest)
        if line and _is_preferred(line, best, ink, over_colour=best is not grey):
            best = line
    return best if best is grey else replace(best, weight=_weight(best, ink))


def _strip(ink: Ink, furthest: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    radii = np.arange(5, furthest, 0.2, dtype=np.float32)
    directions = np.linspace(0, TURN, 120, endpoint=False, dtype=np.float32)[:, None] + np.float32(0.013)
    return ink.around(radii, directions), radii, directions


def _coloured_line(pen: Ink, ink: Ink, furthest: float) -> Trace | None:
    """The line in one pen, if that goes most of the way round. A dark line hides the colour of one under it."""
    strip = _strip(pen, furthest)[0]
    level = float(np.percentile(strip.max(axis=1), 70))
    if level < FAINTEST or (strip.max(axis=1) > 0.25 * level).mean() < _LEAST_COLOURED:
        return None
    if (strip > 0.5 * level).sum() * 0.2 > _LONE_LINE * len(strip):
        line = _in_one_colour(pen, furthest) if level > _FAINTEST_PEN else None
        return line if line and _is_outline(line) else None
    tint, tint_level = pen, level
    if level < _FAINTEST_PEN:
        tint = replace(pen, image=cv2.dilate(pen.image, np.ones((5, 5), np.uint8)))
        pen, level = _sharpened(pen, ink, furthest)
    hiding = np.minimum(ink.image / max(2 * level, 0.2), 1) * np.float32(0.35)
    line = trace_outline(replace(pen, image=0.3 * np.maximum(np.sqrt(pen.image / level), hiding)), furthest)
    colour, grey = (each.weights(line.points, closed=True) for each in (pen, ink))
    is_coloured = tint.weights(line.points, closed=True) > np.maximum(0.15 * tint_level, _LEAST_SATURATION * grey)
    if is_coloured.mean() < _LEAST_COLOURED or _is_circle(line) or corners(line.points) > _MOST_CORNERS + 4:
        return None
    radii = smoothed(lengths(line.points), 1.0, closed=True)
    is_dwell = long_runs(np.abs(np.gradient(radii)) < _LEVEL * SPACING, 5.0, closed=True)
    is_hidden = grey > 2 * FAINTEST
    is_bare = (colour < 0.1 * level) & ~(is_hidden & is_dwell)
    drawn = ~(long_runs(is_bare, _LONGEST_HIDDEN, closed=True) | long_runs(is_bare & ~is_hidden, _FADED, closed=True))
    return Trace(line.points, drawn, np.zeros_like(drawn), line.weight)


def _sharpened(pen: Ink, ink: Ink, furthest: float) -> tuple[Ink, float]:
    """Compression leaves a thin line's colour in blotches. They say which line it is, and the grey says where."""
    blotches = replace(pen, image=cv2.GaussianBlur(pen.image, (0, 0), 0.7 * FINE))
    usual = max(float(np.median(_strip(blotches, furthest)[0].max(axis=1))), 0.2 * FAINTEST)
    sharp = replace(pen, image=ink.image * np.minimum(blotches.image / usual, 1))
    return sharp, max(float(np.percentile(_strip(sharp, furthest)[0].max(axis=1), 70)), FAINTEST)


def _in_one_colour(ink: Ink, furthest: float) -> Trace:
    heaviest = trace_outline(ink, furthest)
    others = _crossings(heaviest, ink, furthest)
    share = float(np.percentile(others, 40)) if len(others) > 40 else float(bool(heaviest.doubt))
    is_clean = _is_outline(heaviest) and not corners(heaviest.points)
    if share < (_SAME_WEIGHT if is_clean else _OVERLAPPED):
        return heaviest
    return replace(_among_equals(heaviest, share, ink, furthest), stands_out=False)


def _among_equals(heaviest: Trace, share: float, ink: Ink, furthest: float) -> Trace:
    """`share` is the weight of the other lines, against that of the heaviest."""
    reach = furthest if _is_circle(heaviest) else min(furthest, 1.5 * float(lengths(heaviest.points).max()) + 10)
    smoothest = trace_smoothest(ink, reach, heaviest.weight * min(share, 1))
    if _is_whole(smoothest) and not _runs_along_faces(smoothest, ink):
        is_rival = _is_outline(heaviest) or (_is_whole(heaviest) and not _runs_along_faces(heaviest, ink))
        is_rougher = is_rival and corners(heaviest.points) < corners(smoothest.points)
        if is_rougher and not are_parallel(smoothest.points, heaviest.points):
            return replace(heaviest, doubt="")
        return smoothest
    if heaviest.doubt or _is_circle(heaviest) or share < _SAME_WEIGHT or not _runs_along_faces(heaviest, ink):
        return heaviest
    return replace(heaviest, doubt="The outline cannot be told from the lines that touch it. Go over it more heavily.")


def _crossings(trace: Trace, ink: Ink, furthest: float) -> np.ndarray:
    """The weights of the other lines that rays from the centre cross, as shares of this line's."""
    strip, radii, directions = _strip(ink, min(furthest, float(lengths(trace.points).max()) + 30))
    own = np.interp(directions, np.arctan2(*trace.points.T[::-1]), lengths(trace.points), period=TURN)
    inner = strip[:, 1:-1]
    is_line = (inner > strip[:, :-2]) & (inner >= strip[:, 2:]) & (inner > 0.3 * trace.weight)
    return inner[is_line & (np.abs(radii[1:-1] - own) > 1)] / trace.weight


def _is_circle(trace: Trace) -> bool:
    return bool(np.ptp(lengths(trace.points)) < _LEAST_LIFT)


def _is_whole(trace: Trace) -> bool:
    return bool(trace.drawn.all()) and corners(trace.points) <= _MOST_CORNERS and not _is_circle(trace)


def corners(loop: Array) -> int:
    return len(runs(turns(loop, closed=True, span=4) > 0.6, closed=True))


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
    if not _is_outline(coloured):  # an unfinished one, whose gap the other may have bridged by the construction
        return _weight(coloured, ink) > 0.45 * _weight(other, ink)
    apart = lengths(coloured.points - other.points[nearest(coloured.points, other.points)])
    near, usual, far = np.percentile(apart, (8, 50, 92))
    if usual > 2.5 and far - near < 1.2 + 0.05 * usual:  # parallel, so the outer is the pitch curve
        is_inner = lengths(coloured.points).mean() < lengths(other.points).mean()
        return bool(is_inner) or _weight(other, ink) < 0.5 * _weight(coloured, ink)
    if usual < 0.5:  # they are one line. Grey is the sharper picture of it, unless it has strayed
        has_strayed = far > 0.5 or (apart.max() > 0.7 and not other.stands_out)
        return bool(has_strayed or corners(coloured.points) < corners(other.points))
    return not other.stands_out or _weight(coloured, ink) > (1.0 if over_colour else 0.45) * _weight(other, ink)
