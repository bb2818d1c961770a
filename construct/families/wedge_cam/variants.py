"""The round numbers that a student's wedge may take."""

from copy import deepcopy
from random import Random
from typing import Any

from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.variants import FlatRanges
from construct.formats.fields import Fields
from construct.motion import varying
from construct.problem.variants import Chooser, Latitude, bare_givens, plain, read_range

_KEYS = ("lift", "rise_length", "fall_length", "dwell_length")


class Ranges(FlatRanges):
    def __init__(self, exercise: DevelopedExercise, part: DevelopedCam) -> None:
        self.exercise, self.part, unit = exercise, part, exercise.unit
        self.data = bare_givens(exercise)
        for table, segment in zip(self.data["segments"], part.programme.segments, strict=True):
            table.pop("seconds", None)
            table["length"] = plain(segment.angle * part.radius / unit.size)
        fields = Fields(exercise.data.get("vary", {}), "vary", _KEYS)
        self.given = {key: read_range(fields, key, *varying.limits(unit)["lift"]) for key in _KEYS if key in fields}

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        data, unit, choose = deepcopy(self.data), self.exercise.unit, Chooser(chance, latitude, self.given)
        tables = data["segments"]
        for table in tables:
            table["length"] = table["length"] and choose(f"{table['motion']}_length", table["length"], unit.name)
        return data if varying.vary_lifts(tables, self.part.programme, unit, choose) else None

    def listed(self, variant: DevelopedExercise) -> dict[str, str]:
        cam, unit = variant.part(), variant.unit
        lengths = " ".join(unit.bare(segment.angle * cam.radius) for segment in cam.programme.segments)
        return {"lift": unit.bare(cam.programme.height), "lengths": lengths}
