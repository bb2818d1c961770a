"""What compass, dividers and set square can find from shapes already drawn."""

import math
from dataclasses import replace

import numpy as np

from construct.geometry.plane import Point
from construct.geometry.shapes import Arc, Arrows, Curve, Line, Round

_GRAZE = 1e-7  # the share of a radius by which rounding may part two things that touch


class NoCut(ValueError):
    """Two shapes that do not meet. `gap` is by how many millimetres they miss."""

    def __init__(self, gap: float) -> None:
        super().__init__(f"the shapes miss each other by {gap:.6g} mm")
        self.gap = gap


def meet(first: Line, second: Line) -> Point:
    """Where two lines cross, produced if need be."""
    own, other = first.end - first.start, second.end - second.start
    if own.cross(other) == 0:
        raise NoCut(abs((second.start - first.start).cross(own.unit)))
    return first.start + own * ((second.start - first.start).cross(other) / own.cross(other))


def foot(point: Point, line: Line) -> Point:
    """The foot of the perpendicular from a point to a line."""
    return line.start + line.along * (point - line.start).dot(line.along)


def cut(line: Line, circle: Round) -> Point:
    """Where a line cuts a circle: of the two places, the one further along the line."""
    nearest = foot(circle.centre, line)
    gap = (nearest - circle.centre).length
    if gap > circle.radius * (1 + _GRAZE):
        raise NoCut(gap - circle.radius)
    return nearest + line.along * math.sqrt(max((circle.radius - gap) * (circle.radius + gap), 0))


def cross_circles(first: Round, second: Round, hand: float) -> Point:
    """Where two circles cross: left of the line from first centre to second if `hand` is positive."""
    join = second.centre - first.centre
    gap = max(join.length - first.radius - second.radius, abs(first.radius - second.radius) - join.length)
    if gap > _GRAZE * max(first.radius, second.radius) or not join.length:
        raise NoCut(gap)
    along = (join.length**2 + first.radius**2 - second.radius**2) / (2 * join.length)
    across = math.copysign(math.sqrt(max(first.radius**2 - along**2, 0)), hand)
    return first.centre + join.unit * along + join.unit.square * across


def cut_curve(vertical: Line, curve: Curve) -> Point:
    """Where a vertical cuts a curve that runs from left to right."""
    return Point(vertical.start.x, float(np.interp(vertical.start.x, *curve.points.T)))


def touch(point: Point, circle: Round, hand: float) -> Point:
    """Where a tangent from a point touches a circle: anticlockwise of the point if `hand` is positive."""
    reach = point - circle.centre
    if reach.length < circle.radius:
        raise NoCut(circle.radius - reach.length)
    return circle.point(reach.direction + math.copysign(math.acos(circle.radius / reach.length), hand))


def divide(line: Line, parts: int) -> list[Point]:
    """The ends of equal parts, including both ends of the line."""
    return [line.start.towards(line.end, part / parts) for part in range(parts + 1)]


def divide_arc(circle: Round, start: float, sweep: float, parts: int) -> list[Point]:
    """The ends of equal parts of an arc, in the order of the sweep."""
    return [circle.point(start + sweep * part / parts) for part in range(parts + 1)]


def swing(centre: Point, start: Point, sweep: float, role: str = "construction", arrows: Arrows = "") -> Arc:
    """The arc that a compass at `centre` draws from `start`. Arrows are named as the hand travels."""
    reach = start - centre
    first, last = sorted((reach.direction, reach.direction + sweep))
    if sweep < 0 and arrows in ("start", "end"):
        arrows = "end" if arrows == "start" else "start"
    return Arc(centre, reach.length, first, last, arrows, backwards=sweep < 0, role=role)


def set_off(start: Point, line: Line, distance: float, length: float) -> tuple[Arc, Point]:
    """Step a distance along a line: the short arc that the dividers scratch, and where it cuts."""
    half = min(0.5, length / 2 / distance)
    scratch = swing(start, start + line.along.turned(-half) * distance, 2 * half)
    return replace(scratch, angle=line.angle), cut(line, scratch)
