"""The reasons why a drawing on plain paper may seem wrong when the picture is the trouble."""

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.ink.flatten import Blurred
from construct.check.ink.pictures import Unreadable
from construct.check.ink.strokes import evenly, nearest, runs, turns
from construct.check.photos.finished import corners
from construct.check.photos.judging import only_construction
from construct.check.photos.plain.middle import Middle
from construct.check.photos.plain.placing import PlacedCam
from construct.check.photos.plain.sizing import Sizes
from construct.geometry.plane import TURN, lengths

_LEAST_OUTLINE = 0.4  # the share of it that must be there to show that it is a cam's
_MOST_WIDTH = 1.45  # mm, at half its darkness, of a compass's line
_NEARLY_ROUND = (0.5, 2.5)  # mm between a line's least and greatest radius
_STANDARD_ERRORS = 2.5
_HOP, _MOST_HOPS = 1.0, 3  # radians that a trace turns from one line onto another; a spike has three such turns
_AS_HEAVY = 0.6
_NEXT_LINE = 0.8  # mm from the outline, that a trace may follow unnoticed
_LEAST_SURE_GAP = 0.12  # of an outline that is no heavier than its construction
_NO_OUTLINE = (
    "No finished outline can be found round the centre. Go over it with a softer pencil or a pen, and take the photo "
    "closer, in good light."
)


class NoCentre(Unreadable):
    def __init__(self) -> None:
        super().__init__(
            "No cam's centre can be found in this picture. Draw the whole base circle and the lines through its "
            "centre, and take the photo closer. Or say where the centre is: touch it on the site, or give --centre-at "
            "X,Y, as shares of the picture's width and height."
        )


def require_sure_failure(cam: Assessment | None, middle: Middle, placed: PlacedCam, sizes: Sizes) -> None:
    if not middle.is_sure and middle.is_touched:
        raise Unreadable(
            "No whole circle can be seen round the place that was given, so the drawing cannot be measured surely. "
            "Draw the base circle and the lines through its centre, and take the photo closer, in good light."
        )
    if not middle.is_sure and not middle.is_exact:
        raise NoCentre
    if not placed.is_sized:
        raise Unreadable(_NO_OUTLINE)
    if _line_width(placed) > _MOST_WIDTH:
        raise Blurred
    if cam is None or cam.complete < _LEAST_OUTLINE or only_construction(cam):
        if not _is_this_construction(middle, placed, sizes):
            raise Unreadable(_NO_OUTLINE)
        return
    trace = cam.attempt.trace
    # An outline that is nearly a circle has a centre of its own, which is not the cam's.
    is_nearly_round = _NEARLY_ROUND[0] < np.ptp(lengths(trace.points)) < _NEARLY_ROUND[1]
    if is_nearly_round and not trace.light.any() and not middle.is_exact:
        raise NoCentre
    should_be = evenly(cam.curve, 2.0) / placed.factor * (1, -1) + tuple(placed.ink.origin)
    if (cam.complete < 1 or trace.light.any()) and placed.page.covered(should_be).mean() > 0.03:
        raise Unreadable("Part of the drawing is covered, in deep shadow or out of the picture. Take it again.")
    if cam.complete == 1 and cam.max_error < cam.tolerance + _STANDARD_ERRORS * placed.doubt:
        raise Unreadable(
            f"The outline seems {cam.max_error:.1f} mm out, but the tilt of the camera could account for that. "
            "Photograph the whole sheet on a dark surface, or scan it."
        )


def require_sure_trace(cam: Assessment, placed: PlacedCam, is_explained: bool) -> None:
    """Among lines of its own weight, the trace of a cam that fails may have left the outline."""
    trace = cam.attempt.trace
    if trace.stands_out:
        is_unsure = not is_explained and (_hops(cam) > _MOST_HOPS or _is_also_drawn(cam, placed))
    else:
        has_strayed = corners(trace.points) > corners(evenly(cam.curve)) or 0 < 1 - cam.complete < _LEAST_SURE_GAP
        is_slight = cam.complete == 1 and cam.max_error < cam.tolerance + _NEXT_LINE
        is_unsure = is_slight or (has_strayed and not is_explained) or _is_also_drawn(cam, placed)
    if is_unsure:
        raise Unreadable(
            "The outline cannot be followed surely among the construction lines. Go over it with a softer pencil or a "
            "pen, and take the photo again."
        )


def _hops(cam: Assessment) -> int:
    """How many more sharp turns the heavy part of a trace has than the right outline."""
    trace = cam.attempt.trace
    is_sharp = (turns(trace.points, closed=True, span=4) > _HOP) & trace.drawn & ~trace.light
    return len(runs(is_sharp, closed=True)) - corners(evenly(cam.curve))


def _is_also_drawn(cam: Assessment, placed: PlacedCam) -> bool:
    """Whether as heavy a line lies where the trace should have gone. That can withhold a failure, but pass nothing."""
    trace, right = cam.attempt.trace, evenly(cam.curve)
    traced = trace.points[trace.drawn]
    is_missed = lengths(right - traced[nearest(right, traced)]) > cam.tolerance
    weights = placed.ink.beside(right / placed.factor, np.linspace(-0.6, 0.6, 7), True, 0.2)[0].max(axis=1)
    return bool(is_missed.any() and (weights[is_missed] > _AS_HEAVY * trace.weight).mean() > 0.85)


def _is_this_construction(middle: Middle, placed: PlacedCam, sizes: Sizes) -> bool:
    """Station lines, and a circle whose true size is known to be one of this cam's."""
    is_same = np.abs(placed.survey.circles[:, None] - sizes.circles) < 1
    return middle.basis.size != "unknown" and not placed.doubt and bool(is_same.any()) and len(placed.survey.spokes) > 3


def _line_width(placed: PlacedCam) -> float:
    """That of the finest circle, in mm; 0 if there is none."""
    across, directions = np.arange(-1.5, 1.5, 0.05), np.linspace(0, TURN, 90, dtype=np.float32)[:, None]
    widths = []
    for radius in placed.survey.circles:
        profile = np.median(placed.ink.around((radius + across).astype(np.float32), directions), axis=0)
        widths.append(0.05 * placed.factor * float((profile > profile.max() / 2).sum()))
    return min(widths, default=0.0)
