"""Where everything lies on a worksheet, in millimetres of paper from the top left corner.

The printer and the checker both work from a `Layout`, and a sheet's code carries its own. The marks round
the edge are the only part that it does not carry: printed sheets depend on them, so they never change.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from construct.drawing.scales import STANDARD_SCALES
from construct.families.plate_cam.diagram import diagram_scale
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import Array, Point, lengths, rows
from construct.papers import PAPERS, paper_size

EDGE = 7.0  # from the paper's edge to the markers, and to the middle of the row of dots
MARKER = 10.5
DOT = 1.0  # the radius of each dot
RING = (1.3, 2.0)  # the radii of the ring round the cam centre or a pivot
CHAIN = (4.0, 2.4, 0.6, 2.4)  # dash, gap, dot, gap; pencil on a printed line shows in its gaps
TICKS = (1.1, 1.9, 2.6)  # below the base line: where the degree marks start, and where short and long ones end
MARGIN = 10.5  # drawing stays this far from the sides

_DOT_PITCH = 15.0
_HEADER, _FOOTER = 49.0, 18.5
_UNDER_FRAME = 6.0  # for the degrees
_SMALLEST = 12.0  # a cam of less radius would be lost in its centre mark


@dataclass(frozen=True)
class Frame:
    """The displacement diagram's rectangle."""

    left: float
    base: float
    width: float
    height: float
    stretch: float  # mm of paper for one mm of lift, or for one radian of swing

    @property
    def origin(self) -> Point:
        return Point(self.left, self.base)


@dataclass(frozen=True)
class Layout:
    page: tuple[float, float]
    number: int  # this page, from 1
    pages: int
    scale: float
    top: float  # only print lies above this, and below `bottom`
    bottom: float
    centre: Point | None = None
    axis: tuple[Point, Point] | None = None  # the follower's axis, or the line to its pivot
    pivot: Point | None = None
    frame: Frame | None = None

    def chains(self) -> Array:
        """The printed dashes among the pencil, as pairs of ends."""
        lines = [self.axis] if self.axis else []
        if frame := self.frame:
            corners = [(0, 0), (0, -frame.height), (frame.width, -frame.height), (frame.width, 0)]
            lines += pairwise(frame.origin + Point(*corner) for corner in corners)
        return np.array([dash for line in lines for dash in _dashes(*line)]).reshape(-1, 2, 2)

    def rings(self) -> list[Point]:
        return [point for point in (self.centre, self.pivot) if point]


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


def dots(page: tuple[float, float]) -> Array:
    """The dots along the four edges, which show how the paper curls."""
    inset = EDGE + MARKER + 6
    across, down = (np.linspace(inset, side - inset, 1 + round((side - 2 * inset) / _DOT_PITCH)) for side in page)
    width, height = page
    return np.concatenate([rows(across, EDGE), rows(width - EDGE, down), rows(across, height - EDGE), rows(EDGE, down)])


def lay_out(exercise: CamExercise, part: CamPart, paper: str = "A4") -> list[Layout]:
    """One page if the cam and the diagram fit together; otherwise the cam, then the diagram."""
    width, height = page = paper_size(paper)
    bottom, widest = height - _FOOTER, width / 2 - MARGIN
    if part.cam is None:
        frame = _frame(exercise, part, page, 1.0, bottom - _HEADER, alone=True)
        return [Layout(page, 1, 1, 1.0, _HEADER, frame.base, frame=frame)]
    needed, wanted = _reach(part.cam)
    scale = _scale(needed, min(widest, (bottom - _HEADER) / 2) - 1.5)
    room = min(wanted * scale + 3, widest)
    frame = _frame(exercise, part, page, scale, bottom - _HEADER - 2 * room, alone=False)
    field = frame.base - frame.height - _HEADER
    if field >= 2 * room:
        return [Layout(page, 1, 1, scale, _HEADER, frame.base, *_centre(part.cam, page, scale, field), frame)]
    frame = _frame(exercise, part, page, scale, bottom - _HEADER, alone=True)
    return [
        Layout(page, 1, 2, scale, _HEADER, bottom, *_centre(part.cam, page, scale, bottom - _HEADER)),
        Layout(page, 2, 2, scale, _HEADER, frame.base, frame=frame),
    ]


def _reach(cam: Cam) -> tuple[float, float]:
    """The radius that a construction cannot do without, and the radius that also holds whole rollers."""
    guide = cam.follower.guide
    needed = cam.greatest_radius
    if isinstance(guide, Arm):
        needed = max(needed, guide.distance)
    traced = float(lengths(cam.pitch_curve(0.1)).max()) if cam.follower.radius else 0.0
    return max(needed, traced), max(needed, traced + cam.follower.radius)


def _scale(radius: float, room: float) -> float:
    if radius < _SMALLEST:
        return next((scale for scale in STANDARD_SCALES if radius * scale >= 2 * _SMALLEST), STANDARD_SCALES[-1])
    return max((scale for scale in STANDARD_SCALES if scale <= 1 and radius * scale <= room), default=1e-3)


def _centre(
    cam: Cam, page: tuple[float, float], scale: float, field: float
) -> tuple[Point, tuple[Point, Point], Point | None]:
    """The centre, the axis and the pivot. The axis runs to the edge of the field, so it says nothing of the cam."""
    centre = Point(round(page[0] / 2, 1), float(round(_HEADER + field / 2)))
    guide = cam.follower.guide
    if isinstance(guide, Arm):
        pivot = Point(round(centre.x + guide.pivot.x * scale, 2), centre.y)
        return centre, (centre, pivot), pivot
    across = round(centre.x + guide.offset * scale, 2)
    return centre, (Point(across, centre.y), Point(across, _HEADER + 2)), None


def _frame(
    exercise: CamExercise, part: CamPart, page: tuple[float, float], scale: float, room: float, alone: bool
) -> Frame:
    """The handout's own base line and ordinates where they fit, with space on the left for a semicircle."""
    drawn = diagram_scale(exercise, part)
    lengths = (drawn.length, 228.6, 152.4) if exercise.unit.name == "in" else (drawn.length, 216.0, 180.0)
    width = max(next(length for length in lengths if length <= page[0] - 2 * MARGIN - 8), 120.0)
    # An ordinate that dividers carry straight to the cam must share the cam's scale.
    stretch = drawn.stretch * (scale if drawn.stretch == 1 else 1.0)
    height = part.programme.height * stretch + 5
    if alone:
        height = min(20 * math.ceil(height / 20 + 0.5), room - 30)
        base = _HEADER + 20 + height
    else:
        height = max(5 * math.ceil(height / 5), min(5 * math.floor((room - 24) / 5), 10 * math.ceil(height / 10 + 0.5)))
        base = page[1] - _FOOTER - _UNDER_FRAME
    left = min(page[0] - MARGIN - 4.5 - width, (page[0] - width) / 2 + 15)
    return Frame(round(left, 1), round(base, 1), round(width, 2), round(height, 1), round(stretch, 5))
