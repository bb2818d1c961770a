"""An end cam's keys, checked and made into an exercise, and the problem in words."""

import math

from construct.families.developed import givens
from construct.families.developed.model import Cylinder, CylinderExercise, DevelopedCam
from construct.families.developed.track import Track
from construct.problem.givens import Common

KEYS = givens.CYLINDER_KEYS
_CAM_KEYS = ("diameter", "bore", "least_height", *givens.TURNING_KEYS)
_USUAL_BORE = 0.75  # of the diameter


def build(common: Common) -> CylinderExercise:
    unit, cam = common.unit, common.table("cam", _CAM_KEYS)
    kind, roller, _ = givens.read_resting_follower(common)
    diameter, bore = givens.read_diameter(cam, unit, roller), cam.length("bore", unit)
    if bore is None:
        bore = unit.rounded_up(_USUAL_BORE * diameter)
        common.assumptions.append(f"The cam is a tube with a bore of {unit(bore)}.")
    if bore >= diameter:
        raise cam.error(f"a bore of {unit(bore)} leaves no tube. Make it less than the diameter, {unit(diameter)}.")
    programme, motion = givens.read_turn_of_motion(common, cam)
    track = Track(programme, math.pi * diameter, roller, repeats=True)
    height, cylinder = (
        givens.read_least_height(common, cam, programme),
        Cylinder(bore / 2, givens.read_turn(common, cam)),
    )
    part = DevelopedCam("", track, kind, height, givens.read_limit(cam), cylinder)
    return CylinderExercise(parts=(part,), **motion, **common.fields("End cam"))


def in_words(exercise: CylinderExercise) -> str:
    cam, unit = exercise.part(), exercise.unit
    assert cam.cylinder
    return (
        f"An end cam of diameter {unit(2 * cam.radius)} and bore {unit(2 * cam.cylinder.inner_radius)} "
        f"{givens.turning_in_words(cam.cylinder.turn, exercise.rpm)}. Its least height is {unit(cam.land)}, and its "
        f"rim drives a {givens.follower_in_words(cam.follower, cam.track.roller, unit)}.\n"
        f"{givens.turn_in_words(exercise)}\n"
        f"Draw the development of the rim, and project the front view.{givens.asked_in_words(exercise.at)}"
    )


def given_rows(exercise: CylinderExercise, parts: list[DevelopedCam]) -> list[tuple[str, str]]:
    cam = parts[0]
    assert cam.cylinder
    sizes = {"Diameter": 2 * cam.radius, "Bore": 2 * cam.cylinder.inner_radius, "Least height": cam.land}
    return givens.cylinder_rows(exercise, cam, sizes)
