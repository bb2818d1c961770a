"""Shapes as matplotlib paths on the paper. Arrowheads are geometry, since PDF markers turn wrongly on arcs."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations

import numpy as np
import shapely
from matplotlib.path import Path

from construct.drawing.frame import Frame
from construct.drawing.pens import ROLES, Age, Pen
from construct.drawing.picture import PenStroke, merged
from construct.geometry.plane import RIGHT, Array, Box, Point, as_rows
from construct.geometry.shapes import Arc, Circle, Curve, Dot, Line, Round, Shape

_FINE = 0.004  # mm of paper by which a curve may be straightened
_IN_LINE = 1e-6  # mm
_LONGEST_PIECE = 1.06  # radians of an arc, in one Bézier curve


def polyline(points: Array | Iterable[Point], closed: bool = False) -> Path:
    vertices = points if isinstance(points, np.ndarray) else as_rows(points)
    if closed and not np.array_equal(vertices[0], vertices[-1]):
        vertices = np.concatenate([vertices, vertices[:1]])
    codes = np.full(len(vertices), Path.LINETO, dtype=Path.code_type)
    codes[0] = Path.MOVETO
    codes[-1] = Path.CLOSEPOLY if closed else codes[-1]
    return Path(vertices, codes)


def rectangle(box: Box) -> Path:
    corners = [(box.left, box.bottom), (box.right, box.bottom), (box.right, box.top), (box.left, box.top)]
    return polyline(np.array(corners, dtype=float), closed=True)


def arrowhead(tip: Point, tail: Point, pen: Pen) -> PenStroke:
    """A filled head at `tip`, on a line that comes from `tail`."""
    length = min(2.2 + 3 * pen.width, 0.8 * (tip - tail).length)
    back = (tail - tip).unit * length
    corners = [tip, tip + back + back.square * 0.2, tip + back - back.square * 0.2]
    return PenStroke(Pen(0, pen.colour, fill=pen.colour), polyline(corners, closed=True))


def strokes_of(shapes: Iterable[Shape], frame: Frame, age: Age) -> list[PenStroke]:
    """The lines and points of some shapes, one stroke for each pen. Lettering is placed elsewhere."""
    strokes: list[PenStroke] = []
    # Most shapes are dots and plain lines, and a path for each would take most of the time.
    ends: dict[Pen, list[Point]] = {}
    for shape in shapes:
        pen = _pen(shape.role, age)
        if isinstance(shape, Dot):
            # A round-ended stroke of no length is a far lighter element than a circle.
            size = ROLES[shape.role].dot + (0.3 if age == "new" else 0)
            ends.setdefault(Pen(size, pen.colour), []).extend((shape.at, shape.at + RIGHT * (0.01 / frame.scale)))
        elif isinstance(shape, Line) and not shape.arrows:
            ends.setdefault(_unfilled(pen), []).extend((shape.start, shape.end))
        else:
            strokes += _strokes(shape, frame, pen)
    for pen, points in ends.items():
        strokes.append(PenStroke(pen, _segments(frame.points(as_rows(_joined(points) if pen.dashes else points)))))
    return sorted(merged(strokes), key=lambda stroke: stroke.pen.width)


def _joined(ends: list[Point]) -> list[Point]:
    """Lines that overlap, as one. Otherwise each would fill the gaps between the other's dashes."""
    kept: list[tuple[Point, Point]] = []
    for line in zip(ends[::2], ends[1::2], strict=True):
        for other in [other for other in kept if _overlap(line, other)]:
            kept.remove(other)
            line = max(combinations((*line, *other), 2), key=lambda pair: (pair[1] - pair[0]).length)
        kept.append(line)
    return [end for line in kept for end in line]


def _overlap(line: tuple[Point, Point], other: tuple[Point, Point]) -> bool:
    start, run = line[0], line[1] - line[0]
    if any(abs(run.cross(end - start)) > _IN_LINE * run.length for end in other):
        return False
    near, far = sorted(run.dot(end - start) for end in other)
    return near < run.dot(run) and far > 0


def _segments(ends: Array) -> Path:
    return Path(ends, np.tile([Path.MOVETO, Path.LINETO], len(ends) // 2))


@cache
def _pen(role: str, age: Age) -> Pen:
    return ROLES[role].pen_at(age)


def _strokes(shape: Shape, frame: Frame, pen: Pen) -> Iterator[PenStroke]:
    if isinstance(shape, Line):
        start, end = frame.point(shape.start), frame.point(shape.end)
        first, last = (shape.along * min(cut, (end - start).length / 4) for cut in _under_heads(shape, pen))
        yield PenStroke(_unfilled(pen), polyline([start + first, end - last]))
        yield from _arrowheads(shape.arrows, (start, shape.middle), (end, shape.middle), frame, pen)
    elif isinstance(shape, Round):
        low, high = shape.span
        cuts = [min(cut / (shape.radius * frame.scale), (high - low) / 4) for cut in _under_heads(shape, pen)]
        unit = _unit_arc(low + cuts[0], high - cuts[1])
        path = Path(frame.points(np.asarray(unit.vertices) * shape.radius + tuple(shape.centre)), unit.codes)
        yield PenStroke(pen if isinstance(shape, Circle) else _unfilled(pen), path)
        if isinstance(shape, Arc) and shape.arrows:
            back = min(3.5 / (shape.radius * frame.scale), (shape.end - shape.start) / 2)
            head = frame.point(shape.point(shape.start)), shape.point(shape.start + back)
            tail = frame.point(shape.point(shape.end)), shape.point(shape.end - back)
            yield from _arrowheads(shape.arrows, head, tail, frame, pen)
    elif isinstance(shape, Curve):
        line = shapely.simplify(shapely.linestrings(frame.points(shape.points)), _FINE, preserve_topology=False)
        points = shapely.get_coordinates(line)
        closed = len(points) > 3 and np.array_equal(points[0], points[-1])
        yield PenStroke(pen if closed else _unfilled(pen), polyline(points, closed))


@lru_cache(1024)  # an arc shows again in every later frame
def _unit_arc(start: float, end: float) -> Path:
    return Path.arc(math.degrees(start), math.degrees(end), n=math.ceil((end - start) / _LONGEST_PIECE) or 1)


def _under_heads(shape: Shape, pen: Pen) -> list[float]:
    """How far short of each end a line stops, so that it does not blunt an arrowhead."""
    return [4 * pen.width * (getattr(shape, "arrows", "") in (end, "both")) for end in ("start", "end")]


def _unfilled(pen: Pen) -> Pen:
    return replace(pen, fill=None, opacity=1.0) if pen.fill else pen


def _arrowheads(
    arrows: str, start: tuple[Point, Point], end: tuple[Point, Point], frame: Frame, pen: Pen
) -> Iterator[PenStroke]:
    """Each end is its tip on the paper, and a point of the figure that the line comes from."""
    for name, (tip, behind) in (("start", start), ("end", end)):
        if arrows in (name, "both"):
            yield arrowhead(tip, frame.point(behind), pen)
