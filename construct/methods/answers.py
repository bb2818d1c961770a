"""The answers as a person sets them out: peaks worked in full, the table of ordinates, and the cam's figures."""

import math
from dataclasses import dataclass

from construct.cam.analysis import Analysis
from construct.cam.laws import Peak
from construct.cam.programme import Segment
from construct.exercise.model import Exercise, Part
from construct.exercise.units import DEGREE, Unit, degrees, number, significant
from construct.methods.cautions import faults
from construct.methods.solution import answer_stations, peak_rates
from construct.methods.wording import segment_name

Fraction = tuple[str, str]


@dataclass(frozen=True)
class Working:
    symbol: str
    answer: str
    formula: Fraction | None = None
    substitution: Fraction | None = None


@dataclass(frozen=True)
class StrokePeaks:
    heading: str
    values: str  # what goes into the formulas
    workings: list[Working]


def speed_working(exercise: Exercise) -> Working | None:
    if not exercise.rpm or not exercise.speed:
        return None
    return Working(
        "ω", f"{significant(exercise.speed, 5)} rad/s", ("2πN", "60"), (f"2π × {number(exercise.rpm, 3)}", "60")
    )


def rate_unit(exercise: Exercise, part: Part) -> Unit:
    """What velocities are counted in: metres as the books have it, inches, or an arm's radians."""
    if part.lift_unit is DEGREE:
        return Unit("rad", 1, 5)
    return exercise.unit if exercise.unit.name == "in" or not exercise.rpm else Unit("m", 1000, 6)


def stroke_peaks(exercise: Exercise, part: Part) -> list[StrokePeaks]:
    unit, jumps, found = rate_unit(exercise, part), part.programme.jumps("velocity"), []
    for index, segment in enumerate(part.programme.segments):
        if segment.law:
            name = segment_name(part.programme, index).capitalize()
            values = (
                f"h = {unit(abs(segment.travel))}, β = {degrees(segment.angle)} = {significant(segment.angle, 5)} rad"
            )
            notes = [peak.where for peak in segment.law.peaks if peak.where]
            ends = [angle for angle, _ in jumps if abs(math.remainder(angle - segment.end, math.tau)) < 1e-6]
            if ends and not segment.law.peaks[1].exact:
                notes.append(f"at {degrees(ends[0], 1)} the velocity jumps, so the acceleration there is infinite")
            workings = [
                _working(segment, order, peak, exercise.speed, unit) for order, peak in enumerate(segment.law.peaks, 1)
            ]
            found.append(StrokePeaks(f"{name}: {segment.law.title}", "; ".join([values, *notes]), workings))
    return found


def _working(segment: Segment, order: int, peak: Peak, speed: float | None, unit: Unit) -> Working:
    symbol, power = ("v", "") if order == 1 else ("a", "²")
    rate = peak_rates(segment)[order - 1] / unit.size
    if math.isinf(rate):
        return Working(symbol, "unbounded at the ends, and zero between")
    per = f"{unit.name}/s{power}"
    size = significant(rate * (speed or 1) ** order, 4 if peak.exact else 2)  # a measured peak may be 5% out
    answer = f"{size} {per}" if speed else f"{size} ω{power} {per}"
    if not peak.exact:
        return Working(symbol, f"about {answer}")
    above = [peak.above, unit.bare(abs(segment.travel)), f"{significant(speed, 5) if speed else 'ω'}{power}"]
    below = [peak.below, f"{significant(segment.angle, 5)}{power}"]
    return Working(
        symbol,
        answer,
        (f"{peak.above} h ω{power}".strip(), f"{peak.below} β{power}".strip()),
        (" × ".join(filter(None, above)), " × ".join(filter(None, below))),
    )


def ordinate_table(exercise: Exercise, parts: list[Part]) -> tuple[list[str], list[list[str]]]:
    """Headings and rows. Each part adds the plotted point's distance from the cam centre."""
    first, unit = parts[0], exercise.unit
    stations = answer_stations(exercise, first)
    lettered = any(station.letter for station in stations)
    cams = [(part.letter, part.cam) for part in parts if part.cam]
    headings = ["Station", "Point"] * lettered + ["Angle"]
    headings.append("Swing (°)" if first.lift_unit is DEGREE else f"Lift ({unit.name})")
    headings += [f"({letter}) From O" if len(cams) > 1 else "From O" for letter, _ in cams]

    def fixed(value: float, of: Unit) -> str:
        return f"{value / of.size:.{of.places}f}"

    rows = [
        [station.number or "–", station.letter] * lettered
        + [degrees(station.angle), fixed(station.lift, first.lift_unit)]
        + [fixed(cam.trace(station.lift).length, unit) for _, cam in cams]
        for station in stations
    ]
    return headings, rows


def cam_figures(exercise: Exercise, part: Part) -> list[tuple[str, str]]:
    """(name, value) rows about the finished cam."""
    if part.cam is None:
        return []
    unit, cam, analysis = exercise.unit, part.cam, Analysis(part.cam)
    peak, on_edge = analysis.pitch_point, "edge-contact" in faults(analysis)
    where = f" at {degrees(peak.angle, 0)}" if peak.value else " on the flat" * on_edge
    rows = [
        ("Outline radius", f"{unit.bare(cam.base_radius)} to {unit(cam.greatest_radius)}"),
        ("Greatest pressure angle", degrees(peak.value, 1) + where),
    ]
    if analysis.min_face_width is not None:
        rows.append(("Least face width", unit(analysis.min_face_width)))
    if analysis.centred_face_width and unit(analysis.centred_face_width) != rows[-1][1]:
        rows.append(("If centred on the stem", unit(unit.rounded_up(analysis.centred_face_width))))
    if analysis.lost_lift.value:
        rows.append(
            ("Lift lost", f"{part.lift_unit(analysis.lost_lift.value)} at {degrees(analysis.lost_lift.angle, 0)}")
        )
    if analysis.min_base_radius and not analysis.corners:
        sharpest = f"curvature radius ≥ {unit(cam.min_curvature_radius)}" if cam.min_curvature_radius else "no undercut"
        limits = sharpest if cam.follower.kind == "flat" else f"{degrees(cam.max_pressure_angle)} and {sharpest}"
        rows.append((f"Least base radius for {limits}", unit(unit.rounded_up(analysis.min_base_radius))))
    return rows
