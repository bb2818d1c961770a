"""A displacement diagram plotted from a given table or graph."""

from collections.abc import Sequence

from construct.drawing.scales import ratio
from construct.formats.units import DEGREE, degrees
from construct.formats.wording import counted, named
from construct.geometry.instruments import cut_curve, set_off
from construct.geometry.plane import LEFT, ORIGIN, RIGHT, UP, Point
from construct.geometry.shapes import Dot, Line, Shape, Text
from construct.geometry.steps import Figure, Step
from construct.motion.diagram.layout import DiagramPlan, displacement_curve
from construct.motion.lifts import Lifts
from construct.motion.stations import MOST_PLOTTED, Station, Stations

_IN_A_ROW = 13  # columns of the table that fit a page


class GivenDiagram:
    """It has what the transfer to a cam takes from a DisplacementDiagram."""

    def __init__(self, plan: DiagramPlan, lifts: Lifts, stations: Stations) -> None:
        self.plan, self.lifts, self.scale = plan, lifts, plan.scale
        self.figure = Figure("Displacement diagram", plan.scale.stretch * plan.lift_unit.size)
        self.height = plan.programme.height * plan.scale.stretch
        self.stations = [*stations.in_order, stations.closing]
        self.verticals = {station: self._vertical(station.angle) for station in self.stations}
        self.curve = displacement_curve(plan.programme, plan.scale, self.stations)
        self.points: dict[Station, Point] = {}
        self.degree_lines: list[Shape] = []
        self.steps = [self._rectangle(), self._divide(), self._set_off(), self._join()]

    def _vertical(self, angle: float) -> Line:
        foot = self.scale.point(angle, 0)
        return Line(foot, foot + UP * self.height, angle=angle)

    def _is_given(self, station: Station) -> bool:
        is_dense = len(self.lifts.angles) > MOST_PLOTTED
        return is_dense or any(abs(station.angle - angle) < 1e-9 for angle in self.lifts.angles)

    def _rectangle(self) -> Step:
        plan, unit = self.plan, self.plan.unit
        left, right = self.verticals[self.stations[0]], self.verticals[self.stations[-1]]
        corners = [ORIGIN, right.start, right.end, left.end]
        shapes: list[Shape] = [Line(corners[index - 1], corners[index], role="frame") for index in range(4)]
        names = (("A", ORIGIN, LEFT), ("X", right.start, RIGHT), ("Y", left.end, LEFT))
        shapes += [Dot(at, name, role="mark", side=side) for name, at, side in names]
        to_scale = "" if self.scale.stretch == 1 else f" (the lift at a scale of {ratio(self.scale.stretch)})"
        if plan.lift_unit is DEGREE:
            to_scale = f" ({unit(self.figure.unit)} to each degree of swing)"
        return Step(
            "diagram",
            "base-line",
            "Lay out the base line",
            f"Draw the horizontal line [A][X], {unit(right.start.x)} long, so that {unit(self.scale.length / 12)} "
            f"stands for 30°. Draw [A][Y] square to it, {unit(self.height)} high{to_scale}, and complete the "
            f"rectangle.{plan.leave_room}",
            "The base line is the cam's turn, unrolled, and the height is the follower's whole travel.",
            "T-square, set square, rule",
            shapes,
        )

    def _divide(self) -> Step:
        lines = {station.number: line for station, line in self.verticals.items()}
        shapes: list[Shape] = [*list(lines.values())[1:-1]]
        shapes += [Text(line.end, name, role="tick", side=UP) for name, line in lines.items()]
        self.degree_lines += shapes
        wording = f"Draw a vertical at each of these angles, and index it: {named(lines)}."
        why = "The cam will be divided at these same angles."
        return Step("diagram", "degree-lines", "Draw the degree lines", wording, why, "Set square, rule", shapes)

    def _set_off(self) -> Step:
        given = list(filter(self._is_given, self.stations))
        shapes: list[Shape] = []
        for station in given:
            vertical = self.verticals[station]
            self.points[station] = vertical.start
            if height := station.lift * self.scale.stretch:
                scratch, self.points[station] = set_off(vertical.start, vertical, height, self.scale.length / 60)
                shapes.append(scratch)
        return Step(
            "diagram",
            "stroke",
            "Plot the given lifts",
            "On each vertical of the table, measure its height up from the base line, and mark the point.",
            "Each height is the follower's lift at that angle of the cam.",
            "Rule, dividers",
            [*shapes, *self._dots(given)],
            table=self._table(given),
        )

    def _dots(self, stations: Sequence[Station]) -> list[Shape]:
        dots: list[Shape] = [Dot(self.points[each], role="ordinate", angle=each.angle) for each in stations]
        self.degree_lines += dots
        return dots

    def _table(self, given: Sequence[Station]) -> list[list[str]]:
        unit, table = self.plan.unit, []
        for start in range(0, len(given), _IN_A_ROW):
            own = given[start : start + _IN_A_ROW]
            table.append(["Angle", *(degrees(station.angle, 1) for station in own)])
            table.append([f"Height, {unit.name}", *(unit.bare(station.lift * self.scale.stretch) for station in own)])
        return table

    def _join(self) -> Step:
        between = [station for station in self.stations if not self._is_given(station)]
        self.points |= {station: cut_curve(self.verticals[station], self.curve) for station in between}
        wording = "Rule a straight line from each point to the next."
        if self.lifts.smooth:
            wording = (
                "Draw a smooth curve through the points, level at each crest and trough. Rule it straight between "
                "points of equal height."
            )
        if between:
            verticals = f"{counted(between, 'vertical', 'verticals')} {named(each.number for each in between)}"
            wording += f" Mark where the line cuts {verticals}."
        return Step(
            "diagram",
            "curve",
            "Line in the diagram",
            wording,
            "The height of this line is the follower's lift at every angle of the cam.",
            "French curve, straightedge" if self.lifts.smooth else "Straightedge",
            [self.curve, *self._dots(between)],
        )
