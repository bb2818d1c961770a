"""The cam at work: its parts, and where the follower stands at every half degree of the turn."""

import math

import numpy as np
import shapely

from construct.drawing.illustrate import extent
from construct.families.plate_cam.mechanics.analysis import NEGLIGIBLE, Analysis
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.transfer import hardware
from construct.families.plate_cam.transfer.board import Board
from construct.geometry.plane import ORIGIN, TURN, UP, Array, Box, lengths
from construct.geometry.shapes import Circle, Curve, Dot, Shape
from construct.motion.stations import Station, Stations
from construct.motion.wording import law_in_words
from construct.website.plotting import Plotter, Record

_FRAMES = 720
_FIXED = ("guide", "hatching", "pin")


def mechanism(exercise: CamExercise, cam: Cam, lift: float = 0.0) -> tuple[list[Shape], list[Shape]]:
    """The cam on its shaft; and the follower at a lift, with what holds it."""
    board = Board(exercise, cam, Stations(((Station(0.0, lift),),), {}))
    return [Curve(cam.outline, role="outline"), *hardware.shaft(board)], hardware.follower(board, Analysis(cam))


def running_record(exercise: CamExercise, part: CamPart) -> Record:
    cam = part.cam
    assert cam
    body, follower = mechanism(exercise, cam)
    moving = [shape for shape in follower if shape.role not in _FIXED]
    angles = np.linspace(0, TURN, _FRAMES + 1)
    # The follower rides the outline that can be cut, so an undercut shows as lost lift.
    lifts = np.maximum(cam.actual_lift(angles), 0)
    near, far = _windows(exercise, cam, follower)
    plotter, guide = Plotter(120 / max(near.width, near.height)), cam.follower.guide
    swings = isinstance(guide, Arm)
    motion = cam.programme.at(angles)
    pressure = np.degrees(cam.follower.pressure_angle(cam.home + motion.lift, motion.velocity, cam.turn))
    astray = np.abs(motion.lift - lifts) * Analysis(cam).lever > 10 * NEGLIGIBLE
    return {
        "cam": plotter.shapes([*body, Circle(ORIGIN, cam.base_radius, role="base-circle"), Dot(ORIGIN, role="mark")]),
        "moving": plotter.shapes(moving),
        "fixed": plotter.shapes(shape for shape in follower if shape.role in _FIXED),
        "windows": [plotter.window(near), plotter.window(far)],
        "sense": -cam.turn,
        "pivot": plotter.point(guide.pivot if isinstance(guide, Arm) else ORIGIN),
        "rise": (lifts * plotter.scale * (not swings)).round(3).tolist(),
        "swing": (np.degrees(lifts) * getattr(guide, "side", 0)).round(3).tolist(),
        "trace": plotter.points(cam.pitch(angles, lifts)),
        "contact": plotter.points(_contacts(cam, angles, lifts)),
        "lift": (lifts / part.lift_unit.size).round(4).tolist(),
        "pressure": [None if off else angle for angle, off in zip(pressure.round(1).tolist(), astray, strict=True)],
        "segments": [
            {"end": math.degrees(each.end), "words": ", ".join(filter(None, (each.motion, law_in_words(each))))}
            for each in cam.programme.timed
        ],
    }


def _contacts(cam: Cam, angles: Array, lifts: Array) -> Array:
    if cam.follower.kind == "flat":
        return cam.touching(angles, lifts)
    return shapely.get_coordinates(shapely.shortest_line(cam.ring, shapely.points(cam.pitch(angles, lifts))))[::2]


def _windows(exercise: CamExercise, cam: Cam, follower: list[Shape]) -> tuple[Box, Box]:
    """All that is swept while the cam turns; and while the follower goes round it instead."""
    height = cam.programme.height
    if isinstance(cam.follower.guide, Arm):
        raised = mechanism(exercise, cam, height)[1]
    else:
        raised = [shape.moved(UP * height) for shape in follower if shape.role not in _FIXED]
    parts = [*follower, *raised]
    near = extent([Circle(ORIGIN, cam.greatest_radius), *parts])
    reach = max(cam.greatest_radius, *(float(lengths(shape.trail()).max()) for shape in parts))
    return near.grown(0.04 * near.height), Box(-reach, -reach, reach, reach).grown(0.02 * reach)
