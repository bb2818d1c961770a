"""A sliding follower that stands on a cam, and its guide."""

import math

import numpy as np

from construct.geometry.plane import ORIGIN, Array, Point, as_rows
from construct.geometry.shapes import Circle, Curve, Line, Shape

_STEM, _BLOCK, _GUIDE = 0.04, 0.06, 0.1  # the stem's half-width, and a guide's width and height, as shares of the size


def body(*corners: Point, role: str = "follower") -> Curve:
    return Curve(as_rows([*corners, corners[0]]), role=role)


def tint(corners: Array) -> list[Shape]:
    """What shows where the metal is."""
    return [Curve(corners, role="metal")]


def block(first: Point, opposite: Point, role: str = "follower") -> Curve:
    return body(first, Point(opposite.x, first.y), opposite, Point(first.x, opposite.y), role=role)


def _half_width(radius: float, size: float) -> float:
    return min(_STEM * size, 0.55 * radius or math.inf)


def follower(kind: str, radius: float, tip: Point, top: float, size: float) -> list[Shape]:
    """With its trace point at `tip`, and its stem reaching up to the level `top`."""
    half = _half_width(radius, size)
    quarter = [Point.polar(1, math.radians(angle)) for angle in range(-90, 1, 5)]
    nose = {
        "knife-edge": [ORIGIN, Point(half, 3 * half)],
        "roller": [way * half for way in quarter],
        "spherical": [*(way * radius for way in quarter), Point(half, 0)],
    }[kind]
    right = [*nose, Point(half, top - tip.y)]
    stem = body(*(tip + point for point in right), *(tip + Point(-point.x, point.y) for point in reversed(right)))
    wheel = [Circle(tip, each, role="follower") for each in (radius, 0.45 * half)] if kind == "roller" else []
    return [*wheel, stem, Line(tip, Point(tip.x, top + half / 2), role="centre")]


def guide(foot: Point, radius: float, size: float) -> list[Shape]:
    """Two hatched blocks, one on each side of the stem, from the level of `foot` up."""
    gap, width, height = 1.15 * _half_width(radius, size), _BLOCK * size, _GUIDE * size
    shapes: list[Shape] = []
    for corner in (foot + Point(gap, 0), foot - Point(gap + width, 0)):
        shapes.append(block(corner, corner + Point(width, height), "guide"))
        for start in np.arange(width / 2 - height, width, width / 2).tolist():
            low, high = (corner + Point(start + up, up) for up in (max(0, -start), min(height, width - start)))
            shapes.append(Line(low, high, role="hatching"))
    return shapes


def guided_follower(kind: str, radius: float, tip: Point, clear: float, size: float) -> tuple[list[Shape], list[Shape]]:
    """The follower, and its guide, which stands just above the level `clear`."""
    foot = Point(tip.x, clear + 0.06 * size + 3 * _half_width(radius, size) * (kind == "knife-edge"))
    return follower(kind, radius, tip, foot.y + 1.35 * _GUIDE * size, size), guide(foot, radius, size)
