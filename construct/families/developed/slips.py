"""The classic mistakes in setting out a flat cam, each as the walls that it would give."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.targets import mirrored, moves_right
from construct.families.developed.track import UPPER
from construct.geometry.plane import Array
from construct.motion.slips import MotionFitter
from construct.problem.gauge import Curves, Gauge
from construct.problem.slips import Slip

_TOLD_APART = 1.5  # mm; a mistake that moves the line less than this cannot be told from an unsteady hand


def shown(slips: Iterable[Slip], right: Mapping[str, Array]) -> Iterator[Slip]:
    """Those that can be told from the right curves."""

    def strays(drawn: Array, true: Array) -> bool:
        lines = (shapely.simplify(shapely.linestrings(each), 0.02) for each in (drawn, true))
        return bool(shapely.hausdorff_distance(*lines, densify=0.25) > _TOLD_APART)

    return (slip for slip in slips if any(strays(points, right[name]) for name, points in slip.curves.items()))


def _walls(cam: DevelopedCam) -> dict[str, Array]:
    return {name: cam.track.wall(side) for name, side in cam.walls.items()}


def slips(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[Slip]:
    kinds = (_about_the_roller, _wrong_direction, _base_length)
    return shown((slip for kind in kinds for slip in kind(exercise, cam)), _walls(cam))


def _with(cam: DevelopedCam, **changes: Any) -> DevelopedCam:
    return replace(cam, track=replace(cam.track, **changes))


def fitted(exercise: DevelopedExercise, cam: DevelopedCam, gauge: Gauge) -> Iterator[Slip]:
    unit = exercise.unit

    def rough(**changes: Any) -> Curves:
        track = replace(cam.track, **changes)
        return {name: track.rough_wall(side) for name, side in cam.walls.items()}

    def in_lengths(drawn: float, asked: float) -> str:
        return f"about {unit.measured(round(drawn * cam.radius))} instead of {unit(asked * cam.radius)}"

    fitter = MotionFitter(gauge, cam.programme, unit, lambda other: rough(programme=other), not exercise.lifts)
    if not cam.cylinder:
        fitter = replace(fitter, spans="lengths", span_in_words=in_lengths)
    for each in fitter.mistakes():
        slip = Slip.of(each.code, each.message, each.topics, exercise, _with(cam, programme=each.programme))
        yield replace(slip, freedom=each.freedom, segment=each.segment)
    right = cam.track.length
    drawn = gauge.fitted(
        lambda own: rough(length=own[0]) if own[0] > right / 5 else None, np.array([right]), right / 200
    )
    must = f"π × {unit.bare(2 * cam.radius)} =" if cam.cylinder else "the true travel,"
    message = f"The base line is about {unit.measured(drawn[0])} long. It must be {must} {unit.measured(right)}."
    slip = Slip.of("base-length", message, ("base-line",), exercise, _with(cam, length=float(drawn[0])))
    yield replace(slip, freedom=1.0)


def _wrong_direction(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[Slip]:
    if moves_right(exercise):
        return
    reason = (
        "The development starts at A with 0°, and its angles grow to the right."
        if cam.cylinder
        else "The wedge slides to the left, so with the wedge held still the follower goes to the right."
    )
    curves = {name: mirrored(cam, wall) for name, wall in _walls(cam).items()}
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
        {name: track.pitch + np.array([0, side * track.roller]) for name, side in cam.walls.items()},
    )
    for factor, taken in ((2, "its diameter was taken for its radius"), (0.5, "its radius was taken for its diameter")):
        message = f"The {cam.tip} has a radius of {unit(track.roller * factor)}, not {radius}: {taken}."
        mistaken = _with(cam, roller=track.roller * factor)
        yield replace(Slip.of("radius-diameter", message, ("followers",), exercise, mistaken), freedom=0.3)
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
        yield replace(Slip.of("base-length", message, ("base-line",), exercise, _with(cam, length=length)), freedom=0.3)
