"""A plate cam's keys, checked and made into an exercise."""

import math
from dataclasses import replace
from string import ascii_lowercase
from typing import TYPE_CHECKING

from construct.errors import InputError
from construct.families.plate_cam import mechanism
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import Follower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.mechanics.load import Load
from construct.families.plate_cam.model import EXTRAS, METHODS, CamExercise, CamPart
from construct.families.plate_cam.statement import given_rows, in_words
from construct.formats.fields import Fields
from construct.formats.units import DEGREE, Unit
from construct.motion.instants import read_instants
from construct.motion.lifts import KEYS as LIFTS_KEYS
from construct.motion.lifts import Lifts, read_lifts
from construct.motion.segments import MOST_SEGMENTS, read_divisions, read_segments
from construct.problem.givens import Common

if TYPE_CHECKING:
    from construct.families.plate_cam.readback.outline import GivenOutline

KEYS = (
    *("method", "divisions", "interval", "stroke_interval", "diagram_scale", "show", "open", "at", "at_seconds"),
    *("cam", "follower", "segments", "lifts", "outline", "parts", "load"),
)

__all__ = ["KEYS", "build", "given_rows", "in_words"]


def build(common: Common) -> CamExercise:
    top, unit, assumptions = common.top, common.unit, common.assumptions
    method, is_open = top.word("method", METHODS), top.flag("open")
    divisions, interval = read_divisions(top)
    show = top.words("show", EXTRAS)
    scale = top.number("diagram_scale", 2, 100, "mm")

    cam = common.table("cam", mechanism.CAM_KEYS)
    settings, rpm = mechanism.read_settings(cam, unit), cam.number("rpm", 1e-4, 1e6, "rpm")
    followers = _read_followers(top, unit, assumptions)
    is_sized = any(key in cam for key in mechanism.SIZE_KEYS)
    if not followers and ("outline" in top or (is_sized and not is_open)):
        raise InputError('there is a cam but no follower. Add a [follower] table, as in kind = "knife-edge".')
    if followers and "rotation" not in cam and (is_sized or not is_open):
        assumptions.append("The cam turns clockwise.")
    swings = bool(followers) and isinstance(followers[0][0].guide, Arm)
    if swings and method:
        assumptions.append("An oscillating follower is set out by the pivot circle, whatever the method.")
    lift_unit, lifts = DEGREE if swings else unit, None
    mounted = [(follower, replace(settings, bearing=bearing)) for follower, bearing in followers]

    given = _read_outline(common, settings.turn, lift_unit) if "outline" in top else None
    if isinstance(given, Lifts):
        lifts, programme = given, given.programme
        if not is_sized:  # only the diagram can be drawn
            mounted, followers = [], []
            for key in ("follower", "parts"):
                top.standard.pop(key, None)
        cams = [mechanism.sized_cam(cam, own, programme, follower, unit, assumptions) for follower, own in mounted]
    elif given:
        cams = _given_cams(common, cam, given, mounted)
        programme = cams[0].programme
    else:
        top.one_of("segments", "lifts")
        if "lifts" in top:
            lifts = read_lifts(common.table("lifts", LIFTS_KEYS), lift_unit, common.inputs, assumptions, is_open)
            programme = lifts.programme
        else:
            tables = top.tables("segments", MOST_SEGMENTS)
            programme, rpm, top.standard["segments"] = read_segments(tables, lift_unit, rpm, assumptions, is_open)
        mounted = mounted if is_sized or not is_open else []
        cams = [mechanism.sized_cam(cam, own, programme, follower, unit, assumptions) for follower, own in mounted]

    letters = ascii_lowercase if len(cams) > 1 else [""]
    parts = [
        CamPart(letter, each.programme, None if is_open else each, lift_unit, each if is_open else None)
        for letter, each in zip(letters, cams, strict=False)
    ]
    load = _read_load(common, swings)
    if "forces" in show and load is None:
        raise InputError('show = "forces" needs the follower\'s mass and spring. Add a [load] table.')
    return CamExercise(
        parts=tuple(parts or [CamPart("", programme, None, lift_unit)]),
        method="dividers" if swings or "outline" in top.standard else method or "dividers",
        divisions=divisions,
        interval=math.radians(interval),
        stroke_interval=_read_stroke_interval(top, interval),
        base_line=scale and 12 * scale,
        rpm=rpm,
        is_open=is_open,
        lifts=lifts,
        at=read_instants(top, programme, rpm),
        load=load,
        show=tuple(dict.fromkeys([*show, *["forces"] * bool(load)])),
        **common.fields("Cam profile" if followers and not is_open else "Displacement diagram"),
    )


def _read_outline(common: Common, turn: int, lift_unit: Unit) -> "GivenOutline | Lifts":
    from construct.families.plate_cam.readback.outline import GivenMotion, read_outline

    top = common.top
    top.forbid(["segments", "lifts", *["open"] * top.flag("open")], "the outline gives the motion")
    given = read_outline(common, turn, lift_unit)
    if not isinstance(given, GivenMotion):
        return given
    common.assumptions.append("The file holds angles and lifts, so it is taken as the motion, and not as an outline.")
    fields = Fields({"points": given.points}, "outline", LIFTS_KEYS)
    top.standard["lifts"] = fields.standard
    del top.standard["outline"]
    return read_lifts(fields, lift_unit, common.inputs, common.assumptions, is_open=False)


def _given_cams(
    common: Common, cam: Fields, outline: "GivenOutline", mounted: list[tuple[Follower, mechanism.Settings]]
) -> list[Cam]:
    from construct.families.plate_cam.readback.following import given_cam

    unit, assumptions = common.unit, common.assumptions
    cam.forbid(mechanism.SIZE_KEYS, "the outline gives the size")
    if any(settings.bearing for _, settings in mounted):
        assumptions.append("The outline is given as it lies with the follower on top, and is turned with the follower.")
    return [given_cam(outline, settings, follower, unit) for follower, settings in mounted]


def _read_stroke_interval(top: Fields, interval: float) -> float | None:
    closer = top.number("stroke_interval", 2.5, 90, "°")
    if closer and abs(interval / closer - round(interval / closer)) > 1e-9:
        raise top.error(
            f"stroke_interval = {closer:g} does not divide the interval of {interval:g}°. Use {interval / 2:g}."
        )
    return closer and math.radians(closer)


def _read_load(common: Common, swings: bool) -> Load | None:
    if "load" not in common.top:
        return None
    fields = common.table("load", ("mass", "spring_rate", "preload"))
    if swings:
        raise fields.error("forces are worked only for a sliding follower. Remove the [load] table.")
    mass, rate = fields.number("mass", 1e-4, 1e5, "kg"), fields.number("spring_rate", 0, 1e6, "N/mm")
    preload = fields.number("preload", 0, 1e7, "N")
    if mass is None or (rate is None and preload is None):
        missing = "mass, in kg" if mass is None else "spring_rate, in N/mm"
        raise fields.error(f"forces need the follower's mass and its spring. Add {missing}.")
    common.assumptions.append("The follower's weight and friction are left out of the forces.")
    if preload is None:
        common.assumptions.append("The spring is slack at the follower's lowest position.")
    return Load(mass, rate or 0.0, preload or 0.0)


def _read_followers(top: Fields, unit: Unit, assumptions: list[str]) -> list[tuple[Follower, float]]:
    """For each part its follower, and the bearing in which that points."""
    if "follower" not in top and "parts" not in top:
        return []
    keys = mechanism.FOLLOWER_KEYS
    shared = mechanism.read_overrides(Fields(top.raw("follower") or {}, "follower", keys), unit)
    tables = top.tables("parts", len(ascii_lowercase))
    places = [f"part ({letter})" for letter in ascii_lowercase[: len(tables)]]
    parts = [mechanism.read_overrides(Fields(*each, keys), unit) for each in zip(tables, places, strict=True)]
    top.standard |= {"follower": shared, "parts": parts}
    whole = [
        Fields(mechanism.overridden(shared, part), place, keys)
        for part, place in zip(parts or [{}], places or ["follower"], strict=True)
    ]
    followers = [(mechanism.read_follower(each, unit, assumptions), mechanism.read_bearing(each)) for each in whole]
    if len({type(follower.guide) for follower, _ in followers}) > 1:
        raise InputError("parts: a sliding and an oscillating follower cannot share a diagram. Use two exercises.")
    return followers
