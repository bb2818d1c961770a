"""An exercise's [[segments]], checked and made into a programme."""

import math
import re
from dataclasses import dataclass
from typing import Any

from construct.errors import InputError
from construct.formats.fields import Fields
from construct.formats.units import DEGREE, Unit, number
from construct.motion.laws import LAWS, Law, ModifiedUniformVelocity, UniformAcceleration
from construct.motion.open import OpenProgramme
from construct.motion.programme import Programme

MOST_SEGMENTS, MOST_DIVISIONS = 200, 72
LEAST_ANGLE = 0.1  # degrees
_SLACK = 0.02  # degrees by which typed sevenths and the like may miss a full turn
_KEYS = ("motion", "lift", "angle", "seconds", "law", "acceleration_ratio", "blend")


@dataclass
class _Move:
    fields: Fields
    travel: float
    angle: float | None  # degrees
    seconds: float | None


def read_divisions(top: Fields) -> tuple[int, float]:
    """The parts to a stroke, and the degrees between degree lines."""
    divisions = top.whole("divisions", 2, MOST_DIVISIONS) or 6
    if divisions % 2:
        raise InputError(f"divisions = {divisions} is odd, and a stroke must halve. Use {divisions + 1}.")
    interval = top.number("interval", 5, 90, "°") or (30 if divisions <= 6 else 15 if divisions <= 12 else 10)
    if abs(360 / interval - round(360 / interval)) > 1e-9:
        raise InputError(f"interval = {interval:g} does not divide 360°. Use 30, 15, 10 or 5.")
    return divisions, interval


def read_segments(
    tables: list[Any], lift_unit: Unit, rpm: float | None, assumptions: list[str], is_open: bool = False
) -> tuple[Programme, float | None, list[dict[str, Any]]]:
    """The programme, the cam's speed (times in seconds may settle it), and the tables in standard form.

    Open segments are only part of the turn.
    """
    if not tables:
        raise InputError("no motion is given. Add a [[segments]] table for each rise, fall and dwell.")
    moves = [
        _read_move(Fields(table, f"segment {index}", _KEYS), lift_unit, last=index == len(tables) and not is_open)
        for index, table in enumerate(tables, 1)
    ]
    if is_open and rpm is None and any(move.seconds for move in moves):
        raise InputError("segments: times in part of a turn give no angles. Give rpm under [cam], or give the angles.")
    rpm = _times_to_angles(moves, rpm, assumptions)
    if is_open:
        _check_part_of_turn(moves)
    else:
        _fill_turn(moves, rpm, assumptions)
        _check_return(moves, lift_unit)
    steps = [(math.radians(move.angle or 0), move.travel, _law(move, assumptions)) for move in moves]
    programme = (OpenProgramme if is_open else Programme).of(step for step in steps if step[0] or step[1])
    if (start := programme.segments[0].start_lift) and not is_open:
        assumptions.append(f"The follower starts {lift_unit(start)} above its lowest position.")
    return programme, rpm, [move.fields.standard for move in moves]


def _read_move(fields: Fields, lift_unit: Unit, last: bool) -> _Move:
    motion = fields.word("motion", ("rise", "fall", "dwell"))
    if motion is None:
        raise fields.error('motion is missing. Add motion = "rise", "fall" or "dwell".')
    travel = 0.0
    if motion == "dwell":
        fields.forbid(["law", "acceleration_ratio", "blend"], "the follower is still during a dwell")
        if not re.fullmatch(r"0+(?:[.,]0+)? ?\D{0,12}", str(fields.raw("lift"))):
            fields.forbid(["lift"], "the follower is still during a dwell")
    else:
        swing = lift_unit is DEGREE
        lift = fields.number("lift", 0.01, 179, "°") if swing else fields.length("lift", lift_unit)
        if lift is None:
            raise fields.error(f"the {motion} has no lift. Add how far it goes, as in lift = 20.")
        travel = (math.radians(lift) if swing else lift) * (1 if motion == "rise" else -1)
    fields.one_of("angle", "seconds")
    angle, seconds = fields.number("angle", 0, 360, "°"), fields.number("seconds", 0, 1e6, "s")
    if angle is None and seconds is None and not (last and motion == "dwell"):
        raise fields.error(f"the {motion} has no angle. Add angle or seconds; only a last dwell may go without.")
    if 0 in (angle, seconds) and motion != "fall":
        raise fields.error(f"a {motion} cannot take an angle of 0: only a fall can be sudden. Give it an angle.")
    return _Move(fields, travel, angle, seconds)


def _times_to_angles(moves: list[_Move], rpm: float | None, assumptions: list[str]) -> float | None:
    time = sum(move.seconds or 0 for move in moves)
    if time and rpm is None:
        left = 360 - sum(move.angle or 0 for move in moves)
        if moves[-1].angle is None and moves[-1].seconds is None:
            raise moves[-1].fields.error(
                "the time of one turn is unknown. Give this dwell its seconds, or give rpm under [cam]."
            )
        if left <= 0 or left / time > 6e6:
            raise InputError("segments: the angles leave no room for the times in seconds. Check them both.")
        rpm = left / time / 6
        assumptions.append(f"The motion repeats every {number(60 / rpm, 3)} s, so the cam makes {number(rpm)} rpm.")
    for move in moves:
        if move.seconds is not None:
            move.angle = move.seconds * 6 * (rpm or 0)
        if move.angle and move.angle < LEAST_ANGLE:
            raise move.fields.error(f"{move.angle:g}° is below the limit of {LEAST_ANGLE}°. Make it longer.")
    return rpm


def _fill_turn(moves: list[_Move], rpm: float | None, assumptions: list[str]) -> None:
    total = sum(move.angle or 0 for move in moves)
    if moves[-1].angle is None and total <= 360 + _SLACK:
        moves[-1].angle = 360 - total if 360 - total > _SLACK else 0
        assumptions.append(f"The last dwell takes the rest of the turn, {number(moves[-1].angle)}°.")
    elif abs(total - 360) > _SLACK:
        angles = [number(move.angle) for move in moves if move.angle]
        terms = f" ({' + '.join(angles)})" if 1 < len(angles) <= 12 else ""
        speed = f" at {number(rpm)} rpm" if rpm and any(move.seconds for move in moves) else ""
        cure = (
            f"Add {number(360 - total)}° to a segment, or end with a dwell that has no angle."
            if total < 360
            else f"Take {number(total - 360)}° off them."
        )
        raise InputError(f"segments: the angles{speed} add up to {number(total)}°{terms}, not 360°. {cure}")


def _check_part_of_turn(moves: list[_Move]) -> None:
    total = sum(move.angle or 0 for move in moves)
    if total > 360 + _SLACK:
        raise InputError(f"segments: the angles add up to {number(total)}°, which is more than a turn. Take some off.")
    if not any(move.travel and move.angle for move in moves):
        raise InputError("segments: there is no stroke. Add a rise or a fall, with its angle.")


def _check_return(moves: list[_Move], lift_unit: Unit) -> None:
    up = sum(move.travel for move in moves if move.travel > 0)
    down = -sum(move.travel for move in moves if move.travel < 0)
    if not up and not down:
        raise InputError("segments: the follower never moves. Add a rise and a fall.")
    if abs(up - down) > min(lift_unit.size / 10**lift_unit.places / 2, 1e-3 * up):
        raise InputError(
            f"segments: the follower does not come back to its start: it rises {lift_unit(up)} in all and falls "
            f"{lift_unit(down)}. Add {lift_unit(abs(up - down))} to the {'falls' if up > down else 'rises'}."
        )


def _law(move: _Move, assumptions: list[str]) -> Law | None:
    fields = move.fields
    if not move.travel:
        return None
    name = fields.word("law", list(LAWS))
    if not move.angle:
        return None
    if name is None:
        raise fields.error(f'the law of motion is missing. Add law = "…", with one of: {", ".join(LAWS)}.')
    if name != UniformAcceleration.name:
        fields.forbid(["acceleration_ratio"], 'it belongs to law = "uar"')
    if name != ModifiedUniformVelocity.name:
        fields.forbid(["blend"], 'it belongs to law = "modified-uv"')
    if name == UniformAcceleration.name:
        return UniformAcceleration(fields.number("acceleration_ratio", 0.01, 100) or 1.0)
    if name == ModifiedUniformVelocity.name:
        blend = fields.number("blend", move.angle / 1000, move.angle / 2, "°")
        if blend is None:
            blend = move.angle / 6
            assumptions.append(f"Each blend of {fields.place} takes a sixth of its angle, {number(blend)}°.")
        return ModifiedUniformVelocity(blend / move.angle)
    return LAWS[name]() if move.travel > 0 else LAWS[name]().for_fall()
