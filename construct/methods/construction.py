"""An exercise's whole construction, from the base line to the finished cam."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from construct.cam.analysis import Analysis
from construct.cam.guides import Arm
from construct.exercise.model import Exercise, Part
from construct.geometry.steps import Construction, Figure
from construct.methods.diagram.layout import Diagram
from construct.methods.stations import cam_stations
from construct.methods.transfer import arcs, pivots, projection, radials
from construct.methods.transfer.board import Board
from construct.methods.transfer.finishing import finish
from construct.methods.transfer.profile import draw_profile


def figure_name(kind: str, part: Part, parts: Sequence[Part]) -> str:
    """ "cam", or "cam-b" where one construction holds several parts."""
    return f"{kind}-{part.letter}" if len(parts) > 1 else kind


def construct(exercise: Exercise, parts: Sequence[Part] | None = None) -> Construction:
    """The steps for some of an exercise's parts; by default all of them."""
    parts = parts or exercise.parts
    construction = Construction()
    if exercise.read_back:
        from construct.methods.readback.reading import read_back

        for part in parts:
            construction.extend(read_back(exercise, part), partial(figure_name, part=part, parts=parts))
    else:
        stations = cam_stations(exercise, parts[0].programme)
        diagram = Diagram(exercise, exercise.part(), stations)
        construction.extend(Construction({"diagram": diagram.figure}, diagram.steps))
        for part in parts:
            if part.cam:
                board = Board(exercise, part.cam, stations)
                transfer = Construction({"cam": _transfer(board, diagram, part)}, board.steps)
                construction.extend(transfer, partial(figure_name, part=part, parts=parts))
    if exercise.show:
        from construct.methods.studies import motion_studies, profile_studies

        for part in parts:
            rename = partial(figure_name, part=part, parts=parts)
            if exercise.read_back or part is parts[0]:
                construction.extend(motion_studies(exercise, part), rename if exercise.read_back else str)
            construction.extend(profile_studies(exercise, part), rename)
    return construction


def _transfer(board: Board, diagram: Diagram, part: Part) -> Figure:
    figure = Figure("Cam profile", board.unit.size, part.letter)
    if board.exercise.method == "projection":
        place = projection.diagram_place(board)
        figure = replace(figure, neighbour=projection.neighbour(diagram, place))
        projection.by_projection(board, diagram)
    else:
        method = {"dividers": radials.by_dividers, "arcs": arcs.by_arcs}[board.exercise.method]
        method = pivots.by_pivot_circle if isinstance(board.cam.follower.guide, Arm) else method
        method(board, diagram.scale.stretch, {station: point.y for station, point in diagram.points.items()})
    analysis = Analysis(board.cam)
    draw_profile(board, analysis)
    finish(board, analysis)
    return figure
