"""The rolling circle, and where its point is."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from construct.families.loci.locus import FIGURE, CurveFact, Locus, stepped_share
from construct.formats.units import Unit, degrees, number
from construct.geometry.instruments import cross_circles, cut
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Array, Box, Point, as_rows, rows, turned
from construct.geometry.shapes import Circle, Dot, Line
from construct.problem.answers import Working
from construct.problem.targets import Ground


@dataclass(frozen=True, eq=False, kw_only=True)
class Cycloid(Locus):
    """Its angle is the arc of the rolling circle that has touched the base."""

    angle_name = "Rolled"

    radius: float
    point_radius: float
    base_radius: float | None = None  # None on a line
    inside: bool = False
    slip: float = 1.0  # the share of the true distance that the circle goes: 1, but for another method or a mistake

    @property
    def on_rim(self) -> bool:
        return math.isclose(self.point_radius, self.radius)

    @property
    def name(self) -> str:
        prefix = "" if self.base_radius is None else "hypo" if self.inside else "epi"
        kind = "" if self.on_rim else "inferior " if self.point_radius < self.radius else "superior "
        return f"{kind}{prefix}{'cycloid' if self.on_rim else 'trochoid'}"

    @property
    def origin_name(self) -> str:
        return "O" if self.base_radius else "where the circle first touches the line"

    @property
    def side(self) -> int:
        """1 where the circle lies above its base, and −1 where it hangs below."""
        return -1 if self.inside else 1

    def bearing(self, angle: float) -> float:
        """How far the contact has gone clockwise round a base circle."""
        return self.slip * self.radius * angle / self.base_radius if self.base_radius else 0.0

    def spin(self, angles: Array) -> Array:
        """How far the rolling circle has turned, anticlockwise."""
        return -self.side * angles - self.bearing(1) * angles

    def centres(self, angles: Array) -> Array:
        if self.base_radius is None:
            return rows(self.slip * self.radius * angles, self.radius)
        return turned(np.array([0, self.base_radius + self.side * self.radius]), -self.bearing(1) * angles)

    def at(self, angles: Array) -> Array:
        return self.centres(angles) + turned(np.array([0, -self.side * self.point_radius]), self.spin(angles))

    def heading(self, angle: float) -> Point:
        """For the moment, the circle turns about its contact."""
        return (self.point(angle) - self.contact(angle)).square * (-self.side - self.bearing(1))

    def outwards(self, angle: float) -> Point:
        """Up from a line, or away from a base circle's centre."""
        return UP.turned(-self.bearing(angle))

    def square_to_base(self, point: Point) -> Point:
        return point if self.base_radius else UP

    def contact(self, angle: float) -> Point:
        return (
            self.outwards(angle) * self.base_radius if self.base_radius else RIGHT * (self.slip * self.radius * angle)
        )

    def centre(self, angle: float) -> Point:
        return self.contact(angle) + self.outwards(angle) * (self.side * self.radius)

    def division(self, angle: float) -> Point:
        """On the point's circle in its starting position, counted the way that the rim comes to touch the base."""
        return self.centre(0) + (DOWN * (self.side * self.point_radius)).turned(self.side * angle)

    def constructed(self, angle: float) -> Point:
        arc, division = Circle(self.centre(angle), self.point_radius), self.division(angle)
        behind = math.sin(angle)
        if abs(behind) < 1e-6:  # the arc only touches its level, so the point is set off on the line through the centre
            return arc.centre - self.outwards(angle) * (self.side * arc.radius * math.cos(angle))
        if self.base_radius is None:
            return cut(Line(division, division + LEFT * behind), arc)
        return cross_circles(Circle(ORIGIN, division.length), arc, behind)

    def stepped(self, parts: int) -> Self:
        share = stepped_share(parts)
        if self.base_radius:  # the chord is stepped along an arc, which gives some of it back
            half_chord = self.radius * math.sin(math.pi / parts)
            share = math.asin(min(1, half_chord / self.base_radius)) / (
                self.radius * math.pi / parts / self.base_radius
            )
        return replace(self, slip=self.slip * share)

    def ground(self) -> Ground:
        start = Circle(self.centre(0), max(self.radius, self.point_radius)).box
        bases = as_rows(self.contact(station.angle) for station in self.stations)
        room = Box.joining([start, *map(Box.around, (self.points, self.centres(self.angles), bases))])
        if self.base_radius is None:
            caption = "The circle starts on the ring, and rolls to the right. Scale {scale}."
            return Ground(FIGURE, room, caption, [ORIGIN], rays=[Line(ORIGIN, way) for way in (LEFT, RIGHT)])
        # On the other side of the base from the circle, to keep off the curve.
        top = UP * self.base_radius
        chain = Line(top, top + DOWN * (self.side * 0.2 * self.base_radius))
        room = Box.joining([room, chain.box, Circle(ORIGIN, 0.05 * self.size).box])
        caption = "The circle starts on top, and rolls clockwise. Scale {scale}."
        return Ground(FIGURE, room, caption, [ORIGIN], [chain], [Dot(ORIGIN, "O", side=DOWN)])

    def facts(self, unit: Unit) -> list[CurveFact]:
        r, around = unit.bare(self.radius), TURN * self.radius
        facts = [
            CurveFact.of_length(unit, "circumference", "Circumference", "C", around, ("2πr", ""), (f"2π × {r}", ""))
        ]
        length, formula, substitution = 8 * self.radius, ("8r", ""), (f"8 × {r}", "")
        if self.base_radius:
            big, sign, angle = unit.bare(self.base_radius), "−" if self.inside else "+", self.bearing(TURN)
            working = Working("α", degrees(angle), ("360° × r", "R"), (f"360° × {r}", big))
            facts.append(CurveFact("base_angle", "Angle at O for one turn", math.degrees(angle), working))
            length *= (self.base_radius + self.side * self.radius) / self.base_radius
            formula, substitution = (f"8r(R {sign} r)", "R"), (f"8 × {r} × ({big} {sign} {r})", big)
        if self.on_rim:
            facts.append(
                CurveFact.of_length(unit, "arch_length", "Length of one arch", "L", length, formula, substitution)
            )
        if self.normal_angle is not None and self.base_radius is None:
            along, rolled = self.contact(self.normal_angle).x, number(self.normal_angle, 4)
            name = "Where the normal meets the line"
            facts.append(CurveFact.of_length(unit, "contact", name, "x", along, ("rθ", ""), (f"{r} × {rolled}", "")))
        return facts
