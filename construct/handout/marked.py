"""A student's drawing, marked: their own picture, the true curve over it, and where their line strays."""

import base64
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from markupsafe import Markup
from PIL import Image, ImageChops

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Backdrop
from construct.check.comparison.pieces import Pieces
from construct.check.ink.strokes import runs
from construct.drawing.frame import Frame
from construct.drawing.pens import DARK, INK, Pen
from construct.drawing.picture import Label, Layer, PenStroke, Picture, merged
from construct.drawing.render import png, svg
from construct.drawing.strokes import polyline, rectangle
from construct.geometry.plane import ORIGIN, Array, Box, Point, lengths, rows

# Okabe and Ito's colours, which colour-blind readers can tell apart. The dashes repeat the difference.
TRUE = Pen(0.25, "#00694c")
BAND = Pen(0, fill="#009e73", opacity=0.25)
OUTSIDE = Pen(0.7, "#d55e00")
INSIDE = Pen(0.7, "#0072b2", (1.8, 0.7))
MISSING = Pen(1.0, INK, (0.5, 1.1))
_BACKING = Pen(0, fill="#ffffff", opacity=0.85)
_SIZE = (150, 135)
_BESIDE = (7.5, 5.5)  # mm from a curve to the middle of a label, across and up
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


def by_figure(assessments: Sequence[Assessment]) -> list[list[Assessment]]:
    """Those that share a figure share a picture."""
    figures = dict.fromkeys(each.target.figure for each in assessments)
    return [[each for each in assessments if each.target.figure == figure] for figure in figures]


def marked(assessments: Sequence[Assessment], small: bool = False) -> Marked:
    """Of the targets of one figure. A `small` one has only the true curves, heavy enough for a thumbnail."""
    first, traces = assessments[0], [each.attempt.trace for each in assessments]
    box = Box.around(np.concatenate([*(each.curve for each in assessments), *(t.points[t.drawn] for t in traces)]))
    frame = Frame.fitting(box.grown(0.03 * max(box.width, box.height)), *_SIZE)
    curves = [frame.points(each.curve) for each in assessments]
    if small:
        layers = [Layer("true", "True curve", [PenStroke(Pen(1.1, OUTSIDE.colour), polyline(each)) for each in curves])]
    else:
        lines = shapely.multilinestrings([shapely.linestrings(each) for each in curves])
        bands = shapely.simplify(shapely.orient_polygons(lines.buffer(first.tolerance * frame.scale, 3)), 0.02)
        rings = shapely.get_rings(shapely.get_parts(bands))
        strokes = [PenStroke(BAND, polyline(shapely.get_coordinates(ring)[:-1], closed=True)) for ring in rings]
        labels = _degrees(first, frame, lines)
        layers = [
            Layer("true", "True curve", merged([*strokes, *(PenStroke(TRUE, polyline(each)) for each in curves)])),
            Layer("errors", "Errors", merged(stroke for each in assessments for stroke in _errors(each, frame))),
            Layer(
                "lettering",
                "Lettering",
                [PenStroke(_BACKING, rectangle(each.box.grown(0.5))) for each in labels],
                labels,
            ),
        ]
    picture = Picture(frame.width, frame.height, layers, "Your drawing, with the true curve over it")
    return Marked(picture, _photo(backdrop, frame) if (backdrop := first.attempt.backdrop) else None)


def _errors(assessment: Assessment, frame: Frame) -> list[PenStroke]:
    attempt, trace, errors = assessment.attempt, assessment.attempt.trace, assessment.errors.round(2)
    points, strokes = frame.points(trace.points), []
    if attempt.is_loop:
        centre = np.array(tuple(frame.point(ORIGIN)))
        strokes += [
            PenStroke(Pen(0.2, DARK), polyline(np.array([centre - arm, centre + arm]))) for arm in 2 * np.eye(2)
        ]
    outside, inside = errors > assessment.tolerance, errors < -assessment.tolerance
    if attempt.measured:
        every = slice(None, None, 1 + len(points) // 400)
        for point, out, within in zip(points[every], outside[every], inside[every], strict=True):
            colour, corners = (OUTSIDE.colour, _UP) if out else (INSIDE.colour, -_UP) if within else (INK, _DIAMOND)
            strokes.append(PenStroke(Pen(0, colour, fill=colour), polyline(point + corners, closed=True)))
        return strokes
    kinds = [(OUTSIDE, outside & trace.drawn), (INSIDE, inside & trace.drawn)]
    if attempt.backdrop is None:
        kinds.insert(0, (Pen(0.35, INK), trace.drawn))
    pieces = np.split(np.arange(len(points)), attempt.starts[1:] if isinstance(attempt, Pieces) else [])
    for pen, mask in kinds:
        strokes += _lines(pen, [points[own[run]] for own in pieces for run in runs(mask[own], attempt.is_loop)])
    return strokes + _lines(MISSING, [frame.points(gap) for gap in assessment.gaps])


_UP = np.array([(-1.3, -0.8), (1.3, -0.8), (0, 1.5)])
_DIAMOND = np.array([(-0.8, 0), (0, -0.8), (0.8, 0), (0, 0.8)])


def _lines(pen: Pen, lines: list[Array]) -> list[PenStroke]:
    simple = (shapely.simplify(shapely.linestrings(line), 0.03) for line in lines if len(line) > 1)
    return [PenStroke(pen, polyline(shapely.get_coordinates(line))) for line in simple]


def _degrees(assessment: Assessment, frame: Frame, curves: shapely.Geometry) -> list[Label]:
    """Angles of the cycle beside the true curve, by which to find a place that the report names."""
    attempt, angles = assessment.attempt, np.degrees(assessment.course[:, 2])
    if attempt.is_diagram and attempt.backdrop:
        return []  # the sheet has its own
    labels: list[Label] = []
    step = 30 * math.ceil(np.ptp(angles) / 400 + 1e-9)
    for angle in range(step * math.ceil(angles.min() / step - 1e-3), round(angles.max()), step):
        place = frame.points(assessment.place(math.radians(angle)))
        if attempt.is_diagram:
            places = [Point(float(place[0]), frame.origin.y - 4.5)]
        elif attempt.is_loop:
            away = place - tuple(frame.origin)
            places = [Point.of(place + away / lengths(away) * _BESIDE)]
        else:
            places = _clear_places(place, curves)
        for label in (Label(f"{angle}°", at, TRUE.colour) for at in places):
            is_inside = all(map(Box(0, 0, frame.width, frame.height).holds, _corners(label.box)))
            if is_inside and not any(label.box.grown(0.4).meets(other.box) for other in labels):
                labels.append(label)
                break
    return labels


def _corners(box: Box) -> list[Point]:
    return [Point(box.left, box.bottom), Point(box.right, box.top)]


def _clear_places(place: Array, curves: shapely.Geometry) -> list[Point]:
    """Round a point of a curve, the places that no other part of any curve is nearer to, the clearest first."""
    ways = np.linspace(0, math.tau, 16, endpoint=False)
    steps = rows(np.cos(ways), np.sin(ways)) * _BESIDE
    clearness = shapely.distance(shapely.points(place + steps), curves) / lengths(steps)
    return [Point.of(place + steps[at]) for at in np.argsort(-clearness) if clearness[at] > 0.9]


def _photo(backdrop: Backdrop, frame: Frame) -> Image.Image:
    window, origin, resolution = frame.window, backdrop.origin, backdrop.resolution
    left, right = (origin.x + side * resolution for side in (window.left, window.right))
    top, bottom = (origin.y - side * resolution for side in (window.top, window.bottom))
    sharpness = min(_SHARPEST, 1.5 * resolution / frame.scale)
    size = (round(frame.width * sharpness), round(frame.height * sharpness))
    extent, page = Image.Transform.EXTENT, Image.fromarray(backdrop.grey)
    return page.transform(size, extent, (left, top, right, bottom), Image.Resampling.BICUBIC, fillcolor=255)
