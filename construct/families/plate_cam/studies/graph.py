"""A graph against the cam angle, composed from shapes. Its figure is measured in millimetres of paper."""

from dataclasses import dataclass

import numpy as np

from construct.formats.units import degrees
from construct.geometry.plane import DOWN, LEFT, RIGHT, TURN, UP, Array, Box, Point, rows
from construct.geometry.shapes import Curve, Dot, Line, Shape, Text
from construct.motion.programme import Programme


@dataclass(frozen=True)
class Graph:
    box: Box
    low: float
    high: float
    span: float = TURN  # the angle that the width stands for

    def point(self, angle: float, value: float) -> Point:
        return Point.of(self._points(np.array(angle), np.array(value)))

    def _points(self, angles: Array, values: Array) -> Array:
        share = (np.clip(values, self.low, self.high) - self.low) / (self.high - self.low)
        return rows(self.box.left + angles / self.span * self.box.width, self.box.bottom + share * self.box.height)

    def axes(self, title: str = "") -> list[Shape]:
        top = self.point(0, self.high)
        shapes: list[Shape] = [
            Line(self.point(0, 0), self.point(self.span, 0), role="axis"),
            Line(self.point(0, self.low), top, role="axis"),
        ]
        return [*shapes, Text(top + UP * 2.5, title, role="axis", side=RIGHT)] if title else shapes

    def boundaries(self, programme: Programme, lettered: bool) -> list[Shape]:
        """A vertical where segments meet, with its angle beneath if `lettered`."""
        shapes: list[Shape] = []
        for angle in (0.0, *(segment.end for segment in programme.timed)):
            foot = self.point(angle, self.low)
            shapes.append(Line(foot, self.point(angle, self.high), role="grid"))
            shapes += [Text(foot, degrees(angle, 0), role="axis", side=DOWN)] if lettered else []
        return shapes

    def curve(self, angles: Array, values: Array, role: str = "curve") -> Curve:
        return Curve(self._points(angles, values), role=role)

    def level(self, value: float, text: str) -> list[Shape]:
        """A limit, drawn right across."""
        line = Line(self.point(0, value), self.point(self.span, value), role="limit")
        others = tuple(line.start.towards(line.end, share) for share in (0.5, 0.7, 0.3, 0.1))
        return [line, Text(line.start.towards(line.end, 0.9), text, others, role="limit", side=UP)]

    def tick(self, value: float, text: str) -> list[Shape]:
        at = self.point(0, value)
        return [Line(at, at + LEFT, role="axis"), Text(at + LEFT, text, role="axis", side=LEFT)]

    def peak(self, angle: float, value: float, text: str) -> list[Shape]:
        at = self.point(angle, value)
        return [Dot(at, role="contact"), Text(at, text, role="value", side=UP if value >= 0 else DOWN)]

    def infinite(self, angle: float, sign: float) -> list[Shape]:
        """An unbounded value, as the books show it: an arrow off the graph."""
        line = Line(self.point(angle, 0), self.point(angle, self.high if sign > 0 else self.low), "end", role="vector")
        return [line, Text(line.end - line.along * 1.5, "∞", role="vector", side=RIGHT)]
