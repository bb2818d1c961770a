"""The helix in elevation, with its plan below it."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from construct.families.loci.locus import FIGURE, CurveFact, Locus
from construct.formats.units import Unit, degrees, number
from construct.geometry.instruments import meet
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Array, Box, Mask, Point, rows
from construct.geometry.shapes import Circle, Line
from construct.problem.answers import Working
from construct.problem.targets import Ground


@dataclass(frozen=True, eq=False, kw_only=True)
class Helix(Locus):
    radius: float
    lead: float
    hand: int = 1  # right; seen from above, it rises anticlockwise

    @property
    def name(self) -> str:
        return "helix"

    @property
    def origin_name(self) -> str:
        return "the middle of the cylinder's base"

    @property
    def height(self) -> float:
        return self.lead * self.turns

    @property
    def plan(self) -> Circle:
        return Circle(
            DOWN * (5 * math.ceil(1.4 * self.radius / 5) if self.radius > 5 else 1.5 * self.radius),
            self.radius,
            role="frame",
        )

    def in_plan(self, angle: float) -> Point:
        """The front of the cylinder is at the bottom of its plan."""
        return self.plan.point(self.hand * angle)

    def level(self, angle: float) -> Line:
        height = self.lead * angle / TURN
        return Line(Point(-self.radius, height), Point(self.radius, height), angle=angle)

    def at(self, angles: Array) -> Array:
        return rows(self.radius * np.cos(angles), self.lead * angles / TURN)

    def heading(self, angle: float) -> Point:
        return Point(-self.radius * math.sin(angle), self.lead / TURN)

    def square_to_base(self, point: Point) -> Point:
        return UP

    def constructed(self, angle: float) -> Point:
        return meet(Line(self.in_plan(angle), self.in_plan(angle) + UP), self.level(angle))

    @property
    def hidden(self) -> Mask:
        return self.hand * np.sin(self.angles) > 1e-9

    def ground(self) -> Ground:
        room = Box.joining([self.plan.box, Box(-self.radius, 0, self.radius, self.height)])
        caption = "Upper ring: the middle of the base. Lower: the plan's. Scale {scale}."
        chain = Line(LEFT * (1.2 * self.radius), RIGHT * (1.2 * self.radius))
        return Ground(FIGURE, room, caption, [ORIGIN, self.plan.centre], [chain], wanted=room.grown(0.3 * self.radius))

    def facts(self, unit: Unit) -> list[CurveFact]:
        lead, across, around = unit.bare(self.lead), unit.bare(2 * self.radius), TURN * self.radius
        angle, turn, fact = (
            math.atan2(self.lead, around),
            math.hypot(self.lead, around),
            partial(CurveFact.of_length, unit),
        )
        slope = Working(
            "tan α",
            f"{number(self.lead / around, 4)}, so α = {degrees(angle)}",
            ("lead", "πD"),
            (lead, f"π × {across}"),
        )
        sides, whole = (f"√({unit.bare(around)}² + {lead}²)", ""), (f"{number(self.turns, 3)} × {unit.bare(turn)}", "")
        return [
            CurveFact("helix_angle", "Helix angle", math.degrees(angle), slope),
            fact("turn_length", "True length of one turn", "l", turn, ("√((πD)² + lead²)", ""), sides),
            fact("length", "True length of it all", "L", turn * self.turns, ("turns × l", ""), whole),
        ]
