"""Small pictures that stand beside a step: an enlarged detail of it, or a technique of the hand."""

import math
from collections.abc import Sequence
from dataclasses import replace

from construct.drawing.frame import Frame
from construct.drawing.illustrate import extent, finished_picture, tracings_of
from construct.drawing.pens import DARK, PALE, Pen
from construct.drawing.picture import Layer, PenStroke, Picture
from construct.drawing.strokes import rectangle
from construct.drawing.view import Tracing, View
from construct.geometry.plane import Box, Point
from construct.geometry.shapes import Shape
from construct.geometry.steps import Construction, Step

INSET = (60.0, 48.0)  # mm of paper
_TRIM = Point(4, 2)  # mm taken from a sketch's margins
_TALL = 1.4  # a tall detail may have this much more height
_UPRIGHT_LINE = 1.7  # and one that is only a line of points this much, for a column of their names


def inset_frame(detail: Box, size: tuple[float, float] = INSET) -> Frame:
    width, height = size
    if detail.height > _TALL * detail.width:
        height *= _UPRIGHT_LINE if math.isclose(detail.width, 0, abs_tol=1e-6) else _TALL
    return Frame.fitting(detail, width, height, fill_width=True)


def inset(construction: Construction, step: Step, size: tuple[float, float] = INSET) -> Picture | None:
    """A step's detail, enlarged, if it has one."""
    if not step.detail:
        return None
    tracings = tracings_of(construction, step.figure, step.beside)
    index = [tracing.step for tracing in tracings].index(step)
    view = View(tracings, [index], inset_frame(step.detail, size), enlarged=True, laddered=True)
    return view.picture(index, f"Detail of step {tracings[index].title}", step.finished)


def bordered(picture: Picture) -> Picture:
    """With a line round it, which shows that the figure goes on beyond."""
    return _with_box(picture, Box(0, 0, picture.width, picture.height).grown(-0.1), Pen(0.2, PALE))


def marked_out(picture: Picture, detail: Box) -> Picture:
    """With a line round the part that an inset enlarges."""
    origin, scale = picture.origin or Point(0, 0), picture.scale
    low, high = origin + Point(detail.left, detail.bottom) * scale, origin + Point(detail.right, detail.top) * scale
    return _with_box(picture, Box(*low, *high).grown(1), Pen(0.2, DARK, (0.8, 0.8)))


def _with_box(picture: Picture, box: Box, pen: Pen) -> Picture:
    return replace(picture, layers=[Layer("box", "Box", [PenStroke(pen, rectangle(box))]), *picture.layers])


def sketch(shapes: Sequence[Shape], size: tuple[float, float], title: str) -> Picture:
    """Some shapes that stand alone. They have few labels, and so narrow margins."""
    wide = Frame.fitting(extent(shapes), size[0] + 2 * _TRIM.x, size[1] + 2 * _TRIM.y, fill_width=True)
    frame = Frame(wide.width - 2 * _TRIM.x, wide.height - 2 * _TRIM.y, wide.scale, wide.origin - _TRIM)
    return finished_picture([Tracing("sketch", title, shapes)], frame, title)
