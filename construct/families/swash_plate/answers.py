"""A swash plate's stroke, ordinates, peaks and warnings."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from construct.families.swash_plate.model import SwashExercise, SwashPlate
from construct.formats.units import degrees, number
from construct.geometry.plane import Array, rows
from construct.motion.equations import equations_section
from construct.motion.instants import instants, worked_instant
from construct.motion.peaks import peaks_section, segment_answer
from construct.problem.answers import Section, Worked, Working
from construct.problem.solution import Caution, CurveAnswer, PressureAngle, StationAnswer, ValueAnswer, tidy


def results(exercise: SwashExercise, plate: SwashPlate) -> dict[str, Any]:
    size, speed, programme = exercise.unit.size, exercise.speed, plate.programme
    graph = exercise.graph(programme) / (exercise.base_line / 360, size)
    places = rows(np.degrees(exercise.angles), programme.lift(exercise.angles) / size)
    stations = [[tidy(angle), tidy(lift)] for angle, lift in places]
    tilt, stroke = tidy(math.degrees(plate.tilt)), tidy(plate.stroke / size)
    return {
        "rpm": exercise.rpm,
        "warnings": list(_cautions(exercise, plate)),
        "stations": [
            StationAnswer(str(i), angle, lift, None, None, str(i)) for i, (angle, lift) in enumerate(stations)
        ],
        "segments": [segment_answer(segment, speed, size) for segment in programme.segments],
        "lift": stroke,
        "max_pressure_angle": PressureAngle(tilt, 90.0),
        "values": [_value(exercise, plate, angle) for angle in exercise.at],
        "curves": [CurveAnswer("lift", (graph.round(7) + 0.0).tolist(), stations)],
        "answers": {"stroke": stroke, "tilt": tilt, "pressure_angle": tilt},
    }


def _value(exercise: SwashExercise, plate: SwashPlate, angle: float) -> ValueAnswer:
    instant, speed, size = instants(plate.programme, angle)[-1], exercise.speed, exercise.unit.size
    velocity = tidy(instant.velocity * speed / size) if speed else None
    acceleration = tidy(instant.acceleration * speed**2 / size) if speed else None
    tilt = tidy(math.degrees(plate.tilt))
    return ValueAnswer(tidy(math.degrees(angle)), tidy(instant.lift / size), velocity, acceleration, tilt, None, None)


def _cautions(exercise: SwashExercise, plate: SwashPlate) -> Iterator[Caution]:
    unit, limit = exercise.unit, plate.max_pressure_angle
    if plate.tilt > limit + 1e-9:
        offset = unit(unit.rounded_up(plate.stroke / 2 / math.tan(limit)))
        yield Caution(
            "pressure-angle",
            f"The plate pushes square to its face, so the pressure angle is the tilt, {degrees(plate.tilt, 1)}. "
            f"That is above the limit of {degrees(limit)}, so the follower may jam. A tilt of {degrees(limit)}, "
            f"with the follower {offset} from the shaft, gives the same stroke.",
        )
    if 2 * plate.reach > plate.diameter + 1e-6:
        yield Caution(
            "edge-contact",
            f"At its highest the follower would bear {unit(plate.reach)} from the shaft, which is beyond the plate's "
            f"edge, so it falls short. A plate {unit(unit.rounded_up(2 * plate.reach))} across would cure it.",
        )


def exported_curve(exercise: SwashExercise, plate: SwashPlate) -> Array:
    """The diagram as it is drawn."""
    return exercise.graph(plate.programme)


def _stroke_section(exercise: SwashExercise, plate: SwashPlate) -> Section:
    unit, tilt = exercise.unit, degrees(plate.tilt)
    offset, stroke = unit.bare(plate.offset), unit.bare(plate.stroke)
    found = Working("h", unit(plate.stroke), ("2 e tan α", ""), (f"2 × {offset} × tan {tilt}", ""))
    if "lift" in exercise.data["cam"]:
        found = Working("α", tilt, ("tan⁻¹(h/2e)", ""), (f"tan⁻¹[{stroke}/(2 × {offset})]", ""))
    half = number(plate.stroke / 2 / unit.size, unit.places + 1)
    lines = [
        found,
        Working("s", f"{half} (1 − cos θ) {unit.name}", ("e tan α (1 − cos θ)", "")),
        Working("φ", tilt, ("α", "")),
    ]
    lead = (
        "A plate tilted by α gives a follower at e from the shaft the stroke h, and the lift s at the angle θ. It "
        "pushes square to its face, so the pressure angle φ is the same all round. Nothing can be undercut."
    )
    return Section("Stroke and tilt", lead, worked=[Worked("", "", lines)])


def sections(exercise: SwashExercise, parts: list[SwashPlate]) -> list[Section]:
    unit, programme, rpm = exercise.unit, parts[0].programme, exercise.rpm
    table = [["Station", "Angle", f"Lift ({unit.name})"]]
    for index, (angle, lift) in enumerate(zip(exercise.angles, programme.lift(exercise.angles), strict=True)):
        table.append([str(index), degrees(angle), f"{lift / unit.size:.{unit.places}f}"])
    found = [
        Section("Ordinates", table=table),
        _stroke_section(exercise, parts[0]),
        peaks_section(programme, unit, rpm),
    ]
    if exercise.at:
        worked = [worked_instant(programme, instants(programme, angle)[-1], unit, rpm) for angle in exercise.at]
        lead = "The lift is s, the velocity v and the acceleration a, with upward positive."
        found.append(Section("At the angles asked for", lead, worked=worked))
    return [*found, *([equations_section(programme, unit, rpm)] if "equations" in exercise.show else [])]
