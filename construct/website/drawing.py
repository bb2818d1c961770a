"""One part of an exercise on the drawing board: its steps, their pictures, and its stations in each figure."""

import math
from dataclasses import dataclass
from functools import cached_property

from construct.drawing.illustrate import SCREEN, step_pictures
from construct.drawing.picture import Picture
from construct.families.plate_cam.diagram import answer_stations, diagram_scale
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import TURN, Point
from construct.geometry.shapes import Dot
from construct.geometry.steps import Construction
from construct.motion.diagram.scale import DiagramScale
from construct.motion.stations import Station
from construct.problem.construction import construct
from construct.website.plotting import Plotter

PLOTTED = {"ordinate": "diagram", "pitch": "cam"}  # the role of a station's point, and the figure that it is in


@dataclass(frozen=True, eq=False)
class Drawing:
    exercise: CamExercise
    part: CamPart

    @cached_property
    def construction(self) -> Construction:
        return construct(self.exercise, [self.part])

    @cached_property
    def pictures(self) -> list[Picture]:
        return step_pictures(self.construction, SCREEN)

    @cached_property
    def plotters(self) -> dict[str, Plotter]:
        """For each figure, at the scale of its widest view."""
        return {
            name: Plotter(min(self.pictures[number - 1].scale for number, _ in self.construction.numbered(name)))
            for name in self.construction.figures
        }

    @cached_property
    def stations(self) -> list[Station]:
        """As the table of ordinates lists them."""
        return answer_stations(self.exercise, self.part)

    @cached_property
    def scale(self) -> DiagramScale:
        return diagram_scale(self.exercise, self.part)

    @property
    def figures(self) -> list[str]:
        """Those that have stations."""
        return ["diagram", "cam"] if self.part.cam else ["diagram"]

    def place(self, figure: str, angle: float, lift: float) -> Point:
        if figure == "diagram":
            return self.scale.point(angle, lift)
        assert self.part.cam
        return Point.of(self.part.cam.pitch([angle], [lift])[0])

    def station_at(self, figure: str, dot: Dot) -> int | None:
        """The index of the station whose point this is. Two share an angle at a sudden drop."""
        for index, station in enumerate(self.stations):
            same_angle = dot.angle is not None and abs(math.remainder(dot.angle - station.angle, TURN)) < 1e-9
            if same_angle and (self.place(figure, station.angle, station.lift) - dot.at).length < 1e-4:
                return index
        return None

    @cached_property
    def plotted(self) -> dict[tuple[str, int], int]:
        """By figure and station's index, the number of the first step that marks its point."""
        found: dict[tuple[str, int], int] = {}
        for number, step in enumerate(self.construction.steps, 1):
            dots = [each for each in step.shapes if isinstance(each, Dot) and PLOTTED.get(each.role) == step.figure]
            for dot in dots:
                if (index := self.station_at(step.figure, dot)) is not None:
                    found.setdefault((step.figure, index), number)
        return found
