"""One stroke's rectangle on the diagram, as each law's construction finds it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from construct.formats.units import Unit
from construct.formats.wording import named
from construct.geometry.plane import DOWN, LEFT, RIGHT, UP, Box, Point, as_rows
from construct.geometry.shapes import Dot, Line, Shape
from construct.geometry.steps import Step
from construct.motion.diagram.scale import DiagramScale
from construct.motion.programme import Segment
from construct.motion.stations import Station, alphabet


@dataclass(frozen=True, eq=False)
class Stroke:
    index: int
    name: str
    segment: Segment
    stations: Sequence[Station]
    verticals: Sequence[Line]  # one for each station, drawn upwards
    start: Point  # the corner where the stroke begins
    finish: Point
    suffix: str  # the mark on its numbers
    scale: DiagramScale
    unit: Unit

    @property
    def parts(self) -> int:
        return len(self.stations) - 1

    @property
    def rising(self) -> bool:
        return self.segment.travel > 0

    @property
    def height(self) -> float:
        return abs(self.finish.y - self.start.y)

    @property
    def inner(self) -> Sequence[Station]:
        return self.stations[1:-1]

    @property
    def corners(self) -> tuple[str, str]:
        """The names of the starting and finishing corners, ready for an instruction."""
        return f"[{self.stations[0].letter}]", f"[{self.stations[-1].letter}]"

    def small_letters(self, how_many: int) -> list[str]:
        """Names for the points that only this construction needs."""
        return [letter + self.suffix for letter in islice(alphabet("abcdefghjkmnpqrstuvwxyz"), how_many)]

    def upright(self, x: float) -> Line:
        """A vertical from the starting level to the finishing level."""
        return Line(Point(x, self.start.y), Point(x, self.finish.y))

    def ordinates(self, points: Sequence[Point]) -> list[Dot]:
        """The points found on the inner verticals, lettered on the outer side of the curve."""
        behind, ahead = (LEFT, RIGHT) if self.rising else (RIGHT, LEFT)
        middle = (self.start.y + self.finish.y) / 2
        return [
            Dot(
                point,
                station.letter,
                role="ordinate",
                angle=station.angle,
                side=UP + behind * 0.7 if point.y <= middle + 1e-9 else DOWN + ahead * 0.7,
            )
            for station, point in zip(self.inner, points, strict=True)
        ]

    @property
    def found(self) -> str:
        return named(station.letter for station in self.inner)

    @property
    def numbers(self) -> str:
        return named(station.number for station in self.inner)

    @property
    def measurement(self) -> str:
        station = self.inner[max(self.parts // 2 - 2, 0)]
        height = self.unit.measured(station.lift * self.scale.stretch)
        return f"The point on vertical {station.number} is {height} above the base line."

    def step(
        self, title: str, wording: str, why: str, instrument: str, shapes: Sequence[Shape], check: str = "", **more: Any
    ) -> Step:
        corners = as_rows([self.verticals[0].start, self.verticals[-1].start, self.start, self.finish])
        title = f"{self.name.capitalize()}: {title}"
        return Step(
            "diagram",
            "stroke",
            title,
            wording,
            why,
            instrument,
            shapes,
            check,
            (self.index,),
            focus=Box.around(corners),
            **more,
        )
