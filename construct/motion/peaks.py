"""The greatest velocity and acceleration of each stroke, as numbers and worked in full."""

import math

from construct.formats.units import DEGREE, Unit, degrees, number, significant
from construct.motion.laws import Peak
from construct.motion.programme import Programme, Segment
from construct.motion.wording import segment_name
from construct.problem.answers import Section, Worked, Working
from construct.problem.solution import SegmentAnswer, tidy


def peak_rates(segment: Segment) -> tuple[float, float]:
    """The greatest velocity and acceleration, per radian and per radian squared."""
    if segment.law is None:
        return (math.inf, math.inf) if segment.sudden else (0.0, 0.0)
    velocity, acceleration = segment.law.peaks
    lift = abs(segment.travel)
    return velocity.factor * lift / segment.angle, acceleration.factor * lift / segment.angle**2


def segment_answer(segment: Segment, speed: float | None, size: float) -> SegmentAnswer:
    peaks = [
        tidy(rate * speed**order / size) if speed and math.isfinite(rate) else None
        for order, rate in enumerate(peak_rates(segment), 1)
    ]
    start, end = (tidy(math.degrees(angle)) for angle in (segment.start, segment.end))
    law = (segment.law.name or None) if segment.law else None
    return SegmentAnswer(segment.motion, start, end, tidy(abs(segment.travel) / size), law, *peaks)


def peaks_section(programme: Programme, lift_unit: Unit, rpm: float | None) -> Section:
    lead = "A stroke of lift h takes the cam angle β. The cam turns at ω rad/s"
    lead += "." if rpm else ", and as no speed is given, the answers keep that symbol."
    speed = [Worked("", "", [speed_working(rpm)])] if rpm else []
    return Section("Peak velocity and acceleration", lead, worked=[*speed, *stroke_peaks(programme, lift_unit, rpm)])


def speed_working(rpm: float) -> Working:
    return Working("ω", f"{significant(rpm * math.pi / 30, 5)} rad/s", ("2πN", "60"), (f"2π × {number(rpm, 3)}", "60"))


def rate_unit(lift_unit: Unit, rpm: float | None) -> Unit:
    """What velocities are counted in: metres as the books have it, inches, or an arm's radians."""
    if lift_unit is DEGREE:
        return Unit("rad", 1, 5)
    return lift_unit if lift_unit.name == "in" or not rpm else Unit("m", 1000, 6)


def stroke_peaks(programme: Programme, lift_unit: Unit, rpm: float | None) -> list[Worked]:
    speed = rpm * math.pi / 30 if rpm else None
    unit, jumps, found = rate_unit(lift_unit, rpm), programme.jumps("velocity"), []
    for index, segment in enumerate(programme.segments):
        if segment.law:
            name = segment_name(programme, index).capitalize()
            values = (
                f"h = {unit(abs(segment.travel))}, β = {degrees(segment.angle)} = {significant(segment.angle, 5)} rad"
            )
            notes = [peak.where for peak in segment.law.peaks if peak.where]
            ends = [angle for angle, _ in jumps if (angle - segment.start + 1e-6) % math.tau < segment.angle + 2e-6]
            if ends and not (segment.law.peaks[1].exact and segment.law.peaks[1].has_formula):
                notes.append(f"at {degrees(ends[0], 1)} the velocity jumps, so the acceleration there is infinite")
            workings = [_working(segment, order, peak, speed, unit) for order, peak in enumerate(segment.law.peaks, 1)]
            found.append(Worked(f"{name}: {segment.law.title}", "; ".join([values, *notes]), workings))
    return found


def _working(segment: Segment, order: int, peak: Peak, speed: float | None, unit: Unit) -> Working:
    symbol, power = ("v", "") if order == 1 else ("a", "²")
    rate = peak_rates(segment)[order - 1] / unit.size
    if math.isinf(rate):
        return Working(symbol, "unbounded at the ends, and zero between", subscript="max")
    per = f"{unit.name}/s{power}"
    size = significant(rate * (speed or 1) ** order, 4 if peak.exact else 2)  # a measured peak may be 5% out
    answer = f"{size} {per}" if speed else f"{size} ω{power} {per}"
    if not (peak.exact and peak.has_formula):
        return Working(symbol, answer if peak.exact else f"about {answer}", subscript="max")
    above = [peak.above, unit.bare(abs(segment.travel)), f"{significant(speed, 5) if speed else 'ω'}{power}"]
    below = [peak.below, f"{significant(segment.angle, 5)}{power}"]
    return Working(
        symbol,
        answer,
        (f"{peak.above} h ω{power}".strip(), f"{peak.below} β{power}".strip()),
        (" × ".join(filter(None, above)), " × ".join(filter(None, below))),
        "max",
    )
