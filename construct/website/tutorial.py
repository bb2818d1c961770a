"""One part of an exercise as the player teaches it: its steps, their pictures, and the points that they plot."""

import math
from dataclasses import dataclass
from functools import cached_property

from construct.drawing.illustrate import SCREEN, step_pictures
from construct.drawing.picture import Picture
from construct.geometry.plane import TURN
from construct.geometry.shapes import Dot
from construct.geometry.steps import Construction
from construct.problem.construction import Finished, construct, finished
from construct.problem.exercise import Exercise, Part
from construct.problem.motion import Running, running
from construct.problem.practice import SAME_PLACE, Plot, Practice, Sought, practice
from construct.website.plotting import Plotter

_SAME_ANGLE = 1e-6  # radians


@dataclass(frozen=True, eq=False)
class Tutorial:
    exercise: Exercise
    part: Part

    @cached_property
    def construction(self) -> Construction:
        return construct(self.exercise, [self.part])

    @cached_property
    def finished(self) -> Finished:
        return finished(self.exercise, self.part)

    @cached_property
    def practice(self) -> Practice:
        return practice(self.exercise, self.part, self.construction)

    @cached_property
    def running(self) -> Running | None:
        return running(self.exercise, self.part)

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

    def points(self, figure: str | None = None) -> list[tuple[Plot, Sought]]:
        """Those that are plotted, in one figure or in all."""
        plots = [plot for plot in self.practice.plots if plot.is_plotted and figure in (None, plot.figure)]
        return [(plot, point) for plot in plots for point in plot.points]

    @cached_property
    def plotted(self) -> dict[Sought, int]:
        """The number of the first step that marks each point."""
        dots = [
            (number, step.figure, shape)
            for number, step in enumerate(self.construction.steps, 1)
            for shape in step.shapes
            if isinstance(shape, Dot)
        ]
        found = {}
        for plot, point in self.points():
            own = [(number, dot) for number, figure, dot in dots if figure == plot.figure and marks(dot, point)]
            named = [(number, dot) for number, dot in own if point.label and dot.label == point.label]
            if own:
                found[point] = (named or own)[0][0]
        return found


def marks(dot: Dot, point: Sought) -> bool:
    """A path may pass through one place twice, and a sudden drop has two places at one angle."""
    same_angle = dot.angle is not None and abs(math.remainder(dot.angle - point.angle, TURN)) < _SAME_ANGLE
    return same_angle and (dot.at - point.at).length < SAME_PLACE
