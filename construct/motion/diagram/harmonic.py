"""Simple harmonic motion: projection from a semicircle on the lift."""

import math

from construct.formats.units import DEGREE
from construct.formats.wording import counted, named
from construct.geometry.instruments import divide_arc, meet, swing
from construct.geometry.plane import RIGHT
from construct.geometry.shapes import Dot, Line
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke

_SMALL_RADIUS = 12.0  # mm; a smaller semicircle gets an inset


def steps(stroke: Stroke) -> list[Step]:
    # The semicircle stands outside the rectangle, on the vertical through its lower corner.
    diameter = stroke.upright(stroke.start.x if stroke.rising else stroke.finish.x)
    centre = diameter.middle
    semicircle = swing(centre, diameter.start, -math.pi)
    divisions = divide_arc(semicircle, (diameter.start - centre).direction, -math.pi, stroke.parts)[1:-1]
    names = stroke.small_letters(len(divisions))
    lower_corner = stroke.corners[0 if stroke.rising else 1]
    draw = stroke.step(
        "draw the semicircle",
        f"On the vertical through {lower_corner}, mark a centre {stroke.unit(stroke.height / 2)} above "
        f"{lower_corner}. With that radius draw a semicircle to the {'left' if stroke.rising else 'right'}. "
        f"Divide it into {stroke.parts} equal parts of {DEGREE.about(math.pi / stroke.parts)}. Working from the "
        f"{'bottom' if stroke.rising else 'top'}, letter the points between its ends: {named(names)}.",
        "A point that goes steadily round a circle moves up and down in simple harmonic motion.",
        {6: "Compass, 30°/60° set square", 4: "Compass, 45° set square"}.get(stroke.parts, "Compass, protractor"),
        [
            Dot(centre, role="mark"),
            semicircle,
            *(Line(centre, division) for division in divisions),
            *(Dot(at, name, role="mark", side=at - centre) for at, name in zip(divisions, names, strict=True)),
        ],
        techniques=("divide-circle",) * (stroke.parts == 6),
        detail=semicircle.box.grown(0.15 * semicircle.radius) if semicircle.radius < _SMALL_RADIUS else None,
    )

    points = [
        meet(Line(division, division + RIGHT), vertical)
        for division, vertical in zip(divisions, stroke.verticals[1:-1], strict=True)
    ]
    project = stroke.step(
        "project across",
        f"From {named(names)} draw {counted(points, 'a horizontal to meet vertical', 'horizontals to meet verticals')} "
        f"{stroke.numbers}{counted(points, '', ' in turn,')} at {stroke.found}.",
        "Each division of the semicircle gives the follower's height after the same share of the stroke.",
        "T-square",
        [
            *(
                Line(start, end, angle=station.angle)
                for start, end, station in zip(divisions, points, stroke.inner, strict=True)
            ),
            *stroke.ordinates(points),
        ],
        stroke.measurement,
    )
    return [draw, project]
