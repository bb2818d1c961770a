"""The follower's path on a flat cam: the displacement diagram's own steps, drawn full size."""

import re
from dataclasses import replace

from construct.families.developed.model import DEVELOPMENT, DevelopedCam, DevelopedExercise
from construct.formats.units import degrees, number
from construct.formats.wording import listed
from construct.geometry.plane import DOWN, LEFT, RIGHT, UP, Point
from construct.geometry.shapes import Curve, Line, Shape, Text
from construct.geometry.steps import Step
from construct.motion.diagram.given import GivenDiagram
from construct.motion.diagram.layout import DiagramPlan, DisplacementDiagram
from construct.motion.diagram.scale import DiagramScale
from construct.motion.stations import Station
from construct.motion.wording import segment_name

# A wedge has no angles, and does not turn.
_ANGLE_IN_BRACKETS = re.compile(r" \((?:about )?[\d.]+°\)")
_FOR_A_WEDGE = {"equal turns of the cam": "equal travels of the wedge", "position of the cam": "position of the wedge"}


def pitch_line(exercise: DevelopedExercise, cam: DevelopedCam) -> tuple[list[Step], dict[Station, Point]]:
    """The steps, of which the last joins the points; and those points."""
    unit, stations = exercise.unit, exercise.stations(cam)
    plan = DiagramPlan(cam.programme, unit, unit, DiagramScale(cam.track.length, 1.0), exercise.divisions)
    diagram = GivenDiagram(plan, exercise.lifts, stations) if exercise.lifts else DisplacementDiagram(plan)
    first, *middle, last = (_lightened(step) for step in diagram.steps)
    if cam.cylinder:
        first = _unrolled(exercise, cam, first)
    else:
        first, middle = _travel(exercise, cam, first), [_without_angles(step) for step in middle]
    return [first, *middle, _joined(cam, last)], dict(diagram.points)


def _lightened(step: Step) -> Step:
    """The diagram's rectangle is only construction here, and its dimensions would lie on the metal."""
    roles = {"frame": "construction", "dimension": "note", "tick": "mark", "ordinate": "pitch"}
    shapes = [replace(shape, role=roles.get(shape.role, shape.role)) for shape in step.shapes]
    return replace(step, figure=DEVELOPMENT, shapes=shapes)


def _room(exercise: DevelopedExercise, cam: DevelopedCam) -> str:
    unit = exercise.unit
    if not cam.cylinder:
        return f" Leave {unit(unit.round_size(0.2 * cam.size - cam.bottom))} clear below it."
    beside = unit.round_size(3 * cam.radius + cam.programme.height / 2)
    below = unit.round_size(2.8 * cam.radius - cam.bottom)
    return f" Leave {unit(beside)} clear on the left and {unit(below)} below, for the views of the {cam.noun}."


def _unrolled(exercise: DevelopedExercise, cam: DevelopedCam, step: Step) -> Step:
    unit, timing = exercise.unit, ""
    if exercise.rpm and any("seconds" in table for table in exercise.data.get("segments", ())):
        timing = f"One turn takes {number(60 / exercise.rpm, 3)} s, so each second is {number(6 * exercise.rpm)}°. "
    wording = f"{timing}The circumference is π × {unit.bare(2 * cam.radius)} = {unit(cam.track.length)}. {step.wording}"
    for length in (cam.track.length, cam.track.length / 12):
        wording = wording.replace(f" {unit(length)}", f" {unit.measured(length)}")
    why = f"This is the {cam.noun}'s surface unrolled, so the base line cannot be to a scale of your own choosing."
    return replace(step, title="Lay out the development", wording=wording + _room(exercise, cam), why=why)


def _travel(exercise: DevelopedExercise, cam: DevelopedCam, step: Step) -> Step:
    unit, marks = exercise.unit, exercise.stations(cam).marks
    lengths = [
        f"[{marks[segment.start]}][{marks[segment.end]}] = {unit.measured(segment.angle * cam.radius)} "
        f"for the {segment_name(cam.programme, index)}"
        for index, segment in enumerate(cam.programme.segments)
        if not segment.sudden
    ]
    marking = f" From left to right mark {listed(lengths)}." if len(lengths) > 1 else ""
    return replace(
        step,
        wording=f"Draw the horizontal line [A][X], {unit.measured(cam.track.length)} long, which is the wedge's whole "
        f"travel.{marking}{_room(exercise, cam)}",
        why="The wedge slides to the left. You hold it still and take the follower along it instead, to the right.",
        shapes=[
            *(shape for shape in step.shapes if shape.role != "note"),
            *spans(exercise, cam, 0.0, "note"),
            *travel_arrow(cam, cam.programme.height / 2, "note"),
        ],
    )


def _without_angles(step: Step) -> Step:
    why = step.why
    for turning, sliding in _FOR_A_WEDGE.items():
        why = why.replace(turning, sliding)
    return replace(step, wording=_ANGLE_IN_BRACKETS.sub("", step.wording), why=why)


def _joined(cam: DevelopedCam, step: Step) -> Step:
    shapes = [shape for shape in step.shapes if not isinstance(shape, Curve)]
    if not cam.track.roller:
        return replace(
            step,
            topic="outline",
            title=f"Line in the {cam.wall_name(-1)}",
            why="A knife-edge touches the cam at its point, so these points lie on the cam itself.",
            shapes=[Curve(cam.track.pitch, role="outline"), *shapes],
        )
    return replace(
        step,
        topic="pitch-curve",
        title="Draw the groove's centre line" if cam.is_grooved else "Draw the pitch line",
        wording=f"Work lightly, with a chain line. {step.wording}",
        why=f"This is the path of the {cam.tip}'s centre. It is not yet the {'groove' if cam.is_grooved else 'cam'}.",
        shapes=[Curve(cam.track.pitch, role="pitch-curve"), *shapes],
    )


def spans(exercise: DevelopedExercise, cam: DevelopedCam, level: float, role: str) -> list[Shape]:
    """A chain of dimensions below a level: each segment's angle, or on a wedge its length."""
    shapes: list[Shape] = []
    tick, below = UP * (0.035 * cam.size), level - 0.13 * cam.size
    for segment in cam.programme.timed:
        ends = [Point(angle * cam.radius, below) for angle in (segment.start, segment.end)]
        line = Line(ends[0], ends[1], "both", role=role)
        words = degrees(segment.angle, 1) if cam.cylinder else exercise.unit.bare(segment.angle * cam.radius)
        shapes += [line, Text(line.middle, words, role=role, side=DOWN)]
        shapes += [Line(end + tick, end - tick, role=role) for end in ends]
    return shapes


def travel_arrow(cam: DevelopedCam, level: float, role: str) -> list[Shape]:
    middle, half = Point(cam.track.length / 2, level), 0.25 * cam.size
    arrow = Line(middle + RIGHT * half, middle + LEFT * half, "end", role=role)
    return [arrow, Text(middle, "travel", role=role, side=UP)]
