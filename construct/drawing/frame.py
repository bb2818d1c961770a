"""Which part of a figure a picture shows, and at what scale."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.geometry.plane import Array, Box, Point

MARGIN = Point(8, 6)  # mm of paper kept round a figure for its lettering


@dataclass(frozen=True)
class Frame:
    width: float
    height: float
    scale: float
    origin: Point  # where the figure's origin lies on the paper

    @staticmethod
    def at_scale(box: Box, scale: float, least_width: float = 0) -> "Frame":
        width = max(math.ceil(box.width * scale + 2 * MARGIN.x - 1e-6), least_width)
        height = math.ceil(box.height * scale + 2 * MARGIN.y - 1e-6)
        return Frame(width, height, scale, Point(width / 2, height / 2) - box.centre * scale)

    @staticmethod
    def fitting(box: Box, width: float, height: float, fill_width: bool = False) -> "Frame":
        """The largest view of a box within a size of paper."""
        least = 1e-6 + max(box.width, box.height) / 100
        scale = min((width - 2 * MARGIN.x) / max(box.width, least), (height - 2 * MARGIN.y) / max(box.height, least))
        return Frame.at_scale(box, scale, width if fill_width else 0)

    def slid_into(self, whole: Box) -> "Frame":
        """Moved sideways, if that brings more of the whole figure into view."""
        before = self.point(Point(whole.left, 0)).x - MARGIN.x
        after = self.width - MARGIN.x - self.point(Point(whole.right, 0)).x
        shift = (after - before) / 2 if before + after >= 0 else max(after, 0) - max(before, 0)
        return Frame(self.width, self.height, self.scale, self.origin + Point(shift, 0))

    def trimmed_to(self, drawn: Box) -> "Frame":
        """Without the empty paper to the left and right of what is drawn."""
        left = max(math.floor(self.point(Point(drawn.left, 0)).x - MARGIN.x), 0)
        right = min(math.ceil(self.point(Point(drawn.right, 0)).x + MARGIN.x), self.width)
        return Frame(right - left, self.height, self.scale, self.origin - Point(left, 0))

    @cached_property
    def window(self) -> Box:
        """What it shows, in the figure's coordinates."""
        low = self.origin * (-1 / self.scale)
        return Box(low.x, low.y, low.x + self.width / self.scale, low.y + self.height / self.scale)

    def point(self, point: Point) -> Point:
        return self.origin + point * self.scale

    def points(self, points: Array) -> Array:
        return points * self.scale + np.array([self.origin.x, self.origin.y])
