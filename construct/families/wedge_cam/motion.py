"""A wedge sliding under its follower."""

import numpy as np

from construct.families.developed import hardware
from construct.families.developed.development import standing_follower
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.motion import FRAMES, flat_cam, readings
from construct.geometry.plane import TURN, UP, rows
from construct.problem.motion import Body, Running, Trail


def running(exercise: DevelopedExercise, cam: DevelopedCam) -> Running:
    angles, unit = np.linspace(0, TURN, FRAMES), exercise.unit
    travel, lifts = angles * cam.radius, cam.programme.lift(angles)
    standing, guide = standing_follower(cam)
    # The stem must still reach its guide at the lowest.
    top = max(shape.box.top for shape in standing) + lifts[0]
    follower = hardware.follower(cam.follower, cam.track.roller, UP * lifts[0], top, cam.size)
    travelled = [f"{distance / unit.size:.{unit.places - 1}f} {unit.name}" for distance in travel]
    return Running(
        "Travel",
        angles,
        [Body.sliding(flat_cam(cam), rows(-travel, 0)), Body.sliding(follower, rows(0, lifts - lifts[0])), Body(guide)],
        "The wedge slides to the left, and the follower traces its own path on it, from left to right.",
        trails=[Trail(rows(travel, lifts), on=0)],
        readings={"Travel": travelled, **readings(exercise, cam, angles)},
        held=0,
        held_caption="With the wedge held still the follower goes to the right, which is how you draw it.",
        held_name="the wedge",
    )
