"""A face cam's keys, which are a plate cam's with a roller, and the problem in words."""

from dataclasses import replace

from construct.errors import InputError
from construct.families.face_cam.groove import disc_radius, groove_of
from construct.families.plate_cam import givens as plate
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.problem.givens import Common

KEYS = (*(key for key in plate.KEYS if key not in ("open", "outline", "load")), "disc")


def build(common: Common) -> CamExercise:
    top, unit = common.top, common.unit
    disc = common.table("disc", ["diameter"])
    diameter = disc.length("diameter", unit)
    if "follower" not in top and "parts" not in top:
        raise InputError('a face cam needs its roller. Add a [follower] table, with kind = "roller" and a diameter.')
    if "forces" in top.words("show", CamExercise.extras):
        raise InputError('show = "forces" is about a spring, and a face cam has none. Remove it.')
    exercise = plate.build(common)
    for cam in (part.cam for part in exercise.parts if part.cam):
        if cam.follower.kind != "roller":
            raise InputError(
                f'follower: a {cam.follower.kind} follower cannot run in a groove. Use kind = "roller", or for a '
                'follower that rests on the end of a cylinder, family = "end-cam".'
            )
        if diameter and diameter <= (needed := 2 * groove_of(cam).greatest_radius):
            raise disc.error(
                f"the groove would run out of a disc {unit(diameter)} across. Make diameter more than {unit(needed)}."
            )
    return replace(exercise, title=exercise.title if exercise.data.get("title") else "Face cam")


def in_words(exercise: CamExercise) -> str:
    words = plate.in_words(exercise).replace("A plate cam", "A face cam", 1)
    return words.replace("the cam's profile", "both walls of the groove")


def given_rows(exercise: CamExercise, parts: list[CamPart]) -> list[tuple[str, str]]:
    rows, cam = plate.given_rows(exercise, parts), parts[0].cam
    if cam and "disc" in exercise.data:
        rows.insert(len(parts) + 1, ("Disc diameter", exercise.unit(2 * disc_radius(exercise, cam))))
    return rows
