"""The round numbers that a student's swash plate may take."""

from copy import deepcopy
from random import Random
from typing import Any

from construct.families.swash_plate.givens import STEEPEST
from construct.families.swash_plate.model import SwashExercise, SwashPlate
from construct.formats.fields import Fields
from construct.formats.units import DEGREE
from construct.motion import varying
from construct.problem.variants import Chooser, Latitude, Variable, bare_givens, read_range

_WIDE = 16.0  # mm


class Ranges(Variable):
    def __init__(self, exercise: SwashExercise, part: SwashPlate) -> None:
        self.unit, self.data = exercise.unit, bare_givens(exercise)
        self.data["cam"].pop("diameter", None)
        lengths = varying.limits(exercise.unit)["lift"]
        limits = {"offset": lengths} | (
            {"lift": lengths} if "lift" in self.data["cam"] else {"tilt": (1, STEEPEST, "°")}
        )
        fields = Fields(exercise.data.get("vary", {}), "vary", list(limits))
        self.given = {key: read_range(fields, key, *limits[key]) for key in limits if key in fields}

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        data, choose = deepcopy(self.data), Chooser(chance, latitude, self.given)
        cam, follower = data["cam"], data["follower"]
        # Only the stroke shows in the drawing, so it needs a wide range to give a class enough variants.
        spread = _WIDE / self.unit.size if latitude.is_last else 0
        follower["offset"] = choose("offset", abs(follower["offset"]), self.unit.name, spread)
        key, steps = ("lift", self.unit.name) if "lift" in cam else ("tilt", "°")
        cam[key] = choose(key, cam[key], steps, spread if key == "lift" else 0)
        return data

    def listed(self, variant: SwashExercise) -> dict[str, str]:
        plate, unit = variant.part(), variant.unit
        return {"tilt": DEGREE.bare(plate.tilt), "offset": unit.bare(plate.offset), "lift": unit.bare(plate.stroke)}
