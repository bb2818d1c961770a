"""Which mistake, or which two, explain a drawing clearly better than the right answer does."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.check.comparison.compare import Comparison
from construct.check.comparison.drawings import Version
from construct.check.diagnosis.fitting import Fitter, spread
from construct.check.diagnosis.mistakes import Slip, cam_slips, diagram_slips
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import number
from construct.geometry.plane import Array
from construct.geometry.steps import Step
from construct.motion.wording import segment_name
from construct.problem.construction import construct

_LOCAL = 0.15  # the share of the line that a slip of the pencil may take
_PAIRED = 4  # how many of the best single mistakes are tried with a fitted second


@dataclass(frozen=True)
class Mistake:
    code: str
    message: str
    step: int  # the one to redo, as `construct steps` numbers them
    figure: str


@dataclass(frozen=True, eq=False)
class _Story:
    """Some mistakes, and what they leave unexplained, in tolerances."""

    slips: tuple[Slip, ...]
    residuals: Array

    @cached_property
    def spread(self) -> float:
        return spread(self.residuals)

    @cached_property
    def worst(self) -> float:
        return float(np.percentile(np.abs(self.residuals), 99))

    @property
    def cost(self) -> float:
        return _fit(self.spread) + sum(0.2 + 0.08 * slip.freedom for slip in self.slips)


def _fit(left_over: float) -> float:
    """No fit is much better for being closer than a steady hand."""
    return math.log(math.hypot(left_over, 0.12))


def diagnose(comparison: Comparison, exercise: CamExercise, part: CamPart) -> list[Mistake]:
    """The mistakes in a drawing, likeliest first; none if it passes."""
    if comparison.passed:
        return []
    answer, slips = Version(part.programme, part.cam), []
    if round(comparison.max_error, 2) > comparison.tolerance and comparison.complete > 0.5:
        slips = _explanation(Fitter(comparison.drawing, exercise, part, comparison.tolerance), answer)
        if not slips and (comparison.complete == 1 or comparison.within < 0.8):
            slips = [_local_error(comparison, answer)]
    if comparison.missing_at is not None:
        first = comparison.complete < 0.8 or not slips or slips[0].code == "local-error"
        slips.insert(0 if first else len(slips), _incomplete(comparison, answer))
    figure = comparison.drawing.figure
    steps = construct(exercise, [part]).steps
    return [Mistake(slip.code, slip.message, _step(steps, slip, figure), figure) for slip in slips]


def nothing_drawn(figure: str, exercise: CamExercise, part: CamPart) -> Mistake:
    words = "outline" if figure == "cam" else "displacement curve"
    message = f"No {words} was found. Draw it as one unbroken line, heavier than the construction."
    slip = Slip("incomplete", message, Version(part.programme, part.cam), ("outline", "curve"))
    return Mistake(slip.code, message, _step(construct(exercise, [part]).steps, slip, figure), figure)


def _explanation(fitter: Fitter, answer: Version) -> list[Slip]:
    drawing, exercise = fitter.drawing, fitter.exercise

    def stories(earlier: tuple[Slip, ...], slips: Iterable[Slip]) -> list[_Story]:
        fresh = (slip for slip in slips if all(slip.code != each.code for each in earlier))
        return [_Story((*earlier, slip), drawing.residuals(slip.version) / fitter.tolerance) for slip in fresh]

    def fixed(version: Version) -> Iterable[Slip]:
        return cam_slips(version, exercise) if drawing.figure == "cam" else diagram_slips(version, exercise)

    def fitted(version: Version, besides: str = "") -> list[Slip]:
        return [slip for code, kind in fitter.kinds.items() if code != besides for slip in kind(version)]

    def settled(told: list[_Story]) -> bool:
        return any(story.spread < 0.3 and story.worst < 0.7 for story in told)

    right = _Story((), drawing.residuals(answer) / fitter.tolerance)
    simple = stories((), fixed(answer))
    singles = simple + stories((), [*fitted(answer), *fitter.wrong_size(answer)])
    told = list(singles)
    if not settled(simple):
        told += [pair for story in simple for pair in stories(story.slips, fixed(story.slips[0].version))]
    if not settled(told):
        classic = [story for story in singles if story.slips[0].code != "wrong-size"]
        for story in sorted(classic, key=lambda story: story.spread)[:_PAIRED]:
            told += stories(story.slips, fitted(story.slips[0].version, story.slips[0].code))
    for story in sorted(told, key=lambda story: story.cost):
        if not _convincing(story, right, drawing.measured):
            break
        versions = [answer, *(slip.version for slip in story.slips)]
        effects = [fitter.apart(*versions[at : at + 2]) for at in range(len(story.slips))]
        if min(effects) > fitter.tolerance:
            ranked = sorted(zip(story.slips, effects, strict=True), key=lambda each: -each[1])
            return sorted((slip for slip, _ in ranked), key=lambda slip: slip.code != "wrong-direction")
    return []


def _convincing(story: _Story, right: _Story, measured: bool) -> bool:
    """Far better than the right answer, and better than the right answer with one slip of the pencil."""
    squares = right.residuals**2
    count = max(1, round(_LOCAL * len(squares)))
    slipped = np.convolve(np.concatenate([squares, squares[:count]]), np.ones(count), "valid").max()
    rest = math.sqrt(max(squares.sum() - slipped, 0) / max(len(squares) - count, 1))
    if story.cost > _fit(rest) + (0.3 if measured else 0.6) or len(squares) < 3 + sum(s.freedom for s in story.slips):
        return False
    return story.spread < 0.25 * right.spread or (story.worst < 1 and story.spread < 0.6 * right.spread)


def _place(angle: float, answer: Version) -> tuple[int, str]:
    segments = answer.programme.segments
    index = next((at for at, segment in enumerate(segments) if angle <= segment.end), len(segments) - 1)
    return index, f"{math.degrees(angle):.0f}° of the cam's turn, in the {segment_name(answer.programme, index)}"


def _local_error(comparison: Comparison, answer: Version) -> Slip:
    index, place = _place(comparison.worst_at, answer)
    size = f"{number(comparison.max_error, 1)} mm"
    if comparison.within < 0.6:
        message = f"Much of the line is off, by up to {size} near {place}, and no one classic mistake explains it."
    else:
        message = f"The line strays by {size} near {place}. Check the points there, and draw it again."
    topics = ("set-off", "stroke") if answer.programme.segments[index].law else ()
    return Slip("local-error", message, answer, (*topics, "outline", "curve"), index)


def _incomplete(comparison: Comparison, answer: Version) -> Slip:
    place = _place(comparison.missing_at or 0.0, answer)[1]
    if comparison.drawing.measured:
        message = f"There is no measurement near {place}. Measure at every station of each stroke."
    else:
        missing = max(1, round(100 * (1 - comparison.complete)))
        message = f"About {missing}% of the line is missing or not lined in, mostly near {place}."
    return Slip("incomplete", message, answer, ("outline", "curve"))


def _step(steps: list[Step], slip: Slip, figure: str) -> int:
    """The first step on a slip's topic: in the same figure and segment, if there is one."""

    def distance(step: Step) -> tuple[int, bool, bool]:
        topic = slip.topics.index(step.topic) if step.topic in slip.topics else len(slip.topics)
        return topic, step.figure != figure, slip.segment not in step.segments

    own = [step for step in steps if step.figure == figure and step.topic in slip.topics]
    return 1 + steps.index(min(own or steps, key=distance))
