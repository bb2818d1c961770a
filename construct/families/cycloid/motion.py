"""The circle rolling."""

import numpy as np

from construct.families.cycloid.base import draw_base
from construct.families.cycloid.curve import Cycloid
from construct.families.loci.moving import frames, pencil
from construct.geometry.plane import DOWN, ORIGIN, as_rows
from construct.geometry.shapes import Circle, Line
from construct.problem.exercise import Exercise
from construct.problem.motion import Body, Cord, Running, Trail


def running(exercise: Exercise[Cycloid], cycloid: Cycloid) -> Running:
    angles = frames(cycloid)
    points, contacts = cycloid.at(angles), as_rows(map(cycloid.contact, angles))
    spoke = Line(ORIGIN, DOWN * (cycloid.side * cycloid.point_radius), role="guide")
    wheel = [Circle(ORIGIN, cycloid.radius, role="follower"), spoke]
    base = draw_base(cycloid, exercise.unit).shapes[:1]
    return Running(
        "Rolled",
        angles,
        [
            Body(base),
            Body(wheel, np.column_stack([cycloid.centres(angles), cycloid.spin(angles)])),
            pencil(cycloid, points),
        ],
        "The thin line joins the point to the contact. It is always the normal, since the circle turns about its "
        "contact.",
        [Trail(points)],
        [Cord(contacts, points)],
        spots=[contacts],
    )
