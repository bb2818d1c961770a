"""Where a swash plate's two views stand: its edge level with the diagram and to its left, and its end view below."""

import math
from dataclasses import dataclass

from construct.families.developed import hardware
from construct.families.swash_plate.model import SwashPlate
from construct.formats.units import Unit
from construct.geometry.plane import DOWN, RIGHT, UP, Point
from construct.geometry.shapes import Line, Shape


@dataclass(frozen=True)
class SwashViews:
    plate: SwashPlate
    unit: Unit

    @property
    def radius(self) -> float:
        return self.plate.diameter / 2

    @property
    def size(self) -> float:
        """What overshoots and gaps are in proportion to."""
        return 1.5 * self.radius

    @property
    def middle(self) -> Point:
        """Where the path of the follower's trace point crosses the shaft's axis."""
        return Point(-self.unit.round_size(1.3 * self.radius + self.plate.roller), self.plate.stroke / 2)

    @property
    def sink(self) -> float:
        """How far the plate's face is below that path, along the shaft."""
        return self.plate.roller / math.cos(self.plate.tilt)

    @property
    def thickness(self) -> float:
        return 0.1 * self.radius / math.cos(self.plate.tilt)

    def slope(self, below: float = 0.0, role: str = "construction") -> Line:
        """Right across the plate."""
        half, middle = Point(1, math.tan(self.plate.tilt)) * self.radius, self.middle + DOWN * below
        return Line(middle - half, middle + half, role=role)

    @property
    def shaft_end(self) -> float:
        return self.slope(self.sink + self.thickness).start.y - 0.15 * self.radius

    @property
    def centre(self) -> Point:
        """Of the end view."""
        return self.middle + DOWN * self.unit.round_size(self.middle.y - self.shaft_end + 1.2 * self.radius)

    def metal(self) -> list[Shape]:
        """The plate seen edge on, and its shaft."""
        face, back = self.slope(self.sink), self.slope(self.sink + self.thickness)
        half = min(0.14 * self.radius, 0.5 * self.plate.offset)
        tops = [back.middle + Point(1, math.tan(self.plate.tilt)) * (way * half) for way in (-1, 1)]
        feet = [Point(top.x, self.shaft_end) for top in reversed(tops)]
        disc = hardware.body(face.start, face.end, back.end, back.start, role="pin")
        return [hardware.body(*tops, *feet, role="shaft"), disc]

    def follower(self) -> tuple[list[Shape], list[Shape]]:
        """At its lowest, and its guide."""
        plate = self.plate
        clear = max(self.slope(self.sink).end.y, plate.stroke + plate.roller)
        tip = self.middle - RIGHT * plate.offset - UP * self.middle.y
        return hardware.guided_follower(plate.follower, plate.roller, tip, clear, self.size)
