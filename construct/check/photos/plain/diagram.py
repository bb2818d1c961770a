"""Checking the diagram beside a cam on plain paper. Its base line gives the degrees, and the cam the lift."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Attempt, Backdrop, FigureView
from construct.check.comparison.compare import compare
from construct.check.ink.flatten import FINE, FlatPage
from construct.check.ink.strokes import Ink, Trace, ruled, runs, turns
from construct.check.photos.colours import coloured_inks
from construct.check.photos.plain.beside import BaseLine, base_lines, without_cam
from construct.check.photos.plain.placing import PlacedCam
from construct.check.photos.worksheet import trace_diagram
from construct.check.result import Result, combined, judge
from construct.check.sheets.layout import DiagramFrame
from construct.formats.units import DEGREE
from construct.geometry.plane import Array, Box, Point, lengths, turned
from construct.problem.targets import Ground, Target, grounds

_MARGIN = 12.0  # mm of page round the diagram
_OTHER_SCALES = (0.5, 2.0)  # at which a lift is often plotted, against the cam's
_SAME_SCALE = 0.04  # as a share
_MOST_CORNERS = 10
_MOST_JUMPING = 0.1
_BARE_END = 1.25  # times better that a turn must fit, to end where no ordinate stands
_RULED = round(6 * FINE)  # pixels for which a projector or an ordinate runs straight
_STEADY_HAND = 0.35  # mm; a cam that passes with more error may owe it to the perspective
_SPREADING = 10.0  # times as far that this would put the diagram out
_MOSTLY_RIGHT = 0.75  # of a line
_UNSURE = "A diagram lies beside the cam, but it could not be measured surely, and was not checked. Use the worksheet."
_OWN_HEIGHT = "The diagram's lift is not at the cam's scale, so only its shape was checked."


@dataclass(frozen=True, eq=False)
class _Reading:
    assessment: Assessment
    view: FigureView
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Wanted:
    target: Target
    ground: Ground
    lift_scale: float  # at which the target would be to the cam's scale
    tolerance: float

    @property
    def is_swing(self) -> bool:
        """Degrees may be plotted at any scale."""
        return self.ground.lift_unit is DEGREE

    @property
    def turn(self) -> float:
        return self.ground.turn or float(np.ptp(self.target.points[:, 0]))

    @property
    def height(self) -> float:
        return float(self.target.points[:, 1].max())

    def scale_of(self, height: float) -> float:
        """That of a diagram which is drawn so high."""
        seen = max(height, 1.0) / self.height
        if self.is_swing:
            return seen
        usual = [self.lift_scale * each for each in (1.0, self.ground.stretch, *_OTHER_SCALES)]
        return next((each for each in usual if abs(seen / each - 1) < _SAME_SCALE), self.lift_scale)


def with_diagram(result: Result, placed: PlacedCam) -> Result:
    """A cam's result, with that of any diagram beside it.

    A line that has been traced wrongly must not fail a right cam, so a diagram fails only if that is sure.
    """
    target = next((each for each in result.targets.values() if each.course == "graph"), None)
    if not (target and result.comparisons and result.exercise and result.part):
        return result
    cam, exercise, part = result.comparisons[0], result.exercise, result.part
    ground = next(each for each in grounds(exercise, part) if each.figure == target.figure)
    best = _best_reading(placed, cam, _Wanted(target, ground, cam.attempt.scale[1] / ground.stretch, cam.tolerance))
    if best is None:
        return result
    drawn = best.assessment
    if drawn.passed or (_is_clear(drawn) and drawn.max_error > cam.tolerance + _slack(placed, cam, result)):
        own = judge([drawn], exercise, part, cam.tolerance)
        if drawn.passed or _has_one_blemish(drawn) or all(each.story for each in own.mistakes):
            return combined([result, replace(own, notes=best.notes, views={target.figure: best.view})])
    return replace(result, notes=(*result.notes, _UNSURE))


def _best_reading(placed: PlacedCam, cam: Assessment, wanted: _Wanted) -> _Reading | None:
    assert placed.trace
    image, up = without_cam(placed.ink, placed.trace.points), turned(np.array([0.0, 1.0]), cam.turn) * (1, -1)
    found: list[_Reading] = []
    for line in base_lines(image, placed.page.light, up, float(np.ptp(lengths(placed.trace.points)))):
        for each in _readings(placed, image, line, wanted):
            # Beside a cam that is wrong, a clear line that is wrong too needs no second look.
            if each.assessment.passed or (not cam.passed and _is_clear(each.assessment)):
                return each
            found.append(each)
        if any(_is_clear(each.assessment) for each in found):
            break
    return min(found, key=lambda each: float(np.abs(each.assessment.errors).mean()), default=None)


def _slack(placed: PlacedCam, cam: Assessment, result: Result) -> float:
    """The mm by which a right diagram may seem out. If circles gave the perspective, it is worse far from them."""
    if result.size_checked or not cam.passed:
        return 0.5
    return 0.5 + min(3 * placed.doubt, 1.0) + _SPREADING * max(cam.max_error - _STEADY_HAND, 0)


def _corners(points: Array) -> int:
    return len(runs(turns(points, closed=False, span=4) > 0.6, closed=False))


def _by_jumps(points: Array) -> float:
    """The share of a line's climbing and falling that goes straight up or down."""
    across, up = np.abs(np.diff(points, axis=0)).T
    return float(up[up > 6 * across].sum() / max(up.sum(), 1e-9))


def _is_clear(assessment: Assessment) -> bool:
    """One line from the base line back to it, which does not hop from projector to projector."""
    points, curve = assessment.attempt.trace.points, assessment.curve
    is_level = abs(points[0, 1] - points[-1, 1]) < 3 or curve[0, 1] != curve[-1, 1]
    is_level &= abs(points[0, 1] - curve[0, 1]) < 0.5 * points[:, 1].max()  # or it is upside down
    is_smooth = _corners(points) <= _MOST_CORNERS and _by_jumps(points) < _by_jumps(curve) + _MOST_JUMPING
    return assessment.complete > 0.97 and is_smooth and is_level and points[:, 1].min() < 1.5


def _has_one_blemish(assessment: Assessment) -> bool:
    """Right elsewhere, and astray along a heavy line that slopes, as no projector or ordinate does."""
    trace, is_astray = assessment.attempt.trace, np.abs(assessment.errors) > assessment.tolerance
    steps = np.abs(np.gradient(trace.points, axis=0))
    is_ruled = steps.min(axis=1) < 0.06 * steps.max(axis=1)
    is_one = len(runs(is_astray, closed=False)) == 1 and assessment.within > _MOSTLY_RIGHT
    return is_one and (is_ruled | trace.light)[is_astray].mean() < 0.3


def _readings(placed: PlacedCam, image: Any, line: BaseLine, wanted: _Wanted) -> Iterator[_Reading]:
    """The curve in each pen."""
    if not (spans := line.spans()):
        return
    height = (1.4 * wanted.height * wanted.lift_scale * max(wanted.ground.stretch, 1.5) + 4) / placed.factor
    height = min(height, 150.0)
    shades, inside = (line.upright(each, height, _MARGIN) for each in (placed.page.grey, np.uint8(placed.page.inside)))
    page, pencil = FlatPage(shades, inside > 0), line.upright(image, height, _MARGIN)
    start, end = min(first for first, _ in spans), max(last for _, last in spans)
    frame = DiagramFrame(wanted.target.figure, _MARGIN + start, _MARGIN + height, end - start, height, 1.0, end - start)
    for ink in _pens(placed, line, pencil, height):
        if (whole := trace_diagram(ink, frame, 0.0)) is None:
            continue
        whole = replace(whole, points=whole.points + np.array([start, 0]))
        first, last = min(spans, key=partial(_misfit, whole.points, line, wanted))
        trace, origin = _between(whole, first, last), Point(_MARGIN + first, frame.base)
        top = float(np.percentile(trace.points[:, 1], 99)) * placed.factor
        across, up = (last - first) / wanted.turn, wanted.scale_of(top)
        backdrop = Backdrop(page.evened(), origin * FINE, FINE, page)
        drawn = Attempt(target=wanted.target, trace=trace, scale=(across, up), backdrop=backdrop)
        box = Box(-first, 0, line.length - first, height).grown(_MARGIN)
        view = FigureView(Ink(pencil, origin), (across, up / placed.factor), backdrop, box)
        notes = () if up == wanted.lift_scale else (_OWN_HEIGHT,)
        yield _Reading(compare(drawn.resized(placed.factor), wanted.tolerance), view, notes)


def _pens(placed: PlacedCam, line: BaseLine, pencil: Any, height: float) -> Iterator[Any]:
    yield pencil
    yield pencil - 0.55 * ruled(pencil, _RULED)  # a curve that is no heavier than they are still slopes
    middle = line.start + line.along * line.length / 2 + line.up * height / 2
    for pen in coloured_inks(placed.page, Point.of(middle), float(np.hypot(line.length, height)) / 2)[:2]:
        yield line.upright(pen, height, _MARGIN)


def _misfit(points: Array, line: BaseLine, wanted: _Wanted, span: tuple[float, float]) -> float:
    """Roughly how far a line lies from the diagram, were its turn to lie between two places."""
    own = points[(points[:, 0] > span[0]) & (points[:, 0] < span[1])][::3]
    right = np.interp((own[:, 0] - span[0]) / (span[1] - span[0]) * wanted.turn, *wanted.target.points.T)
    top = max(float(own[:, 1].max()), 1.0)  # so that a wrong lift does not move the ends
    bare_ends = sum(end not in line.ordinates for end in span)
    return float(np.abs(own[:, 1] - right * top / wanted.height).mean()) * _BARE_END**bare_ends


def _between(trace: Trace, first: float, last: float) -> Trace:
    kept = (trace.points[:, 0] > first + 0.3) & (trace.points[:, 0] < last - 0.3)
    return replace(trace, points=trace.points[kept] - (first, 0), drawn=trace.drawn[kept], light=trace.light[kept])
