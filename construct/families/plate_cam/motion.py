"""The cam at work: its parts, and where the follower stands at every half degree of the turn."""

import math

import numpy as np
import shapely

from construct.families.plate_cam.diagram import diagram_scale
from construct.families.plate_cam.mechanics.analysis import NEGLIGIBLE, Analysis
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.transfer import hardware
from construct.families.plate_cam.transfer.board import Board
from construct.formats.units import DEGREE
from construct.geometry.plane import ORIGIN, TURN, Array, as_rows, rows
from construct.geometry.shapes import Circle, Curve, Dot, Shape
from construct.motion.stations import Station, Stations
from construct.motion.wording import law_in_words
from construct.problem.motion import Body, Running, Trail

_FRAMES = 720
_FIXED = ("guide", "hatching", "pin")
_CAPTION = "The cam turns, and pushes the follower. Drag it round, and watch the cursor cross the diagram."
_HELD_CAPTION = (
    "Now the follower goes round the cam, the opposite way. The lift at every angle is unchanged, and the red trail "
    "is the curve that you plot."
)


def mechanism(exercise: CamExercise, cam: Cam) -> tuple[list[Shape], list[Shape]]:
    """The cam on its shaft; and the follower on top, at its lowest, with what holds it."""
    board = Board(exercise, cam, Stations(((Station(0.0, 0.0),),), {}))
    return [Curve(cam.outline, role="outline"), *hardware.shaft(board)], hardware.follower(board, Analysis(cam))


def running(exercise: CamExercise, part: CamPart) -> Running | None:
    if (cam := part.cam) is None:
        return None
    angles = np.linspace(0, TURN, _FRAMES + 1)
    # The follower rides the outline that can be cut, so an undercut shows as lost lift.
    lifts, scale = np.maximum(cam.actual_lift(angles), 0), diagram_scale(exercise, part)
    return Running(
        "Cam angle",
        angles,
        _bodies(exercise, cam, angles, lifts),
        _CAPTION,
        trails=[Trail(cam.drawn(cam.pitch(angles, lifts)), on=0)],
        readings=_readings(part, cam, angles, lifts),
        diagram="diagram",
        cursor=as_rows(map(scale.point, angles, lifts)),
        held=0,
        held_caption=_HELD_CAPTION,
        spots=[cam.drawn(cam.inverted(_contacts(cam, angles, lifts), -angles))],
    )


def _bodies(exercise: CamExercise, cam: Cam, angles: Array, lifts: Array) -> list[Body]:
    plate, follower = mechanism(exercise, cam)
    plate += [Circle(ORIGIN, cam.base_radius, role="base-circle"), Dot(ORIGIN, role="mark")]
    plate, follower = ([shape.turned(-cam.bearing) for shape in shapes] for shapes in (plate, follower))
    moving, guide = [shape for shape in follower if shape.role not in _FIXED], cam.follower.guide
    return [
        Body.turning(plate, ORIGIN, cam.turn * angles),
        Body.turning(moving, guide.pivot.turned(-cam.bearing), -guide.side * lifts)
        if isinstance(guide, Arm)
        else Body.sliding(moving, cam.drawn(rows(0, lifts))),
        Body([shape for shape in follower if shape.role in _FIXED]),
    ]


def _contacts(cam: Cam, angles: Array, lifts: Array) -> Array:
    if cam.follower.kind == "flat":
        return cam.touching(angles, lifts)
    return shapely.get_coordinates(shapely.shortest_line(cam.ring, shapely.points(cam.pitch(angles, lifts))))[::2]


def _readings(part: CamPart, cam: Cam, angles: Array, lifts: Array) -> dict[str, list[str]]:
    unit, motion, segments = part.lift_unit, cam.programme.at(angles), cam.programme.timed
    pressures = cam.follower.pressure_angle(cam.home + motion.lift, motion.velocity, cam.turn)
    astray = np.abs(motion.lift - lifts) * Analysis(cam).lever > 10 * NEGLIGIBLE
    words = [", ".join(filter(None, (each.motion, law_in_words(each)))) for each in segments]
    places = np.searchsorted([each.end for each in segments[:-1]], angles + 1e-9)
    name, sign = ("Swing", "°") if unit is DEGREE else ("Lift", f" {unit.name}")
    return {
        name: [f"{lift / unit.size:.{unit.places - 1}f}{sign}" for lift in lifts],
        "Pressure angle": [
            "–" if off else f"{math.degrees(angle):.1f}°" for angle, off in zip(pressures, astray, strict=True)
        ],
        "Motion": [
            words[place] + " (the cam cannot give this here)" * bool(off)
            for place, off in zip(places, astray, strict=True)
        ],
    }
