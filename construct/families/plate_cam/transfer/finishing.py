"""The last steps of a cam: the parts around it, its rotation and its main dimensions."""

import math

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.followers import FlatFollower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.transfer import hardware
from construct.families.plate_cam.transfer.board import Board
from construct.formats.units import degrees
from construct.formats.wording import all_of, sense
from construct.geometry.dimensions import angle_dimension, caption, circle_caption, dimension
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Point
from construct.geometry.shapes import Circle, Line, Shape, Text


def finish(board: Board, analysis: Analysis) -> None:
    cam, unit = board.cam, board.unit
    shaft = unit(hardware.shaft_diameter(board))
    size = f"of diameter {shaft}" if cam.shaft_diameter else f"(no size is given, and {shaft} across will do)"
    swings, key = isinstance(cam.follower.guide, Arm), unit.roughly(hardware.shaft_diameter(board) / 4)
    held = "its arm and pivot" if swings else "its stem and guide"
    drops = any(segment.sudden for segment in cam.programme.segments)
    base = "" if _drawn(board, "base-circle") else f"Draw the base circle, of radius {unit(cam.base_radius)}. "
    sizes = ["base circle", "shaft", *(["follower"] if cam.follower.radius else [])]
    sizes += ["arm", "swing"] if swings else ["lift"]
    sizes += ["offset"] if getattr(cam.follower.guide, "offset", 0) else []
    board.add(
        "follower",
        "Add the follower and the shaft",
        f"Draw the follower resting on the cam in its starting position, and sketch {held} in proportion. Draw the "
        f"shaft at [O] {size}, with a keyway {key} wide at the {board.facing.edge(UP)}.",
        "The keyway fixes the cam to its shaft, and shows which way up the cam starts.",
        "Set square, compass",
        [*hardware.follower(board, analysis), *hardware.shaft(board)],
    )
    board.add(
        "finish",
        "Show the rotation and the sizes",
        f"Add an arrow to show that the cam turns {sense(cam.turn)}. {base}Dimension the {all_of(sizes)}. Leave your "
        "construction lines in, but keep them light.",
        f"Turned the other way, the same cam would {'jam against its step' if drops else 'give its motion backwards'}.",
        "Compass, rule",
        [*board.rotation_arrow("rotation"), *_dimensions(board)],
        finished=True,
    )


def _dimensions(board: Board) -> list[Shape]:
    cam, unit, follower = board.cam, board.unit, board.cam.follower
    bore, tip = hardware.shaft_diameter(board), cam.trace(board.stations.first.lift)
    base = Circle(ORIGIN, cam.base_radius)
    shapes: list[Shape] = [] if _drawn(board, "base-circle") else [Circle(ORIGIN, base.radius, role="base-circle")]
    shapes.append(circle_caption(base, f"R{unit.bare(base.radius)}", "dimension"))
    lower_half = [Point.polar(bore / 2, math.radians(angle)) for angle in (-45, -135, -20, -160, 25, 155)]
    shapes.append(caption(lower_half, f"Ø{unit.bare(bore)}", "dimension", about=ORIGIN))
    if follower.radius:
        size = f"Ø{unit.bare(2 * follower.radius)}" if follower.kind == "roller" else f"SR{unit.bare(follower.radius)}"
        angles = (35, 145, 55, 125, 15, 165) if follower.kind == "roller" else (-5, 185)
        shapes.append(
            caption([tip + Point.polar(follower.radius, math.radians(a)) for a in angles], size, "dimension", about=tip)
        )
    if isinstance(follower, FlatFollower) and math.isfinite(follower.width):
        ends = [tip + way * (follower.width / 2) + UP * (0.03 * board.size) for way in (RIGHT, LEFT)]
        shapes.append(caption(ends, f"face {unit.bare(follower.width)}", "dimension"))
    if isinstance(follower.guide, Arm):
        return [*shapes, *_arm_dimensions(board, follower.guide, tip)]
    return [*shapes, *_slide_dimensions(board, follower.guide.offset)]


def _drawn(board: Board, role: str) -> bool:
    return any(shape.role == role for step in board.steps for shape in step.shapes)


def _slide_dimensions(board: Board, offset: float) -> list[Shape]:
    cam, unit = board.cam, board.unit
    low, high = cam.trace(0), cam.trace(cam.programme.height)
    reach = max(cam.follower.radius + 0.08 * board.size, 0.2 * board.size)
    clearer = math.copysign(1, offset or cam.turn)
    shapes = dimension(low, high, RIGHT * (clearer * reach), f"lift {unit.bare(cam.programme.height)}")
    if offset:
        top = UP * (hardware.stem_top(board) + 0.02 * board.size)
        shapes.append(Line(UP * cam.base_radius, top, role="centre"))
        shapes += dimension(top, top + RIGHT * offset, UP * (0.025 * board.size), unit.bare(abs(offset)))
    return shapes


def _arm_dimensions(board: Board, arm: Arm, tip: Point) -> list[Shape]:
    cam, unit, pivot = board.cam, board.unit, arm.pivot
    lowest, highest = cam.trace(0), cam.trace(cam.programme.height)
    swing = -arm.side * cam.programme.height
    return [
        circle_caption(Circle(ORIGIN, arm.distance), f"R{unit.bare(arm.distance)}", "dimension"),
        Text(pivot.towards(tip, 0.4), f"arm {unit.bare(arm.length)}", leader=True, role="dimension", side=DOWN),
        Line(pivot, highest, role="centre"),
        *angle_dimension(pivot, pivot.towards(lowest, 0.65), swing, degrees(abs(swing))),
    ]
