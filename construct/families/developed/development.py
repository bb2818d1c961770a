"""From the pitch line to the finished flat cam: the rollers, their walls, the edges and the sizes."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from construct.families.developed import hardware
from construct.families.developed.model import DEVELOPMENT, DevelopedCam, DevelopedExercise
from construct.families.developed.pitch_line import pitch_line, spans, travel_arrow
from construct.families.developed.track import LOWER, UPPER
from construct.formats.units import degrees
from construct.formats.wording import all_of
from construct.geometry.dimensions import caption, circle_caption, dimension
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Point, rows
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape
from construct.geometry.steps import Step

PENCIL = 0.1  # mm; a smaller undercut is lost in the width of the line


def metal(cam: DevelopedCam) -> list[Shape]:
    """The tint on the solid side of each wall."""
    shapes: list[Shape] = []
    for side in cam.walls.values():
        wall, edge = cam.track.wall(side), cam.top if side == UPPER else cam.bottom
        shapes += hardware.tint(np.concatenate([wall, rows(wall[[-1, 0], 0], edge), wall[:1]]))
    return shapes


def edges(cam: DevelopedCam) -> list[Shape]:
    """The straight edges of the metal."""
    lines: list[Shape] = []
    for side in cam.walls.values():
        level = cam.top if side == UPPER else cam.bottom
        first, last = (Point.of(end) for end in cam.track.wall(side)[[0, -1]])
        corners = Point(first.x, level), Point(last.x, level)
        lines += [Line(*ends, role="curve") for ends in ((first, corners[0]), corners, (corners[1], last))]
    return lines


def standing_follower(cam: DevelopedCam, across: float = 0.0) -> tuple[list[Shape], list[Shape]]:
    """The follower at its starting height, and its guide."""
    tip, clear = Point(across, cam.programme.segments[0].start_lift), cam.programme.height + cam.track.roller
    return hardware.guided_follower(cam.follower, cam.track.roller, tip, clear, cam.size)


@dataclass(eq=False)
class Development:
    """Draws the steps in order."""

    exercise: DevelopedExercise
    cam: DevelopedCam

    def __post_init__(self) -> None:
        self.unit, self.track = self.exercise.unit, self.cam.track
        self.stations = self.exercise.all_stations(self.cam)
        self.steps, self.points = pitch_line(self.exercise, self.cam)
        if self.track.roller:
            self._rollers()
            self._contacts()
            self._walls()
        self._edges()
        self._finish()

    def _add(
        self, topic: str, title: str, wording: str, why: str, instrument: str, shapes: list[Shape], **more: Any
    ) -> None:
        self.steps.append(Step(DEVELOPMENT, topic, title, wording, why, instrument, shapes, **more))

    def _rollers(self) -> None:
        cam, radius = self.cam, self.track.roller
        duty = "the groove must just let it pass" if cam.is_grooved else "the cam must be there to hold it up"
        self._add(
            "followers",
            f"Draw the {cam.tip}s",
            f"With every plotted point as centre, draw a circle of radius {self.unit(radius)}.",
            f"Each circle is the {cam.tip} at that station, and {duty}.",
            "Compass",
            [Circle(self.points[each], radius, role="follower-position", angle=each.angle) for each in self.stations],
        )

    def _contacts(self) -> None:
        cam, shapes = self.cam, list[Shape]()
        for side in cam.walls.values():
            touches = self.track.touching(*self.exercise.station_columns(cam), side)
            for station, touch in zip(self.stations, map(Point.of, touches), strict=True):
                if not cam.cylinder or -1e-6 <= touch.x <= self.track.length + 1e-6:
                    shapes.append(Line(self.points[station], touch, angle=station.angle))
                    shapes.append(Dot(touch, role="contact", angle=station.angle))
        line = "centre line" if cam.is_grooved else "pitch line"
        where = "on both sides" if cam.is_grooved else "underneath"
        steepest = self.track.steepest
        nearest = min(self.stations, key=lambda station: abs(station.angle - steepest.angle))
        self._add(
            "contacts",
            f"Find where the {cam.tip}s touch",
            f"Through each centre draw a line square to the {line}, and mark where it cuts that circle {where}.",
            f"A {cam.tip} bears square to its path, so only on a level part is the touch straight below its centre.",
            "Set square, straightedge",
            shapes,
            check=f"Near {self.exercise.place(steepest.angle)} such a line leans most: {degrees(steepest.value, 0)} "
            "from the vertical, which is the pressure angle.",
            techniques=("roller-contact",),
            detail=Circle(self.points[nearest], 2.2 * self.track.roller).box,
        )

    def _walls(self) -> None:
        cam, radius = self.cam, self.track.roller
        if cam.is_grooved:
            wording = "Through the marks draw two smooth curves, above and below, that just touch every circle."
            why = "Each wall drives the roller one way, so this cam needs no spring."
            check = f"Square to its centre line the groove is {self.unit(2 * radius)} wide. Up and down it is wider."
        else:
            wording = "Through the marks draw a smooth curve that just touches every circle, and cuts into none."
            why = f"This is the surface on which the {cam.tip} runs."
            check = f"Square to the pitch line, the curve is {self.unit(radius)} from it."
        if any(segment.law is None or segment.law.name == "uv" for segment in cam.programme.timed):
            wording += " Where the chain line is straight, rule parallel to it."
        if self.track.corners(UPPER) or (cam.is_grooved and self.track.corners(LOWER)):
            wording += " On the outside of a sharp corner, follow the circle round."
        walls = [Curve(self.track.wall(side), role="outline") for side in cam.walls.values()]
        if rings := [shape for side in cam.walls.values() for shape in self._undercut(side)]:
            wording += " Where it is ringed, and at any place like it, two sides cross: stop at the corner."
        title = "Line in the walls" if cam.is_grooved else f"Line in the {cam.wall_name(LOWER)}"
        self._add("outline", title, wording, why, "French curve, straightedge", [*walls, *rings], check=check)

    def _undercut(self, side: int) -> list[Shape]:
        lost = self.track.lost_lift(side)
        if lost.value < PENCIL:
            return []
        wall, angle = self.track.wall(side), np.array([lost.angle])
        centre = rows(angle * self.cam.radius, self.cam.programme.lift(angle - 1e-9 * (side == LOWER)))
        ring = Circle(Point.of(wall[np.argmin(np.hypot(*(wall - centre).T))]), 0.05 * self.cam.size, role="warning")
        around = [ring.point(side * TURN / 4 + turn) for turn in (0, 0.8, -0.8, 1.6, -1.6)]
        return [ring, caption(around, "undercut", "warning")]

    def _edges(self) -> None:
        cam, unit = self.cam, self.unit
        wording = f"Rule the {'lower end' if cam.is_grooved else 'underside'} {unit.measured(-cam.bottom)} below [A][X]"
        if cam.is_grooved:
            wording += f", and the upper end {unit.measured(cam.top)} above [A][X]"
            why = f"That leaves {unit.measured(cam.land)} of metal beyond the groove at each end."
        else:
            why = f"That makes the {cam.noun} {unit(cam.land)} high at its lowest."
        ends = "the verticals through [A] and [X]" if cam.cylinder else "a vertical from each end of the outline"
        title = "Close the development" if cam.cylinder else "Close the wedge"
        wording += f". Close the metal with {ends}."
        self._add("edges", title, wording, why, "T-square, set square, rule", [*metal(cam), *edges(cam)])

    def _least_height(self, gap: float) -> list[Shape]:
        """Beside an end of the metal if it is lowest there, or else across it."""
        wall = self.track.wall(LOWER)
        lowest = np.flatnonzero(wall[:, 1] < wall[:, 1].min() + 1e-6)
        way, index = (
            (LEFT, 0) if lowest[0] == 0 else (RIGHT, -1) if lowest[-1] == len(wall) - 1 else (ORIGIN, lowest[0])
        )
        top = Point.of(wall[index])
        return dimension(Point(top.x, self.cam.bottom), top, way * gap, self.unit.bare(self.cam.land))

    def _finish(self) -> None:
        cam, unit, length = self.cam, self.unit, self.track.length
        gap, end = 0.14 * cam.size + self.track.roller, Point(max(length, self.track.wall(LOWER)[-1, 0]), 0)
        shapes = spans(self.exercise, cam, cam.bottom, "dimension") if len(cam.programme.timed) > 1 else []
        total = f"π × {unit.bare(2 * cam.radius)} = " * bool(cam.cylinder) + unit.measured(length).split()[0]
        corner, below = Point(0, cam.bottom), DOWN * (cam.size * (0.3 if shapes else 0.13))
        shapes += dimension(corner, corner + RIGHT * length, below, total)
        shapes += dimension(end, end + UP * cam.programme.height, RIGHT * gap, unit.bare(cam.programme.height))
        sizes = ["length", "angles"] if cam.cylinder else ["lengths"]
        sizes.append("lift")
        if self.track.roller:
            roller = Circle(self.points[self.stations[0]], self.track.roller)
            size = f"Ø{unit.bare(2 * roller.radius)}" if cam.follower == "roller" else f"SR{unit.bare(roller.radius)}"
            shapes.append(circle_caption(roller, size, "dimension"))
            sizes.append(cam.tip)
        wording = f"Dimension the {all_of([*sizes, *['least height'] * (not cam.is_grooved)])}."
        why = "Wrapped round a cylinder of this diameter, the figure is a template for cutting it."
        if not cam.is_grooved:
            shapes += self._least_height(gap)
        if not cam.cylinder:
            follower, guide = standing_follower(cam)
            shapes += [
                *follower,
                *guide,
                *travel_arrow(cam, cam.programme.height + self.track.roller + 0.12 * cam.size, "rotation"),
            ]
            wording = (
                "Draw the follower in its starting position, and sketch its stem and guide in proportion. Add an "
                f"arrow to show that the wedge slides to the left. {wording}"
            )
            why = "Drawn back to the right, the wedge gives the same motion backwards."
        wording += " Leave your construction lines in, but keep them light."
        title = "Show the sizes" if cam.cylinder else "Add the follower and the sizes"
        self._add("finish", title, wording, why, "Set square, rule", shapes, finished=True)
