"""A wedge, drum or end cam's answers: as JSON has them, and as a person sets them out."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from construct.families.developed.cautions import cautions, least_diameter
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.track import LOWER, Track
from construct.formats.units import Unit, degrees, significant
from construct.geometry.plane import Array, Point, rows
from construct.motion.equations import equations_section
from construct.motion.instants import instants, worked_instant
from construct.motion.peaks import peak_rates, peaks_section, segment_answer
from construct.motion.stations import primed
from construct.motion.wording import segment_name
from construct.problem.answers import Section, Worked, Working
from construct.problem.solution import CurveAnswer, PressureAngle, StationAnswer, ValueAnswer, tidy


def _progress(exercise: DevelopedExercise, cam: DevelopedCam, angle: float) -> float:
    """Degrees of a cylinder's turn, or a wedge's travel."""
    return round(math.degrees(angle) if cam.cylinder else angle * cam.radius / exercise.unit.size, 9) + 0.0


def _curves(exercise: DevelopedExercise, cam: DevelopedCam) -> list[CurveAnswer]:
    angles, lifts = exercise.station_columns(cam)
    curves = {"pitch": (cam.track.pitch, rows(angles * cam.radius, lifts))}
    curves |= {
        name: (cam.track.wall(side), cam.track.touching(angles, lifts, side)) for name, side in cam.walls.items()
    }
    size = exercise.unit.size
    return [CurveAnswer.of(name, points, map(Point.of, found), size) for name, (points, found) in curves.items()]


def results(exercise: DevelopedExercise, cam: DevelopedCam) -> dict[str, Any]:
    size, speed, steepest = exercise.unit.size, exercise.speed, cam.track.steepest
    curves, lift = _curves(exercise, cam), tidy(cam.programme.height / size)

    def progress(angle: float) -> float:
        return _progress(exercise, cam, angle)

    places = zip(exercise.all_stations(cam), curves[0].stations, curves[-1].stations, strict=True)
    least_radius = min(cam.track.tightest(side).value for side in cam.walls.values()) - cam.track.roller
    if any(cam.track.corners(side) for side in cam.walls.values()):
        least_radius = min(least_radius, 0.0)
    return {
        "rpm": tidy(exercise.rpm) if cam.cylinder and exercise.rpm else None,
        "warnings": cautions(exercise, cam),
        "stations": [
            StationAnswer(primed(each.label), progress(each.angle), y, (x, y), (touch[0], touch[1]), each.label)
            for each, (x, y), touch in places
        ],
        "segments": [
            replace(segment_answer(segment, speed, size), start=progress(segment.start), end=progress(segment.end))
            for segment in cam.programme.segments
        ],
        "lift": lift,
        "max_pressure_angle": PressureAngle(tidy(math.degrees(steepest.value)), round(progress(steepest.angle), 6)),
        "lost_lift": tidy(max(cam.track.lost_lift(side).value for side in cam.walls.values()) / size),
        "min_curvature_radius": tidy(least_radius / size) if math.isfinite(least_radius) else None,
        "values": [_value(exercise, cam, angle) for angle in exercise.at],
        "curves": curves,
        "answers": {"stroke": lift, "pressure_angle": tidy(math.degrees(steepest.value)), **_sizes(cam, size)},
    }


def _sizes(cam: DevelopedCam, size: float) -> dict[str, float]:
    height = tidy((cam.top - cam.bottom) / size)
    if not cam.cylinder:
        return {"travel": tidy(cam.track.length / size), "height": height}
    inside = "floor" if cam.is_grooved else "bore"
    return {
        f"{inside}_pressure_angle": tidy(math.degrees(cam.inner_track.steepest.value)),
        "development_length": tidy(cam.track.length / size),
        "height": height,
        "least_diameter": tidy(least_diameter(cam) / size),
    }


def _value(exercise: DevelopedExercise, cam: DevelopedCam, angle: float) -> ValueAnswer:
    instant, speed, size = instants(cam.programme, angle)[-1], exercise.speed, exercise.unit.size
    rates = (instant.velocity, instant.acceleration)
    velocity, acceleration = (
        tidy(rate * speed**order / size) if speed else None for order, rate in enumerate(rates, 1)
    )
    slope = tidy(math.degrees(cam.track.slope(instant.velocity)))
    lift = tidy(instant.lift / size)
    return ValueAnswer(_progress(exercise, cam, angle), lift, velocity, acceleration, slope, None, None)


def exported_curve(exercise: DevelopedExercise, cam: DevelopedCam) -> Array:
    """A groove is cut along its centre line, by a cutter the size of the roller."""
    return cam.track.pitch if cam.is_grooved else cam.track.wall(LOWER)


def ordinates_section(exercise: DevelopedExercise, cam: DevelopedCam) -> Section:
    unit, stations = exercise.unit, exercise.all_stations(cam)
    angles, lifts = exercise.station_columns(cam)
    columns = {}
    if any(station.letter for station in stations):
        columns = {"Station": [each.number or "–" for each in stations], "Point": [each.letter for each in stations]}
    if cam.cylinder:
        columns["Angle"] = [degrees(angle) for angle in angles]
    for name, lengths in (("Along" if cam.cylinder else "Travel", angles * cam.radius), ("Lift", lifts)):
        columns[f"{name} ({unit.name})"] = [f"{length / unit.size:.{unit.places}f}" for length in lengths]
    columns["φ"] = [degrees(slope, 1) for slope in np.abs(cam.track.slope(cam.programme.at(angles).velocity))]
    footnote = f"φ is the pressure angle{' on the outside' * bool(cam.cylinder)}, as the follower leaves the station."
    return Section(
        "Ordinates", table=[list(columns), *map(list, zip(*columns.values(), strict=True))], footnote=footnote
    )


def figures_section(exercise: DevelopedExercise, cam: DevelopedCam) -> Section:
    unit, steepest = exercise.unit, cam.track.steepest
    length = f"π × {unit.bare(2 * cam.radius)} = " * bool(cam.cylinder) + unit(cam.track.length)
    pairs = [
        ("Length of the development" if cam.cylinder else "Travel", length),
        ("Greatest height", unit(cam.top - cam.bottom)),
        ("Greatest pressure angle", f"{degrees(steepest.value, 1)} at {exercise.place(steepest.angle)}"),
    ]
    if cam.cylinder:
        pairs.append((f"The same {cam.inside}", degrees(cam.inner_track.steepest.value, 1)))
        least = unit(unit.rounded_up(least_diameter(cam)))
        pairs.append((f"Least diameter for {degrees(cam.max_pressure_angle)} there", least))
    for side in cam.walls.values():
        if (lost := cam.track.lost_lift(side)).value:
            name = f"Play at the {cam.wall_name(side)}" if cam.is_grooved else "Lift lost"
            pairs.append((name, f"{unit(lost.value)} at {exercise.place(lost.angle)}"))
    return Section(f"The finished {cam.noun}", pairs=pairs)


def _slope_line(track: Track, velocity: float, unit: Unit, radius: str = "R", subscript: str = "") -> Working:
    numbers = f"tan⁻¹({significant(velocity / unit.size)}/{unit.bare(track.per_radian)})"
    return Working("φ", degrees(float(track.slope(velocity)), 1), (f"tan⁻¹(s′/{radius})", ""), (numbers, ""), subscript)


def _pressure_section(exercise: DevelopedExercise, cam: DevelopedCam) -> Section:
    unit, worked = exercise.unit, []
    for index, segment in enumerate(cam.programme.segments):
        if segment.law:
            velocity, peak = peak_rates(segment)[0], segment.law.peaks[0]
            formula = (f"{peak.above} h".strip(), f"{peak.below} β".strip()) if peak.exact else None
            lines = [
                Working("s′", f"{significant(velocity / unit.size)} {unit.name}/rad", formula, subscript="max"),
                _slope_line(cam.track, velocity, unit, subscript="outer"),
                _slope_line(cam.inner_track, velocity, unit, "r", "inner"),
            ]
            worked.append(Worked(segment_name(cam.programme, index).capitalize(), "", lines))
    lead = (
        f"The pressure angle φ is the slope of the follower's path. With s′ the lift per radian, it is least on the "
        f"outside, at R = {unit(cam.radius)}, and greatest {cam.inside}, at r = {unit(cam.inner_track.per_radian)}."
    )
    return Section("Pressure angle", lead, worked=worked)


def _values_section(exercise: DevelopedExercise, cam: DevelopedCam) -> Section:
    worked = []
    for instant in (each for angle in exercise.at for each in instants(cam.programme, angle)):
        motion = worked_instant(cam.programme, instant, exercise.unit, exercise.rpm)
        slope = _slope_line(cam.track, instant.velocity, exercise.unit)
        worked.append(replace(motion, workings=[*motion.workings, slope]))
    lead = "The lift is s, the velocity v and the acceleration a, with upward positive. φ is taken on the outside."
    return Section("At the angles asked for", lead, worked=worked)


def sections(exercise: DevelopedExercise, parts: list[DevelopedCam]) -> list[Section]:
    """A cylinder's. A wedge has its own, in lengths."""
    cam, unit = parts[0], exercise.unit
    found = [ordinates_section(exercise, cam), peaks_section(cam.programme, unit, exercise.rpm)]
    found.append(_pressure_section(exercise, cam))
    found += [_values_section(exercise, cam)] if exercise.at else []
    found += [equations_section(cam.programme, unit, exercise.rpm)] if "equations" in exercise.show else []
    return [*found, figures_section(exercise, cam)]
