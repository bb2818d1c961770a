"""Shapes and lettering as the browser draws them: SVG's way up, and in units of about a millimetre of paper."""

import math
from collections.abc import Iterable
from dataclasses import asdict, astuple, dataclass
from typing import Any

import numpy as np
import shapely
from matplotlib.path import Path

from construct.drawing.fonts import LABEL_SIZE
from construct.drawing.pens import ACCENT, ROLES
from construct.drawing.picture import Picture
from construct.geometry.plane import ORIGIN, TURN, Array, Box, Point
from construct.geometry.shapes import Arc, Circle, Curve, Dot, Line, Shape, Text

Record = dict[str, Any]

# The layers that a student can switch off. Any other role is a construction line.
LAYERS = {
    "Construction lines": (),
    "Plotted points": ("ordinate", "pitch"),
    "Pitch curve": ("pitch-curve",),
    "Follower positions": ("follower-position", "contact"),
    "Finished line": ("curve", "outline", "frame"),
    "Moving and fixed parts": ("follower", "guide", "pin", "shaft", "hatching", "metal"),
    "Dimensions": ("dimension", "rotation"),
}


def layer_of(role: str) -> str:
    return next((name for name, roles in LAYERS.items() if role in roles), "Construction lines")


def pen_records() -> Record:
    return {
        name: {
            "new": asdict(role.pen_at("new")),
            "earlier": asdict(role.pen_at("earlier")),
            "finished": asdict(role.pen_at("finished")),
            "dot": role.dot,
            "fleeting": role.fleeting,
            "layer": layer_of(name),
        }
        for name, role in ROLES.items()
    }


@dataclass(frozen=True)
class Plotter:
    """One figure's coordinates. Scaling them to the paper lets a watch cam and a press cam round alike."""

    scale: float

    def point(self, point: Point) -> list[float]:
        return [round(point.x * self.scale, 3) + 0.0, round(-point.y * self.scale, 3) + 0.0]

    def points(self, points: Array) -> list[list[float]]:
        return list(((points * (self.scale, -self.scale)).round(3) + 0.0).tolist())

    def length(self, length: float) -> float:
        return round(length * self.scale, 3)

    def window(self, box: Box) -> list[float]:
        """An SVG view box."""
        return [*self.point(Point(box.left, box.top)), self.length(box.width), self.length(box.height)]

    def shapes(self, shapes: Iterable[Shape]) -> list[Record]:
        """Words are left out: each picture places its own."""
        return [self.shape(shape) for shape in shapes if not isinstance(shape, Text)]

    def shape(self, shape: Shape) -> Record:
        """A point, an arc as the hand swings it (in radians, clockwise on the screen), or a line through points."""
        record: Record = {"role": shape.role}
        arrows = getattr(shape, "arrows", "")
        match shape:
            case Dot():
                record |= {"at": self.point(shape.at), "label": shape.label}
            case Line():
                record |= {"points": [self.point(shape.start), self.point(shape.end)]}
            case Curve():
                line = shapely.simplify(shapely.linestrings(shape.points), 0.004 / self.scale, preserve_topology=False)
                closed = np.array_equal(shape.points[0], shape.points[-1])
                record |= {"points": self.points(shapely.get_coordinates(line)), "closed": closed}
            case Circle():
                record |= self._arc(shape, TURN / 4, -TURN) | {"closed": True}
            case Arc() if shape.backwards:
                record |= self._arc(shape, shape.end, shape.start - shape.end)
                arrows = {"start": "end", "end": "start"}.get(arrows, arrows)
            case Arc():
                record |= self._arc(shape, shape.start, shape.end - shape.start)
        return record | ({"arrows": arrows} if arrows else {})

    def _arc(self, arc: Arc | Circle, start: float, sweep: float) -> Record:
        return {
            "centre": self.point(arc.centre),
            "radius": self.length(arc.radius),
            "start": round(-math.remainder(start, TURN), 5),
            "sweep": round(-sweep, 5),
        }

    def view(self, picture: Picture, window: Box | None = None) -> Record:
        """What a picture of this figure takes in, or a window on its paper; and where it put its lettering."""
        left, bottom, right, top = astuple(window or Box(0, 0, picture.width, picture.height))
        origin, lettering = picture.origin or ORIGIN, picture.layers[-1]
        paper = Plotter(self.scale / picture.scale)
        leaders = [
            {"points": paper.points(piece - tuple(origin)), "colour": stroke.pen.colour, "head": not stroke.pen.width}
            for stroke in lettering.strokes
            if stroke.pen.opacity == 1  # the rest is the labels' backing
            for piece in _pieces(stroke.path)
        ]
        return {
            "window": paper.window(Box(left - origin.x, bottom - origin.y, right - origin.x, top - origin.y)),
            "letterSize": paper.length(LABEL_SIZE),
            "labels": [
                {"text": each.text, "at": paper.point(each.at - origin), "colour": each.colour}
                | ({"fresh": True} if each.colour == ACCENT else {})
                for each in lettering.labels
            ],
            "leaders": leaders,
        }


def _pieces(path: Path) -> list[Array]:
    starts = np.flatnonzero(np.asarray(path.codes) == Path.MOVETO)
    return np.split(np.asarray(path.vertices, dtype=float), starts[1:])
