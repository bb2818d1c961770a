"""A wedge, drum or end cam's exercise and its one part."""

import math
from dataclasses import dataclass

import numpy as np

from construct.families.developed.track import LOWER, UPPER, Track
from construct.formats.units import degrees
from construct.formats.wording import listed
from construct.geometry.plane import TURN, Array
from construct.motion.lifts import Lifts
from construct.motion.programme import Programme
from construct.motion.stations import Station, Stations, given_stations, stroke_stations
from construct.problem.exercise import Exercise, Part

CLOCKWISE, ANTICLOCKWISE = -1, 1
DEVELOPMENT, VIEWS = "development", "views"  # the figures


@dataclass(frozen=True)
class Cylinder:
    """What a drum or an end cam has besides its development."""

    inner_radius: float  # of the groove's floor, or of the bore
    turn: int  # as seen from the end towards which the follower rises
    shaft_diameter: float | None = None


@dataclass(frozen=True, eq=False)
class DevelopedCam(Part):
    track: Track
    follower: str  # its kind
    land: float  # the least height of metal beyond a wall
    max_pressure_angle: float
    cylinder: Cylinder | None = None  # None for a wedge
    is_grooved: bool = False

    @property
    def programme(self) -> Programme:
        return self.track.programme

    @property
    def walls(self) -> dict[str, int]:
        """The side of each, by the name of its curve."""
        return {"upper": UPPER, "lower": LOWER} if self.is_grooved else {"outline": LOWER}

    @property
    def noun(self) -> str:
        return "drum" if self.is_grooved else "cam" if self.cylinder else "wedge"

    @property
    def tip(self) -> str:
        return {"roller": "roller", "spherical": "sphere"}.get(self.follower, "knife-edge")

    @property
    def radius(self) -> float:
        return self.track.per_radian

    @property
    def inner_track(self) -> Track:
        """Where the slope is steepest."""
        return self.track.at_radius(self.cylinder.inner_radius) if self.cylinder else self.track

    @property
    def inside(self) -> str:
        return "on the groove's floor" if self.is_grooved else "at the bore"

    @property
    def bottom(self) -> float:
        lowest = -self.track.roller if self.cylinder else round(float(self.track.wall(LOWER)[:, 1].min()), 6)
        return lowest - self.land

    @property
    def top(self) -> float:
        """The metal's highest level."""
        if self.is_grooved:
            return self.programme.height + self.track.roller + self.land
        return float(self.track.wall(LOWER)[:, 1].max())

    @property
    def size(self) -> float:
        """What overshoots and gaps are in proportion to."""
        return max(0.3 * self.track.length, 0.5 * (self.top - self.bottom))

    def wall_name(self, side: int) -> str:
        if self.is_grooved:
            return "upper wall" if side == UPPER else "lower wall"
        return "rim" if self.cylinder else "outline"


@dataclass(frozen=True, eq=False, kw_only=True)
class DevelopedExercise(Exercise[DevelopedCam]):
    divisions: int = 6
    interval: float = math.pi / 6  # between generators
    rpm: float | None = None  # for a wedge, how many of its travels would fit into a minute
    lifts: Lifts | None = None
    at: tuple[float, ...] = ()

    @property
    def speed(self) -> float | None:
        """Radians per second."""
        return self.rpm * math.pi / 30 if self.rpm else None

    def place(self, *angles: float) -> str:
        """How far through the cycle, in the problem's own terms."""
        cam = self.part()
        if cam.cylinder:
            return listed(degrees(angle, 1) for angle in angles)
        return f"{listed(self.unit.measured(angle * cam.radius) for angle in angles)} of travel"

    def stations(self, cam: DevelopedCam) -> Stations:
        if self.lifts:
            return given_stations(cam.programme, self.lifts.angles, self.interval)
        return stroke_stations(cam.programme, self.divisions)

    def all_stations(self, cam: DevelopedCam) -> list[Station]:
        """With the closing one, which on a flat figure has a place of its own."""
        stations = self.stations(cam)
        return [*stations.in_order, stations.closing]

    def station_columns(self, cam: DevelopedCam) -> tuple[Array, Array]:
        """Their angles and lifts."""
        angles, lifts = np.array([(station.angle, station.lift) for station in self.all_stations(cam)]).T
        return angles, lifts

    @property
    def generators(self) -> Array:
        """Their angles, from 0 to a whole turn."""
        return np.linspace(0, TURN, round(TURN / self.interval) + 1)


@dataclass(frozen=True, eq=False, kw_only=True)
class CylinderExercise(DevelopedExercise):
    extras = ("equations",)
