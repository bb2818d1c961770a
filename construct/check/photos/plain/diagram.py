"""Checking the diagram beside a cam on plain paper. Its base line gives the degrees, and the cam the lift."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Attempt, Backdrop, FigureView
from construct.check.comparison.compare import compare
from construct.check.ink.flatten import FINE, FlatPage
from construct.check.ink.strokes import Ink, runs, turns
from construct.check.photos.colours import coloured_inks
from construct.check.photos.plain.beside import BaseLine, base_lines, upright, without_cam
from construct.check.photos.plain.placing import Placed
from construct.check.photos.worksheet import trace_diagram
from construct.check.sheets.layout import DiagramFrame
from construct.geometry.plane import Box, Point, lengths, turned
from construct.problem.targets import Ground, Target

_MARGIN = 12.0  # mm of page round the diagram
_OTHER_SCALES = (0.5, 2.0)  # at which a lift is often plotted, against the cam's
_MOST_CORNERS = 10
_UNSURE = "A diagram lies beside the cam, but it could not be measured surely, and was not checked. Use the worksheet."
_OWN_HEIGHT = "The diagram's lift is not at the cam's scale, so only its shape was checked."


@dataclass(frozen=True, eq=False)
class Beside:
    assessment: Assessment | None = None
    view: FigureView | None = None
    note: str = ""


def check_beside(placed: Placed, cam: Assessment, target: Target, ground: Ground) -> Beside:
    assert placed.trace
    image = without_cam(placed.ink, placed.trace.points)
    up = turned(np.array([0.0, 1.0]), cam.turn) * (1, -1)
    found: list[Beside] = []
    for line in base_lines(image, up)[:2]:
        for each in _readings(placed, image, line, cam, target, ground):
            if each.assessment and each.assessment.passed:
                return each
            found.append(each)
    if not found:
        return Beside()
    sure = [each for each in found if each.assessment and _is_clear(each.assessment)]
    best = min(sure, key=lambda each: each.assessment.max_error if each.assessment else 0.0, default=None)
    if best is None or best.assessment is None or best.assessment.max_error < cam.tolerance + _slack(placed):
        return Beside(note=_UNSURE)
    return best


def _slack(placed: Placed) -> float:
    """The mm by which a right diagram may seem out, far from the circles that gave the perspective."""
    return 0.3 + min(2 * placed.doubt, 0.6)


def _is_clear(assessment: Assessment) -> bool:
    """One line from the base line back to it, which does not hop from projector to projector."""
    trace = assessment.attempt.trace
    corners = len(runs(turns(trace.points, closed=False, span=4) > 0.6, closed=False))
    is_level = abs(trace.points[0, 1] - trace.points[-1, 1]) < 3 or assessment.curve[0, 1] != assessment.curve[-1, 1]
    return assessment.complete > 0.97 and corners <= _MOST_CORNERS and is_level and trace.points[:, 1].min() < 1.5


def _readings(
    placed: Placed, image: np.ndarray, line: BaseLine, cam: Assessment, target: Target, ground: Ground
) -> Iterator[Beside]:
    """The curve in each pen, for each place where the turn may begin and end."""
    lift_scale = cam.attempt.scale[1]
    height = (1.4 * target.points[:, 1].max() * lift_scale + 4) / placed.factor
    middle = line.start + line.along * line.length / 2 + line.up * height / 2
    pens = coloured_inks(placed.page, Point.of(middle), float(lengths(np.array([line.length, height]))) / 2)
    pencil, shades = (upright(each, line, height, _MARGIN) for each in (image, placed.page.grey))
    page = FlatPage(shades, upright(placed.page.inside.astype(np.uint8), line, height, _MARGIN) > 0)
    grey = page.evened()
    inks = [*(upright(each, line, height, _MARGIN) for each in pens[:2]), pencil]
    for first, last in line.spans():
        frame = DiagramFrame(target.figure, _MARGIN + first, _MARGIN + height, last - first, height, 1.0, last - first)
        scale = (frame.width / (ground.turn or np.ptp(target.points[:, 0])), lift_scale / placed.factor)
        backdrop = Backdrop(grey, frame.origin * FINE, FINE, page)
        view = FigureView(
            Ink(pencil, frame.origin), scale, backdrop, Box(-first, 0, frame.width, height).grown(_MARGIN)
        )
        for trace in filter(None, (trace_diagram(ink, frame, 0.0) for ink in inks)):
            drawn = Attempt(target=target, trace=trace, scale=(scale[0], lift_scale), backdrop=backdrop)
            yield _at_its_scale(drawn.resized(placed.factor), view, ground, cam.tolerance)


def _at_its_scale(attempt: Attempt, view: FigureView, ground: Ground, tolerance: float) -> Beside:
    as_cam = compare(attempt, tolerance)
    ratio = float(np.percentile(attempt.sample[:, 1], 99) / np.percentile(as_cam.course[:, 1], 99))
    is_swing = ground.lift_unit is not None and ground.stretch != 1  # degrees may be plotted at any scale
    usual = next((each for each in _OTHER_SCALES if abs(ratio / each - 1) < 0.04), None)
    if as_cam.passed or ratio < 0.2 or not (is_swing or usual):
        return Beside(as_cam, view)
    ratio = usual or ratio
    other = compare(replace(attempt, scale=(attempt.scale[0], attempt.scale[1] * ratio)), tolerance)
    return Beside(other, replace(view, scale=(view.scale[0], view.scale[1] * ratio)), _OWN_HEIGHT)
