"""How large the diagram is drawn."""

import math
from dataclasses import dataclass

from construct.exercise.model import Exercise, Part
from construct.exercise.units import DEGREE, number
from construct.geometry.plane import TURN, Point

STANDARD_SCALES = [factor * 10.0**power for power in range(-3, 4) for factor in (1, 2, 5)]


@dataclass(frozen=True)
class DiagramScale:
    length: float  # mm of base line for one turn
    stretch: float  # mm of ordinate for one mm of lift, or for one radian of swing

    def point(self, angle: float, lift: float) -> Point:
        return Point(angle / TURN * self.length, lift * self.stretch)

    def across(self, angle: float) -> float:
        return angle / TURN * self.length


def ratio(scale: float) -> str:
    """A scale as a drawing states it: 2:1, 1:1, 1:5."""
    return f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"


def drawable(size: float, least: float, most: float) -> float:
    """1 if a size lies within bounds; otherwise the standard scale that brings it to their middle."""
    if least <= size <= most:
        return 1.0
    return min(STANDARD_SCALES, key=lambda scale: abs(math.log(size * scale / math.sqrt(least * most))))


def diagram_scale(exercise: Exercise, part: Part) -> DiagramScale:
    """Lengths at which every 5° or 30° falls on a mark of the rule, and stations stay apart."""
    programme, inches = part.programme, exercise.unit.name == "in"
    beside = part.cam is not None and (exercise.read_back or exercise.method == "projection")
    lengths = [152.4, 228.6, 304.8] if inches else [120 if beside else 144, 216, 360]
    narrowest = min(stroke.angle for stroke in programme.strokes) / exercise.divisions
    finest = (exercise.interval if exercise.read_back else narrowest) / TURN
    length = lengths[0] if finest * lengths[0] >= 3.2 else lengths[1] if finest * lengths[1] >= 1.9 else lengths[2]
    if part.lift_unit is DEGREE:
        return DiagramScale(length, drawable(programme.height / DEGREE.size, 25, 70) / DEGREE.size)
    if beside and part.cam:
        # Projectors need the true lift, so only the length can follow the size of the cam.
        return DiagramScale(length / drawable(part.cam.trace(programme.height).length, 15, 160), 1.0)
    return DiagramScale(length, drawable(programme.height, max(12, length / 18), 100))
