"""A picture as data: layers of strokes and lettering, in millimetres from the bottom left corner."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from matplotlib.path import Path

from construct.drawing.fonts import CAP_HEIGHT, LABEL_SIZE, text_width
from construct.drawing.pens import INK, Pen
from construct.geometry.plane import Box, Point


@dataclass(frozen=True, eq=False)
class PenStroke:
    pen: Pen
    path: Path


@dataclass(frozen=True)
class Label:
    """Lettering centred on `at`, or starting there."""

    text: str
    at: Point
    colour: str = INK
    size: float = LABEL_SIZE
    centred: bool = True

    @property
    def box(self) -> Box:
        width, half = text_width(self.text, self.size), CAP_HEIGHT * self.size / 2
        left = self.at.x - (width / 2 if self.centred else 0)
        return Box(left, self.at.y - half, left + width, self.at.y + half)


@dataclass(frozen=True, eq=False)
class Layer:
    name: str  # an XML id
    title: str
    strokes: Sequence[PenStroke] = ()
    labels: Sequence[Label] = ()

    def moved(self, shift: Point) -> "Layer":
        strokes = [PenStroke(s.pen, Path(np.add(s.path.vertices, tuple(shift)), s.path.codes)) for s in self.strokes]
        return replace(self, strokes=strokes, labels=[replace(label, at=label.at + shift) for label in self.labels])


@dataclass(frozen=True, eq=False)
class Picture:
    width: float
    height: float
    layers: Sequence[Layer]
    title: str = ""
    scale: float = 1.0  # paper length over true length
    origin: Point | None = None  # where the figure's own origin lies on the paper
    enlarged: bool = False  # it shows only part of its figure

    @property
    def labels(self) -> list[Label]:
        return [label for layer in self.layers for label in layer.labels]


def merged(strokes: Iterable[PenStroke]) -> list[PenStroke]:
    """One compound path for each pen, since the cost of an SVG follows its number of elements."""
    paths: dict[Pen, list[Path]] = {}
    for stroke in strokes:
        paths.setdefault(stroke.pen, []).append(stroke.path)
    return [PenStroke(pen, own[0] if len(own) == 1 else Path.make_compound_path(*own)) for pen, own in paths.items()]
