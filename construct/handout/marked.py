"""A student's drawing, marked: their own picture, the true curve over it, and where their line strays."""

import base64
import io
import math
from dataclasses import dataclass

import numpy as np
import shapely
from markupsafe import Markup
from PIL import Image, ImageChops

from construct.check.comparison.compare import Comparison
from construct.check.comparison.drawings import Backdrop
from construct.check.photos.strokes import runs
from construct.drawing.frame import Frame
from construct.drawing.pens import DARK, INK, Pen
from construct.drawing.picture import Label, Layer, Picture, Stroke, merged
from construct.drawing.render import png, svg
from construct.drawing.strokes import polyline, rectangle
from construct.geometry.plane import ORIGIN, Array, Box, Point, lengths

# Okabe and Ito's colours, which colour-blind readers can tell apart. The dashes repeat the difference.
TRUE = Pen(0.25, "#00694c")
BAND = Pen(0, fill="#009e73", opacity=0.25)
OUTSIDE = Pen(0.7, "#d55e00")
INSIDE = Pen(0.7, "#0072b2", (1.8, 0.7))
MISSING = Pen(1.0, INK, (0.5, 1.1))
_BACKING = Pen(0, fill="#ffffff", opacity=0.85)
_SIZE = (150, 135)
_SHARPEST = 6.0  # pixels to the millimetre of the picture


@dataclass(frozen=True, eq=False)
class Marked:
    picture: Picture
    photo: Image.Image | None  # what lies under it

    def svg(self) -> Markup:
        under = ""
        if self.photo:
            size = f'width="{self.picture.width:g}" height="{self.picture.height:g}" preserveAspectRatio="none"'
            under = f'<image {size} href="data:image/jpeg;base64,{base64.b64encode(jpeg(self.photo)).decode()}"/>'
        return Markup(svg(self.picture, layered=False).replace("</title>", f"</title>{under}", 1))

    def image(self, width: int) -> Image.Image:
        drawn = raster(self.picture, width)
        if self.photo is None:
            return drawn
        under = self.photo.resize(drawn.size, Image.Resampling.LANCZOS).convert("RGB")
        # The band lets the pencil show through; lines and lettering cover it.
        solid = drawn.convert("L").point(lambda level: 255 * (level < 170))
        return Image.composite(drawn, ImageChops.multiply(drawn, under), solid)


def raster(picture: Picture, width: int) -> Image.Image:
    return Image.open(io.BytesIO(png(picture, 25.4 * width / picture.width)))


def jpeg(image: Image.Image) -> bytes:
    output = io.BytesIO()
    image.save(output, "JPEG", quality=78)
    return output.getvalue()


def marked(comparison: Comparison, small: bool = False) -> Marked:
    """A `small` one has only the true curve, heavy enough for a thumbnail."""
    drawing, trace = comparison.drawing, comparison.drawing.trace
    box = Box.around(np.concatenate([comparison.curve, trace.points[trace.drawn]]))
    frame = Frame.fitting(box.grown(0.03 * box.width), *_SIZE)
    curve = polyline(frame.points(comparison.curve))
    if small:
        layers = [Layer("true", "True curve", [Stroke(Pen(1.1, OUTSIDE.colour), curve)])]
    else:
        band = shapely.linestrings(frame.points(comparison.curve)).buffer(comparison.tolerance * frame.scale, 3)
        rings = shapely.get_rings(shapely.simplify(shapely.orient_polygons(band), 0.02))
        strokes = [Stroke(BAND, polyline(shapely.get_coordinates(ring)[:-1], closed=True)) for ring in rings]
        labels = _degrees(comparison, frame)
        layers = [
            Layer("true", "True curve", merged([*strokes, Stroke(TRUE, curve)])),
            Layer("errors", "Errors", merged(_errors(comparison, frame))),
            Layer(
                "lettering", "Lettering", [Stroke(_BACKING, rectangle(each.box.grown(0.5))) for each in labels], labels
            ),
        ]
    picture = Picture(frame.width, frame.height, layers, f"Your {drawing.figure}, with the true curve over it")
    return Marked(picture, _photo(drawing.backdrop, frame) if drawing.backdrop else None)


def _errors(comparison: Comparison, frame: Frame) -> list[Stroke]:
    drawing, trace, errors = comparison.drawing, comparison.drawing.trace, comparison.errors.round(2)
    points, strokes = frame.points(trace.points), []
    if drawing.figure == "cam":
        centre = np.array(tuple(frame.point(ORIGIN)))
        strokes += [Stroke(Pen(0.2, DARK), polyline(np.array([centre - arm, centre + arm]))) for arm in 2 * np.eye(2)]
    outside, inside = errors > comparison.tolerance, errors < -comparison.tolerance
    if drawing.measured:
        every = slice(None, None, 1 + len(points) // 400)
        for point, out, within in zip(points[every], outside[every], inside[every], strict=True):
            colour, corners = (OUTSIDE.colour, _UP) if out else (INSIDE.colour, -_UP) if within else (INK, _DIAMOND)
            strokes.append(Stroke(Pen(0, colour, fill=colour), polyline(point + corners, closed=True)))
        return strokes
    kinds = [(OUTSIDE, outside & trace.drawn), (INSIDE, inside & trace.drawn)]
    if drawing.backdrop is None:
        kinds.insert(0, (Pen(0.35, INK), trace.drawn))
    for pen, mask in kinds:
        strokes += _lines(pen, [points[run] for run in runs(mask, drawing.figure == "cam")])
    return strokes + _lines(MISSING, [frame.points(gap) for gap in comparison.gaps()])


_UP = np.array([(-1.3, -0.8), (1.3, -0.8), (0, 1.5)])
_DIAMOND = np.array([(-0.8, 0), (0, -0.8), (0.8, 0), (0, 0.8)])


def _lines(pen: Pen, lines: list[Array]) -> list[Stroke]:
    simple = (shapely.simplify(shapely.linestrings(line), 0.03) for line in lines if len(line) > 1)
    return [Stroke(pen, polyline(shapely.get_coordinates(line))) for line in simple]


def _degrees(comparison: Comparison, frame: Frame) -> list[Label]:
    """Cam angles beside the true curve, by which to find a place that the report names."""
    if comparison.drawing.figure == "diagram" and comparison.drawing.backdrop:
        return []  # the sheet has its own
    labels: list[Label] = []
    for angle in range(0, 360, 30):
        place = frame.points(comparison.place(math.radians(angle)))
        if comparison.drawing.figure == "cam":
            away = place - tuple(frame.origin)
            at = Point.of(place + away / lengths(away) * (7.5, 5.5))
        else:
            at = Point(float(place[0]), frame.origin.y - 4.5)
        label = Label(f"{angle}°", at, TRUE.colour)
        if not any(label.box.grown(0.4).meets(other.box) for other in labels):
            labels.append(label)
    return labels


def _photo(backdrop: Backdrop, frame: Frame) -> Image.Image:
    window, origin, resolution = frame.window, backdrop.origin, backdrop.resolution
    left, right = (origin.x + side * resolution for side in (window.left, window.right))
    top, bottom = (origin.y - side * resolution for side in (window.top, window.bottom))
    sharpness = min(_SHARPEST, 1.5 * resolution / frame.scale)
    size = (round(frame.width * sharpness), round(frame.height * sharpness))
    extent, page = Image.Transform.EXTENT, Image.fromarray(backdrop.grey)
    return page.transform(size, extent, (left, top, right, bottom), Image.Resampling.BICUBIC, fillcolor=255)
