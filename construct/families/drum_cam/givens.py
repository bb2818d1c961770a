"""A drum cam's keys, checked and made into an exercise, and the problem in words."""

import math

from construct.families.developed import givens
from construct.families.developed.model import Cylinder, CylinderExercise, DevelopedCam
from construct.families.developed.track import Track
from construct.formats.fields import Fields
from construct.problem.givens import Common

KEYS = givens.CYLINDER_KEYS
_CAM_KEYS = ("diameter", "groove_depth", "length", "shaft_diameter", *givens.TURNING_KEYS)


def build(common: Common) -> CylinderExercise:
    unit, cam = common.unit, common.table("cam", _CAM_KEYS)
    follower = common.table("follower", givens.FOLLOWER_KEYS)
    kind, roller = givens.read_follower(follower, unit, ["roller"], "cannot run in a groove")
    diameter = givens.read_diameter(cam, unit, roller)
    floor = diameter / 2 - _read_depth(common, cam, diameter, roller)
    shaft = cam.length("shaft_diameter", unit)
    if shaft and shaft >= 2 * floor:
        raise cam.error(
            f"a shaft {unit(shaft)} across would break into the groove, whose floor is {unit(2 * floor)} across. "
            "Make shaft_diameter or groove_depth smaller."
        )
    programme, motion = givens.read_turn_of_motion(common, cam)
    track = Track(programme, math.pi * diameter, roller, repeats=True)
    land, cylinder = _read_land(common, cam, track), Cylinder(floor, givens.read_turn(common, cam), shaft)
    part = DevelopedCam("", track, kind, land, givens.read_limit(cam), cylinder, is_grooved=True)
    return CylinderExercise(parts=(part,), **motion, **common.fields("Drum cam"))


def _read_depth(common: Common, cam: Fields, diameter: float, roller: float) -> float:
    unit, depth = common.unit, cam.length("groove_depth", common.unit)
    if depth is None:
        depth = min(roller, diameter / 4)
        common.assumptions.append(f"The groove is {unit(depth)} deep.")
    if depth >= diameter / 2:
        raise cam.error(
            f"a groove {unit(depth)} deep would cut right through a drum {unit(diameter)} across. "
            f"Make groove_depth less than {unit(diameter / 2)}."
        )
    return depth


def _read_land(common: Common, cam: Fields, track: Track) -> float:
    """The metal beyond the groove at each end."""
    unit, swept = common.unit, track.programme.height + 2 * track.roller
    length = cam.length("length", unit)
    if length is None:
        length = unit.round_size(swept + max(1.5 * track.roller, 0.15 * swept))
        common.assumptions.append(f"The drum is {unit(length)} long.")
    if length <= swept:
        raise cam.error(
            f"the lift and the roller take up {unit(swept)}, so the groove would run out of a drum {unit(length)} "
            "long. Make length greater, or leave it out."
        )
    return (length - swept) / 2


def in_words(exercise: CylinderExercise) -> str:
    cam, unit = exercise.part(), exercise.unit
    assert cam.cylinder
    return (
        f"A drum cam of diameter {unit(2 * cam.radius)} {givens.turning_in_words(cam.cylinder.turn, exercise.rpm)}. "
        f"A groove {unit(cam.radius - cam.cylinder.inner_radius)} deep drives a "
        f"{givens.follower_in_words(cam.follower, cam.track.roller, unit)} along its axis.\n"
        f"{givens.turn_in_words(exercise)}\n"
        f"Draw the development of the groove, and project the front view.{givens.asked_in_words(exercise.at)}"
    )


def given_rows(exercise: CylinderExercise, parts: list[DevelopedCam]) -> list[tuple[str, str]]:
    cam = parts[0]
    assert cam.cylinder
    sizes = {
        "Diameter": 2 * cam.radius,
        "Length": cam.top - cam.bottom,
        "Depth of groove": cam.radius - cam.cylinder.inner_radius,
        "Shaft diameter": cam.cylinder.shaft_diameter or 0,
    }
    return givens.cylinder_rows(exercise, cam, sizes)
