"""The first lines of a cam: its circles, and the follower's axis."""

from construct.families.plate_cam.mechanics.guides import Slide
from construct.families.plate_cam.transfer.board import Board
from construct.geometry.dimensions import caption, circle_caption, dimension
from construct.geometry.instruments import cut, meet, touch
from construct.geometry.plane import LEFT, ORIGIN, RIGHT, UP, Point
from construct.geometry.shapes import Circle, Dot, Line, Shape


def base_circle(board: Board) -> None:
    cam, unit = board.cam, board.unit
    base = Circle(ORIGIN, cam.base_radius, role="base-circle")
    slope = f", one of them {board.facing.pointing}" if board.facing.is_sloping else ""
    title, why = "Draw the base circle", "The follower rests on the base circle at its lowest."
    wording = (
        f"Draw two centre lines crossing at [O]{slope}, with {unit(_room(board))} clear on every side. With centre "
        f"[O] and radius {unit.about(base.radius)} draw the base circle."
    )
    shapes = [*board.centre_lines(), base, circle_caption(base, f"R{unit.bare(base.radius)}")]
    if radius := cam.follower.radius:
        tip = "roller" if cam.follower.kind == "roller" else "sphere"
        prime = Circle(ORIGIN, base.radius + radius, role="prime-circle")
        title = "Draw the base and prime circles"
        wording += (
            f" Add the {tip}'s radius, {unit.bare(base.radius)} + {unit.bare(radius)} = {unit(prime.radius)}, and "
            "with that draw the prime circle."
        )
        why = f"At its lowest the {tip} rests on the base circle, so its centre is on the prime circle."
        shapes += [prime, circle_caption(prime, f"R{unit.bare(prime.radius)}")]
    board.add("base-circle", title, wording, why, "T-square, set square, compass", shapes)


def _room(board: Board) -> float:
    guide = board.cam.follower.guide
    reach = max(board.size + board.cam.follower.radius, 0 if isinstance(guide, Slide) else guide.distance)
    return board.unit.round_size(reach * 1.05)


def offset_of(board: Board) -> float:
    guide = board.cam.follower.guide
    assert isinstance(guide, Slide)
    return guide.offset


def axis_line(board: Board) -> Line:
    top = board.cam.home + board.cam.programme.height + 0.08 * board.size
    return Line(Point(offset_of(board), 0), Point(offset_of(board), top), role="centre", angle=0.0)


def start_point(board: Board, point: Point, label: str = "A") -> Dot:
    """Record the trace point's lowest position, which is on the pitch curve if the follower starts there."""
    board.feet[0.0] = point
    resting = [station for station in board.stations.in_order if station.angle == 0 and station.lift == 0]
    board.points |= dict.fromkeys(resting, point)
    return Dot(point, label, role="pitch" if resting else "mark", angle=0.0, side=UP + RIGHT * board.cam.turn * -1)


def follower_axis(board: Board) -> None:
    cam, unit, offset = board.cam, board.unit, offset_of(board)
    axis = board.rays[0.0] = axis_line(board)
    shapes: list[Shape] = [axis, caption([axis.start.towards(axis.end, 0.95)], "axis", side=LEFT)]
    facing = board.facing
    produced = facing.centre_line(UP) + ("" if facing.is_sloping else f" {facing.towards(UP)}")
    wording = f"Produce the {produced}: this is the follower's axis."
    if offset:
        wording = f"Draw the follower's axis {facing.axis}, {unit(abs(offset))} {facing.aside(offset)} [O]."
        shapes += dimension(ORIGIN, axis.start, UP * (0.4 * cam.base_radius), unit.bare(abs(offset)), "note")
    if board.prime_name == "starting circle":
        face = Line(UP * cam.home, Point(offset, cam.home))
        point = meet(face, axis)
        shapes += [face, Circle(ORIGIN, point.length, role="prime-circle")]
        wording += (
            f" Mark [A] on it, {unit.measured(cam.home)} {'along' if cam.bearing else 'up'}, where the face rests on "
            "the base circle. With centre [O] draw the starting circle through [A]."
        )
    else:
        point = cut(axis, board.prime)
        wording += f" It cuts the {board.prime_name} at [A]."
    where = f"{facing.beside(UP)} the {facing.centre_line(RIGHT)}"
    board.add(
        "axis",
        "Draw the follower's axis",
        wording,
        "The follower slides along this line, and every lift is measured from the point just found.",
        "Set square, rule" if offset else "Set square",
        [*shapes, start_point(board, point)],
        check=f"The point is {unit.measured(point.y)} {where}." * bool(offset),
    )
    if offset:
        circle = Circle(ORIGIN, abs(offset), role="offset-circle")
        board.add(
            "offset-circle",
            "Draw the offset circle",
            f"Join [O] to [A]. With centre [O] and radius {unit(circle.radius)} draw the offset circle, which just "
            "touches the axis.",
            "However far the follower goes round the cam, its axis still touches this circle.",
            "Straightedge, compass",
            [Line(ORIGIN, point), circle, circle_caption(circle, f"R{unit.bare(circle.radius)}")],
        )


def ray_through(board: Board, foot: Point, angle: float, beyond: float) -> Line:
    """The follower's axis through a point of the prime circle: a radial, or a tangent to the offset circle."""
    offset = offset_of(board)
    start = touch(foot, Circle(ORIGIN, abs(offset)), -offset) if offset else ORIGIN
    board.rays[angle] = Line(start, foot + (foot - start).unit * beyond, angle=angle)
    return board.rays[angle]


def same_hand(board: Board) -> str:
    side = "left" if offset_of(board) > 0 else "right"
    return f"Looking outwards along each tangent, [O] must be on your {side}, as it is for the follower's axis."
