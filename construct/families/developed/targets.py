"""The walls that a student is to draw on a flat cam, and what a worksheet prints for them."""

import math
from dataclasses import replace

import numpy as np

from construct.families.developed.model import DEVELOPMENT, DevelopedCam, DevelopedExercise
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Array, Box, Point
from construct.geometry.shapes import Line, Text
from construct.motion.slips import phases
from construct.problem.targets import Ground, Plotted, Target

_TWELVE_CHORDS = 12 * math.sin(math.pi / 12) / math.pi  # of the circumference, as dividers step it off
_VIEWS_UNCHECKED = "Only the development is checked. Compare your front and end views with the handout's."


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
        found.append(
            Target(
                name,
                title,
                DEVELOPMENT,
                wall,
                angles,
                stations,
                "graph",
                also_right=others,
                line=cam.wall_name(side),
                cycle=f"the {cam.noun}'s {'turn' if cam.cylinder else 'travel'}",
                unchecked=_VIEWS_UNCHECKED if cam.cylinder else "",
                phases=phases(cam.programme),
                aliases={each.number: each.angle for each in exercise.all_stations(cam) if each.number},
            )
        )
    return found


def grounds(exercise: DevelopedExercise, cam: DevelopedCam) -> list[Ground]:
    roller, length = cam.track.roller, cam.track.length
    top = max(cam.top, cam.programme.height + roller)
    across = np.concatenate([cam.track.wall(side)[:, 0] for side in cam.walls.values()])
    room = Box(min(0.0, across.min()), cam.bottom, max(length, across.max()), top)
    point = f"{cam.tip}'s centre" if roller else "knife-edge"
    return [
        Ground(
            DEVELOPMENT,
            room,
            f"{{scale}}. Work right from A. Level line: the {point} at its lowest.",
            rings=[ORIGIN],
            given=[Text(ORIGIN, "A", role="value", side=DOWN + LEFT)],
            rays=[Line(ORIGIN, RIGHT), Line(ORIGIN, UP)],
            wanted=Box(-max(roller, cam.programme.height / 2), room.bottom, length + roller, top),
        )
    ]
