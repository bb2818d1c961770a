"""Eccentric, tangent and circular-arc cams: circles joined by common tangents, or by flank arcs."""

import math
from collections.abc import Sequence

import numpy as np

from construct.errors import InputError
from construct.formats.units import Unit
from construct.geometry.instruments import cross_circles
from construct.geometry.plane import TURN, Array, Point, as_rows, rows
from construct.geometry.shapes import Arc, Circle

SAG = 1e-4  # mm between an arc and the chords that stand for it


def arc_points(centre: Point, radius: float, start: float, sweep: float) -> Array:
    count = 2 + math.ceil(abs(sweep) * math.sqrt(radius / (8 * SAG)))
    around = start + np.linspace(0, sweep, min(count, 20_000))
    return rows(centre.x + radius * np.cos(around), centre.y + radius * np.sin(around))


def joined_circles(circles: Sequence[Circle], flank_radius: float | None, unit: Unit) -> Array:
    """The points of the outline, anticlockwise."""
    if len(circles) == 1:
        if flank_radius:
            raise InputError("flank_radius joins several circles, and there is only one. Remove it, or add a circle.")
        return arc_points(circles[0].centre, circles[0].radius, 0, TURN)
    order = _outermost(circles)
    pairs = list(zip(order, order[1:] + order[:1], strict=True))
    flanks = [_flank(circles[first], circles[second], flank_radius, unit) for first, second in pairs]
    points, turned = [], 0.0
    for index, arriving, leaving in zip(order, flanks[-1:] + flanks[:-1], flanks, strict=True):
        sweep = (leaving.start - arriving.end + 1e-9) % TURN
        turned += sweep + leaving.end - leaving.start
        points.append(arc_points(circles[index].centre, circles[index].radius, arriving.end, sweep))
        if flank_radius:
            points.append(arc_points(leaving.centre, flank_radius, leaving.start, leaving.end - leaving.start))
    if turned > TURN + 1e-3:
        raise InputError(
            "the flanks are so round that they cross before they reach a circle. Use a larger flank_radius."
        )
    return np.concatenate(points)


def _outermost(circles: Sequence[Circle]) -> list[int]:
    """The circles in the order that a band stretched round them touches them."""
    around = np.linspace(0, TURN, 7200, endpoint=False)
    reach = as_rows(c.centre for c in circles) @ rows(np.cos(around), np.sin(around)).T
    farthest = np.argmax(reach + np.array([[circle.radius] for circle in circles]), axis=0)
    for index in range(len(circles)):
        if index not in farthest:
            raise InputError(f"circle {index + 1} lies within the others, so no flank can touch it. Move or remove it.")
    return [int(index) for index in farthest[farthest != np.roll(farthest, 1)]]


def _flank(first: Circle, second: Circle, radius: float | None, unit: Unit) -> Arc:
    """The flank from one circle to the next; its directions are those of the outward normals where it touches."""
    join = second.centre - first.centre
    if radius is None:
        normal = join.direction - math.acos((first.radius - second.radius) / join.length)
        return Arc(first.centre, math.inf, normal, normal)
    least = (join.length + first.radius + second.radius) / 2
    if radius < least:
        raise InputError(
            f"flank_radius = {unit(radius)} is too small to span the circles. Make it at least {unit(least)}."
        )
    centre = cross_circles(
        Circle(first.centre, radius - first.radius), Circle(second.centre, radius - second.radius), 1
    )
    start, end = (first.centre - centre).direction, (second.centre - centre).direction
    return Arc(centre, radius, start, start + (end - start) % TURN)
