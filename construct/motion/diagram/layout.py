"""The whole displacement diagram: base line, rectangle, verticals, each stroke, and the curve."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from construct.drawing.scales import ratio
from construct.formats.units import DEGREE, Unit, degrees
from construct.formats.wording import counted, listed, named
from construct.geometry.instruments import cut_curve, divide, meet
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Array, Point, rows
from construct.geometry.shapes import Curve, Dot, Line, Shape, Text
from construct.geometry.steps import Figure, Step
from construct.motion.diagram import cycloidal, harmonic, modified, parabolic, tabulated, uniform
from construct.motion.diagram.scale import DiagramScale
from construct.motion.diagram.stroke import Stroke
from construct.motion.programme import Programme
from construct.motion.stations import (
    Station,
    Stations,
    between_degree_lines,
    first_numbered,
    stroke_mark,
    stroke_stations,
)
from construct.motion.wording import blending, segment_name

METHODS: dict[str, Callable[[Stroke], list[Step]]] = {
    "uv": uniform.steps,
    "modified-uv": modified.steps,
    "shm": harmonic.steps,
    "uar": parabolic.steps,
    "cycloidal": cycloidal.steps,
    **dict.fromkeys(tabulated.REASONS, tabulated.steps),
}


def displacement_curve(programme: Programme, scale: DiagramScale, stations: list[Station]) -> Curve:
    """The smooth curve, with a vertex at every station so that a vertical there cuts it exactly."""
    angles = np.array([station.angle for station in stations])
    pieces: list[Array] = []
    for segment in programme.segments:
        u = np.linspace(0, 1, 121 if segment.law else 2)
        if segment.law:
            own = angles[(angles > segment.start) & (angles < segment.end)]
            u = np.sort(np.concatenate([u, (own - segment.start) / segment.angle]))
            u = u[np.diff(u, append=2) > 1e-12]
        motion = segment.at(u)
        pieces.append(rows(motion.angle / TURN * scale.length, motion.lift * scale.stretch)[bool(pieces) :])
    return Curve(np.concatenate(pieces), role="curve")


def angle_span(span: Line, text: str, scale: DiagramScale) -> list[Shape]:
    """A dimension under part of the base line, leaving room for the station numbers."""
    line = replace(span.moved(DOWN * (scale.length / 15)), arrows="both", role="dimension")
    tick = UP * (scale.length / 90)
    ticks = [Line(end + tick, end - tick, role="dimension") for end in (line.start, line.end)]
    return [line, *ticks, Text(line.middle, text, role="dimension", side=DOWN)]


@dataclass(frozen=True)
class DiagramPlan:
    programme: Programme
    unit: Unit
    lift_unit: Unit
    scale: DiagramScale
    divisions: int = 6
    interval: float = math.pi / 6  # between degree lines, where there are any
    stroke_interval: float | None = None  # and within the curved strokes, if they are closer there
    timing: str = ""  # said before the base line is drawn
    leave_room: str = ""  # and after


class DisplacementDiagram:
    """Draws the steps in order, keeping the lines and points that later steps work from."""

    def __init__(self, plan: DiagramPlan, transferred: Stations | None = None) -> None:
        """`transferred` are the stations that go on to the cam, if they are not the strokes' own."""
        self.programme, self.unit, self.lift_unit, self.scale = plan.programme, plan.unit, plan.lift_unit, plan.scale
        self.plan, self.parts = plan, plan.divisions
        self.stations = stroke_stations(self.programme, self.parts)
        transferred = transferred or self.stations
        self.figure = Figure("Displacement diagram", self.scale.stretch * self.lift_unit.size)
        self.span = self.programme.segments[-1].end  # less than a turn, where only some strokes are given
        self.base = Line(ORIGIN, self.scale.point(self.span, 0), role="frame")
        self.height = self.programme.height * self.scale.stretch
        self.verticals = {angle: self._vertical(self.scale.point(angle, 0), angle) for angle in self.stations.marks}
        self.points: dict[Station, Point] = {}  # on the curve
        self.curve = displacement_curve(self.programme, self.scale, transferred.in_order)

        self.steps = [self._base_line(), self._rectangle(), self._divide()]
        for order, index in enumerate(i for i, segment in enumerate(self.programme.segments) if segment.law):
            self.steps += self._stroke(index, stroke_mark(order))
        self.steps.append(self._join())
        self.degree_lines: Sequence[Shape] = ()
        if not transferred.marks:
            self.steps.append(self._degree_lines(transferred, plan.interval))
            self.degree_lines = self.steps[-1].shapes

    def _vertical(self, foot: Point, angle: float) -> Line:
        return Line(foot, foot + UP * self.height, angle=angle)

    def _base_line(self) -> Step:
        marks, on_base = self.stations.marks, {s.angle: s for s in self.stations.boundaries if s.lift == 0}
        self.points |= {station: self.verticals[angle].start for angle, station in on_base.items()}
        shapes: list[Shape] = [self.base]
        for angle, mark in marks.items():
            side = {0.0: LEFT + DOWN * 0.5, self.span: RIGHT + DOWN * 0.5}.get(angle, UP + RIGHT)
            role = "ordinate" if angle in on_base else "mark"
            shapes.append(Dot(self.verticals[angle].start, mark, role=role, angle=angle, side=side))
        lengths = []
        for index, segment in enumerate(self.programme.segments):
            if not segment.sudden:
                width = self.unit.measured(self.scale.across(segment.angle))
                lengths.append(
                    f"[{marks[segment.start]}][{marks[segment.end]}] = {width} "
                    f"for the {segment_name(self.programme, index)} ({degrees(segment.angle)})"
                )
                span = Line(self.verticals[segment.start].start, self.verticals[segment.end].start)
                shapes += angle_span(span, degrees(segment.angle), replace(self.scale, length=self.base.end.x))
        return Step(
            "diagram",
            "base-line",
            "Lay out the base line",
            f"{self.plan.timing}Draw the horizontal line [A][X], {self.unit(self.base.end.x)} long, so that "
            f"{self.unit(self.scale.length / 12)} stands for 30°. Along it mark {listed(lengths)}."
            + self.plan.leave_room,
            f"The base line is {'one whole' if self.span == TURN else 'part of a'} turn of the cam, unrolled.",
            "T-square, rule",
            shapes,
        )

    def _rectangle(self) -> Step:
        left, right = self.verticals[0.0], self.verticals[self.span]
        raised = [station for station in self.stations.boundaries if station.lift]
        heights = sorted({round(station.lift * self.scale.stretch, 9) for station in raised})[:-1]
        shapes: list[Shape] = [replace(left, role="frame"), Dot(left.end, "Y", role="mark", side=LEFT + UP)]
        shapes += [Line(left.end, right.end, role="frame"), replace(right, role="frame")]
        shapes += [replace(line, role="frame") for angle, line in self.verticals.items() if 0 < angle < self.span]
        shapes += [Line(left.start + UP * height, right.start + UP * height) for height in heights]
        for station in raised:
            level = left.start + UP * (station.lift * self.scale.stretch)
            self.points[station] = meet(Line(level, level + RIGHT), self.verticals[station.angle])
            shapes.append(Dot(self.points[station], station.letter, role="ordinate", angle=station.angle, side=UP))
        under_top = UP * ((self.height + max(heights, default=0)) / 2)  # on a level, it would seem to name that
        shapes.append(Text(under_top, f"lift {self.lift_unit(self.programme.height)}", role="note", side=RIGHT))

        wording = f"Draw [A][Y] square to the base line, {self.unit(self.height)} high{self._ordinate_scale()}"
        wording += ", and complete the rectangle."
        if inner := list(self.stations.marks.values())[1:-1]:
            wording += f" Draw {counted(inner, 'a vertical', 'verticals')} at {named(inner)}."
        if heights:
            levels = counted(heights, "a horizontal", "horizontals")
            wording += f" Draw {levels} {listed(map(self.unit, heights))} above [A][X]."
        ups = [f"{self.unit(self.points[station].y)} above" if heights else "above" for station in raised]
        corners = (f"[{s.letter}] {up} [{self.stations.marks[s.angle]}]" for s, up in zip(raised, ups, strict=True))
        wording += f" {'Mark' if heights else 'On the top line mark'} {listed(corners)}."
        why = "The height of the rectangle is the follower's whole travel."
        return Step("diagram", "rectangle", "Complete the rectangle", wording, why, "Set square, rule", shapes)

    def _ordinate_scale(self) -> str:
        if self.lift_unit is DEGREE:
            return f" ({self.unit(self.figure.unit)} to each degree of swing)"
        return "" if self.scale.stretch == 1 else f" (the lift at a scale of {ratio(self.scale.stretch)})"

    def _divide(self) -> Step:
        shapes: list[Shape] = []
        strokes, numbered = [], set()
        for segment, own in zip(self.programme.segments, self.stations.by_segment, strict=True):
            if segment.law is None:
                continue
            span = Line(self.verticals[segment.start].start, self.verticals[segment.end].start)
            for station, foot in zip(own, divide(span, self.parts), strict=True):
                if station.angle not in self.verticals:
                    self.verticals[station.angle] = self._vertical(foot, station.angle)
                    shapes.append(self.verticals[station.angle])
                if station not in numbered:
                    shapes.append(Dot(foot, station.number, role="station", angle=station.angle, side=DOWN))
                    numbered.add(station)
            strokes.append(
                f"[{self.stations.marks[segment.start]}][{self.stations.marks[segment.end]}] in parts of "
                f"{self.unit.about(self.scale.across(segment.angle) / self.parts)} "
                f"([{first_numbered(own).number}] to [{own[-1].number}])"
            )
        return Step(
            "diagram",
            "divide",
            "Divide the strokes",
            f"Divide each stroke into {self.parts} equal parts and number them: {listed(strokes)}. Draw a vertical at "
            "every division.",
            "Each vertical is a station: one position of the cam, at which you will find the lift.",
            "Dividers, set square",
            shapes,
            techniques=("divide-line",),
        )

    def _stroke(self, index: int, suffix: str) -> list[Step]:
        segment, own = self.programme.segments[index], self.stations.by_segment[index]
        assert segment.law
        verticals = [self.verticals[station.angle] for station in own]
        corners = self.points[own[0]], self.points[own[-1]]
        name = segment_name(self.programme, index)
        steps = METHODS[segment.law.name](
            Stroke(index, name, segment, own, verticals, *corners, suffix, self.scale, self.unit)
        )
        found = [shape.at for shape in steps[-1].shapes if isinstance(shape, Dot) and shape.role == "ordinate"]
        self.points |= dict(zip(own[1:-1], found, strict=True))
        return steps

    def _join(self) -> Step:
        pieces: dict[str, list[str]] = {}
        for segment, own in zip(self.programme.segments, self.stations.by_segment, strict=True):
            straight = segment.law is None or segment.law.name == "uv"
            how = "Rule straight" if straight else "Draw a smooth curve through the points"
            pieces.setdefault(how, []).append(f"from [{own[0].letter}] to [{own[-1].letter}]")
        return Step(
            "diagram",
            "curve",
            "Line in the diagram",
            " ".join(f"{how} {listed(spans)}." for how, spans in pieces.items())
            + blending(self.programme, self.stations, "level"),
            "The height of this line is the follower's lift at every angle of the cam.",
            "French curve, straightedge",
            [self.curve],
        )

    def _degree_lines(self, stations: Stations, interval: float) -> Step:
        shapes: list[Shape] = []
        boundaries = dict(zip(stations.boundaries, self.stations.boundaries, strict=True))
        for station in stations.in_order:
            vertical = self._vertical(self.scale.point(station.angle, 0), station.angle)
            point = self.points[boundaries[station]] if station in boundaries else cut_curve(vertical, self.curve)
            self.points[station] = point
            shapes += [vertical, Dot(point, role="ordinate", angle=station.angle)]
        tops = {station.number: self.scale.point(station.angle, self.programme.height) for station in stations.in_order}
        shapes += [Text(top, name, role="tick", side=UP) for name, top in tops.items()]
        finer = ""
        if closer := self.plan.stroke_interval:
            finer = f", and every {self.unit(self.scale.across(closer))} ({degrees(closer)}) where the line is curved"
        which = (
            "them"
            if not between_degree_lines(stations, interval, closer)
            else "these, and the verticals where the motion changes,"
        )
        return Step(
            "diagram",
            "degree-lines",
            "Draw the degree lines",
            f"Draw a vertical every {self.unit(self.scale.across(interval))}, which is {degrees(interval)}{finer}. "
            f"Index {which} {named(tops)}, and mark where each cuts the curve.",
            "The cam will be divided at these same angles.",
            "Set square, rule",
            shapes,
        )
