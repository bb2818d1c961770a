"""From traced lines to a result, whether they were on a worksheet or on plain paper."""

from typing import Any

import numpy as np

from construct.check.comparison.compare import Comparison, compare
from construct.check.comparison.drawings import Version
from construct.check.diagnosis.fitting import Fitter
from construct.check.photos.flatten import Page
from construct.check.photos.pictures import Unreadable
from construct.check.photos.strokes import SPACING, Ink, Trace, evenly, runs, turns
from construct.check.photos.tracing import trace_outline
from construct.check.result import Result, judge
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import Array, Point, lengths

LEAST_LINE = 25.0  # mm; with less, a cam has not been attempted


def judged(
    traced: list[Comparison], exercise: CamExercise, part: CamPart, tolerance: float, blank: list[str], begun: list[str]
) -> Result:
    comparisons = [each for each in traced if not _only_construction(each)]
    for each in comparisons:
        if each.drawing.trace.doubt and each.complete > 0.9:
            raise Unreadable(each.drawing.trace.doubt)
    begun = [*(each.drawing.figure for each in traced if each not in comparisons), *begun]
    return judge(comparisons, exercise, part, tolerance, blank, begun)


def _only_construction(comparison: Comparison) -> bool:
    """With no outline to follow, the path is a plain circle, or it zigzags from one light line to another."""
    if comparison.passed or comparison.drawing.figure != "cam":
        return False
    trace = comparison.drawing.trace

    def corners(points: Array, counted: Any) -> int:
        return len(runs((turns(points, True, 4) > 0.9) & counted, closed=True))

    zigzag = corners(trace.points, trace.drawn & ~trace.light) > corners(evenly(comparison.curve), True) + 5
    return zigzag or bool(np.ptp(lengths(trace.points)) < min(1.5, 0.3 * np.ptp(lengths(comparison.curve))))


def outline_in(page: Page, ink: Ink, furthest: float) -> Trace | None:
    trace = trace_outline(ink, furthest)
    require_view(page, trace, ink.origin, ink.origin)
    return trace if trace.drawn.sum() * SPACING > LEAST_LINE and trace.drawn.mean() > 0.1 else None


def require_view(page: Page, trace: Trace | None, origin: Point, middle: Point) -> None:
    """A line that is hidden is not missing."""
    gaps = trace.points[~trace.drawn] * (1, -1) + tuple(origin) if trace else np.array([tuple(middle)])
    if len(gaps) and page.covered(gaps).mean() > 0.3:
        raise Unreadable("Part of the drawing is covered, in deep shadow or out of the picture. Take it again.")


def right_but_for_size(comparison: Comparison, exercise: CamExercise, part: CamPart) -> float | None:
    """How many times too large a drawing is, if that is all that is wrong with it."""
    drawing = comparison.drawing
    if comparison.passed or comparison.complete < 0.9:
        return None
    if drawing.figure == "cam":
        size = Fitter(drawing, exercise, part, comparison.tolerance).size(Version(part.programme, part.cam))
    else:
        size = float(np.percentile(drawing.sample[:, 1], 99) / comparison.curve[:, 1].max())
    fits = size > 0.1 and compare(drawing.resized(1 / size), exercise, part, comparison.tolerance).passed
    return size if fits else None
