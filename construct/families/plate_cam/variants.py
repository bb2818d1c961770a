"""The round numbers that a student's variant may take, and an exercise with a random choice of them."""

import cmath
import math
from copy import deepcopy
from itertools import pairwise
from random import Random
from typing import Any

from construct.errors import InputError
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.mechanism import SIZE_KEYS, overridden
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.fields import LONGEST, SHORTEST, Fields
from construct.formats.units import DEGREE
from construct.problem.variants import STEPS, Latitude, Range, plain, read_range, round_choice

_ANGLE_KEYS = {"rise": "rise_angle", "fall": "fall_angle", "dwell": "dwell_angle"}
_KEYS = (*SIZE_KEYS, "offset", "lift", *_ANGLE_KEYS.values())
_KEPT = ("title", "units", "method", "divisions", "interval", "show", "cam", "segments", "outline")


class Ranges:
    def __init__(self, exercise: CamExercise, part: CamPart) -> None:
        self.exercise, self.part = exercise, part
        self.data = _single(exercise, part)
        if exercise.read_back and "circles" not in self.data["outline"]:
            raise InputError("a cam given as a path or a file cannot be varied. Give it as circles, or as segments.")
        self.given = self._read(Fields(exercise.data.get("vary", {}), "vary", _KEYS))

    def _read(self, fields: Fields) -> dict[str, Range]:
        cam, unit, lift_unit = self.part.cam, self.exercise.unit, self.part.lift_unit
        sizes = [key for key in SIZE_KEYS if not isinstance(self.data.get("cam", {}).get(key, ""), str)]
        fields.forbid([key for key in SIZE_KEYS if key not in sizes], "the exercise gives no such number")
        if not cam or isinstance(cam.follower.guide, Arm):
            fields.forbid(["offset"], "the exercise has no sliding follower")
        if self.exercise.read_back:
            fields.forbid(["lift", *_ANGLE_KEYS.values()], "the outline gives the motion")
        lengths = (SHORTEST / unit.size, LONGEST / unit.size, unit.name)
        limits = dict.fromkeys(_KEYS, lengths) | dict.fromkeys(_ANGLE_KEYS.values(), (1, 359, "°"))
        limits |= {"offset": (-lengths[1], *lengths[1:]), "lift": (0.01, 179, "°") if lift_unit is DEGREE else lengths}
        return {key: read_range(fields, key, *limits[key]) for key in _KEYS if key in fields}

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        """An exercise's content, or None if this draw changes the shape of the motion."""
        data, unit = deepcopy(self.data), self.exercise.unit.name

        def choose(key: str, value: float, steps: str, least_spread: float = 0) -> float:
            return round_choice(chance, value, self.given.get(key), STEPS[steps], latitude, least_spread)

        for key in SIZE_KEYS:
            if not isinstance(data.get("cam", {}).get(key, ""), str):
                data["cam"][key] = choose(key, data["cam"][key], unit)
        if "offset" in self.given:
            data["follower"]["offset"] = choose("offset", max(map(abs, self.given["offset"])), unit)
        if self.exercise.read_back:
            # The sheet prints this cam, so its centres need not be round. Turning it moves the whole diagram along.
            turn = cmath.rect(1, math.radians(15 * int(24 * chance.random())))
            for circle in data["outline"]["circles"]:
                centre = complex(circle.get("x", 0), circle.get("y", 0))
                centre = centre and centre / abs(centre) * choose("", abs(centre), unit) * turn
                circle |= {"x": plain(round(centre.real, 3)), "y": plain(round(centre.imag, 3))}
                circle["radius"] = choose("", circle["radius"], unit)
            return data

        segments, lift_unit = self.part.programme.segments, self.part.lift_unit
        old = [round(segment.start_lift / lift_unit.size, 6) for segment in (*segments, segments[0])]
        *lower, top = sorted(set(old) - {0})
        levels = {0.0: 0.0, top: choose("lift", top, lift_unit.name)}
        levels |= {level: choose("", level * levels[top] / top, lift_unit.name) for level in lower}
        gaps = [(levels[high] - levels[low], high - low) for low, high in pairwise(sorted(levels))]
        if any(new / levels[top] < 0.6 * gap / top for new, gap in gaps):
            return None  # a stroke would dwindle, or turn the other way

        was = [round(math.degrees(segment.angle), 6) for segment in segments]
        keys = [_ANGLE_KEYS[segment.motion] for segment in segments]
        angles = [angle and choose(key, angle, "turn", 30) for key, angle in zip(keys, was, strict=True)]
        if keys[0] == keys[-1] == "dwell_angle":
            angles[0] = was[0]  # or two variants could be one cam, turned
        filler = max(range(len(was)), key=lambda at: (keys[at] == "dwell_angle", bool(was[at]), at))
        angles[filler] = round(360 - sum(angles) + angles[filler], 6)
        least, most = self._filling(keys[filler], was[filler], latitude)
        if not least <= angles[filler] <= most:
            return None
        for table, angle, (before, after) in zip(data["segments"], angles, pairwise(old), strict=True):
            table["angle"] = plain(angle)
            table |= {"lift": plain(abs(levels[after] - levels[before]))} if before != after else {}
        return data

    def _filling(self, key: str, angle: float, latitude: Latitude) -> Range:
        """The range of the segment that takes up the rest of the turn."""
        if key == "dwell_angle":
            return min(angle, 15), 360
        return self.given.get(key, (angle * (1 - latitude.share), angle * (1 + latitude.share)))


def _single(exercise: CamExercise, part: CamPart) -> dict[str, Any]:
    """One part, timed in degrees, and without the words that hold the original's numbers."""
    data = {key: deepcopy(exercise.data[key]) for key in _KEPT if key in exercise.data}
    if part.cam:
        overrides = exercise.data.get("parts", [{}])[exercise.parts.index(part)]
        data["follower"] = overridden(exercise.data.get("follower", {}), overrides)
    if exercise.rpm:
        data.setdefault("cam", {})["rpm"] = plain(exercise.rpm)
    if heading := {key: text for key, text in exercise.data.get("handout", {}).items() if key != "logo"}:
        data["handout"] = heading
    if "segments" in data:
        # A last dwell that was left no angle is not in the programme.
        pairs = zip(data["segments"], part.programme.segments, strict=False)
        data["segments"] = [
            {key: value for key, value in table.items() if key != "seconds"} | {"angle": math.degrees(segment.angle)}
            for table, segment in pairs
        ]
    return data
