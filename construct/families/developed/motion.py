"""A drum or an end cam running: its end view turns, while the follower goes along the development."""

import numpy as np

from construct.families.developed import hardware
from construct.families.developed.development import edges, metal, standing_follower
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.views import centre_lines
from construct.formats.units import degrees
from construct.geometry.plane import DOWN, RIGHT, TURN, UP, Array, Point, rows
from construct.geometry.shapes import Circle, Curve, Line, Shape, Text
from construct.problem.motion import Body, Cord, Running, Trail

FRAMES = 361


def flat_cam(cam: DevelopedCam) -> list[Shape]:
    return [*metal(cam), *edges(cam), *(Curve(cam.track.wall(side), role="outline") for side in cam.walls.values())]


def readings(exercise: DevelopedExercise, cam: DevelopedCam, angles: Array) -> dict[str, list[str]]:
    motion, unit = cam.programme.at(angles), exercise.unit
    return {
        "Lift": [f"{lift / unit.size:.{unit.places - 1}f} {unit.name}" for lift in motion.lift],
        "Pressure angle": [degrees(slope, 0) for slope in np.abs(cam.track.slope(motion.velocity))],
    }


def _end_view(cam: DevelopedCam, centre: Point) -> list[Shape]:
    """With the follower's side on the right."""
    assert cam.cylinder
    inner = Circle(centre, cam.cylinder.inner_radius, role="hidden" if cam.is_grooved else "curve")
    shapes: list[Shape] = [Circle(centre, cam.radius, role="outline"), inner]
    for quarter in range(4):
        way = RIGHT.turned(-cam.cylinder.turn * quarter * TURN / 4)
        shapes.append(Line(centre + way * (0.8 * inner.radius), centre + way * cam.radius))
        if quarter < 2:  # enough to show which way they count; four would run together on a phone
            shapes.append(Text(centre + way * (0.55 * inner.radius), f"{90 * quarter}°", role="value"))
    return shapes


def running(exercise: DevelopedExercise, cam: DevelopedCam) -> Running:
    assert cam.cylinder
    angles = np.linspace(0, TURN, FRAMES)
    path = rows(angles * cam.radius, cam.programme.lift(angles))
    start, roller = Point.of(path[0]), cam.track.roller
    follower = [Circle(start, roller, role="follower")] if cam.is_grooved else standing_follower(cam)[0]
    centre = Point(-1.5 * cam.radius - roller, (cam.top + cam.bottom) / 2)
    half = UP * max(roller, 0.04 * cam.radius)
    pin = hardware.block(centre + RIGHT * cam.cylinder.inner_radius + half, centre + RIGHT * (1.15 * cam.radius) - half)
    quarters = [Point(quarter * cam.track.length / 4, cam.bottom) for quarter in range(5)]
    scale = [Text(at, f"{90 * quarter}°", role="tick", side=DOWN) for quarter, at in enumerate(quarters)]
    axes = centre_lines(centre, cam.radius, centre.y + 1.1 * cam.radius)[:2]
    return Running(
        "Cam angle",
        angles,
        [
            Body([*flat_cam(cam), *scale, *axes]),
            Body.turning(_end_view(cam, centre), centre, cam.cylinder.turn * angles),
            Body([pin]),
            Body.sliding(follower, path - path[0]),
        ],
        f"On the left the {cam.noun} turns past its follower, seen from above. On the right its surface is unrolled, "
        "and the follower goes along it: watch its height.",
        trails=[Trail(path)],
        cords=[Cord(rows(path[:, 0], cam.bottom), path)],
        readings=readings(exercise, cam, angles),
    )
