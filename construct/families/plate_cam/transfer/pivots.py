"""An oscillating follower: the pivot goes round its own circle, and the arm swings from each position."""

import math
from dataclasses import replace

from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.circles import base_circle, start_point
from construct.families.plate_cam.transfer.degree_lines import index_pivots
from construct.families.plate_cam.transfer.radials import at_rest
from construct.families.plate_cam.transfer.sectors import divide_angles, mark_angles
from construct.formats.units import DEGREE
from construct.geometry.dimensions import circle_caption
from construct.geometry.instruments import cross_circles, cut, swing, touch
from construct.geometry.plane import DOWN, ORIGIN, RIGHT, TURN, UP, Point
from construct.geometry.shapes import Arc, Circle, Dot, Line, Shape
from construct.motion.stations import Station


def by_pivot_circle(board: Board, stretch: float, ordinates: dict[Station, float]) -> None:
    arm = board.cam.follower.guide
    assert isinstance(arm, Arm)
    base_circle(board)
    circle = place_pivot(board, arm)
    pivots = _by_strokes(board, circle, arm.pivot) if board.stations.marks else index_pivots(board, arm)
    paths = swing_arms(board, arm, pivots)

    for batch in board.batches():
        shapes: list[Shape] = []
        chords = []
        for station in batch.stations:
            point, lift = board.feet[station.angle], ordinates[station] / stretch
            if lift:
                dividers = Circle(point, 2 * arm.length * math.sin(lift / 2))
                point = cross_circles(paths[station.angle], dividers, -arm.side)
                half = min(0.5, 0.035 * board.size / dividers.radius)
                shapes.append(
                    swing(dividers.centre, dividers.centre + (point - dividers.centre).turned(-half), 2 * half)
                )
                chords.append(_chord_in_words(board, station, lift, dividers.radius))
            board.rays[station.angle] = Line(pivots[station.angle], point, angle=station.angle)
            shapes += [board.rays[station.angle], board.plot(station, point)]
        board.add(
            "set-off",
            f"Step off the {batch.name}",
            "Step each station's swing off along its arc, which has its pivot's name, outwards from the "
            f"{board.prime_name}. Set the dividers to the chord; the swing is in brackets: "
            f"{'; '.join(chords)}.{at_rest(board, batch.stations)} Join each point to its pivot.",
            "At each station the arm has swung that far out from its lowest position.",
            "Dividers, rule",
            shapes,
            segments=batch.segments,
        )


def _chord_in_words(board: Board, station: Station, swing: float, chord: float) -> str:
    place = f"[{station.number}]" if station.number else f"[{_pivot_names(board)[station.angle]}]"
    point = f"to [{station.letter}]" * bool(station.letter)
    angle = DEGREE.measured(swing) if swing >= math.radians(0.5) else "under ½°"
    return " ".join(filter(None, [f"on arc {place},", board.unit.measured(chord), f"({angle})", point]))


def _pivot_names(board: Board) -> dict[float, str]:
    """A boundary's letter may be needed for the pitch curve, so its pivot is called after Q."""
    count = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
    return {angle: f"Q{index or ''}".translate(count) for index, angle in enumerate(board.stations.marks)}


def _by_strokes(board: Board, circle: Circle, pivot: Point) -> dict[float, Point]:
    pivots = mark_angles(board, circle, "pivot circle", pivot, _pivot_names(board))
    divide_angles(board, circle, "pivot circle", pivots, outside=True)
    return pivots


def place_pivot(board: Board, arm: Arm) -> Circle:
    unit, pivot, top = board.unit, arm.pivot, board.facing.edge(UP)
    circle = Circle(ORIGIN, arm.distance, role="pivot-circle")
    board.add(
        "pivot-circle",
        "Draw the pivot circle",
        f"Mark the pivot [Q] on the {board.facing.centre_line(RIGHT)}, {unit(arm.distance)} "
        f"{board.facing.aside(arm.side)} [O]. With centre [O] draw the pivot circle through it.",
        "When the cam is held still, the pivot travels round it on this circle.",
        "Rule, compass",
        [
            Line(ORIGIN, pivot, role="centre"),
            Dot(pivot, "Q", role="centre-point", angle=0.0, side=DOWN + RIGHT * arm.side),
            circle,
            circle_caption(circle, f"R{unit.bare(arm.distance)}"),
        ],
    )
    reach = Circle(pivot, arm.length)
    if board.cam.follower.kind == "flat":
        face = Line(pivot, touch(pivot, Circle(ORIGIN, board.cam.base_radius), arm.side))
        point = cut(face, reach)
        longer = max(face.end, point, key=lambda end: (end - pivot).length)
        shapes: list[Shape] = [Line(pivot, longer), Circle(ORIGIN, point.length, role="prime-circle")]
        wording = (
            f"From [Q] draw a tangent to the {top} of the base circle, and mark [A] on it, {unit(arm.length)} from "
            f"[Q]. With centre [O] draw the {board.prime_name} through [A]."
        )
    else:
        point = cross_circles(board.prime, reach, arm.side)
        shapes = [swing(pivot, pivot + (point - pivot).turned(-0.1), 0.2), Line(pivot, point)]
        wording = (
            f"With centre [Q] and the arm's length, {unit(arm.length)}, cut the {top} of the {board.prime_name} at "
            "[A]. Join [Q] to [A]."
        )
    board.add(
        "axis",
        "Draw the arm at its lowest",
        wording,
        "Every swing of the arm is measured from this position.",
        "Compass, straightedge",
        [*shapes, start_point(board, point)],
        techniques=("tangent",) * (board.cam.follower.kind == "flat"),
        check=f"The arm makes {DEGREE.about(board.cam.home)} with the {board.facing.centre_line(RIGHT)}.",
    )
    board.rays[0.0] = Line(pivot, point, angle=0.0)
    return circle


def swing_arms(board: Board, arm: Arm, pivots: dict[float, Point]) -> dict[float, Arc]:
    """The path of the arm's end about each position of the pivot."""
    paths = {}
    sweep = -arm.side * (board.cam.programme.height + 0.05)
    for angle, pivot in pivots.items():
        board.feet[angle] = cross_circles(board.prime, Circle(pivot, arm.length), arm.side)
        paths[angle] = replace(swing(pivot, board.feet[angle], sweep), angle=angle)
    board.add(
        "radials",
        "Swing the arm from each pivot",
        f"With each marked point of the pivot circle as centre, and radius {board.unit(arm.length)}, draw an arc "
        f"outwards from the {board.prime_name}. Looking from each centre towards [O], the arc must be on your "
        f"{'right' if arm.side > 0 else 'left'}, as [A] is from [Q].",
        "The end of the arm can only move on an arc about its pivot.",
        "Compass",
        [path for angle, path in paths.items() if angle < TURN],
    )
    return paths
