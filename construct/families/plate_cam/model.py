"""A plate cam's exercise and its parts."""

import math
from dataclasses import dataclass

from construct.families.plate_cam.mechanics.cam import Cam
from construct.formats.units import Unit
from construct.motion.programme import Programme
from construct.problem.exercise import Exercise, Part

METHODS = ("dividers", "arcs", "projection")
EXTRAS = ("motion-diagrams", "laws", "pressure-angle", "curvature")


@dataclass(frozen=True, eq=False)
class CamPart(Part):
    programme: Programme
    cam: Cam | None  # None when only the diagram is asked for
    lift_unit: Unit  # the degree for an oscillating follower


@dataclass(frozen=True, eq=False, kw_only=True)
class CamExercise(Exercise[CamPart]):
    extras = EXTRAS

    method: str = "dividers"
    divisions: int = 6
    interval: float = math.pi / 6  # between the degree lines of a projection or a read-back
    rpm: float | None = None

    @property
    def read_back(self) -> bool:
        """The outline is given, and the displacement diagram is to be found."""
        return "outline" in self.data

    @property
    def speed(self) -> float | None:
        """Radians per second."""
        return self.rpm * math.pi / 30 if self.rpm else None
