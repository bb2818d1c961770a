"""Where everything lies on a worksheet, in millimetres of paper from the top left corner.

The printer and the checker both work from a `Layout`, and a sheet's code carries its own. The marks round
the edge are the only part that it does not carry: printed sheets depend on them, so they never change.
"""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from construct.geometry.plane import Array, Box, Point, rows
from construct.geometry.shapes import Circle
from construct.papers import PAPERS

EDGE = 7.0  # from the paper's edge to the markers, and to the middle of the row of dots
MARKER = 10.5
CODE = 37.0  # the side of the QR code
DOT = 1.0  # the radius of each dot
RING = (1.3, 2.0)  # the radii of the ring round the cam centre or a pivot
CHAIN = (4.0, 2.4, 0.6, 2.4)  # dash, gap, dot, gap; pencil on a printed line shows in its gaps
TICKS = (1.1, 1.9, 2.6)  # below the base line: where the degree marks start, and where short and long ones end
MARGIN = 10.5  # drawing stays this far from the sides
PENCIL_EDGE = EDGE + 2.2  # and nothing nearer to them than this is read

_DOT_PITCH = 15.0


@dataclass(frozen=True)
class DiagramFrame:
    """A displacement diagram's rectangle."""

    figure: str
    left: float
    base: float
    width: float
    height: float
    stretch: float  # mm of paper for one mm of lift, or for one radian of swing
    turn: float  # the length that stands for 360°; the width, unless the motion is shorter or longer than a turn

    @property
    def origin(self) -> Point:
        return Point(self.left, self.base)

    @property
    def top(self) -> float:
        return round(self.base - self.height, 1)


@dataclass(frozen=True)
class Field:
    """The band of a page on which one figure is drawn to the sheet's scale."""

    figure: str
    origin: Point
    top: float
    bottom: float
    # What is printed in it. Only format 1 carries these; otherwise they follow from the exercise.
    rings: tuple[Point, ...] = field(default=(), compare=False)
    chains: tuple[tuple[Point, Point], ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Layout:
    page: tuple[float, float]
    number: int  # this page, from 1
    pages: int
    scale: float
    top: float  # only print lies above this, and below `bottom`
    bottom: float
    fields: tuple[Field, ...] = ()
    frame: DiagramFrame | None = None

    @property
    def centre(self) -> Point | None:
        """The origin of the first figure that is drawn to scale."""
        return self.fields[0].origin if self.fields else None

    def chains(self) -> Array:
        """The printed dashes among the pencil, as pairs of ends."""
        lines = [chain for each in self.fields for chain in each.chains]
        if frame := self.frame:
            corners = [(0, 0), (0, -frame.height), (frame.width, -frame.height), (frame.width, 0)]
            lines += pairwise(frame.origin + Point(*corner) for corner in corners)
        return np.array([dash for line in lines for dash in _dashes(*line)]).reshape(-1, 2, 2)

    def ruling(self) -> list[Array]:
        """Every printed line among the pencil, with the gaps of its dashes closed."""
        lines = [np.array([tuple(start), tuple(end)]) for each in self.fields for start, end in each.chains]
        if frame := self.frame:
            size = np.array([frame.width, -frame.height])
            lines.append(np.array([(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)]) * size + tuple(frame.origin))
        return lines + [Circle(ring, sum(RING) / 2).trail() for ring in self.rings()]

    def rings(self) -> list[Point]:
        return [ring for each in self.fields for ring in each.rings]

    def paper_for(self, place: Field | DiagramFrame) -> Box:
        """Where a figure's lines may lie, with y up from its origin."""
        (x, y), bottom = place.origin, place.bottom if isinstance(place, Field) else place.base + TICKS[0]
        return Box(PENCIL_EDGE - x, y - bottom, self.page[0] - PENCIL_EDGE - x, y - place.top)


def on_page(points: Array, origin: Point, scale: float | tuple[float, float] = 1.0) -> Array:
    """A figure's points, whose y runs up, as places on the page."""
    return points * scale * (1, -1) + tuple(origin)


def _dashes(start: Point, end: Point) -> list[list[tuple[float, ...]]]:
    length, along = (end - start).length, (end - start).unit
    stops = np.cumsum([0, *CHAIN * math.ceil(length / sum(CHAIN))])[:-1].reshape(-1, 2)
    return [[tuple(start + along * min(stop, length)) for stop in dash] for dash in stops.tolist() if dash[0] < length]


def markers(page: tuple[float, float], number: int) -> dict[int, Array]:
    """Each corner marker's id, and its corners clockwise from the top left. The ids tell the paper and the page."""
    first = 8 * list(PAPERS.values()).index(page) + 4 * (number - 1)
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], dtype=float)
    places = EDGE + square * (np.array(page) - 2 * EDGE - MARKER)
    return {first + corner: place + square * MARKER for corner, place in enumerate(places)}


def code_corner(page: tuple[float, float]) -> Array:
    """The top left of the QR code. It stands clear of the marker beside it, which a thumb may cover."""
    return np.array([page[0] - EDGE - MARKER - 8.0 - CODE, 10.8])


def dots(page: tuple[float, float]) -> Array:
    """The dots along the four edges, which show how the paper curls."""
    inset = EDGE + MARKER + 6
    across, down = (np.linspace(inset, side - inset, 1 + round((side - 2 * inset) / _DOT_PITCH)) for side in page)
    width, height = page
    return np.concatenate([rows(across, EDGE), rows(width - EDGE, down), rows(across, height - EDGE), rows(EDGE, down)])
