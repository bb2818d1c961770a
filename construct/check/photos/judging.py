"""From traced lines to a result, whether they were on a worksheet or on plain paper."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.compare import compare
from construct.check.diagnosis.stories import gauge_of
from construct.check.ink.flatten import FlatPage
from construct.check.ink.pictures import Unreadable
from construct.check.ink.strokes import SPACING, Ink, Trace, evenly, runs, turns
from construct.check.photos.finished import finished_outline
from construct.check.result import Result, judge
from construct.check.sheets.layout import on_page
from construct.geometry.plane import Array, Point, lengths
from construct.problem.exercise import Exercise, Part
from construct.problem.gauge import Curves

LEAST_LINE = 25.0  # mm; with less, a cam has not been attempted


def judged(
    traced: Sequence[Assessment], exercise: Exercise, part: Part, tolerance: float, blank: list[str], begun: list[str]
) -> Result:
    """`blank` and `begun` name targets."""
    assessments = [each for each in traced if not only_construction(each)]
    for each in assessments:
        if each.attempt.trace.doubt and each.complete > 0.9:
            raise Unreadable(each.attempt.trace.doubt)
    begun = [*(each.name for each in traced if each not in assessments), *begun]
    return judge(assessments, exercise, part, tolerance, blank, begun)


def only_construction(assessment: Assessment) -> bool:
    """With no outline to follow, the path is a plain circle, or it zigzags from one light line to another."""
    if assessment.passed or not assessment.attempt.is_loop:
        return False
    trace = assessment.attempt.trace

    def corners(points: Array, counted: Any) -> int:
        return len(runs((turns(points, True, 4) > 0.9) & counted, closed=True))

    zigzag = corners(trace.points, trace.drawn & ~trace.light) > corners(evenly(assessment.curve), True) + 5
    return zigzag or bool(np.ptp(lengths(trace.points)) < min(1.5, 0.3 * np.ptp(lengths(assessment.curve))))


def outline_in(page: FlatPage, ink: Ink, furthest: float) -> Trace | None:
    trace = finished_outline(page, ink, furthest)
    require_view(page, trace, ink.origin, ink.origin)
    return trace if trace.drawn.sum() * SPACING > LEAST_LINE and trace.drawn.mean() > 0.1 else None


def require_view(page: FlatPage, trace: Trace | None, origin: Point, middle: Point) -> None:
    require_seen(page, on_page(trace.points[~trace.drawn], origin) if trace else np.array([tuple(middle)]))


def require_seen(page: FlatPage, gaps: Array) -> None:
    """A line that is hidden is not missing. `gaps` are the places on the page where none was found."""
    if len(gaps) and page.covered(gaps).mean() > 0.3:
        raise Unreadable("Part of the drawing is covered, in deep shadow or out of the picture. Take it again.")


def right_but_for_size(assessment: Assessment) -> float | None:
    """How many times too large a drawing is, if that is all that is wrong with it."""
    attempt, target = assessment.attempt, assessment.target
    if assessment.passed or assessment.complete < 0.9:
        return None

    def sized(size: Array) -> Curves | None:
        return {target.name: target.points * size[0]} if size[0] > 0.05 else None

    if attempt.is_diagram:
        size = float(np.percentile(attempt.sample[:, 1], 99) / assessment.curve[:, 1].max())
    else:
        size = float(gauge_of([attempt], assessment.tolerance).fitted(sized, np.ones(1), 0.005)[0])
    return size if size > 0.1 and compare(attempt.resized(1 / size), assessment.tolerance).passed else None
