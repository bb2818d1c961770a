"""A swash plate's steps: divide the follower's circle, project to the plate's edge view, and across to the diagram."""

import math
from collections.abc import Sequence
from typing import Any

from construct.families.developed.views import centre_lines, rotation_arrow
from construct.families.swash_plate.layout import SwashViews
from construct.families.swash_plate.model import DIAGRAM, SwashExercise, SwashPlate
from construct.formats.units import DEGREE, degrees
from construct.formats.wording import named, sense
from construct.geometry.dimensions import angle_dimension, circle_caption, dimension
from construct.geometry.instruments import divide, divide_arc, meet
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Point
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape, Text
from construct.geometry.steps import Construction, Figure, Step
from construct.problem.construction import Finished


def construct(exercise: SwashExercise, parts: Sequence[SwashPlate]) -> Construction:
    figure = Figure("Swash plate and its diagram", exercise.unit.size)
    return Construction({DIAGRAM: figure}, _Projection(exercise, parts[0]).steps)


def finished(exercise: SwashExercise, part: SwashPlate, parts: Sequence[SwashPlate]) -> Finished:
    return Finished(DIAGRAM, subject=f"Tilt {degrees(part.tilt, 1)}, stroke {exercise.unit(part.stroke)}")


class _Projection:
    """Draws the steps in order, keeping the lines and points that later steps work from."""

    def __init__(self, exercise: SwashExercise, plate: SwashPlate) -> None:
        self.exercise, self.plate, self.unit = exercise, plate, exercise.unit
        self.layout = layout = SwashViews(plate, exercise.unit)
        self.angles = exercise.angles.tolist()
        self.numbers = [str(index) for index in range(len(self.angles))]
        self.circle = Circle(layout.centre, plate.offset, role="prime-circle")
        self.slope = layout.slope(role="pitch-curve" if plate.roller else "guide")
        self.divisions = divide_arc(self.circle, math.pi, -plate.turn * TURN, exercise.divisions)
        self.on_slope = [meet(Line(division, division + UP), self.slope) for division in self.divisions]
        self.base = Line(ORIGIN, RIGHT * exercise.base_line, role="frame")
        feet = zip(divide(self.base, exercise.divisions), self.angles, strict=True)
        self.verticals = [Line(foot, foot + UP * plate.stroke, angle=angle) for foot, angle in feet]
        self.steps: list[Step] = []
        for step in (self._circle, self._edge, self._divide, self._project_up, self._base_line, self._project_across):
            step()
        self._join()
        self._finish()

    def _add(
        self, topic: str, title: str, wording: str, why: str, instrument: str, shapes: Sequence[Shape], **more: Any
    ) -> None:
        self.steps.append(Step(DIAGRAM, topic, title, wording, why, instrument, shapes, **more))

    def _circle(self) -> None:
        layout, unit = self.layout, self.unit
        top = layout.slope().end.y + 0.1 * layout.size
        self._add(
            "base-circle",
            "Draw the end view",
            f"Draw two centre lines crossing at [O], with {unit(unit.round_size(top - layout.centre.y))} clear above "
            f"and {unit(unit.round_size(self.base.end.x - layout.centre.x))} on the right. With centre [O] draw the "
            f"plate, of radius {unit(layout.radius)}, and the follower's circle, of radius {unit(self.plate.offset)}.",
            "You hold the plate still and take the follower round it instead. Seen from above, this is its path.",
            "T-square, set square, compass",
            [
                *centre_lines(layout.centre, layout.radius, top),
                Circle(layout.centre, layout.radius, role="guide"),
                self.circle,
                circle_caption(self.circle, f"R{unit.bare(self.plate.offset)}"),
            ],
        )

    def _edge(self) -> None:
        layout, unit, plate = self.layout, self.unit, self.plate
        middle, level = layout.middle, layout.middle + RIGHT * layout.radius
        how = f"at {DEGREE.about(plate.tilt)} to the horizontal, rising to the right"
        if "lift" in self.exercise.data["cam"]:
            how = f"that rises {unit(plate.stroke / 2)}, which is half the stroke, in {unit(plate.offset)} to the right"
        why = "Seen edge on, the plate's face is a straight line, and every point of the follower's path lies on it."
        shapes: list[Shape] = [self.slope, Line(middle, level), Dot(middle, "P", role="mark", side=UP + LEFT)]
        face = ""
        if plate.roller:
            why = "This is the path of the follower's centre, which keeps one radius from the plate's face."
            face = f" Draw the plate's face parallel to it, {unit(plate.roller)} below, measured square to the line."
            shapes.append(layout.slope(layout.sink, "guide"))
        self._add(
            "axis",
            "Draw the plate's edge view",
            f"Mark [P] on the upright centre line, {unit(middle.y - layout.centre.y)} above [O]. Through it draw a "
            f"{'chain ' * bool(plate.roller)}line {how}, as wide as the plate.{face}",
            why,
            "Protractor, rule",
            [*shapes, *angle_dimension(middle, middle.towards(level, 0.9), plate.tilt, degrees(plate.tilt, 1), "note")],
            techniques=("parallels",) * bool(plate.roller),
        )

    def _divide(self) -> None:
        centre, turn, count = self.circle.centre, self.plate.turn, self.exercise.divisions
        shapes = rotation_arrow(centre, 1.15 * self.layout.radius, turn, self.exercise.rpm, "note")
        for division, number, angle in zip(self.divisions[:-1], self.numbers, self.angles, strict=False):
            shapes.append(Line(centre, division, angle=angle))
            shapes.append(Dot(division, number, role="station", angle=angle, side=division - centre))
        self._add(
            "angles",
            "Divide the follower's circle",
            f"Divide the follower's circle into {count} equal parts of {DEGREE.about(TURN / count)}. Start on the "
            f"left, under the low side of the plate, and number them {sense(-turn)}: {named(self.numbers[:-1])}.",
            f"The plate turns {sense(turn)}, so the follower goes {sense(-turn)} round it.",
            "30°/60° set square" if count == 12 else "Protractor",
            shapes,
            techniques=("divide-circle",) * (count == 12),
        )

    def _project_up(self) -> None:
        count, half = self.exercise.divisions, self.exercise.divisions // 2
        # Of two divisions on one projector, the lower needs the longer line.
        lower = [min(index, count - index, key=lambda each: self.divisions[each].y) for index in range(half + 1)]
        shapes: list[Shape] = [Line(self.divisions[i], self.on_slope[i], angle=self.angles[i]) for i in lower]
        shapes += [
            Dot(point, role="mark", angle=angle)
            for point, angle in zip(self.on_slope, self.angles[: half + 1], strict=False)
        ]
        self._add(
            "project",
            "Project up to the plate",
            f"From each division draw a vertical up to the sloping {'chain ' * bool(self.plate.roller)}line, and mark "
            f"the point. Divisions such as [1] and [{count - 1}] share a vertical.",
            "The follower slides parallel to the shaft, so each point is its height at that station.",
            "Set square",
            shapes,
            check=f"The highest point is {self.unit.measured(self.on_slope[half].y)} above the lowest.",
        )

    def _base_line(self) -> None:
        unit, count = self.unit, self.exercise.divisions
        shapes: list[Shape] = [Line(self.on_slope[0], ORIGIN), self.base, *self.verticals]
        for vertical, number in zip(self.verticals, self.numbers, strict=True):
            shapes.append(Dot(vertical.start, number, role="station", angle=vertical.angle, side=DOWN))
        self._add(
            "base-line",
            "Lay out the base line",
            f"Draw a horizontal from the lowest point. On it, starting {unit(-self.layout.middle.x)} to the right of "
            f"the centre line, set off {count} equal parts of {unit.about(self.base.end.x / count)}. Number them "
            f"{named(self.numbers)}, and draw a vertical at each.",
            "The base line is one whole turn of the plate, unrolled.",
            "T-square, set square, rule",
            shapes,
        )

    def _project_across(self) -> None:
        pairs = zip(self.on_slope, self.verticals, strict=True)
        points = [meet(Line(point, point + RIGHT), vertical) for point, vertical in pairs]
        count, checked = self.exercise.divisions, max(1, self.exercise.divisions // 6)
        levels = [Line(self.on_slope[i], points[i], angle=self.angles[i]) for i in range((count + 1) // 2, count)]
        dots = [Dot(point, role="ordinate", angle=angle) for point, angle in zip(points, self.angles, strict=True)]
        self._add(
            "stroke",
            "Project across",
            "From each point on the sloping line draw a horizontal to the verticals that have its divisions' numbers, "
            f"and mark where they meet. The one for [1] serves [{count - 1}] too.",
            "This sets each height out against its own angle of the plate.",
            "T-square",
            [*levels, *dots],
            check=f"The point on vertical {checked} is {self.unit.measured(points[checked].y)} above the base line.",
        )

    def _join(self) -> None:
        self._add(
            "outline",
            "Line in the diagram",
            "Draw a smooth curve through the points. It is level at both ends and at the crest, and has no corner.",
            "Steady motion round a circle, seen from the side, is simple harmonic motion. The tilt sets only its size.",
            "French curve",
            [Curve(self.exercise.graph(self.plate.programme), role="curve")],
        )

    def _finish(self) -> None:
        layout, unit, plate, end = self.layout, self.unit, self.plate, self.base.end
        follower, guide = layout.follower()
        top = max(shape.box.top for shape in follower)
        stem, axis = Point(self.on_slope[0].x, top), Point(layout.middle.x, top)
        level = layout.middle + RIGHT * (0.9 * layout.radius)
        self._add(
            "finish",
            "Add the follower and the sizes",
            "Sketch the plate's thickness and its shaft, and the follower at its lowest, with its guide. Add an arrow "
            f"to show that the plate turns {sense(plate.turn)}. Dimension the tilt, the offset, the plate and the "
            "stroke.",
            "Either way round, a swash plate gives the same motion.",
            "Set square, rule",
            [
                *(*layout.metal(), *follower, *guide, Line(layout.middle, axis, role="centre")),
                *rotation_arrow(layout.centre, 1.15 * layout.radius, plate.turn, self.exercise.rpm, "rotation"),
                *angle_dimension(layout.middle, level, plate.tilt, degrees(plate.tilt, 1)),
                *dimension(stem, axis, UP * (0.06 * layout.size), unit.bare(plate.offset)),
                *dimension(end, end + UP * plate.stroke, RIGHT * (end.x / 24), unit.measured(plate.stroke).split()[0]),
                circle_caption(Circle(layout.centre, layout.radius), f"Ø{unit.bare(plate.diameter)}", "dimension"),
                Text(self.base.middle + DOWN * (end.x / 16), "one turn, 360°", role="dimension", side=DOWN),
            ],
            finished=True,
        )
