"""The follower's motion at the cam angles that an exercise names."""

import math
from dataclasses import dataclass

import numpy as np

from construct.formats.fields import Fields
from construct.formats.units import Unit, degrees, number, significant
from construct.motion.equations import SYMBOLS, formula_at, in_symbols
from construct.motion.peaks import rate_unit
from construct.motion.programme import Programme, Segment
from construct.motion.wording import segment_name
from construct.problem.answers import Worked, Working

MOST_INSTANTS = 73
_HAIR = 1e-9  # radians within which an angle is on a boundary


@dataclass(frozen=True)
class Instant:
    """A place in one segment. The rates are per radian."""

    angle: float
    index: int
    segment: Segment
    u: float
    lift: float
    velocity: float
    acceleration: float

    @staticmethod
    def within(programme: Programme, index: int, angle: float) -> "Instant":
        segment = programme.segments[index]
        u = min(max((angle - segment.start) / segment.angle, 0.0), 1.0)
        is_break = segment.law is not None and any(abs(u - edge) < _HAIR for edge in segment.law.breaks)
        motion = segment.at(np.array([u + 2 * _HAIR * is_break]))
        lift = float(segment.at(np.array([u])).lift[0])
        rates = (float(rate[0]) for rate in (motion.velocity, motion.acceleration))
        velocity, acceleration = (rate if abs(rate) > 1e-7 * programme.height else 0.0 for rate in rates)
        return Instant(angle, index, segment, u, lift, velocity, acceleration)


def instants(programme: Programme, angle: float) -> list[Instant]:
    """One, or two on a boundary where the motion jumps. The last is in the segment that starts there."""
    found = [
        Instant.within(programme, index, angle)
        for index, segment in enumerate(programme.segments)
        if not segment.sudden and segment.start - _HAIR <= angle <= segment.end + _HAIR
    ]
    before, after = ((each.lift, each.velocity, each.acceleration) for each in (found[0], found[-1]))
    return found[-1:] if np.allclose(before, after, rtol=1e-6, atol=1e-6 * programme.height) else found


def read_instants(top: Fields, programme: Programme, rpm: float | None) -> tuple[float, ...]:
    """The cam angles of `at` and `at_seconds`, in radians."""
    span = math.degrees(programme.segments[-1].end)
    angles = top.numbers("at", 0, round(span, 9), "°", MOST_INSTANTS)
    times = top.numbers("at_seconds", 0, 1e6, "s", MOST_INSTANTS)
    if times and rpm is None:
        raise top.error("at_seconds needs the cam's speed. Give rpm under [cam], or name the angles in at.")
    for time in times:
        turned = round(time * 6 * (rpm or 0), 9)
        angles.append(turned if turned <= 360 else turned % 360)
        if angles[-1] > span + 1e-6:
            raise top.error(f"at {number(time, 4)} s the cam is past the last stroke. Give an earlier time.")
    return tuple(math.radians(angle) for angle in angles)


def worked_instant(programme: Programme, instant: Instant, lift_unit: Unit, rpm: float | None) -> Worked:
    segment, speed = instant.segment, rpm * math.pi / 30 if rpm else None
    time = f" ({significant(instant.angle / speed)} s)" if speed else ""
    where = "at the end of" if instant.u == 1 else "at the start of" if instant.u == 0 else "in"
    heading = f"At {degrees(instant.angle)}{time}, {where} the {segment_name(programme, instant.index)}"
    answers = [lift_unit(instant.lift), *(_rate(instant, order, lift_unit, speed) for order in (1, 2))]
    formula = formula_at(segment, instant.u + _HAIR)
    if formula is None or segment.law is None:
        about = "about " * bool(segment.law and not segment.law.peaks[0].exact)
        lines = [
            Working(symbol, about * (symbol != "s") + answer) for symbol, answer in zip(SYMBOLS, answers, strict=True)
        ]
        return Worked(heading, "", lines)
    height, unit = abs(segment.travel), rate_unit(lift_unit, rpm)
    sign, omega, beta = (
        "" if segment.travel > 0 else "−",
        significant(speed, 5) if speed else "ω",
        significant(segment.angle, 5),
    )
    share = (instant.lift - segment.start_lift) / segment.travel
    velocity = instant.velocity * segment.angle / segment.travel
    acceleration = instant.acceleration * segment.angle**2 / segment.travel
    start = f"{lift_unit.bare(segment.start_lift)} {sign or '+'} " * bool(segment.start_lift)
    substitutions = [
        (f"{start}{lift_unit.bare(height)} × {_factor(share)}", ""),
        (f"{sign}{unit.bare(height)} × {omega} × {_factor(velocity)}", beta),
        (f"{sign}{unit.bare(height)} × {omega}² × {_factor(acceleration)}", f"{beta}²"),
    ]
    values = (
        f"h = {lift_unit(height)}, β = {beta} rad, "
        f"u = {degrees(instant.angle - segment.start)}/{degrees(segment.angle)} = {number(instant.u, 4)}"
    )
    lines = [
        Working(symbol, answers[order], (in_symbols(segment, formula, order), ""), substitutions[order])
        for order, symbol in enumerate(SYMBOLS)
    ]
    return Worked(heading, values, lines)


def _rate(instant: Instant, order: int, lift_unit: Unit, speed: float | None) -> str:
    unit, power = rate_unit(lift_unit, speed), "²" * (order - 1)
    rate = (instant.velocity, instant.acceleration)[order - 1] * (speed or 1.0) ** order / unit.size
    return f"{significant(rate)}{'' if speed or not rate else f' ω{power}'} {unit.name}/s{power}"


def _factor(value: float) -> str:
    return f"({number(value, 5)})" if round(value, 5) < 0 else number(value, 5)
