"""The classic mistakes in setting out a flat cam, each as the walls that it would give."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import shapely

from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.targets import mirrored, moves_right
from construct.families.developed.track import UPPER, Track
from construct.geometry.plane import Array
from construct.problem.slips import Slip

_TOLD_APART = 2.0  # mm; a mistake that moves the line less than this cannot be told from an unsteady hand


def shown(slips: Iterable[Slip], right: Mapping[str, Array]) -> Iterator[Slip]:
    """Those that can be told from the right curves."""

    def strays(drawn: Array, true: Array) -> bool:
        lines = (shapely.simplify(shapely.linestrings(each), 0.02) for each in (drawn, true))
        return bool(shapely.hausdorff_distance(*lines, densify=0.25) > _TOLD_APART)

    return (slip for slip in slips if any(strays(points, right[name]) for name, points in slip.curves.items()))


def _walls(cam: DevelopedCam, track: Track) -> dict[str, Array]:
    return {name: track.wall(side) for name, side in cam.walls.items()}


def slips(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[Slip]:
    kinds = (_about_the_roller, _wrong_direction, _base_length)
    return shown((slip for kind in kinds for slip in kind(exercise, cam)), _walls(cam, cam.track))


def _wrong_direction(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[Slip]:
    if moves_right(exercise):
        return
    reason = (
        "The development starts at A with 0°, and its angles grow to the right."
        if cam.cylinder
        else "The wedge slides to the left, so with the wedge held still the follower goes to the right."
    )
    curves = {name: mirrored(cam, wall) for name, wall in _walls(cam, cam.track).items()}
    yield Slip("wrong-direction", f"The stations run from right to left. {reason}", ("base-line",), curves)


def _about_the_roller(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[Slip]:
    track, unit = cam.track, exercise.unit
    if not track.roller:
        return
    radius, line = unit(track.roller), "a wall on each side" if cam.is_grooved else "the cam underneath"
    yield Slip(
        "pitch-curve-as-profile",
        f"The line goes through the {cam.tip}'s centres, so it is the pitch line. Draw a circle of radius {radius} at "
        f"each, and {line}, touching them.",
        ("followers", "outline"),
        dict.fromkeys(cam.walls, track.pitch),
    )
    yield Slip(
        "offset-along-axis",
        f"The {cam.tip}'s radius was set off straight up and down from the pitch line, so on a slope the {cam.tip} "
        f"would not fit. Set off {radius} square to the line, or draw the circles and touch them.",
        ("contacts", "outline"),
        {name: track.pitch + (0, side * track.roller) for name, side in cam.walls.items()},
    )
    for factor, taken in ((2, "its diameter was taken for its radius"), (0.5, "its radius was taken for its diameter")):
        message = f"The {cam.tip} has a radius of {unit(track.roller * factor)}, not {radius}: {taken}."
        curves = _walls(cam, replace(track, roller=track.roller * factor))
        yield Slip("radius-diameter", message, ("followers",), curves, freedom=0.3)
    if not cam.is_grooved:
        message = f"The line touches the tops of the circles. The {cam.tip} rests on the cam, so draw it underneath."
        yield Slip("wrong-side", message, ("contacts", "outline"), {"outline": track.wall(UPPER)})


def _base_length(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[Slip]:
    if not cam.cylinder:
        return
    unit, diameter = exercise.unit, 2 * cam.radius
    lengths = {
        "three diameters": 3 * diameter,
        f"the circumference {cam.inside}": cam.inner_track.length,
        "π times the radius": math.pi * cam.radius,
        "as for a plate cam's diagram": 152.4 if unit.name == "in" else 144.0,
    }
    for taken, length in lengths.items():
        message = (
            f"The development is {unit.measured(length)} long, which is {taken}. It must be the outside circumference, "
            f"π × {unit.bare(diameter)} = {unit.measured(cam.track.length)}."
        )
        yield Slip("base-length", message, ("base-line",), _walls(cam, replace(cam.track, length=length)), freedom=0.3)
