"""An exercise's [cam] and [follower], checked and put together."""

import math
from dataclasses import dataclass, replace
from typing import Any

from construct.errors import InputError, quoted
from construct.families.plate_cam.facing import DIRECTIONS, Facing
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.cam import ANTICLOCKWISE, CLOCKWISE, Cam
from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower, Follower, RoundFollower
from construct.families.plate_cam.mechanics.guides import Arm, Guide, Slide
from construct.formats.fields import LONGEST, Fields
from construct.formats.quantities import is_number
from construct.formats.synonyms import WORDS, standard_form
from construct.formats.units import Unit, degrees
from construct.motion.programme import Programme

KINDS = ("knife-edge", "roller", "flat", "spherical")
SIZE_KEYS = ("base_radius", "nearest_approach")
CAM_KEYS = (*SIZE_KEYS, "rotation", "rpm", "shaft_diameter", "max_pressure_angle", "min_curvature_radius")
_ARM_KEYS = ("arm_length", "pivot_distance", "pivot_side")
FOLLOWER_KEYS = ("kind", "diameter", "radius", "face_width", "offset", *_ARM_KEYS, "direction")


@dataclass(frozen=True)
class Settings:
    """What [cam] says besides the size."""

    turn: int
    shaft_diameter: float | None
    max_pressure_angle: float
    min_curvature_radius: float
    bearing: float = 0.0


def read_settings(fields: Fields, unit: Unit) -> Settings:
    rotation = fields.word("rotation", ("clockwise", "anticlockwise"))
    return Settings(
        ANTICLOCKWISE if rotation == "anticlockwise" else CLOCKWISE,
        fields.length("shaft_diameter", unit),
        math.radians(fields.number("max_pressure_angle", 1, 89, "°") or 30),
        fields.length("min_curvature_radius", unit, least=0) or 0.0,
    )


def read_overrides(fields: Fields, unit: Unit) -> dict[str, Any]:
    """The keys of [follower] or of one part, in standard form."""
    fields.word("kind", KINDS)
    fields.one_of("diameter", "radius")
    for key in ("diameter", "radius", "face_width", "arm_length", "pivot_distance"):
        fields.length(key, unit)
    fields.length("offset", unit, least=-LONGEST)
    fields.word("pivot_side", ("right", "left"))
    read_bearing(fields)
    return fields.standard


def read_bearing(fields: Fields) -> float:
    """Where the follower points, clockwise from up, in radians."""
    given = fields.raw("direction")
    if isinstance(given, str) and not is_number(given):
        word = standard_form(given, list(DIRECTIONS), WORDS)
        if word is None:
            cure = "Use up, down, left or right, or degrees clockwise from up. The cam's rotation goes under [cam]."
            raise fields.error(f"direction = {quoted(given)} is not a way to point. {cure}")
        fields.standard["direction"] = word
        return math.radians(DIRECTIONS[word])
    return math.radians((fields.number("direction", -360, 360, "°") or 0) % 360)


def overridden(follower: dict[str, Any], part: dict[str, Any]) -> dict[str, Any]:
    """The follower's keys with a part's laid over them, less those that the part makes meaningless."""
    stale: set[str] = set()
    if "diameter" in part or "radius" in part or part.get("kind") in ("knife-edge", "flat"):
        stale |= {"diameter", "radius"}
    if part.get("kind", "flat") != "flat":
        stale.add("face_width")
    return {key: value for key, value in follower.items() if key not in stale} | part


def read_follower(fields: Fields, unit: Unit, assumptions: list[str]) -> Follower:
    kind = fields.word("kind", KINDS)
    if kind is None:
        raise fields.error(f'kind is missing. Add kind = "…", with one of: {", ".join(KINDS)}.')
    guide = _read_guide(fields, unit, assumptions)
    if kind in ("knife-edge", "flat"):
        fields.forbid(["diameter", "radius"], f"a {kind} follower has no roller")
    if kind != "flat":
        fields.forbid(["face_width"], "only a flat follower has a face")
        radius = fields.length("radius", unit) or (fields.length("diameter", unit) or 0) / 2
        if not radius and kind != "knife-edge":
            raise fields.error(f"a {kind} follower needs a size. Add diameter or radius.")
        return RoundFollower(kind, guide, radius)
    if isinstance(guide, Arm):
        fields.forbid(["face_width"], "an oscillating face runs along its arm")
        assumptions.append("The flat face lies in line with the pivot.")
        return FlatArm(guide)
    if "face_width" not in fields:
        assumptions.append("The flat face is as wide as it needs to be.")
    return FlatFollower(guide, fields.length("face_width", unit) or math.inf)


def _read_guide(fields: Fields, unit: Unit, assumptions: list[str]) -> Guide:
    offset = fields.length("offset", unit, least=-LONGEST) or 0.0
    if not any(key in fields for key in _ARM_KEYS):
        return Slide(offset)
    if offset:
        fields.forbid(["offset"], "an oscillating follower has no axis")
    length, distance = fields.length("arm_length", unit), fields.length("pivot_distance", unit)
    if length is None or distance is None:
        missing = "arm_length" if length is None else "pivot_distance"
        raise fields.error(f"an oscillating follower needs arm_length and pivot_distance. Add {missing}.")
    side = fields.word("pivot_side", ("right", "left"))
    if side is None:
        assumptions.append(f"The pivot is {Facing(read_bearing(fields)).aside(1)} the cam.")
    return Arm(length, distance, -1 if side == "left" else 1)


def sized_cam(
    fields: Fields,
    settings: Settings,
    programme: Programme,
    follower: Follower,
    unit: Unit,
    assumptions: list[str],
) -> Cam:
    """The cam of the size that [cam] gives, if the follower can work with it."""
    fields.one_of(*SIZE_KEYS)
    cam = Cam(programme, follower, math.nan, **vars(settings))
    if str(fields.raw("base_radius")).strip().lower() == "smallest":
        fields.standard["base_radius"] = "smallest"
        base = _smallest(fields, cam, unit)
        assumptions.append(f"The base radius is the smallest that meets the limits, {unit(base)}.")
    elif (nearest := fields.length("nearest_approach", unit)) is not None:
        base = nearest - follower.radius
        if base < 1e-3:
            raise fields.error(
                f"nearest_approach = {unit(nearest)} leaves no cam inside a roller of radius "
                f"{unit(follower.radius)}. Make it greater than that radius."
            )
    elif (given := fields.length("base_radius", unit)) is not None:
        base = given
    else:
        raise fields.error("the cam has no size. Add base_radius or nearest_approach.")
    check_reach(follower, base, programme.height, unit)
    return replace(cam, base_radius=base)


def _smallest(fields: Fields, cam: Cam, unit: Unit) -> float:
    base = Analysis(cam).min_base_radius
    if base is None or base > LONGEST:
        raise fields.error(
            "no base_radius meets the limits with this follower. Raise max_pressure_angle, lengthen the "
            "strokes, or give base_radius as a number."
        )
    if base == 0:
        raise fields.error(
            "every base_radius meets the limits, so none is the smallest. Give min_curvature_radius, "
            "or give base_radius as a number."
        )
    return unit.rounded_up(base)


def check_reach(follower: Follower, base: float, lift: float, unit: Unit) -> None:
    """Refuse a follower that cannot rest on the base circle, or cannot make its lift from there."""
    least, greatest = follower.base_radii(lift)
    guide, prime = follower.guide, base + follower.radius
    if isinstance(guide, Slide):
        if base <= least + 1e-9:
            raise InputError(
                f"follower: the offset of {unit(abs(guide.offset))} is not inside the prime circle (radius "
                f"{unit(prime)}), so the follower would miss the cam. Make the offset less than {unit(prime)}."
            )
    elif greatest <= least:
        raise InputError(f"follower: the arm cannot reach a swing of {degrees(lift)} on any cam. Reduce the lift.")
    elif not least + 1e-9 < base < greatest - 1e-9:
        raise InputError(
            f"follower: an arm {unit(guide.length)} long, pivoted {unit(guide.distance)} from the cam centre, "
            f"cannot reach a cam of base radius {unit(base)} through a swing of {degrees(lift)}. Change arm_length "
            f"or pivot_distance, or use a base radius between {unit(least)} and {unit(greatest)}."
        )
    elif guide.length + prime <= guide.distance:
        raise InputError(
            f"follower: an arm {unit(guide.length)} long cannot reach the cam from a pivot "
            f"{unit(guide.distance)} away. Make arm_length more than {unit(guide.distance - prime)}."
        )
