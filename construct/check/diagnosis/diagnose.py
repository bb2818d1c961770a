"""The mistakes in one figure, in words, each with the step to redo."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import right_construction
from construct.check.comparison.pieces import Pieces
from construct.check.diagnosis.stories import explanation, gauge_of
from construct.formats.units import number
from construct.geometry.steps import Step
from construct.problem.exercise import Exercise, Part
from construct.problem.slips import Slip, slips
from construct.problem.targets import Target

UNEXPLAINED = ("local-error", "wrong-curve")  # the codes for a line that no slip accounts for
_HARDLY_ANY = 0.4  # of a line within the tolerance, below which it is another curve altogether
_LINING_IN = ("outline", "curve")


@dataclass(frozen=True)
class Mistake:
    code: str
    message: str
    step: int  # the one to redo, as `construct steps` numbers them
    figure: str  # the name of the target in which it was seen
    story: tuple[Slip, ...] = field(default=(), compare=False)  # the slips that explain it, the last carrying all


def diagnose(assessments: Sequence[Assessment], exercise: Exercise, part: Part) -> list[Mistake]:
    """The mistakes in the targets of one figure, likeliest first; none if they pass."""
    failed = sorted((each for each in assessments if not each.passed), key=lambda each: -each.max_error)
    if not failed:
        return []
    worst = failed[0]

    def mistake(slip: Slip, target: Target, story: tuple[Slip, ...] = ()) -> Mistake:
        step = _step(right_construction(exercise, part).steps, slip, target.figure)
        return Mistake(slip.code, slip.message, step, target.name, story)

    if worst.is_misdashed and worst.is_near:
        slip = _misdashing(worst.target, exercise, part)
        return [mistake(slip, worst.target, (slip,))]
    if worst.is_right_line:
        slip = _wrong_normal(worst)
        return [mistake(slip, worst.target, (slip,))]
    # A mistake may leave a path too short, and right as far as it goes.
    is_path = isinstance(worst.attempt, Pieces)
    is_astray = not worst.is_near and worst.complete > 0.5
    gauge = gauge_of([each.attempt for each in assessments], worst.tolerance)
    suspect = worst.attempt.drawn_as if isinstance(worst.attempt, Pieces) else None
    explained = explanation(gauge, exercise, part, worst.attempt.measured, suspect) if is_astray or is_path else []
    ranked = sorted(explained, key=lambda each: (each[0].code != "wrong-direction", -each[1]))
    named = [mistake(slip, worst.target, tuple(slip for slip, _ in explained)) for slip, _ in ranked]
    if named and is_path:
        return named
    if worst.veers_off and worst.is_near:
        return [mistake(_veering(worst), worst.target)]
    if not named and is_astray and (is_path or worst.complete == 1 or worst.within < 0.8):
        named = [mistake(_local_error(worst), worst.target)]
    gappy = min(failed, key=lambda each: each.complete)
    # A small gap in a path that is far off is more likely the tracer's than the student's.
    is_small = gappy.complete > 0.9 or worst.within < _HARDLY_ANY
    is_lost_astray = is_path and named and is_small and worst.max_error > 2 * worst.tolerance
    if gappy.missing_at is not None and not is_lost_astray:
        is_chief = not explained or (gappy.complete < 0.8 and not is_path)
        named.insert(0 if is_chief else len(named), mistake(_incomplete(gappy, len(assessments) > 1), gappy.target))
    return named


def nothing_drawn(target: Target, exercise: Exercise, part: Part, is_table: bool) -> Mistake:
    cure = (
        "Add its points to the table." if is_table else "Draw it as one unbroken line, heavier than the construction."
    )
    message = f"No {target.line} was found. {cure}"
    step = _step(right_construction(exercise, part).steps, Slip("", "", _LINING_IN, {}), target.figure)
    return Mistake("incomplete", message, step, target.name)


def _misdashing(target: Target, exercise: Exercise, part: Part) -> Slip:
    """The slip that leaves the curve where it is, and hides another part of it."""
    assert target.dashed is not None
    for slip in slips(exercise, part):
        dashed, curve = slip.dashed.get(target.name), slip.curves.get(target.name, target.points)
        is_in_place = curve.shape == target.points.shape and np.allclose(curve, target.points, atol=0.1)
        if dashed is not None and is_in_place and (dashed != target.dashed).mean() > 0.5:
            return slip
    message = f"The part of the {target.line} that is in front is dashed. Line it in, and dash only what is hidden."
    return Slip("hidden-part", message, _LINING_IN, {})


def _wrong_normal(assessment: Assessment) -> Slip:
    message = (
        f"The {assessment.target.line} is right, but its tangent or its normal is about "
        f"{math.degrees(assessment.attempt.misruled):.0f}° out. The tangent only touches the curve, and the normal is "
        "square to it. See on which side of the point the construction is made."
    )
    return Slip("wrong-normal", message, ("find-normal", "normal"), {})


def _place(angle: float, target: Target) -> tuple[int | None, str]:
    """The phase that holds an angle, if there are phases, and the place in words."""
    words, phases = f"{math.degrees(angle):.0f}° of {target.cycle}", target.phases
    if not phases:
        station = min(target.stations, key=lambda each: abs(each.angle - angle), default=None)
        return None, f"{station.label}, at {words}" if station and station.label and "°" not in station.label else words
    index = next((at for at, phase in enumerate(phases) if angle <= phase.end), len(phases) - 1)
    return index, f"{words}, in the {phases[index].name}"


def _local_error(assessment: Assessment) -> Slip:
    index, place = _place(assessment.worst_at, assessment.target)
    size = f"{number(assessment.max_error, 1)} mm"
    if assessment.within < _HARDLY_ANY:
        message = (
            f"This is not the {assessment.target.line} that the exercise gives: most of it is off, by up to {size} "
            f"near {place}. No one classic mistake explains it, so check each number against the problem."
        )
        return Slip("wrong-curve", message, (), {})
    if assessment.within < 0.6:
        message = f"Much of the line is off, by up to {size} near {place}, and no one classic mistake explains it."
    else:
        message = f"The line strays by {size} near {place}. Check the points there, and draw it again."
    is_plotted = index is None or not assessment.target.phases[index].is_plain
    topics = (*("set-off", "stroke") * is_plotted, *_LINING_IN)
    return Slip("local-error", message, topics, {}, segment=index, near=assessment.worst_at)


def _veering(assessment: Assessment) -> Slip:
    index, place = _place(assessment.missing_at or 0.0, assessment.target)
    message = f"The line leaves the true curve near {place}. Check the points there, and draw it again."
    return Slip(
        "local-error", message, ("set-off", "stroke", *_LINING_IN), {}, segment=index, near=assessment.missing_at
    )


def _incomplete(assessment: Assessment, is_one_of_several: bool) -> Slip:
    target = assessment.target
    place = _place(assessment.missing_at or 0.0, target)[1]
    if assessment.attempt.measured:
        cure = "Measure at every station" + (" of each stroke." if target.phases else ".")
        message = f"There is no measurement near {place}. {cure}"
    else:
        missing, line = max(1, round(100 * (1 - assessment.complete))), target.line if is_one_of_several else "line"
        message = f"About {missing}% of the {line} is missing or not lined in, mostly near {place}."
    return Slip("incomplete", message, _LINING_IN, {})


def _step(steps: list[Step], slip: Slip, figure: str) -> int:
    """The first step on a slip's topic: in the same figure and segment, and at the same place, if there is one."""

    def distance(step: Step) -> tuple[int, bool, bool, float]:
        topic = slip.topics.index(step.topic) if step.topic in slip.topics else len(slip.topics)
        return topic, step.figure != figure, slip.segment not in step.segments, angle_away(step)

    def angle_away(step: Step) -> float:
        if slip.near is None or slip.segment is not None:
            return 0.0
        return min((abs(each.angle - slip.near) for each in step.shapes if each.angle is not None), default=math.inf)

    own = [step for step in steps if step.figure == figure and (step.topic in slip.topics or not slip.topics)]
    return 1 + steps.index(min(own or steps, key=distance))
