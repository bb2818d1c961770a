"""Dimensions and captions, composed from plain shapes."""

import math
from collections.abc import Sequence

from construct.geometry.instruments import swing
from construct.geometry.plane import ORIGIN, Point
from construct.geometry.shapes import Line, Round, Shape, Text


def dimension(start: Point, end: Point, away: Point, text: str, role: str = "dimension") -> list[Shape]:
    """The distance between two points, shown on an arrowed line set `away` from them."""
    line = Line(start + away, end + away, "both", role=role)
    extensions = [Line(point, point + away * 1.12, role=role) for point in (start, end) if away.length]
    side = away if away.length else line.along.square
    others = (line.start.towards(line.end, 0.3), line.start.towards(line.end, 0.7))
    return [*extensions, line, Text(line.middle, text, others, role=role, side=side)]


def angle_dimension(centre: Point, start: Point, sweep: float, text: str, role: str = "dimension") -> list[Shape]:
    arc = swing(centre, start, sweep, role, "both")
    middle, *others = (arc.point(arc.start + abs(sweep) * share) for share in (0.5, 0.35, 0.65))
    return [arc, Text(middle, text, tuple(others), role=role, side=middle - centre)]


def caption(
    places: Sequence[Point], text: str, role: str = "note", side: Point = ORIGIN, about: Point | None = None
) -> Text:
    """Words on a leader to whichever of the places has most room."""
    return Text(places[0], text, tuple(places[1:]), leader=True, about=about, role=role, side=side)


def circle_caption(circle: Round, text: str, role: str = "note") -> Text:
    places = [
        circle.point(math.radians(direction))
        for direction in (-50, -130, 50, 130, -25, -155, 25, 155, -70, -110, 70, 110)
    ]
    return caption(places, text, role, about=circle.centre)
