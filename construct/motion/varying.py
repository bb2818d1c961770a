"""Another programme of the same shape, in round numbers: what every cam's variants share."""

import math
from itertools import pairwise
from typing import Any

from construct.formats.fields import LONGEST, SHORTEST
from construct.formats.units import DEGREE, Unit, number
from construct.motion.programme import Programme
from construct.problem.variants import STEPS, Chooser, Range, plain

_ANGLE_KEYS = {"rise": "rise_angle", "fall": "fall_angle", "dwell": "dwell_angle"}
KEYS = ("lift", *_ANGLE_KEYS.values())  # under [vary]

_LEAST_SHARE = 0.6  # of its part of the whole lift, that a stroke keeps
_LEAST_DWELL = 15  # degrees
_BOWS = (0.6, 0.7, 0.85, 1.0, 1.2, 1.4, 1.65)  # powers by which a table of lifts is bent

Table = dict[str, Any]


def limits(lift_unit: Unit) -> dict[str, tuple[float, float, str]]:
    """For each of KEYS, the last arguments of `read_range`."""
    least, most = (0.01, 179) if lift_unit is DEGREE else (SHORTEST / lift_unit.size, LONGEST / lift_unit.size)
    return {"lift": (least, most, lift_unit.name)} | dict.fromkeys(_ANGLE_KEYS.values(), (1, 359, "°"))


def in_degrees(tables: list[Table], programme: Programme) -> list[Table]:
    """[[segments]] with an angle for each, and no times. A last dwell that was left no angle is dropped."""
    return [
        {key: value for key, value in table.items() if key != "seconds"} | {"angle": math.degrees(segment.angle)}
        for table, segment in zip(tables, programme.segments, strict=False)
    ]


def vary_lifts(tables: list[Table], programme: Programme, lift_unit: Unit, choose: Chooser) -> bool:
    """Change the lifts of [[segments]] in place. False if a stroke would dwindle, or turn the other way."""
    segments = programme.segments
    ends = [segments[0].start_lift, *(segment.end_lift for segment in segments)]
    old = [round(lift / lift_unit.size, 6) for lift in ends]
    *lower, top = sorted(set(old) - {0})
    levels = {0.0: 0.0, top: choose("lift", top, lift_unit.name)}
    levels |= {level: choose("", level * levels[top] / top, lift_unit.name) for level in lower}
    gaps = [(levels[high] - levels[low], high - low) for low, high in pairwise(sorted(levels))]
    for table, (before, after) in zip(tables, pairwise(old), strict=False):
        table |= {"lift": plain(abs(levels[after] - levels[before]))} if before != after else {}
    return all(new / levels[top] >= _LEAST_SHARE * gap / top for new, gap in gaps)


def vary_angles(tables: list[Table], programme: Programme, choose: Chooser, whole_turn: bool = True) -> bool:
    """Change the angles of [[segments]] in place. False if they leave too much or too little of the turn."""
    was = [round(math.degrees(segment.angle), 6) for segment in programme.segments[: len(tables)]]
    keys = [_ANGLE_KEYS[segment.motion] for segment in programme.segments[: len(tables)]]
    angles = [angle and choose(key, angle, "turn", 30) for key, angle in zip(keys, was, strict=True)]
    fits = sum(angles) <= 360
    if whole_turn:
        if keys[0] == keys[-1] == "dwell_angle":
            angles[0] = was[0]  # or two variants could be one cam, turned
        filler = max(range(len(was)), key=lambda at: (keys[at] == "dwell_angle", bool(was[at]), at))
        angles[filler] = round(360 - sum(angles) + angles[filler], 6)
        least, most = _filling(keys[filler], was[filler], choose)
        fits = least <= angles[filler] <= most
    for table, angle in zip(tables, angles, strict=True):
        table["angle"] = plain(angle)
    return fits


def _filling(key: str, angle: float, choose: Chooser) -> Range:
    """The range of the segment that takes up the rest of the turn."""
    if key == "dwell_angle":
        return min(angle, _LEAST_DWELL), 360
    share = choose.latitude.share
    return choose.given.get(key, (angle * (1 - share), angle * (1 + share)))


def varied_points(points: list[list[float]], lift_unit: Unit, choose: Chooser) -> list[list[float]]:
    """A table of lifts, stretched and bent. Its angles stay, and so does the order of its heights."""
    lowest = min(lift for _, lift in points)
    old = max(lift for _, lift in points) - lowest
    new, step = choose("lift", old, lift_unit.name), STEPS[lift_unit.name][-1]
    bow = _BOWS[int(choose.chance.random() * len(_BOWS))]
    return [[angle, plain(step * round(new * ((lift - lowest) / old) ** bow / step))] for angle, lift in points]


def listed_motion(programme: Programme, lift_unit: Unit) -> dict[str, str]:
    """For the class list."""
    angles = " ".join(number(math.degrees(segment.angle)) for segment in programme.segments)
    return {"lift": lift_unit.bare(programme.height), "angles": angles}
