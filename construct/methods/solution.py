"""An exercise's answers, in its own units and degrees."""

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from construct.cam.analysis import Analysis
from construct.cam.programme import Segment
from construct.exercise.model import Exercise, Part
from construct.methods.cautions import Caution, cautions
from construct.methods.stations import Station, cam_stations

Pair = tuple[float, float]


@dataclass(frozen=True)
class StationAnswer:
    label: str
    angle: float
    lift: float
    pitch: Pair | None
    contact: Pair | None


@dataclass(frozen=True)
class SegmentAnswer:
    motion: str
    start: float
    end: float
    lift: float
    law: str | None
    max_velocity: float | None
    max_acceleration: float | None


@dataclass(frozen=True)
class PressureAngle:
    degrees: float
    at: float


@dataclass(frozen=True)
class Solution:
    """What `construct solve --json` prints. A value that is unbounded, unknown or does not apply is None."""

    title: str
    units: str
    rpm: float | None
    assumptions: list[str]
    warnings: list[Caution]
    stations: list[StationAnswer]
    segments: list[SegmentAnswer]
    lift: float
    base_radius: float | None = None
    max_pressure_angle: PressureAngle | None = None
    lost_lift: float | None = None
    min_base_radius: float | None = None
    min_face_width: float | None = None
    min_curvature_radius: float | None = None

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)


def tidy(value: float) -> float:
    """Without the last bits of rounding error, so that 120° is not 119.99999999999999."""
    return round(float(value), 11) + 0.0


def answer_stations(exercise: Exercise, part: Part) -> list[Station]:
    """The stations of the table: one turn, and 360° too where a stroke ends there."""
    stations = cam_stations(exercise, part.programme)
    return [*stations.in_order, *([stations.closing] if part.programme.segments[-1].motion != "dwell" else [])]


def solve(exercise: Exercise, part: Part) -> Solution:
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
    return Solution(
        exercise.title,
        unit.name,
        exercise.rpm and tidy(exercise.rpm),
        list(exercise.assumptions),
        cautions(exercise, part, analysis),
        _stations(exercise, part),
        [_segment(segment, exercise.speed, lift_unit.size) for segment in part.programme.segments],
        tidy(part.programme.height / lift_unit.size),
        **mechanics,
    )


def _stations(exercise: Exercise, part: Part) -> list[StationAnswer]:
    stations = answer_stations(exercise, part)
    angles, lifts = np.array([(station.angle, station.lift) for station in stations]).T
    places: list[list[Pair | None]] = [[None] * len(stations)] * 2
    if part.cam:
        places = [
            [(tidy(x), tidy(y)) for x, y in points / exercise.unit.size]
            for points in (part.cam.pitch(angles, lifts), part.cam.touching(angles, lifts))
        ]
    return [
        StationAnswer(station.label, tidy(math.degrees(station.angle)), tidy(station.lift / part.lift_unit.size), *pair)
        for station, *pair in zip(stations, *places, strict=True)
    ]


def peak_rates(segment: Segment) -> tuple[float, float]:
    """The greatest velocity and acceleration, per radian and per radian squared."""
    if segment.law is None:
        return (math.inf, math.inf) if segment.sudden else (0.0, 0.0)
    velocity, acceleration = segment.law.peaks
    lift = abs(segment.travel)
    return velocity.factor * lift / segment.angle, acceleration.factor * lift / segment.angle**2


def _segment(segment: Segment, speed: float | None, size: float) -> SegmentAnswer:
    peaks = [
        tidy(rate * speed**order / size) if speed and math.isfinite(rate) else None
        for order, rate in enumerate(peak_rates(segment), 1)
    ]
    start, end = (tidy(math.degrees(angle)) for angle in (segment.start, segment.end))
    law = (segment.law.name or None) if segment.law else None
    return SegmentAnswer(segment.motion, start, end, tidy(abs(segment.travel) / size), law, *peaks)
