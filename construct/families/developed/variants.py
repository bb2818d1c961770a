"""The round numbers that a student's drum or end cam may take."""

from copy import deepcopy
from random import Random
from typing import Any

from construct.families.developed.cautions import is_too_steep
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.formats.fields import LONGEST, SHORTEST, Fields
from construct.geometry.plane import Array
from construct.motion import varying
from construct.problem.variants import Chooser, Latitude, Variable, bare_givens, plain, read_range


class FlatRanges(Variable):
    """What a wedge's variants have in common with these."""

    def sketches(self, exercise: DevelopedExercise, part: DevelopedCam) -> dict[str, list[Array]]:
        """The pitch line stands for the walls, which take ten times as long."""
        return {"development": [part.track.pitch]}

    def faults(self, exercise: DevelopedExercise, part: DevelopedCam) -> dict[str, float]:
        track = part.inner_track
        is_undercut = any(track.tightest(side).value < track.roller for side in part.walls.values())
        found = {"pressure-angle": is_too_steep(part), "undercut": is_undercut}
        return {code: 1.0 for code, is_present in found.items() if is_present}


class Ranges(FlatRanges):
    def __init__(self, exercise: DevelopedExercise, part: DevelopedCam) -> None:
        self.exercise, self.part, unit = exercise, part, exercise.unit
        self.data = bare_givens(exercise)
        if exercise.rpm:
            self.data["cam"]["rpm"] = plain(exercise.rpm)
        if "segments" in self.data:
            self.data["segments"] = varying.in_degrees(self.data["segments"], part.programme)
        limits = {"diameter": (SHORTEST / unit.size, LONGEST / unit.size, unit.name)} | varying.limits(unit)
        fields = Fields(exercise.data.get("vary", {}), "vary", list(limits))
        if exercise.lifts:
            fields.forbid(varying.KEYS[1:], "the table of lifts gives the angles")
        self.given = {key: read_range(fields, key, *limits[key]) for key in limits if key in fields}

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        data, unit, programme = deepcopy(self.data), self.exercise.unit, self.part.programme
        choose, cam = Chooser(chance, latitude, self.given), data["cam"]
        # A larger cylinder mostly needs a smaller scale, so it is a last resort.
        diameter = choose("diameter", cam["diameter"], unit.name)
        diameter = diameter if "diameter" in self.given or latitude.is_last else min(diameter, cam["diameter"])
        if "bore" in cam:
            cam["bore"] = plain(cam["bore"] + diameter - cam["diameter"])
        cam["diameter"] = diameter
        cam.pop("length", None)
        if self.exercise.lifts:
            data["lifts"]["points"] = varying.varied_points(data["lifts"]["points"], unit, choose)
            return data
        tables = data["segments"]
        fits = varying.vary_lifts(tables, programme, unit, choose) and varying.vary_angles(tables, programme, choose)
        return data if fits else None

    def listed(self, variant: DevelopedExercise) -> dict[str, str]:
        cam = variant.part()
        return {"diameter": variant.unit.bare(2 * cam.radius)} | varying.listed_motion(cam.programme, variant.unit)
