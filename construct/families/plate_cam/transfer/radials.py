"""The university method: radials or offset tangents at the stations, and ordinates set off along them."""

from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.circles import base_circle, follower_axis, offset_of, ray_through, same_hand
from construct.families.plate_cam.transfer.sectors import divide_angles, mark_angles
from construct.formats.wording import counted, listed, named
from construct.geometry.instruments import set_off
from construct.geometry.plane import TURN
from construct.geometry.shapes import Shape
from construct.motion.stations import Station


def draw_radials(board: Board) -> None:
    base_circle(board)
    follower_axis(board)
    board.feet |= mark_angles(board, board.prime, board.prime_name, board.feet[0.0], board.stations.marks)
    divide_angles(board, board.prime, board.prime_name, board.feet, outside=False)

    beyond: dict[float, float] = {}
    for own in board.stations.by_segment:
        for index, station in enumerate(own):
            nearby = (other.lift for other in own[max(index - 1, 0) : index + 2])
            beyond[station.angle] = max(beyond.get(station.angle, 0), *nearby)
    board.rays[TURN] = board.rays[0.0]
    rays = [
        ray_through(board, board.feet[angle], angle, lift + 0.06 * board.size)
        for angle, lift in beyond.items()
        if angle not in board.rays
    ]
    produce = f"produce it beyond the {board.prime_name} (the longest needs {board.unit(board.cam.programme.height)})"
    if offset_of(board):
        title = "Draw the tangents"
        wording = f"Through every point that you have marked, draw a tangent to the offset circle, and {produce}. "
        wording += same_hand(board)
    else:
        title, wording = (
            "Draw the radials",
            f"From [O] draw a line through every point that you have marked, and {produce}.",
        )
    why = "Each line is the follower's axis, as the cam sees it at that station."
    board.add("radials", title, wording, why, "Straightedge", rays, techniques=("tangent",) * bool(offset_of(board)))


def foot_name(board: Board, station: Station) -> str:
    return station.number or board.stations.marks[station.angle % TURN]


def true_lengths(board: Board, stretch: float) -> str:
    return "" if stretch == 1 else " Use these true lengths, as the diagram is not full size."


def at_rest(board: Board, stations: list[Station]) -> str:
    """A sentence for the points that have no lift to set off."""
    letters = [station.letter or station.number for station in stations if not station.lift]
    if not letters:
        return ""
    return f" {named(letters)} {counted(letters, 'lies', 'lie')} on the {board.prime_name} itself."


def by_dividers(board: Board, stretch: float, ordinates: dict[Station, float]) -> None:
    """`ordinates` are the heights measured on the diagram, which is `stretch` times full size."""
    draw_radials(board)
    for batch in board.batches():
        shapes: list[Shape] = []
        lengths = []
        for station in batch.stations:
            point, lift = board.feet[station.angle], ordinates[station] / stretch
            if lift:
                scratch, point = set_off(point, board.rays[station.angle], lift, 0.07 * board.size)
                shapes.append(scratch)
                lengths.append(f"[{foot_name(board, station)}][{station.letter}] = {board.unit.measured(lift)}")
            shapes.append(board.plot(station, point))
        farthest = max(batch.stations, key=lambda station: station.lift)
        board.add(
            "set-off",
            f"Set off the {batch.name}",
            f"Take each ordinate from the diagram, and set it off along its line, outwards from the "
            f"{board.prime_name}: {listed(lengths)}.{at_rest(board, batch.stations)}{true_lengths(board, stretch)}",
            "At each station the follower stands that far out from its lowest position.",
            "Dividers" if stretch == 1 else "Rule, dividers",
            shapes,
            check=f"The point on line {foot_name(board, farthest)} is "
            f"{board.unit.measured(board.points[farthest].length)} from the centre.",
            segments=batch.segments,
        )
