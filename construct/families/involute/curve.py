"""Where the string's end is. The angle is that through which the string has swung."""

import math
from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

import numpy as np

from construct.families.loci.locus import FIGURE, CurveFact, Locus, stepped_share
from construct.formats.units import Unit, number
from construct.formats.wording import listed
from construct.geometry.instruments import cut, set_off
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, Array, Box, Point, as_rows, rows
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape
from construct.problem.answers import Working
from construct.problem.targets import Ground

_POLYGONS = ("triangle", "square", "pentagon", "hexagon", "heptagon", "octagon", "nonagon", "decagon")


@dataclass(frozen=True, eq=False, kw_only=True)
class Involute(Locus):
    angle_name = "Unwound"

    radius: float  # from O to where the string's end starts
    sense: int = 1  # −1 unwinds clockwise

    @property
    def name(self) -> str:
        return "involute"

    @abstractmethod
    def anchor(self, angle: float) -> Point:
        """Where the string leaves its base."""

    @abstractmethod
    def base(self, role: str) -> Shape: ...

    def heading(self, angle: float) -> Point:
        return (self.point(angle) - self.anchor(angle)).square * self.sense

    def ground(self) -> Ground:
        room = Box.joining([Box.around(self.points), Circle(ORIGIN, self.radius).box])
        caption = "The string's end starts on the chain line. Scale {scale}."
        return Ground(
            FIGURE, room, caption, [ORIGIN], given=[Dot(ORIGIN, "O", side=DOWN + LEFT)], rays=[Line(ORIGIN, RIGHT)]
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class CircleInvolute(Involute):
    slip: float = 1.0  # the share of the true string that is set off: 1, but for another method or a mistake

    def anchor(self, angle: float) -> Point:
        return Point.polar(self.radius, self.sense * angle)

    def base(self, role: str) -> Shape:
        return Circle(ORIGIN, self.radius, role=role)

    def string(self, angle: float) -> float:
        return self.slip * self.radius * angle

    def tangent(self, angle: float) -> Line:
        """From the circle, back the way that the string has come."""
        anchor = self.anchor(angle)
        return Line(anchor, anchor - anchor.square * (self.sense * math.copysign(1, self.slip)), angle=angle)

    def at(self, angles: Array) -> Array:
        cos, sin, unwound = np.cos(angles), np.sin(angles), self.slip * angles
        return self.radius * rows(cos + unwound * sin, self.sense * (sin - unwound * cos))

    def constructed(self, angle: float) -> Point:
        return (
            set_off(self.anchor(angle), self.tangent(angle), abs(self.string(angle)), 1)[1] if angle else self.anchor(0)
        )

    def stepped(self, parts: int) -> Self:
        return replace(self, slip=self.slip * stepped_share(parts))

    def facts(self, unit: Unit) -> list[CurveFact]:
        r, theta = unit.bare(self.radius), number(self.end, 4)
        fact, end = partial(CurveFact.of_length, unit), self.point(self.end).length
        return [
            fact("circumference", "Circumference", "C", TURN * self.radius, ("2πr", ""), (f"2π × {r}", "")),
            fact("string", "String unwound", "s", self.radius * self.end, ("rθ", ""), (f"{r} × {theta}", "")),
            fact("end_radius", "From O to the end", "R", end, ("r√(1 + θ²)", ""), (f"{r} × √(1 + {theta}²)", "")),
            fact(
                "length",
                "Length of the curve",
                "L",
                self.radius * self.end**2 / 2,
                ("rθ²", "2"),
                (f"{r} × {theta}²", "2"),
            ),
        ]


@dataclass(frozen=True, eq=False, kw_only=True)
class PolygonInvolute(Involute):
    """Its `divisions` are the polygon's sides, and each is one compass arc."""

    other_divisions = ()

    @property
    def polygon(self) -> str:
        return (
            _POLYGONS[self.divisions - 3] if self.divisions - 3 < len(_POLYGONS) else f"{self.divisions}-sided polygon"
        )

    @property
    def side(self) -> float:
        return 2 * self.radius * math.sin(math.pi / self.divisions)

    def corner(self, count: int) -> Point:
        return Point.polar(self.radius, self.sense * count * self.part_angle)

    def arc_number(self, angle: float) -> int:
        """From 1. An arc's last point belongs to it."""
        return max(1, math.ceil(angle / self.part_angle - 1e-9))

    def anchor(self, angle: float) -> Point:
        return self.corner(self.arc_number(angle))

    def base(self, role: str) -> Shape:
        return Curve(as_rows([*map(self.corner, range(self.divisions)), self.corner(0)]), role=role)

    def at(self, angles: Array) -> Array:
        arcs = np.maximum(1, np.ceil(angles / self.part_angle - 1e-9))
        corners, string = arcs * self.part_angle, angles + (self.part_angle - math.pi) / 2
        x = self.radius * np.cos(corners) + arcs * self.side * np.cos(string)
        return rows(x, self.sense * (self.radius * np.sin(corners) + arcs * self.side * np.sin(string)))

    @cached_property
    def _arc_ends(self) -> list[Point]:
        """Each arc starts where the last ended, and stops at the next side produced."""
        ends = [self.corner(0)]
        for count in range(1, self.whole_parts + 1):
            centre = self.corner(count)
            ends.append(cut(Line(self.corner(count + 1), centre), Circle(centre, (ends[-1] - centre).length)))
        return ends

    def constructed(self, angle: float) -> Point:
        whole = math.floor(angle / self.part_angle + 1e-6)
        centre = self.corner(whole + 1)
        return centre + (self._arc_ends[whole] - centre).turned(self.sense * (angle - whole * self.part_angle))

    def facts(self, unit: Unit) -> list[CurveFact]:
        arcs, side = self.arc_number(self.end), unit.bare(self.side)
        radii = [count * self.side for count in range(1, arcs + 1)]
        sweeps = [self.part_angle] * self.whole_parts + [self.remainder] * bool(self.remainder)
        length = sum(radius * sweep for radius, sweep in zip(radii, sweeps, strict=True))
        return [
            CurveFact(
                "radii",
                "Radii of the arcs",
                [each / unit.size for each in radii],
                Working("r", listed(map(unit, radii))),
            ),
            CurveFact.of_length(
                unit, "string", "String unwound", "s", radii[-1], ("arcs × side", ""), (f"{arcs} × {side}", "")
            ),
            CurveFact.of_length(unit, "length", "Length of the curve", "L", length, ("Σ rθ", ""), None),
        ]
