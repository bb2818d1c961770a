"""The school method: the diagram stands beside the cam, and its points are projected across and swung round."""

from construct.families.plate_cam.transfer.arcs import clear_side, swung
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.circles import axis_line, offset_of, start_point
from construct.families.plate_cam.transfer.degree_lines import draw_limit_circles, index_divisions
from construct.formats.wording import counted, named
from construct.geometry.dimensions import caption, dimension
from construct.geometry.instruments import meet
from construct.geometry.plane import LEFT, RIGHT, UP, Box, Point, as_rows
from construct.geometry.shapes import Dot, Line, Shape
from construct.motion.diagram.given import GivenDiagram
from construct.motion.diagram.layout import DisplacementDiagram

_CLOSE_MARKS = 3.5  # mm apart on average; closer marks on the axis get an inset


def diagram_place(board: Board) -> Point:
    """Where the diagram's origin lies: level with the follower, and a round distance clear of the cam."""
    clear = 1.2 * board.size + board.cam.follower.radius - offset_of(board)
    return Point(offset_of(board) + board.unit.round_size(clear), board.cam.home)


def neighbour(diagram: DisplacementDiagram | GivenDiagram, place: Point) -> list[Shape]:
    """As much of the diagram as the projection reads from."""
    wanted = [step for step in diagram.steps if step.topic in ("base-line", "rectangle", "curve")]
    shapes = [shape for step in wanted for shape in step.shapes if shape.role in ("frame", "curve")]
    return [shape.moved(place) for shape in (*shapes, *diagram.degree_lines)]


def by_projection(board: Board, diagram: DisplacementDiagram | GivenDiagram) -> None:
    place = diagram_place(board)
    highest = _find_centre(board, place, diagram.height)
    draw_limit_circles(board, highest)
    index_divisions(board)

    axis = board.rays[0.0]
    marks = {}
    shapes: list[Shape] = []
    for station in board.stations.in_order:
        source = diagram.points[station] + place
        marks[station] = meet(Line(source, source + LEFT), axis)
        shapes += [Line(source, marks[station], role="projector", angle=station.angle)]
        shapes += [Dot(marks[station], role="mark", angle=station.angle)]
    # Where two stations share a mark, their angles take its two sides.
    sides: dict[float, list[Point]] = {}
    for station, mark in marks.items():
        if free := sides.setdefault(round(station.lift, 9), [RIGHT, LEFT]):
            shapes.append(Dot(mark, station.number, role="note", side=free.pop()))
    along_axis = Box.around(as_rows(marks.values()))
    projector = "a line parallel to the base line" if board.cam.bearing else "a horizontal"
    board.add(
        "project",
        "Project across to the axis",
        f"From each point where a degree line cuts the curve, draw {projector} across to the follower's axis. "
        "Write the line's angle lightly beside each mark.",
        "The marks on the axis are the places that the follower really passes through.",
        "T-square",
        shapes,
        beside=True,
        detail=along_axis if along_axis.height < _CLOSE_MARKS * len(sides) else None,
    )

    for batch in board.batches():
        side = clear_side(board, batch.stations)
        # Stations of a dwell share one mark, which is named once.
        sharing = {round(station.lift, 9): station for station in reversed(batch.stations)}
        names = [Dot(marks[station], station.number, role="note", side=side) for station in sharing.values()]
        lines = named(station.number for station in batch.stations)
        farthest = max(batch.stations, key=lambda station: station.lift)
        board.add(
            "set-off",
            f"Swing the {batch.name} round",
            f"With centre [O], swing the {counted(batch.stations, 'mark', 'marks')} for {lines} from the axis round to "
            f"the {counted(batch.stations, 'line', 'lines')} with the same index.",
            "As the cam turns, each of these points comes round to the follower along that same arc.",
            "Compass",
            [*(shape for station in batch.stations for shape in swung(board, station, marks[station])), *names],
            check=f"The point at {farthest.number} is {board.unit.measured(marks[farthest].length)} from the centre.",
            segments=batch.segments,
        )


def _find_centre(board: Board, place: Point, height: float) -> Point:
    unit, offset, facing = board.unit, offset_of(board), board.facing
    axis = board.rays[0.0] = axis_line(board)
    bottom, top = (meet(Line(level, level + LEFT), axis) for level in (place, place + UP * height))
    aside = f", then {unit(abs(offset))} {facing.towards(LEFT * offset)}," if offset else ""
    fresh = "" if board.cam is board.exercise.part().cam else "Start on a sheet that has only the diagram on it. "
    if facing.bearing:
        fresh += f"Turn the sheet until the diagram's heights point {facing.pointing}, as the follower does. "
    board.add(
        "axis",
        "Find the cam centre",
        f"{fresh}Draw the follower's axis {facing.axis}, {unit(place.x - offset)} {facing.beside(LEFT)} the diagram. "
        "Project the bottom and top lines across, and letter them [A] and [Y] on the axis too. Measure "
        f"{unit.measured(bottom.y)} {'back along' if facing.bearing else 'down'} the "
        f"axis from [A]{aside} to find the cam centre [O], and draw its centre lines.",
        f"The base line is level with the follower at its lowest, {unit(board.cam.prime_radius)} from the centre.",
        "T-square, set square, rule",
        [
            axis,
            Line(place, bottom, role="projector"),
            Line(place + UP * height, top, role="projector"),
            start_point(board, bottom),
            Dot(top, "Y", role="mark", side=UP + LEFT),
            *board.centre_lines(),
            *dimension(axis.start, bottom, RIGHT * (0.3 * board.size), unit.bare(bottom.y), "note"),
            caption([axis.start.towards(axis.end, 0.8)], "axis", side=LEFT),
        ],
        beside=True,
    )
    return top
