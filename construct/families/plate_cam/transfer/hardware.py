"""The follower, its guide and the shaft, as a draughtsman shows them."""

import math

import numpy as np

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.profile import face_length, face_width
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Box, Point, as_rows, rows
from construct.geometry.shapes import Circle, Curve, Line, Shape


def shaft_diameter(board: Board) -> float:
    """As given, or else a round size that suits the cam."""
    if board.cam.shaft_diameter:
        return board.cam.shaft_diameter
    sizes = (1, 2, 4, 8) if board.unit.name == "in" else (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)
    rounded = [
        size * 3.175 * 16.0**n if board.unit.name == "in" else size * 10.0**n for size in sizes for n in range(-3, 4)
    ]
    return max(size for size in rounded if size <= 0.65 * board.cam.base_radius or size == min(rounded))


def shaft(board: Board) -> list[Shape]:
    """The bore with its keyway, whose depth gives way to a thin wall."""
    radius = shaft_diameter(board) / 2
    half, wall = radius / 4, board.cam.base_radius - radius
    top = radius + (min(radius / 4, wall / 2) if wall > 0 else radius / 4)
    around = math.pi / 2 + np.linspace(math.asin(half / radius), math.tau - math.asin(half / radius), 181)
    bore = rows(radius * np.cos(around), radius * np.sin(around))
    keyway = np.array([(half, top), (-half, top), bore[0]])
    return [Curve(np.concatenate([bore, keyway]), role="shaft")]


def stem_top(board: Board) -> float:
    return _guide_foot(board) + 0.13 * board.size


def _guide_foot(board: Board) -> float:
    cam = board.cam
    return max(cam.home + cam.programme.height + cam.follower.radius, cam.greatest_radius) + 0.06 * board.size


def follower(board: Board, analysis: Analysis) -> list[Shape]:
    """The follower in its starting position, with its guide or its pivot's bracket."""
    guide, tip = board.cam.follower.guide, board.cam.trace(board.stations.first.lift)
    return _arm(board, analysis, guide, tip) if isinstance(guide, Arm) else _slider(board, analysis, tip)


def _body(*corners: Point, role: str = "follower") -> Curve:
    return Curve(as_rows([*corners, corners[0]]), role=role)


def _slider(board: Board, analysis: Analysis, tip: Point) -> list[Shape]:
    kind, radius = board.cam.follower.kind, board.cam.follower.radius
    half = 0.04 * board.size
    shapes: list[Shape] = []
    if kind == "flat":
        face, thick = face_width(board, analysis) / 2, 0.045 * board.size
        half = min(half, 0.45 * face)
        right_side = [Point(face, 0), Point(face, thick), Point(half, thick)]
    elif kind == "knife-edge":
        right_side = [ORIGIN, Point(half, 3 * half)]
    elif kind == "roller":
        half = min(half, 0.55 * radius)
        right_side = [Point.polar(half, math.radians(angle)) for angle in range(-90, 1, 10)]
        shapes += [Circle(tip, radius, role="follower"), Circle(tip, 0.45 * half, role="follower")]
    else:
        half = min(half, 0.55 * radius)
        right_side = [*(Point.polar(radius, math.radians(angle)) for angle in range(-90, 1, 3)), Point(half, 0)]
    right_side.append(Point(half, stem_top(board) - tip.y))
    left_side = [Point(-point.x, point.y) for point in reversed(right_side)]
    shapes.append(_body(*(tip + point for point in right_side + left_side)))

    foot, wide = _guide_foot(board), 0.06 * board.size
    for left in (tip.x + half * 1.15, tip.x - half * 1.15 - wide):
        shapes += _hatched(Box(left, foot, left + wide, foot + 1.6 * wide))
    return [*shapes, Line(tip, Point(tip.x, stem_top(board) + half / 2), role="centre")]


def _arm(board: Board, analysis: Analysis, arm: Arm, tip: Point) -> list[Shape]:
    radius, pivot = board.cam.follower.radius, arm.pivot
    half, along = 0.045 * board.size, (tip - pivot).unit
    above = along.square * -arm.side
    if board.cam.follower.kind == "flat":
        end = pivot + along * face_length(board, analysis)
        shapes: list[Shape] = [_body(pivot, end, end + above * half, pivot + above * half)]
    else:
        narrow = min(0.7 * half, 0.5 * radius)
        nose = [tip + above.turned(arm.side * math.radians(angle)) * narrow for angle in range(0, 181, 15)]
        shapes = [Circle(tip, radius, role="follower")] if radius else []
        shapes += [_body(pivot + above * half, *nose, pivot - above * half), Line(pivot, tip, role="centre")]
    ground = pivot + DOWN * (3 * half)
    return [
        *shapes,
        _body(pivot, ground + LEFT * (1.6 * half), ground + RIGHT * (1.6 * half), role="pin"),
        *_hatched(Box(ground.x - 2.4 * half, ground.y - half, ground.x + 2.4 * half, ground.y)),
        Circle(pivot, 1.15 * half, role="pin"),
        Circle(pivot, 0.45 * half, role="follower"),
    ]


def _hatched(box: Box) -> list[Shape]:
    corner, pitch = Point(box.left, box.bottom), min(box.width, box.height) * 0.5
    shapes: list[Shape] = [
        _body(corner, corner + RIGHT * box.width, Point(box.right, box.top), corner + UP * box.height, role="guide")
    ]
    for shift in np.arange(pitch - box.height, box.width, pitch).tolist():
        low, high = max(0, -shift), min(box.height, box.width - shift)
        shapes.append(Line(corner + Point(shift + low, low), corner + Point(shift + high, high), role="hatching"))
    return shapes
