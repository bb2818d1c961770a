"""A face cam running: the disc turns, and its groove drives the roller both ways."""

from dataclasses import replace

from construct.families.face_cam.construction import rim, slider, unfilled
from construct.families.face_cam.groove import disc_radius, groove_of
from construct.families.plate_cam import motion as plate
from construct.families.plate_cam.mechanics.guides import Slide
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.problem.motion import Running


def running(exercise: CamExercise, part: CamPart) -> Running:
    cam, run = part.cam, plate.running(exercise, part)
    assert cam and run
    disc, follower, fixed = run.bodies
    radius = disc_radius(exercise, cam)
    disc = replace(disc, shapes=[*rim(cam, radius), unfilled(cam.drawn(groove_of(cam).outer)), *disc.shapes])
    if isinstance(cam.follower.guide, Slide):
        moving, guide = slider(cam, 0.0, radius)
        follower, fixed = replace(follower, shapes=moving), replace(fixed, shapes=guide)
    caption = "The disc turns. The inner wall pushes the roller out, and the outer wall pulls it back."
    return replace(run, bodies=[disc, follower, fixed], caption=caption)
