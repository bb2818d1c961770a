"""A plate cam's keys, checked and made into an exercise."""

import math
from string import ascii_lowercase

from construct.errors import InputError
from construct.families.plate_cam import mechanism
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import Follower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import EXTRAS, METHODS, CamExercise, CamPart
from construct.families.plate_cam.statement import given_rows, in_words
from construct.formats.fields import Fields
from construct.formats.units import DEGREE, Unit
from construct.motion.segments import MOST_SEGMENTS, read_divisions, read_segments
from construct.problem.givens import Common

KEYS = ("method", "divisions", "interval", "show", "cam", "follower", "segments", "outline", "parts")

__all__ = ["KEYS", "build", "given_rows", "in_words"]


def build(common: Common) -> CamExercise:
    top, unit, assumptions = common.top, common.unit, common.assumptions
    method = top.word("method", METHODS)
    divisions, interval = read_divisions(top)
    show = top.words("show", EXTRAS)

    cam = common.table("cam", mechanism.CAM_KEYS)
    settings, rpm = mechanism.read_settings(cam, unit), cam.number("rpm", 1e-4, 1e6, "rpm")
    followers = _read_followers(top, unit, assumptions)
    if not followers and ("outline" in top or any(key in cam for key in mechanism.SIZE_KEYS)):
        raise InputError('there is a cam but no follower. Add a [follower] table, as in kind = "knife-edge".')
    if followers and "rotation" not in cam:
        assumptions.append("The cam turns clockwise.")
    swings = bool(followers) and isinstance(followers[0].guide, Arm)
    if swings and method:
        assumptions.append("An oscillating follower is set out by the pivot circle, whatever the method.")
    lift_unit = DEGREE if swings else unit
    letters = ascii_lowercase if len(followers) > 1 else [""]

    if "outline" in top:
        from construct.families.plate_cam.readback.outline import given_cam, read_outline

        top.forbid(["segments"], "the outline gives the motion")
        cam.forbid(mechanism.SIZE_KEYS, "the outline gives the size")
        outline, top.standard["outline"] = read_outline(top.raw("outline"), unit, common.inputs, assumptions)
        cams: list[Cam] = [given_cam(outline, settings, follower, unit) for follower in followers]
    else:
        tables = top.tables("segments", MOST_SEGMENTS)
        programme, rpm, top.standard["segments"] = read_segments(tables, lift_unit, rpm, assumptions)
        cams = [mechanism.sized_cam(cam, settings, programme, each, unit, assumptions) for each in followers]
    parts = [CamPart(letter, each.programme, each, lift_unit) for letter, each in zip(letters, cams, strict=False)]
    parts = parts or [CamPart("", programme, None, lift_unit)]

    return CamExercise(
        parts=tuple(parts),
        method="dividers" if swings or "outline" in top else method or "dividers",
        divisions=divisions,
        interval=math.radians(interval),
        rpm=rpm,
        show=tuple(show),
        **common.fields("Cam profile" if followers else "Displacement diagram"),
    )


def _read_followers(top: Fields, unit: Unit, assumptions: list[str]) -> list[Follower]:
    """One follower for each part."""
    if "follower" not in top and "parts" not in top:
        return []
    keys = mechanism.FOLLOWER_KEYS
    shared = mechanism.read_overrides(Fields(top.raw("follower") or {}, "follower", keys), unit)
    tables = top.tables("parts", len(ascii_lowercase))
    places = [f"part ({letter})" for letter in ascii_lowercase[: len(tables)]]
    parts = [mechanism.read_overrides(Fields(*each, keys), unit) for each in zip(tables, places, strict=True)]
    top.standard |= {"follower": shared, "parts": parts}
    followers = [
        mechanism.read_follower(Fields(mechanism.overridden(shared, part), place, keys), unit, assumptions)
        for part, place in zip(parts or [{}], places or ["follower"], strict=True)
    ]
    if len({type(follower.guide) for follower in followers}) > 1:
        raise InputError("parts: a sliding and an oscillating follower cannot share a diagram. Use two exercises.")
    return followers
