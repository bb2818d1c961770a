"""A cam divided evenly in degrees, whatever its strokes, and the ordinates set off on those lines."""

from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.circles import base_circle, follower_axis, offset_of, ray_through, same_hand
from construct.families.plate_cam.transfer.radials import true_lengths
from construct.formats.units import DEGREE, degrees
from construct.formats.wording import listed, named, sense
from construct.geometry.dimensions import circle_caption
from construct.geometry.instruments import cut, set_off
from construct.geometry.plane import LEFT, ORIGIN, TURN, UP, Point
from construct.geometry.shapes import Circle, Dot, Line, Shape, Text
from construct.motion.stations import Station, between_degree_lines


def by_degree_lines(board: Board, stretch: float, ordinates: dict[Station, float]) -> None:
    """`ordinates` are the heights measured on the diagram, which is `stretch` times full size."""
    base_circle(board)
    follower_axis(board)
    _maximum_circle(board)
    index_divisions(board, board.prime_name)
    for batch in board.batches():
        shapes: list[Shape] = []
        for station in batch.stations:
            point, lift = board.feet[station.angle % TURN], ordinates[station] / stretch
            if lift:
                scratch, point = set_off(point, board.rays[station.angle], lift, 0.07 * board.size)
                shapes.append(scratch)
            shapes.append(board.plot(station, point))
        lengths = listed(f"{board.unit.measured(each.lift)} at [{each.number}]" for each in batch.stations)
        farthest = max(batch.stations, key=lambda station: station.lift)
        board.add(
            "set-off",
            f"Set off the {batch.name}",
            "Take each height from the diagram, and set it off on the line with the same index, outwards from the "
            f"{board.prime_name}: {lengths}.{true_lengths(board, stretch)}",
            "At each station the follower stands that far out from its lowest position.",
            "Dividers" if stretch == 1 else "Rule, dividers",
            shapes,
            check=f"The point at {farthest.number} is {board.unit.measured(board.points[farthest].length)} from the "
            "centre.",
            segments=batch.segments,
        )


def _maximum_circle(board: Board) -> None:
    height = board.cam.programme.height
    scratch, highest = set_off(board.feet[0.0], board.rays[0.0], height, 0.07 * board.size)
    board.add(
        "limit-circle",
        "Draw the maximum circle",
        f"From [A] set off the whole lift, {board.unit(height)}, along the axis to [Y]. With centre [O] draw the "
        "maximum circle through [Y].",
        f"Every point that you plot will lie between this and the {board.prime_name}.",
        "Dividers, compass",
        [scratch, Dot(highest, "Y", role="mark", side=UP + LEFT), Circle(ORIGIN, highest.length, role="limit-circle")],
    )


def _spacing(board: Board) -> str:
    """Where the divisions fall."""
    exercise, stations = board.exercise, board.stations
    between = between_degree_lines(stations, exercise.interval, exercise.stroke_interval)
    extra = [each.number for each in between]
    if exercise.lifts and (extra or len(stations.in_order) != round(TURN / exercise.interval)):
        return "at the angle of each vertical of the diagram"
    words = f"every {degrees(exercise.interval)}"
    if exercise.stroke_interval and not exercise.lifts:
        words += f" (every {degrees(exercise.stroke_interval)} where the diagram is curved)"
    if extra:
        words += f", and where the motion changes, at {named(extra)}"
        words += "" if all(DEGREE.is_settable(each.angle) for each in between) else ", to the nearest half degree"
    if extra and board.cam.given:
        words += " (there the follower meets or leaves a part that is round about [O], or turns back)"
    return words


def pivot_marks(board: Board, arm: Arm) -> tuple[dict[float, Point], list[str], list[Shape]]:
    """The pivot's place at every station, by cam angle; their indexes; and the shapes that mark them."""
    pivots = {station.angle: arm.pivot.turned(board.against * station.angle) for station in board.stations.in_order}
    indexes = {station.number: station.angle for station in board.stations.in_order}
    shapes = board.rotation_arrow("note")
    for index, angle in indexes.items():
        pivot = pivots[angle]
        shapes += [Line(ORIGIN, pivot, angle=angle), Dot(pivot, role="mark", angle=angle)]
        shapes.append(Text(pivot, index, role="degree", angle=angle, side=pivot))
    return pivots, list(indexes), shapes


def index_pivots(board: Board, arm: Arm) -> dict[float, Point]:
    """The pivot's place at every station, by cam angle."""
    pivots, indexes, shapes = pivot_marks(board, arm)
    board.add(
        "angles",
        "Divide the pivot circle",
        f"From [Q], working {sense(board.against)}, mark the pivot circle {_spacing(board)}. Index the marks "
        f"{named(indexes)}.",
        board.inversion,
        "Protractor",
        shapes,
    )
    return pivots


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


def index_divisions(board: Board, least_circle: str = "minimum circle") -> None:
    """Divide the turn at every station, from the follower's axis."""
    start, offset = board.feet[0.0], offset_of(board)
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
    spacing = _spacing(board)
    if offset:
        shapes.insert(0, Line(ORIGIN, start))
        wording = (
            f"Starting from [O][A], mark the {least_circle} {spacing}. Through each mark draw a "
            f"tangent to the offset circle, out to the maximum circle. {same_hand(board)}"
        )
    else:
        wording = f"Starting from the axis, draw a line from [O] to the maximum circle {spacing}."
    board.add(
        "angles",
        "Divide and index the circles",
        f"{wording} Index the lines {sense(board.against)}: {named(indexes)}.",
        board.inversion,
        "30°/60° set square" if spacing == "every 30°" and not (offset or board.facing.is_sloping) else "Protractor",
        [*shapes, *indexes.values(), *board.rotation_arrow("note")],
        techniques=("tangent",) * bool(offset),
    )
