"""The school method: the diagram stands beside the cam, and its points are projected across and swung round."""

from construct.families.plate_cam.transfer.arcs import clear_side, swung
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.circles import axis_line, offset_of, ray_through, same_hand, start_point
from construct.formats.units import degrees
from construct.formats.wording import counted, named, sense
from construct.geometry.dimensions import caption, circle_caption, dimension
from construct.geometry.instruments import cut, meet
from construct.geometry.plane import LEFT, ORIGIN, RIGHT, TURN, UP, Point
from construct.geometry.shapes import Circle, Dot, Line, Shape, Text
from construct.motion.diagram.layout import DisplacementDiagram


def diagram_place(board: Board) -> Point:
    """Where the diagram's origin lies: level with the follower, and a round distance clear of the cam."""
    clear = 1.2 * board.size + board.cam.follower.radius - offset_of(board)
    return Point(offset_of(board) + board.unit.round_size(clear), board.cam.home)


def neighbour(diagram: DisplacementDiagram, place: Point) -> list[Shape]:
    """As much of the diagram as the projection reads from."""
    wanted = [step for step in diagram.steps if step.topic in ("base-line", "rectangle", "curve")]
    shapes = [shape for step in wanted for shape in step.shapes if shape.role in ("frame", "curve")]
    return [shape.moved(place) for shape in (*shapes, *diagram.steps[-1].shapes)]


def by_projection(board: Board, diagram: DisplacementDiagram) -> None:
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
    board.add(
        "project",
        "Project across to the axis",
        "From each point where a degree line cuts the curve, draw a horizontal across to the follower's axis. "
        "Write the line's angle lightly beside each mark.",
        "The marks on the axis are the places that the follower really passes through.",
        "T-square",
        shapes,
        beside=True,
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
    unit, offset = board.unit, offset_of(board)
    axis = board.rays[0.0] = axis_line(board)
    bottom, top = (meet(Line(level, level + LEFT), axis) for level in (place, place + UP * height))
    aside = f", then {unit(abs(offset))} to the {'left' if offset > 0 else 'right'}," if offset else ""
    fresh = "" if board.cam is board.exercise.part().cam else "Start on a sheet that has only the diagram on it. "
    board.add(
        "axis",
        "Find the cam centre",
        f"{fresh}Draw the follower's axis upright, {unit(place.x - offset)} to the left of the diagram. Project the "
        f"bottom and top lines across, and letter them [A] and [Y] on the axis too. Measure {unit(bottom.y)} down the "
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


def draw_limit_circles(board: Board, highest: Point) -> None:
    least = Circle(ORIGIN, board.feet[0.0].length, role="prime-circle")
    greatest = Circle(ORIGIN, highest.length, role="limit-circle")
    shapes: list[Shape] = [least, greatest]
    wording = "With centre [O], draw the minimum circle through [A] and the maximum circle through [Y]."
    if offset := abs(offset_of(board)):
        shapes.append(Circle(ORIGIN, offset, role="offset-circle"))
        wording += f" Add the offset circle, of radius {board.unit(offset)}, which just touches the axis."
    radii = [f"R{board.unit.measured(circle.radius).split()[0]}" for circle in (least, greatest)]
    board.add(
        "base-circle",
        "Draw the minimum and maximum circles",
        wording,
        "Every point that you plot will lie on or between these two circles.",
        "Compass",
        [*shapes, circle_caption(least, radii[0]), circle_caption(greatest, radii[1])],
    )


def index_divisions(board: Board) -> None:
    """Divide the turn at every station, from the follower's axis."""
    start, interval, offset = board.feet[0.0], board.exercise.interval, offset_of(board)
    shapes: list[Shape] = []
    indexes: dict[str, Shape] = {}
    for station in board.stations.in_order:
        angle = station.angle % TURN
        if angle not in board.rays:
            board.feet[angle] = cut(Line(ORIGIN, start.turned(board.against * angle)), board.prime)
            shapes.append(ray_through(board, board.feet[angle], angle, board.cam.programme.height + 0.04 * board.size))
            shapes += [Dot(board.feet[angle], role="mark", angle=angle)] if offset else []
        ray = board.rays[station.angle] = board.rays[angle]
        end = ray.end + ray.along * (
            0.6 * board.cam.follower.radius * (station.lift > 0.7 * board.cam.programme.height)
        )
        # The follower will cover the axis, so its index is lettered only where a step names it.
        end, role = (end, "degree") if angle else (ray.end, "mark")
        indexes[station.number] = Text(end, station.number, role=role, angle=station.angle, side=ray.along)
    extra = [
        station.number
        for station in board.stations.in_order
        if abs(station.angle / interval - round(station.angle / interval)) > 1e-5
    ]
    also = f", and where the motion changes, at {named(extra)}" if extra else ""
    if extra and board.cam.given:
        also += " (there the follower meets or leaves a part that is round about [O], or turns back)"
    if offset:
        shapes.insert(0, Line(ORIGIN, start))
        wording = (
            f"Starting from [O][A], mark the minimum circle every {degrees(interval)}{also}. Through each mark draw a "
            f"tangent to the offset circle, out to the maximum circle. {same_hand(board)}"
        )
    else:
        wording = f"Starting from the axis, draw a line from [O] to the maximum circle every {degrees(interval)}{also}."
    board.add(
        "angles",
        "Divide and index the circles",
        f"{wording} Index the lines {sense(board.against)}: {named(indexes)}.",
        board.inversion,
        "30°/60° set square" if round(interval, 6) == round(TURN / 12, 6) and not (offset or extra) else "Protractor",
        [*shapes, *indexes.values(), *board.rotation_arrow("note")],
    )
