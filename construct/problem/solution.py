"""What `construct solve --json` prints: the exercise's own units, and degrees."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any

from construct.geometry.plane import Array, Point

Pair = tuple[float, float]


@dataclass(frozen=True)
class Caution:
    """A warning about something that can be drawn but is poor engineering."""

    code: str
    message: str


@dataclass(frozen=True)
class CurveAnswer:
    name: str
    points: list[list[float]]  # they follow the true curve within 0.01 mm
    stations: list[list[float]]  # the constructed points, in order

    @staticmethod
    def of(name: str, points: Array, stations: Iterable[Point], unit: float) -> "CurveAnswer":
        """From millimetres, of which there are `unit` to each of the exercise's units."""
        constructed = [[tidy(point.x / unit), tidy(point.y / unit)] for point in stations]
        return CurveAnswer(name, ((points / unit).round(7) + 0.0).tolist(), constructed)


@dataclass(frozen=True)
class StationAnswer:
    label: str
    angle: float
    lift: float
    pitch: Pair | None
    contact: Pair | None
    name: str = ""  # as the drawings letter it; from the third stroke on, `label` has primes instead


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
class ValueAnswer:
    """At one cam angle. Outward is positive, rates are per second, and loads are in N and N·m."""

    angle: float
    lift: float
    velocity: float | None
    acceleration: float | None
    pressure_angle: float | None
    force: float | None
    torque: float | None


@dataclass(frozen=True)
class Solution:
    """What `construct solve --json` prints. A value that is unbounded, unknown or does not apply is None.

    Every family has `curves`, and its own figures in `answers`. The fields from `stations` to `jump_rpm` are cams'.
    """

    title: str
    units: str
    rpm: float | None = None
    assumptions: list[str] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)
    stations: list[StationAnswer] = field(default_factory=list)
    segments: list[SegmentAnswer] = field(default_factory=list)
    lift: float | None = None
    base_radius: float | None = None
    max_pressure_angle: PressureAngle | None = None
    lost_lift: float | None = None
    min_base_radius: float | None = None
    min_face_width: float | None = None
    min_curvature_radius: float | None = None
    values: list[ValueAnswer] = field(default_factory=list)
    least_force: float | None = None
    jump_rpm: float | None = None
    family: str = "plate-cam"
    curves: list[CurveAnswer] = field(default_factory=list)
    answers: dict[str, Any] = field(default_factory=dict)

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)


def tidy(value: float) -> float:
    """Without the last bits of rounding error, so that 120° is not 119.99999999999999."""
    return round(float(value), 11) + 0.0
