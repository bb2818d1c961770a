"""The other right ways to draw a plate cam: by strokes or by degree lines, with any sensible number of either."""

import math
from collections.abc import Iterator
from dataclasses import replace

from construct.families.plate_cam.construction import as_drawn, diagram_plan, plot_points
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.profile import follower_positions
from construct.geometry.shapes import Line
from construct.geometry.steps import Construction, Step
from construct.motion.diagram.layout import DiagramPlan, DisplacementDiagram
from construct.motion.stations import Stations, degree_stations, stroke_stations
from construct.problem.construction import construct

# Finer divisions than these leave the same lines, and more.
_DIVISIONS = (4, 6, 5, 9, 7, 3)
_INTERVALS = (math.radians(30), math.radians(20), math.radians(45))


def methods(exercise: CamExercise, part: CamPart) -> Iterator[Construction]:
    if exercise.read_back or exercise.lifts:
        for interval in (exercise.interval, *_INTERVALS):
            if interval != exercise.interval or exercise.method != "dividers":
                yield construct(replace(exercise, method="dividers", interval=interval, show=()), [part])
        return
    swings = part.cam is not None and isinstance(part.cam.follower.guide, Arm)
    is_by_degrees = part.cam is not None and bool(exercise.method == "projection" or exercise.stroke_interval)
    plain, plan = replace(exercise, method="dividers"), diagram_plan(exercise, part)
    if is_by_degrees:
        yield _by_degrees(plain, part, plan)
    elif swings or exercise.method != "dividers":
        yield _by_strokes(plain, part, plan)
    if swings and not is_by_degrees:
        yield _by_strokes(plain, part, plan, by_protractor=True)
    for index, divisions in enumerate(_DIVISIONS):
        if divisions != exercise.divisions or is_by_degrees:
            yield _by_strokes(replace(plain, divisions=divisions), part, replace(plan, divisions=divisions))
        for interval in _INTERVALS[index : index + 1]:
            even = replace(plain, interval=interval, stroke_interval=None)
            yield _by_degrees(even, part, replace(plan, interval=interval, stroke_interval=None))


def _by_strokes(exercise: CamExercise, part: CamPart, plan: DiagramPlan, by_protractor: bool = False) -> Construction:
    stations = stroke_stations(part.programme, plan.divisions)
    diagram = DisplacementDiagram(plan, stations)
    return Construction({}, [*diagram.steps, *_cam_steps(exercise, part, diagram, stations, by_protractor)])


def _by_degrees(exercise: CamExercise, part: CamPart, plan: DiagramPlan) -> Construction:
    """One set of lines does for every step that divides, and each stroke has as many parts as they cut it into."""
    stations = degree_stations(part.programme, plan.interval, plan.stroke_interval)
    diagram = DisplacementDiagram(plan, stations)
    *earlier, lining_in, degree_lines = [step for step in diagram.steps if step.topic not in ("divide", "stroke")]
    inside = {each.angle for own in stations.by_segment for each in own[1:-1]}
    dividing = [shape for shape in degree_lines.shapes if isinstance(shape, Line) and shape.angle in inside]
    steps = [*earlier, replace(degree_lines, topic="divide", shapes=dividing)]
    parts = {index: len(own) - 1 for index, own in enumerate(stations.by_segment) if part.programme.segments[index].law}
    for count in set(parts.values()):
        divided = DisplacementDiagram(replace(plan, divisions=max(count, 2)))
        steps += [step for step in divided.steps if step.topic == "stroke" and parts[step.segments[0]] == count]
    cam = _cam_steps(exercise, part, diagram, stations)
    lacking = {"divide", "radials"} - {step.topic for step in cam}
    for step in [step for step in cam if step.topic == "angles"]:
        lines = [shape for shape in step.shapes if isinstance(shape, Line)]
        cam += [
            replace(step, topic=each, shapes=lines if each == "radials" else step.shapes) for each in sorted(lacking)
        ]
    return Construction({}, [*steps, lining_in, degree_lines, *cam])


def _cam_steps(
    exercise: CamExercise, part: CamPart, diagram: DisplacementDiagram, stations: Stations, by_protractor: bool = False
) -> list[Step]:
    """An oscillating follower's point is found by its arc or by its arm, so one of the two is enough."""
    if part.cam is None:
        return []
    board = Board(exercise, part.cam, stations)
    plot_points(board, diagram)
    follower_positions(board)
    arms = [
        shape for step in board.steps if step.topic == "set-off" for shape in step.shapes if isinstance(shape, Line)
    ]
    steps = [
        replace(step, shapes=arms)
        if by_protractor and step.topic == "radials"
        else replace(step, shapes=[shape for shape in step.shapes if shape not in arms])
        for step in board.steps
    ]
    return as_drawn(Construction({}, steps), part).steps
