"""Techniques of the hand that steps take for granted, each with a small figure of its own."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from construct.geometry.instruments import cross_circles, divide, divide_arc, meet, swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Point, rows
from construct.geometry.shapes import Arc, Circle, Curve, Dot, Line, Shape, Text


@dataclass(frozen=True)
class Technique:
    title: str
    text: str
    figure: Callable[[], Sequence[Shape]]  # about 60 by 35 mm, at the size that it is printed


def _named(point: Point, name: str, side: Point) -> Text:
    return Text(point, name, role="value", side=side)


def _divide_line() -> list[Shape]:
    line = Line(ORIGIN, Point(56, 0), role="guide")
    steps = divide(Line(ORIGIN, Point.polar(54, math.radians(27))), 6)
    closing = Line(steps[-1], line.end)
    marks = [meet(Line(step, step + closing.along), line) for step in steps[1:]]
    return [
        line,
        Line(ORIGIN, steps[-1] * 1.06),
        *(Line(step, mark) for step, mark in zip(steps[1:], marks, strict=True)),
        *(Dot(step, role="mark") for step in steps[1:]),
        *(_named(step, str(index), UP + LEFT * 0.5) for index, step in enumerate(steps[1:], 1)),
        *(Dot(mark, role="ordinate") for mark in (ORIGIN, *marks)),
    ]


def _divide_circle() -> list[Shape]:
    circle = Circle(ORIGIN, 17, role="guide")
    quarters = divide_arc(circle, 0, TURN, 4)[:-1]
    arcs = [swing(quarter, quarter - quarter.turned(-1.15), 2.3) for quarter in quarters]
    return [
        circle,
        *(Line(quarter * 1.15, quarter * -1.15, role="centre") for quarter in quarters[:2]),
        *arcs,
        *(Dot(point, role="ordinate") for point in divide_arc(circle, 0, TURN, 12)[:-1]),
    ]


def _divide_arc() -> list[Shape]:
    arc = Arc(ORIGIN, 36, math.radians(40), math.radians(140), role="guide")
    marks = divide_arc(arc, arc.start, arc.end - arc.start, 6)
    scratches = [swing(before, before + (after - before).turned(-0.3), 0.6) for before, after in pairwise(marks)]
    ends = [Line(ORIGIN, end) for end in (marks[0], marks[-1])]
    return [arc, *ends, *scratches, *(Dot(mark, role="ordinate") for mark in marks)]


def _parallels() -> list[Shape]:
    def square(corner: Point, role: str) -> Curve:
        corners = [corner, corner + Point(30, 17.3), corner + Point(30, 0), corner]
        return Curve(np.array([tuple(each) for each in corners]), role=role)

    rest = np.array([(-4, 0), (54, 0), (54, -6), (-4, -6), (-4, 0)], dtype=float)
    first, second = ORIGIN, Point(20, 0)
    return [
        Curve(rest, role="follower"),
        square(first, "follower"),
        square(second, "comparison"),
        *(Line(corner + Point(6, 3.46), corner + Point(36, 20.76), role="guide") for corner in (first, second)),
        Line(Point(16, -3), Point(34, -3), "end", role="vector"),
    ]


def _tangent() -> list[Shape]:
    circle, point = Circle(ORIGIN, 13, role="guide"), Point(44, 0)
    semicircle = swing(point * 0.5, point, math.pi)
    touch = cross_circles(circle, semicircle, 1)
    return [
        circle,
        Line(ORIGIN, point),
        semicircle,
        Line(ORIGIN, touch),
        Line(point, point.towards(touch, 1.25), role="guide"),
        *(Dot(each, role="ordinate") for each in (ORIGIN, point, touch)),
        Dot(semicircle.centre, role="mark"),
        _named(ORIGIN, "centre", DOWN),
        _named(point, "point", DOWN),
        _named(touch, "touch", UP + LEFT),
    ]


def _roller_contact() -> list[Shape]:
    around, radius = np.linspace(0.9, 2.2, 40), 7.0
    pitch, outline = (rows(size * np.cos(around), size * np.sin(around)) for size in (46, 46 - radius))
    centres = [Point.polar(46, direction) for direction in (1.15, 1.55, 1.95)]
    touches = [centre * (1 - radius / 46) for centre in centres]
    return [
        Curve(pitch, role="pitch-curve"),
        *(Circle(centre, radius, role="follower-position") for centre in centres),
        *(Line(centre, touch) for centre, touch in zip(centres, touches, strict=True)),
        Line(centres[2], centres[0]),
        Curve(outline, role="curve"),
        *(Dot(point, role="ordinate") for point in (*centres, *touches)),
        _named(touches[1], "touch", DOWN),
    ]


def _face_contact() -> list[Shape]:
    cam, around = Circle(ORIGIN, 42), np.linspace(0.75, 2.4, 40)
    touches = [cam.point(direction) for direction in (1.02, 1.57, 2.12)]
    faces = [Line(at + at.square.unit * 16, at - at.square.unit * 16, role="follower-position") for at in touches]
    crossings = [meet(faces[1], other) for other in (faces[0], faces[2])]
    return [
        *faces,
        Curve(rows(cam.radius * np.cos(around), cam.radius * np.sin(around)), role="curve"),
        *(Dot(point, role="mark") for point in crossings),
        *(_named(point, "cross", UP + RIGHT * math.copysign(0.4, point.x)) for point in crossings),
        Dot(touches[1], role="ordinate"),
        _named(touches[1], "touch", DOWN),
    ]


TECHNIQUES = {
    "divide-line": Technique(
        "Dividing a line into equal parts",
        "From one end draw a light line at any slope. Step along it as many equal lengths as you need parts, six "
        "here. Join the last to the line's other end, and draw parallels to that through the rest.",
        _divide_line,
    ),
    "divide-circle": Technique(
        "Dividing a circle into twelve",
        "Draw two diameters at right angles. Keep the compass at the circle's radius, and from each end of them cut "
        "the circle on both sides. That gives six parts to a semicircle; every second mark gives six to the circle.",
        _divide_circle,
    ),
    "divide-arc": Technique(
        "Dividing an angle that the protractor cannot",
        "Open the dividers to about one part, and step them round the arc. If the last step misses the end, correct "
        "them by that miss divided by the number of parts, and step round again.",
        _divide_arc,
    ),
    "parallels": Technique(
        "Drawing parallels",
        "Lay one edge of a set square on the line, and hold a straightedge against another. Slide the set square "
        "along it until the first edge reaches the point, and draw.",
        _parallels,
    ),
    "tangent": Technique(
        "A tangent from a point",
        "Put the pencil on the point, and turn the straightedge about it until it just meets the circle. To find the "
        "exact touch, draw a semicircle on the line from the point to the centre: it cuts the circle there.",
        _tangent,
    ),
    "roller-contact": Technique(
        "Where a roller touches",
        "Lay a straightedge across the centres on each side of a roller. From the roller's own centre draw a line "
        "square to it, towards the cam. The outline touches the roller where this line cuts it.",
        _roller_contact,
    ),
    "face-contact": Technique(
        "Where a flat face touches",
        "Each face is crossed by its two neighbours. The outline touches it about half-way between those crossings, "
        "and stays inside every face. If they cross beyond the face's end, it touches at that end.",
        _face_contact,
    ),
}
