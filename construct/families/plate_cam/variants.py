"""The round numbers that a student's variant may take, and an exercise with a random choice of them."""

import cmath
import math
from copy import deepcopy
from random import Random
from typing import Any

from construct.errors import InputError
from construct.families.plate_cam.cautions import faults
from construct.families.plate_cam.diagram import diagram_scale
from construct.families.plate_cam.forces import jump_caution
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.mechanism import SIZE_KEYS, overridden
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.fields import LONGEST, SHORTEST, Fields
from construct.geometry.plane import TURN, Array, rows
from construct.motion import varying
from construct.motion.envelope import sweep
from construct.problem.variants import Chooser, Latitude, Range, Variable, bare_givens, plain, read_range

_KEYS = (*SIZE_KEYS, "offset", *varying.KEYS)
_SKETCHED = 25  # points in each segment


class Ranges(Variable):
    def __init__(self, exercise: CamExercise, part: CamPart) -> None:
        self.exercise, self.part = exercise, part
        self.data = _single(exercise, part)
        if exercise.read_back and "circles" not in self.data["outline"]:
            raise InputError("a cam given as a path or a file cannot be varied. Give it as circles, or as segments.")
        self.given = self._read(Fields(exercise.data.get("vary", {}), "vary", _KEYS))

    def _read(self, fields: Fields) -> dict[str, Range]:
        cam, unit = self.part.cam, self.exercise.unit
        fields.forbid([key for key in SIZE_KEYS if key not in _sizes(self.data)], "the exercise gives no such number")
        if not cam or isinstance(cam.follower.guide, Arm):
            fields.forbid(["offset"], "the exercise has no sliding follower")
        if self.exercise.read_back:
            fields.forbid(varying.KEYS, "the outline gives the motion")
        if self.exercise.lifts:
            fields.forbid(varying.KEYS[1:], "the table of lifts gives the angles")
        lengths = (SHORTEST / unit.size, LONGEST / unit.size, unit.name)
        limits = dict.fromkeys(SIZE_KEYS, lengths) | {"offset": (-lengths[1], *lengths[1:])}
        limits |= varying.limits(self.part.lift_unit)
        return {key: read_range(fields, key, *limits[key]) for key in _KEYS if key in fields}

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        data, unit = deepcopy(self.data), self.exercise.unit.name
        programme, lift_unit = self.part.programme, self.part.lift_unit
        choose = Chooser(chance, latitude, self.given)
        for key in _sizes(data):
            data["cam"][key] = choose(key, data["cam"][key], unit)
        if "offset" in self.given:
            data["follower"]["offset"] = choose("offset", max(map(abs, self.given["offset"])), unit)
        if self.exercise.read_back:
            _vary_circles(data["outline"]["circles"], choose, unit)
            return data
        if self.exercise.lifts:
            data["lifts"]["points"] = varying.varied_points(data["lifts"]["points"], lift_unit, choose)
            return data
        tables, whole_turn = data["segments"], not self.exercise.is_open
        if not varying.vary_lifts(tables, programme, lift_unit, choose):
            return None
        return data if varying.vary_angles(tables, programme, choose, whole_turn) else None

    def listed(self, variant: CamExercise) -> dict[str, str]:
        part = variant.part()
        base = variant.unit.bare(part.cam.base_radius) if part.cam else ""
        return {"base_radius": base} | varying.listed_motion(part.programme, part.lift_unit)

    def sketches(self, exercise: CamExercise, part: CamPart) -> dict[str, list[Array]]:
        """The contact points stand for the outline, which takes ten times as long."""
        swept, scale = sweep(part.programme, _SKETCHED), diagram_scale(exercise, part)
        curves = {"diagram": [rows(swept[0] / TURN * scale.length, swept[1] * scale.stretch)]}
        return curves | (
            {"cam": [part.cam.drawn(part.cam.contact(*swept))]} if part.cam and not exercise.read_back else {}
        )

    def faults(self, exercise: CamExercise, part: CamPart) -> dict[str, float]:
        if part.cam is None:
            return {}
        analysis = Analysis(part.cam)
        codes = [*faults(analysis), *(caution.code for caution in jump_caution(exercise, part))]
        return dict.fromkeys(codes, 1.0) | {"lost lift": analysis.lost_lift.value}


def _sizes(data: dict[str, Any]) -> list[str]:
    """Those that are given as numbers, and not as "smallest"."""
    return [key for key in SIZE_KEYS if not isinstance(data.get("cam", {}).get(key, ""), str)]


def _vary_circles(circles: list[dict[str, Any]], choose: Chooser, unit: str) -> None:
    """The sheet prints this cam, so its centres need not be round. Turning it moves the whole diagram along."""
    turn = cmath.rect(1, math.radians(15 * int(24 * choose.chance.random())))
    for circle in circles:
        centre = complex(circle.get("x", 0), circle.get("y", 0))
        centre = centre and centre / abs(centre) * choose("", abs(centre), unit) * turn
        circle |= {"x": plain(round(centre.real, 3)), "y": plain(round(centre.imag, 3))}
        circle["radius"] = choose("", circle["radius"], unit)


def _single(exercise: CamExercise, part: CamPart) -> dict[str, Any]:
    """One part, timed in degrees."""
    data = bare_givens(exercise)
    overrides = data.pop("parts", [{}])[exercise.parts.index(part)]
    if follower := overridden(data.get("follower", {}), overrides):
        data["follower"] = follower
    if exercise.rpm:
        data.setdefault("cam", {})["rpm"] = plain(exercise.rpm)
    if "segments" in data:
        data["segments"] = varying.in_degrees(data["segments"], part.programme)
    return data
