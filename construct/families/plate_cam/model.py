"""A plate cam's exercise and its parts."""

import math
from dataclasses import dataclass

from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.load import Load
from construct.formats.units import Unit
from construct.motion.lifts import Lifts
from construct.motion.programme import Programme
from construct.problem.exercise import Exercise, Part

METHODS = ("dividers", "arcs", "projection")
EXTRAS = ("motion-diagrams", "laws", "pressure-angle", "curvature", "equations", "forces")


@dataclass(frozen=True, eq=False)
class CamPart(Part):
    programme: Programme
    cam: Cam | None  # None when only the diagram is asked for
    lift_unit: Unit  # the degree for an oscillating follower
    undrawn: Cam | None = None  # for open strokes, a cam whose size gives their pressure angles


@dataclass(frozen=True, eq=False, kw_only=True)
class CamExercise(Exercise[CamPart]):
    extras = EXTRAS

    method: str = "dividers"
    divisions: int = 6
    interval: float = math.pi / 6  # between the degree lines of a projection or a read-back
    rpm: float | None = None
    stroke_interval: float | None = None  # between the degree lines within a curved stroke
    base_line: float | None = None  # mm for a whole turn, if the diagram's scale is given
    is_open: bool = False  # the strokes are only part of the turn
    lifts: Lifts | None = None  # a given table, in place of laws
    at: tuple[float, ...] = ()  # cam angles at which values are asked for
    load: Load | None = None

    @property
    def read_back(self) -> bool:
        """The outline is given, and the displacement diagram is to be found."""
        return "outline" in self.data

    @property
    def speed(self) -> float | None:
        """Radians per second."""
        return self.rpm * math.pi / 30 if self.rpm else None
