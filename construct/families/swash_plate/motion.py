"""A swash plate as it is drawn: held still, with the follower going round it."""

import math

import numpy as np

from construct.families.developed import hardware
from construct.families.developed.motion import FRAMES
from construct.families.developed.views import centre_lines
from construct.families.swash_plate.layout import SwashViews
from construct.families.swash_plate.model import SwashExercise, SwashPlate
from construct.geometry.plane import ORIGIN, RIGHT, TURN, Point, rows
from construct.geometry.shapes import Circle, Line
from construct.problem.motion import Body, Cord, Running, Trail


def running(exercise: SwashExercise, plate: SwashPlate) -> Running:
    layout, unit, angles = SwashViews(plate, exercise.unit), exercise.unit, np.linspace(0, TURN, FRAMES)
    centre, lifts, directions = layout.centre, plate.programme.lift(angles), math.pi - plate.turn * angles
    from_above = rows(centre.x + plate.offset * np.cos(directions), centre.y + plate.offset * np.sin(directions))
    tips, graph = rows(from_above[:, 0], lifts), rows(angles / TURN * exercise.base_line, lifts)
    fixed = [
        *layout.metal(),
        *centre_lines(centre, layout.radius, layout.middle.y)[:2],
        Circle(centre, layout.radius, role="guide"),
        Circle(centre, plate.offset, role="prime-circle"),
        Line(ORIGIN, RIGHT * exercise.base_line, role="frame"),
    ]
    stem = Circle(Point.of(from_above[0]), max(plate.roller, 0.05 * layout.size), role="follower")
    follower = hardware.follower(
        plate.follower, plate.roller, Point.of(tips[0]), plate.roller + layout.radius / 2, layout.size
    )
    return Running(
        "Plate angle",
        angles,
        [Body(fixed), Body.turning([stem], centre, -plate.turn * angles), Body.sliding(follower, tips - tips[0])],
        "The plate is held still, and the follower is taken round it. Its height, carried across, draws the diagram.",
        trails=[Trail(graph)],
        cords=[Cord(from_above, tips), Cord(tips, graph)],
        readings={"Lift": [f"{lift / unit.size:.{unit.places - 1}f} {unit.name}" for lift in lifts]},
    )
