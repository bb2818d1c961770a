"""A wedge's worked answers, in lengths of travel."""

import math

from construct.families.developed.answers import exported_curve, figures_section, ordinates_section, results
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.formats.units import degrees, number, significant
from construct.motion.instants import instants
from construct.motion.peaks import peak_rates
from construct.motion.programme import Segment
from construct.motion.wording import segment_name
from construct.problem.answers import Section, Worked, Working

__all__ = ["exported_curve", "results", "sections"]


def sections(exercise: DevelopedExercise, parts: list[DevelopedCam]) -> list[Section]:
    cam = parts[0]
    strokes = [
        _stroke(exercise, cam, segment, segment_name(cam.programme, index))
        for index, segment in enumerate(cam.programme.segments)
        if segment.law
    ]
    lead = (
        "A stroke of lift h takes the length l of travel. The pressure angle φ is the slope m of the follower's path."
    )
    lead += " The wedge slides at the speed V." * bool(exercise.speed)
    found = [ordinates_section(exercise, cam), Section("Steepest slope of each stroke", lead, worked=strokes)]
    return [*found, *([_values(exercise, cam)] if exercise.at else []), figures_section(exercise, cam)]


def _rate(exercise: DevelopedExercise, rate: float, order: int) -> str:
    """A rate per radian, as one per second."""
    if math.isinf(rate):
        return "unbounded at the ends, and zero between"
    unit = exercise.unit
    return f"{significant(rate * (exercise.speed or 0) ** order / unit.size)} {unit.name}/s{'²' * (order - 1)}"


def _stroke(exercise: DevelopedExercise, cam: DevelopedCam, segment: Segment, name: str) -> Worked:
    assert segment.law
    unit, (velocity, acceleration), (fastest, hardest) = exercise.unit, peak_rates(segment), segment.law.peaks
    lift, length, slope = abs(segment.travel), segment.angle * cam.radius, velocity / cam.radius

    def product(*factors: str) -> str:
        return " × ".join(filter(None, factors))

    formula = f"{fastest.above} h".strip(), f"{fastest.below} l".strip()
    numbers = product(fastest.above, unit.bare(lift)), product(fastest.below, unit.bare(length))
    lines = [
        Working("m", number(slope, 4), formula, numbers, "max"),
        Working("φ", degrees(math.atan(slope), 1), ("tan⁻¹ m", ""), subscript="max"),
    ]
    if exercise.speed:
        push = (f"{hardest.above} h V²".strip(), f"{hardest.below} l²".strip()) if math.isfinite(acceleration) else None
        lines.append(Working("v", _rate(exercise, velocity, 1), ("m V", ""), subscript="max"))
        lines.append(Working("a", _rate(exercise, acceleration, 2), push, subscript="max"))
    return Worked(f"{name.capitalize()}: {segment.law.title}", f"h = {unit(lift)}, l = {unit(length)}", lines)


def _values(exercise: DevelopedExercise, cam: DevelopedCam) -> Section:
    unit = exercise.unit
    table = [["Travel", "In the", "Lift", "φ", *["Velocity", "Acceleration"] * bool(exercise.speed)]]
    for instant in (each for angle in exercise.at for each in instants(cam.programme, angle)):
        row = [unit(instant.angle * cam.radius), segment_name(cam.programme, instant.index), unit(instant.lift)]
        row.append(degrees(float(cam.track.slope(instant.velocity)), 1))
        rates = enumerate((instant.velocity, instant.acceleration), 1)
        table.append(row + [_rate(exercise, rate, order) for order, rate in rates if exercise.speed])
    return Section("At the places asked for", "Upward is positive.", table)
