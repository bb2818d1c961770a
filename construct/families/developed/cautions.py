"""Warnings about a wedge, drum or end cam that can be drawn but is poor engineering, each with its cure."""

import math
from collections.abc import Iterator

from construct.families.developed.development import PENCIL
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.track import LOWER, UPPER, Track
from construct.formats.units import degrees
from construct.formats.wording import all_of
from construct.geometry.plane import TURN
from construct.motion.peaks import peak_rates
from construct.problem.solution import Caution


def cautions(exercise: DevelopedExercise, cam: DevelopedCam) -> list[Caution]:
    """The gravest first."""
    found = {
        "undercut": _undercut(exercise, cam),
        "pressure-angle": _pressure(exercise, cam),
        "impact": " ".join(_blows(exercise, cam)),
    }
    return [Caution(code, message) for code, message in found.items() if message]


def is_too_steep(cam: DevelopedCam) -> bool:
    return cam.inner_track.steepest.value > cam.max_pressure_angle + 1e-6


def least_stretch(cam: DevelopedCam) -> float:
    """By how much the steepest track must be lengthened to meet the limit."""
    return math.tan(cam.inner_track.steepest.value) / math.tan(cam.max_pressure_angle)


def least_diameter(cam: DevelopedCam) -> float:
    """The outside diameter that meets the limit, with the same depth of groove or thickness of tube."""
    inner = cam.inner_track.per_radian
    return 2 * (inner * least_stretch(cam) + cam.radius - inner)


def _pressure(exercise: DevelopedExercise, cam: DevelopedCam) -> str:
    if not is_too_steep(cam):
        return ""
    unit, outer, inner = exercise.unit, cam.track.steepest, cam.inner_track.steepest
    if cam.cylinder:
        reaches = f"{degrees(outer.value, 1)} outside and {degrees(inner.value, 1)} {cam.inside}"
        kept = "depth of groove" if cam.is_grooved else "thickness of tube"
        cure = f"A diameter of {unit(unit.rounded_up(least_diameter(cam)))}, with the same {kept}, would cure it."
    else:
        stroke = max(cam.programme.strokes, key=lambda each: round(peak_rates(each)[0], 9))
        needed = unit.rounded_up(stroke.angle * cam.radius * least_stretch(cam))
        reaches, cure = degrees(outer.value, 1), f"That {stroke.motion} needs a length of {unit(needed)}."
    return (
        f"The pressure angle reaches {reaches}, at {exercise.place(outer.angle)}. That is above the limit of "
        f"{degrees(cam.max_pressure_angle)}, so the follower may jam. {cure}"
    )


def _undercut(exercise: DevelopedExercise, cam: DevelopedCam) -> str:
    unit, sides = exercise.unit, list(cam.walls.values())
    for track, where in ((cam.track, ""), (cam.inner_track, f" {cam.inside}"))[: 1 + bool(cam.cylinder)]:
        losses = {side: lost for side in sides if (lost := track.lost_lift(side)).value}
        if not losses:
            continue
        worst = max(lost.value for lost in losses.values())
        amount = unit(max(worst, unit.rounded_up(worst / 1e3)))
        places = all_of(
            [f"the {cam.wall_name(side)} near {exercise.place(each.angle)}" for side, each in losses.items()]
        )
        effect = f"has {amount} of play" if cam.is_grooved else f"falls {amount} short"
        unseen = " The drawing does not show it." if where or worst < PENCIL else ""
        message = f"The {cam.tip} cuts away {places}{where}, so the follower {effect}.{unseen}"
        return " ".join([message, *_undercut_cures(exercise, cam, cam.inner_track)])
    return ""


def _undercut_cures(exercise: DevelopedExercise, cam: DevelopedCam, track: Track) -> Iterator[str]:
    unit, sides = exercise.unit, cam.walls.values()
    tightest = min(track.tightest(side).value for side in sides)
    if tightest < track.roller:
        fitting = -unit.rounded_up(-tightest)
        smaller = f"use a {cam.tip} of radius {unit(fitting)} or less, or " if fitting > 0 else ""
        longer = "give that stroke more angle" if cam.cylinder else "lengthen that stroke"
        where = f" {cam.inside}" if cam.cylinder else ""
        yield f"Its path bends to a radius of {unit(tightest)}{where}: {smaller}{longer}."
    if corners := sorted({angle for side in sides for angle in track.corners(side)}):
        yield (
            f"A corner in the motion, as at {exercise.place(*corners)}, does this on a cam of any size: "
            f"round it with modified uniform velocity{', or use a knife-edge' * (not cam.is_grooved)}."
        )
    elif tightest >= track.roller:
        yield f"Use a smaller {cam.tip}."


def _blows(exercise: DevelopedExercise, cam: DevelopedCam) -> Iterator[str]:
    drops = [segment.start for segment in cam.programme.segments if segment.sudden]
    jumps = sorted({angle for side in (UPPER, LOWER) for angle in cam.track.corners(side)})
    jumps = [angle for angle in jumps if all(abs(math.remainder(angle - drop, TURN)) > 1e-6 for drop in drops)]
    if jumps:
        yield (
            f"The velocity changes at once at {exercise.place(*jumps)}, so the follower takes a blow. "
            "That suits only low speeds; modified uniform velocity rounds the corners."
        )
    if drops:
        harm = (
            ", where no wall can drive it, so without a spring it jams"
            if cam.is_grooved
            else f" and lands with a blow, and the {cam.noun} cannot go backwards"
        )
        room = "an angle" if cam.cylinder else "a length"
        yield f"The follower drops at {exercise.place(*drops)}{harm}. Give the fall {room} to avoid that."
