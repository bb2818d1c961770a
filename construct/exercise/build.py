"""The content of an exercise file, as plain tables, checked and made into an Exercise."""

import math
from collections.abc import Mapping
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from construct.cam.cam import Cam
from construct.cam.followers import Follower
from construct.cam.guides import Arm
from construct.errors import InputError
from construct.exercise import mechanism
from construct.exercise.fields import Fields
from construct.exercise.model import EXTRAS, FORMAT, METHODS, Exercise, Heading, Part
from construct.exercise.segments import MOST_SEGMENTS, read_segments
from construct.exercise.units import DEGREE, UNITS, Unit

MOST_DIVISIONS = 72
_KEYS = (
    *("format", "title", "problem", "topic", "level", "units", "method", "divisions", "interval", "show"),
    *("assumptions", "cam", "follower", "segments", "outline", "parts", "handout", "vary"),
)


def build_exercise(data: Mapping[str, Any], name: str = "exercise", source: Path | None = None) -> Exercise:
    """Check an exercise. Only one that came from the file `source` may name other files."""
    _check_format(data)
    top = Fields(data, "", _KEYS)
    top.whole("format", 1, FORMAT)
    title = " ".join((top.text("title", 200) or "").split())
    problem, topic, level = top.text("problem", 20_000), top.text("topic", 60), top.whole("level", 1, 5)
    unit = UNITS[top.word("units", list(UNITS)) or "mm"]
    method = top.word("method", METHODS)
    divisions, interval = _read_divisions(top)
    show = top.words("show", EXTRAS)
    assumptions = top.texts("assumptions", 1000)

    cam = Fields(top.raw("cam") or {}, "cam", mechanism.CAM_KEYS)
    settings, rpm = mechanism.read_settings(cam, unit), cam.number("rpm", 1e-4, 1e6, "rpm")
    top.standard["cam"] = cam.standard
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
    inputs = [source] if source else []

    if "outline" in top:
        from construct.exercise.outlines import given_cam, read_outline

        top.forbid(["segments"], "the outline gives the motion")
        cam.forbid(mechanism.SIZE_KEYS, "the outline gives the size")
        outline, top.standard["outline"] = read_outline(top.raw("outline"), unit, inputs, assumptions)
        cams: list[Cam] = [given_cam(outline, settings, follower, unit) for follower in followers]
    else:
        tables = top.tables("segments", MOST_SEGMENTS)
        programme, rpm, top.standard["segments"] = read_segments(tables, lift_unit, rpm, assumptions)
        cams = [mechanism.sized_cam(cam, settings, programme, each, unit, assumptions) for each in followers]
    parts = [Part(letter, each.programme, each, lift_unit) for letter, each in zip(letters, cams, strict=False)]
    parts = parts or [Part("", programme, None, lift_unit)]

    heading = _read_heading(top, source)
    if "vary" in top:
        top.standard["vary"] = top.raw("vary")  # only a class set reads it, and checks it then
    return Exercise(
        title=title or ("Cam profile" if followers else "Displacement diagram"),
        unit=unit,
        parts=tuple(parts),
        data={key: top.standard[key] for key in _KEYS if top.standard.get(key)},
        method="dividers" if swings or "outline" in top else method or "dividers",
        divisions=divisions,
        interval=math.radians(interval),
        rpm=rpm,
        assumptions=tuple(dict.fromkeys(assumptions)),
        problem=problem or "",
        show=tuple(show),
        topic=topic or "",
        level=level,
        heading=heading,
        name=name,
        inputs=(*inputs, *([heading.logo] if heading.logo else [])),
    )


def _check_format(data: Mapping[str, Any]) -> None:
    # Before the keys are checked, since a later format may have new ones.
    version = next((value for key, value in data.items() if str(key).lower() == "format"), None)
    if isinstance(version, int | float) and version > FORMAT:
        raise InputError(f"format = {version} is later than this version reads ({FORMAT}). Upgrade Construct.")


def _read_divisions(top: Fields) -> tuple[int, float]:
    divisions = top.whole("divisions", 2, MOST_DIVISIONS) or 6
    if divisions % 2:
        raise InputError(f"divisions = {divisions} is odd, and a stroke must halve. Use {divisions + 1}.")
    interval = top.number("interval", 5, 90, "°") or (30 if divisions <= 6 else 15 if divisions <= 12 else 10)
    if abs(360 / interval - round(360 / interval)) > 1e-9:
        raise InputError(f"interval = {interval:g} does not divide 360°. Use 30, 15, 10 or 5.")
    return divisions, interval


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


def _read_heading(top: Fields, source: Path | None) -> Heading:
    fields = Fields(top.raw("handout") or {}, "handout", ("course", "institution", "logo"))
    top.standard["handout"] = fields.standard
    course, institution, logo = (
        fields.text("course", 120),
        fields.text("institution", 120),
        fields.text("logo", 500),
    )
    if logo and source is None:
        raise fields.error("only an exercise saved as a file can name a logo. Remove the logo line.")
    return Heading(course or "", institution or "", source.parent / logo if source and logo else None)
