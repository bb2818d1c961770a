"""A wedge's [[segments]], which have lengths for angles. Its whole travel stands for one turn."""

from typing import Any

from construct.errors import InputError
from construct.formats.fields import LONGEST, Fields
from construct.formats.units import Unit
from construct.motion.laws import LAWS, ModifiedUniformVelocity
from construct.motion.programme import Programme
from construct.motion.segments import LEAST_ANGLE, read_segments

_KEYS = ("motion", "lift", "length", "seconds", "law", "acceleration_ratio", "blend", "angle")
_PASSED_ON = ("motion", "lift", "law", "acceleration_ratio")


def read_travel(
    tables: list[Any], unit: Unit, speed: float | None, assumptions: list[str]
) -> tuple[Programme, float, list[dict[str, Any]]]:
    """The programme, the whole travel, and the tables in standard form. `speed` is in millimetres a second."""
    if not tables:
        raise InputError("no motion is given. Add a [[segments]] table for each rise, fall and dwell.")
    rows = [Fields(table, f"segment {index}", _KEYS) for index, table in enumerate(tables, 1)]
    lengths = [_length(fields, unit, speed) for fields in rows]
    if not any(length and fields.standard["motion"] != "dwell" for fields, length in zip(rows, lengths, strict=True)):
        raise InputError("segments: there is no stroke. Add a rise or a fall, with its length.")
    travel = sum(lengths)
    if travel > LONGEST:
        raise InputError(f"segments: a travel of {unit(travel)} is past the limit of {unit(LONGEST)}. Shorten it.")
    turned = [_in_degrees(*each, travel, unit, assumptions) for each in zip(rows, lengths, strict=True)]
    programme, _, standard = read_segments(turned, unit, None, assumptions, is_open=True)
    if start := programme.segments[0].start_lift:
        assumptions.append(f"The follower starts {unit(start)} above its lowest position.")
    merged = [table | fields.standard for table, fields in zip(standard, rows, strict=True)]
    own = [
        {key: table[key] for key in _KEYS if key in fields and key in table}
        for table, fields in zip(merged, rows, strict=True)
    ]
    return programme, travel, own


def _length(fields: Fields, unit: Unit, speed: float | None) -> float:
    if "angle" in fields:
        raise fields.error("a wedge slides, and has no angles. Give the length of travel, as in length = 40.")
    motion = fields.word("motion", ("rise", "fall", "dwell"))
    if motion is None:
        raise fields.error('motion is missing. Add motion = "rise", "fall" or "dwell".')
    fields.one_of("length", "seconds")
    length, seconds = fields.length("length", unit, least=0), fields.number("seconds", 0, 1e6, "s")
    if seconds is not None:
        if speed is None:
            raise fields.error("a time gives no length without the wedge's speed. Give speed under [cam].")
        length = seconds * speed
    if length is None:
        raise fields.error(f"the {motion} has no length. Add how far the wedge travels, as in length = 40.")
    if not length and motion != "fall":
        raise fields.error(f"a {motion} cannot take a length of 0: only a fall can be sudden. Give it a length.")
    return length


def _in_degrees(fields: Fields, length: float, travel: float, unit: Unit, assumptions: list[str]) -> dict[str, Any]:
    angle = min(360 * length / travel, 360)
    if 0 < angle < LEAST_ANGLE:
        raise fields.error(f"{unit(length)} is too short to draw in a travel of {unit(travel)}. Make it longer.")
    table = {key: fields.raw(key) for key in _PASSED_ON if key in fields} | {"angle": angle}
    is_stroke = length and fields.standard["motion"] != "dwell"
    if not is_stroke or fields.word("law", list(LAWS)) != ModifiedUniformVelocity.name:
        fields.forbid(["blend"], 'it belongs to law = "modified-uv"')
        return table
    own = length / unit.size
    blend = fields.number("blend", own / 999, own / 2 + 1e-9, unit.name)
    if blend is None:
        blend = own / 6
        assumptions.append(f"Each blend of {fields.place} takes a sixth of its length, {unit(length / 6)}.")
    return table | {"blend": angle * min(blend / own, 0.5)}
