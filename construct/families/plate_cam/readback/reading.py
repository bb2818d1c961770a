"""From the follower's places on the cam to the displacement diagram."""

import math
from dataclasses import replace

from construct.families.plate_cam.diagram import cam_stations, diagram_scale
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.readback import resting
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.projection import diagram_place
from construct.formats.units import DEGREE, degrees
from construct.formats.wording import listed, named
from construct.geometry.instruments import cut, meet, set_off, swing
from construct.geometry.plane import DOWN, ORIGIN, RIGHT, TURN, UP, Point
from construct.geometry.shapes import Circle, Dot, Line, Shape, Text
from construct.geometry.steps import Construction, Figure, Step
from construct.motion.diagram.layout import angle_span, displacement_curve
from construct.motion.diagram.scale import DiagramScale
from construct.motion.stations import Station
from construct.motion.wording import motion_rows


def read_back(exercise: CamExercise, part: CamPart) -> Construction:
    assert part.cam
    board, analysis = Board(exercise, part.cam, cam_stations(exercise, part.programme)), Analysis(part.cam)
    guide, scale = part.cam.follower.guide, diagram_scale(exercise, part)
    resting.draw_given_cam(board)
    if isinstance(guide, Arm):
        resting.divide_for_arm(board, guide)
    else:
        resting.divide_for_slide(board)
    resting.rest_follower(board, analysis)
    marks = {} if isinstance(guide, Arm) else _swing_to_axis(board)
    resting.show_mechanism(board, analysis)

    diagram = Figure("Displacement diagram", scale.stretch * part.lift_unit.size, part.letter)
    verticals = {
        station: Line(
            scale.point(station.angle, 0), scale.point(station.angle, part.programme.height), angle=station.angle
        )
        for station in board.stations.in_order
    }
    if marks:
        shift = diagram_place(board) * -1
        cam = [shape.moved(shift) for step in board.steps for shape in step.shapes if shape.role != "note"]
        diagram = replace(diagram, neighbour=cam)
        plotting = [_frame(board, scale, verticals, shift), _project(verticals, marks, shift)]
    else:
        plotting = [_frame(board, scale, verticals, None), _plot_swings(board, scale, verticals)]
    figures = {"cam": Figure("The given cam", exercise.unit.size, part.letter), "diagram": diagram}
    return Construction(figures, [*board.steps, *plotting, _join(board, part, scale)])


def _swing_to_axis(board: Board) -> dict[Station, Point]:
    marks = {}
    shapes: list[Shape] = []
    for station, point in board.points.items():
        marks[station] = cut(board.rays[0.0], Circle(ORIGIN, point.length))
        if abs(sweep := math.remainder(-board.against * station.angle, TURN)) > 1e-9:
            shapes.append(replace(swing(ORIGIN, point, sweep), angle=station.angle))
        shapes.append(Dot(marks[station], role="mark", angle=station.angle))
    board.add(
        "set-off",
        "Swing the points to the axis",
        "With centre [O], swing each marked point round to the follower's axis, and write its index lightly there.",
        "The turning cam would carry each point there along that same arc.",
        "Compass",
        shapes,
    )
    return marks


def _frame(board: Board, scale: DiagramScale, verticals: dict[Station, Line], shift: Point | None) -> Step:
    unit, programme = board.unit, board.cam.programme
    corners = [ORIGIN, scale.point(TURN, 0), scale.point(TURN, programme.height), scale.point(0, programme.height)]
    shapes: list[Shape] = [Line(corners[index - 1], corners[index], role="frame") for index in range(4)]
    indexes = {station.number: line for station, line in verticals.items()}
    shapes += [*verticals.values(), *(Text(line.end, name, role="tick", side=UP) for name, line in indexes.items())]
    if shift:
        ends = (board.cam.trace(lift) + shift for lift in (0, programme.height))
        shapes += [Line(end, Point(0, end.y), role="projector") for end in ends]
        wording = (
            "Project [A] and [Y] across to the right, clear of the cam. Between them draw a rectangle "
            f"{unit(scale.length)} long."
        )
    else:
        wording = (
            f"Draw a rectangle {unit(scale.length)} long and {unit.measured(corners[2].y)} high, with "
            f"{unit(scale.stretch * DEGREE.size)} of height to each degree of swing."
        )
    return Step(
        "diagram",
        "rectangle",
        "Draw the diagram's frame",
        f"{wording} Draw a vertical for each of the cam's divisions, with {unit(scale.length / 12)} to 30°, and index "
        f"them {named(indexes)}.",
        "The base line is one whole turn of the cam, unrolled.",
        "T-square, set square, rule",
        shapes,
        beside=shift is not None,
    )


def _project(verticals: dict[Station, Line], marks: dict[Station, Point], shift: Point) -> Step:
    shapes: list[Shape] = []
    for station, vertical in verticals.items():
        mark = marks[station] + shift
        point = meet(Line(mark, mark + RIGHT), vertical)
        shapes += [
            Line(mark, point, role="projector", angle=station.angle),
            Dot(point, role="ordinate", angle=station.angle),
        ]
    wording = "From each mark on the axis draw a horizontal, to meet the vertical with the same index."
    why = "The mark's height above the base line is the lift at that angle."
    return Step("diagram", "project", "Project across to the diagram", wording, why, "T-square", shapes, beside=True)


def _plot_swings(board: Board, scale: DiagramScale, verticals: dict[Station, Line]) -> Step:
    shapes: list[Shape] = []
    for station, vertical in verticals.items():
        point = vertical.start
        if station.lift:
            scratch, point = set_off(vertical.start, vertical, station.lift * scale.stretch, scale.length / 60)
            shapes.append(scratch)
        shapes.append(Dot(point, role="ordinate", angle=station.angle))
    swings = listed(f"{DEGREE.measured(station.lift)} at [{station.number}]" for station in verticals)
    wording = (
        f"At each pivot, measure the angle from where its arc leaves the {board.prime_name} to the marked point. Set "
        f"these off up the verticals: {swings}."
    )
    why = "That angle is how far the arm has swung from its lowest position."
    return Step("diagram", "project", "Plot the swings", wording, why, "Protractor, rule", shapes)


def _join(board: Board, part: CamPart, scale: DiagramScale) -> Step:
    programme = part.programme
    shapes: list[Shape] = [displacement_curve(programme, scale, board.stations.in_order)]
    for segment in programme.timed:
        span = Line(scale.point(segment.start, 0), scale.point(segment.end, 0)).moved(DOWN * (-scale.length / 30))
        shapes += angle_span(span, degrees(segment.angle, 1), scale)
    sharp = listed(degrees(angle, 1) for angle, _ in programme.jumps("velocity"))
    corners = f" Leave a corner at {sharp}." if sharp else ""
    if steps := listed(degrees(segment.start, 1) for segment in programme.segments if segment.sudden):
        corners += f" At {steps} the line is upright."
    return Step(
        "diagram",
        "curve",
        "Line in the diagram",
        f"Draw a smooth curve through the points, and rule it straight where they are level.{corners} The diagram ends "
        "at the height where it began. Then read the motion from it, as in the table.",
        "A level stretch is a dwell, and the shape of each slope shows its law.",
        "French curve, straightedge",
        shapes,
        check=f"The lift is {part.lift_unit.measured(programme.height)}.",
        table=[("Cam angle", "Motion"), *motion_rows(part.programme, part.lift_unit)],
    )
