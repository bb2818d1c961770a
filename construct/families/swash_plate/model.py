"""A swash plate's exercise and its one part. The shaft is upright, and the follower stands on the plate."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.geometry.plane import TURN, Array, rows
from construct.motion.diagram.scale import DiagramScale
from construct.motion.laws import SimpleHarmonic
from construct.motion.programme import Programme
from construct.problem.exercise import Exercise, Part

DIAGRAM = "diagram"  # the one figure


@dataclass(frozen=True, eq=False)
class SwashPlate(Part):
    tilt: float  # from square to the shaft
    offset: float  # of the follower, from the shaft
    diameter: float  # as seen along the shaft
    follower: str
    roller: float  # its radius; 0 for a knife-edge
    turn: int
    max_pressure_angle: float

    @property
    def stroke(self) -> float:
        return 2 * self.offset * math.tan(self.tilt)

    @cached_property
    def programme(self) -> Programme:
        return Programme.of([(math.pi, way * self.stroke, SimpleHarmonic()) for way in (1, -1)])

    @property
    def reach(self) -> float:
        """How far from the shaft the follower bears at most. A round end touches the plate up its slope."""
        return self.offset + self.roller * math.sin(self.tilt)


@dataclass(frozen=True, eq=False, kw_only=True)
class SwashExercise(Exercise[SwashPlate]):
    extras = ("equations",)

    divisions: int = 12  # of the whole turn
    base_line: float = 120.0
    rpm: float | None = None
    at: tuple[float, ...] = ()

    @property
    def speed(self) -> float | None:
        """Radians per second."""
        return self.rpm * math.pi / 30 if self.rpm else None

    @property
    def scale(self) -> DiagramScale:
        """The lifts are projected, and so are full size."""
        return DiagramScale(self.base_line, 1.0)

    @property
    def angles(self) -> Array:
        """Of the stations, with the closing one."""
        return np.linspace(0, TURN, self.divisions + 1)

    def graph(self, programme: Programme) -> Array:
        """A displacement curve, as it lies on the diagram."""
        count = self.divisions * math.ceil(max(240, 40 * math.sqrt(programme.height)) / self.divisions)
        angles = np.linspace(0, TURN, count + 1)
        return rows(angles / TURN * self.base_line, programme.lift(angles))
