"""A swash plate's keys, checked and made into an exercise, and the problem in words."""

import math
from dataclasses import replace

from construct.families.developed import givens
from construct.families.swash_plate.model import SwashExercise, SwashPlate
from construct.formats.fields import LONGEST, SHORTEST, Fields
from construct.formats.units import degrees, number
from construct.motion.instants import read_instants
from construct.motion.segments import read_divisions
from construct.problem.givens import Common

KEYS = ("interval", "diagram_scale", "show", "at", "at_seconds", "cam", "follower")
STEEPEST = 75  # degrees
_CAM_KEYS = ("tilt", "lift", "diameter", *givens.TURNING_KEYS)


def build(common: Common) -> SwashExercise:
    top, unit, cam = common.top, common.unit, common.table("cam", _CAM_KEYS)
    kind, roller, follower = givens.read_resting_follower(common, (*givens.FOLLOWER_KEYS, "offset"))
    offset = abs(follower.length("offset", unit, least=-LONGEST) or 0)
    if offset < SHORTEST:
        raise follower.error(
            "on the shaft's axis it would never move. Add its distance from the shaft, as offset = 30."
        )
    tilt, turn = _read_tilt(common, cam, offset), givens.read_turn(common, cam)
    plate = SwashPlate("", tilt, offset, 0.0, kind, roller, turn, givens.read_limit(cam))
    diameter = cam.length("diameter", unit)
    if diameter is None:
        diameter = unit.round_size(2.4 * plate.reach)
        common.assumptions.append(f"The plate is {unit(diameter)} across, seen along its shaft.")
    if diameter < 2 * offset:
        raise cam.error(
            f"a follower {unit(offset)} from the shaft would miss a plate {unit(diameter)} across. "
            f"Make diameter at least {unit(unit.rounded_up(2 * plate.reach))}."
        )
    rpm, scale = cam.number("rpm", 1e-4, 1e6, "rpm"), top.number("diagram_scale", 2, 100, "mm")
    divisions = round(360 / read_divisions(top)[1])
    return SwashExercise(
        parts=(replace(plate, diameter=diameter),),
        divisions=divisions,
        base_line=12 * scale if scale else (152.4 if unit.name == "in" else 120.0) * (1 if divisions <= 12 else 1.5),
        rpm=rpm,
        at=read_instants(top, plate.programme, rpm),
        show=tuple(dict.fromkeys(top.words("show", SwashExercise.extras))),
        **common.fields("Swash plate"),
    )


def _read_tilt(common: Common, cam: Fields, offset: float) -> float:
    cam.one_of("tilt", "lift")
    if lift := cam.length("lift", common.unit):
        tilt = math.atan(lift / (2 * offset))
        if tilt > math.radians(STEEPEST):
            raise cam.error(f"that lift needs a tilt of {degrees(tilt, 1)}, past the limit of {STEEPEST}°. Reduce it.")
        return tilt
    given = cam.number("tilt", 0.1, 90, "°")
    if given is None:
        raise cam.error("the plate has no tilt. Add the degrees by which it is out of square, as in tilt = 20.")
    if given > STEEPEST:
        meant = f"For a plate at {number(given)}° to the shaft, write tilt = {number(90 - given)}."
        cure = meant if given < 90 else "Give a smaller one."
        raise cam.error(f"tilt is measured from square to the shaft, and its limit is {STEEPEST}°. {cure}")
    return math.radians(given)


def in_words(exercise: SwashExercise) -> str:
    plate, unit = exercise.part(), exercise.unit
    follower = givens.follower_in_words(plate.follower, plate.roller, unit)
    is_sought = "lift" in exercise.data["cam"]
    tilted = f"is to give a stroke of {unit(plate.stroke)}" if is_sought else f"is {degrees(plate.tilt)} out of square"
    scale = f" Let {number(exercise.base_line / 12)} mm stand for 30°." if "diagram_scale" in exercise.data else ""
    return (
        f"A swash plate on an upright shaft {tilted}. It {givens.turning_in_words(plate.turn, exercise.rpm)}, under a "
        f"{follower} that slides parallel to the shaft, {unit(plate.offset)} from its axis.\n"
        f"Draw the displacement diagram, starting from the follower's lowest place, and find the "
        f"{'tilt' if is_sought else 'stroke'}.{scale}{givens.asked_in_words(exercise.at)}"
    )


def given_rows(exercise: SwashExercise, parts: list[SwashPlate]) -> list[tuple[str, str]]:
    plate, unit = parts[0], exercise.unit
    return [
        ("Follower", givens.follower_in_words(plate.follower, plate.roller, unit)),
        ("From the shaft", unit(plate.offset)),
        ("Stroke", unit(plate.stroke)) if "lift" in exercise.data["cam"] else ("Tilt", degrees(plate.tilt)),
        ("Plate's diameter", unit(plate.diameter)),
        *givens.turning_rows(plate.turn, exercise.rpm),
    ]
