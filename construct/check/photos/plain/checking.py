"""Checking a photo or a scan of a cam on plain paper, and of the diagram beside it.

The paper gives the size where it can. Where it cannot, or is not what it seems, the drawing's own circles do.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Attempt, asked
from construct.check.comparison.compare import compare
from construct.check.diagnosis.diagnose import UNEXPLAINED
from construct.check.ink.pictures import Raster, Unreadable
from construct.check.options import Options
from construct.check.photos.judging import judged
from construct.check.photos.plain.axis import with_turn_fixed
from construct.check.photos.plain.bases import Basis, bases
from construct.check.photos.plain.diagram import Beside, check_beside
from construct.check.photos.plain.doubts import NoCentre, require_sure_failure
from construct.check.photos.plain.placing import Middle, Placed, by_drawing, by_page, find_middle
from construct.check.photos.plain.sizing import Sizes
from construct.check.result import Result
from construct.drawing.scales import STANDARD_SCALES, ratio
from construct.geometry.plane import lengths
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Target

_SAME_SIZE = 0.015  # the share by which circles may miss their size, or their roundness, on paper that is as it seems
_CREASE = 1.5  # mm past the tolerance, up to which an error may be the paper's
_VAGUE = ("wrong-size", "incomplete", *UNEXPLAINED)  # what a drawing that is placed or traced wrongly seems to have
_MOSTLY_RIGHT = 0.75  # of an outline
_LIKELY_RADII = (14.0, 150.0)  # mm, of a cam that is drawn full size
_ONLY_ON_SHEET = (
    "No worksheet was found, and on plain paper this drawing has no known place or scale. Draw it on the page from "
    '"construct sheet", or give its points as a table.'
)
_SIZE_UNCHECKED = (
    "The overall size was not checked: the scale came from the drawing's own circles. To have it checked, photograph "
    "the whole of a standard sheet and name it with --paper, or give a scan's resolution with --dpi."
)


@dataclass(frozen=True, eq=False)
class _Task:
    exercise: Exercise
    part: Part
    target: Target
    tolerance: float
    scale: float
    is_scale_given: bool

    def unsized(self) -> "_Task":
        """The task on a page of unknown size."""
        scale = self.scale if self.is_scale_given else _likely_scale(self.target)
        return self if scale == self.scale else replace(self, scale=scale)

    @cached_property
    def sizes(self) -> Sizes:
        return Sizes.of(self.target, self.exercise, self.part, self.scale)

    def assessed(self, placed: Placed) -> Assessment | None:
        if placed.trace is None:
            return None
        scale, backdrop = (self.scale, self.scale), placed.backdrop
        attempt = Attempt(target=self.target, trace=placed.trace, backdrop=backdrop, scale=scale, any_way_up=True)
        return compare(attempt.resized(placed.factor), self.tolerance)


def check_plain(picture: Raster, exercise: Exercise, options: Options) -> Result:
    part = exercise.part(options.part)
    target, *others = asked(exercise, part)
    if target.course != "loop" or any(each.figure == target.figure for each in others):
        raise Unreadable(_ONLY_ON_SHEET)
    task = _Task(exercise, part, target, options.tolerance, options.scale or 1.0, options.scale is not None)
    middle = next(filter(None, (find_middle(picture, basis, options) for basis in bases(picture, options))), None)
    if middle is None:
        raise NoCentre
    first, placed = _first_reading(picture, middle, task)
    if _is_settled(first):
        return first
    return next(filter(_is_settled, _other_readings(picture, middle, task, first, placed)), first)


def _is_settled(result: Result) -> bool:
    """A drawing that has been placed wrongly neither passes nor fits a known mistake."""
    if result.comparisons and result.comparisons[0].passed:
        return True
    codes = {each.code for each in result.mistakes}
    return bool(codes) and codes.isdisjoint(_VAGUE)


def _first_reading(picture: Raster, middle: Middle, task: _Task) -> tuple[Result, Placed]:
    if _has_size(middle):
        placed = by_page(middle, task.sizes)
        if result := _on_page(middle, placed, task):
            return result, placed
    task = task.unsized()
    placed = by_drawing(picture, middle, task.sizes)
    return _unsized(task, middle, placed), placed


def _has_size(middle: Middle) -> bool:
    return middle.basis.size == "given" or (middle.basis.size != "unknown" and middle.is_square_on)


def _other_readings(picture: Raster, middle: Middle, task: _Task, first: Result, placed: Placed) -> Iterator[Result]:
    """Each changes one thing that the first took for granted. The drawing's own circles place every one."""
    basis, cam = middle.basis, next(iter(first.comparisons), None)
    is_far_out = cam is None or cam.within * cam.complete < _MOSTLY_RIGHT
    trials: list[tuple[Middle, float | None]] = []
    if middle.hub and basis.has_edges and (cam is None or is_far_out or cam.max_error < task.tolerance + _CREASE):
        # Paper that has been creased or folded lies otherwise under the cam than at its edges.
        flat = Basis(replace(basis.mapping, curl=None))
        trials.append((replace(middle, basis=flat), None))
    if middle.hub and is_far_out:
        trials += [(replace(middle, hub=hub, centre=hub.centre), None) for hub in middle.rivals[:1]]
        guesses = task.unsized().sizes.guesses(middle.hub.radii)[1:2] if placed.doubt or not placed.trace else []
        trials += [(middle, guess) for guess in guesses]
    for other, guess in trials:
        own = task if basis.size != "unknown" and guess is None else task.unsized()
        try:
            placed = by_drawing(picture, other, own.sizes, guess)
        except Unreadable:
            continue
        if basis.size != "unknown" and own.scale == task.scale and abs(placed.size - 1) < _SAME_SIZE:
            yield _result(own, other, placed, own.assessed(placed), _note(own, basis))
        elif basis.may_be_out_by(1 / placed.size) and basis.size != "recorded":
            yield _unsized(own, other, placed)


def _note(task: _Task, basis: Basis) -> str:
    return f"Measured as a drawing at {ratio(task.scale)}{basis.source}."


def _unsized(task: _Task, middle: Middle, placed: Placed) -> Result:
    note = f"Measured as a drawing at {ratio(task.scale)}. {_SIZE_UNCHECKED}"
    return replace(_result(task, middle, placed, task.assessed(placed), note), size_checked=False)


def _likely_scale(target: Target) -> float:
    """The tolerance is in millimetres of paper, so a cam too large or small for a sheet is given a usual scale."""
    radius = float(lengths(target.points).max())
    fitting = [scale for scale in STANDARD_SCALES if _LIKELY_RADII[0] <= radius * scale <= _LIKELY_RADII[1]]
    return min(fitting, key=lambda scale: abs(math.log(scale)), default=1.0)


def _on_page(middle: Middle, placed: Placed, task: _Task) -> Result | None:
    """None if the drawing shows that the page is not of the size that it seems."""
    basis, found = middle.basis, task.assessed(placed)
    is_stretched = middle.hub and placed.survey.stretch > _SAME_SIZE and not (basis.size == "given" and not basis.paper)
    if is_stretched and not (found and found.passed):
        return None
    result = _result(task, middle, placed, found, _note(task, basis))
    if (found and found.passed) or any(each.code not in _VAGUE for each in result.mistakes):
        return result
    factor = task.sizes.factor(placed.survey.circles, placed.trace.points) if placed.trace else None
    if factor is None or abs(factor - 1) < _SAME_SIZE or not basis.may_be_out_by(1 / factor):
        return result
    if basis.size == "recorded":
        raise Unreadable(
            f"By the resolution that the file records, the drawing is {1 / factor:.0%} of its proper size, but files "
            "often record it wrongly. Give the true one with --dpi, or the drawing's scale with --scale, or send a "
            "photo."
        )
    return None


def _result(task: _Task, middle: Middle, placed: Placed, free: Assessment | None, note: str) -> Result:
    try:
        return _judged(task, middle, placed, free, note)
    except Unreadable as trouble:
        return Result(task.tolerance, task.exercise, advice=str(trouble), needs_centre=isinstance(trouble, NoCentre))


def _judged(task: _Task, middle: Middle, placed: Placed, free: Assessment | None, note: str) -> Result:
    exercise, part, target, notes = task.exercise, task.part, task.target, [note]
    cam, beside = free, Beside()
    if free:
        cam, about_turn = with_turn_fixed(free, placed, exercise, part)
        notes += about_turn
    if cam is None or not cam.passed:
        require_sure_failure(cam, middle, placed, task.sizes)
    if cam:
        beside = _beside(task, placed, cam)
        notes += filter(None, [beside.note])
    views = {target.figure: placed.view(task.scale, cam.turn if cam else 0.0)}
    if beside.assessment and beside.view:
        views[beside.assessment.target.figure] = beside.view
    assessments = [each for each in (cam, beside.assessment) if each]
    result = judged(assessments, exercise, part, task.tolerance, [] if cam else [target.name], [])
    return replace(result, notes=tuple(notes), views=views)


def _beside(task: _Task, placed: Placed, cam: Assessment) -> Beside:
    diagram = next((each for each in asked(task.exercise, task.part) if each.course == "graph"), None)
    return check_beside(placed, cam, diagram, task.exercise, task.part) if diagram else Beside()
