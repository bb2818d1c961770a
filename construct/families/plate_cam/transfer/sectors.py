"""Marking the segments' angles round a circle, and dividing them into stations."""

from construct.families.plate_cam.transfer.board import Board
from construct.formats.units import DEGREE, degrees
from construct.formats.wording import listed, sense
from construct.geometry.dimensions import angle_dimension
from construct.geometry.instruments import cut, divide_arc
from construct.geometry.plane import ORIGIN, TURN, Point
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.motion.stations import first_numbered
from construct.motion.wording import segment_name


def mark_angles(
    board: Board, circle: Circle, circle_name: str, zero: Point, names: dict[float, str]
) -> dict[float, Point]:
    """Set out the boundaries from the radius through `zero`. Returns them by cam angle."""
    programme = board.cam.programme
    places = {0.0: zero, TURN: zero}
    angles = []
    # The angles are shown outside a small circle, and inside a large one.
    spread = 1 + 0.24 * board.size / circle.radius if circle.radius < 0.55 * board.size else 0.62
    shapes = board.rotation_arrow("note", outside=circle.radius * spread + 0.2 * board.size)
    for index, segment in enumerate(programme.segments):
        if segment.sudden:
            continue
        start = places[segment.start]
        if segment.end < TURN:
            radius = Line(ORIGIN, start.turned(board.against * segment.angle), angle=segment.end)
            places[segment.end] = cut(radius, circle)
            shapes += [
                radius,
                Dot(
                    places[segment.end],
                    names[segment.end],
                    role="mark",
                    angle=segment.end,
                    side=radius.end + radius.end.square,
                ),
            ]
        shapes += angle_dimension(ORIGIN, start * spread, board.against * segment.angle, degrees(segment.angle), "note")
        shapes += [Line(start, start * (spread * 1.05), role="note")] if spread > 1 else []
        angles.append(
            f"[{names[segment.start]}][O][{names[segment.end % TURN]}] = {DEGREE.about(segment.angle)} "
            f"for the {segment_name(programme, index)}"
        )
    if len(angles) == 1:
        return places
    board.add(
        "angles",
        "Mark the angles",
        f"From [O][{names[0.0]}], working {sense(board.against)} round the {circle_name}, mark the angles "
        f"{listed(angles)}.",
        board.inversion,
        "Protractor",
        shapes,
        check="The last angle brings you back to the start.",
    )
    return places


def divide_angles(board: Board, circle: Circle, circle_name: str, places: dict[float, Point], outside: bool) -> None:
    """Divide each stroke's angle as on the diagram, adding the stations to `places`."""
    programme, parts = board.cam.programme, board.exercise.divisions
    shapes: list[Shape] = []
    strokes, numbered = [], {board.stations.closing}
    for index, (segment, own) in enumerate(zip(programme.segments, board.stations.by_segment, strict=True)):
        if segment.law is None:
            continue
        points = divide_arc(circle, places[segment.start].direction, board.against * segment.angle, parts)
        for station, point in zip(own, points, strict=True):
            places.setdefault(station.angle, point)
            if station not in numbered:
                side = point * (1 if outside else -1)
                shapes.append(Dot(point, station.number, role="station", angle=station.angle, side=side))
                numbered.add(station)
        last = own[-2] if own[-1] is board.stations.closing else own[-1]
        first = first_numbered(own)
        span = f"[{first.number}] to [{last.number}]" if last is not first else f"[{last.number}]"
        strokes.append(
            f"the {segment_name(programme, index)} in parts of {DEGREE.about(segment.angle / parts)} ({span})"
        )
    is_settable = all(DEGREE.is_settable(stroke.angle / parts) for stroke in programme.strokes)
    board.add(
        "divide",
        "Divide the angles",
        f"On the {circle_name}, divide each stroke into {parts} equal parts, numbered {sense(board.against)}: "
        f"{listed(strokes)}.",
        "Each station of the diagram needs its twin on the cam. A dwell needs none, as the lift does not change.",
        "Protractor" if is_settable else "Protractor, dividers",
        shapes,
        techniques=() if is_settable else ("divide-arc",),
    )
