"""The walls that a student is to draw on a flat cam, and what a worksheet prints for them."""

import math
from dataclasses import replace

import numpy as np

from construct.families.developed.model import DEVELOPMENT, DevelopedCam, DevelopedExercise
from construct.families.developed.pitch_line import travel_arrow
from construct.geometry.plane import DOWN, LEFT, ORIGIN, Array, Box, Point
from construct.geometry.shapes import Line, Shape, Text
from construct.problem.targets import Ground, Plotted, Target

_TWELVE_CHORDS = 12 * math.sin(math.pi / 12) / math.pi  # of the circumference, as dividers step it off


def mirrored(cam: DevelopedCam, points: Array) -> Array:
    """Set out from the other end."""
    return (points * (-1, 1) + (cam.track.length, 0))[::-1]


def moves_right(exercise: DevelopedExercise) -> bool:
    return exercise.data.get("cam", {}).get("direction") == "right"


def _also_right(exercise: DevelopedExercise, cam: DevelopedCam, side: int) -> list[Array]:
    if cam.cylinder:
        return [replace(cam.track, length=cam.track.length * _TWELVE_CHORDS).wall(side)]
    return [mirrored(cam, cam.track.wall(side))] if moves_right(exercise) else []


def targets(exercise: DevelopedExercise, cam: DevelopedCam) -> list[Target]:
    found = []
    for name, side in cam.walls.items():
        wall, touches = cam.track.wall(side), cam.track.touching(*exercise.station_columns(cam), side)
        stations = [
            Plotted(station.letter or station.number, station.angle, touch)
            for station, touch in zip(exercise.all_stations(cam), map(Point.of, touches), strict=True)
            if wall[0, 0] - 1e-6 <= touch.x <= wall[-1, 0] + 1e-6
        ]
        angles = np.clip(wall[:, 0], 0, cam.track.length) / cam.radius
        title, others = cam.wall_name(side).capitalize(), _also_right(exercise, cam, side)
        found.append(Target(name, title, DEVELOPMENT, wall, angles, stations, "graph", also_right=others))
    return found


def grounds(exercise: DevelopedExercise, cam: DevelopedCam) -> list[Ground]:
    roller, length = cam.track.roller, cam.track.length
    top = max(cam.top, cam.programme.height + roller)
    room = Box(-roller, cam.bottom, length + roller, top).grown(0.05 * cam.size)
    chains = [Line(Point(room.left, 0), Point(room.right, 0)), Line(Point(0, room.bottom), Point(0, room.top))]
    given: list[Shape] = [Text(ORIGIN, "A", role="value", side=DOWN + LEFT)]
    given += [] if cam.cylinder else travel_arrow(cam, room.top, "rotation")
    point = f"{cam.tip}'s centre" if roller else "knife-edge"
    caption = f"The level line is the {point} at its lowest. Start at A, and work to the right."
    return [Ground(DEVELOPMENT, room, caption, chains=chains, given=given)]
