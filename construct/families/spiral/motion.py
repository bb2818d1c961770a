"""The line turning, and the point sliding along it."""

from construct.families.loci.moving import frames, pencil
from construct.families.spiral.curve import Spiral
from construct.geometry.plane import ORIGIN, RIGHT, lengths
from construct.geometry.shapes import Circle, Line
from construct.problem.exercise import Exercise
from construct.problem.motion import Body, Running, Trail


def running(exercise: Exercise[Spiral], spiral: Spiral) -> Running:
    angles = frames(spiral)
    points = spiral.at(angles)
    arm = [
        Line(ORIGIN, RIGHT * (1.08 * spiral.outer_radius), role="guide"),
        Circle(ORIGIN, 0.015 * spiral.size, role="shaft"),
    ]
    return Running(
        "Angle",
        angles,
        [Body.turning(arm, ORIGIN, spiral.sense * angles), pencil(spiral, points)],
        "The line turns steadily, and the point slides steadily along it.",
        [Trail(points)],
        readings={"Radius": [exercise.unit.measured(radius) for radius in lengths(points)]},
    )
