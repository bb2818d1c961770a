"""The keys that wedge, drum and end cams read alike, and their problems in words."""

import math
from collections.abc import Sequence
from typing import Any

from construct.families.developed.model import (
    ANTICLOCKWISE,
    CLOCKWISE,
    CylinderExercise,
    DevelopedCam,
    DevelopedExercise,
)
from construct.formats.fields import Fields
from construct.formats.units import Unit, degrees, number
from construct.formats.wording import all_of, sense
from construct.motion.instants import read_instants
from construct.motion.lifts import KEYS as LIFTS_KEYS
from construct.motion.lifts import read_lifts
from construct.motion.programme import Programme
from construct.motion.segments import MOST_SEGMENTS, read_divisions, read_segments
from construct.motion.stations import MOST_PLOTTED
from construct.motion.wording import motion_rows, segment_in_words
from construct.problem.givens import Common

CYLINDER_KEYS = ("divisions", "interval", "show", "at", "at_seconds", "cam", "follower", "segments", "lifts")
TURNING_KEYS = ("rotation", "rpm", "max_pressure_angle")
FOLLOWER_KEYS = ("kind", "diameter", "radius")
ROUND_KINDS = ("knife-edge", "roller", "spherical")
_SHORT_STROKE = math.radians(89)  # generators 30° apart give too few points on a shorter one


def read_follower(fields: Fields, unit: Unit, kinds: Sequence[str], why_not: str) -> tuple[str, float]:
    """Its kind and radius. With a size and no kind it is a roller, and with neither, the first of `kinds`."""
    fields.one_of("diameter", "radius")
    radius = fields.length("radius", unit) or (fields.length("diameter", unit) or 0) / 2
    kind = fields.word("kind", (*ROUND_KINDS, "flat")) or ("roller" if radius else kinds[0])
    if kind not in kinds:
        raise fields.error(f'a {kind} follower {why_not}. Use kind = "roller", and give its diameter.')
    if kind == "knife-edge":
        fields.forbid(["diameter", "radius"], "a knife-edge follower has no roller")
    elif not radius:
        raise fields.error(f"a {kind} follower needs a size. Add diameter or radius under [follower].")
    fields.standard["kind"] = kind
    return kind, radius


def read_resting_follower(common: Common, keys: Sequence[str] = FOLLOWER_KEYS) -> tuple[str, float, Fields]:
    """One that rests on a single surface."""
    fields = common.table("follower", keys)
    if not any(key in fields for key in FOLLOWER_KEYS):
        common.assumptions.append("The follower is a knife-edge.")
    return *read_follower(fields, common.unit, ROUND_KINDS, "would touch this cam only with its edge"), fields


def read_limit(cam: Fields) -> float:
    """The greatest pressure angle that passes without a warning."""
    return math.radians(cam.number("max_pressure_angle", 1, 89, "°") or 30)


def read_turn(common: Common, cam: Fields) -> int:
    rotation = cam.word("rotation", ("clockwise", "anticlockwise"))
    if rotation is None:
        common.assumptions.append("The cam turns clockwise, seen from above with its axis upright.")
    return ANTICLOCKWISE if rotation == "anticlockwise" else CLOCKWISE


def read_diameter(cam: Fields, unit: Unit, roller: float) -> float:
    diameter = cam.length("diameter", unit)
    if diameter is None:
        raise cam.error("the cam has no size. Add its outside diameter, as in diameter = 60.")
    if 2 * roller >= diameter:
        raise cam.error(
            f"a follower {unit(2 * roller)} across is no smaller than the cam, at {unit(diameter)}. "
            "Check the two diameters."
        )
    return diameter


def read_least_height(common: Common, cam: Fields, programme: Programme) -> float:
    height = cam.length("least_height", common.unit)
    if height is None:
        height = common.unit.round_size(0.4 * programme.height)
        common.assumptions.append(f"The cam is {common.unit(height)} high at its lowest.")
    return height


def read_turn_of_motion(common: Common, cam: Fields) -> tuple[Programme, dict[str, Any]]:
    """A cylinder's programme, and the arguments of its exercise that go with it."""
    top, unit = common.top, common.unit
    divisions, interval = read_divisions(top)
    rpm, lifts = cam.number("rpm", 1e-4, 1e6, "rpm"), None
    top.one_of("segments", "lifts")
    if "lifts" in top:
        lifts = read_lifts(common.table("lifts", LIFTS_KEYS), unit, common.inputs, common.assumptions, False)
        programme = lifts.programme
    else:
        tables = top.tables("segments", MOST_SEGMENTS)
        programme, rpm, top.standard["segments"] = read_segments(tables, unit, rpm, common.assumptions)
        if not programme.strokes:
            raise top.error("segments: there is no stroke. Add a rise, with its angle.")
        if "interval" not in top and min(stroke.angle for stroke in programme.strokes) < _SHORT_STROKE:
            interval = min(interval, 15)
    return programme, {
        "divisions": divisions,
        "interval": math.radians(interval),
        "rpm": rpm,
        "lifts": lifts,
        "at": read_instants(top, programme, rpm),
        "show": tuple(dict.fromkeys(top.words("show", CylinderExercise.extras))),
    }


def follower_in_words(kind: str, radius: float, unit: Unit) -> str:
    size = {"roller": f" of diameter {unit(2 * radius)}", "spherical": f" of radius {unit(radius)}"}
    return f"{kind} follower{size.get(kind, '')}"


def turning_in_words(turn: int, rpm: float | None) -> str:
    return f"turns {sense(turn)}{f' at {number(rpm)} rpm' if rpm else ''}, seen from above"


def turning_rows(turn: int, rpm: float | None) -> list[tuple[str, str]]:
    return [("Rotation", f"{sense(turn)}, seen from above"), *([("Speed", f"{number(rpm)} rpm")] if rpm else [])]


def asked_in_words(at: Sequence[float]) -> str:
    return f" Find the follower's motion at {all_of([degrees(angle) for angle in at])}." if at else ""


def _short_table(exercise: DevelopedExercise) -> str:
    """The given lifts in words, if there are few enough."""
    points, unit = exercise.data.get("lifts", {}).get("points", ()), exercise.unit
    if not exercise.lifts or len(points) > MOST_PLOTTED:
        return ""
    pairs = ", ".join(f"{unit(lift * unit.size)} at {number(angle)}°" for angle, lift in points)
    return f"{pairs}, joined {'smoothly' if exercise.lifts.smooth else 'by straight lines'}"


def turn_in_words(exercise: DevelopedExercise) -> str:
    motion = "; ".join(segment_in_words(segment, exercise.unit) for segment in exercise.part().programme.segments)
    if exercise.lifts:
        table = _short_table(exercise)
        motion = f"has these lifts: {table}" if table else "has the lifts of the given table"
    return f"In one turn the follower {motion}."


def cylinder_rows(exercise: DevelopedExercise, cam: DevelopedCam, sizes: dict[str, float]) -> list[tuple[str, str]]:
    assert cam.cylinder
    unit = exercise.unit
    rows = [("Follower", follower_in_words(cam.follower, cam.track.roller, unit))]
    rows += [(name, unit(size)) for name, size in sizes.items() if size]
    rows += turning_rows(cam.cylinder.turn, exercise.rpm)
    if table := _short_table(exercise):
        return [*rows, ("Lifts", table)]
    times = [table.get("seconds") for table in exercise.data.get("segments", ())]
    for index, (span, words) in enumerate(motion_rows(cam.programme, unit)):
        time = times[index] if index < len(times) else None
        rows.append((span, words + (f", in {number(time, 3)} s" if time else "")))
    return rows
