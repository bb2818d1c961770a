"""Eccentric, tangent and circular-arc cams: circles joined by common tangents, or by flank arcs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from construct.errors import InputError
from construct.formats.units import Unit
from construct.geometry.instruments import cross_circles
from construct.geometry.plane import TURN, Array, Point, as_rows, rows
from construct.geometry.shapes import Circle

SAG = 1e-4  # mm between an arc and the chords that stand for it


def arc_points(centre: Point, radius: float, start: float, sweep: float) -> Array:
    count = 2 + math.ceil(abs(sweep) * math.sqrt(radius / (8 * SAG)))
    around = start + np.linspace(0, sweep, min(count, 20_000))
    return rows(centre.x + radius * np.cos(around), centre.y + radius * np.sin(around))


@dataclass(frozen=True)
class Stretch:
    """Part of an outline that one compass setting or one straightedge draws, anticlockwise."""

    start: Point
    end: Point
    normals: tuple[float, float]  # the outward directions at its ends
    circle: Circle | None  # None if it is straight
    is_flank: bool

    def points(self) -> Array:
        if self.circle is None:
            return as_rows([self.start, self.end])
        return arc_points(self.circle.centre, self.circle.radius, self.normals[0], self.normals[1] - self.normals[0])


def joined_circles(circles: Sequence[Circle], flank_radius: float | None, unit: Unit) -> list[Stretch]:
    if len(circles) == 1:
        if flank_radius:
            raise InputError("flank_radius joins several circles, and there is only one. Remove it, or add a circle.")
        return [_along(circles[0], 0, TURN, is_flank=False)]
    order = [circles[index] for index in _outermost(circles)]
    following = order[1:] + order[:1]
    flanks = [_flank(first, second, flank_radius, unit) for first, second in zip(order, following, strict=True)]
    stretches = []
    for circle, arriving, leaving in zip(order, flanks[-1:] + flanks[:-1], flanks, strict=True):
        start = arriving.normals[1]
        stretches += [_along(circle, start, start + (leaving.normals[0] - start + 1e-9) % TURN, False), leaving]
    if sum(each.normals[1] - each.normals[0] for each in stretches) > TURN + 1e-3:
        raise InputError(
            "the flanks are so round that they cross before they reach a circle. Use a larger flank_radius."
        )
    return stretches


def _along(circle: Circle, start: float, end: float, is_flank: bool) -> Stretch:
    return Stretch(circle.point(start), circle.point(end), (start, end), circle, is_flank)


def _outermost(circles: Sequence[Circle]) -> list[int]:
    """The circles in the order that a band stretched round them touches them."""
    around = np.linspace(0, TURN, 7200, endpoint=False)
    reach = as_rows(c.centre for c in circles) @ rows(np.cos(around), np.sin(around)).T
    farthest = np.argmax(reach + np.array([[circle.radius] for circle in circles]), axis=0)
    for index in range(len(circles)):
        if index not in farthest:
            raise InputError(f"circle {index + 1} lies within the others, so no flank can touch it. Move or remove it.")
    return [int(index) for index in farthest[farthest != np.roll(farthest, 1)]]


def _flank(first: Circle, second: Circle, radius: float | None, unit: Unit) -> Stretch:
    join = second.centre - first.centre
    if radius is None:
        normal = join.direction - math.acos((first.radius - second.radius) / join.length)
        return Stretch(first.point(normal), second.point(normal), (normal, normal), None, True)
    least = (join.length + first.radius + second.radius) / 2
    if radius < least:
        raise InputError(
            f"flank_radius = {unit(radius)} is too small to span the circles. Make it at least {unit(least)}."
        )
    centre = cross_circles(
        Circle(first.centre, radius - first.radius), Circle(second.centre, radius - second.radius), 1
    )
    start, end = (first.centre - centre).direction, (second.centre - centre).direction
    return _along(Circle(centre, radius), start, start + (end - start) % TURN, True)
