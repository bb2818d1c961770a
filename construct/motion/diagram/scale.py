"""How large the diagram is drawn."""

from dataclasses import dataclass

from construct.drawing.scales import drawable
from construct.formats.units import DEGREE, Unit
from construct.geometry.plane import TURN, Point
from construct.motion.programme import Programme


@dataclass(frozen=True)
class DiagramScale:
    length: float  # mm of base line for one turn
    stretch: float  # mm of ordinate for one mm of lift, or for one radian of swing

    def point(self, angle: float, lift: float) -> Point:
        return Point(angle / TURN * self.length, lift * self.stretch)

    def across(self, angle: float) -> float:
        return angle / TURN * self.length


def usual_scale(
    programme: Programme, unit: Unit, lift_unit: Unit, finest: float, shortest: float = 144
) -> DiagramScale:
    """Lengths at which every 5° or 30° falls on a mark of the rule, and stations `finest` apart stay clear."""
    lengths = [152.4, 228.6, 304.8] if unit.name == "in" else [shortest, 216, 360]
    share = finest / TURN
    length = lengths[0] if share * lengths[0] >= 3.2 else lengths[1] if share * lengths[1] >= 1.9 else lengths[2]
    return scale_of_length(length, programme, lift_unit)


def scale_of_length(length: float, programme: Programme, lift_unit: Unit) -> DiagramScale:
    """The lift is drawn full size, unless it would be too low to plot or too high for the page."""
    if lift_unit is DEGREE:
        return DiagramScale(length, drawable(programme.height / DEGREE.size, 25, 70) / DEGREE.size)
    return DiagramScale(length, drawable(programme.height, max(12, length / 18), 100))


def narrowest_division(programme: Programme, divisions: int) -> float:
    return min(stroke.angle for stroke in programme.strokes) / divisions
