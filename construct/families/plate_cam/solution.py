"""An exercise's answers, in its own units and degrees."""

import math
from typing import Any

import numpy as np

from construct.families.plate_cam.cautions import cautions
from construct.families.plate_cam.diagram import answer_stations
from construct.families.plate_cam.forces import force_results, jump_caution
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.values import value_answers
from construct.geometry.plane import rows
from construct.motion.envelope import sweep
from construct.motion.peaks import segment_answer
from construct.motion.stations import primed
from construct.problem.solution import CurveAnswer, Pair, PressureAngle, StationAnswer, tidy

_CHORD = 0.003  # mm between a curve and its chords


def results(exercise: CamExercise, part: CamPart) -> dict[str, Any]:
    unit, lift_unit = exercise.unit, part.lift_unit
    analysis = Analysis(part.cam) if part.cam else None

    def length(value: float | None) -> float | None:
        return tidy(value / unit.size) if value is not None and math.isfinite(value) else None

    mechanics: dict[str, Any] = {}
    if analysis:
        peak = analysis.pitch_point
        mechanics = {
            "base_radius": length(analysis.cam.base_radius),
            "max_pressure_angle": PressureAngle(tidy(math.degrees(peak.value)), round(math.degrees(peak.angle), 6)),
            "lost_lift": tidy(analysis.lost_lift.value / lift_unit.size),
            "min_base_radius": length(analysis.min_base_radius),
            "min_face_width": length(analysis.min_face_width),
            "min_curvature_radius": length(analysis.least_radius),
        }
    stations = _stations(exercise, part)
    return (
        mechanics
        | force_results(exercise, part)
        | {
            "values": value_answers(exercise, part),
            "rpm": exercise.rpm and tidy(exercise.rpm),
            "warnings": [*cautions(exercise, part, analysis), *jump_caution(exercise, part)],
            "stations": stations,
            "segments": [
                segment_answer(segment, exercise.speed, lift_unit.size) for segment in part.programme.segments
            ],
            "lift": tidy(part.programme.height / lift_unit.size),
            "curves": _curves(exercise, part, stations),
            "answers": {"stroke": tidy(part.programme.height / lift_unit.size)},
        }
    )


def _curves(exercise: CamExercise, part: CamPart, stations: list[StationAnswer]) -> list[CurveAnswer]:
    if part.cam is None:
        angles, lifts, _ = sweep(part.programme, 200)
        graph = rows(np.degrees(angles), lifts / part.lift_unit.size).round(7).tolist()
        return [CurveAnswer("lift", graph, [[station.angle, station.lift] for station in stations])]
    pitch, outline = (
        (part.cam.drawn(curve) / exercise.unit.size).round(7).tolist()
        for curve in (part.cam.pitch_curve(_CHORD), part.cam.outline)
    )
    # The outline is kept anticlockwise, but the stations go against the rotation.
    return [
        CurveAnswer("pitch", pitch, [list(station.pitch or ()) for station in stations]),
        CurveAnswer("outline", outline[:: -part.cam.turn], [list(station.contact or ()) for station in stations]),
    ]


def _stations(exercise: CamExercise, part: CamPart) -> list[StationAnswer]:
    stations = answer_stations(exercise, part)
    angles, lifts = np.array([(station.angle, station.lift) for station in stations]).T
    places: list[list[Pair | None]] = [[None] * len(stations)] * 2
    if part.cam:
        places = [
            [(tidy(x), tidy(y)) for x, y in part.cam.drawn(points) / exercise.unit.size]
            for points in (part.cam.pitch(angles, lifts), part.cam.touching(angles, lifts))
        ]
    return [
        StationAnswer(
            primed(station.label),
            tidy(math.degrees(station.angle)),
            tidy(station.lift / part.lift_unit.size),
            pitch,
            contact,
            station.label,
        )
        for station, pitch, contact in zip(stations, *places, strict=True)
    ]
