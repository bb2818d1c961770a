"""One way of taking a picture of plain paper: where the cam is and how large, and the result that follows."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Attempt
from construct.check.comparison.compare import compare
from construct.check.diagnosis.diagnose import UNEXPLAINED
from construct.check.ink.pictures import Unreadable
from construct.check.photos.judging import judged
from construct.check.photos.plain.axis import with_turn_fixed
from construct.check.photos.plain.doubts import NoCentre, require_sure_failure, require_sure_trace
from construct.check.photos.plain.middle import Middle
from construct.check.photos.plain.placing import PlacedCam
from construct.check.photos.plain.sizing import Sizes
from construct.check.result import Result
from construct.drawing.scales import STANDARD_SCALES, ratio
from construct.geometry.plane import lengths
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Target

_VAGUE = (*UNEXPLAINED, "wrong-size", "incomplete")  # what a drawing that is placed or traced wrongly seems to have
_PLIANT = {"wrong-lift", "wrong-angles"}  # together they can be fitted to almost any line
_MANY_SPOKES = 10
_LIKELY_RADII = (14.0, 150.0)  # mm, of a cam that is drawn full size
_SIZES_DISAGREE = (
    "The circles and the outline disagree about the drawing's size, and nothing else in the picture gives it. "
    "Photograph the whole sheet on a dark surface, or scan it."
)
_SIZE_UNCHECKED = (
    "The overall size was not checked: the scale came from the drawing's own circles. To have it checked, photograph "
    "the whole of a standard sheet and name it with --paper, or give a scan's resolution with --dpi."
)


@dataclass(frozen=True, eq=False)
class Task:
    exercise: Exercise
    part: Part
    target: Target
    tolerance: float
    scale: float
    is_scale_given: bool

    @cached_property
    def unsized(self) -> "Task":
        """The task on a page of unknown size."""
        scale = self.scale if self.is_scale_given else _likely_scale(self.target)
        return self if scale == self.scale else replace(self, scale=scale)

    @cached_property
    def sizes(self) -> Sizes:
        return Sizes.of(self.target, self.exercise, self.part, self.scale)


def _likely_scale(target: Target) -> float:
    """The tolerance is in millimetres of paper, so a cam too large or small for a sheet is given a usual scale."""
    radius = float(lengths(target.points).max())
    fitting = [scale for scale in STANDARD_SCALES if _LIKELY_RADII[0] <= radius * scale <= _LIKELY_RADII[1]]
    return min(fitting, key=lambda scale: abs(math.log(scale)), default=1.0)


@dataclass(frozen=True, eq=False)
class PictureReading:
    """Naming a mistake takes as long as all the rest, so nothing is worked out until it is asked for."""

    task: Task
    middle: Middle
    placed: PlacedCam
    source: str | None  # of the size, in words; None if it is the drawing itself

    @cached_property
    def free(self) -> Assessment | None:
        """The cam, turned as fits it best."""
        task, placed = self.task, self.placed
        if placed.trace is None:
            return None
        scale = (task.scale, task.scale)
        attempt = Attempt(
            target=task.target, trace=placed.trace, backdrop=placed.backdrop, scale=scale, any_way_up=True
        )
        return compare(attempt.resized(placed.factor), task.tolerance)

    @property
    def misfit(self) -> float:
        """Roughly the mean error in mm, with a gap counted as a large one."""
        free = self.free
        return float(abs(free.errors[free.attempt.trace.drawn]).mean()) + 5 * (1 - free.complete) if free else math.inf

    @property
    def is_vouched_for(self) -> bool:
        """Whether the drawing has two of this cam's circles and its station lines where the reading puts them."""
        found = self.placed.survey
        matched = self.task.sizes.count(found.circles * self.placed.factor)
        return matched > 1 and len(found.spokes) >= _MANY_SPOKES and self.placed.is_sized and self.free is not None

    @property
    def may_be_inside_cam(self) -> bool:
        """Whether a far larger circle goes round it, so that the offset circle may have been taken for the base."""
        hub, sizes = self.middle.hub, self.task.sizes
        if hub is None or self.source is not None:
            return False
        return bool(hub.radii.max() * hub.unit * self.placed.size > 1.6 * max(sizes.highest, sizes.circles.max()))

    @cached_property
    def result(self) -> Result:
        """For the cam alone."""
        try:
            return self._judged()
        except Unreadable as trouble:
            needs_centre = isinstance(trouble, NoCentre)
            return Result(self.task.tolerance, self.task.exercise, advice=str(trouble), needs_centre=needs_centre)

    @property
    def has_passed(self) -> bool:
        return bool(self.free and self.free.passed) and self.result.verdict == "pass"

    @property
    def is_settled(self) -> bool:
        """A drawing that has been placed wrongly neither passes nor fits a known mistake."""
        return self.has_passed or _is_explained(self.result)

    def _judged(self) -> Result:
        task, placed = self.task, self.placed
        cam, notes = with_turn_fixed(self.free, placed, task.exercise, task.part) if self.free else (None, [])
        if cam is None or not cam.passed:
            require_sure_failure(cam, self.middle, placed, task.sizes)
        blank = [] if cam else [task.target.name]
        result = judged([cam] if cam else [], task.exercise, task.part, task.tolerance, blank, [])
        if cam and not cam.passed:
            require_sure_trace(cam, placed, _is_explained(result))
        # A size that was taken from the drawing cannot be wrong, unless one circle was mistaken for another.
        if self.source is None and any(each.code == "wrong-size" for each in result.mistakes):
            raise Unreadable(_SIZES_DISAGREE)
        note = f"Measured as a drawing at {ratio(task.scale)}"
        note += f". {_SIZE_UNCHECKED}" if self.source is None else f"{self.source}."
        views = {task.target.figure: placed.view(task.scale, cam.turn if cam else 0.0)}
        return replace(result, notes=(note, *notes), views=views, size_checked=self.source is not None)


def _is_explained(result: Result) -> bool:
    codes = {each.code for each in result.mistakes}
    return bool(codes) and codes.isdisjoint(_VAGUE) and not codes >= _PLIANT
