"""Where the point is on its turning line."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from construct.families.loci.locus import FIGURE, CurveFact, Locus
from construct.formats.units import Unit, number
from construct.geometry.instruments import cut
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, Array, Box, Point, rows
from construct.geometry.shapes import Circle, Dot, Line
from construct.problem.targets import Ground


@dataclass(frozen=True, eq=False, kw_only=True)
class Spiral(Locus):
    start_radius: float
    end_radius: float
    sense: int = 1  # −1 turns clockwise

    @property
    def name(self) -> str:
        return "spiral"

    @property
    def travel(self) -> float:
        """Negative when it runs inwards."""
        return self.end_radius - self.start_radius

    @property
    def rate(self) -> float:
        """The rise for each radian."""
        return self.travel / self.end

    @property
    def outer_radius(self) -> float:
        return max(self.start_radius, self.end_radius)

    def radial(self, angle: float) -> Line:
        return Line(ORIGIN, Point.polar(self.outer_radius, self.sense * angle), angle=angle)

    def mark(self, angle: float) -> Point:
        """The division of the travel, on the first radial."""
        return (RIGHT * self.start_radius).towards(RIGHT * self.end_radius, angle / self.end)

    def at(self, angles: Array) -> Array:
        radii = self.start_radius + self.rate * angles
        return rows(radii * np.cos(angles), self.sense * radii * np.sin(angles))

    def heading(self, angle: float) -> Point:
        return self.radial(angle).along * self.rate + self.point(angle).square * self.sense

    def constructed(self, angle: float) -> Point:
        return cut(self.radial(angle), Circle(ORIGIN, self.mark(angle).length))

    def ground(self) -> Ground:
        room = Box.joining([Box.around(self.points), self.radial(0).box])
        caption, pole = (
            "The ring is the pole. Start on the chain line. Scale {scale}.",
            Dot(ORIGIN, "O", side=DOWN + LEFT),
        )
        wanted = Circle(ORIGIN, self.outer_radius).box
        return Ground(FIGURE, room.grown(1), caption, [ORIGIN], given=[pole], rays=[Line(ORIGIN, RIGHT)], wanted=wanted)

    def facts(self, unit: Unit) -> list[CurveFact]:
        fact, travel, turns = partial(CurveFact.of_length, unit), unit.bare(abs(self.travel)), number(self.turns, 3)
        pitch, rate = abs(self.travel) / self.turns, abs(self.rate)
        return [
            fact("pitch", "Rise in each turn", "p", pitch, ("travel", "turns"), (travel, turns)),
            fact("rise_per_radian", "Rise for each radian", "c", rate, ("p", "2π"), (unit.bare(pitch), "2π")),
        ]
