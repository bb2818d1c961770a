"""An exercise's whole construction, from the base line to the finished cam."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from construct.families.plate_cam.diagram import cam_stations, diagram_scale
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.transfer import arcs, degree_lines, pivots, projection, radials
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.finishing import finish
from construct.families.plate_cam.transfer.profile import draw_profile
from construct.formats.units import DEGREE, number
from construct.geometry.steps import Construction, Figure
from construct.motion.diagram.given import GivenDiagram
from construct.motion.diagram.layout import DiagramPlan, DisplacementDiagram
from construct.problem.construction import Finished

_ON_THE_CAM = ("cam", "pressure", "curvature", "undercut")


def figure_name(kind: str, part: CamPart, parts: Sequence[CamPart]) -> str:
    """ "cam", or "cam-b" where one construction holds several parts."""
    return f"{kind}-{part.letter}" if len(parts) > 1 else kind


def construct(exercise: CamExercise, parts: Sequence[CamPart]) -> Construction:
    construction = Construction()
    if exercise.read_back:
        from construct.families.plate_cam.readback.reading import read_back

        for part in parts:
            construction.extend(as_drawn(read_back(exercise, part), part), partial(figure_name, part=part, parts=parts))
    else:
        stations = cam_stations(exercise, parts[0].programme)
        plan, lifts = diagram_plan(exercise, exercise.part()), exercise.lifts
        diagram = GivenDiagram(plan, lifts, stations) if lifts else DisplacementDiagram(plan, stations)
        construction.extend(Construction({"diagram": diagram.figure}, diagram.steps))
        for part in parts:
            if part.cam:
                board = Board(exercise, part.cam, stations)
                transfer = Construction({"cam": _transfer(board, diagram, part)}, board.steps)
                construction.extend(as_drawn(transfer, part), partial(figure_name, part=part, parts=parts))
    if exercise.show:
        from construct.families.plate_cam.studies import motion_studies, profile_studies

        for part in parts:
            rename = partial(figure_name, part=part, parts=parts)
            if exercise.read_back or part is parts[0]:
                construction.extend(motion_studies(exercise, part), rename if exercise.read_back else str)
            construction.extend(as_drawn(profile_studies(exercise, part), part), rename)
    return construction


def as_drawn(construction: Construction, part: CamPart) -> Construction:
    """The methods work with the follower on top, and the figures of the cam are turned afterwards."""
    return construction.turned(-part.cam.bearing if part.cam else 0.0, _ON_THE_CAM)


def finished(exercise: CamExercise, part: CamPart, parts: Sequence[CamPart]) -> Finished:
    subject, stretch = f"Lift {part.lift_unit(part.programme.height)}", diagram_scale(exercise, part).stretch
    is_stretched = stretch != 1 and part.lift_unit is not DEGREE
    note = f", drawn × {number(stretch, 3)} in the diagram" if is_stretched else ""
    if part.cam is None:
        return Finished("diagram", None, subject + note)
    diagram = figure_name("diagram", part, parts) if exercise.read_back else "diagram"
    return Finished(figure_name("cam", part, parts), diagram, subject, note, diagram if exercise.read_back else None)


def diagram_plan(exercise: CamExercise, part: CamPart) -> DiagramPlan:
    unit, leave_room, timing = exercise.unit, "", ""
    if part.cam and exercise.method == "projection":
        room = 2.4 * part.cam.trace(part.programme.height).length + 2 * part.cam.follower.radius
        leave_room = f" Leave {unit(unit.round_size(room))} clear on the left for the cam."
    if exercise.rpm and any("seconds" in table for table in exercise.data.get("segments", ())):
        turn = number(60 / exercise.rpm, 3)
        timing = f"One turn takes {turn} s, so each second is 360° ÷ {turn} = {number(6 * exercise.rpm)}°. "
    scale, divisions = diagram_scale(exercise, part), exercise.divisions
    intervals = exercise.interval, exercise.stroke_interval
    return DiagramPlan(part.programme, unit, part.lift_unit, scale, divisions, *intervals, timing, leave_room)


def _transfer(board: Board, diagram: DisplacementDiagram | GivenDiagram, part: CamPart) -> Figure:
    figure = Figure("Cam profile", board.unit.size, part.letter)
    if board.exercise.method == "projection":
        place = projection.diagram_place(board)
        figure = replace(figure, neighbour=projection.neighbour(diagram, place))
        projection.by_projection(board, diagram)
    else:
        plot_points(board, diagram)
    analysis = Analysis(board.cam)
    draw_profile(board, analysis)
    finish(board, analysis)
    return figure


def plot_points(board: Board, diagram: DisplacementDiagram | GivenDiagram) -> None:
    """By dividers or by arcs, as far as the points of the pitch curve."""
    method = {"dividers": radials.by_dividers, "arcs": arcs.by_arcs}[board.exercise.method]
    method = method if board.stations.marks else degree_lines.by_degree_lines
    method = pivots.by_pivot_circle if isinstance(board.cam.follower.guide, Arm) else method
    method(board, diagram.scale.stretch, {station: point.y for station, point in diagram.points.items()})
