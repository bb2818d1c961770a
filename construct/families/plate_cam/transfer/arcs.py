"""Ordinates marked on the follower's axis, and swung about the cam centre to their lines."""

import math
from dataclasses import replace

from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.radials import at_rest, draw_radials, foot_name, true_lengths
from construct.formats.wording import counted, listed, named
from construct.geometry.instruments import cut, set_off, swing
from construct.geometry.plane import ORIGIN, RIGHT, Point
from construct.geometry.shapes import Circle, Dot, Shape
from construct.motion.stations import Station


def swung(board: Board, station: Station, mark: Point) -> list[Shape]:
    """The arc from a mark on the axis to the station's line, by the shorter way, and the point it finds."""
    point = cut(board.rays[station.angle], Circle(ORIGIN, mark.length))
    sweep = math.remainder(board.against * station.angle, math.tau)
    arcs = [replace(swing(ORIGIN, mark, sweep), angle=station.angle)] if station.lift and abs(sweep) > 1e-9 else []
    return [*arcs, board.plot(station, point)]


def clear_side(board: Board, stations: list[Station]) -> Point:
    """The side of the axis that these stations' arcs do not leave by."""
    return RIGHT * (board.against if stations[len(stations) // 2].angle <= math.pi else -board.against)


def _on_axis(station: Station) -> str:
    """Small letters are taken by the diagram's constructions."""
    return f"{station.letter}*"


def by_arcs(board: Board, stretch: float, ordinates: dict[Station, float]) -> None:
    draw_radials(board)
    start, axis = board.feet[0.0], board.rays[0.0]
    way = "along" if board.cam.bearing else "up"
    for batch in board.batches():
        raised = [station for station in batch.stations if station.lift]
        marks = dict.fromkeys(batch.stations, start)
        shapes: list[Shape] = []
        for station in raised:
            scratch, marks[station] = set_off(start, axis, ordinates[station] / stretch, 0.05 * board.size)
            name, side = _on_axis(station), clear_side(board, raised)
            shapes += [scratch, Dot(marks[station], name, role="mark", angle=station.angle, side=side)]
        lengths = (f"[A][{_on_axis(station)}] = {board.unit.measured(station.lift)}" for station in raised)
        board.add(
            "mark-axis",
            f"Mark the {batch.name} on the axis",
            f"Take the ordinates from the diagram, and mark them {way} the axis from [A]: {listed(lengths)}."
            + true_lengths(board, stretch),
            "These are the places that the follower really passes through.",
            "Dividers" if stretch == 1 else "Rule, dividers",
            shapes,
            segments=batch.segments,
        )
        board.add(
            "set-off",
            f"Swing the {batch.name} round",
            f"With centre [O], swing {named(_on_axis(station) for station in raised)} round to "
            f"{counted(raised, 'line', 'lines')} {named(foot_name(board, station) for station in raised)}, at "
            f"{named(station.letter for station in raised)}.{at_rest(board, batch.stations)}",
            "As the cam turns, each of these points comes round to the follower along that same arc.",
            "Compass",
            [shape for station in batch.stations for shape in swung(board, station, marks[station])],
            segments=batch.segments,
        )
