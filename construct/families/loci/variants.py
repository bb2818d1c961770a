"""The same curve at other sizes."""

from copy import deepcopy
from random import Random
from typing import Any

import numpy as np

from construct.errors import InputError
from construct.families import build_exercise
from construct.families.loci.locus import Locus
from construct.formats.fields import LONGEST, Fields
from construct.problem.exercise import Exercise
from construct.problem.variants import STEPS, Chooser, Latitude, Variable, bare_givens, plain, read_range

_NOT_SIZES = ("turns", "sides", "inside", "hand", "rotation", "normal_height", "normal_radius")


class Ranges(Variable):
    def __init__(self, exercise: Exercise[Locus], locus: Locus) -> None:
        self.unit, self.locus, self.data = exercise.unit, locus, bare_givens(exercise)
        self.sizes = {key: value for key, value in self.data["curve"].items() if key not in _NOT_SIZES}
        fields = Fields(exercise.data.get("vary", {}), "vary", list(self.sizes))
        limits = (0, LONGEST / self.unit.size, self.unit.name)
        self.given = {key: read_range(fields, key, *limits) for key in self.sizes if key in fields}

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        data = deepcopy(self.data)
        curve = data["curve"]
        for key, value in self.sizes.items():
            # A circle is as often given by its diameter, and half-millimetre radii double the number of variants.
            factor = 2 if key.endswith("radius") else 1
            given = {name: (factor * low, factor * high) for name, (low, high) in self.given.items()}
            if value or key in given:
                curve[key] = plain(Chooser(chance, latitude, given)(key, factor * value, self.unit.name) / factor)
        reach = self.locus.reach
        if reach:
            del curve[f"normal_{reach.measure}"]
        try:
            locus = build_exercise(data).part()
        except InputError:
            return None
        if locus.name != self.locus.name:
            return None
        if reach and self.locus.normal_angle is not None:
            # At about the same place along the curve.
            step = STEPS[self.unit.name][1]
            length = float(reach.of(locus.at(np.array([self.locus.normal_angle])))[0]) / self.unit.size
            curve[f"normal_{reach.measure}"] = plain(step * int(length / step))
        return data

    def listed(self, variant: Exercise[Locus]) -> dict[str, str]:
        return {
            key: f"{value:g}" for key, value in variant.data["curve"].items() if key in self.sizes or "normal" in key
        }
