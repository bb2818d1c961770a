"""A student who copies the handout's finished drawing exactly, in grey: chain lines, hardware, sizes and lettering.

Its ink comes from the handout's own renderer, so it shares no habit with the apprentice.
"""

import io
from dataclasses import replace

import numpy as np
from PIL import Image

from construct.drawing.frame import Frame
from construct.drawing.illustrate import finished_picture, finished_tracings
from construct.drawing.pens import ROLES
from construct.drawing.render import png
from construct.geometry.plane import Point
from construct.geometry.shapes import Curve, Line, Round
from construct.problem.construction import construct
from tests.pencil.apprentice import blank_sheet, is_construction, rescaling
from tests.pencil.camera import Shot, take
from tests.pencil.student import DOTS

_GREY = 0.8  # of the handout's blackness


def copied_photo(exercise, seed=0, *, method=None, omit=(), shot=None):
    """A photo of the worksheet's first page. `method` and `omit` are as for the apprentice."""
    page, record = blank_sheet(exercise)
    construction = construct(method or exercise, [(method or exercise).part()])
    for figure, place in record["figures"].items():
        if place["page"] != 1 or not construction.numbered(figure):
            continue
        scale = np.array(place["scale"]) * rescaling(exercise, construction.steps, figure)
        left_out = [
            step
            for number, step in construction.numbered(figure)
            if (is_construction(step) if omit == "all" else number in omit)
        ]
        tracings = [
            replace(each, lasting=[_stretched(shape, scale) for shape in each.lasting])
            for each in finished_tracings(construction, figure)
            if each.step not in left_out and each.name != "backdrop"
        ]
        (width, height), (left, top) = record["page"], place["origin"]
        page = _with(page, finished_picture(tracings, Frame(width, height, 1, Point(left, height - top))))
    return take(page, shot or Shot(), np.random.default_rng(seed))


def _stretched(shape, scale):
    def moved(point):
        return Point(point.x * scale[0], point.y * scale[1])

    if isinstance(shape, Line):
        return replace(shape, start=moved(shape.start), end=moved(shape.end))
    if isinstance(shape, Round):
        return replace(shape, centre=moved(shape.centre), radius=shape.radius * scale[1])
    if isinstance(shape, Curve):
        return replace(shape, points=shape.points * scale)
    others = {"others": tuple(map(moved, shape.others))} if hasattr(shape, "others") else {}
    return replace(shape, at=moved(shape.at), **others)


def _with(page, picture):
    """A pencil has no tints."""
    layers = [
        replace(layer, strokes=[replace(each, pen=_untinted(each.pen)) for each in layer.strokes])
        for layer in picture.layers
    ]
    drawn = Image.open(io.BytesIO(png(replace(picture, layers=layers), DOTS * 25.4))).convert("L")
    ink = 1 - np.asarray(drawn.resize(page.shape[::-1]), np.float32) / 255
    return (page * (1 - _GREY * ink)).astype(np.uint8)


def _untinted(pen):
    return replace(pen, fill=None) if pen.width or pen == ROLES["metal"].pen else pen
