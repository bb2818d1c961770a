"""The front and end views of a drum or an end cam, projected from its development."""

import math
from collections.abc import Sequence
from typing import Any

from construct.families.developed import hardware
from construct.families.developed.development import standing_follower
from construct.families.developed.model import CLOCKWISE, DEVELOPMENT, VIEWS, DevelopedCam, DevelopedExercise
from construct.families.developed.solid import Solid
from construct.formats.units import degrees, number
from construct.formats.wording import named, sense
from construct.geometry.dimensions import circle_caption, dimension
from construct.geometry.instruments import cut_curve, meet, swing
from construct.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, Box, Point
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape, Text
from construct.geometry.steps import Step


def _indexes(angles: Array, interval: float) -> list[str]:
    """The name of each generator. Where they are close, only some have one."""
    every = max(1, round(math.radians(30) / interval))
    return [degrees(angle) * (index % every == 0) for index, angle in enumerate(angles)]


def _which(indexes: Sequence[str]) -> str:
    return f"{'them' if all(indexes) else 'those at'} {named(filter(None, indexes))}"


def generators_step(exercise: DevelopedExercise, cam: DevelopedCam) -> tuple[Step, dict[int, list[Point]]]:
    """The generators on the development, and for each wall the points where they cross it."""
    top = max(cam.top, cam.programme.height + cam.track.roller)
    lines = [Line(Point(x, cam.bottom), Point(x, top)) for x in (exercise.generators * cam.radius).tolist()]
    names = _indexes(exercise.generators, exercise.interval)
    crossings = {
        side: [cut_curve(line, Curve(cam.track.wall(side))) for line in lines[:-1]] for side in cam.walls.values()
    }
    wall = "each wall" if cam.is_grooved else "the rim"
    caution = f" Take {wall}, and not the chain line." if cam.track.roller else ""
    step = Step(
        DEVELOPMENT,
        "generators",
        "Draw the generators",
        f"Divide [A][X] into {len(lines) - 1} equal parts of {exercise.unit.about(lines[1].start.x)}, and draw a "
        f"vertical at each. Index {_which(names)}, and mark where they cross {wall}.{caution}",
        "These same lines will be drawn on the cylinder, and the marks carried back to them.",
        "Dividers, set square",
        [
            *lines,
            *(Text(line.end, name, role="tick", side=UP) for line, name in zip(lines, names, strict=True) if name),
            *(Dot(point, role="mark") for points in crossings.values() for point in points),
        ],
        techniques=("divide-line",),
    )
    return step, crossings


def rotation_arrow(centre: Point, radius: float, turn: int, rpm: float | None, role: str) -> list[Shape]:
    """Outside the lower right of an end view."""
    middle, half = math.radians(-45), 0.2 * turn
    arrow = swing(centre, centre + Point.polar(radius, middle - half), 2 * half, role, "end")
    return [arrow, Text(arrow.point(middle), f"{number(rpm)} rpm" if rpm else "rotation", role=role, side=DOWN + RIGHT)]


def centre_lines(centre: Point, radius: float, top: float) -> list[Shape]:
    """Of an end view, with the upright one going on through the view above it."""
    reach = 1.1 * radius
    return [
        Line(centre + LEFT * reach, centre + RIGHT * reach, role="centre"),
        Line(centre + DOWN * reach, Point(centre.x, top), role="centre"),
        Dot(centre, "O", role="centre-point", side=DOWN + LEFT),
    ]


class Views:
    """Draws the steps in order. The coordinates are the development's."""

    def __init__(
        self, exercise: DevelopedExercise, cam: DevelopedCam, crossings: dict[int, list[Point]], clear: float
    ) -> None:
        assert cam.cylinder
        self.exercise, self.cam, self.unit, self.cylinder = exercise, cam, exercise.unit, cam.cylinder
        self.solid, self.crossings = Solid(cam, cam.cylinder), crossings
        # The front view stands to the left of x = `clear`, and the end view under it.
        aside, below = self.unit.round_size(1.35 * cam.radius - clear), self.unit.round_size(1.45 * cam.radius)
        self.centre = Point(-aside, cam.bottom - below)
        self.outer = Circle(self.centre, cam.radius, role="curve")
        self.inner = Circle(self.centre, cam.cylinder.inner_radius, role="hidden" if cam.is_grooved else "curve")
        self.angles = exercise.generators[:-1]
        self.directions = self.solid.direction(self.angles).tolist()
        self.inner_name = "the groove's floor" if cam.is_grooved else "the bore"
        self.steps: list[Step] = []
        self._blank()
        self._divide()
        self._project_outer()
        self._line_in_outer()
        self._project_inner()
        self._line_in_inner()
        self._hidden()
        self._finish()

    def _add(
        self, topic: str, title: str, wording: str, why: str, instrument: str, shapes: Sequence[Shape], **more: Any
    ) -> None:
        self.steps.append(Step(VIEWS, topic, title, wording, why, instrument, shapes, **more))

    def _level(self, height: float, role: str) -> Line:
        return Line(
            Point(self.centre.x - self.cam.radius, height), Point(self.centre.x + self.cam.radius, height), role=role
        )

    def _front(self) -> Box:
        return Box(self.centre.x - self.cam.radius, self.cam.bottom, self.centre.x + self.cam.radius, self.cam.top)

    def _blank(self) -> None:
        cam, unit = self.cam, self.unit
        bottom, top = self._level(cam.bottom, "construction"), self._level(cam.top, "construction")
        carried = [Line(line.end, Point(0, line.end.y), role="projector") for line in (bottom, top)]
        self._add(
            "views",
            "Draw the front and end views",
            f"Draw an upright axis {unit(-self.centre.x)} to the left of the development. Project the lowest and "
            f"highest levels of the metal across, and between them draw the front view, a light rectangle "
            f"{unit(2 * cam.radius)} wide about the axis. Mark [O] on the axis, "
            f"{unit(cam.bottom - self.centre.y)} below the front view. With that centre draw circles of "
            f"radius {unit(cam.radius)} and {unit(self.inner.radius)}, the second "
            f"{'dashed, ' * cam.is_grooved}for {self.inner_name}.",
            f"The rectangle is the uncut {cam.noun} from the front, and the circles are its end, seen from above.",
            "T-square, set square, compass",
            [
                *centre_lines(self.centre, cam.radius, cam.top + 0.1 * cam.radius),
                *(bottom, top, Line(bottom.start, top.start), Line(bottom.end, top.end)),
                *(self.outer, self.inner, *carried),
            ],
            beside=True,
        )

    def _uprights(self, circle: Circle) -> list[Line]:
        """From each division of a circle, up through the front view."""
        return [Line(at, Point(at.x, self.cam.top)) for at in map(circle.point, self.directions)]

    def _divide(self) -> None:
        cam, turn = self.cam, self.cylinder.turn
        names, uprights = _indexes(self.angles, self.exercise.interval), self._uprights(self.outer)
        shapes: list[Shape] = [*uprights, *(Line(self.centre, line.start) for line in uprights)]
        for line, name in zip(uprights, names, strict=True):
            shapes.append(Dot(line.start, name, role="degree", side=line.start - self.centre))
        inside = "" if turn == CLOCKWISE else " The development shows its surface as seen from inside."
        start = "on the left" if cam.is_grooved else "at the bottom, which is the side nearest you"
        self._add(
            "angles",
            "Divide the end view",
            f"Draw a radius every {degrees(self.exercise.interval)}. Start where the follower will be, {start}, and "
            f"index {_which(names)}, working {sense(-turn)}. From each mark on the outer circle project a generator up "
            "through the front view.",
            f"The {cam.noun} turns {sense(turn)}, so its generators reach the follower in {sense(-turn)} order."
            + inside,
            "30°/60° set square" if len(names) == 12 else "Protractor, set square",
            [*shapes, *rotation_arrow(self.centre, 1.45 * cam.radius, turn, self.exercise.rpm, "note")],
            techniques=("divide-circle",) * (len(names) == 12),
        )

    def _met(self, circle: Circle) -> list[tuple[Point, Point]]:
        """Each crossing of the development, and where its level meets its own generator of a circle."""
        return [
            (crossing, meet(Line(crossing, crossing + LEFT), upright))
            for crossings in self.crossings.values()
            for crossing, upright in zip(crossings, self._uprights(circle), strict=True)
        ]

    def _project_outer(self) -> None:
        met = self._met(self.outer)
        index = len(self.angles) // 6
        height = self.crossings[min(self.crossings)][index].y - self.cam.bottom
        self._add(
            "project",
            "Project the walls" if self.cam.is_grooved else "Project the rim",
            "From each mark on a generator of the development, draw a horizontal to the generator with the same index "
            "in the front view, and mark the point. Most uprights stand for two generators, one behind the other.",
            "Rolling the development up moves a point sideways, but never up or down.",
            "T-square",
            [*(Line(*pair, role="projector") for pair in met), *(Dot(point, role="contact") for _, point in met)],
            check=f"The {'lower ' * self.cam.is_grooved}point for {degrees(self.angles[index])} is "
            f"{self.unit.measured(height)} above the bottom.",
            beside=True,
        )

    def _curves(self, group: str, hidden: bool) -> list[Shape]:
        shift = Point(self.centre.x, 0)
        return [
            Curve(each, role="hidden" if hidden else "curve").moved(shift) for each in self.solid.edges[group][hidden]
        ]

    def _is_far_half_behind_near(self) -> bool:
        return self.cam.is_grooved and not self.solid.edges["outer"][1]

    def _line_in_outer(self) -> None:
        cam = self.cam
        near = "0° to 180°" if self.cylinder.turn == CLOCKWISE else "180° to 360°"
        near = near if cam.is_grooved else "270° through 0° to 90°"
        far = "shows through the groove" if cam.is_grooved else "stands above all that is in front of it"
        turning = f"At each side the curve turns back round the cylinder: line in the far half only where it {far}."
        if self._is_far_half_behind_near():
            turning = "Here the far half lies exactly behind the near half, so it needs no line of its own."
        has_corners = any(cam.track.corners(side) for side in (1, -1))
        self._add(
            "seen",
            "Line in the outer edges",
            f"Join the points of the near half, from {near}, in order. {turning}"
            + " Project each corner in the same way, from its own angle." * has_corners,
            f"The near half of the outer {'edges' if cam.is_grooved else 'edge'} has nothing in front of it.",
            "French curve",
            self._curves("outer", False),
            focus=self._front(),
        )

    def _project_inner(self) -> None:
        met = list(zip(self._met(self.outer), self._met(self.inner), strict=True))
        self._add(
            "project-inner",
            f"Project {self.inner_name}",
            "Each radius cuts the inner circle: from there draw a new upright through the front view. From each point "
            "of an outer edge draw a horizontal to the new upright with the same index, and mark the point.",
            f"{'Each wall' if self.cam.is_grooved else 'The rim'} is drawn level along every radius, so its inner edge "
            "has the same heights on a smaller circle.",
            "T-square, set square",
            [
                *self._uprights(self.inner),
                *(Line(outer, inner) for (_, outer), (_, inner) in met if abs(outer.x - inner.x) > 1e-9),
                *(Dot(inner, role="mark") for _, (_, inner) in met),
            ],
        )

    def _line_in_inner(self) -> None:
        cam = self.cam
        ends = [self._level(level, "curve") for level in (cam.bottom, cam.top)[: 1 + cam.is_grooved]]
        rest = (
            "the ends and sides, leaving a gap where the groove passes. In each gap line in the side of the core, "
            "which is the thinner cylinder left at the groove's floor"
        )
        self._add(
            "seen-inner",
            "Line in the inner edges and the sides",
            "Join the new points in order, but line in only the parts that have no metal in front of them: they stop "
            f"where they pass behind an outer edge. Line in {rest if cam.is_grooved else 'the bottom and the sides'}. "
            "At a crest, a trough or a corner that you can see, rule a level line from the inner edge to the outer.",
            f"Between its inner and outer edges you see the face of the {'wall' if cam.is_grooved else 'rim'} itself.",
            "French curve, straightedge",
            [*self._curves("inner", False), *self._curves("straight", False), *ends],
            focus=self._front(),
        )

    def _hidden(self) -> None:
        shapes = [shape for group in self.solid.edges for shape in self._curves(group, True)]
        if not shapes:
            return
        self._add(
            "hidden",
            "Dash the hidden edges",
            "Join the rest of the points with short dashes, and dash any hidden part of the sides of "
            f"{'the core' if self.cam.is_grooved else 'the bore'}. Where a hidden edge lies behind one that is seen, "
            "draw nothing more.",
            "A dashed line is an edge with metal in front of it.",
            "French curve, straightedge",
            shapes,
            focus=self._front(),
        )

    def _follower(self) -> list[Shape]:
        cam = self.cam
        if not cam.is_grooved:
            follower, guide = standing_follower(cam, self.centre.x)
            return [*follower, *guide]
        radius, side = cam.track.roller, self.centre.x - cam.radius
        tip, out = Point(side, cam.programme.segments[0].start_lift), 0.07 * cam.radius
        rod = tip + LEFT * (2 * out)
        return [
            hardware.block(tip + UP * radius, tip + Point(-out, -radius)),
            hardware.block(tip + Point(-out, 0.4 * radius), rod + DOWN * (0.4 * radius)),
            hardware.block(rod + DOWN * radius, rod + Point(-2.5 * out, radius + 0.6 * cam.radius)),
            Line(tip + LEFT * (5.5 * out), tip + RIGHT * (cam.radius - self.inner.radius), role="centre"),
        ]

    def _shaft(self) -> list[Shape]:
        if not (diameter := self.cylinder.shaft_diameter):
            return []
        across = [self.centre.x + way * diameter / 2 for way in (-1, 1)]
        bore = Circle(self.centre, diameter / 2, role="shaft")
        sides = [Line(Point(x, self.cam.bottom), Point(x, self.cam.top), role="hidden") for x in across]
        return [bore, *sides, circle_caption(bore, f"Ø{self.unit.bare(diameter)}", "dimension")]

    def _finish(self) -> None:
        cam, unit, turn = self.cam, self.unit, self.cylinder.turn
        side = RIGHT if cam.is_grooved else LEFT  # whichever is free
        bottom, top = (Point(self.centre.x, level) + side * cam.radius for level in (cam.bottom, cam.top))
        shapes = [*self._follower(), *self._shaft()]
        shapes += [
            circle_caption(each, f"Ø{unit.bare(2 * each.radius)}", "dimension") for each in (self.outer, self.inner)
        ]
        shapes += dimension(
            bottom, top, side * (0.22 * cam.radius), unit.measured(round(top.y - bottom.y, 3)).split()[0]
        )
        follower = (
            "Sketch the roller standing out of the groove on the left, on its pin and slide."
            if cam.is_grooved
            else "Draw the follower resting on the near rim, and sketch its stem and guide in proportion."
        )
        shaft = f" Draw the hole for the shaft, {unit(size)} across." if (size := self.cylinder.shaft_diameter) else ""
        self._add(
            "finish",
            "Add the follower and the rotation",
            f"{follower}{shaft} Add an arrow to show that the {cam.noun} turns {sense(turn)}, and dimension the "
            "diameters and the height.",
            "Turned the other way, the same cam would give its motion backwards.",
            "Set square, compass, rule",
            [*shapes, *rotation_arrow(self.centre, 1.45 * cam.radius, turn, self.exercise.rpm, "rotation")],
            finished=True,
        )
