"""Each stroke's equations, in general and with the exercise's numbers."""

import math
from collections.abc import Iterator
from itertools import pairwise

from construct.formats.units import Unit, degrees, significant
from construct.motion.law import Formula
from construct.motion.peaks import rate_unit
from construct.motion.programme import Programme, Segment
from construct.motion.wording import segment_name
from construct.problem.answers import Section, Worked, Working

SYMBOLS = "sva"


def equations_section(programme: Programme, lift_unit: Unit, rpm: float | None) -> Section:
    lead = "At the cam angle θ, u is the fraction of the stroke that has passed. Outward is positive."
    worked = [each for index in range(len(programme.segments)) for each in _stroke(programme, index, lift_unit, rpm)]
    none = "" if worked else "This motion follows no standard law, so it has no equations."
    return Section("The equations of motion", lead, worked=worked, footnote=none)


def formula_at(segment: Segment, u: float) -> Formula | None:
    """At a break, that of the piece which starts there."""
    law = segment.law
    return law.formulas[sum(u >= edge - 1e-12 for edge in law.breaks)] if law and law.formulas else None


def in_symbols(segment: Segment, formula: Formula, order: int) -> str:
    """The lift (order 0), velocity or acceleration of a stroke."""
    shape, sign = (formula.share, formula.velocity, formula.acceleration)[order], "" if segment.travel > 0 else "−"
    if order:
        return times(sign + ("(hω/β)", "(hω²/β²)")[order - 1], shape)
    return (f"s₀ {sign or '+'} " if segment.start_lift else "") + times("h", shape)


def times(factor: str, shape: str) -> str:
    return {"0": "0", "1": factor, "u": f"{factor} u"}.get(shape, f"{factor} [{shape}]")


def _stroke(programme: Programme, index: int, lift_unit: Unit, rpm: float | None) -> Iterator[Worked]:
    segment = programme.segments[index]
    if not segment.law or not segment.law.formulas:
        return
    since = f"(θ − {degrees(segment.start)})" if segment.start else "θ"
    values = f"h = {lift_unit(abs(segment.travel))}, β = {significant(segment.angle, 5)} rad, "
    values += f"u = {since}/{degrees(segment.angle)}" + f", s₀ = {lift_unit(segment.start_lift)}" * bool(
        segment.start_lift
    )
    for span, formula in zip(pairwise((0, *segment.law.breaks, 1)), segment.law.formulas, strict=True):
        first, last = (degrees(segment.start + segment.angle * u) for u in span)
        lines = [
            Working(
                symbol, _in_numbers(segment, formula, order, lift_unit, rpm), (in_symbols(segment, formula, order), "")
            )
            for order, symbol in enumerate(SYMBOLS)
        ]
        yield Worked(f"{segment_name(programme, index).capitalize()}, {first} to {last}", values * (not span[0]), lines)


def _in_numbers(segment: Segment, formula: Formula, order: int, lift_unit: Unit, rpm: float | None) -> str:
    if not order:
        start = f"{lift_unit.bare(segment.start_lift)} {'+' if segment.travel > 0 else '−'} " * bool(segment.start_lift)
        return f"{start}{times(lift_unit.bare(abs(segment.travel)), formula.share)} {lift_unit.name}"
    unit, power, speed = rate_unit(lift_unit, rpm), "²" * (order - 1), rpm * math.pi / 30 if rpm else 1.0
    factor = significant(segment.travel * (speed / segment.angle) ** order / unit.size) + ("" if rpm else f" ω{power}")
    return f"{times(factor, (formula.velocity, formula.acceleration)[order - 1])} {unit.name}/s{power}"
